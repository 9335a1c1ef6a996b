import type { ElementId, Point, Rect, Wire } from '../../model/design.ts';
import {
  grown,
  holds,
  minus,
  ORIGIN,
  plus,
  rectBetween,
  samePoint,
  straightened,
} from '../../../common/geometry/plane.ts';
import type { Sheet } from '../sheet.ts';
import { isClear, runsInto } from './clearance.ts';
import { along } from './junctions.ts';
import { mayLoop, reroute, routeAmong } from './reroute.ts';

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
  const obstacles = (sheet: Sheet): Rect[] => [
    ...sheet.boxes,
    ...sheet.items('connector').map((c) => rectBetween(c, c)),
  ];
  const key = ({ x, y, width, height }: Rect, by: Point): string => `${x + by.x} ${y + by.y} ${width} ${height}`;
  const old = new Set(obstacles(before).map((rect) => key(rect, shift)));
  return obstacles(after).filter((rect) => !old.has(key(rect, ORIGIN)));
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
  const { width, height } = sheet.drawing;
  const inside = grown({ x: 0, y: 0, width, height }, -1);
  const taken = new Set<string>();
  const isFree = (point: Point): boolean =>
    holds(inside, point) && !taken.has(`${point.x} ${point.y}`) && !sheet.boxes.some((box) => holds(box, point));
  return sheet.mapped('connector', (connector) => {
    const placed = isFree(connector) ? connector : { ...connector, ...nearestFree(connector, isFree) };
    taken.add(`${placed.x} ${placed.y}`);
    return placed;
  });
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
    const path = samePoint(shift, ORIGIN) ? before.path(was) : before.path(was).map((point) => plus(point, shift));
    const [fromBy, toBy] = [minus(from, path[0]), minus(to, path[path.length - 1])];
    const still = samePoint(fromBy, ORIGIN) && samePoint(toBy, ORIGIN);
    const fits = !resized || isClear(after, path, []);
    if (still && fits && !runsInto(path, obstacles)) kept.set(wire.id, wire);
    else proposals.push({ wire, path: stretched(path, from, to), reshaped: !samePoint(fromBy, toBy) });
  }

  const lost = new Set<ElementId>();
  const laid = [...kept.values()];
  for (const { wire, path, reshaped } of proposals) {
    const detour = (points: Point[]): boolean =>
      (mayLoop(points) && !mayLoop(before.path(old.get(wire.id) as Wire))) ||
      (points.length - 2 > PLAIN_BENDS && routeAmong(after, wire, laid).length < points.length);
    if (!path || !isClear(after, path, laid) || (reshaped && detour(path))) lost.add(wire.id);
    else laid.push(along(wire, wire.from, wire.to, path));
  }
  for (const wire of laid) kept.set(wire.id, wire);
  return reroute(after.with({ wires: after.drawing.wires.map((wire) => kept.get(wire.id) ?? wire) }), lost);
}
