import { clamp } from '../../common/maths/clamp.ts';
import type { Random } from '../../common/random.ts';
import { NONE } from '../../fpga/circuit.ts';
import { inputOf, outputOf } from '../../fpga/place/links.ts';
import { WireCost } from '../../fpga/place/wire-cost.ts';
import { criticality, TimingGraph } from '../../fpga/timing.ts';
import type { PlacedCircuit } from '../grid.ts';
import type { RouterAims } from './aims.ts';
import { grown, spareOf } from './budgets.ts';
import type { Swaps } from './swaps.ts';

/** Of the cost of wire, the share that is the trees' and not the half-perimeters'. It changes slower than the price of heat. */
const TREE_SHARE = { least: 0.03, first: 0.2, most: 0.9, gain: 0.3 };
/** Urgency is a power of criticality. It goes only part of the way there in each step, or it would oscillate. */
const URGENCY = { exponent: 8, smoothing: 0.1, least: 0.03 };

/**
 * What a router will make of a placement under annealing, by the FPGA placer's own model. Half-perimeters let a large
 * net's inner pins wander for nothing, so wire is measured by the nets' trees. It costs more where the channels are
 * crowded, since there the router makes its detours. And a limit on delay lets every path become critical, when the
 * router has room to straighten only a few; so nearly critical connections pull their blocks together.
 */
export class Wiring {
  private readonly wire: WireCost;
  private readonly graph: TimingGraph;
  private readonly urgency: Float64Array;
  private readonly limit: number;
  private length = 0;
  private share = TREE_SHARE.first;

  constructor(
    { circuit, placement: start }: PlacedCircuit,
    private readonly swaps: Swaps,
    private readonly aims: RouterAims,
    private readonly random: Random,
  ) {
    this.limit = grown(this.drawTrees(new WireCost(circuit, start)), aims.treeBudget);
    this.wire = new WireCost(circuit, swaps.placement);
    this.graph = new TimingGraph(circuit);
    this.urgency = new Float64Array(this.graph.to.length);
    this.follow();
  }

  get isWithinBudget(): boolean {
    return this.length <= this.limit;
  }

  /** Returns their length. */
  private drawTrees({ links }: WireCost): number {
    links.renew(1, this.random);
    return links.cost();
  }

  /** Brings the trees, the crowding and the timing up to date with a batch of swaps. */
  follow(): void {
    this.length = this.drawTrees(this.wire);
    this.wire.chargeForCrowding();
    this.linkCriticalConnections();
    this.wire.index();
  }

  private linkCriticalConnections(): void {
    const { graph, urgency } = this;
    const timing = graph.analyse(graph.placedDelays(this.swaps.placement));
    // Their pull is the same whatever share the trees have.
    const pull = this.aims.haste / this.share;
    for (let c = 0; c < urgency.length; c++) {
      urgency[c] += URGENCY.smoothing * (criticality(timing, c) ** URGENCY.exponent - urgency[c]);
      if (urgency[c] > URGENCY.least)
        this.wire.links.add(outputOf(graph.from[c]), inputOf(graph.to[c]), pull * urgency[c]);
    }
  }

  /** Shifts the cost of wire to whichever measure has less to spare, trees or half-perimeters, and returns that spare. */
  balance(boxesSpare: number, leeway: number, gain: number): number {
    const spare = spareOf(this.length, this.limit, leeway);
    const shift = Math.exp(TREE_SHARE.gain * gain * (boxesSpare - spare));
    this.share = clamp(this.share * shift, TREE_SHARE.least, TREE_SHARE.most);
    return Math.min(spare, boxesSpare);
  }

  /** What the applied swap costs, if it adds so many `tiles` to the half-perimeters. */
  cost(tiles: number): number {
    const { wire, share } = this;
    const { a, b, leftTile } = this.swaps;
    const tile = wire.tileOf(a);
    const trees = wire.shift(a, leftTile, tile) + (b === NONE ? 0 : wire.shift(b, tile, leftTile));
    return (1 - share) * tiles + share * trees;
  }

  /** Call it once the swap has been undone. */
  undo(): void {
    const { wire } = this;
    const { a, b } = this.swaps;
    wire.put(a, wire.tileOf(a));
    if (b !== NONE) wire.put(b, wire.tileOf(b));
  }
}
