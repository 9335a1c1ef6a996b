import { memoised } from '../../../common/memoised.ts';
import type { End, Point, Rect, Wire } from '../../model/design.ts';
import { isTap } from '../../model/nets.ts';
import { extentOf, farCorner, grown, holds, samePoint, segmentsOf, touches } from '../../../common/geometry/plane.ts';
import { sameEnd, type Sheet } from '../sheet.ts';

/** Whether two wires are joined at an end. A tap is another net than its bus, and must keep off it. */
export function shareAnEnd(a: Wire, b: Wire): boolean {
  const joined = (one: End, other: End): boolean => sameEnd(one, other) && !isTap(one) && !isTap(other);
  return joined(a.from, b.from) || joined(a.from, b.to) || joined(a.to, b.from) || joined(a.to, b.to);
}

/** A path's segments, less a hair at each of its two ends, where it may touch what it is joined to. */
const innerSegments = memoised((path: readonly Point[]): Rect[] => {
  const toward = (from: Point, to: Point): Point => ({
    x: from.x + Math.sign(to.x - from.x) / 4,
    y: from.y + Math.sign(to.y - from.y) / 4,
  });
  if (path.length < 2) return [];
  return segmentsOf([
    toward(path[0], path[1]),
    ...path.slice(1, -1),
    toward(path[path.length - 1], path[path.length - 2]),
  ]);
});

export function runsInto(path: readonly Point[], boxes: readonly Rect[]): boolean {
  return innerSegments(path).some((segment) => boxes.some((box) => touches(segment, box)));
}

/** Where two paths meet in any way but a crossing at right angles, or at an end that they share. */
export function knotsOf(a: readonly Point[], b: readonly Point[]): Point[] {
  const cornersOn = (corners: readonly Point[], segments: readonly Rect[]): Point[] =>
    corners.filter((corner) => segments.some((segment) => holds(segment, corner)));
  const doubled = a.length === 2 && b.length === 2 && a.every((end) => b.some((other) => samePoint(end, other)));
  return doubled ? [...a] : [...cornersOn(a, innerSegments(b)), ...cornersOn(b, innerSegments(a))];
}

export function tangledWith(sheet: Sheet, path: readonly Point[], others: readonly Wire[]): Wire[] {
  const { bounds } = extentOf(path);
  return others.filter((other) => {
    const theirs = sheet.path(other);
    return touches(bounds, extentOf(theirs).bounds) && knotsOf(path, theirs).length > 0;
  });
}

/** Whether a path for a wire stays inside the boundary and clear of subcells, pins, connectors and the given wires. */
export function isClear(sheet: Sheet, path: readonly Point[], others: readonly Wire[]): boolean {
  const inside = grown({ x: 0, y: 0, width: sheet.drawing.width, height: sheet.drawing.height }, -1 / 8);
  const segments = innerSegments(path);
  if (!segments.every((segment) => holds(inside, segment) && holds(inside, farCorner(segment)))) return false;
  if (runsInto(path, sheet.boxes)) return false;
  if (segments.some((segment) => sheet.items('connector').some((connector) => holds(segment, connector)))) return false;
  return tangledWith(sheet, path, others).length === 0;
}
