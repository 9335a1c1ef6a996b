import { textFile, type TextFile } from '../../../common/text.ts';
import { EXAMPLES as FUNCTIONS } from '../../../dcvs/examples.ts';
import { tableText, withNextValue } from '../../../dcvs/value-table.ts';
import { load, useDcvs, type DcvsState } from './store.ts';

const TYPED = 'Function';
/** A longer file is not put in the text box. */
const MOST_SHOWN_CHARACTERS = 20_000;
const TYPING_PAUSE_MS = 300;
const BLANK_TABLE_INPUTS = [3, 4, 5];

/** What a new function resets. */
export const FRESH: Partial<DcvsState> = { output: 0, step: undefined, high: new Set() };

let typing: ReturnType<typeof setTimeout> | undefined;

function openText(file: TextFile, changes?: Partial<DcvsState>): Promise<void> {
  clearTimeout(typing);
  return load(file.name, (pool) => pool.start('open', file).result, changes);
}

export function openFiles([file]: TextFile[]): Promise<void> {
  return openText(file, { ...FRESH, text: file.text.length <= MOST_SHOWN_CHARACTERS ? file.text : undefined });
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
