// Lays circuits out with the built command, and has outside tools check the files.
//
//   npx tsx scripts/sign-off.ts SHARED [--cells own|skywater] [--word-width BITS] [--tiny-tapeout] [--simulate] [CALL | DESIGN.json]...
//
// SHARED holds checks/sky130 and benchmarks/sky130 (see docs/benchmarks/silicon.md). With no circuit, it takes every
// example of bits or words, at the size that the example opens with. `.ci/sign-off` installs the tools first.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Random } from '../src/common/random.ts';
import { textFile } from '../src/common/text.ts';
import { drawnLogicOf } from '../src/escher/export/drawn-logic.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import { callLabel, designAbout, parseCall, splitCall } from '../src/escher/model/call.ts';
import { readDesign } from '../src/escher/model/design-file.ts';
import type { Call, Design } from '../src/escher/model/design.ts';
import { simulate } from '../src/escher/simulate/ports.ts';
import type { Summary } from '../src/silicon/index.ts';
import { microns } from '../src/silicon/model/units.ts';

interface Circuit {
  file: string;
  design: Design;
  call: Call;
  label: string;
}

/** How far our delay may be from OpenSTA's. */
const TOLERANCE = 0.1;
const TICKS = 300;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cells: { type: 'string', multiple: true, default: ['own', 'skywater'] },
    'word-width': { type: 'string', default: '4' },
    'tiny-tapeout': { type: 'boolean' },
    // For a circuit too hard for ABC, such as a sum of many words.
    simulate: { type: 'boolean' },
  },
});
const [shared, ...asked] = positionals;
const wordWidth = Number(options['word-width']);
const root = fileURLToPath(new URL('..', import.meta.url));
const skywater = ['cells.gds', 'cells.lef', 'tt_025C_1v80.lib'].map((name) =>
  resolve(shared, 'benchmarks/sky130/cells', name),
);

function circuits(): Circuit[] {
  const read = (file: string): Design => readDesign(textFile(file, readFileSync(file, 'utf8')));
  const folder = join(root, 'public/examples');
  const files = readdirSync(folder).flatMap((name) => (name.endsWith('.escher.json') ? join(folder, name) : []));
  const examples = files.map(read);
  const isLogic = ({ top, cells }: Design): boolean =>
    Boolean(top) && cells.every(({ ports }) => ports.every(({ type }) => type !== 'complex'));
  return (asked.length > 0 ? asked : files.filter((_, i) => isLogic(examples[i]))).map((text) => {
    const isFile = text.endsWith('.json');
    const file = isFile ? resolve(text) : files[examples.indexOf(designAbout(splitCall(text).name, examples)!)];
    const design = read(file);
    const call = isFile ? design.top! : parseCall(text, design);
    return { file, design, call, label: callLabel(design.cells.find(({ id }) => id === call.cell)!.name, call.args) };
  });
}

/** Runs a program in a folder. Returns what it printed, or throws that. */
function run(cwd: string, program: string, args: string[], env = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status !== 0)
    throw new Error(`${program.split('/').at(-1)}: ${error?.message ?? `${stdout}${stderr}`.trim().slice(-600)}`);
  return stdout;
}

/** A bench that resets the gates, and compares them at each tick with Escher's simulator. */
function benchOf({ design, call }: Circuit): string {
  const { layout } = wholeLayout(design, call, false);
  const { top, ports, clocking } = drawnLogicOf(design, call, wordWidth);
  const lanePorts = layout.top.node.ports.filter(({ lanes }) => lanes > 0);
  const [tick, random] = [simulate(design, layout, wordWidth), new Random(1)];
  const widthOf = (i: number): number => ports[i].bits.length / lanePorts[i].lanes;
  const steps = Array.from({ length: TICKS }, () => {
    const given = Object.fromEntries(
      lanePorts.map(({ name, lanes }, i) => [name, Array.from({ length: lanes }, () => random.int(2 ** widthOf(i)))]),
    );
    const values = { ...given, ...tick(given) };
    const literals = lanePorts.map(
      ({ name }, i) => `{${values[name].map((lane) => `${widthOf(i)}'d${lane}`).reverse()}}`,
    );
    const each = (dir: string, write: (i: number) => string): string =>
      ports.map((port, i) => (port.dir === dir ? write(i) : '')).join('');
    return `${each('in', (i) => `p${i} = ${literals[i]}; `)}#1 ${each('out', (i) => `if (p${i} !== ${literals[i]}) $fatal(1, "${ports[i].name} differs"); `)}tick;`;
  });
  const control = clocking ? [`.${clocking.clock}(clock)`, `.${clocking.reset}(running)`] : [];
  return [
    'module bench; reg clock = 0, running = 0;',
    ...ports.map(({ dir, bits }, i) => `${dir === 'in' ? 'reg' : 'wire'} [${bits.length - 1}:0] p${i};`),
    `${top} chip(${[...control, ...ports.map(({ name }, i) => `.${name}(p${i})`)]});`,
    'task tick; begin #1 clock = 1; #1 clock = 0; end endtask',
    'initial begin tick; running = 1;',
    ...steps,
    'end endmodule',
  ].join('\n');
}

/** Yosys takes what the cells do from their Liberty file, so that nothing of ours stands between the gates and the bench. */
function simulateGates(folder: string, circuit: Circuit, top: string): void {
  const gates = readFileSync(join(folder, 'chip.v'), 'utf8').replace(/, \.V(PWR|GND|PB|NB)\(\w+\)/g, '');
  writeFileSync(join(folder, 'bare.v'), gates);
  writeFileSync(join(folder, 'bench.v'), benchOf(circuit));
  run(folder, 'yosys', [
    '-qp',
    `read_liberty chip.lib; read_verilog bare.v; hierarchy -top ${top}; write_verilog -noattr whole.v`,
  ]);
  run(folder, 'iverilog', ['-o', 'sim', 'bench.v', 'whole.v']);
  run(folder, 'vvp', ['sim']);
}

function simulateProject(folder: string, top: string): void {
  for (const sources of [['src/project.v'], ['-DGL_TEST', `verilog/${top}.v`, 'verilog/cells.v']]) {
    run(join(folder, 'project'), 'iverilog', ['-o', 'sim', ...sources, 'test/tb.v']);
    run(join(folder, 'project'), 'vvp', ['sim']);
  }
}

/** The tile's LEF must have the outline and the pins of Tiny Tapeout's template. */
function checkTile(folder: string, top: string, tiles: string): void {
  const template = readFileSync(resolve(shared, `benchmarks/sky130/tinytapeout/tt_block_${tiles}_pg.def`), 'utf8');
  const lef = readFileSync(join(folder, `project/lef/${top}.lef`), 'utf8').replace(/\s+/g, ' ');
  const numbersIn = (text: string): number[] => text.match(/(?<= )-?\d+(?= )/g)!.map(Number);
  const [, , width, height] = numbersIn(/DIEAREA.*/.exec(template)![0]).map(microns);
  if (!lef.includes(`SIZE ${width} BY ${height} ;`)) throw new Error(`the tile is not ${width} by ${height} µm`);
  for (const [, name, direction, rest] of template.matchAll(/- (\S+) \+ NET \S+ \+ DIRECTION (\w+)([^;]*)/g)) {
    const [x0, y0, x1, y1, x, y] = numbersIn(rest);
    const rect = [x + x0, y + y0, x + x1, y + y1].map(microns).join(' ');
    if (!lef.includes(`PIN ${name} DIRECTION ${direction} ; USE SIGNAL ; PORT LAYER met4 ; RECT ${rect} ; END END`))
      throw new Error(`the pin ${name} is not as in the template`);
  }
}

function signOff(circuit: Circuit, cells: string, folder: string): string {
  const escher = (command: string, args: string[]): string =>
    run(folder, process.execPath, [
      join(root, 'dist/cli/escher.js'),
      command,
      circuit.label,
      '--design',
      circuit.file,
      '--word-width',
      `${wordWidth}`,
      ...args,
    ]);
  const flags = [
    ...['gds', 'v', 'spef', 'spice', 'lib'].flatMap((extension) => ['-o', `chip.${extension}`]),
    ...(cells === 'own' ? [] : skywater.flatMap((file) => ['--cells', file])),
    ...(options['tiny-tapeout'] ? ['--tiny-tapeout', 'project'] : []),
  ];
  const summary: Summary & { tiles?: string } = JSON.parse(escher('silicon', ['--json', ...flags]));
  const { top, delay, driver, tiles } = summary;
  // SkyWater's cells are checked against SkyWater's own SPICE and Liberty.
  const env =
    cells === 'own' ? { SPICE: join(folder, 'chip.spice'), LIB: join(folder, 'chip.lib'), DRIVER: driver } : {};
  const check = (name: string, ...args: string[]): string =>
    run(folder, resolve(shared, `checks/sky130/${name}.sh`), args, env);
  check('drc', 'chip.gds', top);
  check('lvs', 'chip.gds', top, 'chip.v');
  check('antenna', 'chip.gds', top);
  if (tiles) checkTile(folder, top, tiles);
  if (tiles) simulateProject(folder, top);
  else if (options.simulate || drawnLogicOf(circuit.design, circuit.call, wordWidth).clocking)
    simulateGates(folder, circuit, top);
  else {
    escher('unwind', ['--no-compact', '-o', 'drawn.v']);
    check('equiv', 'chip.v', top, 'drawn.v', /^module (\w+)/m.exec(readFileSync(join(folder, 'drawn.v'), 'utf8'))![1]);
  }
  // A circuit whose outputs are all constant has no path to time.
  const theirs = delay > 0 ? Number(check('sta', 'chip.v', top, 'chip.spef').split(' ')[1]) : 0;
  if (!(Math.abs(delay - theirs) <= TOLERANCE * theirs))
    throw new Error(`our delay is ${delay} ns, and OpenSTA's ${theirs}`);
  return `${summary.cells} cells${tiles ? ` in ${tiles}` : ''}, ${summary.coreArea} µm², ${summary.antennasCured} antennas cured, ${delay} ns (OpenSTA ${theirs})`;
}

for (const circuit of circuits()) {
  for (const cells of options.cells) {
    const folder = mkdtempSync(join(tmpdir(), 'escher-sign-off-'));
    try {
      console.log(`passed ${circuit.label}, ${cells} cells: ${signOff(circuit, cells, folder)}`);
      rmSync(folder, { recursive: true });
    } catch (error) {
      console.log(`FAILED ${circuit.label}, ${cells} cells (files in ${folder}): ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
