import type { SeparationProblem } from '../place/separation.ts';
import { FIRST_CELL } from './rows.ts';

/** Columns that cells should keep between them. A stray of one column costs as much as `weight` columns of wire. */
export type Pattern = { from: number; to: number; step: number; weight: number }[];

/** The weight of a pattern that gives way to width and tracks. */
export const SUPPLE = 6;

export function keepPattern(problem: SeparationProblem, pattern: Pattern, wire: number): void {
  for (const { from, to, step, weight } of pattern)
    problem.align(FIRST_CELL + from, FIRST_CELL + to, step, weight * wire);
}

export function fullestOf(rows: number[][]): number {
  return rows.reduce((best, row, i) => (row.length > rows[best].length ? i : best), 0);
}

/** Holds every cell to its column, wherever the fullest row begins. */
export function patternAt(columns: ArrayLike<number>, rows: number[][]): Pattern {
  const [origin] = rows[fullestOf(rows)];
  return Array.from(columns, (column, to) => ({ from: origin, to, step: column - columns[origin], weight: SUPPLE }));
}
