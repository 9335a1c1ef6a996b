import type { ElementId, End, Point, Wire } from '../../model/design.ts';
import { grown, lengthOf, manhattan, rectBetween, straightened, touches } from '../../../common/geometry/plane.ts';
import { isHorizontal } from '../../model/orientation.ts';
import { holderOf, type Sheet } from '../sheet.ts';
import { shareAnEnd, tangledWith } from './clearance.ts';
import { along, mergeOverlaps } from './junctions.ts';
import { route } from './router.ts';

/** A route for a wire among the wires `laid`, by way of some points. */
export function routeAmong(sheet: Sheet, wire: Wire, laid: readonly Wire[], via: readonly Point[] = []): Point[] {
  const stops = [sheet.anchor(wire.from), ...via, sheet.anchor(wire.to)];
  const paths: Point[][] = [];
  const trunks: Point[][] = [];
  for (const other of laid) (shareAnEnd(wire, other) ? trunks : paths).push(sheet.path(other));
  const { drawing: boundary, boxes, posts } = sheet;
  const path: Point[] = [];
  for (let i = 1; i < stops.length; i++) {
    path.push(...route(stops[i - 1], stops[i], { boundary, boxes, posts, trunks, paths: [...paths, [...path]] }));
  }
  return straightened(path);
}

/** A wire with an end under another subcell has no clear way, and looking for one is what takes longest in a drag. */
function wayOut(sheet: Sheet, wire: Wire): Point[] | undefined {
  if (!isBuried(sheet, wire, 0)) return undefined;
  const [from, to] = [sheet.anchor(wire.from), sheet.anchor(wire.to)];
  const key = isHorizontal(from.side ?? to.side ?? 'north') ? 'y' : 'x';
  const middle = Math.round((from[key] + to[key]) / 2);
  return [from, { ...from, [key]: middle }, { ...to, [key]: middle }, to];
}

/** Routes some wires afresh, one after another. */
function laidInOrder(sheet: Sheet, order: readonly ElementId[]): Sheet {
  const waiting = new Set(order);
  const laid = sheet.drawing.wires.filter(({ id }) => !waiting.has(id));
  for (const id of order) {
    const wire = sheet.wire(id) as Wire;
    laid.push(along(wire, wire.from, wire.to, wayOut(sheet, wire) ?? routeAmong(sheet, wire, laid)));
  }
  const byId = new Map(laid.map((wire) => [wire.id, wire]));
  return sheet.with({ wires: sheet.drawing.wires.map((wire) => byId.get(wire.id) ?? wire) });
}

/** The wires that one lies on. Those that share an end with it are not in its way: they will share a stem. */
export function rivalsOf(sheet: Sheet, id: ElementId): Wire[] {
  const wire = sheet.wire(id) as Wire;
  const others = tangledWith(
    sheet,
    sheet.path(wire),
    sheet.drawing.wires.filter((other) => other !== wire),
  );
  return others.filter((other) => !shareAnEnd(wire, other));
}

/** Where there is truly no room, trying harder would only slow a drag. */
const MOST_RETRIES = 4;

/** An end under another subcell means that a drag is passing through, and tangles are past helping until it has. */
export function isBuried(sheet: Sheet, { from, to }: Wire, reach = 1): boolean {
  return [from, to].some((end) => {
    const at = sheet.anchor(end);
    const near = grown(rectBetween(at, at), reach);
    return sheet.boxes.some((box) => touches(box, near) && box.subcell.id !== holderOf(end));
  });
}

/** A wire whose ends are this near is short, and one that is this much longer than need be goes round something. */
const LOOP = 8;

export function mayLoop(path: readonly Point[]): boolean {
  const span = manhattan(path[0], path[path.length - 1]);
  return span <= LOOP && lengthOf(path) >= span + LOOP;
}

/**
 * A short wire that goes a long way round takes the direct way, and those that lie there give way. If they cannot, it lies
 * on them until room is made.
 */
export function unlooped(sheet: Sheet, id: ElementId): Sheet {
  const wire = sheet.wire(id);
  if (!wire || !mayLoop(sheet.path(wire)) || isBuried(sheet, wire, 0)) return sheet;
  const direct = routeAmong(sheet, wire, []);
  if (lengthOf(direct) + LOOP > lengthOf(sheet.path(wire))) return sheet;
  const straight = sheet.withWire(along(wire, wire.from, wire.to, direct));
  const order = [id, ...rivalsOf(straight, id).map((rival) => rival.id)];
  const retried = laidInOrder(sheet, order);
  const length = (of: Sheet): number => order.reduce((sum, one) => sum + lengthOf(of.path(of.wire(one) as Wire)), 0);
  const next = tanglesOf(retried, order) > 0 || length(retried) >= length(sheet) ? straight : retried;
  return mergeOverlaps(next, endsOf(next, order));
}

function tanglesOf(sheet: Sheet, ids: readonly ElementId[]): number {
  return ids.reduce((sum, id) => sum + rivalsOf(sheet, id).length, 0);
}

function endsOf(sheet: Sheet, ids: readonly ElementId[]): End[] {
  return sheet.drawing.wires.flatMap(({ id, from, to }) => (ids.includes(id) ? [from, to] : []));
}

/** Routes some wires afresh, shortest first, and gives connectors to those that branch off others. */
export function reroute(sheet: Sheet, ids: ReadonlySet<ElementId>): Sheet {
  if (ids.size === 0) return sheet;
  const span = ({ from, to }: Wire): number => manhattan(sheet.anchor(from), sheet.anchor(to));
  const waiting = sheet.drawing.wires.filter(({ id }) => ids.has(id)).sort((a, b) => span(a) - span(b));
  const queue = waiting.map(({ id }) => id);
  let routed = laidInOrder(sheet, queue);

  // A wire that found no free track goes first, and those in its way go round it.
  let retries = 0;
  for (const id of waiting.some((wire) => isBuried(sheet, wire)) ? [] : queue) {
    const rivals = rivalsOf(routed, id).map((rival) => rival.id);
    if (rivals.length === 0) continue;
    if (++retries > MOST_RETRIES) break;
    const order = [id, ...rivals];
    const retried = laidInOrder(routed, order);
    if (tanglesOf(retried, order) > tanglesOf(routed, order)) continue;
    routed = retried;
    queue.push(...rivals);
  }
  return queue.reduce(unlooped, mergeOverlaps(routed, endsOf(routed, queue)));
}
