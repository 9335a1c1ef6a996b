import { distanceTo, extentOf, segmentsOf } from '../../../common/geometry/plane.ts';
import type { Post, Sheet } from '../../../escher/edit/sheet.ts';
import type { Point, Rect, Wire } from '../../../escher/model/design.ts';

export function nearest<T>(items: readonly T[], distance: (item: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const away = distance(item);
    if (away <= reach) [best, reach] = [item, away];
  }
  return best;
}

export function postAt(sheet: Sheet, at: Point, reach: number): Post | undefined {
  return nearest(sheet.posts, ({ x, y }) => Math.hypot(x - at.x, y - at.y), reach);
}

export function segmentAt(
  sheet: Sheet,
  at: Point,
  reach: number,
): { wire: Wire; segment: number; rect: Rect } | undefined {
  const near = sheet.drawing.wires.filter((wire) => distanceTo(extentOf(sheet.path(wire)).bounds, at) <= reach);
  const segments = near.flatMap((wire) =>
    segmentsOf(sheet.path(wire)).map((rect, segment) => ({ wire, segment, rect })),
  );
  return nearest(segments, ({ rect }) => distanceTo(rect, at), reach);
}
