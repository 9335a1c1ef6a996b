import type { ElementId, End, Point, Wire } from '../../model/design.ts';
import { isTap } from '../../model/nets.ts';
import { freshElementId } from '../names.ts';
import { cutPath, lengthOf, manhattan, samePoint, straightened } from '../../../common/geometry/plane.ts';
import { otherEnd, sameEnd, withOptional, type Sheet } from '../sheet.ts';

export interface Joint {
  sheet: Sheet;
  end: End;
}

export function along(wire: Wire, from: End, to: End, path: readonly Point[]): Wire {
  return { ...wire, from, to, bends: straightened(path).slice(1, -1) };
}

export function addConnector(sheet: Sheet, { x, y }: Point): Joint {
  const id = freshElementId('connector', sheet.drawing);
  return { sheet: sheet.adding('connector', { id, x, y }), end: { connector: id } };
}

/** Puts a connector on a wire, at its grid point nearest to `near`. At an end of the wire, that end serves. */
export function tapWire(sheet: Sheet, wire: Wire, near: Point): Joint {
  const [head, tail] = cutPath(sheet.path(wire), near);
  if (head.length < 2) return { sheet, end: withOptional(wire.from, 'lanes', '') };
  if (tail.length < 2) return { sheet, end: withOptional(wire.to, 'lanes', '') };
  const { sheet: next, end } = addConnector(sheet, tail[0]);
  const plain: Wire = { id: freshElementId('wire', next.drawing), from: wire.from, to: wire.to, bends: [] };
  // The longer part keeps the marks, since it has the room to show them. But a label stays at its open end.
  const [opensFrom, opensTo] = [wire.from, wire.to].map(
    (one) => wire.label && 'connector' in one && sheet.wiresAt(one).length === 1,
  );
  const [first, second] = !opensTo && (opensFrom || lengthOf(head) >= lengthOf(tail)) ? [wire, plain] : [plain, wire];
  const halves = [along(first, wire.from, end, head), along(second, end, wire.to, tail)];
  return { sheet: next.with({ wires: next.drawing.wires.flatMap((old) => (old === wire ? halves : old)) }), end };
}

/** Removes a connector that no wire reaches, or that only joins two wires end to end. */
export function dissolve(sheet: Sheet, id: ElementId): Sheet {
  const end = { connector: id };
  const wires = sheet.wiresAt(end);
  if (wires.length === 0) return sheet.without(new Set([id]));
  if (wires.length !== 2 || sheet.plainWiresAt(end).length !== 2) return sheet;
  const [a, b] = wires[1].width ? wires.toReversed() : wires;
  if (sameEnd(otherEnd(a, end), otherEnd(b, end)) || (b.width && b.width !== a.width)) return sheet;
  // A label is for the lanes at its wire's start, which a reversal in the joined wire could turn.
  const label = a.label ?? b.label;
  if (label && (a.reversed || b.reversed || (b.label ?? label) !== label)) return sheet;
  const path = [...sheet.pathFrom(a, end).toReversed(), ...sheet.pathFrom(b, end)];
  const joined = withOptional(
    along(withOptional(a, 'label', label), otherEnd(a, end), otherEnd(b, end), path),
    'reversed',
    !a.reversed !== !b.reversed,
  );
  return sheet.withWire(joined).without(new Set([id, b.id]));
}

/** Where two paths from one point part. */
function parting(a: readonly Point[], b: readonly Point[]): Point {
  let i = 1;
  while (i < a.length && i < b.length && samePoint(a[i], b[i])) i++;
  const last = a[i - 1];
  if (i === a.length || i === b.length) return last;
  const heading = ({ x, y }: Point): Point => ({ x: Math.sign(x - last.x), y: Math.sign(y - last.y) });
  if (!samePoint(heading(a[i]), heading(b[i]))) return last;
  return manhattan(last, a[i]) < manhattan(last, b[i]) ? a[i] : b[i];
}

/** Makes `branch` start where it leaves `trunk`, if the two set out from `end` together. */
function branchOff(sheet: Sheet, end: End, trunk: Wire, branch: Wire): Joint | undefined {
  const path = sheet.pathFrom(branch, end);
  const fork = parting(sheet.pathFrom(trunk, end), path);
  const [, rest] = cutPath(path, fork);
  if (samePoint(fork, path[0]) || rest.length < 2) return undefined;
  if (branch.label && (branch.reversed || trunk.reversed)) return undefined;
  const tap = tapWire(sheet, trunk, fork);
  const far = otherEnd(branch, end);
  const stem = tap.sheet.wiresAt(end).find((wire) => wire !== branch && sameEnd(otherEnd(wire, end), tap.end));
  if (!stem || isTap(otherEnd(stem, end)) || !('connector' in tap.end) || sameEnd(far, tap.end)) return undefined;
  const moved = withOptional(along(branch, tap.end, far, rest), 'reversed', !branch.reversed !== !stem.reversed);
  const next = tap.sheet.withWire(moved);
  return { sheet: 'connector' in end ? dissolve(next, end.connector) : next, end: tap.end };
}

function firstFork(sheet: Sheet, end: End): Joint | undefined {
  const wires = sheet.plainWiresAt(end);
  for (const trunk of wires) {
    for (const branch of wires) {
      const forked = trunk === branch ? undefined : branchOff(sheet, end, trunk, branch);
      if (forked) return forked;
    }
  }
  return undefined;
}

/** Wherever wires leave one of the ends on top of each other, they get one stem and a connector where they part. */
export function mergeOverlaps(sheet: Sheet, ends: readonly End[]): Sheet {
  const queue = [...ends];
  // Each merge shortens the wires, so this ends.
  for (const end of queue) {
    const forked = firstFork(sheet, end);
    if (!forked) continue;
    sheet = forked.sheet;
    queue.push(end, forked.end);
  }
  return sheet;
}
