import type { Bounds } from '../../common/geometry/bounds.ts';
import { clamp } from '../../common/maths/clamp.ts';
import type { Point, Size } from '../../escher/model/design.ts';

declare const space: unique symbol;

/**
 * What a picture's own coordinates are: the grid of the `cell` that is being drawn, or the `world` of a whole layout or of a
 * tool's scene.
 */
export type Space = 'cell' | 'world';

/** In CSS pixels from an element's top left corner. Only `screenPoint` makes one. */
export type ScreenPoint = Point & { readonly [space]: 'screen' };

/** The engines' plain points count as points of any picture, but a point of another space does not. */
export type PointIn<S extends Space> = Point & { readonly [space]?: S };

export function screenPoint(x: number, y: number): ScreenPoint {
  return { x, y } as ScreenPoint;
}

/** A picture's point p is at p * scale + (x, y) on the screen: the same numbers that a Konva stage takes. */
export interface Viewport<S extends Space = 'world'> extends PointIn<S>, Size {
  scale: number;
}

/** Paints a cleared canvas whose units are CSS pixels. */
export type Painter = (context: CanvasRenderingContext2D, view: Viewport) => void;

export function toScreen<S extends Space>({ x, y, scale }: Viewport<S>, point: PointIn<NoInfer<S>>): ScreenPoint {
  return screenPoint(point.x * scale + x, point.y * scale + y);
}

export function toWorld<S extends Space>({ x, y, scale }: Viewport<S>, point: ScreenPoint): PointIn<S> {
  return { x: (point.x - x) / scale, y: (point.y - y) / scale };
}

export function visibleBounds({ x, y, scale, width, height }: Viewport<Space>): Bounds {
  return [-x / scale, -y / scale, (width - x) / scale, (height - y) / scale];
}

export interface CameraOptions {
  /** Pixels left free round what is fitted. */
  padding?: number;
  /** The largest scale that fitting picks. */
  maxFitScale?: number;
  /** The largest scale that zooming reaches; without it, 2,000 times the fitted scale. */
  maxScale?: number;
}

/** The viewport that shows `bounds` whole and centred. */
export function fitted<S extends Space = 'world'>(
  bounds: Bounds,
  { width, height }: Size,
  options: CameraOptions = {},
): Viewport<S> {
  const [x0, y0, x1, y1] = bounds;
  const room = (side: number): number => Math.max(side / 2, side - 2 * (options.padding ?? 28), 1);
  const snug = Math.min(room(width) / (x1 - x0), room(height) / (y1 - y0), options.maxFitScale ?? Infinity);
  const scale = Number.isFinite(snug) ? snug : 1;
  return { width, height, scale, x: (width - (x0 + x1) * scale) / 2, y: (height - (y0 + y1) * scale) / 2 };
}

const ZOOM_OUT_PAST_FIT = 8;
const ZOOM_IN_PAST_FIT = 2000;

/** Pan and zoom for one picture, outside React, so that moving it renders nothing. */
export class Camera<S extends Space = 'world'> {
  view: Viewport<S> = { x: 0, y: 0, scale: 1, width: 0, height: 0 };
  /** True from a fit until the user moves: meanwhile the content stays fitted as it or the pane changes size. */
  following = true;
  private content: Bounds = [0, 0, 1, 1];
  private readonly listeners = new Set<() => void>();

  constructor(private options: CameraOptions = {}) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  private set(view: Viewport<S>, following: boolean): void {
    this.view = view;
    this.following = following;
    for (const listener of this.listeners) listener();
  }

  /** Says what `fit` shows. */
  setContent(bounds: Bounds): void {
    this.content = bounds;
    if (this.following) this.fit();
  }

  setPadding(padding: number): void {
    this.options = { ...this.options, padding };
    this.setContent(this.content);
  }

  /** With `moved`, which is how far the canvas's corner has gone, the picture stays where it is on the screen. */
  resize(width: number, height: number, moved?: Point): void {
    const { view } = this;
    if (width === view.width && height === view.height) return;
    if (moved) return this.set({ ...view, x: view.x - moved.x, y: view.y - moved.y, width, height }, this.following);
    if (this.following) return this.set(fitted(this.content, { width, height }, this.options), true);
    const [x, y] = [view.x + (width - view.width) / 2, view.y + (height - view.height) / 2];
    this.set({ ...view, x, y, width, height }, false);
  }

  fit(): void {
    this.set(fitted(this.content, this.view, this.options), true);
  }

  /** Fills the view with a part of the content. */
  show(bounds: Bounds): void {
    this.set(fitted(bounds, this.view, this.options), false);
  }

  centreOn(point: PointIn<S>): void {
    const { x, y } = toScreen(this.view, point);
    this.panBy(this.view.width / 2 - x, this.view.height / 2 - y);
  }

  panBy(dx: number, dy: number): void {
    this.set({ ...this.view, x: this.view.x + dx, y: this.view.y + dy }, false);
  }

  /** Keeps the screen point `at`, by default the centre, where it is. */
  zoomBy(factor: number, at = screenPoint(this.view.width / 2, this.view.height / 2)): void {
    const { view } = this;
    const whole = fitted(this.content, view, this.options).scale;
    const least = Math.min(view.scale, whole / ZOOM_OUT_PAST_FIT);
    const most = Math.max(view.scale, this.options.maxScale ?? whole * ZOOM_IN_PAST_FIT);
    const scale = clamp(view.scale * factor, least, most);
    const fixed = toWorld(view, at);
    this.set({ ...view, scale, x: at.x - fixed.x * scale, y: at.y - fixed.y * scale }, false);
  }
}
