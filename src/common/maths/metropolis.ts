// The rule by which annealing takes a move: always downhill, and uphill with the chance exp(-rise / temperature).

import type { Random } from '../random.ts';

/** For a move whose rise in cost is known. It draws a number only if the move is uphill. */
export function accepts(rise: number, temperature: number, random: Random): boolean {
  return rise <= 0 || random.next() < Math.exp(-rise / temperature);
}

/** The greatest rise that the next move may bring. Drawn first, it lets a move be given up half made. */
export function tolerance(temperature: number, random: Random): number {
  return -temperature * Math.log(1 - random.next());
}
