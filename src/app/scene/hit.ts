import { clamp } from '../../common/maths/clamp.ts';
import { CHARACTER_WIDTH, type Layer, type PathShape, type Shape } from '../../common/scene.ts';
import type { Point } from '../../escher/model/design.ts';
import { OVERHANG_PIXELS, shapesIn, type View } from './view.ts';

/** How near the pointer must come to a line or a dot, in pixels. */
const REACH = 5;
const CURVE_SAMPLES = 12;

function polyline({ points, curved }: PathShape): readonly number[] {
  if (!curved) return points;
  const samples = points.slice(0, 2);
  for (let from = 0; from + 6 < points.length; from += 6) {
    for (let sample = 1; sample <= CURVE_SAMPLES; sample++) {
      const [t, u] = [sample / CURVE_SAMPLES, 1 - sample / CURVE_SAMPLES];
      const weights = [u ** 3, 3 * u * u * t, 3 * u * t * t, t ** 3];
      for (const axis of [0, 1]) samples.push(weights.reduce((sum, w, i) => sum + w * points[from + 2 * i + axis], 0));
    }
  }
  return samples;
}

function touchesPath(shape: PathShape, { x, y }: Point, reach: number): boolean {
  const points = polyline(shape);
  let inside = false;
  for (let i = 0; i < points.length - (shape.closed ? 0 : 2); i += 2) {
    const [ax, ay] = [points[i] - x, points[i + 1] - y];
    const [dx, dy] = [points[(i + 2) % points.length] - x - ax, points[(i + 3) % points.length] - y - ay];
    if (shape.closed) {
      if (ay > 0 !== ay + dy > 0 && ax - (ay * dx) / dy > 0) inside = !inside;
    } else {
      const along = clamp(-(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      if (Math.hypot(ax + along * dx, ay + along * dy) <= reach) return true;
    }
  }
  return inside;
}

function touches(shape: Shape, point: Point, pixel: number): boolean {
  if (shape.kind === 'path') return touchesPath(shape, point, REACH * pixel);
  const [dx, dy] = [point.x - shape.x, point.y - shape.y];
  if (shape.kind === 'rect') return dx >= 0 && dx <= shape.w && dy >= 0 && dy <= shape.h;
  const unit = shape.fixed ? pixel : 1;
  if (shape.kind === 'circle') return Math.hypot(dx, dy) <= Math.max(shape.r * unit, REACH * pixel);
  const width = shape.text.length * shape.size * CHARACTER_WIDTH * unit;
  const start = { start: 0, middle: -width / 2, end: -width }[shape.anchor ?? 'middle'];
  return dx >= start && dx <= start + width && Math.abs(dy) <= shape.size * unit * 0.6;
}

/** The topmost shape with an id or a tip at a point of the scene. */
export function shapeAt(layers: readonly Layer[], point: Point, { scale }: View): Shape | undefined {
  const margin = OVERHANG_PIXELS / scale;
  for (const { shapes, minScale = 0 } of layers.toReversed()) {
    if (scale < minScale) continue;
    const near = shapesIn(shapes, [point.x - margin, point.y - margin, point.x + margin, point.y + margin]);
    const found = near.findLast((shape) => (shape.id ?? shape.tip) !== undefined && touches(shape, point, 1 / scale));
    if (found) return found;
  }
  return undefined;
}
