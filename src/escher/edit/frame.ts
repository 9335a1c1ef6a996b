import { clamp } from '../../common/maths/clamp.ts';
import { SIDES, type ElementId, type Orientation, type Pin, type Point, type Rect } from '../model/design.ts';
import type { Side, Size, Subcell } from '../model/design.ts';
import { invert, isHorizontal, orientPoint, orientSide, orientSize, pointOnSide } from '../model/orientation.ts';
import type { Sheet } from './sheet.ts';

/** A box with movable pins, as it is drawn: a boundary, or a composite subcell after its orientation. */
export interface Frame extends Size {
  pins: Pin[];
}

export interface Seat {
  side: Side;
  offset: number;
}

export function sideLength(size: Size, side: Side): number {
  return isHorizontal(side) ? size.width : size.height;
}

/** A point's coordinate along a side. */
export function alongSide({ x, y }: Point, side: Side): number {
  return isHorizontal(side) ? x : y;
}

export function pinsOn<T extends Seat>(pins: readonly T[], side: Side): T[] {
  return pins.filter((pin) => pin.side === side).sort((a, b) => a.offset - b.offset);
}

function oriented(frame: Frame, orientation: Orientation): Frame {
  const pins = frame.pins.map((pin) => {
    const side = orientSide(pin.side, orientation);
    const point = orientPoint(pointOnSide(frame, pin.side, pin.offset), frame, orientation);
    return { ...pin, side, offset: alongSide(point, side) };
  });
  return { ...orientSize(frame, orientation), pins };
}

/** The frame of a subcell, or with none the boundary's. */
export function frameOf(sheet: Sheet, owner: ElementId | undefined): Frame {
  const subcell = sheet.subcell(owner);
  const { width, height, pins } = sheet.drawing;
  return subcell ? oriented(subcell, subcell.orientation) : { width, height, pins };
}

export function framed(subcell: Subcell, frame: Frame): Subcell {
  return { ...subcell, ...oriented(frame, invert(subcell.orientation)) };
}

export function withFrame(sheet: Sheet, owner: ElementId | undefined, frame: Frame): Sheet {
  const subcell = sheet.subcell(owner);
  return subcell ? sheet.withSubcell(framed(subcell, frame)) : sheet.with(frame);
}

/** Gives a side these pins in this order, each as near to its offset as the others allow. The side grows if it must. */
export function seated(frame: Frame, side: Side, pins: readonly Pin[]): Frame {
  const length = Math.max(sideLength(frame, side), pins.length + 1);
  let least = 1;
  const placed = pins.map((pin, i) => {
    const offset = clamp(pin.offset, least, length - pins.length + i);
    least = offset + 1;
    return { ...pin, side, offset };
  });
  const size = isHorizontal(side) ? { width: length, height: frame.height } : { width: frame.width, height: length };
  return { ...size, pins: [...frame.pins.filter((pin) => pin.side !== side), ...placed] };
}

/** Adds a pin at its offset; any that is there already makes way. */
export function withPin(frame: Frame, pin: Pin): Frame {
  return seated(frame, pin.side, pinsOn([pin, ...frame.pins], pin.side));
}

/** A frame of a new size, whose corner has moved `by`. Its pins stay where they are drawn, as far as they can. */
export function resizedFrame(frame: Frame, size: Size, by: Point): Frame {
  let next: Frame = { width: size.width, height: size.height, pins: [] };
  for (const side of SIDES) {
    const pins = pinsOn(frame.pins, side).map((pin) => ({ ...pin, offset: pin.offset - alongSide(by, side) }));
    next = seated(next, side, pins);
  }
  return next;
}

/** The place for a pin on a box's edge that is nearest to a point, and how far away that edge is. */
export function nearestSeat(box: Rect, point: Point): Seat & { distance: number } {
  const local = { x: point.x - box.x, y: point.y - box.y };
  const seats = SIDES.map((side) => {
    const length = sideLength(box, side);
    const foot = pointOnSide(box, side, clamp(alongSide(local, side), 0, length));
    const offset = clamp(Math.round(alongSide(local, side)), 1, length - 1);
    return { side, offset, distance: Math.hypot(foot.x - local.x, foot.y - local.y) };
  });
  return seats.reduce((best, seat) => (seat.distance < best.distance ? seat : best));
}

/** Offsets that spread some pins evenly along a side. */
export function evenOffsets(count: number, length: number): number[] {
  return Array.from({ length: count }, (_, i) => Math.round(((i + 0.5) * length) / count));
}
