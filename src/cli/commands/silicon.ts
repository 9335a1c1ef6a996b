import { join } from 'node:path';
import { oneLine } from '../../common/escape.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { drawnFamilyOf, drawnLogicOf } from '../../escher/export/drawn-logic.ts';
import { DEFAULT_OPTIONS } from '../../escher/export/options.ts';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import type { Call, Design } from '../../escher/model/design.ts';
import { libraryOf } from '../../silicon/cells/built-in.ts';
import { makeChip, type FlowOptions } from '../../silicon/flow/flow.ts';
import { summarise, warningsOf } from '../../silicon/flow/summary.ts';
import type { Chip } from '../../silicon/model/chip.ts';
import type { Library } from '../../silicon/model/library.ts';
import { chipScene } from '../../silicon/picture/scene.ts';
import { tapeOut } from '../../silicon/tapeout/project.ts';
import { CHIP_FORMATS } from '../../silicon/write/formats.ts';
import { numberOption, outputsOf, UsageError, type Command, type Invocation } from '../command.ts';
import { withCall } from '../designs.ts';
import { isSameFile, readBytes, writeInFolder } from '../files.ts';

function describe(chip: Chip): string {
  const { cells, coreArea, utilisation, wireLength, delay, highestClock, holdSlack, library, top } = summarise(chip);
  const clock = highestClock ? `, clock up to ${formatNumber(highestClock, 3)} MHz` : '';
  const hold = holdSlack === undefined ? '' : `, hold met by ${formatNumber(holdSlack, 2)} ns`;
  return [
    `${oneLine(chip.label)} as ${top}: ${counted(cells, 'cell')} of ${oneLine(library)}${chip.plan.tile ? `, in a ${chip.plan.tile.name} tile` : ''}`,
    `core ${formatNumber(coreArea)} µm², ${formatNumber(100 * utilisation, 2)}% used; wire ${formatNumber(wireLength)} µm`,
    `delay ${formatNumber(delay, 3)} ns${clock}${hold}`,
  ].join('\n');
}

function libraryFrom({ options }: Invocation): Library {
  const paths = (options.cells ?? []) as string[];
  const overwritten = paths.find((path) => outputsOf(options).some((output) => isSameFile(output, path)));
  if (overwritten) throw new UsageError(`-o would overwrite the cells in ${overwritten}`);
  return libraryOf(paths.map((name) => ({ name, bytes: readBytes(name) })));
}

function chipOf(design: Design, call: Call, library: Library, { options, seed, progress, warn }: Invocation): Chip {
  const wordWidth = numberOption(options, 'word-width', { min: 1, max: MAX_WORD_WIDTH, whole: true });
  const folder = options['tiny-tapeout'] as string | undefined;
  if (folder === '') throw new UsageError('--tiny-tapeout needs a folder');
  const flow: FlowOptions = { seed, report: ({ text }) => progress(text) };
  if (folder === undefined) return makeChip(drawnLogicOf(design, call, wordWidth, warn), library, flow);
  const { chip, files } = tapeOut(drawnFamilyOf(design, call, wordWidth, warn), library, flow);
  for (const [path, content] of files) writeInFolder(join(folder, path), content);
  return chip;
}

export default {
  purpose: "Lay a circuit out in standard cells, for SkyWater's 130 nm process.",
  operands: '[CALL]',
  arity: [0, 1],
  options: {
    design: { value: 'FILE', help: 'the design file (default: the example that has the cell)' },
    'word-width': { value: 'BITS', help: `bits in a word (default ${DEFAULT_OPTIONS.wordWidth})` },
    cells: {
      value: 'FILE',
      repeats: true,
      help: "the .gds, .lef and .lib of a library, one flag each (default: Escher's own cells)",
    },
    'tiny-tapeout': {
      value: 'DIR',
      help: 'write a Tiny Tapeout project there; -o and the summary are then of its tile',
    },
  },
  formats: [...Object.keys(CHIP_FORMATS), '.svg', '.png'],
  example: 'escher silicon "RIPPLE(8)" -o adder.gds -o adder.png',
  async run(invocation) {
    const library = libraryFrom(invocation);
    const chip = withCall('silicon', invocation, (design, call) => chipOf(design, call, library, invocation));
    warningsOf(chip, library).forEach(invocation.warn);
    const png = invocation.formats.includes('.png') ? await import('../png.ts') : undefined;
    return {
      summary: { ...summarise(chip), tiles: chip.plan.tile?.name, seed: invocation.seed },
      text: describe(chip),
      write(format) {
        if (format in CHIP_FORMATS) return CHIP_FORMATS[format].write(chip);
        const svg = sceneToSvg(chipScene(chip));
        return png && format === '.png' ? png.pngOf(svg, DEFAULT_OPTIONS.pngSize) : svg;
      },
    };
  },
} satisfies Command;
