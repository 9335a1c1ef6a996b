import type { Orientation, Rect } from '../model/design.ts';
import type { Instance, NestingNode } from '../unwind/nesting-node.ts';
import type { Recipe } from './rows/trial.ts';

/** An instance inside a block. `x` and `y` are its top left corner, after its orientation is applied. */
export interface Placement {
  block: Block;
  x: number;
  y: number;
  orientation: Orientation;
  instance: Instance;
  /** The dissolved instance that it is part of, as an index of the block's `regions`; or -1. */
  region: number;
  /** Where its lanes start in the block's `childNets`. */
  firstLane: number;
  /** Where its inner nets start among the block's: see `Block.innerNets`. */
  netBase: number;
}

/** What is left of an instance that compaction dissolved into its parent: a labelled area, which may overlap others. */
export interface Region extends Rect {
  instance: Instance;
  /** The region that holds it, which stands earlier in the list; or -1. */
  region: number;
  /** As in a block, for its own node's drawn nets. Absent for a cell of wires, and in a very large block. */
  netOrigins?: Int32Array;
}

/** Numbers for each wire in `Block.segments`: x0, y0, x1, y1 (with x0 <= x1 and y0 <= y1) and the net. */
export const SEGMENT = 5;

/**
 * The geometry of one node, from (0, 0) to (width, height), shared by all its instances. Segments of a net are joined
 * where one ends on another, and no segment ends on another net.
 */
export interface Block {
  node: NestingNode;
  width: number;
  height: number;
  /** For each lane, its offset along its side. They rise with the lanes, except in a compacted child. */
  laneOffsets: Int32Array;
  /** For each lane, its net. Nets that reach a port come first: they are 0 to `portNets - 1`. */
  laneNets: Int32Array;
  portNets: number;
  netCount: number;
  /**
   * Nets of one flat copy that reach no port: its own, then its children's. A copy whose inner nets start at `base` in
   * the flat circuit gives its net j the number `base + j - portNets`, and a child the base `base + child.netBase`.
   */
  innerNets: number;
  segments: Int32Array;
  children: Placement[];
  /** For each lane of each child, the net of this block that it is on. */
  childNets: Int32Array;
  regions: Region[];
  /** Pairs: an index of `node.drawnNets`, and a net of this block that is one of its lanes. */
  netOrigins: Int32Array;
}

/** Both lists have children before parents, which also lets a very deep layout be cloned out of a worker. */
export interface Layout {
  nodes: NestingNode[];
  blocks: Block[];
  /** In the flat circuit its port nets keep their numbers, and its inner nets start at `portNets`. */
  top: Block;
  compact: boolean;
  /** Whether it was made in haste, and a tighter one may follow. */
  draft?: boolean;
  /** How it was made, if in rows. */
  recipe?: Recipe;
}
