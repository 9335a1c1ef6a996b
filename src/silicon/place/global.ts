// Global placement after SimPL (Kim, Lee and Markov): springs pull the gates together, spreading pushes them apart, and
// each round ties them more tightly to where they were spread.

import { boundsOf, type Bounds } from '../../common/geometry/bounds.ts';
import type { Floorplan } from '../model/floorplan.ts';
import type { Gate, Netlist } from '../model/netlist.ts';
import { ROW } from '../model/process.ts';
import { spread, type Positions } from './spread.ts';
import { tiesOf, type Tie } from './ties.ts';

export interface Effort {
  rounds: number;
  /** How hard gates are held to their spread places in the first round, against a wire's pull of 1. */
  firstHold: number;
}

const LAST_HOLD = 1.5;
const ONLY_SPREAD: Effort = { rounds: 0, firstHold: LAST_HOLD };
/** Springs are no stiffer than at this length. */
const SHORTEST = ROW;
const SOLVER_STEPS = 12;

/** Springs along one axis. */
class Springs {
  private readonly ends: number[] = [];
  private readonly stiffness: number[] = [];
  private readonly diagonal: Float64Array;
  private readonly pull: Float64Array;
  private readonly at: Float64Array;

  constructor(at: Float64Array) {
    this.at = at;
    this.diagonal = new Float64Array(at.length);
    this.pull = new Float64Array(at.length);
  }

  /** A spring's stiffness falls with its length, so that its energy goes as the length and not as the square. */
  join(a: number, b: number, force: number): void {
    if (a === b) return;
    const stiffness = force / Math.max(SHORTEST, Math.abs(this.at[a] - this.at[b]));
    this.ends.push(a, b);
    this.stiffness.push(stiffness);
    this.diagonal[a] += stiffness;
    this.diagonal[b] += stiffness;
  }

  anchor(gate: number, to: number, force: number): void {
    const stiffness = force / Math.max(SHORTEST, Math.abs(this.at[gate] - to));
    this.diagonal[gate] += stiffness;
    this.pull[gate] += stiffness * to;
  }

  private apply(vector: Float64Array, result: Float64Array): void {
    const { ends, stiffness, diagonal } = this;
    for (let i = 0; i < vector.length; i++) result[i] = diagonal[i] * vector[i];
    for (let i = 0; i < stiffness.length; i++) {
      result[ends[2 * i]] -= stiffness[i] * vector[ends[2 * i + 1]];
      result[ends[2 * i + 1]] -= stiffness[i] * vector[ends[2 * i]];
    }
  }

  /** Moves the gates toward rest, by conjugate gradients. */
  relax(): void {
    const { at, diagonal, pull } = this;
    const [direction, product] = [new Float64Array(at.length), new Float64Array(at.length)];
    this.apply(at, product);
    const residual = pull.map((force, i) => force - product[i]);
    for (let step = 0, before = Infinity; step < SOLVER_STEPS; step++) {
      let size = 0;
      let curvature = 0;
      for (let i = 0; i < at.length; i++) size += (residual[i] * residual[i]) / diagonal[i];
      if (size < 1e-9) return;
      for (let i = 0; i < at.length; i++) direction[i] = residual[i] / diagonal[i] + (size / before) * direction[i];
      this.apply(direction, product);
      for (let i = 0; i < at.length; i++) curvature += direction[i] * product[i];
      for (let i = 0; i < at.length; i++) {
        at[i] += (size / curvature) * direction[i];
        residual[i] -= (size / curvature) * product[i];
      }
      before = size;
    }
  }
}

/** The gates of a net that lie least and furthest along an axis. */
function extremes({ pins }: Tie, at: Float64Array): [number, number] {
  let low = pins[0].gate;
  let high = pins[pins.length - 1].gate;
  for (const { gate } of pins) {
    if (at[gate] < at[low]) low = gate;
    if (at[gate] > at[high]) high = gate;
  }
  return [low, high];
}

function boxOf(tie: Tie, [xs, ys]: Positions): Bounds {
  const [[left, right], [bottom, top]] = [extremes(tie, xs), extremes(tie, ys)];
  return [xs[left], ys[bottom], xs[right], ys[top]];
}

/** From a box to each side of the die, in the order of `Bounds`. */
function clearances(box: Bounds, die: Bounds): number[] {
  return box.map((side, i) => Math.abs(side - die[i]));
}

function lengthOf(ties: Tie[], positions: Positions, die: Bounds): number {
  return ties.reduce((sum, tie) => {
    const box = boxOf(tie, positions);
    const [x0, y0, x1, y1] = typeof tie.port === 'object' ? boundsOf([...box, ...tie.port]) : box;
    return sum + tie.weight * (x1 - x0 + y1 - y0) + (tie.port === 'edge' ? Math.min(...clearances(box, die)) : 0);
  }, 0);
}

function springsOf(ties: Tie[], axis: number, at: Float64Array, even: Positions, die: Bounds): Springs {
  const springs = new Springs(at);
  for (const tie of ties) {
    const [low, high] = extremes(tie, at);
    const force = tie.weight / Math.max(1, tie.pins.length - 1);
    for (const { gate } of tie.pins) {
      if (gate !== low) springs.join(gate, low, force);
      if (gate !== low && gate !== high) springs.join(gate, high, force);
    }
    if (tie.port === 'edge') {
      const gaps = clearances(boxOf(tie, even), die);
      const side = gaps.indexOf(Math.min(...gaps));
      if (side % 2 === axis) springs.anchor(side < 2 ? low : high, die[side], 1);
    } else if (tie.port) springs.anchor(tie.port[axis] < at[low] ? low : high, tie.port[axis], 1);
  }
  return springs;
}

/** Moves the gates, from wherever they are, to even places in the core. Returns the length of wire that they would need. */
export function placeGlobally(netlist: Netlist, plan: Floorplan, { rounds, firstHold } = ONLY_SPREAD): number {
  const { gates } = netlist;
  const ties = tiesOf(netlist, plan);
  const widths = gates.map(({ cell }) => cell.sites);
  let even = spread(
    [Float64Array.from(gates, ({ x }) => x), Float64Array.from(gates, ({ y }) => y)],
    widths,
    plan.core,
  );
  let best = { even, length: lengthOf(ties, even, plan.die) };
  const slack: Positions = [even[0].slice(), even[1].slice()];
  for (let round = 0; round < rounds; round++) {
    const hold = firstHold * (LAST_HOLD / firstHold) ** (round / rounds);
    slack.forEach((at, axis) => {
      const springs = springsOf(ties, axis, at, even, plan.die);
      even[axis].forEach((to, gate) => springs.anchor(gate, to, hold));
      springs.relax();
    });
    even = spread(slack, widths, plan.core);
    const length = lengthOf(ties, even, plan.die);
    if (length < best.length) best = { even, length };
  }
  gates.forEach((gate, i) => ([gate.x, gate.y] = [best.even[0][i], best.even[1][i]]));
  return best.length;
}

/**
 * Fits the drawn places to a core. A drawing that is much longer than the core, such as a chain, is folded to and fro.
 * The gates of one part are set a little apart, in their order.
 */
export function foldInto(gates: Gate[], core: Bounds): void {
  const drawn = boundsOf(gates.flatMap(({ x, y }) => [x, y]));
  const sizes = [0, 1].map((axis) => drawn[axis + 2] - drawn[axis] + 1);
  const places = new Set(gates.map(({ x, y }) => `${x} ${y}`)).size;
  // Parts in a single line take up a width of their own.
  const spans = sizes.map((size, axis) => Math.max(size, sizes[1 - axis] / places));
  const stretch = spans[0] / spans[1] / ((core[2] - core[0]) / (core[3] - core[1]));
  const long = stretch > 1 ? 0 : 1;
  const folds = Math.max(1, Math.floor(Math.sqrt(Math.max(stretch, 1 / stretch))));
  gates.forEach((gate, i) => {
    const at = [gate.x, gate.y].map(
      (value, axis) => (value - drawn[axis] + 0.5 + (0.4 * i) / gates.length) / sizes[axis],
    );
    const fold = Math.floor(at[long] * folds);
    const along = at[long] * folds - fold;
    [at[long], at[1 - long]] = [fold % 2 ? 1 - along : along, (fold + at[1 - long]) / folds];
    [gate.x, gate.y] = at.map((share, axis) => core[axis] + share * (core[axis + 2] - core[axis]));
  });
}
