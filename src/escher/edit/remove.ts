import type { ElementId, End, Pin, Wire } from '../model/design.ts';
import { isTap } from '../model/nets.ts';
import { endAt, holderOf, otherEnd, withOptional, type Sheet } from './sheet.ts';
import { dissolve } from './wiring/junctions.ts';

/** A reversal is a fact about a pin and its wire, so it goes when the wire does. */
function withoutIdleReversals(sheet: Sheet): Sheet {
  const ends = sheet.drawing.wires.flatMap(({ from, to }) => [from, to]);
  const cleared = (pins: Pin[], owner?: ElementId): Pin[] => {
    const idle = (pin: Pin): boolean =>
      Boolean(pin.reversed) && !ends.some((end) => 'pin' in end && end.subcell === owner && end.pin === pin.id);
    return pins.some(idle) ? pins.map((pin) => (idle(pin) ? withOptional(pin, 'reversed', false) : pin)) : pins;
  };
  const subcells = sheet.drawing.subcells.map((subcell) => {
    const pins = cleared(subcell.pins, subcell.id);
    return pins === subcell.pins ? subcell : { ...subcell, pins };
  });
  return sheet.with({ pins: cleared(sheet.drawing.pins), subcells });
}

/** Hands the width mark of a wire that goes to a wire that stays, so that the rest of the net is still a bus. */
function passMark(sheet: Sheet, gone: Wire): Sheet {
  const [heir] = gone.width ? [gone.from, gone.to].flatMap((end) => (isTap(end) ? [] : sheet.plainWiresAt(end))) : [];
  return heir && sheet.netOf(heir).marks.length === 0
    ? sheet.withWire(withOptional({ ...heir, width: gone.width }, 'inferred', gone.inferred))
    : sheet;
}

/** Whether the last wire at a joint has lost its purpose with the end that was there. */
function isIdle(sheet: Sheet, stub: Wire, lost: End): boolean {
  if (isTap(endAt(stub, lost))) return true;
  const far = otherEnd(stub, lost);
  // A label still names its net, and a bus that loses a tap is still a bus.
  if (stub.label) return !stub.width && 'connector' in far && sheet.wiresAt(far).length === 1;
  return !isTap(lost);
}

/** Takes away the stubs that lead to some ends, and the joints that this leaves with no purpose. */
export function pruned(sheet: Sheet, ends: readonly End[]): Sheet {
  let next = sheet;
  const loose = [...ends];
  for (const end of loose) {
    if (!('connector' in end)) continue;
    const [stub, another] = next.wiresAt(end);
    if (stub && !another && isIdle(next, stub, end)) {
      next = passMark(next.with({ wires: next.drawing.wires.filter((wire) => wire !== stub) }), stub);
      loose.push(otherEnd(stub, end));
    }
    next = dissolve(next, end.connector);
  }
  return next;
}

/** Removes wires, and with them the stubs and joints that they leave with no purpose. */
export function removeWires(sheet: Sheet, goes: (wire: Wire) => boolean): Sheet {
  const gone = sheet.drawing.wires.filter(goes);
  let next = sheet.with({ wires: sheet.drawing.wires.filter((wire) => !goes(wire)) });
  for (const wire of gone) next = passMark(next, wire);
  return withoutIdleReversals(
    pruned(
      next,
      gone.flatMap(({ from, to }) => [from, to]),
    ),
  );
}

/** Removes elements, and the wires that end on them. A connector in the middle of a wire leaves the wire whole. */
export function removeElements(sheet: Sheet, ids: ReadonlySet<ElementId>): Sheet {
  let next = sheet;
  for (const { id } of sheet.items('connector')) {
    if (ids.has(id) && !sheet.wiresAt({ connector: id }).some((wire) => ids.has(wire.id))) next = dissolve(next, id);
  }
  next = removeWires(next, ({ id, from, to }) => ids.has(id) || ids.has(holderOf(from)) || ids.has(holderOf(to)));
  return next.without(ids);
}
