import { resolveColour, textColourOn, type Colour, type Inks } from '../../common/colour.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { arrowhead, labelSize, labelSpot } from '../../common/scene.ts';
import type { CircleShape, Layer, PathShape, RectShape, Shape, TextShape } from '../../common/scene.ts';
import { FONT_FAMILY } from '../theme/tokens.ts';
import { OVERHANG_PIXELS, shapesIn, windowOf, type View } from './view.ts';

const LEAST_TEXT_PIXELS = 5;
/** Below this size, an outline would hide a box's fill. */
const LEAST_OUTLINED_PIXELS = 4;

/** Paints in device pixels, with edges snapped to them, so that lines are sharp at any pixel ratio. */
class Painter {
  private fill?: Colour;
  private stroke?: Colour;
  private width = 0;
  private dashed = false;
  private opacity = 1;
  private font = '';
  /** Device pixels to each pixel of a size that does not follow the zoom. */
  private readonly weight: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: View,
    private readonly ratio: number,
    private readonly inks: Inks,
  ) {
    this.weight = ratio * (view.emphasis ?? 1);
    context.lineJoin = 'round';
    context.textBaseline = 'middle';
  }

  paint(shape: Shape, layer: Layer): void {
    this.restyle(shape, layer);
    if (shape.kind === 'rect') this.rect(shape);
    else if (shape.kind === 'path') this.path(shape);
    else if (shape.kind === 'circle') this.circle(shape);
    else this.text(shape);
  }

  /** Setting a style is dearer than drawing a box, so only what changed is set. */
  private restyle(shape: Shape, layer: Layer): void {
    const { context, ratio } = this;
    const [fill, stroke] = [shape.fill ?? layer.fill, shape.stroke ?? layer.stroke];
    const width = Math.max(1, Math.round((shape.width ?? layer.width ?? 1) * this.weight));
    const [dashed, opacity] = [shape.dashed ?? layer.dashed ?? false, shape.opacity ?? layer.opacity ?? 1];
    if (fill && fill !== this.fill) context.fillStyle = resolveColour(fill, this.inks);
    if (stroke && stroke !== this.stroke) context.strokeStyle = resolveColour(stroke, this.inks);
    if (width !== this.width) context.lineWidth = this.width = width;
    if (dashed !== this.dashed) context.setLineDash(dashed ? [5 * ratio, 4 * ratio] : []);
    if (opacity !== this.opacity) context.globalAlpha = this.opacity = opacity;
    this.fill = fill;
    this.stroke = stroke;
    this.dashed = dashed;
  }

  private x(x: number): number {
    return (x * this.view.scale + this.view.left) * this.ratio;
  }

  private y(y: number): number {
    return (y * this.view.scaleY + this.view.top) * this.ratio;
  }

  private rect(shape: RectShape): void {
    const { context, ratio } = this;
    // Clipping keeps a deep zoom from dashing miles of outline, and a label in the part that shows.
    const clip = (value: number, size: number): number => Math.round(clamp(value, -9, size + 9));
    const [from, to] = [this.y(shape.y), this.y(shape.y + shape.h)];
    const [x, y] = [clip(this.x(shape.x), context.canvas.width), clip(Math.min(from, to), context.canvas.height)];
    const w = Math.max(1, clip(this.x(shape.x + shape.w), context.canvas.width) - x);
    const h = Math.max(1, clip(Math.max(from, to), context.canvas.height) - y);
    if (this.fill) context.fillRect(x, y, w, h);
    const half = (this.width % 2) / 2;
    const outlined = !this.fill || Math.min(w, h) >= LEAST_OUTLINED_PIXELS * ratio;
    if (this.stroke && outlined) context.strokeRect(x + half, y + half, w, h);
    if (!shape.label) return;
    // Snapping leaves equal boxes a pixel apart in size, which must not decide which of them are named.
    const [wide, tall] = [this.length(shape.w), Math.abs(to - from)];
    const room = (snapped: number, exact: number): number => (Math.abs(snapped - exact) < 1 ? exact : snapped);
    this.label(shape.label, ...labelSpot(shape, x, y, room(w, wide), room(h, tall)));
  }

  private path({ points, closed, curved, arrow }: PathShape): void {
    const { context } = this;
    const half = (this.width % 2) / 2;
    const at = points.map((value, i) => Math.round(i % 2 ? this.y(value) : this.x(value)) + half);
    context.beginPath();
    context.moveTo(at[0], at[1]);
    for (let i = 2; i < at.length; i += curved ? 6 : 2) {
      if (curved) context.bezierCurveTo(at[i], at[i + 1], at[i + 2], at[i + 3], at[i + 4], at[i + 5]);
      else context.lineTo(at[i], at[i + 1]);
    }
    if (closed) context.closePath();
    if (closed && this.fill) context.fill('evenodd');
    if (this.stroke) context.stroke();
    if (arrow && at.length >= 4) this.arrow(at);
  }

  private arrow(points: number[]): void {
    const { context, ratio } = this;
    const head = arrowhead(
      points.slice(-4).map((value) => value / ratio),
      this.width / ratio,
    );
    context.beginPath();
    for (let i = 0; i < head.length; i += 2) context.lineTo(head[i] * ratio, head[i + 1] * ratio);
    context.fillStyle = context.strokeStyle;
    context.fill();
    this.fill = undefined;
  }

  private circle(shape: CircleShape): void {
    const { context } = this;
    const [x, y, r] = [this.x(shape.x), this.y(shape.y), this.length(shape.r, shape.fixed)];
    context.beginPath();
    context.arc(x, y, r, 0, 2 * Math.PI);
    if (this.fill) context.fill();
    if (this.stroke) context.stroke();
    if (shape.label) this.label(shape.label, [x, y, 2 * r, 2 * r]);
  }

  private text(shape: TextShape): void {
    const size = this.length(shape.size, shape.fixed);
    if (size < LEAST_TEXT_PIXELS * this.ratio) return;
    this.context.textAlign = shape.anchor === 'start' || shape.anchor === 'end' ? shape.anchor : 'center';
    this.write(shape.text, this.x(shape.x), this.y(shape.y), size, this.fill ?? 'ink', shape.bold);
  }

  private label(text: string, [x, y, width, height]: number[], turned = false): void {
    const size = labelSize(text, width / this.weight, height / this.weight) * this.weight;
    if (size === 0) return;
    const colour = this.fill && this.opacity > 0.6 ? textColourOn(resolveColour(this.fill, this.inks)) : 'ink';
    this.context.textAlign = 'center';
    this.context.globalAlpha = this.opacity = 1;
    if (!turned) return this.write(text, x, y, size, colour);
    this.context.transform(0, -1, 1, 0, 0, 0);
    this.write(text, -y, x, size, colour);
    this.context.transform(0, 1, -1, 0, 0, 0);
  }

  private write(text: string, x: number, y: number, size: number, colour: Colour, bold = false): void {
    const font = `${bold ? 600 : 400} ${Math.round(size)}px ${FONT_FAMILY}`;
    if (font !== this.font) this.context.font = this.font = font;
    this.context.fillStyle = resolveColour((this.fill = colour), this.inks);
    this.context.fillText(text, x, y);
  }

  private length(length: number, fixed?: boolean): number {
    return length * (fixed ? this.weight : this.view.scale * this.ratio);
  }
}

/** Paints over what the canvas shows. */
export function paintLayers(context: CanvasRenderingContext2D, layers: readonly Layer[], view: View, inks: Inks): void {
  context.save();
  context.resetTransform();
  const painter = new Painter(context, view, devicePixelRatio, inks);
  const window = windowOf(view, OVERHANG_PIXELS);
  for (const layer of layers) {
    if (view.scale < (layer.minScale ?? 0)) continue;
    for (const shape of shapesIn(layer.shapes, window)) painter.paint(shape, layer);
  }
  context.restore();
}
