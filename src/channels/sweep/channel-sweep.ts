import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { countChannels, greatestK } from './channel-counts.ts';
import { MAX_CHANNELS } from '../limits.ts';
import type { Segment } from '../outline/outline.ts';
import { NONE, RankTree } from '../structures/rank-tree.ts';
import type { Region } from './region.ts';

/** Channels in a region's ranks, in no order. */
export interface Tiling {
  /** x0, y0, x1, y1 of each channel. */
  boxes: Int32Array;
  /** Two channels for each adjacency. */
  pairs: Int32Array;
}

/**
 * The paper's second sweep, CD. The tree holds the horizontal edges and extensions that cross the line. A key with a
 * channel above it is the paper's red point; a vertical extension passes a key if there is a channel on its far side.
 */
class ChannelSweep {
  private readonly boxes: Int32Array;
  private readonly pairs: Int32Array;
  private channels = 0;
  private pairEnds = 0;
  /** For each key, the unfinished channel above it, or NONE. */
  private readonly tree: RankTree;

  constructor(height: number, channels: number) {
    this.tree = new RankTree(height);
    this.boxes = new Int32Array(4 * channels);
    // The graph is planar, so it has fewer than three edges a channel.
    this.pairs = new Int32Array(6 * channels);
  }

  /** Ends the channels to the segment's left. */
  close(x: number, { low, high }: Segment): void {
    const { tree } = this;
    for (let y = low; y !== high; y = tree.successor(y)) this.finish(y, x);
    tree.clear(low, high);
  }

  /** Extends the segment down and up, each way as far as the k-th horizontal extension. */
  extend(x: number, { low, high }: Segment, k: number): void {
    const { tree } = this;
    if (tree.has(low)) {
      for (let y = tree.predecessor(low), i = 0; i < k && this.cut(y, x); i++) y = tree.predecessor(y);
    }
    for (let y = high, i = 0; i < k && this.cut(y, x); i++) y = tree.successor(y);
  }

  insert(y: number): void {
    this.tree.insert(y);
  }

  /** Begins the channels to the segment's right, one above each key on it. */
  open(x: number, { low, high }: Segment): void {
    this.insert(low);
    this.insert(high);
    for (let y = low; y !== high; y = this.tree.successor(y)) this.begin(y, x);
  }

  tiling(): Tiling {
    if (4 * this.channels !== this.boxes.length) throw new Error('the sweep and the count disagree');
    return { boxes: this.boxes, pairs: this.pairs.subarray(0, this.pairEnds) };
  }

  /** Splits the channel above a key at x, unless a facing extension just did. False if there is no channel. */
  private cut(y: number, x: number): boolean {
    const channel = this.tree.get(y);
    if (channel === NONE) return false;
    if (this.boxes[4 * channel] === x) return true;
    this.finish(y, x);
    this.connect(channel, this.begin(y, x));
    return true;
  }

  private begin(y: number, x: number): number {
    this.boxes[4 * this.channels] = x;
    this.boxes[4 * this.channels + 1] = y;
    this.tree.set(y, this.channels);
    return this.channels++;
  }

  /** Of two channels that lie one on the other, the first to end records the adjacency. */
  private finish(y: number, x: number): void {
    const channel = this.tree.get(y);
    const top = this.tree.successor(y);
    this.boxes[4 * channel + 2] = x;
    this.boxes[4 * channel + 3] = top;
    this.tree.set(y, NONE);
    const [lower, upper] = [this.tree.getBelow(y), this.tree.get(top)];
    if (lower !== NONE && this.boxes[4 * lower] < x) this.connect(channel, lower);
    if (upper !== NONE && this.boxes[4 * upper] < x) this.connect(channel, upper);
  }

  private connect(a: number, b: number): void {
    this.pairs[this.pairEnds++] = a;
    this.pairs[this.pairEnds++] = b;
  }
}

export function describeK(k: number): string {
  return k === Infinity ? 'unlimited k' : `k = ${k}`;
}

function checkedCount({ counts }: Region, k: number): number {
  if (!(k === Infinity || (Number.isInteger(k) && k >= 0)))
    throw new InputError('k must be a whole number of 0 or more');
  const count = countChannels(counts, k);
  if (count <= MAX_CHANNELS) return count;
  const most = greatestK(counts, MAX_CHANNELS);
  const advice = most < 0 ? '' : `, which allows k up to ${most}`;
  throw new InputError(
    `${describeK(k)} would give ${formatNumber(count)} channels; the limit is ${formatNumber(MAX_CHANNELS)}${advice}`,
  );
}

export function sweepChannels(region: Region, k: number): Tiling {
  const { outline, extensions } = region;
  const sweep = new ChannelSweep(region.ys.length, checkedCount(region, k));
  let begun = 0;
  for (const { x, closing, opening } of outline) {
    // Between closing and opening, the tree holds just what is free on both sides of the line.
    for (const segment of closing) sweep.close(x, segment);
    for (const segment of closing) sweep.extend(x, segment, k);
    for (const segment of opening) sweep.extend(x, segment, k);
    for (; begun < extensions.length && extensions[begun] === x; begun += 3) sweep.insert(extensions[begun + 1]);
    for (const segment of opening) sweep.open(x, segment);
  }
  return sweep.tiling();
}
