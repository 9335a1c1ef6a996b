import { InputError } from '../../common/errors.ts';
import { countStrips, type ChannelCounts } from './channel-counts.ts';
import { sweepExtensions } from './extensions.ts';
import { findFault, type Floorplan } from '../floorplan.ts';
import type { Outline } from '../outline/outline.ts';
import { overlappingModules } from '../outline/overlaps.ts';
import { cutIntoRectangles } from '../outline/rectangles.ts';
import { traceOutline } from '../outline/union.ts';

export const DIRECTIONS = ['horizontal', 'vertical'] as const;
/** Which edges are extended first, without limit. */
export type Direction = (typeof DIRECTIONS)[number];

/** The routing region after the first sweep: everything that does not depend on k. All but `xs` and `ys` is in ranks. */
export interface Region {
  /** x and y are exchanged throughout, which puts the vertical edges first. */
  transposed: boolean;
  xs: Float64Array;
  ys: Float64Array;
  outline: Outline;
  extensions: Int32Array;
  counts: ChannelCounts;
  overlapping: number[];
}

export function routingRegion(floorplan: Floorplan, first: Direction): Region {
  const fault = findFault(floorplan);
  if (fault) throw new InputError(fault.reason);
  const transposed = first === 'vertical';
  const rectangles = cutIntoRectangles(floorplan, transposed);
  const { xs, ys } = rectangles;
  const outline = traceOutline(rectangles);
  const extensions = sweepExtensions(outline, ys.length);
  const counts = countStrips(outline, extensions, ys.length);
  return { transposed, xs, ys, outline, extensions, counts, overlapping: overlappingModules(rectangles, outline) };
}
