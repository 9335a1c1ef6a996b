import { MATRICES } from '../../model/orientation.ts';
import type { Axis, Pair } from '../axis.ts';
import type { Opened, Part } from '../plan/dissolve.ts';
import { SUPPLE, type Pattern } from './pattern.ts';

/** Pairs of cells that play the same two parts in equal instances, and so should stand the same way to each other. */
export type Likeness = Pair<number>[];

/** A weight that only a wire or cell in the way can beat. Inner levels have more pairs and hold firmer, so outer ones give. */
const firm = (pairs: Likeness): number => 10_000 * pairs.length;
/** A stray of so many columns, or of one row, is as bad as any. */
const PLAIN_STRAY = 4;

/** Which of its own axes an instance turns onto `across`, and whether that then runs backward. */
export function turnOnto(across: Axis, holder: Part | undefined): { axis: Axis; backward: boolean } {
  const [ofX, ofY] = MATRICES[holder?.orientation ?? 'R0'].slice(2 * across);
  return { axis: ofX === 0 ? 1 : 0, backward: ofX + ofY < 0 };
}

/**
 * Pairs each child of each instance with the child before it, or the other way round in a mirrored instance. An
 * instance is stood for by its first cell.
 */
export function likenessesOf({ parts, dissolved }: Opened, across: Axis): Likeness[] {
  const likenesses = new Map<string, Likeness>();
  /** By region, counting from -1: the child that was met last, and its first cell. */
  const latest: { part: Part; cell: number }[] = [];
  parts.forEach((first, cell) => {
    for (let part: Part | undefined = first; part; part = dissolved[part.region]) {
      const before = latest[part.region + 1];
      latest[part.region + 1] = { part, cell };
      if (!before) continue;
      const holder = dissolved[part.region];
      const { axis, backward } = turnOnto(across, holder);
      const { subcell, member } = part.instance;
      const sizes = [before.part, part].map(({ node }) => node.info.cellCount);
      const key = `${holder?.node.info.label} ${axis} ${subcell} ${member > 0} ${sizes}`;
      const pair: Pair<number> = backward ? [cell, before.cell] : [before.cell, cell];
      if (!likenesses.get(key)?.push(pair)) likenesses.set(key, [pair]);
      return;
    }
  });
  return [...likenesses.values()].filter((pairs) => pairs.length > 1);
}

/** Where the cells of a flat circuit stand on one axis. */
export interface Standing {
  starts: ArrayLike<number>;
  sizes: number[];
}

/** From middle to middle, so that mirrored pairs agree. */
function stepsOf(pairs: Likeness, { starts, sizes }: Standing): number[] {
  return pairs.map(([a, b]) => starts[b] - starts[a] + (sizes[b] - sizes[a]) / 2);
}

function patternOf(likenesses: Likeness[], steps: number[], sizes: number[], weigh: typeof firm): Pattern {
  return likenesses.flatMap((pairs, i) =>
    pairs.map(([from, to]) => ({
      from,
      to,
      step: Math.round(steps[i] - (sizes[to] - sizes[from]) / 2),
      weight: weigh(pairs),
    })),
  );
}

/** The mean of what a placement did. Where that had a parent by its left child or by its right, this centres it. */
export function meanPattern(likenesses: Likeness[], standing: Standing): Pattern {
  const steps = likenesses.map((pairs) => stepsOf(pairs, standing).reduce((a, b) => a + b) / pairs.length);
  return patternOf(likenesses, steps, standing.sizes, () => SUPPLE);
}

/**
 * A pattern that every instance can keep. It starts from the median, and wherever `place` must break it, because a wire
 * passes through one instance, all are given that room. So each round settles about one level of the nesting.
 */
export function firmPattern(
  likenesses: Likeness[],
  first: Standing,
  rounds: number,
  place: (pattern: Pattern) => ArrayLike<number>,
): Pattern {
  const { sizes } = first;
  let steps = likenesses.map((pairs) => stepsOf(pairs, first).sort((a, b) => a - b)[(pairs.length - 1) >> 1]);
  for (let round = 0; round < rounds; round++) {
    const standing = { sizes, starts: place(patternOf(likenesses, steps, sizes, firm)) };
    const forced = likenesses.map((pairs, i) =>
      stepsOf(pairs, standing).reduce((a, b) => (Math.abs(b - steps[i]) > Math.abs(a - steps[i]) ? b : a)),
    );
    if (forced.every((step, i) => step === steps[i])) break;
    steps = forced;
  }
  return patternOf(likenesses, steps, sizes, firm);
}

/** From 0 to 1. One odd instance among many catches the eye, so it counts for more than its share. */
export function unlikeness(likenesses: Likeness[], standing: Standing, rowOf: number[]): number {
  const flaws = likenesses.map((pairs) => {
    const steps = stepsOf(pairs, standing);
    const drops = pairs.map(([a, b]) => Math.abs(rowOf[b] - rowOf[a]));
    let strays = 0;
    for (let i = 1; i < pairs.length; i++)
      strays += drops[i] === drops[i - 1] ? Math.min(1, Math.abs(steps[i] - steps[i - 1]) / PLAIN_STRAY) : 1;
    return strays / (pairs.length - 1);
  });
  return Math.sqrt(flaws.reduce((a, b) => a + b, 0) / Math.max(1, flaws.length));
}
