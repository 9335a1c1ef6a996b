// Points and boxes as short lists, for code that picks an axis by number. `plane.ts` has them with named fields.

import { clamp } from '../maths/clamp.ts';
import type { Point, Rect } from './plane.ts';

export type XY = readonly [x: number, y: number];

/** Least x, least y, greatest x, greatest y. */
export type Bounds = readonly [x0: number, y0: number, x1: number, y1: number];

/** The box round x0, y0, x1, y1 and so on. */
export function boundsOf(points: readonly number[]): Bounds {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    x0 = Math.min(x0, points[i]);
    x1 = Math.max(x1, points[i]);
    y0 = Math.min(y0, points[i + 1]);
    y1 = Math.max(y1, points[i + 1]);
  }
  return [x0, y0, x1, y1];
}

export function boundsOfRect({ x, y, width, height }: Rect): Bounds {
  return [x, y, x + width, y + height];
}

export function boundsBetween(a: Point, b: Point): Bounds {
  return boundsOf([a.x, a.y, b.x, b.y]);
}

export function centreOf([x0, y0, x1, y1]: Bounds): XY {
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

export function clampTo([x, y]: XY, [x0, y0, x1, y1]: Bounds): XY {
  return [clamp(x, x0, x1), clamp(y, y0, y1)];
}

/** Along the axes. */
export function distance(a: XY, b: XY): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
}
