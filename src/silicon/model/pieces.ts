// Measures of a piece of metal that is given as boxes, which may overlap.

import { DisjointSets } from '../../common/disjoint-sets.ts';
import { boundsOf, type Bounds } from '../../common/geometry/bounds.ts';
import { grouped } from '../../common/grouped.ts';
import { areaOf, grown, overlaps, sortedOnce } from './boxes.ts';

/** The plane round the boxes, cut along all their edges: column by column, each of `height` tiles. */
function tilesOf(boxes: Bounds[]): { tiles: Bounds[]; isMetal: boolean[]; height: number } {
  const edges = [...boxes, grown(boundsOf(boxes.flat()), 1)];
  const [xs, ys] = [0, 1].map((axis) => sortedOnce(edges.flatMap((box) => [box[axis], box[axis + 2]])));
  const tiles = xs.slice(1).flatMap((x, i) => ys.slice(1).map((y, j): Bounds => [xs[i], ys[j], x, y]));
  return { tiles, isMetal: tiles.map((tile) => boxes.some((box) => overlaps(box, tile))), height: ys.length - 1 };
}

const totalArea = (tiles: Bounds[]): number => tiles.reduce((sum, tile) => sum + areaOf(tile), 0);

export function unionArea(boxes: Bounds[]): number {
  const { tiles, isMetal } = tilesOf(boxes);
  return totalArea(tiles.filter((_, i) => isMetal[i]));
}

/** The bare patches that the metal shuts in. */
export function holesOf(boxes: Bounds[]): { box: Bounds; area: number }[] {
  const { tiles, isMetal, height } = tilesOf(boxes);
  const sets = new DisjointSets(tiles.length);
  const bare = [...tiles.keys()].filter((i) => !isMetal[i]);
  // The top of one column and the foot of the next are both outside, so joining them does no harm.
  for (const i of bare) for (const next of [i + 1, i + height]) if (isMetal[next] === false) sets.union(i, next);
  const inside = bare.filter((i) => sets.find(i) !== sets.find(0));
  return Array.from(grouped(inside, (i) => sets.find(i)).values(), (hole) => {
    const parts = hole.map((i) => tiles[i]);
    return { box: boundsOf(parts.flat()), area: totalArea(parts) };
  });
}
