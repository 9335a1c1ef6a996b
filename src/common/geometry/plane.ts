// Points, boxes and rectilinear paths with named fields. `bounds.ts` has points and boxes as short lists.

import { clamp } from '../maths/clamp.ts';
import { memoised } from '../memoised.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Rect = Point & Size;

export const ORIGIN: Point = { x: 0, y: 0 };

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function manhattan(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

/** The nearest grid point. Adding 0 turns -0 into 0. */
export function snap({ x, y }: Point): Point {
  return { x: Math.round(x) + 0, y: Math.round(y) + 0 };
}

export function rectBetween(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function farCorner({ x, y, width, height }: Rect): Point {
  return { x: x + width, y: y + height };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** The box round at least one box or point. */
export function boundsOf(items: readonly (Point & Partial<Rect>)[]): Rect {
  const low = { x: Infinity, y: Infinity };
  const high = { x: -Infinity, y: -Infinity };
  for (const { x, y, width = 0, height = 0 } of items) {
    low.x = Math.min(low.x, x);
    low.y = Math.min(low.y, y);
    high.x = Math.max(high.x, x + width);
    high.y = Math.max(high.y, y + height);
  }
  return rectBetween(low, high);
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** Edges count as part of a box, here and in `touches`. */
export function holds(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

export function touches(a: Rect, b: Rect): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

export function nearestIn(rect: Rect, { x, y }: Point): Point {
  return { x: clamp(x, rect.x, rect.x + rect.width), y: clamp(y, rect.y, rect.y + rect.height) };
}

export function distanceTo(rect: Rect, point: Point): number {
  const { x, y } = minus(nearestIn(rect, point), point);
  return Math.hypot(x, y);
}

/** The straight pieces of a rectilinear path, as boxes with no width or no height. */
export function segmentsOf(path: readonly Point[]): Rect[] {
  return path.slice(1).map((point, i) => rectBetween(path[i], point));
}

/** The box round a path that is kept, such as a wire's, and its segments. */
export const extentOf = memoised((path: readonly Point[]) => ({ bounds: boundsOf(path), segments: segmentsOf(path) }));

export function lengthOf(path: readonly Point[]): number {
  return segmentsOf(path).reduce((sum, { width, height }) => sum + width + height, 0);
}

/** Drops the points of a rectilinear path at which it does not turn, and any spur. */
export function straightened(path: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const { x, y } of path) {
    const [a, b] = [kept.at(-2), kept.at(-1)];
    if (a && b && ((a.x === b.x && b.x === x) || (a.y === b.y && b.y === y))) kept.pop();
    const last = kept.at(-1);
    if (last?.x !== x || last.y !== y) kept.push({ x, y });
  }
  return kept;
}

/** The two parts of a path on either side of its point nearest to `near`. */
export function cutPath(path: readonly Point[], near: Point): [Point[], Point[]] {
  const segments = segmentsOf(path);
  if (segments.length === 0) return [[...path], [...path]];
  const distances = segments.map((segment) => distanceTo(segment, near));
  const index = distances.indexOf(Math.min(...distances));
  const at = nearestIn(segments[index], near);
  return [straightened([...path.slice(0, index + 1), at]), straightened([at, ...path.slice(index + 1)])];
}
