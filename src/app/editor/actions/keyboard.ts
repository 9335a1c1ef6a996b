import { moveElements } from '../../../escher/edit/arrange.ts';
import { boundaryOf, resizeBoundary } from '../../../escher/edit/boundary.ts';
import { alongSide } from '../../../escher/edit/frame.ts';
import { drawnPin, movePin, type PinRef } from '../../../escher/edit/pins.ts';
import { centreOf, grown, nearestIn, plus, samePoint, segmentsOf, snap } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { resizeSubcell } from '../../../escher/edit/subcells.ts';
import { moveSegment } from '../../../escher/edit/wiring/segments.ts';
import type { Point, Wire } from '../../../escher/model/design.ts';
import { toScreen } from '../../canvas/camera.ts';
import { toast } from '../../ui/index.ts';
import { describeHit, hitAt, stopsIn } from '../elements/kinds.ts';
import { currentOpen, editDrawing } from '../open.ts';
import { currentSelection, selectElements, selectPin } from '../selection.ts';
import { camera, focusDrawing, useEditor } from '../state.ts';
import { send, type Pointer } from '../tools/machine.ts';
import { pulledRect, REORDER_LABEL, resizableRect } from '../tools/select.ts';

const EDGE_PIXELS = 24;

export function bringIntoView(point: Point): void {
  const { x, y } = toScreen(camera.view, point);
  const { width, height } = camera.view;
  const inside = nearestIn(grown({ x: 0, y: 0, width, height }, -EDGE_PIXELS), { x, y });
  if (!samePoint(inside, { x, y })) camera.centreOn(point);
}

function pointerAt(at: Point, shift = false, alt = false): Pointer {
  return { at, reach: 0.3, shift, alt };
}

function putCaret(sheet: Sheet, caret: Point, hit = hitAt(sheet, caret, 0.3)): void {
  useEditor.setState({ caret, announcement: `${hit ? describeHit(sheet, hit) : 'Empty'}, at ${caret.x}, ${caret.y}` });
  focusDrawing();
  bringIntoView(caret);
  send('move', pointerAt(caret));
}

function caretIn(sheet: Sheet): Point {
  return useEditor.getState().caret ?? snap(centreOf(boundaryOf(sheet)));
}

/** Does at the caret what a click would. */
export function clickAtCaret(shift = false, alt = false): void {
  const open = currentOpen();
  if (!open) return;
  const caret = caretIn(open.sheet);
  useEditor.setState({ caret });
  for (const type of ['down', 'up'] as const) send(type, pointerAt(caret, shift, alt));
}

/** A pin steps over a neighbour that is in its way, which is a reordering. */
function nudgePin(sheet: Sheet, ref: PinRef, by: Point): void {
  const pin = drawnPin(sheet, ref);
  const step = pin ? alongSide(by, pin.side) : 0;
  if (!pin || step === 0) return;
  const moves = [step, step + Math.sign(step)].map((away) =>
    movePin(sheet, ref, { side: pin.side, offset: pin.offset + away }),
  );
  const moved = moves.find(Boolean);
  if (moved?.reordered) toast('The pins have changed order, which changes the circuit.', { tone: 'warning' });
  editDrawing(moved?.reordered ? REORDER_LABEL : 'Move pin', () => moved?.sheet);
}

/** Moves the longest piece of a wire that lies across the push. */
function nudgeWire(sheet: Sheet, wire: Wire, by: Point): Sheet | undefined {
  const lengths = segmentsOf(sheet.path(wire)).map(({ width, height }) => (by.x === 0 ? width : height));
  const longest = Math.max(0, ...lengths);
  return longest > 0 ? moveSegment(sheet, wire, lengths.indexOf(longest), by) : undefined;
}

/** An arrow key moves the selection or, with none or with a drawing tool, the caret. */
export function push(by: Point): void {
  const open = currentOpen();
  if (!open) return;
  const { sheet } = open;
  const { ids, pin, wire } = currentSelection();
  if (ids.size === 0 || useEditor.getState().tool !== 'select') return putCaret(sheet, snap(plus(caretIn(sheet), by)));
  useEditor.setState({ caret: undefined });
  if (pin) return nudgePin(sheet, pin, by);
  editDrawing('Nudge', () => (wire ? nudgeWire(sheet, wire, by) : moveElements(sheet, ids, by)));
}

/** Moves the bottom right corner of the selected subcell, or of the boundary. */
export function stretch(by: Point): void {
  const { subcell } = currentSelection();
  editDrawing('Resize', ({ sheet }) => {
    const box = subcell ? resizableRect(sheet, subcell) : boundaryOf(sheet);
    if (!box) return undefined;
    const along = subcell?.group && (subcell.group.axis === 'row' ? 'x' : 'y');
    const { rect, anchor } = pulledRect(
      box,
      { x: 1, y: 1 },
      along ? { ...by, [along]: by[along] * (sheet.compositeSource(subcell) ? 3 : 2) } : by,
    );
    return subcell ? resizeSubcell(sheet, subcell, rect, anchor) : resizeBoundary(sheet, rect);
  });
}

/** Takes the caret to the next or previous thing. The select tool also selects it, if `selects`. */
export function jump(way: 1 | -1, selects = true): void {
  const open = currentOpen();
  if (!open) return;
  const { caret, tool } = useEditor.getState();
  const all = stopsIn(open.sheet).filter(({ hit }) => tool === 'select' || hit.post || open.sheet.wire(hit.id));
  const stops = way > 0 ? all : all.toReversed();
  const next = stops.find(({ at }) => caret && way * (at.y - caret.y || at.x - caret.x) > 0) ?? stops.at(0);
  if (!next) return;
  const { hit, at } = next;
  if (tool === 'select' && selects) {
    if (hit.post && 'pin' in hit.post.end) selectPin(hit.post.end);
    else selectElements([hit.id]);
  }
  putCaret(open.sheet, at, hit);
}
