import type { Hex } from '../../../common/colour.ts';
import { DisjointSets } from '../../../common/disjoint-sets.ts';
import type { Point, Rect, Size } from '../../../common/geometry/plane.ts';
import { CHARACTER_WIDTH, type Scene } from '../../../common/scene.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { InstanceNets } from '../../../escher/inspect/session.ts';
import type { Wire } from '../../../escher/model/design.ts';
import { endKey, type DrawnNet } from '../../../escher/model/nets.ts';
import { outward, pointOnSide } from '../../../escher/model/orientation.ts';
import type { NestingNode } from '../../../escher/unwind/nesting-node.ts';
import type { Colouring } from '../colouring.ts';

/** A wire or bus of the open drawing, or a port of a basic cell, with its flat nets in one instance. */
export interface DrawnSignal {
  id: string;
  name: string;
  nets: number[];
  paths: Point[][];
  /** A bit for each member of a group makes no number. */
  perMember: boolean;
}

export interface Lettered extends Size {
  /** The values on show, which may be only the first of them. */
  cells: { text: string; colour: Hex }[];
  columns: number;
  /** In pixels, as its size is. */
  cellWidth: number;
}

const PORT_INSET = 0.4;
const CELL_HEIGHT = 15;
const CHARACTER = 6.4;
const MOST_CHARACTERS = 18;
/** A tag's rows are about this many pixels long. */
const ROW_WIDTH = 76;
const MOST_ROWS = 4;
/** The share of the drawing that tags may cover before they drop rows. */
const MOST_COVER = 0.16;

/** Just inside the box, so that the pin itself can still be dragged. */
function portSignals(sheet: Sheet, { ports }: NestingNode, nets: Int32Array): DrawnSignal[] {
  return sheet.drawing.pins.flatMap(({ name, side, offset }) => {
    const port = ports.find((each) => each.name === name);
    const [{ x, y }, out] = [pointOnSide(sheet.drawing, side, offset), outward(side)];
    const paths = [[{ x: x - out.x * PORT_INSET, y: y - out.y * PORT_INSET }]];
    return port ? { id: port.name, name: port.name, nets: [nets[port.firstLane]], paths, perMember: false } : [];
  });
}

/** A label joins wires that do not touch, and each such piece gets a tag. */
function piecesOf(wires: readonly Wire[]): Wire[][] {
  const sets = new DisjointSets(wires.length);
  const firstAt = new Map<string, number>();
  wires.forEach(({ from, to }, i) => {
    for (const key of [from, to].map(endKey)) {
      if (!firstAt.has(key)) firstAt.set(key, i);
      sets.union(i, firstAt.get(key) as number);
    }
  });
  const roots = new Set(wires.map((_, i) => sets.find(i)));
  return [...roots].map((root) => wires.filter((_, i) => sets.find(i) === root));
}

/** Its label, or its port's name, or else the subcells that it joins. */
function nameOf(sheet: Sheet, { wires, terminals }: DrawnNet): string {
  const own = sheet.drawing.pins.find(({ id }) => terminals.some(({ subcell, pin }) => !subcell && pin === id));
  const subcells = new Set(terminals.flatMap(({ subcell }) => (subcell && sheet.subcell(subcell)?.name) ?? []));
  return wires.find(({ label }) => label)?.label ?? own?.name ?? `wire at ${[...subcells].join(', ') || 'a tap'}`;
}

export function drawnSignals(sheet: Sheet, node: NestingNode, { ports, drawn }: InstanceNets): DrawnSignal[] {
  if (node.kind === 'basic') return portSignals(sheet, node, ports[ports.length - 1]);
  const lanesByWire = new Map(node.drawnNets.flatMap((wires, i) => wires.map((wire) => [wire, drawn[i]])));
  return sheet.nets.flatMap((net) => {
    const nets = [...(lanesByWire.get(net.wires[0].id) ?? [])];
    const shared = { name: nameOf(sheet, net), nets, perMember: net.copiedBy.length > 0 };
    const pieces = nets.length > 0 ? piecesOf(net.wires) : [];
    return pieces.map((wires) => ({ ...shared, id: wires[0].id, paths: wires.map((wire) => sheet.path(wire)) }));
  });
}

function lettered(nets: number[], texts: string[], rows: number, colouring: Colouring): Lettered {
  const cut = texts.map((text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text));
  const cellWidth = Math.ceil(cut.reduce((most, { length }) => Math.max(most, length), 1) * CHARACTER + 6);
  const columns = Math.min(
    cut.length,
    2 ** Math.max(0, Math.floor(Math.log2((ROW_WIDTH + cellWidth / 2) / cellWidth))),
  );
  const colourOf = (i: number): Hex =>
    cut.length === nets.length ? colouring.portColour(nets[i]) : colouring.busColour(nets);
  const room = Math.max(2, columns * rows);
  const cells = cut.slice(0, cut.length > room ? room - 1 : room).map((text, i) => ({ text, colour: colourOf(i) }));
  if (cut.length > room) cells.push({ text: '…', colour: colouring.busColour(nets.slice(room - 1)) });
  const [width, height] = [columns * cellWidth + 3, Math.ceil(cells.length / columns) * CELL_HEIGHT + 3];
  return { cells, columns, cellWidth, width, height };
}

/** The tags of a drawing whose area is so many square pixels: as many values as leave it readable. */
export function letteredTags(signals: readonly DrawnSignal[], area: number, colouring: Colouring): Lettered[] {
  const texts = signals.map(({ nets, perMember }) => colouring.busLabels(nets, perMember ? 'binary' : undefined));
  for (let rows = MOST_ROWS; ; rows >>= 1) {
    const tags = signals.map(({ nets }, i) => lettered(nets, texts[i], rows, colouring));
    if (rows === 1 || tags.reduce((sum, { width, height }) => sum + width * height, 0) <= MOST_COVER * area)
      return tags;
  }
}

/** The boxes of a scene's texts, roughly. */
export function textBoxes({ layers }: Scene): Rect[] {
  return layers.flatMap(({ shapes }) =>
    shapes.flatMap((shape) => {
      if (shape.kind !== 'text' || shape.fixed) return [];
      const width = shape.text.length * shape.size * CHARACTER_WIDTH;
      const share = { start: 0, middle: 0.5, end: 1 }[shape.anchor ?? 'middle'];
      return { x: shape.x - share * width, y: shape.y - shape.size / 2, width, height: shape.size };
    }),
  );
}
