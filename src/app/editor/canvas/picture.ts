import type { Scene } from '../../../common/scene.ts';
import type { Size } from '../../../escher/model/design.ts';
import { visibleBounds, type Viewport } from '../../canvas/camera.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { paintLayers } from '../../scene/paint.ts';
import { viewOf } from '../../scene/view.ts';
import type { Paint } from './stage.ts';

const LEAST_DOT_PITCH = 9;

/** Dots at the grid's points inside the boundary; zoomed out, at every second, fourth and so on. */
function paintGrid(context: CanvasRenderingContext2D, size: Size, view: Viewport<'cell'>, colour: string): void {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(LEAST_DOT_PITCH / view.scale)));
  const [x0, y0, x1, y1] = visibleBounds(view);
  const first = (from: number): number => Math.max(1, Math.ceil(from / step)) * step;
  const ratio = devicePixelRatio;
  const dot = Math.round(ratio * (view.scale > 24 ? 2 : 1));
  context.fillStyle = colour;
  const pixel = (at: number, origin: number): number => Math.round((at * view.scale + origin) * ratio) - (dot >> 1);
  // Whole columns, then all but the rows rubbed out: far fewer strokes than dots, and nothing is painted yet.
  const { width, height } = context.canvas;
  for (let x = first(x0); x < Math.min(size.width, x1); x += step) context.fillRect(pixel(x, view.x), 0, dot, height);
  let top = 0;
  for (let y = first(y0); y < Math.min(size.height, y1); y += step) {
    context.clearRect(0, top, width, pixel(y, view.y) - top);
    top = pixel(y, view.y) + dot;
  }
  context.clearRect(0, top, width, height - top);
}

/** The drawing itself. `grid` is the size of the part that has a grid, if any does. */
export function picture(scene: Scene, grid: Size | undefined, view: Viewport<'cell'>, tokens: Tokens): Paint {
  return (context) => {
    if (grid) paintGrid(context, grid, view, tokens.grid);
    paintLayers(context, scene.layers, viewOf(view), tokens);
  };
}
