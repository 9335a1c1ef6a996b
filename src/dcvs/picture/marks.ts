import { categoryColour } from '../../common/colour.ts';
import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import {
  CHARACTER_WIDTH,
  type CircleShape,
  type Legend,
  type PathShape,
  type Scene,
  type Shape,
  type Style,
  type TextShape,
} from '../../common/scene.ts';
import { MAX_DRAWN_BLOCKS } from '../limits.ts';
import { mean, type Wiring } from './geometry.ts';

export const FONT = 13;
const LONGEST_NAME = 12;
const GAP = 36;
const PANE_ASPECT = 1.5;
const LEAST_HEIGHT = 250;
/** Of the leaves 0 and 1. */
export const LEAF_COLOURS = [categoryColour(4), categoryColour(1)];

export function checkDrawable(blocks: number): void {
  if (blocks <= MAX_DRAWN_BLOCKS) return;
  throw new InputError(
    `${formatNumber(blocks)} blocks are too many to draw; the limit is ${formatNumber(MAX_DRAWN_BLOCKS)}`,
  );
}

export function shortName(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
}

/** The room that the longest of the names needs. */
export function nameWidth(names: readonly string[]): number {
  return Math.max(1, ...names.map((name) => shortName(name).length)) * FONT * CHARACTER_WIDTH;
}

/** An order as the paper writes it, from the leaves to the root. */
export function orderText(controls: readonly number[], inputs: readonly string[]): string {
  return controls.map((input) => shortName(inputs[input])).join(' ');
}

export function line(points: number[], rest?: Partial<PathShape>): PathShape {
  return { kind: 'path', points, ...rest };
}

export function label(x: number, y: number, text: string, rest?: Partial<TextShape>): TextShape {
  return { kind: 'text', x, y, text, size: FONT, anchor: 'middle', ...rest };
}

export function dot(x: number, y: number, rest?: Partial<CircleShape>): CircleShape {
  return { kind: 'circle', x, y, r: 2.2, ...rest };
}

export function wiringShapes({ pieces, junctions }: Wiring, style: Style): Shape[] {
  return [
    ...pieces.map((piece) => line(piece, style)),
    ...junctions.map(([x, y]) => dot(x, y, { fill: style.stroke, stroke: style.stroke })),
  ];
}

export function ground(x: number, y: number, style?: Style): Shape[] {
  return [
    line([x, y, x, y + 12], style),
    ...[10, 6, 2].map((half, i) => line([x - half, y + 12 + 4 * i, x + half, y + 12 + 4 * i], style)),
  ];
}

/** A multiplexer's outline, with its one output at (x, y) at the bottom. */
export function multiplexer(x: number, y: number, width: number, height: number, rest?: Partial<PathShape>): PathShape {
  const [wide, narrow] = [width / 2, width / 2 - height / 3];
  return line([x - wide, y - height, x + wide, y - height, x + narrow, y, x - narrow, y], { closed: true, ...rest });
}

export const SIDES_LEGEND: Legend = { title: 'A block passes − when its input is 0, and + when it is 1', keys: [] };

/** The paper's names for the two sides of a block, in its upper corners. */
export function sideMarks(x: number, y: number, width: number, height: number): TextShape[] {
  return ['−', '+'].map((sign, side) =>
    label(x + (2 * side - 1) * (width / 2 - 7), y - height + 5, sign, { size: 8, fill: 'muted' }),
  );
}

export function leaf(x: number, y: number, value: number, rest?: Partial<CircleShape>): CircleShape {
  return dot(x, y, { r: 7.5, fill: LEAF_COLOURS[value], label: String(value), ...rest });
}

function moved(shape: Shape, dx: number, dy: number): Shape {
  if (shape.kind === 'path') return { ...shape, points: shape.points.map((value, i) => value + (i % 2 ? dy : dx)) };
  return { ...shape, x: shape.x + dx, y: shape.y + dy };
}

/** How many pictures of one size to put in a row, for the whole to show largest in a pane of the usual shape. */
function bestRowLength(count: number, w: number, h: number): number {
  const extents = Array.from({ length: count }, (_, i) =>
    Math.max((i + 1) * w, PANE_ASPECT * Math.ceil(count / (i + 1)) * h),
  );
  return 1 + extents.indexOf(Math.min(...extents));
}

/** The scene with room around it, so that a small one is not blown up to fill a pane. */
export function framed(scene: Scene): Scene {
  const [x0, y0, x1, y1] = scene.bounds;
  const padding = Math.max(0, LEAST_HEIGHT - (y1 - y0)) / 2;
  return { ...scene, bounds: [x0, y0 - padding, x1, y1 + padding] };
}

/** Scenes that have the same layers, side by side in rows. */
export function gallery(title: string, scenes: Scene[]): Scene {
  const sizes = scenes.map(({ bounds: [x0, y0, x1, y1] }) => ({ w: x1 - x0 + GAP, h: y1 - y0 + GAP }));
  const length = bestRowLength(scenes.length, mean(sizes.map(({ w }) => w)), mean(sizes.map(({ h }) => h)));
  const rows = Array.from({ length: Math.ceil(scenes.length / length) }, (_, row) =>
    [...sizes.keys()].slice(row * length, (row + 1) * length),
  );
  const offsets: number[][] = [];
  let [right, bottom] = [0, 0];
  for (const row of rows) {
    let x = 0;
    bottom += Math.max(...row.map((index) => sizes[index].h));
    for (const index of row) {
      offsets[index] = [x - scenes[index].bounds[0], bottom - GAP - scenes[index].bounds[3]];
      x += sizes[index].w;
    }
    right = Math.max(right, x);
  }
  const layers = scenes[0].layers.map((layer, depth) => ({
    ...layer,
    shapes: scenes.flatMap((scene, i) =>
      scene.layers[depth].shapes.map((shape) => moved(shape, offsets[i][0], offsets[i][1])),
    ),
  }));
  return { title, bounds: [0, 0, right - GAP, bottom - GAP], layers, legends: scenes[0].legends };
}
