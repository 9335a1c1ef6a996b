import { clamp } from '../../common/maths/clamp.ts';
import { incidence } from '../../fpga/place/boxes.ts';
import { criticality, TimingGraph } from '../../fpga/timing.ts';
import type { PlacedCircuit } from '../grid.ts';
import type { RouterAims } from './aims.ts';
import { grown, spareOf } from './budgets.ts';
import { SpanningTree } from './spanning-tree.ts';
import type { Swaps } from './swaps.ts';
import { Tethers } from './tethers.ts';

/** Of the cost of wire, the share that is the trees' and not the half-perimeters'. It changes slower than the price of heat. */
const TREE_SHARE = { least: 0.03, first: 0.2, most: 0.9, gain: 0.3 };
/** Urgency is a power of criticality. It goes only part of the way there in each step, or it would oscillate. */
const URGENCY = { exponent: 8, smoothing: 0.1, least: 0.03 };
/** Prim's work grows with the square of the pins, so a tree is shortened one step less often for every so many. */
const PINS_PER_STEP = 32;

/**
 * What a router will make of a placement under annealing. Half-perimeters let a large net's inner pins wander for
 * nothing, so routed wire follows the nets' spanning trees far better. And a limit on delay lets every path become
 * critical, when the router has room to straighten only a few; so nearly critical connections pull their blocks together.
 */
export class Wiring {
  private readonly trees: SpanningTree[];
  private readonly graph: TimingGraph;
  private readonly urgency: Float64Array;
  private readonly tethers: Tethers;
  private readonly limit: number;
  private length = 0;
  private share = TREE_SHARE.first;
  private steps = 0;

  constructor(
    { circuit, placement: start }: PlacedCircuit,
    private readonly swaps: Swaps,
    private readonly aims: RouterAims,
  ) {
    const nets = incidence(circuit).blocksOf;
    const atStart = nets.reduce((sum, blocks) => sum + new SpanningTree(blocks, start).length, 0);
    this.limit = grown(atStart, aims.treeBudget);
    this.trees = nets.map((blocks) => new SpanningTree(blocks, swaps.placement));
    this.graph = new TimingGraph(circuit);
    this.urgency = new Float64Array(this.graph.to.length);
    this.tethers = new Tethers(swaps, 2 * this.urgency.length);
    this.follow();
  }

  get isWithinBudget(): boolean {
    return this.length <= this.limit;
  }

  /** Brings the trees and the timing up to date with a batch of swaps. */
  follow(): void {
    this.steps++;
    this.tethers.clear();
    this.tieTrees();
    this.tieCriticalConnections();
  }

  private tieTrees(): void {
    this.length = 0;
    for (const tree of this.trees) {
      const { blocks, parents } = tree;
      if (this.steps % Math.ceil(blocks.length / PINS_PER_STEP) === 0) tree.shorten();
      for (let i = 1; i < blocks.length; i++) this.tethers.add(blocks[i], parents[i], this.share);
      this.length += tree.length;
    }
  }

  private tieCriticalConnections(): void {
    const { graph, urgency } = this;
    const timing = graph.analyse(graph.placedDelays(this.swaps.placement));
    for (let c = 0; c < urgency.length; c++) {
      urgency[c] += URGENCY.smoothing * (criticality(timing, c) ** URGENCY.exponent - urgency[c]);
      if (urgency[c] > URGENCY.least) this.tethers.add(graph.from[c], graph.to[c], this.aims.haste * urgency[c]);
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
    return (1 - this.share) * tiles + this.tethers.stretch();
  }
}
