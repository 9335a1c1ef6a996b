import type { ElementId, End, Member, PinEnd, Point, Wire } from '../../model/design.ts';
import { isTap } from '../../model/nets.ts';
import { frameOf, pinsOn, type Seat } from '../frame.ts';
import { freshElementId } from '../names.ts';
import { addPin, movePin } from '../pins.ts';
import { distanceTo, segmentsOf } from '../../../common/geometry/plane.ts';
import { pinEnd, sameEnd, type Sheet } from '../sheet.ts';
import { addConnector, along, dissolve, mergeOverlaps, tapWire, type Joint } from './junctions.ts';
import { routeAmong } from './reroute.ts';

/** What a wire is drawn from or to. All but the first become a connector or a pin. */
export type Target = { at: Point } & (
  | { kind: 'end'; end: End }
  | { kind: 'wire'; wire: ElementId }
  | { kind: 'edge'; subcell?: ElementId; member?: Member; seat: Seat }
  | { kind: 'point' }
);

/** How far along the boundary a wire's end reaches for a pin that the user put there, and so meant to stay. */
const NEAR_PIN = 2;

/**
 * The unwired pin that a wire to an edge takes in place of a new one: a subcell and a new case come with their ports'
 * pins, and another beside them would be a mistake. `other` is the wire's other end.
 */
export function sparePin(sheet: Sheet, target: Target, other?: End): PinEnd | undefined {
  if (target.kind !== 'edge') return undefined;
  const { subcell, member, seat } = target;
  const spare = pinsOn(frameOf(sheet, subcell).pins, seat.side)
    .map(({ id, name, offset }) => ({ end: pinEnd(id, subcell, member), name, away: Math.abs(offset - seat.offset) }))
    .filter(({ name, away }) => subcell !== undefined || name !== undefined || away <= NEAR_PIN)
    .filter(({ end }) => sheet.wiresAt(end).length === 0 && !(other && sameEnd(end, other)));
  return spare.sort((a, b) => a.away - b.away).at(0)?.end;
}

export function materialise(sheet: Sheet, target: Target, other?: End): Joint {
  switch (target.kind) {
    case 'end':
      return { sheet, end: target.end };
    case 'point':
      return addConnector(sheet, target.at);
    case 'edge': {
      const spare = sparePin(sheet, target, other);
      if (spare) {
        const slid = movePin(sheet, spare, target.seat);
        return { sheet: slid && !slid.reordered ? slid.sheet : sheet, end: spare };
      }
      const { sheet: next, id } = addPin(sheet, target.subcell, target.seat);
      return { sheet: next, end: pinEnd(id, target.subcell, target.member) };
    }
    case 'wire': {
      // The wire's other end may just have cut this wire in two, or moved it.
      const wire = sheet.wire(target.wire) as Wire;
      const passes = (part: Wire): boolean =>
        segmentsOf(sheet.path(part)).some((segment) => distanceTo(segment, target.at) === 0);
      return tapWire(sheet, [wire, ...sheet.netOf(wire).wires].find(passes) ?? wire, target.at);
    }
  }
}

export function areJoined(sheet: Sheet, a: End, b: End): boolean {
  if (isTap(a) || isTap(b)) return false;
  const net = sheet.netAt(a);
  return sameEnd(a, b) || (net !== undefined && net === sheet.netAt(b));
}

/** Adds a routed wire between two ends, unless they are on one net already. */
export function join(sheet: Sheet, from: End, to: End, via: readonly Point[] = [], marks: Partial<Wire> = {}): Sheet {
  if (areJoined(sheet, from, to)) return sheet;
  const draft: Wire = { id: freshElementId('wire', sheet.drawing), from, to, bends: [], ...marks };
  const wire = along(draft, from, to, routeAmong(sheet, draft, sheet.drawing.wires, via));
  let next = mergeOverlaps(sheet.with({ wires: [...sheet.drawing.wires, wire] }), [from, to]);
  for (const end of [from, to]) if ('connector' in end) next = dissolve(next, end.connector);
  return next;
}
