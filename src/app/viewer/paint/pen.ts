import { SEGMENT } from '../../../escher/layout/layout.ts';
import type { Point } from '../../../escher/model/design.ts';
import type { Viewport } from '../../canvas/camera.ts';
import { FONT_FAMILY, type Tokens } from '../../theme/tokens.ts';
import type { Copy, PlacedBlock } from '../../../escher/inspect/copies.ts';

/** A canvas and a viewport, both in the screen's own pixels, so that lines can be laid exactly on them. */
export interface Pen extends Viewport {
  context: CanvasRenderingContext2D;
  /** Screen pixels to one CSS pixel. */
  ratio: number;
  tokens: Tokens;
}

export type Box = [left: number, top: number, width: number, height: number];

/** A copy's box on whole pixels. Edges far outside the canvas are brought in, where they cost less. */
export function boxOf({ x, y, scale, width, height }: Pen, copy: Copy): Box {
  const spare = 64;
  const left = Math.max(-spare, Math.round(copy.x0 * scale + x));
  const top = Math.max(-spare, Math.round(copy.y0 * scale + y));
  const right = Math.min(width + spare, Math.round(copy.x1 * scale + x));
  const bottom = Math.min(height + spare, Math.round(copy.y1 * scale + y));
  return [left, top, right - left, bottom - top];
}

/** Outlines a box in the fill colour. Four filled bars are crisp, and far cheaper than a stroked path. */
export function outline({ context }: Pen, [left, top, width, height]: Box, weight: number): void {
  const [x, y] = [left - (weight >> 1), top - (weight >> 1)];
  context.fillRect(x, y, width + weight, weight);
  context.fillRect(x, y + height, width + weight, weight);
  context.fillRect(x, y + weight, weight, height - weight);
  context.fillRect(x + width, y + weight, weight, height - weight);
}

/** So many CSS pixels, as a whole number of the screen's. */
export function pixels({ ratio }: Pen, css: number): number {
  return Math.max(1, Math.round(css * ratio));
}

export function setFont(pen: Pen, size: number, weight = 500): void {
  pen.context.font = `${weight} ${pixels(pen, size)}px ${FONT_FAMILY}`;
}

/** A point of a placed block, on the screen. */
export function pointOf(view: Viewport, { a, b, c, d, tx, ty }: PlacedBlock, { x, y }: Point): Point {
  return { x: (a * x + b * y + tx) * view.scale + view.x, y: (c * x + d * y + ty) * view.scale + view.y };
}

export type SegmentVisitor = (x0: number, y0: number, x1: number, y1: number, net: number) => void;

/** Visits a placed block's own wires that are in view, in screen coordinates with x0 <= x1 and y0 <= y1. */
export function visitSegments(view: Viewport, placed: PlacedBlock, visit: SegmentVisitor): void {
  const { scale, width, height } = view;
  const { segments } = placed.block;
  const a = placed.a * scale;
  const b = placed.b * scale;
  const c = placed.c * scale;
  const d = placed.d * scale;
  const tx = placed.tx * scale + view.x;
  const ty = placed.ty * scale + view.y;
  for (let i = 0; i < segments.length; i += SEGMENT) {
    const fromX = a * segments[i] + b * segments[i + 1] + tx;
    const toX = a * segments[i + 2] + b * segments[i + 3] + tx;
    const x0 = fromX < toX ? fromX : toX;
    const x1 = fromX < toX ? toX : fromX;
    if (x1 < 0 || x0 > width) continue;
    const fromY = c * segments[i] + d * segments[i + 1] + ty;
    const toY = c * segments[i + 2] + d * segments[i + 3] + ty;
    const y0 = fromY < toY ? fromY : toY;
    const y1 = fromY < toY ? toY : fromY;
    if (y1 >= 0 && y0 <= height) visit(x0, y0, x1, y1, segments[i + 4]);
  }
}

export function wireWeight(pen: Pen): number {
  return Math.max(
    1,
    Math.round(Math.min(pen.scale / 11, 2.5 * pen.ratio)),
    Math.floor(Math.min(Math.round(pen.ratio), pen.scale / 4)),
  );
}

/** Draws a wire in the fill colour. */
export function fillWire({ context }: Pen, x0: number, y0: number, x1: number, y1: number, weight: number): void {
  const left = Math.round(x0);
  const top = Math.round(y0);
  context.fillRect(
    left - (weight >> 1),
    top - (weight >> 1),
    Math.round(x1) - left + weight,
    Math.round(y1) - top + weight,
  );
}
