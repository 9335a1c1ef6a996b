import { Network, type Arcs } from './network.ts';

export interface SolveOptions {
  /** Positions that keep every hard separation. With them, those may form cycles. */
  start?: ArrayLike<number>;
  centred?: boolean;
  /** Stops after so many rounds, with positions that keep the separations but may not be the best. */
  rounds?: number;
}

/**
 * Places variables on one axis: it keeps every separation, and under those minimises a weighted sum of distances.
 * That linear programme is the dual of a minimum-cost flow, solved here by successive shortest paths, with the
 * positions as potentials. So the result is whole and exact: what can line up does, which is what removes jogs.
 *
 * Variable 0 is the origin, and every other must be separated from it, directly or not.
 */
export class SeparationProblem {
  private readonly arcs: Arcs = { tail: [], head: [], gap: [], lower: [], upper: [] };
  private readonly excess: number[];

  constructor(variables: number) {
    this.excess = new Array<number>(variables).fill(0);
  }

  addVariable(): number {
    return this.excess.push(0) - 1;
  }

  private arc(tail: number, head: number, gap: number, lower: number, upper: number): void {
    if (tail === head) return;
    const { arcs } = this;
    // The lanes of a bus come one after another, and mostly ask for the same thing.
    const last = arcs.tail.length - 1;
    const repeats = last >= 0 && arcs.tail[last] === tail && arcs.head[last] === head && arcs.gap[last] === gap;
    if (repeats && (arcs.upper[last] === Infinity) === (upper === Infinity)) {
      arcs.lower[last] += lower;
      arcs.upper[last] += upper;
      return;
    }
    arcs.tail.push(tail);
    arcs.head.push(head);
    arcs.gap.push(gap);
    arcs.lower.push(lower);
    arcs.upper.push(upper);
  }

  /** `after >= before + gap`; with a weight, it may be broken at that cost a unit. Hard separations must form no cycle. */
  separate(before: number, after: number, gap: number, weight = Infinity): void {
    this.arc(before, after, gap, 0, weight);
  }

  /** Costs `weight` for each unit by which `b` differs from `a + offset`. */
  align(a: number, b: number, offset: number, weight: number): void {
    this.arc(a, b, offset, -weight, weight);
  }

  /** Costs `weight` for each unit from `before` to `after`, which separations must keep in that order. */
  shorten(before: number, after: number, weight: number): void {
    this.excess[before] += weight;
    this.excess[after] -= weight;
  }

  /** Of the best placements, the one with every variable least, or the one midway between that and its opposite. */
  solve({ start, centred = false, rounds = Infinity }: SolveOptions = {}): Float64Array {
    const network = new Network(this.arcs, this.excess);
    network.startAt(start ?? network.packedLeft());
    network.balance(rounds);
    const least = network.extremePositions(1);
    return centred ? network.extremePositions(-1).map((most, i) => Math.floor((least[i] + most) / 2)) : least;
  }
}
