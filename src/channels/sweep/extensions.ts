import { IntList } from '../structures/int-list.ts';
import type { Segment, Outline } from '../outline/outline.ts';
import { NONE, RankTree } from '../structures/rank-tree.ts';
import { orderBy, reorder } from '../structures/ranks.ts';

/**
 * The paper's first sweep, HESC. The tree holds the parts of opening segments that the line can still see, each under
 * its lower end. An end with free space on both sides is the paper's black end: an extension is under way from it.
 */
class ExtensionSweep {
  readonly found = new IntList();
  /** For each key, the x of the segment seen just above it, or NONE where the line is inside a module. */
  private readonly walls: RankTree;

  constructor(height: number) {
    this.walls = new RankTree(height);
  }

  open(x: number, { low, high }: Segment): void {
    this.walls.insert(high);
    this.walls.insert(low);
    this.walls.set(low, x);
  }

  close(x: number, { low, high }: Segment): void {
    const { walls } = this;
    walls.insert(low);
    walls.insert(high);
    // The segment's black ends extend leftward, and it ends the rightward extensions that meet it.
    for (let y = low; y !== NONE && y <= high; y = walls.successor(y)) {
      const [below, above] = [walls.getBelow(y), walls.get(y)];
      if (below !== NONE && above !== NONE) this.found.push(Math.max(below, above)).push(y).push(x);
    }
    walls.clear(low, high);
  }
}

/** The horizontal extensions as x0, y, x1 in ranks, ordered by x0 and then y. They do not depend on k. */
export function sweepExtensions(outline: Outline, height: number): Int32Array {
  const sweep = new ExtensionSweep(height);
  for (const { x, closing, opening } of outline) {
    for (const segment of closing) sweep.close(x, segment);
    for (const segment of opening) sweep.open(x, segment);
  }
  const extensions = sweep.found.values();
  return reorder(extensions, 3, orderBy(extensions, 3, 0, 1));
}
