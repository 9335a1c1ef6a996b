import { textFile, type TextFile } from '../../../common/text.ts';
import { EXAMPLES as FUNCTIONS } from '../../../dcvs/examples.ts';
import { tableText, withNextValue } from '../../../dcvs/value-table.ts';
import type { Shown } from '../../store/unwound.ts';
import { callOf } from '../../store/view.ts';
import { originOf } from '../kit/index.ts';
import { load, useDcvs, type DcvsState, type Source } from './store.ts';

const TYPED = 'Function';
/** A longer file is not put in the text box. */
const MOST_SHOWN_CHARACTERS = 20_000;
const TYPING_PAUSE_MS = 300;
const MOST_COMPOSITE_PARTS = 200;
const BLANK_TABLE_INPUTS = [3, 4, 5];

/** What a new function resets. */
const FRESH: Partial<DcvsState> = { output: 0, step: undefined, high: new Set() };

let typing: ReturnType<typeof setTimeout> | undefined;

function openText(file: TextFile, changes?: Partial<DcvsState>): Promise<void> {
  clearTimeout(typing);
  useDcvs.setState({ file });
  return load(file.name, (pool) => pool.start('open', file).result, { source: undefined, ...changes });
}

export function openFiles([file]: TextFile[]): Promise<void> {
  return openText(file, { ...FRESH, text: file.text.length <= MOST_SHOWN_CHARACTERS ? file.text : undefined });
}

export function openPart(source: Source): Promise<void> {
  const { design, parts, chosen, wordWidth } = source;
  const request = { design, wordWidth, ...parts[chosen] };
  clearTimeout(typing);
  useDcvs.setState({ source, file: undefined });
  return load(request.label, (pool) => pool.start('fromDesign', request).result, { ...FRESH, text: undefined });
}

/** The unwound circuit, the calls in it from the largest down, and every basic cell. */
function partsOf({ design, layout: { nodes, top } }: Shown): Source['parts'] {
  const others = nodes.filter((node) => node !== top.node).sort((a, b) => b.cellCount - a.cellCount);
  const used = [
    top.node,
    ...others.filter(({ kind }) => kind === 'composite').slice(-MOST_COMPOSITE_PARTS),
    ...others.filter(({ kind }) => kind === 'basic'),
  ];
  const unused = design.cells.filter(({ kind, id }) => kind === 'basic' && !used.some(({ cell }) => cell === id));
  return [
    ...used.map(({ label, cell, args }) => ({ label, call: { cell, args } })),
    ...unused.map((cell) => {
      const call = callOf(cell);
      return { label: call.args.length > 0 ? `${cell.name}(${call.args.join(', ')})` : cell.name, call };
    }),
  ];
}

/** A word starts as one bit, since a tree can grow exponentially with its inputs. */
export function openUnwound(shown: Shown): Promise<void> {
  const wordWidth = useDcvs.getState().source?.wordWidth ?? 1;
  return openPart({ design: shown.design, origin: originOf(shown), parts: partsOf(shown), chosen: 0, wordWidth });
}

/** The text box is read once the typing pauses. */
export function type(text: string): void {
  useDcvs.setState({ text });
  clearTimeout(typing);
  if (text.trim()) typing = setTimeout(() => openText(textFile(TYPED, text), { step: undefined }), TYPING_PAUSE_MS);
}

/** Moves one entry of the truth table on. The table changes at once, so that quick clicks add up. */
export function clickValue(output: number, minterm: number): void {
  const { input } = useDcvs.getState();
  if (!input?.table) return;
  const table = withNextValue(input.table, output, minterm);
  const text = tableText(table);
  useDcvs.setState({ input: { ...input, table }, text });
  void openText(textFile(TYPED, text), { output });
}

export const EXAMPLES = [
  ...FUNCTIONS,
  ...BLANK_TABLE_INPUTS.map((count) => ({
    title: `Blank table of ${count} inputs`,
    text: `f = ${'0'.repeat(2 ** count)}`,
  })),
].map(({ title, text }) => ({ label: title, open: () => void openFiles([textFile(title, text)]) }));
