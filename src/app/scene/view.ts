import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Shape } from '../../common/scene.ts';
import type { Point } from '../../escher/model/design.ts';
import type { Space, Viewport } from '../canvas/camera.ts';

/** From a scene's units to CSS pixels: x * scale + left, and y * scaleY + top. `scaleY` is negative if y grows upward. */
export interface View {
  scale: number;
  scaleY: number;
  left: number;
  top: number;
  width: number;
  height: number;
  /** How many times larger than usual lines and lettering are: more than 1 for a projector. */
  emphasis?: number;
}

/** A camera's y always grows downward, so it sees a scene whose y grows upward as that scene's mirror image. */
export function viewOf({ x, y, scale, width, height }: Viewport<Space>, yUp = false): View {
  return { scale, scaleY: yUp ? -scale : scale, left: x, top: y, width, height };
}

export function toScene(view: View, { x, y }: Point): Point {
  return { x: (x - view.left) / view.scale, y: (y - view.top) / view.scaleY };
}

/** What the view shows, and so many pixels around it. */
export function windowOf(view: View, margin = 0): Bounds {
  const from = toScene(view, { x: -margin, y: -margin });
  const to = toScene(view, { x: view.width + margin, y: view.height + margin });
  return [from.x, Math.min(from.y, to.y), to.x, Math.max(from.y, to.y)];
}

function extentOf(shape: Shape): Bounds {
  if (shape.kind === 'rect') return [shape.x, shape.y, shape.x + shape.w, shape.y + shape.h];
  if (shape.kind === 'path') {
    let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < shape.points.length; i += 2) {
      const [x, y] = [shape.points[i], shape.points[i + 1]];
      [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
    }
    return [x0, y0, x1, y1];
  }
  const reach = shape.fixed ? 0 : shape.kind === 'circle' ? shape.r : shape.size * shape.text.length;
  return [shape.x - reach, shape.y - reach, shape.x + reach, shape.y + reach];
}

const extents = new WeakMap<readonly Shape[], Float64Array>();

/** Room for strokes and for shapes whose size is in pixels. */
export const OVERHANG_PIXELS = 120;

/** The shapes that may meet a window, in their order. A scan of packed boxes is quick, and needs no index to be built. */
export function shapesIn(shapes: readonly Shape[], [x0, y0, x1, y1]: Bounds): Shape[] {
  const boxes = extents.get(shapes) ?? new Float64Array(4 * shapes.length);
  if (!extents.has(shapes)) {
    shapes.forEach((shape, i) => boxes.set(extentOf(shape), 4 * i));
    extents.set(shapes, boxes);
  }
  return shapes.filter(
    (_, i) => boxes[4 * i] <= x1 && boxes[4 * i + 1] <= y1 && boxes[4 * i + 2] >= x0 && boxes[4 * i + 3] >= y0,
  );
}
