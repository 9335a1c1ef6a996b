import { clamp } from '../../../common/maths/clamp.ts';
import { memoised } from '../../../common/memoised.ts';
import { symbolSays } from '../../../escher/depict/symbols.ts';
import type { Block } from '../../../escher/layout/layout.ts';
import type { LanePort } from '../../../escher/unwind/nesting-node.ts';
import { SIDES, type Point, type Side } from '../../../escher/model/design.ts';
import { isHorizontal, outward, pointOnSide } from '../../../escher/model/orientation.ts';
import { toScreen } from '../../canvas/camera.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { flatNet, type Copy } from '../../../escher/inspect/copies.ts';
import type { Shades } from './colouring.ts';
import { boxOf, pixels, pointOf, setFont, type Box, type Pen } from './pen.ts';
import { showsSymbol } from './symbols.ts';

const LEAST_SIZE = 7;
/** A label that would be smaller than this runs up a tall subcell instead. A slide shows none that is smaller. */
const EASY_SIZE = 10;
const MOST_SIZE = 15;
const LABEL_WEIGHT = 550;
/** The share of its box's width that a label may take. */
const LABEL_ROOM = 0.78;
/** The share of its box that lies within a symbol. */
const SYMBOL_ROOM = 0.75;
const MOST_TAGS = 80;
/** CSS pixels to a grid unit from which there is room for text at each wire. */
const LANE_TEXT_SCALE = 9;

export function lanePoint(block: Block, { side }: LanePort, lane: number): Point {
  return pointOnSide(block, side, block.laneOffsets[lane]);
}

/** By the theme's colours, which are renewed when the font arrives. */
const knownWidths = memoised<Tokens, Map<string, number>>(() => new Map());

/** The width of a label as a share of the font's size. */
function widthOf(pen: Pen, text: string): number {
  const known = knownWidths(pen.tokens);
  if (!known.has(text)) {
    setFont(pen, MOST_SIZE, LABEL_WEIGHT);
    known.set(text, pen.context.measureText(text).width / pixels(pen, MOST_SIZE));
  }
  return known.get(text) as number;
}

/** Writes a copy's call in the middle of its box; or just the cell's name, or nothing, as room allows. */
export function labelBox(pen: Pen, copy: Copy, colour: string): void {
  const { context, ratio } = pen;
  const symbol = showsSymbol(pen, copy);
  if (symbol && symbolSays(copy.node.symbol, copy.node.label)) return;
  const [left, top, width, height] = boxOf(pen, copy);
  // Not the box on whole pixels, or equal cells would get unequal labels.
  const [wide, tall] = [copy.x1 - copy.x0, copy.y1 - copy.y0].map(
    (side) => ((symbol ? SYMBOL_ROOM : 1) * side * pen.scale) / ratio,
  );
  if (Math.min(wide, tall * 0.7) < LEAST_SIZE) return;
  const cramped = (wide * LABEL_ROOM) / widthOf(pen, copy.node.label) < EASY_SIZE;
  const turned = cramped && copy.node.kind !== 'basic' && tall > 1.25 * wide;
  const [along, across] = turned ? [tall, wide] : [wide, tall];
  const fit = (text: string): number => Math.min(MOST_SIZE, across * 0.7, (along * LABEL_ROOM) / widthOf(pen, text));
  const text = [copy.node.label, copy.node.cellName].find((one) => fit(one) >= LEAST_SIZE);
  if (!text) return;
  setFont(pen, Math.floor(fit(text)), LABEL_WEIGHT);
  Object.assign(context, { fillStyle: colour, textAlign: 'center', textBaseline: 'middle' });
  const [x, y] = [left + width / 2, top + height / 2];
  if (!turned) return context.fillText(text, x, y + ratio);
  context.save();
  context.translate(x, y);
  context.rotate(-Math.PI / 2);
  context.fillText(text, 0, ratio);
  context.restore();
}

function collide([x, y, width, height]: Box, other: Box): boolean {
  return x < other[0] + other[2] && other[0] < x + width && y < other[1] + other[3] && other[1] < y + height;
}

function paintPill(pen: Pen, box: Box, text: string, colours: { fill: string; text: string }): void {
  const { context } = pen;
  context.fillStyle = colours.fill;
  context.beginPath();
  context.roundRect(...box, pixels(pen, 3));
  context.fill();
  Object.assign(context, { fillStyle: colours.text, textAlign: 'center', textBaseline: 'middle' });
  context.fillText(text, box[0] + box[2] / 2, box[1] + box[3] / 2 + pen.ratio / 2);
}

/** A tag moved down until it hides no cell, unless that takes it far from its corner. */
function clearOf(cells: Box[], [x, y, wide, tall]: Box): Box | undefined {
  for (let top = y; top < y + 3 * tall;) {
    const tag: Box = [x, top, wide, tall];
    const hidden = cells.find((cell) => collide(tag, cell));
    if (!hidden) return tag;
    top = hidden[1] + hidden[3] + 2;
  }
  return undefined;
}

/**
 * Tags open instances at their top left corner, wherever a tag is small beside what it names. Of those that share a top
 * edge only the outermost is tagged, as there would be no telling which tag is whose.
 */
export function labelAreas(pen: Pen, areas: Copy[], cells: Copy[], shades: (copy: Copy) => Shades): void {
  const tagged = new Set<Copy>();
  const tall = pixels(pen, 14);
  const cellBoxes = cells.map((cell) => boxOf(pen, cell));
  function underTag(copy: Copy): boolean {
    for (let outer = copy.parent; outer && (copy.y0 - outer.y0) * pen.scale < 2 * tall; outer = outer.parent)
      if (tagged.has(outer)) return true;
    return false;
  }
  setFont(pen, 10, 600);
  for (const copy of areas) {
    const [left, top, width, height] = boxOf(pen, copy);
    if (copy.depth === 0 || top < -tall || height < 3.5 * tall || width < 6 * tall || underTag(copy)) continue;
    const wideFor = (text: string): number => Math.ceil(pen.context.measureText(text).width) + pixels(pen, 8);
    // Two halves are often the same call, and then only their names tell them apart.
    const texts = [`${copy.instance?.name}: ${copy.node.label}`, copy.node.label];
    const text = texts.find((one) => wideFor(one) <= width * 0.6);
    if (!text) continue;
    tagged.add(copy);
    const tag = clearOf(cellBoxes, [Math.max(0, left) + 2, top + 2, wideFor(text), tall]);
    if (tag) paintPill(pen, tag, text, { fill: shades(copy).solid, text: pen.tokens.ink });
    if (tagged.size === MOST_TAGS) return;
  }
}

function labelOutside(pen: Pen, port: LanePort, at: Point, text: string, turned: boolean): void {
  const { context } = pen;
  const step = outward(port.side);
  const { x, y } = toScreen(pen, at);
  if (x < -pen.width || y < -pen.height / 4 || x > 2 * pen.width || y > 1.25 * pen.height) return;
  const along = turned ? -step.y : step.x;
  context.save();
  const gap = pixels(pen, along ? 5 : 11);
  context.translate(Math.round(x) + step.x * gap, Math.round(y) + step.y * gap);
  if (turned) context.rotate(-Math.PI / 2);
  Object.assign(context, { textBaseline: 'middle', textAlign: along === 0 ? 'center' : along > 0 ? 'left' : 'right' });
  context.fillText(text, 0, 0);
  context.restore();
}

/** Buses of one side that share a stretch of it, as interleaved ones do. */
interface Stretch {
  port: LanePort;
  from: number;
  to: number;
  names: string[];
}

const busStretches = memoised(({ node, laneOffsets }: Block): Stretch[] => {
  const buses = node.ports.filter(({ indexed, lanes }) => indexed && lanes > 0);
  const each = buses.map((port) => {
    const { name, firstLane, lanes } = port;
    const offsets = laneOffsets.slice(firstLane, firstLane + lanes).sort();
    return {
      port,
      from: offsets[0],
      to: offsets[lanes - 1],
      names: [lanes > 1 ? `${name}[0…${lanes - 1}]` : `${name}[0]`],
    };
  });
  const stretches: Stretch[] = [];
  for (const bus of each.sort((a, b) => a.from - b.from)) {
    const shared = stretches.find(({ port, to }) => port.side === bus.port.side && to > bus.from);
    if (shared) Object.assign(shared, { to: Math.max(shared.to, bus.to), names: [...shared.names, ...bus.names] });
    else stretches.push(bus);
  }
  return stretches;
});

/** Names the top cell's lanes one by one if there is room, and otherwise each port once. */
export function labelPorts(pen: Pen, top: Block): void {
  const each = pen.scale >= (LANE_TEXT_SCALE + 2) * pen.ratio;
  setFont(pen, each ? 10 : 11);
  pen.context.fillStyle = pen.tokens.muted;
  for (const port of top.node.ports) {
    const { name, firstLane, lanes, indexed, side } = port;
    for (let i = 0; i < lanes && (each || !indexed); i++) {
      labelOutside(
        pen,
        port,
        lanePoint(top, port, firstLane + i),
        indexed ? `${name}[${i}]` : name,
        indexed && isHorizontal(side),
      );
    }
  }
  for (const { port, from, to, names } of each ? [] : busStretches(top)) {
    labelOutside(pen, port, pointOnSide(top, port.side, (from + to) / 2), names.join(', '), !isHorizontal(port.side));
  }
}

interface Pill {
  box: Box;
  text: string;
}

/** The labels of one side's outputs, spread about their pins; undefined if they would reach the next cell's. */
function sidePills(
  pen: Pen,
  copy: Copy,
  side: Side,
  labelOf: (port: LanePort) => string | undefined,
  tall: number,
): Pill[] | undefined {
  const { placed, node } = copy;
  const out = outward(side);
  const [dx, dy] = [placed.a * out.x + placed.b * out.y, placed.c * out.x + placed.d * out.y];
  const axis = dx === 0 ? 0 : 1;
  const pills = node.ports.flatMap((port): Pill[] => {
    const text = port.side === side && port.dir === 'out' && port.lanes > 0 && labelOf(port);
    if (!text) return [];
    const pin = pointOf(pen, placed, lanePoint(placed.block, port, port.firstLane));
    const wide = pen.context.measureText(text).width + pixels(pen, 4);
    return [
      { text, box: [pin.x + ((dx - 1) * wide) / 2 + 2 * dx, pin.y + ((dy - 1) * tall) / 2 + 2 * dy, wide, tall] },
    ];
  });
  const boxes = pills.map(({ box }) => box).sort((a, b) => 2 * (a[axis] - b[axis]) + a[axis + 2] - b[axis + 2]);
  const length = boxes.reduce((sum, box) => sum + box[axis + 2], 0);
  if (length > ((axis === 0 ? copy.x1 - copy.x0 : copy.y1 - copy.y0) + 1) * pen.scale) return undefined;
  if (boxes.some((box, i) => i > 0 && collide(box, boxes[i - 1]))) {
    let at = boxes.reduce((sum, box) => sum + box[axis] + box[axis + 2] / 2, 0) / boxes.length - length / 2;
    for (const box of boxes) [box[axis], at] = [at, at + box[axis + 2]];
  }
  return pills;
}

/** Writes each net's label just outside the basic cell that drives it. All fit, or none is shown and this is false. */
export function labelNets(pen: Pen, cells: Copy[], netLabel: (net: number) => string | undefined): boolean {
  if (pen.scale < 4.5 * pen.ratio) return false;
  const size = Math.round(clamp((pen.scale / pen.ratio) * 0.6, 8, 12));
  setFont(pen, size, 600);
  const pills: Pill[] = [];
  for (const copy of cells) {
    const labelOf = (port: LanePort): string | undefined =>
      netLabel(flatNet(copy.placed, copy.placed.block.laneNets[port.firstLane]));
    for (const side of SIDES) {
      const row = sidePills(pen, copy, side, labelOf, pixels(pen, size + 3));
      if (!row) return false;
      pills.push(...row);
    }
  }
  for (const { box, text } of pills) paintPill(pen, box, text, { fill: pen.tokens.paper, text: pen.tokens.ink });
  return true;
}
