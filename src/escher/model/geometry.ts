import type {
  Cell,
  CellId,
  Design,
  Drawing,
  End,
  Member,
  Pin,
  Point,
  Rect,
  Side,
  Size,
  Subcell,
  Wire,
} from './design.ts';
import { MEMBERS } from './design.ts';
import { orientPoint, orientSide, orientSize, pointOnSide } from './orientation.ts';

export type Cells = ReadonlyMap<CellId, Cell>;

export function cellsOf(design: Design): Cells {
  return new Map(design.cells.map((cell) => [cell.id, cell]));
}

/** A subcell's size and pins before its orientation is applied. */
export function shapeOf(subcell: Subcell, cells: Cells): Size & { pins: readonly Pin[] } {
  const source = cells.get(subcell.source);
  return source?.kind === 'basic' ? { width: source.width, height: source.height, pins: source.ports } : subcell;
}

/** The box of a subcell, or of one drawn member of a group. */
export function memberRect(subcell: Subcell, cells: Cells, member: Member = 'first'): Rect {
  const { width, height } = orientSize(shapeOf(subcell, cells), subcell.orientation);
  const { x, y, group } = subcell;
  const steps = MEMBERS.indexOf(member);
  if (!group) return { x, y, width, height };
  if (group.axis === 'row') return { x: x + steps * (width + group.gap), y, width, height };
  return { x, y: y + steps * (height + group.gap), width, height };
}

/** The box round a subcell, or round all three members of a group. */
export function subcellRect(subcell: Subcell, cells: Cells): Rect {
  const { x, y } = subcell;
  const last = memberRect(subcell, cells, 'last');
  return { x, y, width: last.x + last.width - x, height: last.y + last.height - y };
}

/** Where a wire's end lies and, for a pin, on which side of its box as drawn. */
export interface Anchor extends Point {
  side?: Side;
}

export function subcellPinAnchor(subcell: Subcell, pin: Pin, cells: Cells, member?: Member): Required<Anchor> {
  const shape = shapeOf(subcell, cells);
  const corner = memberRect(subcell, cells, member);
  const { x, y } = orientPoint(pointOnSide(shape, pin.side, pin.offset), shape, subcell.orientation);
  return { x: corner.x + x, y: corner.y + y, side: orientSide(pin.side, subcell.orientation) };
}

/** Undefined if the end refers to nothing. */
export function anchorOf(end: End, drawing: Drawing, cells: Cells): Anchor | undefined {
  if ('connector' in end) {
    const connector = drawing.connectors.find(({ id }) => id === end.connector);
    return connector && { x: connector.x, y: connector.y };
  }
  if (end.subcell === undefined) {
    const pin = drawing.pins.find(({ id }) => id === end.pin);
    return pin && { ...pointOnSide(drawing, pin.side, pin.offset), side: pin.side };
  }
  const subcell = drawing.subcells.find(({ id }) => id === end.subcell);
  const pin = subcell && shapeOf(subcell, cells).pins.find(({ id }) => id === end.pin);
  return subcell && pin && subcellPinAnchor(subcell, pin, cells, end.member);
}

/** A wire's corners from end to end. A slanted step, as a changed source can leave, gets a bend. */
export function wirePath(wire: Wire, drawing: Drawing, cells: Cells): Point[] {
  const stops = [anchorOf(wire.from, drawing, cells), ...wire.bends, anchorOf(wire.to, drawing, cells)];
  const path: Point[] = [];
  for (const stop of stops) {
    if (!stop) continue;
    const last = path.at(-1);
    if (last && last.x !== stop.x && last.y !== stop.y) path.push({ x: last.x, y: stop.y });
    path.push({ x: stop.x, y: stop.y });
  }
  return path;
}
