import { moveElements } from '../../../escher/edit/arrange.ts';
import { boundaryOf, resizeBoundary } from '../../../escher/edit/boundary.ts';
import { clipOf, paste } from '../../../escher/edit/structure/clipboard.ts';
import { nearestSeat } from '../../../escher/edit/frame.ts';
import { drawnPin, movePin } from '../../../escher/edit/pins.ts';
import { farCorner, rectBetween } from '../../../common/geometry/plane.ts';
import { sheetAt, type Sheet } from '../../../escher/edit/sheet.ts';
import { resizeSubcell } from '../../../escher/edit/subcells.ts';
import { moveSegment } from '../../../escher/edit/wiring/segments.ts';
import type { ElementId, PinEnd, Point, Rect, Subcell } from '../../../escher/model/design.ts';
import { memberRect, subcellRect } from '../../../escher/model/geometry.ts';
import { useDocument } from '../../store/document.ts';
import { describePin } from '../describe.ts';
import type { Hit } from '../elements/kind.ts';
import { hintFor, hitAt, within } from '../elements/kinds.ts';
import { currentSelection, selectElements, selectPin } from '../selection.ts';
import { dragging } from './drag.ts';
import { gripAt } from './hit.ts';
import { hasLeft, type Feedback, type Input, type ToolState } from './tool.ts';
import { draggingEnd, endAtPost } from './wire-end.ts';
import { pulling } from './wire.ts';

export const REORDER_LABEL = 'Reorder pins';

/** The box that a selected subcell is resized by. A lone basic subcell has one size. */
export function resizableRect(sheet: Sheet, subcell: Subcell | undefined): Rect | undefined {
  return subcell && (subcell.group || sheet.compositeSource(subcell)) ? subcellRect(subcell, sheet.cells) : undefined;
}

/** A box with the gripped edges moved, and the corner that stays. */
export function pulledRect(rect: Rect, grip: Point, by: Point): { rect: Rect; anchor: Point } {
  const far = farCorner(rect);
  const anchor = { x: grip.x < 0 ? far.x : rect.x, y: grip.y < 0 ? far.y : rect.y };
  const edge = (key: 'x' | 'y'): number =>
    grip[key] < 0
      ? Math.min(rect[key] + by[key], far[key] - 2)
      : Math.max(far[key] + grip[key] * by[key], rect[key] + 2);
  return { rect: rectBetween(anchor, { x: edge('x'), y: edge('y') }), anchor };
}

function resizeCursor({ x, y }: Point): string {
  return `${x === 0 ? 'ns' : y === 0 ? 'ew' : x === y ? 'nwse' : 'nesw'}-resize`;
}

/** What a press here would do: how it looks beforehand, what it selects, and the drag that it starts. */
interface Intent extends Feedback {
  press?(): void;
  click?(): void;
  drag(): ToolState;
}

function resizeIntent(input: Input, subcell: Subcell | undefined, rect: Rect, grip: Point): Intent {
  const { sheet } = input.open;
  const feedback = { cursor: resizeCursor(grip), hint: subcell ? 'Drag to resize.' : 'Drag to resize the boundary.' };
  const drag = (): ToolState =>
    dragging('Resize', input, feedback, (by) => {
      const pulled = pulledRect(rect, grip, by);
      return subcell ? resizeSubcell(sheet, subcell, pulled.rect, pulled.anchor) : resizeBoundary(sheet, pulled.rect);
    });
  return { ...feedback, drag, click: subcell ? undefined : () => selectElements([]) };
}

function slidingPin(input: Input, end: PinEnd): ToolState {
  const { sheet, cell } = input.open;
  const subcell = sheet.subcell(end.subcell);
  const box = subcell ? memberRect(subcell, sheet.cells, end.member) : boundaryOf(sheet);
  const reordering = {
    label: REORDER_LABEL,
    urgent: true,
    hint: 'Reorder pins: this changes the circuit. Escape puts the pin back.',
  };
  return dragging('Move pin', input, { cursor: 'grabbing' }, (_, { at }) => {
    const moved = movePin(sheet, end, nearestSeat(box, at));
    return moved?.reordered && cell.kind === 'composite' ? { ...moved, ...reordering } : moved;
  });
}

/** A pin slides if it is wired or selected. Otherwise, and always on a basic subcell, a drag from it draws a wire. */
function pinIntent(input: Input, hit: Hit, end: PinEnd): Intent {
  const { sheet, cell } = input.open;
  const { pin } = currentSelection();
  const chosen = pin?.pin === end.pin && pin.subcell === end.subcell;
  const slides = drawnPin(sheet, end) && (chosen || cell.kind === 'basic' || sheet.wiresAt(end).length > 0);
  if (slides) {
    return {
      hover: hit,
      cursor: 'grab',
      hint: `${describePin(sheet, end)}Drag to slide the pin.`,
      press: () => selectPin(end),
      drag: () => slidingPin(input, end),
    };
  }
  const drag = (): ToolState => pulling({ kind: 'end', end, at: sheet.anchor(end) }, false);
  return {
    hover: hit,
    cursor: 'crosshair',
    hint: `${describePin(sheet, end)}Drag to draw a wire, or click to select the pin.`,
    click: () => selectPin(end),
    drag,
  };
}

/** With Alt held, the things stay and copies of them move. */
function moving(input: Input, ids: ReadonlySet<ElementId>): ToolState {
  const { design, address, sheet } = input.open;
  const hint = 'Shift keeps to one direction. Alt drags a copy. Escape cancels.';
  return dragging('Move', input, { cursor: 'grabbing', hint }, (by, { alt }) => {
    const clip = alt && address.case !== undefined && clipOf(design, sheet, ids);
    if (!clip) return { ...moveElements(sheet, ids, by), selection: ids };
    const pasted = paste(design, address, clip, by);
    const copied = sheetAt(pasted.design, address) as Sheet;
    return { sheet: copied, shift: pasted.shift, selection: pasted.ids, label: 'Duplicate' };
  });
}

function elementIntent(input: Input, hit: Hit): Intent {
  const { sheet } = input.open;
  const { id, segment = 0 } = hit;
  const wire = sheet.wire(id);
  const { ids, pin } = currentSelection();
  const selected = ids.has(id) && !(pin?.subcell === id);
  const together = input.shift ? new Set([...ids, id]) : selected ? ids : new Set([id]);
  const press = (): void => selectElements(together);
  const click = (): void =>
    selectElements(!input.shift ? [id] : [...together].filter((one) => one !== id || !selected));
  if (wire && together.size === 1) {
    const [a, b] = sheet.path(wire).slice(segment);
    const cursor = a.x === b.x ? 'col-resize' : 'row-resize';
    const drag = (): ToolState =>
      dragging('Move wire', input, { cursor }, (by) => {
        const moved = moveSegment(sheet, wire, segment, by);
        return moved && { sheet: moved };
      });
    return {
      hover: hit,
      cursor,
      hint: 'Drag this piece, or click and then drag an end. Double-click to set the width.',
      press,
      click,
      drag,
    };
  }
  const hint = hintFor(sheet, hit);
  const drag = (): ToolState => moving(input, together);
  return { hover: hit, cursor: 'move', hint, press, click, drag };
}

function marquee(press: Input): ToolState {
  const before = currentSelection().ids;
  const move = ({ at }: Input): ToolState => {
    const rect = rectBetween(press.at, at);
    selectElements(new Set([...(press.shift ? before : []), ...within(press.open.sheet, rect)]));
    return { ...state, marquee: rect };
  };
  const state: ToolState = { busy: true, move, up: () => undefined, cancel: () => selectElements(before) };
  return state;
}

function intentAt(input: Input): Intent {
  const { open, at, reach, shift } = input;
  const { sheet } = open;
  const hit = hitAt(sheet, at, reach);
  const { ids, subcell } = currentSelection();
  const idle: Intent = { click: () => void (shift || selectElements([])), drag: () => marquee(input) };
  if (useDocument.getState().readOnly)
    return {
      ...idle,
      hover: hit,
      press: hit && (() => selectElements([hit.id])),
      click: hit ? undefined : idle.click,
    };
  const held = hit?.post && !shift ? endAtPost(sheet, hit.post, ids) : undefined;
  if (hit && held) {
    const hint = "Drag the wire's end to another pin, a wire or an edge.";
    return {
      hover: hit,
      cursor: 'grab',
      hint,
      click: () => selectElements([hit.id]),
      drag: () => draggingEnd(input, held),
    };
  }
  if (hit?.post && 'pin' in hit.post.end) {
    const among = hit.post.end.subcell === undefined && (shift || (ids.size > 1 && ids.has(hit.id)));
    if (!among) return pinIntent(input, hit, hit.post.end);
  }
  const rect = resizableRect(sheet, subcell);
  const grip = rect && !hit?.post ? gripAt(rect, at, Math.min(reach, 0.5)) : undefined;
  if (rect && grip) return resizeIntent(input, subcell, rect, grip);
  if (hit) return elementIntent(input, hit);
  const edge = gripAt(boundaryOf(sheet), at, reach);
  return edge ? resizeIntent(input, undefined, boundaryOf(sheet), edge) : idle;
}

function pressed(press: Input): ToolState {
  const intent = intentAt(press);
  intent.press?.();
  const state: ToolState = {
    busy: true,
    cursor: intent.cursor,
    move: (input) => (hasLeft(press, input) ? intent.drag().move?.(input) : state),
    up: () => void intent.click?.(),
  };
  return state;
}

export function selecting(input: Input): ToolState {
  const { hover, cursor, hint } = intentAt(input);
  return { hover, cursor, hint, move: selecting, down: pressed };
}
