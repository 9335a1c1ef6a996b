import { withDraft, withDrawing } from '../../../escher/edit/apply.ts';
import type { Shifted } from '../../../escher/edit/boundary.ts';
import { minus, ORIGIN, samePoint, snap } from '../../../common/geometry/plane.ts';
import type { ElementId, Point } from '../../../escher/model/design.ts';
import { beginGesture, currentDesign, edit, useDocument } from '../../store/document.ts';
import { selectElements } from '../selection.ts';
import { followShift } from '../state.ts';
import type { Feedback, Input, ToolState } from './tool.ts';

/** One frame of a drag. With a `label`, the drag has become another kind of edit; `selection` is what it now carries. */
export type Progress = Pick<Shifted, 'sheet'> &
  Partial<Shifted> &
  Feedback & { label?: string; selection?: Iterable<ElementId> };

/** Answers with nothing where the drag cannot go; it then stays where it last could. */
export type Step = (by: Point, input: Input) => Progress | undefined;

/**
 * A drag that changes the document as it goes, as one undo step. Each frame is worked out from the drawing at the press and
 * the whole displacement, so wires that gave way spring back. Shift holds it to one axis.
 */
export function dragging(label: string, press: Input, feedback: Feedback, step: Step): ToolState {
  const gesture = beginGesture(label);
  const mark = useDocument.getState().gesture;
  let shown: { by: Point; alt?: boolean; frame?: Progress } = { by: ORIGIN, alt: press.alt };
  let shift = ORIGIN;

  function shiftTo(next: Point): void {
    followShift(minus(next, shift));
    shift = next;
  }

  function move(input: Input): ToolState | undefined {
    if (useDocument.getState().gesture !== mark) return void shiftTo(ORIGIN);
    const at = minus(input.at, shift);
    const by = snap(minus(at, press.at));
    if (input.shift) by[Math.abs(by.x) < Math.abs(by.y) ? 'x' : 'y'] = 0;
    if (samePoint(by, shown.by) && input.alt === shown.alt) return state;
    const frame: Progress | undefined = samePoint(by, ORIGIN)
      ? { sheet: press.open.sheet }
      : step(by, { ...input, at });
    shown = { by, alt: input.alt, frame: frame ?? shown.frame };
    if (!frame) return state;
    gesture.update(withDraft(gesture.base, press.open.address, frame.sheet.drawing));
    shiftTo(frame.shift ?? ORIGIN);
    if (frame.selection) selectElements(frame.selection);
    return (state = { ...resting, hint: frame.hint ?? feedback.hint, urgent: frame.urgent });
  }

  function up(): undefined {
    if (shown.frame) gesture.update(withDrawing(gesture.base, press.open.address, shown.frame.sheet.drawing));
    const renamed = useDocument.getState().gesture === mark && shown.frame?.label;
    if (!renamed) return void gesture.commit();
    const [design, selection] = [currentDesign(), shown.frame?.selection];
    gesture.cancel();
    edit(renamed, () => design);
    if (selection) selectElements(selection);
  }

  function cancel(): void {
    gesture.cancel();
    // An edit that came in mid-drag has kept the drag, and the view stays with it.
    if (currentDesign() === gesture.base) shiftTo(ORIGIN);
  }

  const resting: ToolState = { ...feedback, busy: true, move, up, cancel };
  let state = resting;
  return state;
}
