import type { ElementId, End, Point, Wire } from '../../model/design.ts';
import { shifted } from '../../model/elements/kind.ts';
import { settle } from '../boundary.ts';
import { plus, straightened } from '../../../common/geometry/plane.ts';
import { otherEnd, type Sheet } from '../sheet.ts';
import { isClear } from './clearance.ts';
import { along } from './junctions.ts';

/** The connectors that stand in one straight line with some ends, which move together as a rail. */
function inLine(sheet: Sheet, ends: End[], key: 'x' | 'y', line: number): Set<ElementId> {
  const found = new Set<ElementId>();
  for (const end of ends) {
    if (!('connector' in end) || found.has(end.connector)) continue;
    found.add(end.connector);
    const straight = sheet.wiresAt(end).filter((wire) => sheet.path(wire).every((point) => point[key] === line));
    ends.push(...straight.map((wire) => otherEnd(wire, end)));
  }
  return found;
}

/** How a path leaves an end when the segment there moves `by`: a connector goes along, and a pin keeps a stub. */
function lead(end: End, at: Point, next: Point, by: Point): Point[] {
  if ('connector' in end) return [plus(at, by)];
  const stub = plus(at, { x: Math.sign(next.x - at.x), y: Math.sign(next.y - at.y) });
  return [at, stub, plus(stub, by)];
}

/** Moves one straight piece of a wire sideways. Undefined if it would run into a subcell or along another wire. */
export function moveSegment(sheet: Sheet, wire: Wire, index: number, pull: Point): Sheet | undefined {
  const path = sheet.path(wire);
  const [a, b] = [path[index], path[index + 1]];
  if (!b) return undefined;
  const key = a.x === b.x ? 'x' : 'y';
  const by = { x: 0, y: 0, [key]: pull[key] };
  if (pull[key] === 0) return sheet;
  const [atStart, atEnd] = [index === 0, index === path.length - 2];
  const head = atStart ? lead(wire.from, a, b, by) : [...path.slice(0, index), plus(a, by)];
  const tail = atEnd ? lead(wire.to, b, a, by).reverse() : [plus(b, by), ...path.slice(index + 2)];
  const moved = straightened([...head, ...tail]);

  const rail = inLine(sheet, [...(atStart ? [wire.from] : []), ...(atEnd ? [wire.to] : [])], key, a[key]);
  const next = sheet
    .mapped('connector', (connector) => (rail.has(connector.id) ? shifted(connector, by) : connector))
    .withWire(along(wire, wire.from, wire.to, moved));
  const follows = (end: End): boolean => 'connector' in end && rail.has(end.connector);
  const fixed = next.drawing.wires.filter(({ id, from, to }) => id !== wire.id && !follows(from) && !follows(to));
  return isClear(next, moved, fixed) ? settle(sheet, next).sheet : undefined;
}
