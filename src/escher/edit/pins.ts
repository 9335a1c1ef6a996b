import { clamp } from '../../common/maths/clamp.ts';
import { SIDES, type ElementId, type End, type Pin } from '../model/design.ts';
import { settle } from './boundary.ts';
import { frameOf, pinsOn, seated, sideLength, withFrame, withPin, type Frame, type Seat } from './frame.ts';
import { freshElementId, freshId } from './names.ts';
import { removeWires } from './remove.ts';
import type { Sheet } from './sheet.ts';

/** A pin of the boundary or of a composite subcell. On a group it stands for that pin of every member. */
export interface PinRef {
  subcell?: ElementId;
  pin: ElementId;
}

export function isOnPin(end: End, ref: PinRef): boolean {
  return 'pin' in end && end.subcell === ref.subcell && end.pin === ref.pin;
}

/** The pin as it is drawn. A basic subcell has none of its own. */
export function drawnPin(sheet: Sheet, ref: PinRef): Pin | undefined {
  const subcell = sheet.subcell(ref.subcell);
  if (ref.subcell !== undefined && !(subcell && sheet.compositeSource(subcell))) return undefined;
  return frameOf(sheet, ref.subcell).pins.find(({ id }) => id === ref.pin);
}

function freshPinId(sheet: Sheet, owner: ElementId | undefined): ElementId {
  const subcell = sheet.subcell(owner);
  return subcell ? freshId('q', subcell.pins) : freshElementId('pin', sheet.drawing);
}

function reframe(sheet: Sheet, owner: ElementId | undefined, frame: Frame): Sheet {
  return settle(sheet, withFrame(sheet, owner, frame)).sheet;
}

export function addPin(
  sheet: Sheet,
  owner: ElementId | undefined,
  { side, offset }: Seat,
): { sheet: Sheet; id: ElementId } {
  const id = freshPinId(sheet, owner);
  return { sheet: reframe(sheet, owner, withPin(frameOf(sheet, owner), { id, side, offset })), id };
}

export function removePin(sheet: Sheet, ref: PinRef): Sheet {
  if (!drawnPin(sheet, ref)) return sheet;
  const next = removeWires(sheet, ({ from, to }) => isOnPin(from, ref) || isOnPin(to, ref));
  const frame = frameOf(next, ref.subcell);
  return withFrame(next, ref.subcell, { ...frame, pins: frame.pins.filter(({ id }) => id !== ref.pin) });
}

export function changePin(sheet: Sheet, ref: PinRef, change: (pin: Pin) => Pin): Sheet {
  const frame = frameOf(sheet, ref.subcell);
  return withFrame(sheet, ref.subcell, {
    ...frame,
    pins: frame.pins.map((pin) => (pin.id === ref.pin ? change(pin) : pin)),
  });
}

function orderOf({ pins }: Frame): string {
  return JSON.stringify(SIDES.map((side) => pinsOn(pins, side).map(({ id }) => id)));
}

/**
 * Moves a pin to a free seat; undefined if another pin has it. If it passes another pin or changes sides, it meets other
 * lanes: that is `reordered`, and unlike every other move it changes the circuit.
 */
export function movePin(
  sheet: Sheet,
  ref: PinRef,
  { side, offset }: Seat,
): { sheet: Sheet; reordered: boolean } | undefined {
  const frame = frameOf(sheet, ref.subcell);
  const taken = frame.pins.some((pin) => pin.id !== ref.pin && pin.side === side && pin.offset === offset);
  if (taken || offset < 1 || offset >= sideLength(frame, side)) return undefined;
  const moved = { ...frame, pins: frame.pins.map((pin) => (pin.id === ref.pin ? { ...pin, side, offset } : pin)) };
  return { sheet: reframe(sheet, ref.subcell, moved), reordered: orderOf(moved) !== orderOf(frame) };
}

/**
 * Makes several pins of one, in its place in the order and as near to `offsets` as its neighbours leave room for. The
 * first of them is the old pin, with its wires. With `passing`, they may stand beyond their neighbours.
 */
export function dividePin(
  sheet: Sheet,
  ref: PinRef,
  offsets: readonly number[],
  passing = false,
): { sheet: Sheet; ids: ElementId[] } {
  const pin = drawnPin(sheet, ref) as Pin;
  const frame = frameOf(sheet, ref.subcell);
  const row = pinsOn(frame.pins, pin.side);
  const at = row.findIndex(({ id }) => id === pin.id);
  const [least, most] = [(row[at - 1]?.offset ?? 0) + 1, (row[at + 1]?.offset ?? sideLength(frame, pin.side)) - 1];
  const others = row.toSpliced(at, 1);
  const isFree = (offset: number): boolean =>
    passing
      ? offset >= 1 && offset < sideLength(frame, pin.side) && others.every((other) => other.offset !== offset)
      : offset >= least && offset <= most;
  const fits = offsets.every((offset, i) => isFree(offset) && (i === 0 || offset > offsets[i - 1]));
  const pitch = most - least >= 2 * (offsets.length - 1) ? 2 : 1;
  const span = pitch * (offsets.length - 1);
  const start = clamp(pin.offset - Math.floor(span / 2), least, most - span);

  const parts: Pin[] = [];
  let scratch = sheet;
  for (const [i, wanted] of offsets.entries()) {
    const id = i === 0 ? pin.id : freshPinId(scratch, ref.subcell);
    parts.push({ ...pin, id, offset: fits ? wanted : start + i * pitch });
    const pins = row.toSpliced(at, 1, ...parts);
    scratch = withFrame(sheet, ref.subcell, seated(frame, pin.side, fits ? pinsOn(pins, pin.side) : pins));
  }
  return { sheet: settle(sheet, scratch).sheet, ids: parts.map(({ id }) => id) };
}

/** Two pins where there was one, which share its lanes. Answers with the new one. */
export function splitPin(sheet: Sheet, ref: PinRef): { sheet: Sheet; id: ElementId } {
  const { offset } = drawnPin(sheet, ref) as Pin;
  const { sheet: next, ids } = dividePin(sheet, ref, [offset, offset + 2]);
  return { sheet: next, id: ids[1] };
}
