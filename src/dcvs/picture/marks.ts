import { categoryColour } from '../../common/colour.ts';
import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import {
  CHARACTER_WIDTH,
  type CircleShape,
  type PathShape,
  type Scene,
  type Shape,
  type Style,
  type TextShape,
} from '../../common/scene.ts';
import { MAX_DRAWN_BLOCKS } from '../limits.ts';
import type { Wiring } from './layout.ts';

export const FONT = 13;
const LONGEST_NAME = 12;
const GAP = 36;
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

export function leaf(x: number, y: number, value: number, rest?: Partial<CircleShape>): CircleShape {
  return dot(x, y, { r: 7.5, fill: LEAF_COLOURS[value], label: String(value), ...rest });
}

function moved(shape: Shape, dx: number, dy: number): Shape {
  if (shape.kind === 'path') return { ...shape, points: shape.points.map((value, i) => value + (i % 2 ? dy : dx)) };
  return { ...shape, x: shape.x + dx, y: shape.y + dy };
}

/** Scenes that have the same layers, side by side in rows that make a picture about twice as wide as high. */
export function gallery(title: string, scenes: Scene[]): Scene {
  if (scenes.length === 1) return { ...scenes[0], title };
  const sizes = scenes.map(({ bounds: [x0, y0, x1, y1] }) => ({ w: x1 - x0 + GAP, h: y1 - y0 + GAP }));
  const rowWidth = Math.sqrt(2 * sizes.reduce((area, { w, h }) => area + w * h, 0));
  const rows: number[][] = [];
  let filled = Infinity;
  sizes.forEach(({ w }, index) => {
    if (filled + w / 2 > rowWidth) {
      rows.push([]);
      filled = 0;
    }
    rows[rows.length - 1].push(index);
    filled += w;
  });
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
