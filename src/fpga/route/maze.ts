import { MinHeap } from '../../common/heap.ts';
import { NONE } from '../circuit.ts';
import { SIDES, type Fabric } from '../fabric.ts';
import type { Placement } from '../placement.ts';
import type { Market } from '../../common/maths/market.ts';
import type { Tree } from './tree.ts';

/** `cameFrom` of a wire that is already in the tree, as entry e, is IN_TREE - e. */
const IN_TREE = -2;
/** What the estimate charges for each wire still to go. Above the least price of 1, the search is quick but not exact. */
const GREED = 1.2;

/** A* search for the cheapest way from a net's tree, or its driver, to an input pin of a block. */
export class Maze {
  /** Wire number = track << shift | segment. */
  readonly shift: number;
  /** Wires looked at so far: a measure of effort that does not depend on the machine. */
  work = 0;
  /** The last path found: its new wires from the sink backwards, the entry that they hang on, and the pin's side. */
  readonly path: number[] = [];
  pathLength = 0;
  branch = NONE;
  side = NONE;

  private readonly fabric: Fabric;
  private readonly placement: Placement;
  private readonly tracks: number;
  private readonly wires: Market;
  private readonly pins: Market;
  private readonly heap = new MinHeap();
  private readonly cost: Float32Array;
  private readonly cameFrom: Int32Array;
  /** `stamp` if the wire was reached in this search, and one more once it is expanded. */
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly pinSegment = new Int32Array(SIDES);
  private readonly pinPrice = new Float64Array(SIDES);
  private goalX = 0;
  private goalY = 0;
  private goalZ = 0;
  private leastPinPrice = 0;

  constructor(fabric: Fabric, placement: Placement, tracks: number, wires: Market, pins: Market) {
    this.fabric = fabric;
    this.placement = placement;
    this.tracks = tracks;
    this.wires = wires;
    this.pins = pins;
    this.shift = trackShift(fabric);
    this.cost = new Float32Array(tracks << this.shift);
    this.cameFrom = new Int32Array(this.cost.length);
    this.mark = new Int32Array(this.cost.length);
  }

  /** Aims at the block's middle or, if just one of its pins is cheap, at that pin. */
  private aim(sink: number): void {
    const { fabric, placement, pinSegment, pinPrice } = this;
    let cheapest = 0;
    for (let side = 0; side < SIDES; side++) {
      pinSegment[side] = fabric.beside(placement, sink, side);
      pinPrice[side] = pinSegment[side] === NONE ? Infinity : this.pins.price[sink * SIDES + side];
      if (pinPrice[side] < pinPrice[cheapest]) cheapest = side;
    }
    let rivals = 0;
    for (let side = 0; side < SIDES; side++) if (pinPrice[side] < pinPrice[cheapest] + 1) rivals++;
    this.leastPinPrice = pinPrice[cheapest];
    this.goalX = rivals > 1 ? 2 * placement.x[sink] : fabric.x2[pinSegment[cheapest]];
    this.goalY = rivals > 1 ? 2 * placement.y[sink] : fabric.y2[pinSegment[cheapest]];
    this.goalZ = 2 * placement.layer[sink];
  }

  private wiresToGoal(segment: number): number {
    const { x2, y2, z2 } = this.fabric;
    return (
      (Math.abs(x2[segment] - this.goalX) + Math.abs(y2[segment] - this.goalY) + Math.abs(z2[segment] - this.goalZ)) >>
      1
    );
  }

  private seed(tree: Tree, driver: number, urgency: number, limit: number): void {
    const { heap, cost, cameFrom, mark, stamp } = this;
    const mask = (1 << this.shift) - 1;
    const rate = GREED + urgency;
    heap.clear();
    for (let entry = 0; entry < tree.wire.length; entry++) {
      const wire = tree.wire[entry];
      if (wire === NONE) continue;
      const toGo = rate * this.wiresToGoal(wire & mask);
      // The search can never come this far from the goal, so it need not know that the wire is ours.
      if (toGo >= limit) continue;
      mark[wire] = stamp;
      cameFrom[wire] = IN_TREE - entry;
      cost[wire] = urgency * tree.depth[entry];
      const estimate = cost[wire] + toGo;
      if (estimate < limit) heap.push(wire, estimate);
    }
    const source = this.fabric.drivenBy(this.placement, driver);
    const fromSource = rate * this.wiresToGoal(source);
    for (let track = 0; track < this.tracks && fromSource < limit; track++) {
      const wire = (track << this.shift) | source;
      if (mark[wire] === stamp) continue;
      mark[wire] = stamp;
      cameFrom[wire] = NONE;
      cost[wire] = this.wires.price[wire] + urgency;
      if (cost[wire] + fromSource < limit) heap.push(wire, cost[wire] + fromSource);
    }
    this.work += 8 + (tree.wire.length >> 3);
  }

  private trace(last: number): void {
    let wire = last;
    this.pathLength = 0;
    for (; wire !== NONE && this.cameFrom[wire] > IN_TREE; wire = this.cameFrom[wire])
      this.path[this.pathLength++] = wire;
    this.branch = wire === NONE ? NONE : IN_TREE - this.cameFrom[wire];
  }

  /**
   * Returns the path's price, or Infinity if it finds none under `bound`. `urgency` is charged for every wire between
   * the driver and the sink, new or not.
   */
  search(tree: Tree, driver: number, sink: number, urgency: number, bound: number): number {
    const { heap, cost, cameFrom, mark, pinSegment, pinPrice } = this;
    const { firstNeighbour, neighbours } = this.fabric;
    const { price } = this.wires;
    const stamp = (this.stamp += 2);
    const mask = (1 << this.shift) - 1;
    const rate = GREED + urgency;
    this.aim(sink);
    let best = bound;
    let last = NONE;
    let limit = best - this.leastPinPrice;
    this.seed(tree, driver, urgency, limit);
    while (heap.size > 0 && heap.leastPriority < limit) {
      const wire = heap.pop();
      if (mark[wire] !== stamp) continue;
      mark[wire] = stamp + 1;
      this.work++;
      const segment = wire & mask;
      for (let side = 0; side < SIDES; side++) {
        if (segment !== pinSegment[side] || cost[wire] + pinPrice[side] >= best) continue;
        best = cost[wire] + pinPrice[side];
        limit = best - this.leastPinPrice;
        last = wire;
        this.side = side;
      }
      const soFar = cost[wire] + urgency;
      for (let i = firstNeighbour[segment], end = firstNeighbour[segment + 1]; i < end; i++) {
        const next = wire - segment + neighbours[i];
        const total = soFar + price[next];
        if (mark[next] > stamp || (mark[next] === stamp && (total >= cost[next] || cameFrom[next] <= IN_TREE)))
          continue;
        const estimate = total + rate * this.wiresToGoal(neighbours[i]);
        if (estimate >= limit) continue;
        mark[next] = stamp;
        cost[next] = total;
        cameFrom[next] = wire;
        heap.push(next, estimate);
      }
    }
    if (last === NONE) return Infinity;
    this.trace(last);
    return best;
  }
}

export function trackShift(fabric: Fabric): number {
  return 32 - Math.clz32(fabric.size - 1);
}
