import { InputError } from '../common/errors.ts';
import { takeCensus, type Census } from './census.ts';
import { sweepExtensions } from './extensions.ts';
import { findFault, type Layout } from './layout.ts';
import type { Outline } from './outline.ts';
import { overlappingModules } from './overlaps.ts';
import { cutIntoRectangles } from './rectangles.ts';
import { traceOutline } from './union.ts';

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
  census: Census;
  overlapping: number[];
}

export function routingRegion(layout: Layout, first: Direction): Region {
  const fault = findFault(layout);
  if (fault) throw new InputError(fault.reason);
  const transposed = first === 'vertical';
  const rectangles = cutIntoRectangles(layout, transposed);
  const { xs, ys } = rectangles;
  const outline = traceOutline(rectangles);
  const extensions = sweepExtensions(outline, ys.length);
  const census = takeCensus(outline, extensions, ys.length);
  return { transposed, xs, ys, outline, extensions, census, overlapping: overlappingModules(rectangles, outline) };
}
