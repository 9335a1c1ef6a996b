import type { Layout } from '../../../escher/layout/layout.ts';
import { visibleBounds } from '../../canvas/camera.ts';
import {
  holdsBlocks,
  isClosed,
  overlaps,
  topCopy,
  walkCopies,
  type Copy,
  type Folds,
} from '../../../escher/inspect/copies.ts';
import type { Pen } from './pen.ts';

/** What a view shows, chosen before anything is painted. */
export interface Visible {
  /** Instances whose block's own wires are drawn. */
  wired: Copy[];
  /** Open composite instances large enough to tint, by depth. */
  areas: Copy[][];
  /** Basic cells, and calls that could not be unwound. */
  cells: Copy[];
  closed: Copy[];
  /** Blocks too small to look into. */
  specks: Copy[];
}

/** A block whose longer side has fewer CSS pixels is painted as its average. */
export const SPECK_PIXELS = 5;

export function longerSide({ x0, y0, x1, y1 }: Copy): number {
  return Math.max(x1 - x0, y1 - y0);
}

/** Cells of wires alone nest hundreds deep, and only the outermost is worth showing. */
export function isInnerWiring({ node, parent }: Copy): boolean {
  return node.cellCount === 0 && parent?.node.cellCount === 0 && parent.depth > 0;
}

export function findVisible(pen: Pen, layout: Layout, depth: number, folds?: Folds): Visible {
  const visible: Visible = { wired: [], areas: [], cells: [], closed: [], specks: [] };
  const bounds = visibleBounds(pen);
  const least = (SPECK_PIXELS * pen.ratio) / pen.scale;
  walkCopies(topCopy(layout, folds), (copy) => {
    const inView = overlaps(copy, bounds);
    const small = longerSide(copy) < least;
    const own = copy.region < 0;
    // What was dissolved may have had its parts moved outside its region.
    if (!inView && (own || !holdsBlocks(copy))) return false;
    if (copy.node.kind !== 'composite') visible.cells.push(copy);
    else if (isClosed(copy, depth)) visible.closed.push(copy);
    else if (own && small) visible.specks.push(copy);
    else {
      if (own) visible.wired.push(copy);
      if (inView && !small && !isInnerWiring(copy)) (visible.areas[copy.depth] ??= []).push(copy);
      return own || holdsBlocks(copy) || copy.folds !== undefined || copy.depth + copy.node.height >= depth;
    }
    return false;
  });
  return visible;
}
