import { InputError } from '../../../common/errors.ts';
import { formatNumber } from '../../../common/format.ts';
import { boundsBetween } from '../../../common/geometry/bounds.ts';
import { CHARACTER_WIDTH, type Scene, type Shape } from '../../../common/scene.ts';
import { sceneToSvgPieces } from '../../../common/scene-svg.ts';
import { PRINT_PALETTE } from '../../depict/look.ts';
import { laneNumbers, portNames } from './port-labels.ts';
import { blockSymbol, symbolSays } from '../../depict/symbols.ts';
import { flatShapeCount } from '../../layout/figures.ts';
import { flatInstances, flatPoint, type FlatInstance } from '../../layout/flatten.ts';
import type { Block, Layout } from '../../layout/layout.ts';
import { MAX_PICTURE_SHAPES } from '../../limits.ts';
import { SIDES, type Rect, type Side } from '../../model/design.ts';
import { isHorizontal, outward, pointOnSide } from '../../model/orientation.ts';
import { jointsOf, wiresOf } from '../joints.ts';

/** Pixels to a grid unit, until the picture would pass `LONGEST_SIDE`. */
const UNIT_PIXELS = 16;
const LONGEST_SIDE = 4000;
/** In grid units. */
const STROKE = 0.11;
const DOT = 0.22;
const CELL_TEXT = 0.8;
const LANE_TEXT = 0.6;
/** Past this, the names of cells would be specks. */
const MOST_LETTERED_CELLS = 3000;
/** Composite instances are tinted down to this depth. */
const TINTED_DEPTH = 3;

const rect = ({ x, y, width: w, height: h }: Rect): Shape => ({ kind: 'rect', x, y, w, h });

/** The areas of the opened instances in a block, as far down as instances are tinted. */
function tintedRegions(instance: FlatInstance): Rect[] {
  const depths: number[] = [];
  return (instance.depth < TINTED_DEPTH ? instance.block.regions : []).flatMap(
    ({ x, y, width, height, region, instance: { node } }) => {
      const depth = (depths[region] ?? instance.depth) + 1;
      depths.push(depth);
      if (depth > TINTED_DEPTH || node.cellCount === 0) return [];
      const [x0, y0, x1, y1] = boundsBetween(
        flatPoint(instance, { x, y }),
        flatPoint(instance, { x: x + width, y: y + height }),
      );
      return [{ x: x0, y: y0, width: x1 - x0, height: y1 - y0 }];
    },
  );
}

function cellText({ block: { node }, x, y, width, height }: FlatInstance): Shape[] {
  const rows = [node.cellName, node.args.join(', ')].filter(Boolean);
  return rows.map((text, row) => {
    const size = Math.min(
      CELL_TEXT,
      (0.75 * height) / rows.length,
      ((node.symbol ? 0.55 : 0.72) * width) / (text.length * CHARACTER_WIDTH),
    );
    const below = (row - (rows.length - 1) / 2) * Math.min(CELL_TEXT, (0.8 * height) / rows.length);
    return { kind: 'text', x: x + width / 2, y: y + height / 2 + below, text, size };
  });
}

/** The labels outside one side, and the room that they take. */
function sideText(top: Block, side: Side, size: number, laneSize: number): { shapes: Shape[]; room: number } {
  const out = outward(side);
  const anchor = isHorizontal(side) ? 'middle' : side === 'west' ? 'end' : 'start';
  const shapes: Shape[] = [];
  let room = 0.3;
  const rows = [
    { labels: laneNumbers(top, side, laneSize), style: { size: laneSize, fill: 'muted' as const } },
    { labels: portNames(top, side, size), style: { size, bold: true } },
  ];
  for (const { labels, style } of rows) {
    if (labels.length === 0) continue;
    const longest = labels.reduce((most, { text }) => Math.max(most, text.length), 0);
    const depth = style.size * (isHorizontal(side) ? 1.2 : (longest + 0.5) * CHARACTER_WIDTH);
    const distance = room + (isHorizontal(side) ? depth / 2 : 0);
    for (const { text, at } of labels) {
      const { x, y } = pointOnSide(top, side, at);
      shapes.push({ kind: 'text', x: x + out.x * distance, y: y + out.y * distance, text, anchor, ...style });
    }
    room += depth;
  }
  return { shapes, room };
}

function layoutScene(layout: Layout, unit: number): Scene {
  const { top } = layout;
  const { width, height, node } = top;
  const lettered = node.cellCount <= MOST_LETTERED_CELLS;
  const jointsIn = jointsOf(layout);
  const [tints, wires, dots, cells, symbols, texts]: Shape[][] = [[], [], [], [], [], []];
  const { basic: fill, basicLine: stroke, wire: lead } = PRINT_PALETTE;
  const inks = { fill, stroke, lead, width: STROKE * unit };
  for (const instance of flatInstances(layout)) {
    const { block, depth } = instance;
    const { symbol, label } = block.node;
    const symbolic = lettered && symbol !== undefined;
    if (symbolic) symbols.push(...blockSymbol(block, (at) => flatPoint(instance, at), inks));
    else if (block.node.kind === 'basic') cells.push(rect(instance));
    else if (depth <= TINTED_DEPTH) tints.push(rect(instance));
    for (const region of tintedRegions(instance)) tints.push(rect(region));
    if (block.node.kind === 'basic' && lettered && !symbolSays(symbol, label)) texts.push(...cellText(instance));
    for (const [x0, y0, x1, y1] of wiresOf(block)) {
      const [from, to] = [flatPoint(instance, { x: x0, y: y0 }), flatPoint(instance, { x: x1, y: y1 })];
      // Each end runs on by half a stroke, which squares the corners.
      const [dx, dy] = [to.x - from.x, to.y - from.y].map((step) => (Math.sign(step) * STROKE) / 2);
      wires.push({ kind: 'path', points: [from.x - dx, from.y - dy, to.x + dx, to.y + dy] });
    }
    for (const point of jointsIn(block).branches) dots.push({ kind: 'circle', ...flatPoint(instance, point), r: DOT });
  }
  const size = Math.max(1, Math.max(width, height) / 70);
  const [north, west, south, east] = SIDES.map((side) => sideText(top, side, size, Math.max(LANE_TEXT, size / 2)));
  return {
    title: node.label,
    bounds: [-west.room, -north.room, width + east.room, height + south.room],
    layers: [
      { shapes: tints, fill: PRINT_PALETTE.compositeLine, opacity: 0.06 },
      // Neighbours would otherwise run together as one tint.
      { shapes: tints, stroke: PRINT_PALETTE.compositeLine, width: (STROKE * unit) / 2, opacity: 0.3 },
      { shapes: wires, stroke: PRINT_PALETTE.wire, width: STROKE * unit },
      { shapes: dots, fill: PRINT_PALETTE.wire },
      { shapes: cells, fill, stroke, width: STROKE * unit },
      { shapes: symbols },
      { shapes: [...texts, ...[north, west, south, east].flatMap(({ shapes }) => shapes)] },
    ],
  };
}

/** The flat layout as a figure on white, in pieces. Throws InputError if it is too large. */
export function layoutSvg(layout: Layout): Iterable<string> {
  const { width, height, node } = layout.top;
  const shapes = flatShapeCount(layout);
  if (shapes > MAX_PICTURE_SHAPES) {
    const [has, limit] = [shapes, MAX_PICTURE_SHAPES].map((count) => formatNumber(count));
    throw new InputError(`a picture of ${node.label} would have ${has} wires and instances; the limit is ${limit}`);
  }
  const unit = Math.min(UNIT_PIXELS, LONGEST_SIDE / Math.max(width, height));
  const scene = layoutScene(layout, unit);
  const [x0, y0, x1, y1] = scene.bounds;
  return sceneToSvgPieces(scene, unit * Math.max(x1 - x0, y1 - y0));
}
