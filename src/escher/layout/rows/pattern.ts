import type { Pair } from '../axis.ts';
import type { SeparationProblem } from '../place/separation.ts';
import type { Opened, Part } from '../plan/dissolve.ts';
import type { Netlist } from './netlist.ts';
import { FIRST_CELL } from './rows.ts';

/** Pairs of cells that play the same two parts in equal instances, and so should stand the same way to each other. */
export type Likeness = Pair<number>[];

/** For each likeness, the columns from the first cell of each pair to the second. */
export type Pattern = { pairs: Likeness; step: number }[];

/** A column's stray from the pattern costs as much as this many of wire. */
const PATTERN = 6;
/** A net with more pins than this is a rail, and says nothing of where a cell belongs. */
const BRANCH = 3;

/** Pairs each child of each instance with the child before it. An instance is stood for by its first cell. */
export function likenessesOf({ parts, dissolved }: Opened): Likeness[] {
  const likenesses = new Map<string, Likeness>();
  /** By region, counting from -1: the first cell of the child that was met last. */
  const latest = new Int32Array(dissolved.length + 1).fill(-1);
  parts.forEach((first, cell) => {
    for (let part: Part | undefined = first; part; part = dissolved[part.region]) {
      const before = latest[part.region + 1];
      latest[part.region + 1] = cell;
      if (before < 0) continue;
      const holder = dissolved[part.region];
      const { subcell, member } = part.instance;
      const key = `${holder?.node.info.label} ${holder?.orientation} ${subcell} ${member > 0}`;
      if (!likenesses.get(key)?.push([before, cell])) likenesses.set(key, [[before, cell]]);
      return;
    }
  });
  return [...likenesses.values()].filter((pairs) => pairs.length > 1);
}

function stepsOf(pairs: Likeness, columns: ArrayLike<number>): number[] {
  return pairs.map(([a, b]) => columns[b] - columns[a]);
}

/** The mean of what a placement did. Where that had a parent by its left child or by its right, this centres it. */
export function patternOf(likenesses: Likeness[], columns: ArrayLike<number>): Pattern {
  return likenesses.map((pairs) => ({
    pairs,
    step: Math.round(stepsOf(pairs, columns).reduce((a, b) => a + b) / pairs.length),
  }));
}

export function keepPattern(problem: SeparationProblem, pattern: Pattern, wire: number): void {
  for (const { pairs, step } of pattern)
    for (const [a, b] of pairs) problem.align(FIRST_CELL + a, FIRST_CELL + b, step, PATTERN * wire);
}

/** From 0 to 1: the mean, over the likenesses, of the share of pairs that differ from the pair before. */
export function unlikeness(likenesses: Likeness[], columns: ArrayLike<number>): number {
  const shares = likenesses.map(
    (pairs) =>
      stepsOf(pairs, columns).filter((step, i, steps) => i > 0 && step !== steps[i - 1]).length / (pairs.length - 1),
  );
  return shares.reduce((a, b) => a + b, 0) / Math.max(1, shares.length);
}

/** A tree's pattern: the fullest row stays, and outward from it each cell stands midway among those that it is wired to. */
export function balancedPattern({ cells, nets }: Netlist, rows: number[][], columns: ArrayLike<number>): Pattern {
  const fullest = rows.reduce((best, row, i) => (row.length > rows[best].length ? i : best), 0);
  const middles = new Map<number, number>();
  const middleOf = (cell: number): number => {
    const wired = cells[cell].pins.flatMap(({ net }) => (nets[net].length > BRANCH ? [] : nets[net]));
    const known = wired.flatMap((pin) => middles.get(pin.cell) ?? []);
    return known.length > 0 ? (Math.min(...known) + Math.max(...known)) / 2 : columns[cell] + cells[cell].width / 2;
  };
  for (const row of [...rows.slice(fullest), ...rows.slice(0, fullest).reverse()]) {
    row.map(middleOf).forEach((middle, i) => middles.set(row[i], middle));
  }
  const [origin] = rows[fullest];
  return [...middles].map(([cell, middle]) => ({
    pairs: [[origin, cell]],
    step: Math.floor(middle - cells[cell].width / 2) - columns[origin],
  }));
}

/** From 0 to 1: how far the rows lie off the middle of the layout, on average. */
export function lopsidedness({ cells }: Netlist, rows: number[][], columns: ArrayLike<number>, width: number): number {
  const offCentre = (row: number[]): number =>
    Math.abs(row.reduce((sum, cell) => sum + 2 * columns[cell] + cells[cell].width, 0) / row.length / width - 1);
  return rows.reduce((sum, row) => sum + offCentre(row), 0) / rows.length;
}
