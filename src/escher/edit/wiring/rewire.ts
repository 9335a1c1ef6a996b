import type { Connector, ElementId, Point, Rect, Wire } from '../../model/design.ts';
import { grown, holds, manhattan, minus, plus, rectBetween, samePoint, shifted, straightened } from '../plane.ts';
import type { Sheet } from '../sheet.ts';
import { isClear, runsInto, shareAnEnd } from './clearance.ts';
import { along, mergeOverlaps } from './junctions.ts';
import { route } from './router.ts';

/** A route for a wire among the wires `laid`, by way of some points. */
export function routeAmong(sheet: Sheet, wire: Wire, laid: readonly Wire[], via: readonly Point[] = []): Point[] {
  const stops = [sheet.anchor(wire.from), ...via, sheet.anchor(wire.to)];
  const pathsOf = (shared: boolean): Point[][] =>
    laid.filter((other) => shareAnEnd(wire, other) === shared).map((other) => sheet.path(other));
  const [paths, trunks] = [pathsOf(false), pathsOf(true)];
  const path: Point[] = [];
  for (let i = 1; i < stops.length; i++) {
    const { drawing: boundary, boxes, posts } = sheet;
    path.push(...route(stops[i - 1], stops[i], { boundary, boxes, posts, trunks, paths: [...paths, [...path]] }));
  }
  return straightened(path);
}

/** Routes some wires afresh, shortest first, and gives connectors to those that branch off others. */
export function reroute(sheet: Sheet, ids: ReadonlySet<ElementId>): Sheet {
  const span = ({ from, to }: Wire): number => manhattan(sheet.anchor(from), sheet.anchor(to));
  const waiting = sheet.drawing.wires.filter(({ id }) => ids.has(id)).sort((a, b) => span(a) - span(b));
  const laid = sheet.drawing.wires.filter(({ id }) => !ids.has(id));
  for (const wire of waiting) laid.push(along(wire, wire.from, wire.to, routeAmong(sheet, wire, laid)));
  const byId = new Map(laid.map((wire) => [wire.id, wire]));
  const routed = sheet.with({ wires: sheet.drawing.wires.map((wire) => byId.get(wire.id) ?? wire) });
  return mergeOverlaps(
    routed,
    waiting.flatMap(({ from, to }) => [from, to]),
  );
}

/** A path with its ends moved and its shape kept. Undefined if a straight wire would have to bend. */
function stretched(path: readonly Point[], from: Point, to: Point): Point[] | undefined {
  const last = path.length - 1;
  const by = minus(from, path[0]);
  if (samePoint(by, minus(to, path[last]))) return path.map((point) => plus(point, by));
  if (last < 2) return from.x === to.x || from.y === to.y ? [from, to] : undefined;
  const next = path.map((point) => ({ ...point }));
  for (const [end, bend, at] of [[0, 1, from] as const, [last, last - 1, to] as const]) {
    const across = path[end].x === path[bend].x ? 'x' : 'y';
    next[end] = at;
    next[bend][across] = at[across];
  }
  return straightened(next);
}

/** The boxes and connectors that are not where they were. */
function newObstacles(before: Sheet, after: Sheet, shift: Point): Rect[] {
  const obstacles = ({ boxes, drawing }: Sheet): Rect[] => [
    ...boxes,
    ...drawing.connectors.map((c) => rectBetween(c, c)),
  ];
  const key = ({ x, y, width, height }: Rect): string => `${x} ${y} ${width} ${height}`;
  const old = new Set(obstacles(before).map((rect) => key(shifted(rect, shift))));
  return obstacles(after).filter((rect) => !old.has(key(rect)));
}

const SEARCH_RADIUS = 60;

function nearestFree(from: Point, isFree: (point: Point) => boolean): Point {
  for (let radius = 1; radius < SEARCH_RADIUS; radius++) {
    for (let step = 0; step < radius; step++) {
      const rest = radius - step;
      const ring = [
        [step, -rest],
        [rest, step],
        [-step, rest],
        [-rest, -step],
      ];
      const free = ring.map(([x, y]) => plus(from, { x, y })).find(isFree);
      if (free) return free;
    }
  }
  return from;
}

/** Moves connectors out of boxes, off each other and back inside the boundary. */
function freeConnectors(sheet: Sheet): Sheet {
  const { width, height, connectors } = sheet.drawing;
  const inside = grown({ x: 0, y: 0, width, height }, -1);
  const taken = new Set<string>();
  const isFree = (point: Point): boolean =>
    holds(inside, point) && !taken.has(`${point.x} ${point.y}`) && !sheet.boxes.some((box) => holds(box, point));
  const freed = connectors.map((connector): Connector => {
    const placed = isFree(connector) ? connector : { ...connector, ...nearestFree(connector, isFree) };
    taken.add(`${placed.x} ${placed.y}`);
    return placed;
  });
  return freed.every((connector, i) => connector === connectors[i]) ? sheet : sheet.with({ connectors: freed });
}

/** A stretched wire with more bends than this may be a detour round something that is no longer in the way. */
const PLAIN_BENDS = 2;

/**
 * Mends the wires after things have moved. A wire keeps its shape if that is still clear, and is routed afresh if not.
 * A wire that the edit itself redrew keeps the path that it was given, on the same terms. `shift` is how
 * far the origin has moved everything.
 */
export function rewire(before: Sheet, edited: Sheet, shift: Point, redrawn: ReadonlySet<ElementId>): Sheet {
  const after = freeConnectors(edited);
  const old = new Map(before.drawing.wires.map((wire) => [wire.id, wire]));
  const obstacles = newObstacles(before, after, shift);
  const resized = after.drawing.width !== before.drawing.width || after.drawing.height !== before.drawing.height;
  const kept = new Map<ElementId, Wire>();
  const proposals: { wire: Wire; path?: Point[]; reshaped?: boolean }[] = [];
  for (const wire of after.drawing.wires) {
    const [from, to] = [after.anchor(wire.from), after.anchor(wire.to)];
    const was = redrawn.has(wire.id) ? undefined : old.get(wire.id);
    if (!was) {
      proposals.push({ wire, path: after.path(wire) });
      continue;
    }
    const path = before.path(was).map((point) => plus(point, shift));
    const [fromBy, toBy] = [minus(from, path[0]), minus(to, path[path.length - 1])];
    const still = [fromBy, toBy].every(({ x, y }) => x === 0 && y === 0);
    const fits = !resized || isClear(after, path, []);
    if (still && fits && !runsInto(path, obstacles)) kept.set(wire.id, wire);
    else proposals.push({ wire, path: stretched(path, from, to), reshaped: !samePoint(fromBy, toBy) });
  }

  const lost = new Set<ElementId>();
  for (const { wire, path, reshaped } of proposals) {
    const laid = [...kept.values()];
    const detour = (points: Point[]): boolean =>
      points.length - 2 > PLAIN_BENDS && routeAmong(after, wire, laid).length < points.length;
    if (!path || !isClear(after, path, laid) || (reshaped && detour(path))) lost.add(wire.id);
    else kept.set(wire.id, along(wire, wire.from, wire.to, path));
  }
  return reroute(after.with({ wires: after.drawing.wires.map((wire) => kept.get(wire.id) ?? wire) }), lost);
}
