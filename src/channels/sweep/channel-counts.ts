import { bisect } from '../../common/maths/bisect.ts';
import { IntList } from '../structures/int-list.ts';
import type { Segment, Outline } from '../outline/outline.ts';
import { RankTree } from '../structures/rank-tree.ts';
import { orderBy } from '../structures/ranks.ts';

/** Enough to tell the number of channels for any k without making one. */
export interface ChannelCounts {
  /** The channels at k = 0. */
  strips: number;
  /** Two numbers for each free run of the sweep line that a corner looks along: its strips, and its corners (1 or 2). */
  runs: Int32Array;
}

/** A Fenwick tree. */
class Counter {
  private readonly sums: Int32Array;

  constructor(size: number) {
    this.sums = new Int32Array(size + 1);
  }

  add(key: number, by: number): void {
    for (let i = key + 1; i < this.sums.length; i += i & -i) this.sums[i] += by;
  }

  countBelow(key: number): number {
    let count = 0;
    for (let i = key; i > 0; i -= i & -i) count += this.sums[i];
    return count;
  }
}

/** The horizontal edges of the routing region that cross the sweep line. */
class Edges {
  /** 1 for an edge with free space above it, 0 for one with free space below. */
  private readonly tree: RankTree;

  constructor(height: number) {
    this.tree = new RankTree(height);
  }

  pass({ low, high }: Segment, opening: boolean): void {
    this.toggle(low, opening);
    this.toggle(high, !opening);
  }

  /** Adds the lower end of the free run that a segment's end looks along, for each end that does. */
  addRunsSeen({ low, high }: Segment, runs: number[]): void {
    if (this.tree.get(low) === 0) runs.push(this.tree.predecessor(low));
    if (this.tree.get(high) === 1) runs.push(high);
  }

  above(y: number): number {
    return this.tree.successor(y);
  }

  private toggle(y: number, freeAbove: boolean): void {
    if (this.tree.insert(y)) this.tree.set(y, Number(freeAbove));
    else this.tree.delete(y);
  }
}

/** A sweep like the second that only counts, in O(n log n) however many channels there would be. */
export function countStrips(outline: Outline, extensions: Int32Array, height: number): ChannelCounts {
  const [edges, crossing] = [new Edges(height), new Counter(height)];
  const ending = orderBy(extensions, 3, 2);
  const runs = new IntList();
  let [strips, begun, ended] = [0, 0, 0];
  const stripsIn = (low: number, high: number): number => 1 + crossing.countBelow(high) - crossing.countBelow(low + 1);
  for (const { x, closing, opening } of outline) {
    for (; ended < ending.length && extensions[3 * ending[ended] + 2] === x; ended++) {
      crossing.add(extensions[3 * ending[ended] + 1], -1);
    }
    for (const segment of closing) edges.pass(segment, false);
    const seen: number[] = [];
    for (const segment of closing) edges.addRunsSeen(segment, seen);
    for (const segment of opening) edges.addRunsSeen(segment, seen);
    if (closing.length > 0 && opening.length > 0) seen.sort((a, b) => a - b);
    for (let i = 0; i < seen.length;) {
      const corners = seen[i + 1] === seen[i] ? 2 : 1;
      runs.push(stripsIn(seen[i], edges.above(seen[i]))).push(corners);
      i += corners;
    }
    for (; begun < extensions.length && extensions[begun] === x; begun += 3) crossing.add(extensions[begun + 1], 1);
    for (const segment of opening) {
      edges.pass(segment, true);
      strips += stripsIn(segment.low, segment.high);
    }
  }
  return { strips, runs: runs.values() };
}

/** Each corner splits up to k strips of its run; two that face each other share them. */
export function countChannels({ strips, runs }: ChannelCounts, k: number): number {
  let count = strips;
  for (let i = 0; i < runs.length; i += 2) count += Math.min(runs[i], k * runs[i + 1]);
  return count;
}

/** The least k that gives the same channels as an unlimited one. */
export function saturatingK({ runs }: ChannelCounts): number {
  let k = 0;
  for (let i = 0; i < runs.length; i += 2) k = Math.max(k, Math.ceil(runs[i] / runs[i + 1]));
  return k;
}

/** The greatest k that gives no more than so many channels; -1 if none does. */
export function greatestK(counts: ChannelCounts, channels: number): number {
  return bisect(0, saturatingK(counts) + 1, (k) => countChannels(counts, k) > channels) - 1;
}
