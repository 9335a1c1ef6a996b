import type { Market } from '../../common/maths/market.ts';
import { NONE } from '../circuit.ts';
import { SIDES, type Fabric } from '../fabric.ts';
import type { Placement } from '../placement.ts';
import { Buckets } from './buckets.ts';
import type { Tree } from './tree.ts';

/**
 * What is charged for each wire still to go, in judging that a way cannot win and in choosing which to follow first.
 * Above the least price of 1, the search is quick but not exact.
 */
const TO_GO = { pruning: 1.2, ordering: 1.5 };
/** A search starts from no part of the tree that is more than so many wires worse placed than the best. */
const REACH = 4;

/**
 * A* search for the cheapest way from a net's tree, or its driver, to an input pin of a block. It steps from switch to
 * switch, since there are half as many of those as of wires and each has fewer neighbours.
 */
export class Maze {
  /** A wire's number is track << shift | segment, and a switch's is track << shift | switch block. */
  readonly shift: number;
  /** Switches looked at so far: a measure of effort that does not depend on the machine. */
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
  private readonly queue = new Buckets();
  private readonly cost: Float32Array;
  /** The segment that led to a switch, or ~e if the switch is on the tree's entry e. */
  private readonly via: Int32Array;
  /** `stamp` if the switch was reached in this search, and one more once it is expanded. */
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly candidates: number[] = [];
  private readonly pinSegment = new Int32Array(SIDES).fill(NONE);
  /** By segment: Infinity for all but those beside the sink. */
  private readonly pinPrice: Float32Array;
  /** Added to a spot, it gives the ruler's index for the distance to the goal. */
  private goal = 0;
  /** What the estimate charges for each wire, and for the last wire and the pin. */
  private rate = TO_GO.pruning;
  private ending = Infinity;
  /** The best way found so far: its price, its last wire, and the switch before that or the ~entry that it is. */
  private best = Infinity;
  private lastWire = NONE;
  private lastFrom = NONE;

  constructor(fabric: Fabric, placement: Placement, tracks: number, wires: Market, pins: Market) {
    this.fabric = fabric;
    this.placement = placement;
    this.tracks = tracks;
    this.wires = wires;
    this.pins = pins;
    this.shift = trackShift(fabric);
    this.cost = new Float32Array(tracks << this.shift);
    this.via = new Int32Array(this.cost.length);
    this.mark = new Int32Array(this.cost.length);
    this.pinPrice = new Float32Array(fabric.size).fill(Infinity);
  }

  /** Aims at the block's middle or, if just one of its pins is cheap, at that pin. Returns the least price of a pin. */
  private aim(sink: number): number {
    const { fabric, placement, pinSegment, pinPrice } = this;
    for (let side = 0; side < SIDES; side++) if (pinSegment[side] !== NONE) pinPrice[pinSegment[side]] = Infinity;
    let cheapest = NONE;
    let least = Infinity;
    let second = Infinity;
    for (let side = 0; side < SIDES; side++) {
      const segment = (pinSegment[side] = fabric.beside(placement, sink, side));
      if (segment === NONE) continue;
      const price = (pinPrice[segment] = this.pins.price[sink * SIDES + side]);
      if (price < least) {
        second = least;
        least = price;
        cheapest = segment;
      } else if (price < second) second = price;
    }
    const middle = fabric.ruler.tile(placement.x[sink], placement.y[sink], placement.layer[sink]);
    this.goal = fabric.ruler.centre - (second < least + 1 ? middle : fabric.spot[cheapest]);
    return least;
  }

  /** Queues a switch, unless a way to it as cheap is known or it cannot beat the best. */
  private reach(plane: number, block: number, cost: number, via: number): void {
    const { fabric, mark, stamp } = this;
    const node = plane | block;
    if (mark[node] > stamp || (mark[node] === stamp && cost >= this.cost[node])) return;
    const toGo = (fabric.ruler.halves[this.goal + fabric.switchSpot[block]] - 1) >> 1;
    const least = cost + this.rate * toGo;
    if (least + this.ending >= this.best) return;
    mark[node] = stamp;
    this.cost[node] = cost;
    this.via[node] = via;
    this.queue.push(node, least + (TO_GO.ordering - TO_GO.pruning) * toGo);
  }

  /** Takes note of a way that ends with this wire, if the wire is beside the sink. */
  private arrive(plane: number, segment: number, cost: number, from: number): void {
    if (cost + this.pinPrice[segment] >= this.best) return;
    this.best = cost + this.pinPrice[segment];
    this.lastWire = plane | segment;
    this.lastFrom = from;
  }

  private startFrom(plane: number, segment: number, cost: number, via: number): void {
    const { ends } = this.fabric;
    this.arrive(plane, segment, cost, via);
    this.reach(plane, ends[2 * segment], cost, via);
    this.reach(plane, ends[2 * segment + 1], cost, via);
  }

  private seed({ wire, spot, depth, size }: Tree, source: number, urgency: number): void {
    const { fabric, goal, rate, candidates, shift } = this;
    const { halves } = fabric.ruler;
    const mask = (1 << shift) - 1;
    const fromSource = rate * (halves[goal + fabric.spot[source]] >> 1);
    let limit = Math.min(this.best, fromSource + 1 + REACH);
    let count = 0;
    for (let entry = 0; entry < size; entry++) {
      const toGo = rate * (halves[goal + spot[entry]] >> 1);
      if (toGo >= limit || wire[entry] === NONE) continue;
      limit = Math.min(limit, toGo + urgency * depth[entry] + REACH);
      candidates[count++] = entry;
    }
    for (let i = 0; i < count; i++) {
      const entry = candidates[i];
      const cost = urgency * depth[entry];
      if (cost + rate * (halves[goal + spot[entry]] >> 1) < limit)
        this.startFrom(wire[entry] & ~mask, wire[entry] & mask, cost, ~entry);
    }
    for (let track = 0; track < this.tracks && fromSource < this.best; track++) {
      const cost = this.wires.price[(track << shift) | source] + urgency;
      if (cost + fromSource < this.best) this.startFrom(track << shift, source, cost, source);
    }
    this.work += 8 + (size >> 4);
  }

  private trace(source: number): void {
    const { fabric, path, lastWire, lastFrom } = this;
    const mask = (1 << this.shift) - 1;
    const plane = lastWire & ~mask;
    let length = 0;
    let via = lastFrom < 0 ? lastFrom : lastWire & mask;
    for (let block = lastFrom; via >= 0; block = via < 0 ? NONE : fabric.otherEnd(via, block)) {
      path[length++] = plane | via;
      if (via === source) break;
      via = this.via[plane | block];
    }
    this.pathLength = length;
    this.branch = via < 0 ? ~via : NONE;
    this.side = 0;
    while (this.pinSegment[this.side] !== (lastWire & mask)) this.side++;
  }

  /**
   * Returns the path's price, or Infinity if it finds none under `bound`. `urgency` is charged for every wire between
   * the driver and the sink, new or not.
   */
  search(tree: Tree, driver: number, sink: number, urgency: number, bound: number): number {
    const { queue, cost, mark, fabric } = this;
    const { firstExit, exitSegment, exitSwitch } = fabric;
    const { price } = this.wires;
    const stamp = (this.stamp += 2);
    const mask = (1 << this.shift) - 1;
    const source = fabric.drivenBy(this.placement, driver);
    this.rate = TO_GO.pruning + urgency;
    this.ending = 1 + urgency + this.aim(sink);
    this.best = bound;
    this.lastWire = NONE;
    queue.clear();
    this.seed(tree, source, urgency);
    for (let node; (node = queue.pop(this.lastWire === NONE ? Infinity : this.best - this.ending)) !== NONE;) {
      if (mark[node] !== stamp) continue;
      mark[node] = stamp + 1;
      this.work++;
      const block = node & mask;
      const plane = node - block;
      const soFar = cost[node] + urgency;
      for (let exit = firstExit[block], end = firstExit[block + 1]; exit < end; exit++) {
        const segment = exitSegment[exit];
        const total = soFar + price[plane | segment];
        this.arrive(plane, segment, total, block);
        this.reach(plane, exitSwitch[exit], total, segment);
      }
    }
    if (this.lastWire === NONE) return Infinity;
    this.trace(source);
    return this.best;
  }
}

export function trackShift(fabric: Fabric): number {
  return 32 - Math.clz32(fabric.size - 1);
}
