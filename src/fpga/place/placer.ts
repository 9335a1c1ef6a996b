import { InputError } from '../../common/errors.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { accepts } from '../../common/maths/metropolis.ts';
import { Random } from '../../common/random.ts';
import { misfit, PADS_PER_TILE, type Architecture } from '../architecture.ts';
import { isRouted, NONE, type Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import { delayWeights, TimingGraph, type Delays } from '../timing.ts';
import { Board, randomPlacement } from './board.ts';
import { inputOf, outputOf, type Links } from './links.ts';
import { WireCost } from './wire-cost.ts';

export interface Stage {
  placement: Placement;
  fraction: number;
}

export interface PlaceOptions {
  seed: number;
  /** Moves for each block. */
  sweeps: number;
  /** Nets in a channel that are sure to route. Without it, the circuit spreads as far as that lowers the load. */
  bearableLoad?: number;
  /** Makes the placement timing-driven. */
  delays?: Delays;
  /** Called after each temperature with the placement itself, which goes on changing. */
  onTemperature?(stage: Stage): void;
}

/** The links are renewed at each temperature, which costs about as much as three sweeps. */
const SWEEPS_PER_TEMPERATURE = 8;
/** The first is a share of a random net's cost, since hotter is molten. The last is in wires, where hardly a block moves. */
const TEMPERATURE = { first: 0.3, last: 0.4 };
/** The fractions of the run over which trees take the place of rings. */
const TREES = { from: 0.4, until: 0.9 };
/** Earlier than this, crowding only hinders the circuit in finding its shape. */
const CROWDING_FROM = 0.3;
/** The range of moves shrinks so that this share of them is accepted. */
const ACCEPTANCE = 0.3;
/** A rise of so many temperatures is refused without a draw. */
const HOPELESS = 7;
const LAST_CRITICALITY_EXPONENT = 8;
/** A connection whose delay weighs less than this gets no link for it. */
const LEAST_DELAY_WEIGHT = 0.02;

function linkCriticalConnections(links: Links, graph: TimingGraph, { placement, fraction }: Stage): void {
  const exponent = 1 + (LAST_CRITICALITY_EXPONENT - 1) * Math.min(1, 2 * fraction);
  delayWeights(graph, placement, exponent, links.cost()).forEach((weight, c) => {
    if (weight >= LEAST_DELAY_WEIGHT) links.add(outputOf(graph.from[c]), inputOf(graph.to[c]), weight);
  });
}

/** Tries to move each block once, and returns the share of the moves that were accepted. */
function sweep(board: Board, cost: WireCost, temperature: number, range: number, random: Random): number {
  const blocks = board.placement.x.length;
  let accepted = 0;
  for (let block = 0; block < blocks; block++) {
    const site = board.siteNear(block, range, random);
    const other = board.occupant[site];
    if (other === block) continue;
    const from = cost.tileOf(block);
    const to = (site / PADS_PER_TILE) | 0;
    const change = cost.shift(block, from, to) + (other === NONE ? 0 : cost.shift(other, to, from));
    if (change < HOPELESS * temperature && accepts(change, temperature, random)) {
      board.swap(block, site);
      accepted++;
    } else {
      cost.put(block, from);
      if (other !== NONE) cost.put(other, to);
    }
  }
  return accepted / blocks;
}

/** Simulated annealing on the wire that the nets will need, priced by how crowded its channels will be. */
export function placeForRouting(circuit: Circuit, architecture: Architecture, options: PlaceOptions): Placement {
  const fault = misfit(circuit, architecture);
  if (fault) throw new InputError(fault);
  const random = new Random(options.seed);
  const placement = randomPlacement(circuit, architecture, random);
  const board = new Board(placement);
  const cost = new WireCost(circuit, placement, options.bearableLoad);
  const graph = options.delays && new TimingGraph(circuit, options.delays);
  const side = Math.max(architecture.nx, architecture.ny);
  const steps = Math.ceil(options.sweeps / SWEEPS_PER_TEMPERATURE);
  cost.links.renew(0, random);
  const first = Math.max(
    1,
    (TEMPERATURE.first * cost.links.cost()) / Math.max(1, circuit.nets.filter(isRouted).length),
  );
  for (let step = 1, range = side; step <= steps; step++) {
    const fraction = step / steps;
    const temperature = first * (TEMPERATURE.last / first) ** fraction;
    cost.links.renew(clamp((fraction - TREES.from) / (TREES.until - TREES.from), 0, 1), random);
    if (fraction > CROWDING_FROM) cost.chargeForCrowding();
    if (graph) linkCriticalConnections(cost.links, graph, { placement, fraction });
    cost.index();
    let accepted = 0;
    for (let i = 0; i < SWEEPS_PER_TEMPERATURE; i++)
      accepted += sweep(board, cost, temperature, Math.round(range), random);
    range = clamp(range * (1 - ACCEPTANCE + accepted / SWEEPS_PER_TEMPERATURE), 1, side);
    options.onTemperature?.({ placement, fraction });
  }
  return placement;
}
