import type { ElementId, End, Point } from '../../model/design.ts';
import { outward } from '../../model/orientation.ts';
import { holds, lengthOf, minus, plus, samePoint } from '../../../common/geometry/plane.ts';
import { holderOf, otherEnd, type Sheet } from '../sheet.ts';
import { runsInto } from './clearance.ts';
import { reroute, rivalsOf } from './reroute.ts';

const PRICE = { bend: 3, tangle: 50 };

/** The first grid point of a wire that leaves an end. */
function doorstep(sheet: Sheet, end: End): Point {
  const { x, y, side } = sheet.anchor(end);
  const at = { x, y };
  if (!side) return at;
  return 'subcell' in end ? plus(at, outward(side)) : minus(at, outward(side));
}

/** The length, bends and tangles of some wires, and of any that are not `known`. */
export function untidiness(sheet: Sheet, wires: ReadonlySet<ElementId>, known?: ReadonlySet<ElementId>): number {
  let sum = 0;
  for (const wire of sheet.drawing.wires.filter(({ id }) => wires.has(id) || known?.has(id) === false)) {
    const path = sheet.path(wire);
    const tangles = rivalsOf(sheet, wire.id).length + Number(runsInto(path, sheet.boxes));
    sum += lengthOf(path) + PRICE.bend * wire.bends.length + PRICE.tangle * tangles;
  }
  return sum;
}

/** Wires meet soonest at the median of their far ends, so a connector goes there if that is free and proves tidier. */
function centred(sheet: Sheet, id: ElementId): Sheet {
  const end = { connector: id };
  const wires = sheet.wiresAt(end);
  if (wires.length < 3) return sheet;
  const points = wires.map((wire) => doorstep(sheet, otherEnd(wire, end)));
  const median = (key: 'x' | 'y'): number =>
    points.map((point) => point[key]).sort((a, b) => a - b)[points.length >> 1];
  const at = { x: median('x'), y: median('y') };
  if (sheet.posts.some((post) => samePoint(post, at)) || sheet.boxes.some((box) => holds(box, at))) return sheet;
  const placed = sheet.mapped('connector', (connector) => (connector.id === id ? { ...connector, ...at } : connector));
  const [ids, known] = [wires, sheet.drawing.wires].map((list) => new Set(list.map((wire) => wire.id)));
  const moved = reroute(placed, ids);
  return untidiness(moved, ids, known) < untidiness(sheet, ids, known) ? moved : sheet;
}

/** Finds better places for the connectors on the nets of some elements. */
export function centreConnectors(sheet: Sheet, ids: ReadonlySet<ElementId>): Sheet {
  const ends = sheet.nets
    .filter(({ wires }) =>
      wires.some(({ id, from, to }) => [id, holderOf(from), holderOf(to)].some((one) => ids.has(one))),
    )
    .flatMap(({ wires }) => wires.flatMap(({ from, to }) => [from, to]));
  const joints = new Set(ends.flatMap((end) => ('connector' in end ? end.connector : [])));
  // A connector's best place depends on its neighbours', so each is visited on the way out and on the way back.
  return [...joints, ...[...joints].reverse()].reduce(centred, sheet);
}

/** Routes afresh the chosen wires and the wires of the chosen things; with nothing chosen, all of them. */
export function tidyWires(sheet: Sheet, chosen: ReadonlySet<ElementId>): Sheet {
  const wires = sheet.drawing.wires.filter(
    ({ id, from, to }) => chosen.size === 0 || [id, holderOf(from), holderOf(to)].some((one) => chosen.has(one)),
  );
  const ids = new Set(wires.map(({ id }) => id));
  return centreConnectors(reroute(sheet, ids), ids);
}
