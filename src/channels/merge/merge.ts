import { adjacencyOf } from '../graph/adjacency.ts';
import type { Tiling } from '../sweep/channel-sweep.ts';
import { checkCount } from '../floorplan.ts';
import { MAX_MERGED_CHANNELS } from '../limits.ts';
import type { Region } from '../sweep/region.ts';
import { Tiles, type Box, type Move, type Side } from './tiles.ts';

/** The two sides at the ends of a side, the lesser first. */
const endsOf = (side: Side): [Side, Side] => (side & 1 ? [0, 2] : [1, 3]);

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
  const grown = heirs.map((heir) => tiles.box(heir).with(side ^ 2, box[side ^ 2]));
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
  return { channels, boxes: [long.with(end, short[end ^ 2]), short.with(far, long[far])] };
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
