import { aspectRatio } from '../graph/figures.ts';
import { NONE } from '../structures/rank-tree.ts';
import type { Region } from '../sweep/region.ts';

/** An index into a box: 0 left, 1 bottom, 2 right, 3 top. `side ^ 2` is the opposite one. */
export type Side = number;
/** In ranks. */
export type Box = readonly number[];

/** New boxes for some channels; a channel with none is gone. */
export interface Move {
  channels: number[];
  boxes: (Box | undefined)[];
}

/**
 * Channels that can be reshaped, found by their corners. Corner `4 * channel + i` is on the right if bit 1 of i is set,
 * and on top if bit 0 is. The corners are chained in a hash table of typed arrays: a Map of millions is too large.
 */
export class Tiles {
  private readonly boxes: Int32Array;
  private readonly gone: Uint8Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly region: Region,
    boxes: Int32Array,
  ) {
    this.boxes = boxes.slice();
    this.gone = new Uint8Array(boxes.length / 4);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(boxes.length + 1))).fill(NONE);
    this.next = new Int32Array(boxes.length);
    for (let corner = 0; corner < boxes.length; corner++) this.link(corner);
  }

  box(channel: number): Box {
    const { boxes } = this;
    return [boxes[4 * channel], boxes[4 * channel + 1], boxes[4 * channel + 2], boxes[4 * channel + 3]];
  }

  has(channel: number): boolean {
    return this.gone[channel] === 0;
  }

  remaining(): Int32Array {
    return this.boxes.filter((_, at) => this.has(at >> 2));
  }

  aspect(box: Box): number {
    const { xs, ys } = this.region;
    return aspectRatio(xs[box[2]] - xs[box[0]], ys[box[3]] - ys[box[1]]);
  }

  /** Area times aspect ratio, which is the square of the longer side. */
  weight(box: Box): number {
    const { xs, ys } = this.region;
    const longer = Math.max(xs[box[2]] - xs[box[0]], ys[box[3]] - ys[box[1]]);
    return longer * longer;
  }

  /** The channel across a side of a box whose own side `end` lies at `rank`. */
  across(box: Box, side: Side, end: Side, rank: number): number | undefined {
    if (side & 1) return this.find(rank, box[side], end + ((side ^ 2) >> 1));
    return this.find(box[side], rank, (side ^ 2) + (end >> 1));
  }

  apply({ channels, boxes }: Move): void {
    channels.forEach((channel, i) => {
      for (let corner = 4 * channel; corner < 4 * channel + 4; corner++) this.unlink(corner);
      const box = boxes[i];
      if (!box) return void (this.gone[channel] = 1);
      this.boxes.set(box, 4 * channel);
      for (let corner = 4 * channel; corner < 4 * channel + 4; corner++) this.link(corner);
    });
  }

  private x(corner: number): number {
    return this.boxes[corner & ~1];
  }

  private y(corner: number): number {
    return this.boxes[(corner & ~3) + 1 + 2 * (corner & 1)];
  }

  /** Each kind of corner has buckets of its own, and those of one point lie side by side. */
  private bucket(x: number, y: number, which: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b);
    return (((mixed ^ (mixed >>> 15)) << 2) | which) & (this.heads.length - 1);
  }

  private find(x: number, y: number, which: number): number | undefined {
    for (let corner = this.heads[this.bucket(x, y, which)]; corner !== NONE; corner = this.next[corner]) {
      if (this.x(corner) === x && this.y(corner) === y) return corner >> 2;
    }
    return undefined;
  }

  private link(corner: number): void {
    const bucket = this.bucket(this.x(corner), this.y(corner), corner & 3);
    this.next[corner] = this.heads[bucket];
    this.heads[bucket] = corner;
  }

  private unlink(corner: number): void {
    let [links, at] = [this.heads, this.bucket(this.x(corner), this.y(corner), corner & 3)];
    while (links[at] !== corner) [links, at] = [this.next, links[at]];
    links[at] = this.next[corner];
  }
}
