import {
  centreOf,
  farCorner,
  grown,
  nearestIn,
  ORIGIN,
  rectBetween,
  segmentsOf,
  touches,
} from '../../../common/geometry/plane.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import { MAX_COORDINATE } from '../../limits.ts';
import type { Drawing, ElementId, Point, Rect, Subcell, Wire } from '../../model/design.ts';
import { mapElements } from '../../model/elements/elements.ts';
import { memberRect, subcellRect } from '../../model/geometry.ts';
import { isHorizontal } from '../../model/orientation.ts';
import { holderOf, sameEnd, type Sheet } from '../sheet.ts';
import { isClear, knotsOf, runsInto } from './clearance.ts';
import { mayLoop, reroute, rivalsOf } from './reroute.ts';
import { rewire } from './rewire.ts';

type Axis = 'x' | 'y';

/** New grid lines across the whole drawing: what has its centre past `at` moves on by `by`, and so does `pushed`. */
interface Cut {
  axis: Axis;
  at: number;
  by: number;
  pushed?: ElementId;
}

/** Each round adds a track or parts two boxes. */
const MOST_ROUNDS = 32;
/** The wires that may be laid afresh, in all: fewer if the drawing was tangled already, or each edit would be held up. */
const MOST_ROUTES = { tidy: 2000, tangled: 400 };
/** How many rounds may pass without fewer tangles: a narrow pass can need several tracks before one more wire is free. */
const PATIENCE = 8;
/** Free tracks between two boxes that are parted, and one more. */
const GAP = 3;

function isTangled(sheet: Sheet, wire: Wire): boolean {
  return rivalsOf(sheet, wire.id).length > 0 || !isClear(sheet, sheet.path(wire), []);
}

/** A cut between a group's members widens both of its gaps. */
function splits(sheet: Sheet, subcell: Subcell, { axis, at, pushed }: Cut): boolean {
  if (pushed || subcell.group?.axis !== (axis === 'x' ? 'row' : 'column')) return false;
  const centre = (member: 'first' | 'last'): number => centreOf(memberRect(subcell, sheet.cells, member))[axis];
  return centre('first') <= at && at < centre('last');
}

function opened(sheet: Sheet, cut: Cut): Sheet {
  const { axis, at, pushed } = cut;
  const { drawing, cells } = sheet;
  const split = new Set(drawing.subcells.filter((subcell) => splits(sheet, subcell, cut)).map(({ id }) => id));
  const by = split.size > 0 ? 2 * cut.by : cut.by;
  const moved = mapElements(drawing, (item, kind) => {
    const box = kind.bounds(item, cells);
    const goes = box && !split.has(item.id) && (centreOf(box)[axis] > at || item.id === pushed);
    return goes ? kind.moved(item, { ...ORIGIN, [axis]: by }) : item;
  });
  const subcells = moved.subcells.map((one) =>
    split.has(one.id) && one.group ? { ...one, group: { ...one.group, gap: one.group.gap + cut.by } } : one,
  );
  const pins = drawing.pins.map((pin) =>
    isHorizontal(pin.side) === (axis === 'x') && pin.offset > at ? { ...pin, offset: pin.offset + by } : pin,
  );
  const length = axis === 'x' ? 'width' : 'height';
  return rewire(sheet, sheet.with({ ...moved, subcells, pins, [length]: drawing[length] + by }), ORIGIN, new Set());
}

/** The cuts that would part a box at the wire's end, or in its way, from one that lies on it or against it. */
function partings(sheet: Sheet, wire: Wire): Cut[] {
  const rectOf = (subcell: Subcell): Rect & { id: ElementId } => ({
    ...subcellRect(subcell, sheet.cells),
    id: subcell.id,
  });
  const crossed = sheet.boxes.flatMap((box) => (runsInto(sheet.path(wire), [box]) ? box.subcell : []));
  const held = [...crossed, ...[wire.from, wire.to].flatMap((end) => sheet.subcell(holderOf(end)) ?? [])].map(rectOf);
  const rects = sheet.drawing.subcells.map(rectOf);
  const pair = held
    .flatMap((a) => rects.flatMap((b) => (a.id !== b.id && touches(grown(a, 1), b) ? [[a, b]] : [])))
    .at(0);
  return (pair ? (['x', 'y'] as const) : []).map((axis) => {
    const [near, far] = (pair ?? []).toSorted((a, b) => centreOf(a)[axis] - centreOf(b)[axis]);
    return { axis, at: centreOf(near)[axis], by: farCorner(near)[axis] + GAP - far[axis], pushed: far.id };
  });
}

/** The longest stretch for which a wire runs along another, a box or the boundary; else a point at which it touches one. */
function knotOf(sheet: Sheet, wire: Wire): Rect {
  const path = sheet.path(wire);
  const { width, height } = sheet.drawing;
  const rivals = rivalsOf(sheet, wire.id).map((rival) => sheet.path(rival));
  const outline = [ORIGIN, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }, ORIGIN];
  const obstacles = [...[...rivals, outline].flatMap(segmentsOf), ...sheet.boxes];
  const shared = segmentsOf(path).flatMap((segment) =>
    obstacles.flatMap((other) =>
      touches(segment, other) ? rectBetween(nearestIn(other, segment), nearestIn(other, farCorner(segment))) : [],
    ),
  );
  const corner = rivals.length > 0 ? knotsOf(path, rivals[0])[0] : path[Math.min(1, path.length - 1)];
  const length = (rect: Rect): number => rect.width + rect.height;
  return shared.reduce((best, one) => (length(one) > length(best) ? one : best), rectBetween(corner, corner));
}

/** Boxes are parted first. Then tracks are opened along the knot or across it: the more at once, the longer none has helped. */
function cutsFor(sheet: Sheet, tangled: Wire[], idle: number): Cut[] {
  for (const wire of tangled) {
    const apart = partings(sheet, wire).sort((a, b) => a.by - b.by);
    if (apart.length > 0) return apart.slice(0, 1);
  }
  const wire = tangled[idle % tangled.length];
  const knot = knotOf(sheet, wire);
  const most = { x: sheet.drawing.width - 1, y: sheet.drawing.height - 1 };
  const cutAt = (point: Point, axis: Axis): Cut => ({
    axis,
    at: clamp(Math.floor(point[axis]), 0, most[axis]),
    by: 1 + (idle >> 1),
  });
  const axes: Axis[] = knot.width > 0 || (knot.height === 0 && idle % 2 === 0) ? ['y', 'x'] : ['x', 'y'];
  // The knot may be only the cheapest way out for a wire that has no room at its pin.
  const ends = idle > 0 ? [wire.from, wire.to].map((end) => sheet.anchor(end)) : [];
  return [
    ...axes.map((axis) => cutAt(centreOf(knot), axis)),
    ...ends.flatMap((end) => (end.side ? cutAt(end, isHorizontal(end.side) ? 'y' : 'x') : [])),
  ];
}

interface State {
  sheet: Sheet;
  tangled: Wire[];
}

/**
 * Frees the wires that an edit has left on other wires or on subcells, by opening new tracks where they are squeezed. Things
 * only move right and down. Wires that the edit did not touch are as the user left them.
 */
export function makeRoom(before: Drawing, after: Sheet): Sheet {
  // A wire that is laid afresh has a new list of bends. One whose text alone has changed keeps it.
  const old = new Map(before.wires.map((wire) => [wire.bends, wire]));
  const isUntouched = ({ bends, from, to }: Wire, was = old.get(bends)): boolean =>
    was !== undefined && sameEnd(was.from, from) && sameEnd(was.to, to);
  const changed = (sheet: Sheet): Wire[] => sheet.drawing.wires.filter((wire) => !isUntouched(wire));
  const stateOf = (sheet: Sheet): State => ({
    sheet,
    tangled: changed(sheet).filter((wire) => isTangled(sheet, wire)),
  });
  let routes = 0;
  const retried = ({ sheet, tangled }: State): State => {
    const ids = tangled.flatMap(({ id }) => [id, ...rivalsOf(sheet, id).map((rival) => rival.id)]);
    const loops = changed(sheet).flatMap((wire) => (mayLoop(sheet.path(wire)) ? wire.id : []));
    const waiting = new Set([...ids, ...loops]);
    routes += waiting.size;
    return stateOf(reroute(sheet, waiting));
  };
  let best = stateOf(after);
  if (best.tangled.length === 0 || Math.max(after.drawing.width, after.drawing.height) > MAX_COORDINATE / 2)
    return after;
  const was = after.with(before);
  const mostRoutes = MOST_ROUTES[before.wires.some((wire) => isTangled(was, wire)) ? 'tangled' : 'tidy'];
  let now = retried(best);
  for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
    [best, idle] = now.tangled.length < best.tangled.length ? [now, 0] : [best, round && idle + 1];
    if (now.tangled.length === 0 || routes > mostRoutes) break;
    const { sheet, tangled } = now;
    const cuts = cutsFor(sheet, tangled, idle);
    if (cuts[0].pushed) idle = 0;
    const tries = cuts.map((cut) => retried(stateOf(opened(sheet, cut))));
    [now] = tries.sort((a, b) => a.tangled.length - b.tangled.length);
  }
  return best.sheet;
}
