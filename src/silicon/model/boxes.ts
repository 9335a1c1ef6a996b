import type { Bounds, XY } from '../../common/geometry/bounds.ts';

export function around([x, y]: XY, [width, height]: XY): Bounds {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

export function square(centre: XY, side: number): Bounds {
  return around(centre, [side, side]);
}

/** A wire between two points of a row or a column. It reaches half its width past each. */
export function wireBox([x0, y0]: XY, [x1, y1]: XY, width: number): Bounds {
  return grown([Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)], width / 2);
}

export function grown([x0, y0, x1, y1]: Bounds, by: number): Bounds {
  return [x0 - by, y0 - by, x1 + by, y1 + by];
}

export function moved([x0, y0, x1, y1]: Bounds, dx: number, dy: number): Bounds {
  return [x0 + dx, y0 + dy, x1 + dx, y1 + dy];
}

export function areaOf([x0, y0, x1, y1]: Bounds): number {
  return (x1 - x0) * (y1 - y0);
}

/** The straight-line distance between two boxes: 0 if they touch. */
export function gapBetween(a: Bounds, b: Bounds): number {
  const dx = Math.max(0, a[0] - b[2], b[0] - a[2]);
  const dy = Math.max(0, a[1] - b[3], b[1] - a[3]);
  return Math.sqrt(dx * dx + dy * dy);
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

/** Whether the boxes together leave no part of `box` bare. */
export function isCovered(box: Bounds, boxes: readonly Bounds[]): boolean {
  const [x0, y0, x1, y1] = box;
  if (x0 >= x1 || y0 >= y1) return true;
  const over = boxes.find((each) => overlaps(each, box));
  if (!over) return false;
  const [left, right] = [Math.max(x0, over[0]), Math.min(x1, over[2])];
  const rest: Bounds[] = [
    [x0, y0, left, y1],
    [right, y0, x1, y1],
    [left, y0, right, over[1]],
    [left, over[3], right, y1],
  ];
  return rest.every((part) => isCovered(part, boxes));
}

export function sortedOnce(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** A polygon (x0, y0, x1, y1 and so on) as level strips. A slanted edge becomes a step. */
export function stripsOf(points: readonly number[]): Bounds[] {
  const levels = sortedOnce(points.filter((_, i) => i % 2 === 1));
  return levels.slice(1).flatMap((top, level) => {
    const y = (levels[level] + top) / 2;
    const crossings: number[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const [x0, y0, x1, y1] = [0, 1, 2, 3].map((j) => points[(i + j) % points.length]);
      if (y0 < y !== y1 < y) crossings.push(Math.round(x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)));
    }
    crossings.sort((a, b) => a - b);
    return crossings.flatMap((x, i): Bounds[] => (i % 2 ? [[crossings[i - 1], levels[level], x, top]] : []));
  });
}
