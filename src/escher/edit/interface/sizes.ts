import { evaluateCount, guardHolds, type Scope } from '../../expr/evaluate.ts';
import { ExpressionError } from '../../expr/syntax.ts';
import type { Case, Cell, CompositeCell } from '../../model/design.ts';
import { cellScope } from '../../model/scope.ts';

/** The value of an expression, or undefined if the user has yet to get it right. */
export function attempt<T>(evaluate: () => T): T | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

export function countAt(text: string, scope: Scope): number | undefined {
  return attempt(() => evaluateCount(text, scope));
}

/** Every value up to 32, those that most cells are meant for first. */
const LIKELY = [4, 8, 2, 1, 3, 16, 0, 6, 5, 9, 12, 7, 32, 27];
const VALUES = [...new Set([...LIKELY, ...Array(32).keys()])];
/** With more parameters, each takes fewer values. */
const MOST_LISTS = 256;

/** The numbers in a cell's guards, and their neighbours: that is where one case gives way to the next. */
function thresholds(cell: Cell): number[] {
  const guards = cell.kind === 'composite' ? cell.cases.map(({ guard }) => guard).join(' ') : '';
  const numbers = (guards.match(/\b\d{1,9}\b/g) ?? []).map(Number);
  return numbers.flatMap((value) => [value, value + 1, value - 1, 2 * value]).filter((value) => value >= 0);
}

/** The arguments at which a cell is tried: the small ones, and some at each guard's threshold. Likely ones come first. */
export function smallArguments(cell: Cell): number[][] {
  const count = cell.params.length;
  const values = VALUES.slice(0, Math.floor(MOST_LISTS ** (1 / count) + 1e-9));
  const rank = (list: number[]): number => list.reduce((sum, value) => sum + VALUES.indexOf(value), 0);
  const grid = cell.params
    .reduce<number[][]>((lists) => lists.flatMap((list) => values.map((value) => [...list, value])), [[]])
    .sort((a, b) => rank(a) - rank(b));
  const extra = [...new Set([...thresholds(cell), ...LIKELY])].flatMap((value) => [
    cell.params.map(() => value),
    ...cell.params.map((_, i) => grid[0].with(i, value)),
  ]);
  return [...new Map([...grid, ...extra].map((list) => [list.join(), list])).values()];
}

export function caseAt(cell: CompositeCell, scope: Scope): Case | undefined {
  return cell.cases.find(({ guard }) => attempt(() => guardHolds(guard, scope)));
}

/** The small sizes at which a cell takes one of its cases. Hardly a cell is meant for 0, so that counts only if nothing else does. */
export function sizesOf(cell: CompositeCell, id: Case['id'] | undefined): Scope[] {
  const scopes = smallArguments(cell).map((args) => cellScope(cell, args));
  const taken = scopes.filter((scope) => caseAt(cell, scope)?.id === id);
  const positive = taken.filter((scope) => cell.params.every((param) => scope.get(param) !== 0));
  return positive.length > 0 ? positive : taken;
}
