import { InputError } from '../../common/errors.ts';
import { oneLine } from '../../common/escape.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { TooLarge, type DrawnFamily, type DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { makeChip, TooCrowded, type FlowOptions } from '../flow/flow.ts';
import { summarise } from '../flow/summary.ts';
import type { Chip } from '../model/chip.ts';
import type { Library } from '../model/library.ts';
import { writeLef } from '../write/exchange.ts';
import { writeGds } from '../write/gds.ts';
import { linesOf, writeVerilog } from '../write/netlists.ts';
import { smallerThatFit, tilesFor } from './fit.ts';
import { writeCellModels, writeSource, writeTestBench } from './source.ts';
import { BYTE } from './tiles.ts';
import { assignPins, wrap, type Assignment } from './wrap.ts';

export interface Project {
  /** The finished tile. */
  chip: Chip;
  /** By path within the project's folder. */
  files: Map<string, string | Uint8Array>;
}

/** In MHz: about the most that the pads and the multiplexer in front of a tile will pass. */
const BOARD_CLOCK = 50;
/** The slow corner of the process takes about this many times as long as the typical one. */
const SLOW_CORNER = 2.2;

/** The 24 pins as info.yaml names them, each with what it carries. */
function pinout(assignments: Assignment[]): [pin: string, carries?: Assignment][] {
  return ['ui', 'uo', 'uio'].flatMap((group) =>
    Array.from({ length: BYTE }, (_, i): [string, Assignment?] => [
      `${group}[${i}]`,
      assignments.find(({ pin }) => pin.replace(/_(in|out)/, '') === `${group}[${i}]`),
    ]),
  );
}

function clockHz(chip: Chip): number {
  const { highestClock } = summarise(chip);
  return highestClock ? Math.floor(Math.min(BOARD_CLOCK, highestClock / SLOW_CORNER) * 1000) * 1000 : 0;
}

function infoYaml(logic: DrawnLogic, chip: Chip, assignments: Assignment[]): string {
  const text = (value: string): string => JSON.stringify(oneLine(value));
  return linesOf([
    'yaml_version: 6',
    '',
    'project:',
    `  title: ${text(logic.label)}`,
    '  author: "Your name"',
    '  discord: ""',
    `  description: ${text(logic.about || `${logic.label}, drawn in Escher`)}`,
    '  language: "Verilog"',
    `  clock_hz: ${clockHz(chip)}`,
    `  tiles: "${chip.plan.tile!.name}"`,
    `  top_module: "${chip.netlist.top}"`,
    '  source_files:',
    '    - "project.v"',
    '',
    'pinout:',
    ...pinout(assignments).map(([pin, carries]) => `  ${pin}: ${text(carries?.bit ?? '')}`),
  ]);
}

function infoMarkdown(logic: DrawnLogic, chip: Chip, assignments: Assignment[]): string {
  const text = (value: string): string => oneLine(value).replace(/[\\`*_[\]<>#|&!]/g, '\\$&');
  const { cells, delay, flipFlops, top } = summarise(chip);
  const use =
    flipFlops > 0
      ? 'Hold `rst_n` low for one rising edge of `clk`, which gives every register its first value. Then set the inputs, tick the clock, and read the outputs.'
      : 'Set the inputs and read the outputs. The circuit needs no clock and no reset.';
  return linesOf([
    '## How it works',
    '',
    `${text(logic.about)} This is ${text(logic.label)}, drawn in Escher and unwound to ${counted(logic.parts.length, 'basic cell')}.`.trim(),
    `The tile has ${counted(cells, 'standard cell')}, and its slowest path takes ${formatNumber(delay, 3)} ns at the typical corner.`,
    '',
    '## How to test',
    '',
    `${use} Bit 0 of a number is its lowest.`,
    '',
    '| Pin | Carries | Direction |',
    '| --- | --- | --- |',
    ...pinout(assignments).flatMap(([pin, carries]) =>
      carries ? `| \`${pin}\` | \`${carries.bit}\` | ${carries.dir} |` : [],
    ),
    '',
    'To simulate the source, and then the finished tile, with Icarus Verilog:',
    '',
    '```sh',
    'iverilog -o sim test/tb.v src/project.v && vvp sim',
    `iverilog -o sim -DGL_TEST test/tb.v verilog/${top}.v verilog/cells.v && vvp sim`,
    '```',
    '',
    '## External hardware',
    '',
    'None.',
  ]);
}

function logicOf(family: DrawnFamily, library: Library): DrawnLogic {
  try {
    return family.at(family.args, family.wordWidth);
  } catch (error) {
    throw error instanceof TooLarge
      ? new InputError(`${error.count}, far more than a tile takes; ${smallerThatFit(family, library)}`)
      : error;
  }
}

/** Lays a circuit out in the smallest tile that takes it, and writes the whole project. Throws InputError if none does. */
export function tapeOut(family: DrawnFamily, library: Library, options: Omit<FlowOptions, 'tile'> = {}): Project {
  const logic = logicOf(family, library);
  const tiles = tilesFor(logic, library);
  const refusal = (why: string): InputError => new InputError(`${logic.label} does not fit Tiny Tapeout: ${why}`);
  if (typeof tiles === 'string') throw refusal(`${tiles}; ${smallerThatFit(family, library)}`);
  const assignments = assignPins(logic);
  const wrapped = wrap(logic, assignments);
  for (const tile of tiles) {
    try {
      const chip = makeChip(wrapped, library, { ...options, tile });
      const files = {
        'info.yaml': infoYaml(logic, chip, assignments),
        'docs/info.md': infoMarkdown(logic, chip, assignments),
        'src/project.v': writeSource(wrapped),
        'test/tb.v': writeTestBench(wrapped),
        [`gds/${wrapped.top}.gds`]: writeGds(chip),
        [`lef/${wrapped.top}.lef`]: writeLef(chip),
        [`verilog/${wrapped.top}.v`]: writeVerilog(chip),
        'verilog/cells.v': writeCellModels(chip),
      };
      return { chip, files: new Map(Object.entries(files)) };
    } catch (error) {
      if (!(error instanceof TooCrowded)) throw error;
    }
  }
  throw refusal(`its cells fit a ${tiles.at(-1)!.name} tile, but its wires do not; try a smaller size`);
}
