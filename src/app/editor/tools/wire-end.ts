import { samePoint } from '../../../common/geometry/plane.ts';
import type { Post, Sheet } from '../../../escher/edit/sheet.ts';
import type { Target } from '../../../escher/edit/wiring/connect.ts';
import { lifted, moveEnd, type WireEnd } from '../../../escher/edit/wiring/move-end.ts';
import type { ElementId, Wire } from '../../../escher/model/design.ts';
import { dragging } from './drag.ts';
import { targetAt } from './hit.ts';
import type { Input, ToolState } from './tool.ts';

export interface HeldEnd {
  wire: Wire;
  at: WireEnd;
}

/** The one wire that is selected, whose ends can be dragged. */
export function selectedWire(sheet: Sheet, ids: ReadonlySet<ElementId>): Wire | undefined {
  return ids.size === 1 ? sheet.wire([...ids][0]) : undefined;
}

/** The end that a drag from a pin or connector takes along: the selected wire's, or one that hangs in the open. */
export function endAtPost(sheet: Sheet, post: Post, ids: ReadonlySet<ElementId>): HeldEnd | undefined {
  const wires = sheet.wiresAt(post.end);
  const hangs = 'connector' in post.end && wires.length === 1 && ids.size < 2;
  const wire = hangs ? wires[0] : wires.find((one) => one === selectedWire(sheet, ids));
  return wire && { wire, at: samePoint(sheet.anchor(wire.from), post) ? 'from' : 'to' };
}

const HINTS: Record<Target['kind'], string> = {
  end: 'Release to join the wire here.',
  wire: 'Release to join it to this wire.',
  edge: 'Release to end the wire on this edge.',
  point: 'Go to a pin, a wire or an edge, or release to leave the end open.',
};

export function draggingEnd(input: Input, { wire, at }: HeldEnd): ToolState {
  const { sheet, cell, address } = input.open;
  const rest = lifted(sheet, wire, at);
  return dragging('Move wire end', input, { cursor: 'crosshair' }, (_, next) => {
    const target = targetAt(rest, next.at, next.reach);
    const moved = cell.kind === 'composite' && moveEnd(sheet, { cell, case: address.case }, wire, at, target);
    return moved ? { sheet: moved, hint: `${HINTS[target.kind]} Escape cancels.` } : undefined;
  });
}
