import type { CompositeCell, Design } from '../model/design.ts';
import type { Site } from '../unwind/diagnostic.ts';

/** The lesson draws the parity of n bits: that of each half, joined by an XOR. These are its steps. */
export const TASKS = ['cell', 'halves', 'gate', 'inputs', 'outputs', 'case', 'base'] as const;
export type Task = (typeof TASKS)[number];

/** The names that the lesson suggests. The learner's own are as good. */
export const SUGGESTED = { name: 'PARITY', param: 'n' };

/** The sizes at which a drawing is checked, beside the base case. */
export const SIZES = [2, 4, 8, 16];

/** Why a step is not done yet. */
export interface Hint {
  /** Whether something drawn is at fault, as against just missing. */
  wrong: boolean;
  text: string;
  site?: Site;
}

/** The learner's cell: the first that could be, unless a later one already calls itself. */
export function lessonCell({ cells }: Design): CompositeCell | undefined {
  const own = cells.filter((cell) => cell.kind === 'composite');
  const callsItself = ({ id, cases }: CompositeCell): boolean =>
    cases.some(({ drawing }) => drawing.subcells.some(({ source }) => source === id));
  return own.find(callsItself) ?? own.find(({ params }) => params.length === 1) ?? own.at(0);
}
