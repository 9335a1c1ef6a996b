import { counted, formatNumber } from '../../common/format.ts';
import { EXTENSIONS, filesWith, writerFor } from '../../escher/export/formats.ts';
import { LAYER_NAMES, RULE_LENGTHS, type DesignRules } from '../../escher/export/gds/rules.ts';
import { DEFAULT_OPTIONS, PNG_SIZES, type ExportOptions } from '../../escher/export/options.ts';
import { drawingSvg } from '../../escher/export/pictures/drawing-picture.ts';
import { exportLayout } from '../../escher/export/write.ts';
import { figuresOf } from '../../escher/layout/figures.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import { numberOption, UsageError } from '../command.ts';
import type { Command, Invocation, Outcome, Output } from '../command.ts';
import { unwindCall } from '../designs.ts';
import { withMarks } from '../marking.ts';
import { PROOF_OPTIONS, withSameAs, withTests } from '../proofs.ts';

type Options = Invocation['options'];

function layersOf({ layers }: Options): DesignRules['layers'] {
  if (layers === undefined) return DEFAULT_OPTIONS.rules.layers;
  const numbers = String(layers).split(',');
  if (numbers.length < 3 || numbers.length > LAYER_NAMES.length || !numbers.every((text) => /^\s*\d+\s*$/.test(text))) {
    throw new UsageError(`--layers takes 3 to 5 whole numbers, for ${LAYER_NAMES.join(', ')}`);
  }
  const spare = Math.max(...numbers.map(Number)) + 1 - numbers.length;
  return Object.fromEntries(
    LAYER_NAMES.map((name, i) => [name, Number(numbers[i] ?? spare + i)]),
  ) as DesignRules['layers'];
}

function exportOptionsOf(options: Options): ExportOptions {
  const { wordWidth, pngSize, rules } = DEFAULT_OPTIONS;
  return {
    wordWidth: numberOption(options, 'word-width', { min: 1, max: MAX_WORD_WIDTH, whole: true }) ?? wordWidth,
    pngSize: numberOption(options, 'png-size', { ...PNG_SIZES, whole: true }) ?? pngSize,
    rules: {
      wireWidth: numberOption(options, 'wire-width', RULE_LENGTHS) ?? rules.wireWidth,
      spacing: numberOption(options, 'spacing', RULE_LENGTHS) ?? rules.spacing,
      viaSize: numberOption(options, 'via-size', RULE_LENGTHS) ?? rules.viaSize,
      layers: layersOf(options),
    },
  };
}

function figureReport(layout: Layout): Pick<Outcome, 'summary' | 'text'> {
  const { width, height, area, wireLength, bends, cells, cellsByType } = figuresOf(layout);
  const top = layout.top.node.label;
  const types = [...cellsByType].map(([type, count]) => `${formatNumber(count)} ${type}`).join(', ');
  const size = `${formatNumber(width)} x ${formatNumber(height)}, area ${formatNumber(area)}`;
  return {
    summary: {
      top,
      cells,
      cellsByType: Object.fromEntries(cellsByType),
      width,
      height,
      area,
      wireLength,
      bends,
      nodes: layout.nodes.length,
      compact: layout.compact,
    },
    text: `${top}: ${counted(cells, 'cell')}${types && ` (${types})`}\n${size}, wire length ${formatNumber(wireLength)}, ${counted(bends, 'bend')}`,
  };
}

async function unwind(invocation: Invocation): Promise<Outcome> {
  const { options, formats, warn } = invocation;
  const settings = exportOptionsOf(options);
  const { design, call, layout } = unwindCall('unwind', invocation, !options['no-compact']);
  const png = formats.includes('.png') ? await import('../png.ts') : undefined;
  const write = (extension: string): Output => {
    const format = writerFor(extension, Boolean(options.drawing)) ?? 'json';
    const content =
      format === 'drawing' ? drawingSvg(design, call.cell) : exportLayout(format, design, layout, settings, warn);
    return png && extension === '.png' ? png.pngOf([...content].join(''), settings.pngSize) : content;
  };
  const outcome = { ...figureReport(layout), write };
  const tested = options.test && options.exercise === undefined ? withTests(outcome, design, invocation) : outcome;
  if (options['same-as'] === undefined) return tested;
  return withSameAs(tested, { design, call }, settings.wordWidth, invocation);
}

function run(invocation: Invocation): Promise<Outcome> {
  const unwound = (): Promise<Outcome> => unwind(invocation);
  return invocation.options.exercise === undefined ? unwound() : withMarks(unwound, invocation);
}

const { wordWidth, pngSize, rules } = DEFAULT_OPTIONS;

export default {
  purpose: 'Unwind a cell into a layout, and export it.',
  operands: 'CALL',
  arity: [0, 1],
  options: {
    design: { value: 'FILE', help: 'the design to look in (default: the examples); with no CALL, its top cell' },
    'no-compact': { help: 'leave the layout as drawn' },
    ...PROOF_OPTIONS,
    drawing: { help: ".svg and .png show the cell's drawings, not its layout" },
    'png-size': { value: 'PIXELS', help: `longer side of a ${filesWith('pngSize')} (default ${pngSize})` },
    'word-width': {
      value: 'BITS',
      help: `bits in a word, for --same-as, ${filesWith('wordWidth')} (default ${wordWidth})`,
    },
    'wire-width': { value: 'UM', help: `for ${filesWith('rules')}, in micrometres (default ${rules.wireWidth})` },
    spacing: { value: 'UM', help: `least space between wires (default ${rules.spacing})` },
    'via-size': { value: 'UM', help: `side of a via (default ${rules.viaSize})` },
    layers: {
      value: 'LIST',
      help: `${LAYER_NAMES.join(',')} (default ${LAYER_NAMES.map((name) => rules.layers[name])})`,
    },
  },
  formats: EXTENSIONS,
  example: 'escher unwind "SORT(16)" -o sort.svg -o sort.v',
  run,
} satisfies Command;
