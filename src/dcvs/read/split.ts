import { InputError, listNames, quote } from '../../common/errors.ts';

/** The first input column, and the one after the last. */
export type Span = [from: number, to: number];

const HOW = 'set the inputs (--inputs) to their number or their names, or put a | between inputs and outputs';

/** The user's answer: how many columns from the left, or the names of neighbouring columns. */
export function chosenSpan(choice: string, names: string[] | undefined, width: number): Span {
  const wanted = [...new Set(choice.split(/[\s,]+/).filter(Boolean))];
  const columns = wanted.map((name) => names?.indexOf(name) ?? -1);
  const isCount = /^\s*\d+\s*$/.test(choice);
  if (!isCount && columns.includes(-1))
    throw new InputError(`the table has no column ${quote(wanted[columns.indexOf(-1)])}`);
  const [from, to] = isCount ? [0, Number(choice)] : [Math.min(...columns), Math.max(...columns) + 1];
  if (!isCount && to - from !== wanted.length) throw new InputError('the inputs must stand side by side');
  if (!(to > from && to - from < width)) throw new InputError(`${width} columns have from 1 to ${width - 1} inputs`);
  return [from, to];
}

/** How many vectors some rows of `01-` stand for, if none overlap. */
export function countVectors(cubes: string[]): number {
  return cubes.reduce((sum, cube) => sum + 2 ** (cube.split('-').length - 1), 0);
}

/** The columns of a table that marks no split, and what they show about it. */
class Columns {
  readonly width: number;
  /** Each name without its index, if it has one: `D3` and `D0` are bits of one word. */
  private readonly words: (string | undefined)[];

  constructor(
    readonly rows: string[],
    names: string[] = [],
  ) {
    this.width = rows[0].length;
    this.words = names.map((name) => /^(.*?)(?:\d+|\[\d+\])$/.exec(name)?.[1]);
  }

  cubes(from: number, to: number): string[] {
    return this.rows.map((row) => row.slice(from, to));
  }

  /** Whether they tell every row from the others, as inputs must. */
  areDistinct(from: number, to: number): boolean {
    return new Set(this.cubes(from, to)).size === this.rows.length;
  }

  haveDashes(from: number, to: number): boolean {
    return this.cubes(from, to).some((cube) => cube.includes('-'));
  }

  /** Whether a split before a column would part two bits of one word. */
  cutsWord(at: number): boolean {
    return this.words[at] !== undefined && this.words[at] === this.words[at - 1];
  }

  bordersWord(at: number): boolean {
    return !this.cutsWord(at) && (this.cutsWord(at - 1) || this.cutsWord(at + 1));
  }
}

/** Undefined if two readings are about as likely. */
function likeliestSpan(columns: Columns): Span | undefined {
  const { rows, width } = columns;
  const lastAlone: Span = [0, width - 1];
  const splits = Array.from({ length: width - 1 }, (_, i) => i + 1);
  const bits = Math.ceil(Math.log2(rows.length));
  const counts = (from: number): boolean =>
    bits > 0 && bits < width && !columns.haveDashes(from, from + bits) && columns.areDistinct(from, from + bits);
  const isFull = rows.length === 2 ** bits;
  // A list of minterms: no output of a real table is 1 throughout.
  if (rows.every((row) => row.endsWith('1'))) return lastAlone;
  if (isFull && counts(0)) return [0, splits.find((at) => at >= bits && !columns.cutsWord(at)) ?? bits];
  if (isFull && counts(width - bits)) {
    const left = width - bits;
    if (left <= bits || !columns.areDistinct(0, left)) return [left, width];
    // An encoder is a decoder read backwards, unless it has don't-cares.
    return columns.haveDashes(0, left) && columns.bordersWord(left) ? [0, left] : undefined;
  }
  const leavesSeveral = (at: number): boolean => at < width - 2 || columns.cutsWord(width - 1);
  const named = splits.find((at) => columns.bordersWord(at) && leavesSeveral(at) && columns.areDistinct(0, at));
  if (named) return [0, named];
  if (bits > 2 && leavesSeveral(bits) && counts(0)) return [0, bits];
  const covers = (at: number): boolean => columns.areDistinct(0, at) && countVectors(columns.cubes(0, at)) === 2 ** at;
  return splits.some((at) => at > 1 && at < width - 2 && covers(at)) ? undefined : lastAlone;
}

/** Guesses the inputs of a table that does not mark them, and says so unless there is no other way to read it. */
export function guessedSpan(rows: string[], names: string[] | undefined, warn: (text: string) => void): Span {
  const columns = new Columns(rows, names);
  const { width } = columns;
  const isComplete =
    columns.areDistinct(0, width - 1) && rows.length === 2 ** (width - 1) && !columns.haveDashes(0, width - 1);
  if (width <= 2 || isComplete) return [0, width - 1];
  const span = likeliestSpan(columns);
  if (!span) throw new InputError(`the table does not show which columns are its inputs; ${HOW}`);
  const [from, to] = span;
  const inputs = `the ${from > 0 ? 'last' : 'first'} ${to - from} of ${width} columns were taken as the inputs`;
  const outputs = names ? `, and ${listNames(names.toSpliced(from, to - from))} as output` : '';
  warn(`${inputs}${outputs}; to say otherwise, ${HOW}`);
  return span;
}
