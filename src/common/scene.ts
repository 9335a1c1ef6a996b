import type { Colour, Scale } from './colour.ts';
import type { Bounds } from './geometry/bounds.ts';

export interface Style {
  fill?: Colour;
  stroke?: Colour;
  /** Of the stroke, in pixels at any zoom; 1 by default. */
  width?: number;
  dashed?: boolean;
  opacity?: number;
}

/** A shape's own style overrides its layer's. Only a shape with an `id` or a `tip` answers the pointer. */
interface Mark extends Style {
  /** What the page reports when the shape is hovered, clicked or dragged. */
  id?: string;
  /** Shown on hover, in the page and in SVG. Lines are split by `\n`; the first is the heading. */
  tip?: string;
}

export interface RectShape extends Mark {
  kind: 'rect';
  x: number;
  y: number;
  w: number;
  h: number;
  /** Centred, in a colour that suits the fill, and shown once there is room. */
  label?: string;
  /** The label runs along the longer side, in one half of the box, and leaves the centre free. */
  labelAside?: boolean;
}

export interface PathShape extends Mark {
  kind: 'path';
  /** x0, y0, x1, y1 and so on. Only a closed path is filled. */
  points: readonly number[];
  closed?: boolean;
  /** The points are a start and then three for each cubic Bézier piece. */
  curved?: boolean;
  /** An arrowhead at the last point. */
  arrow?: boolean;
}

export interface CircleShape extends Mark {
  kind: 'circle';
  x: number;
  y: number;
  r: number;
  /** The radius is in pixels at any zoom, not in the scene's units. */
  fixed?: boolean;
  label?: string;
}

/** One line, centred on y, in the colour `fill` (ink by default). Left out while too small to read. */
export interface TextShape extends Mark {
  kind: 'text';
  x: number;
  y: number;
  text: string;
  size: number;
  /** The size is in pixels at any zoom, not in the scene's units. */
  fixed?: boolean;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
}

export type Shape = RectShape | PathShape | CircleShape | TextShape;

/** The page indexes a layer once, so keep the same object for as long as its shapes stay the same. */
export interface Layer extends Style {
  shapes: readonly Shape[];
  /** Detail: the page leaves the layer out while one unit of the scene is fewer pixels than this. */
  minScale?: number;
}

export type Legend =
  | { title: string; scale: Scale; unit?: string }
  | { title?: string; keys: readonly { label: string; colour: Colour; line?: boolean }[] };

/** A picture as plain data: painted on a canvas by the page, and written by `sceneToSvg`. Later layers lie on top. */
export interface Scene {
  /** Says what the picture shows, to a screen reader and as the SVG's title. */
  title: string;
  bounds: Bounds;
  /** y grows upward, as on a chip; otherwise downward. Text is upright either way. */
  yUp?: boolean;
  layers: readonly Layer[];
  legends?: readonly Legend[];
}

export function rectShape([x0, y0, x1, y1]: Bounds, rest?: Partial<RectShape>): RectShape {
  return { kind: 'rect', x: x0, y: y0, w: x1 - x0, h: y1 - y0, ...rest };
}

const LABEL_PIXELS = { least: 7, most: 13 };
/** The width of an average character, as a share of the font's size. */
export const CHARACTER_WIDTH = 0.6;
const CAPITAL_EXTRA = 0.1;

/** The font size at which a label fits a box of so many pixels, or 0 if it would be too small to read. */
export function labelSize(label: string, width: number, height: number): number {
  if (Math.min(width, height) < LABEL_PIXELS.least) return 0;
  const capitals = label.length - label.replace(/[A-Z]/g, '').length;
  const length = label.length * CHARACTER_WIDTH + capitals * CAPITAL_EXTRA;
  const size = Math.min(LABEL_PIXELS.most, height * 0.75, (width - 3) / length);
  return size >= LABEL_PIXELS.least ? size : 0;
}

/** The centre of a box's label, and the room along and across its text. A turned one reads upward. All in pixels. */
export function labelSpot(shape: RectShape, x: number, y: number, w: number, h: number): [number[], turned: boolean] {
  if (!shape.labelAside) return [[x + w / 2, y + h / 2, w, h], false];
  if (h > w) return [[x + w / 2, y + h / 4, h / 2, w], true];
  const [above, beside] = [
    [x + w / 2, y + h / 4, w, h / 2],
    [x + w / 4, y + h / 2, w / 2, h],
  ];
  const size = ([, , along, across]: number[]): number => labelSize(shape.label ?? '', along, across);
  // Boxes are mostly joined side to side, by lines that would run through a label beside the centre.
  return [size(above) >= size(beside) ? above : beside, false];
}

/** The three corners of an arrowhead whose tip ends the path; the points are in pixels. */
export function arrowhead(points: readonly number[], strokeWidth: number): number[] {
  const [fromX, fromY, x, y] = points.slice(-4);
  const angle = Math.atan2(y - fromY, x - fromX);
  const length = 5 + 2 * strokeWidth;
  const barb = (turn: number): number[] => [x - length * Math.cos(angle + turn), y - length * Math.sin(angle + turn)];
  return [...barb(0.42), x, y, ...barb(-0.42)];
}
