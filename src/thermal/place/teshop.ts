import { clamp } from '../../common/maths/clamp.ts';
import { accepts } from '../../common/maths/metropolis.ts';
import { Random } from '../../common/random.ts';
import { isRouted } from '../../fpga/circuit.ts';
import { TimingCost } from './anneal.ts';
import { Boxes } from './boxes.ts';
import { copyPlacement, fanoutCorrection, type Placement } from '../../fpga/placement.ts';
import { DEFAULT_DELAYS, TimingGraph } from '../../fpga/timing.ts';
import { tileAt, type Field, type PlacedCircuit } from '../grid.ts';
import { costsOf, limitsOf, type Budgets } from './budgets.ts';
import { Swaps } from './swaps.ts';
import { Timetable } from './timetable.ts';
import type { Watcher } from './watcher.ts';
import { ThermalWeights } from './weights.ts';

export interface TeshopSettings {
  radius: number;
  /** The least difference of temperature between two blocks that may swap, in °C. */
  delta: number;
  /** The most that one swap may add to alpha · area + beta · delay, each relative to its cost before. */
  epsilon: number;
  /** What area, delay and the hotspot cost count. They are scaled to sum to 1. */
  alpha: number;
  beta: number;
  gamma: number;
  normalised: boolean;
}

export const PAPER_SETTINGS: TeshopSettings = {
  radius: 14,
  delta: 5,
  epsilon: 0.001,
  alpha: 0.485,
  beta: 0.485,
  gamma: 0.03,
  normalised: false,
};

/** With the gates open and weights that are means. These need budgets, or the wires grow without bound. */
export const NORMALISED_SETTINGS: TeshopSettings = {
  ...PAPER_SETTINGS,
  delta: 0,
  epsilon: 1,
  alpha: 0.1,
  beta: 0.1,
  gamma: 0.8,
  normalised: true,
};

export interface TeshopProblem {
  start: PlacedCircuit;
  /** In °C: the hotspot cost changes with the scale. */
  temperatures: Field;
  settings: TeshopSettings;
  /** The paper has none. */
  budgets: Partial<Budgets>;
  effort: number;
  seed: number;
}

/** What became of the proposed swaps. */
export interface Gates {
  proposed: number;
  stoppedByDelta: number;
  stoppedByEpsilon: number;
  accepted: number;
}

export interface TeshopTrace {
  gates: Gates;
  weightsBefore: Field;
  weightsAfter: Field;
  costBefore: number;
  costAfter: number;
}

const STEPS = 100;
const SWAPS = { perBlock: 200, least: 200_000, most: 1_000_000 };
/** The paper gives no schedule. These are in tiles of wire. */
const TEMPERATURE = { first: 0.2, last: 0.002 };
/** VPR's, at the end of its annealing. */
const CRITICALITY_EXPONENT = 8;

class TeshopAnnealer {
  readonly swaps: Swaps;
  readonly field: ThermalWeights;
  readonly gates: Gates = { proposed: 0, stoppedByDelta: 0, stoppedByEpsilon: 0, accepted: 0 };
  private readonly settings: TeshopSettings;
  private readonly random: Random;
  private readonly isLogic: boolean[];
  private readonly areaBoxes: Boxes;
  private readonly wireBoxes: Boxes;
  private readonly timing: TimingCost;
  private readonly timetable?: Timetable;
  private area: number;
  /** Relative to the timing cost at the last analysis. */
  private delay = 1;
  private hotspot: number;
  private spareWire: number;

  constructor({ start, temperatures, settings, budgets, seed }: TeshopProblem) {
    const { circuit } = start;
    const { alpha, beta, gamma } = settings;
    const total = alpha + beta + gamma || 1;
    this.settings = { ...settings, alpha: alpha / total, beta: beta / total, gamma: gamma / total };
    this.random = new Random(seed);
    this.isLogic = circuit.blocks.map(({ kind }) => kind === 'logic');
    this.swaps = new Swaps(start.placement, this.random);
    const { placement } = this.swaps;
    this.field = new ThermalWeights(temperatures, placement.architecture, settings.radius, settings.normalised);
    this.hotspot = this.field.cost();
    this.areaBoxes = new Boxes(circuit, placement);
    // VPR's spans count both end tiles.
    const ends = circuit.nets
      .filter(isRouted)
      .reduce((all, { sinks }) => all + 2 * fanoutCorrection(sinks.length + 1), 0);
    this.area = this.areaBoxes.cost() + ends || 1;
    this.timing = new TimingCost(circuit, placement, DEFAULT_DELAYS);

    const costs = costsOf(start);
    const limits = limitsOf(costs, budgets);
    this.wireBoxes = new Boxes(circuit, placement, () => 1);
    this.spareWire = limits.wirelength - costs.wirelength;
    if (limits.delay < Infinity)
      this.timetable = new Timetable(circuit, new TimingGraph(circuit), placement, limits.delay);
  }

  step(tilesOfWire: number, swaps: number): void {
    this.timing.reweigh(CRITICALITY_EXPONENT, 1);
    this.delay = 1;
    this.timetable?.shareSlack();
    const temperature = tilesOfWire / this.area;
    for (let swap = 0; swap < swaps; swap++) this.trySwap(temperature);
  }

  /** A pad is as warm as the tile beside it. */
  private temperatureAt(x: number, y: number): number {
    const { nx, ny } = this.swaps.placement.architecture;
    return this.field.temperatures[tileAt(nx, clamp(x, 1, nx), clamp(y, 1, ny))];
  }

  private trySwap(temperature: number): void {
    const { swaps, timing, gates, settings } = this;
    const { x, y, architecture } = swaps.placement;
    // Blocks that differ by delta are seldom neighbours, so any distance may be tried.
    if (!swaps.propose(Math.max(architecture.nx, architecture.ny))) return;
    const { a, b } = swaps;
    gates.proposed++;
    const delayBefore = timing.around(a) + timing.around(b);
    swaps.apply();
    if (Math.abs(this.temperatureAt(x[a], y[a]) - this.temperatureAt(swaps.fromX, swaps.fromY)) < settings.delta) {
      gates.stoppedByDelta++;
      return swaps.undo();
    }
    const area = swaps.stretch(this.areaBoxes);
    const delay = timing.around(a) + timing.around(b) - delayBefore;
    const overhead = (settings.alpha * area) / this.area + (settings.beta * delay) / this.delay;
    if (overhead > settings.epsilon) gates.stoppedByEpsilon++;
    else if (this.accepts(overhead, temperature)) {
      gates.accepted++;
      this.area += area;
      this.delay += delay;
      return this.areaBoxes.keep();
    }
    this.areaBoxes.undo();
    swaps.undo();
  }

  private accepts(overhead: number, temperature: number): boolean {
    const { swaps, field, wireBoxes } = this;
    const { a, b, from, to } = swaps;
    if (this.isLogic[a]) field.swap(from, to);
    const hotspot = field.cost();
    const change = overhead + (this.settings.gamma * (hotspot - this.hotspot)) / (Math.abs(this.hotspot) || 1);
    const tiles = swaps.stretch(wireBoxes);
    const wanted = accepts(change, temperature, this.random);
    if (wanted && tiles <= this.spareWire && (this.timetable?.admits(a, b) ?? true)) {
      wireBoxes.keep();
      this.spareWire -= tiles;
      this.hotspot = hotspot;
      return true;
    }
    wireBoxes.undo();
    if (this.isLogic[a]) field.swap(from, to);
    return false;
  }
}

/** The paper's annealing of alpha · area + beta · delay + gamma · hotspot, each term relative to its last value. */
export function annealTeshop(problem: TeshopProblem, watch?: Watcher): { placement: Placement; trace: TeshopTrace } {
  const annealer = new TeshopAnnealer(problem);
  const { field, gates, swaps } = annealer;
  const [weightsBefore, costBefore] = [field.weights.slice(), field.cost()];
  const total = problem.effort * clamp(SWAPS.perBlock * problem.start.circuit.blocks.length, SWAPS.least, SWAPS.most);
  for (let step = 1; step <= STEPS; step++) {
    annealer.step(TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (step / STEPS), total / STEPS);
    watch?.(step / STEPS, swaps.placement, () => copyPlacement(swaps.placement));
  }
  return {
    placement: swaps.placement,
    trace: { gates, weightsBefore, weightsAfter: field.weights, costBefore, costAfter: field.cost() },
  };
}
