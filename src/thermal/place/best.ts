import { clamp } from '../../common/maths/clamp.ts';
import { accepts } from '../../common/maths/metropolis.ts';
import { Random } from '../../common/random.ts';
import { NONE } from '../../fpga/circuit.ts';
import { Boxes } from './boxes.ts';
import { copyPlacement, type Placement } from '../../fpga/placement.ts';
import { TimingGraph } from '../../fpga/timing.ts';
import type { PlacedCircuit } from '../grid.ts';
import type { Conduction } from '../model/conduction.ts';
import { powerIn, wattsByBlock, type Power } from '../model/power.ts';
import type { RouterAims } from './aims.ts';
import { costsOf, limitsOf, spareOf, type Budgets } from './budgets.ts';
import { SmoothPeak } from './heat.ts';
import { Swaps } from './swaps.ts';
import { Timetable } from './timetable.ts';
import type { Watcher } from './watcher.ts';
import { Wiring } from './wiring.ts';

export interface PeakProblem {
  start: PlacedCircuit;
  /** Where to begin, if not at the start. It must be within the delay budget. */
  from?: Placement;
  model: Conduction;
  power: Power;
  budgets: Budgets;
  /** Set if the result is to be routed. The budgets hold for the estimates too. */
  aims?: RouterAims;
  /** Leaves out the warm round, so that the placement keeps its shape. */
  gentle?: boolean;
  /** Scales the number of swaps. */
  effort: number;
  seed: number;
}

interface Round {
  /** Of the whole effort. */
  share: number;
  /** The first annealing temperature, in tiles of wire. */
  temperature: number;
  /** From how far into the round the wirelength may no longer leave its budget. */
  strictFrom: number;
}

/** A cold round within the budget, so that an early stop has a result; then a warm one, which loosens the placement. */
const ROUNDS: Round[] = [
  { share: 0.15, temperature: 0.4, strictFrom: 0 },
  { share: 0.85, temperature: 1, strictFrom: 0.85 },
];
/** Earlier in a round, a placement may be the coolest only because the aims for the router have not yet taken hold. */
const AIMS_HOLD_FROM = 0.5;
const GENTLE_ROUNDS: Round[] = [{ ...ROUNDS[0], share: 1 }];
const LAST_TEMPERATURE = 0.15;
/** Swaps at an effort of 1, over the root of the number of blocks. */
const SWAPS = 200_000;
const LEAST_STEPS = 200;
/** A solution of the model takes about as long as one swap for every so many of its multiplications. */
const WORK_PER_SWAP = 40;
/** Of the smooth maximum, as shares of the peak's excess over the mean. A soft start moves heat over long distances. */
const SOFTNESS = { first: 0.3, last: 0.06 };
/** What removing the whole excess is worth, as a share of the wirelength. Past the most, wire buys next to nothing. */
const PRICE = { least: 0.005, first: 0.2, most: 4 };

class PeakAnnealer {
  best: Placement;
  readonly swaps: Swaps;
  private readonly random: Random;
  private readonly boxes: Boxes;
  private readonly wiring?: Wiring;
  private readonly timetable: Timetable;
  private readonly heat: SmoothPeak;
  private readonly watts: Float64Array;
  private readonly excess: number;
  private readonly limit: number;
  private wirelength: number;
  private bestValue: number;
  private price = PRICE.first;

  constructor({ start, from = start.placement, model, power, budgets, aims, seed }: PeakProblem) {
    const limits = limitsOf(costsOf(start), budgets);
    this.best = start.placement;
    this.random = new Random(seed);
    this.swaps = new Swaps(from, this.random);
    this.boxes = new Boxes(start.circuit, this.swaps.placement, () => 1);
    this.wiring = aims && new Wiring(start, this.swaps, aims, this.random);
    this.timetable = new Timetable(start.circuit, new TimingGraph(start.circuit), this.swaps.placement, limits.delay);
    this.limit = limits.wirelength;
    this.wirelength = this.boxes.cost();
    this.watts = wattsByBlock(start, power.moving);
    const heatOf = (placement: Placement): SmoothPeak =>
      new SmoothPeak(model, powerIn({ ...start, placement }, this.watts, power.fixed));
    const atStart = heatOf(start.placement);
    this.excess = Math.max(0.1, atStart.excess());
    this.bestValue = atStart.value(this.excess * SOFTNESS.last);
    this.heat = heatOf(from);
    if (!aims) this.keepIfBest();
  }

  /** Tries `batch` swaps, `progress` of the way through a round of so many `steps`. */
  step(round: Round, progress: number, steps: number, batch: number): void {
    const { heat, limit } = this;
    const temperature = round.temperature * (LAST_TEMPERATURE / round.temperature) ** progress;
    const strict = progress >= round.strictFrom;
    // A warm placement rattles, by about the temperature for each block, and gives that wire back as it cools.
    const rattle = this.watts.length * Math.max(0, temperature - 1.5 * LAST_TEMPERATURE);
    const tilesPerDegree = this.steerPrice(strict ? -0.003 * limit : rattle, steps);
    heat.takeSlopes(this.excess * SOFTNESS.first * (SOFTNESS.last / SOFTNESS.first) ** Math.min(1, progress / 0.8));
    this.timetable.shareSlack();
    const cap = strict && this.wirelength <= limit ? limit : Infinity;
    for (let swap = 0; swap < batch; swap++) this.trySwap(temperature, tilesPerDegree, cap);
    heat.solve();
    this.wiring?.follow();
    this.wirelength = this.boxes.cost();
    if (!this.wiring || progress >= AIMS_HOLD_FROM) this.keepIfBest();
  }

  /** A proportional-integral control of what a degree is worth in tiles of wire, so that the budget is just spent. */
  private steerPrice(leeway: number, steps: number): number {
    const gain = Math.min(0.2, 30 / steps);
    const boxesSpare = spareOf(this.wirelength, this.limit, leeway);
    const spare = this.wiring?.balance(boxesSpare, leeway, gain) ?? boxesSpare;
    this.price = clamp(this.price * Math.exp(gain * spare), PRICE.least, PRICE.most);
    return (this.price * Math.exp(spare) * (this.limit + 1)) / this.excess;
  }

  private keepIfBest(): void {
    if (this.wirelength > this.limit || this.wiring?.isWithinBudget === false) return;
    const value = this.heat.value(this.excess * SOFTNESS.last);
    if (value >= this.bestValue) return;
    this.bestValue = value;
    this.best = copyPlacement(this.swaps.placement);
  }

  private trySwap(temperature: number, tilesPerDegree: number, cap: number): void {
    const { swaps, watts, heat, boxes, wiring } = this;
    if (!swaps.propose()) return;
    swaps.apply();
    const { a, b, from, to, placement } = swaps;
    const moved = b === NONE ? watts[a] : watts[a] - watts[b];
    const dx = Math.abs(placement.x[a] - swaps.fromX);
    const dy = Math.abs(placement.y[a] - swaps.fromY);
    const degrees = moved === 0 ? 0 : heat.change(moved, from, to, dx, dy);
    const tiles = swaps.stretch(boxes);
    const uphill = (tilesPerDegree * degrees + (wiring ? wiring.cost(tiles) : tiles)) / temperature;
    const wanted = uphill < 12 && accepts(uphill, 1, this.random);
    if (wanted && this.wirelength + tiles <= cap && this.timetable.admits(a, b)) {
      boxes.keep();
      this.wirelength += tiles;
      if (moved !== 0) heat.move(moved, from, to);
    } else {
      boxes.undo();
      swaps.undo();
      wiring?.undo();
    }
  }
}

/** Lowers the predicted peak. The result is always within both budgets, and is the start if nothing better turns up. */
export function annealForPeak(problem: PeakProblem, watch?: Watcher): Placement {
  const annealer = new PeakAnnealer(problem);
  const blocks = problem.start.circuit.blocks.length;
  const solving = problem.model.work / WORK_PER_SWAP;
  const batch = Math.ceil(clamp(solving, blocks, 20 * blocks));
  const allSteps = problem.effort * Math.max(LEAST_STEPS, (SWAPS * Math.sqrt(blocks)) / Math.max(batch, solving));
  let done = 0;
  for (const round of problem.gentle ? GENTLE_ROUNDS : ROUNDS) {
    const steps = Math.ceil(round.share * allSteps);
    for (let step = 0; step < steps; step++) {
      annealer.step(round, step / steps, steps, batch);
      watch?.(done + (round.share * (step + 1)) / steps, annealer.swaps.placement, () => annealer.best);
    }
    done += round.share;
  }
  return annealer.best;
}
