import { segmentsOf, touches } from '../../../common/geometry/plane.ts';
import type { Group, Orientation, Subcell } from '../../model/design.ts';
import { turnElements } from '../arrange.ts';
import { settleWithRoom, type Shifted } from '../boundary.ts';
import { holderOf, type Sheet } from '../sheet.ts';
import { makeRoom } from './make-room.ts';
import { tidyWires, untidiness } from './tidy.ts';

/** Mirrors in the diagonal from the top left, so that first and last keep their order, and so do the pins. */
const TRANSPOSE: Orientation = 'M270';
/** What a crossing costs, in units of length. */
const CROSSING = 6;

function tangle(sheet: Sheet): number {
  const { wires } = sheet.drawing;
  const pieces = sheet.nets.flatMap((net) =>
    net.wires.flatMap((wire) => segmentsOf(sheet.path(wire)).map((segment) => ({ segment, net }))),
  );
  const crossings =
    pieces.flatMap((a) => pieces.filter((b) => a.net !== b.net && touches(a.segment, b.segment))).length / 2;
  return untidiness(sheet, new Set(wires.map(({ id }) => id))) + CROSSING * crossings;
}

/**
 * Makes a row a column, or a column a row. Its wires are laid afresh, and its members turn with it if that leaves the wires
 * tidier: members that are fed from above cannot be stacked without every wire going round them.
 */
export function turnGroup(sheet: Sheet, subcell: Subcell, axis: Group['axis']): Shifted {
  const { id, group } = subcell;
  const stacked = settleWithRoom(sheet, group ? sheet.withSubcell({ ...subcell, group: { ...group, axis } }) : sheet);
  const wired = sheet.drawing.wires.some(({ from, to }) => holderOf(from) === id || holderOf(to) === id);
  if (!wired || group?.axis === axis) return stacked;
  const [upright, turned] = [stacked, turnElements(sheet, new Set([id]), TRANSPOSE)].map((one) => {
    const tidied = makeRoom(sheet.drawing, tidyWires(makeRoom(sheet.drawing, one.sheet), new Set([id])));
    return { ...one, sheet: tidied };
  });
  return tangle(turned.sheet) < tangle(upright.sheet) ? turned : upright;
}
