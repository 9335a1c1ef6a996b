import type { Circuit } from '../../fpga/circuit.ts';
import { fanoutCorrection, type Placement } from '../../fpga/placement.ts';
import { incidence, packLists, type Lists } from '../../fpga/place/lists.ts';

/** A swap moves two blocks of five nets each, along three axes. */
const MOST_CHANGES = 30;

/** The nets' bounding boxes, kept current as blocks move, and their cost: half-perimeter times fan-out correction. */
export class Boxes {
  private readonly blocksOf: Lists;
  private readonly netsOf: Lists;
  private readonly weight: Float64Array;
  /** The low and the high end of net n along axis a are at 6n + 2a and the next. */
  private readonly ends: Int32Array;
  private readonly axes: Int32Array[];
  /** Index, low and high of each span before it changed. */
  private readonly journal = new Int32Array(3 * MOST_CHANGES);
  private logged = 0;

  constructor(circuit: Circuit, placement: Placement, weigh = fanoutCorrection) {
    const { blocksOf, netsOf } = incidence(circuit);
    this.blocksOf = packLists(blocksOf);
    this.netsOf = packLists(netsOf);
    this.weight = Float64Array.from(blocksOf, (blocks) => weigh(blocks.length));
    this.ends = new Int32Array(6 * blocksOf.length);
    this.axes = [placement.x, placement.y, placement.layer];
    blocksOf.forEach((blocks, net) => blocks.length > 0 && this.axes.forEach((_, axis) => this.measure(net, axis)));
  }

  private measure(net: number, axis: number): void {
    const { first, items } = this.blocksOf;
    const along = this.axes[axis];
    let low = along[items[first[net]]];
    let high = low;
    for (let i = first[net] + 1, end = first[net + 1]; i < end; i++) {
      // Minimum and maximum without branches, which the processor could not predict.
      const at = along[items[i]];
      low += (at - low) & ((at - low) >> 31);
      high -= (high - at) & ((high - at) >> 31);
    }
    this.ends[6 * net + 2 * axis] = low;
    this.ends[6 * net + 2 * axis + 1] = high;
  }

  cost(): number {
    const { ends, weight } = this;
    let sum = 0;
    for (let at = 0; at < ends.length; at += 2) sum += weight[(at / 6) | 0] * (ends[at + 1] - ends[at]);
    return sum;
  }

  /** Takes note that the block has moved along an axis from `from`, and returns the change in cost. */
  moved(block: number, axis: number, from: number): number {
    const { ends, journal, netsOf } = this;
    const to = this.axes[axis][block];
    if (to === from) return 0;
    let change = 0;
    for (let i = netsOf.first[block], end = netsOf.first[block + 1]; i < end; i++) {
      const net = netsOf.items[i];
      const at = 6 * net + 2 * axis;
      const low = ends[at];
      const high = ends[at + 1];
      if (from > low && from < high && to >= low && to <= high) continue;
      journal[this.logged++] = at;
      journal[this.logged++] = low;
      journal[this.logged++] = high;
      // Only a block that leaves an edge inwards can shrink the box.
      if ((from === low && to > low) || (from === high && to < high)) this.measure(net, axis);
      else ends[at + (to > high ? 1 : 0)] = to > high ? to : Math.min(low, to);
      change += this.weight[net] * (ends[at + 1] - ends[at] - high + low);
    }
    return change;
  }

  keep(): void {
    this.logged = 0;
  }

  /** Forgets the moves since the last `keep`. */
  undo(): void {
    const { ends, journal } = this;
    while (this.logged > 0) {
      const at = journal[(this.logged -= 3)];
      ends[at] = journal[this.logged + 1];
      ends[at + 1] = journal[this.logged + 2];
    }
  }
}
