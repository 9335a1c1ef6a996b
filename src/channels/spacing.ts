import { boundsOf, type XY } from '../common/geometry/bounds.ts';
import type { Floorplan, Module } from './floorplan.ts';

/** A module gives up at most this share of its narrowest part on each side, so it keeps its shape. */
const MOST_SHRINK = 0.45;

const inLine = (a: XY, b: XY, c: XY): boolean => (a[0] === b[0] && b[0] === c[0]) || (a[1] === b[1] && b[1] === c[1]);

/** The points at which the outline really turns. */
function cornersOf(points: readonly number[]): XY[] {
  const corners: XY[] = [];
  for (let i = 0; i < points.length; i += 2) {
    const point: XY = [points[i], points[i + 1]];
    while (corners.length > 1 && inLine(corners[corners.length - 2], corners[corners.length - 1], point)) corners.pop();
    corners.push(point);
  }
  for (let first = 0; corners.length - first >= 4;) {
    const last = corners.length - 1;
    if (inLine(corners[last - 1], corners[last], corners[first])) corners.pop();
    else if (inLine(corners[last], corners[first], corners[first + 1])) first++;
    else return corners.slice(first);
  }
  return [];
}

function narrowest(corners: readonly XY[], axis: number): number {
  const values = corners.map((corner) => corner[axis]).sort((a, b) => a - b);
  return values.reduce(
    (least, value, i) => (value > values[i - 1] ? Math.min(least, value - values[i - 1]) : least),
    Infinity,
  );
}

/** Without this, 0.1 + 0.2 and 0.4 - 0.1 would leave a sliver between edges that should line up. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(13));
}

function shrinkModule({ name, points }: Module, by: number): Module {
  const corners = cornersOf(points);
  if (corners.length === 0) return { name, points };
  const at = (i: number): XY => corners[(i + corners.length) % corners.length];
  const area = corners.reduce((sum, [x, y], i) => sum + (x - corners[0][0]) * (at(i + 1)[1] - y), 0);
  const [dx, dy] = [0, 1].map((axis) => Math.sign(area) * Math.min(by, MOST_SHRINK * narrowest(corners, axis)));
  // Going anticlockwise, the inside is to the left of both edges at a corner.
  const moved = corners.flatMap(([x, y], i) => [
    tidy(x - dx * Math.sign(at(i + 1)[1] - at(i - 1)[1])),
    tidy(y + dy * Math.sign(at(i + 1)[0] - at(i - 1)[0])),
  ]);
  return { name, points: moved };
}

/** Moves every edge of every module inward, which opens a channel twice as wide between modules that abut. */
export function shrinkModules(floorplan: Floorplan, by: number): Floorplan {
  return by > 0 ? { ...floorplan, modules: floorplan.modules.map((module) => shrinkModule(module, by)) } : floorplan;
}

/** A round length to shrink by or snap to: a few hundredths of the shorter side of a typical module. */
export function spacingStep({ boundary, modules }: Floorplan): number {
  const boxes = [boundary, ...modules.slice(0, 1000).map((module) => boundsOf(module.points))];
  const sides = boxes.map(([x0, y0, x1, y1]) => Math.min(x1 - x0, y1 - y0)).filter((side) => side > 0);
  const typical = sides.sort((a, b) => a - b)[(sides.length - 1) >> 1] ?? 1;
  const power = 10 ** Math.floor(Math.log10(typical / 30));
  return tidy(power * ([5, 2].find((multiple) => multiple * power <= typical / 30) ?? 1));
}
