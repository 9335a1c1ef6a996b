import type { Segment, Stop } from './outline.ts';
import { NONE, RankTree } from './rank-tree.ts';
import { orderBy, reorder } from './ranks.ts';

/**
 * The paper's first sweep, HESC. The tree holds the parts of opening segments that the line can still see, each under
 * its lower end. An end with free space on both sides is the paper's black end: an extension is under way from it.
 */
class ExtensionSweep {
  readonly found: number[] = [];
  private readonly tree: RankTree;
  /** The x of the segment seen just above a key, or NONE where the line is inside a module. */
  private readonly wall: Int32Array;

  constructor(height: number) {
    this.tree = new RankTree(height);
    this.wall = new Int32Array(height);
  }

  open(x: number, { low, high }: Segment): void {
    this.split(high);
    this.split(low);
    this.wall[low] = x;
  }

  close(x: number, { low, high }: Segment): void {
    const { tree, wall } = this;
    this.split(low);
    this.split(high);
    // The segment's black ends extend leftward, and it ends the rightward extensions that meet it.
    for (let y = low; y !== NONE && y <= high; y = tree.successor(y)) {
      const below = this.wallBelow(y);
      if (below !== NONE && wall[y] !== NONE) this.found.push(Math.max(below, wall[y]), y, x);
    }
    while (tree.successor(low) !== high) tree.delete(tree.successor(low));
    wall[low] = NONE;
    if (wall[high] === NONE) tree.delete(high);
    if (this.wallBelow(low) === NONE) tree.delete(low);
  }

  private wallBelow(y: number): number {
    const below = this.tree.predecessor(y);
    return below === NONE ? NONE : this.wall[below];
  }

  private split(y: number): void {
    if (this.tree.insert(y)) this.wall[y] = this.wallBelow(y);
  }
}

/** The horizontal extensions as x0, y, x1 in ranks, ordered by x0 and then y. They do not depend on k. */
export function sweepExtensions(stops: readonly Stop[], height: number): Int32Array {
  const sweep = new ExtensionSweep(height);
  for (const { x, closing, opening } of stops) {
    for (const segment of closing) sweep.close(x, segment);
    for (const segment of opening) sweep.open(x, segment);
  }
  const extensions = new Int32Array(sweep.found);
  return reorder(extensions, 3, orderBy(extensions, 3, 0, 1));
}
