import { clamp } from '../../common/maths/clamp.ts';
import { areasFrom, type Sizing } from '../shape-curves.ts';
import type { Search } from '../search.ts';
import { adaptersBetween, type Shape } from '../shape.ts';
import type { Band, Line } from './bands.ts';
import type { Plan, Run } from './plan.ts';
import { BEAM, STEPS } from './tuning.ts';

/** The kernels before some position, placed. Pairs are along x and along y. */
interface State {
  low: number[];
  high: number[];
  /** The centre of the last kernel. */
  exit: number[];
  cost: number;
  /** The cost with an estimate for the kernels still to come. */
  rank: number;
  last?: { from: State; run: Run; band: Band };
}

export interface Peeling {
  line: Line;
  sizing: Sizing;
  /** Ways to size a run, each by rising thickness. The first holds the narrowest shapes. */
  families: Band[][];
  /** How many grades of spare area the beam tells apart. */
  grades: number;
  /** For each position, the next at which a run may end. */
  after: Int32Array;
  /** Plans whose wires and adapters would cost more than this are dropped. */
  ceiling: number;
  /** The relative noise on ranks, which makes repeated searches differ. */
  noise: number;
  /** The weight of an adapter, as in the bands' costs. */
  wadapter: number;
}

/** For each thickness up to `side`, the thickest band within it. */
function byThickness(family: Band[], side: number): (Band | undefined)[] {
  const table = new Array<Band | undefined>(side + 1).fill(undefined);
  family.forEach((band, i) => table.fill(band, band.thickness, family[i + 1]?.thickness));
  return table;
}

/** Whether two runs in a row lie as one would. */
function continues(run: Run, next: Run | undefined): boolean {
  return run.side === 'full' && next?.side === 'full' && run.axis === next.axis && run.backward === next.backward;
}

/**
 * Dynamic programming over the breaks between runs, as a beam: at each position it keeps the most promising state for
 * each grade of spare area, so that thrifty states survive beside cheap ones.
 */
class Beam {
  private readonly size: number;
  private readonly side: number;
  private readonly areas: Float64Array;
  private readonly spare: number;
  private readonly thickest: (Band | undefined)[][];
  /** The wire cost of a straight run from each position to the end, by thickness. */
  private readonly straight: (Float64Array | undefined)[];
  private readonly states: (State | undefined)[][];
  private readonly wlength: number;
  /** The candidate under test; copied only if it is kept. */
  private readonly next = { low: [0, 0], high: [0, 0], exit: [0, 0] };
  private steps = 0;

  constructor(
    private readonly search: Search,
    private readonly task: Peeling,
  ) {
    const { width, height, wlength } = search.network.parameters;
    this.size = task.line.order.length;
    this.side = Math.max(width, height);
    this.areas = areasFrom(task.sizing, task.line.order);
    this.spare = width * height - this.areas[0];
    this.thickest = task.families.map((family) => byThickness(family, this.side));
    this.straight = new Array(this.side + 1).fill(undefined);
    this.states = Array.from({ length: this.size + 1 }, () => new Array(task.grades * BEAM.aspects).fill(undefined));
    this.states[0][0] = { low: [0, 0], high: [width, height], exit: [0, 0], cost: 0, rank: 0 };
    this.wlength = wlength;
  }

  /** The complete plans, cheapest first. */
  plans(): Plan[] {
    const { width, height } = this.search.network.parameters;
    for (let start = 0; start < this.size && !this.search.done; start++) {
      for (const state of this.states[start]) {
        if (!state) continue;
        this.expand(state, start, 0);
        if (start > 0 || width !== height) this.expand(state, start, 1);
      }
      this.search.budget.spend(this.steps);
      this.steps = 0;
    }
    const complete = this.states[this.size].filter((state) => state !== undefined);
    return complete.sort((a, b) => a.cost - b.cost).map((state) => this.planOf(state));
  }

  private expand(state: State, start: number, axis: number): void {
    const { size } = this;
    const { after } = this.task;
    const length = state.high[axis] - state.low[axis];
    const room = state.high[1 - axis] - state.low[1 - axis];
    const nearLow = (a: number): boolean => 2 * state.exit[a] <= state.low[a] + state.high[a];
    const side = nearLow(1 - axis) ? 'low' : 'high';
    this.task.families.forEach((family, f) => {
      const full = this.thickest[f][room];
      if (!full) return;
      const backward = !nearLow(axis);
      const fits = (end: number): boolean => end <= size && full.reach[end] - full.reach[start] <= length;
      // Full runs join end to end, so strides in powers of two reach every break.
      for (let end = after[start], stride = 1; fits(end); end = after[end], stride++) {
        if ((stride & (stride - 1)) === 0 || !fits(after[end]))
          this.consider(state, start, full, end, axis, backward, 'full');
      }
      let reached = start;
      for (const band of family) {
        if (band.thickness > room) break;
        this.steps++;
        // A thicker band of narrowest shapes is worth a try only if it holds more; one of matched shapes may be cheaper.
        const first = after[f === 0 ? reached : Math.max(start, reached - 2)];
        for (let end = first; end <= size && band.reach[end] - band.reach[start] <= length; end = after[end]) {
          this.consider(state, start, band, end, axis, false, side);
          if (start > 0) this.consider(state, start, band, end, axis, true, side);
          reached = Math.max(reached, end);
        }
      }
    });
  }

  private consider(
    from: State,
    start: number,
    band: Band,
    end: number,
    axis: number,
    backward: boolean,
    side: Run['side'],
  ): void {
    const { low, high, exit } = this.next;
    const cross = 1 - axis;
    const length = band.reach[end] - band.reach[start];
    this.steps += STEPS.beam.candidate;
    low[axis] = from.low[axis] + (side === 'full' && !backward ? length : 0);
    high[axis] = from.high[axis] - (side === 'full' && backward ? length : 0);
    low[cross] = from.low[cross] + (side === 'low' ? band.thickness : 0);
    high[cross] = from.high[cross] - (side === 'high' ? band.thickness : 0);
    const spare = (high[0] - low[0]) * (high[1] - low[1]) - this.areas[end];
    if (spare < 0) return;

    this.steps += STEPS.beam.fitting;
    const first = band.shapes[start]!;
    const sign = backward ? -1 : 1;
    let origin = backward ? from.high[axis] : from.low[axis];
    if (side !== 'full' && from.last) {
      origin += sign * clamp(sign * (from.exit[axis] - origin) - first.dx / 2, 0, high[axis] - low[axis] - length);
    }
    const half = band.thickness / 2;
    exit[axis] = origin + sign * (length - band.shapes[end - 1]!.dx / 2);
    if (side === 'full') exit[cross] = clamp(from.exit[cross], low[cross] + half, high[cross] - half);
    else exit[cross] = side === 'low' ? low[cross] - half : high[cross] + half;
    let cost = from.cost + band.cost[end - 1] - band.cost[start];
    if (from.last) {
      const jump =
        Math.abs(origin + (sign * first.dx) / 2 - from.exit[axis]) + Math.abs(exit[cross] - from.exit[cross]);
      const adapters = adaptersBetween(from.last.band.shapes[start - 1]!, first);
      cost += this.task.line.cuts[start] * (this.wlength * jump + this.task.wadapter * adapters);
    }
    const estimate = end === this.size ? cost : cost + Math.min(this.rest(end, 0), this.rest(end, 1));
    if (estimate === Infinity || estimate > this.task.ceiling) return;

    const aspect = Math.floor((BEAM.aspects * Math.max(high[0] - low[0], high[1] - low[1])) / (this.side + 1));
    const slot = Math.floor((this.task.grades * spare) / (this.spare + 1)) * BEAM.aspects + aspect;
    const rank = estimate * (1 + this.task.noise * this.search.random.next());
    const rival = this.states[end][slot];
    if (rival && (rival.rank < rank || (rival.rank === rank && rival.cost <= cost))) return;
    this.steps += STEPS.beam.kept;
    const last = { from, run: { end, axis, backward, side }, band };
    this.states[end][slot] = { low: low.slice(), high: high.slice(), exit: exit.slice(), cost, rank, last };
  }

  /** The wire cost of finishing the candidate with one full run along `axis`, were there length enough for it. */
  private rest(position: number, axis: number): number {
    const { low, high, exit } = this.next;
    const cross = 1 - axis;
    const thickness = high[cross] - low[cross];
    const toEnd = Math.min(Math.abs(exit[axis] - low[axis]), Math.abs(exit[axis] - high[axis]));
    const toMiddle = Math.abs(exit[cross] - (low[cross] + high[cross]) / 2);
    const straight = (this.straight[thickness] ??= this.straightCosts(thickness));
    return straight[position] + this.wlength * this.task.line.cuts[position] * (toEnd + toMiddle);
  }

  private straightCosts(thickness: number): Float64Array {
    const { cuts } = this.task.line;
    const shapes = this.thickest[0][thickness]?.shapes;
    const costs = new Float64Array(this.size + 1);
    for (let i = this.size - 1; i >= 0; i--) {
      const shape = shapes?.[i];
      costs[i] = shape ? costs[i + 1] + (this.wlength * shape.dx * (cuts[i] + cuts[i + 1])) / 2 : Infinity;
    }
    this.steps += this.size;
    return costs;
  }

  private planOf(state: State): Plan {
    const { order } = this.task.line;
    const runs: Run[] = [];
    const shapes = new Array<Shape>(this.size);
    for (let step = state.last; step; step = step.from.last) {
      if (!continues(step.run, runs[0])) runs.unshift(step.run);
      for (let i = step.from.last?.run.end ?? 0; i < step.run.end; i++) shapes[order[i]] = step.band.shapes[i]!;
    }
    return { order, runs, shapes };
  }
}

/** Legal plans for a line under one target, cheapest first; none if the beam finds no way to fit it. */
export function peel(search: Search, task: Peeling): Plan[] {
  return new Beam(search, task).plans();
}
