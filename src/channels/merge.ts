import { adjacencyOf } from './adjacency.ts';
import type { Tiling } from './channel-sweep.ts';
import { aspectRatio } from './figures.ts';
import { checkCount } from './layout.ts';
import { MAX_MERGED_CHANNELS } from './limits.ts';
import type { Region } from './region.ts';

/** An index into a box: 0 left, 1 bottom, 2 right, 3 top. `side ^ 2` is the opposite one. */
type Side = number;
type Box = Int32Array;

/** New boxes for some channels; a channel with none is gone. */
interface Move {
  channels: number[];
  boxes: (Box | undefined)[];
}

/** The two sides at the ends of a side, the lesser first. */
const endsOf = (side: Side): [Side, Side] => (side & 1 ? [0, 2] : [1, 3]);

function withSide(box: Box, side: Side, rank: number): Box {
  const changed = box.slice();
  changed[side] = rank;
  return changed;
}

/** Channels that can be reshaped, found by their corners. */
class Tiles {
  private readonly boxes: Int32Array;
  private readonly gone: Uint8Array;
  private readonly byCorner = new Map<number, number>();

  constructor(
    private readonly region: Region,
    boxes: Int32Array,
  ) {
    this.boxes = boxes.slice();
    this.gone = new Uint8Array(boxes.length / 4);
    this.gone.forEach((_, channel) => this.cornersOf(channel).forEach((key) => this.byCorner.set(key, channel)));
  }

  box(channel: number): Box {
    return this.boxes.subarray(4 * channel, 4 * channel + 4);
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
    return Math.max(xs[box[2]] - xs[box[0]], ys[box[3]] - ys[box[1]]) ** 2;
  }

  /** The channel across a side of a box whose own side `end` lies at `rank`. */
  across(box: Box, side: Side, end: Side, rank: number): number | undefined {
    const key =
      side & 1 ? this.cornerKey(end, rank, side ^ 2, box[side]) : this.cornerKey(side ^ 2, box[side], end, rank);
    return this.byCorner.get(key);
  }

  apply({ channels, boxes }: Move): void {
    for (const channel of channels) this.cornersOf(channel).forEach((key) => this.byCorner.delete(key));
    channels.forEach((channel, i) => {
      const box = boxes[i];
      if (!box) return void (this.gone[channel] = 1);
      this.boxes.set(box, 4 * channel);
      this.cornersOf(channel).forEach((key) => this.byCorner.set(key, channel));
    });
  }

  private cornerKey(upright: Side, x: number, level: Side, y: number): number {
    return (x * this.region.ys.length + y) * 4 + upright + (level >> 1);
  }

  private cornersOf(channel: number): number[] {
    const box = this.box(channel);
    return [0, 1, 2, 3].map((corner) => {
      const [upright, level] = [corner & 2, 1 + 2 * (corner & 1)];
      return this.cornerKey(upright, box[upright], level, box[level]);
    });
  }
}

/** The neighbours that line a side exactly, if there are at most so many, grow over the channel and share it out. */
function dissolve(tiles: Tiles, channel: number, side: Side, mostHeirs: number): Move | undefined {
  const box = tiles.box(channel);
  const [from, to] = endsOf(side);
  const heirs: number[] = [];
  for (let rank = box[from]; rank !== box[to];) {
    const heir = tiles.across(box, side, from, rank);
    if (heir === undefined || heirs.push(heir) > mostHeirs) return undefined;
    rank = tiles.box(heir)[to];
    if (rank > box[to]) return undefined;
  }
  const grown = heirs.map((heir) => withSide(tiles.box(heir), side ^ 2, box[side ^ 2]));
  return { channels: [channel, ...heirs], boxes: [undefined, ...grown] };
}

/** Two channels that form an L are cut the other way: the shorter grows through the longer. */
function flip(tiles: Tiles, channel: number, side: Side, end: Side): Move | undefined {
  const other = tiles.across(tiles.box(channel), side, end, tiles.box(channel)[end]);
  if (other === undefined) return undefined;
  const longerBy = (tiles.box(channel)[end ^ 2] - tiles.box(other)[end ^ 2]) * (end < 2 ? 1 : -1);
  if (longerBy === 0) return undefined;
  const [channels, far] = longerBy > 0 ? [[channel, other], side ^ 2] : [[other, channel], side];
  const [long, short] = channels.map((each) => tiles.box(each));
  return { channels, boxes: [withSide(long, end, short[end ^ 2]), withSide(short, far, long[far])] };
}

/** The share by which a move lowers the aspect ratio, weighted by area, of the channels it touches; 0 if their worst would rise. */
function gainOf(tiles: Tiles, { channels, boxes }: Move): number {
  const [before, after] = [channels.map((channel) => tiles.box(channel)), boxes.filter((box) => box !== undefined)];
  const worst = (all: Box[]): number => all.reduce((most, box) => Math.max(most, tiles.aspect(box)), 0);
  const weight = (all: Box[]): number => all.reduce((sum, box) => sum + tiles.weight(box), 0);
  const gain = 1 - weight(after) / weight(before);
  return gain > 0 && worst(after) <= worst(before) ? gain : 0;
}

type MovesOf = (tiles: Tiles, channel: number, side: Side) => (Move | undefined)[];

const pairwise: MovesOf = (tiles, channel, side) => [dissolve(tiles, channel, side, 1)];

const recutting: MovesOf = (tiles, channel, side) => [
  dissolve(tiles, channel, side, Infinity),
  ...endsOf(side).map((end) => flip(tiles, channel, side, end)),
];

function bestMove(tiles: Tiles, channel: number, movesOf: MovesOf): Move | undefined {
  let best: Move | undefined;
  // A gain within rounding error could be undone and made again for ever.
  let most = 1e-9;
  for (let side = 0; side < 4; side++) {
    for (const move of movesOf(tiles, channel, side)) {
      const gain = move ? gainOf(tiles, move) : 0;
      if (gain > most) [best, most] = [move, gain];
    }
  }
  return best;
}

/** Takes the channels worst first, and then again those that changed. Each move lowers the total weight, so this ends. */
function improve(region: Region, tiling: Tiling, movesOf: MovesOf): Tiling {
  const count = tiling.boxes.length / 4;
  checkCount(count, MAX_MERGED_CHANNELS, 'channels to merge');
  const tiles = new Tiles(region, tiling.boxes);
  const ratios = new Float64Array(count);
  for (let waiting = Array.from(ratios.keys()); waiting.length > 0;) {
    for (const channel of waiting) ratios[channel] = tiles.aspect(tiles.box(channel));
    const changed = new Set<number>();
    for (const channel of waiting.sort((a, b) => ratios[b] - ratios[a])) {
      const move = tiles.has(channel) ? bestMove(tiles, channel, movesOf) : undefined;
      if (!move) continue;
      tiles.apply(move);
      for (const touched of move.channels) changed.add(touched);
    }
    waiting = [...changed];
  }
  const boxes = tiles.remaining();
  return { boxes, pairs: adjacencyOf(boxes) };
}

/** The pass that the paper suggests: two channels with a whole side in common become one, if that is squarer. */
export function mergePairs(region: Region, tiling: Tiling): Tiling {
  return improve(region, tiling, pairwise);
}

/** Also shares a sliver out among several neighbours and recuts L shapes, so it can leave the paper's lines. */
export function mergeAndRecut(region: Region, tiling: Tiling): Tiling {
  return improve(region, tiling, recutting);
}
