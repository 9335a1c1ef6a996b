import { InputError } from '../../common/errors.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { accepts } from '../../common/maths/metropolis.ts';
import { Random } from '../../common/random.ts';
import { misfit, type Architecture } from '../../fpga/architecture.ts';
import { isRouted, NONE, type Circuit } from '../../fpga/circuit.ts';
import { distance, type Placement } from '../../fpga/placement.ts';
import { delayWeights, TimingGraph, type Delays } from '../../fpga/timing.ts';
import { Board, randomPlacement } from '../../fpga/place/board.ts';
import { Boxes } from './boxes.ts';
import { packLists, type Lists } from '../../fpga/place/lists.ts';

export interface AnnealOptions {
  seed: number;
  /** Moves at each temperature, as a multiple of blocks^(4/3): 1 is quick and 10 thorough. */
  effort: number;
  /** Makes the placement timing-driven. */
  delays?: Delays;
  /** Called after each temperature with the placement itself, which goes on changing. */
  onTemperature?(placement: Placement, fraction: number): void;
}

/** The share of moves that Lam found best to accept; the range of moves shrinks to hold it. */
const BEST_ACCEPTANCE = 0.44;
const LAST_CRITICALITY_EXPONENT = 8;
const LEAST_MOVES = 200;

/** The cost of delay: each connection's length, weighted by how critical it was at the last analysis. */
export class TimingCost {
  private readonly graph: TimingGraph;
  private readonly placement: Placement;
  private readonly connectionsOf: Lists;
  private weight: Float64Array;

  constructor(circuit: Circuit, placement: Placement, delays: Delays) {
    this.graph = new TimingGraph(circuit, delays);
    this.placement = placement;
    const lists = circuit.blocks.map((): number[] => []);
    for (const ends of [this.graph.from, this.graph.to])
      ends.forEach((block, connection) => lists[block].push(connection));
    this.connectionsOf = packLists(lists);
    this.weight = new Float64Array(this.graph.to.length);
  }

  reweigh(exponent: number, wireCost: number): void {
    this.weight = delayWeights(this.graph, this.placement, exponent, wireCost);
  }

  around(block: number): number {
    if (block === NONE) return 0;
    const { first, items } = this.connectionsOf;
    const { from, to } = this.graph;
    let sum = 0;
    for (let i = first[block]; i < first[block + 1]; i++) {
      sum += this.weight[items[i]] * distance(this.placement, from[items[i]], to[items[i]]);
    }
    return sum;
  }
}

class Annealer {
  readonly board: Board;
  readonly boxes: Boxes;
  readonly timing?: TimingCost;
  private readonly random: Random;

  constructor(circuit: Circuit, architecture: Architecture, { seed, delays }: AnnealOptions) {
    this.random = new Random(seed);
    this.board = new Board(randomPlacement(circuit, architecture, this.random));
    this.boxes = new Boxes(circuit, this.board.placement);
    this.timing = delays && new TimingCost(circuit, this.board.placement, delays);
  }

  private tryMove(temperature: number, range: number): boolean {
    const { board, boxes, timing, random } = this;
    const { x, y, layer } = board.placement;
    const block = random.int(x.length);
    const site = board.siteNear(block, range, random);
    const other = board.occupant[site];
    if (other === block) return false;
    const fromX = x[block];
    const fromY = y[block];
    const fromLayer = layer[block];
    let change = timing ? -timing.around(block) - timing.around(other) : 0;
    const oldSite = board.swap(block, site);
    if (timing) change += timing.around(block) + timing.around(other);
    change += boxes.moved(block, 0, fromX) + boxes.moved(block, 1, fromY) + boxes.moved(block, 2, fromLayer);
    if (other !== NONE)
      change += boxes.moved(other, 0, x[block]) + boxes.moved(other, 1, y[block]) + boxes.moved(other, 2, layer[block]);
    if (accepts(change, temperature, random)) {
      boxes.keep();
      return true;
    }
    boxes.undo();
    board.swap(block, oldSite);
    return false;
  }

  /** Returns the share of the moves that were accepted. */
  sweep(moves: number, temperature: number, range: number): number {
    let accepted = 0;
    for (let move = 0; move < moves; move++) if (this.tryMove(temperature, range)) accepted++;
    return accepted / moves;
  }
}

/** In tiles of wire. Below this hardly a move is accepted uphill. */
const LAST_TEMPERATURE = 0.12;
const TEMPERATURES = 80;

/** Simulated annealing on bounding boxes, with moves whose range shrinks as the placement sets. */
export function annealPlacement(circuit: Circuit, architecture: Architecture, options: AnnealOptions): Placement {
  const fault = misfit(circuit, architecture);
  if (fault) throw new InputError(fault);
  const annealer = new Annealer(circuit, architecture, options);
  const { boxes, timing, board } = annealer;
  const moves = Math.max(LEAST_MOVES, Math.round(options.effort * circuit.blocks.length ** (4 / 3)));
  const side = Math.max(architecture.nx, architecture.ny);
  // A placement is molten at about the cost of a random net, so time spent hotter is wasted.
  const first = Math.max(1, (0.7 * boxes.cost()) / Math.max(1, circuit.nets.filter(isRouted).length));
  let range = side;
  for (let step = 1; step <= TEMPERATURES; step++) {
    const fraction = step / TEMPERATURES;
    timing?.reweigh(1 + (LAST_CRITICALITY_EXPONENT - 1) * Math.min(1, 2 * fraction), boxes.cost());
    const temperature = step < TEMPERATURES ? first * (LAST_TEMPERATURE / first) ** fraction : 0;
    const acceptance = annealer.sweep(moves, temperature, Math.round(range));
    range = clamp(range * (1 - BEST_ACCEPTANCE + acceptance), Math.min(2, side), side);
    options.onTemperature?.(board.placement, fraction);
  }
  return board.placement;
}
