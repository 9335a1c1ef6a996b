import { snap } from '../../../common/geometry/plane.ts';
import { settle } from '../../../escher/edit/boundary.ts';
import type { Field } from '../../../escher/edit/text/fields.ts';
import { labelBearer, stubOn } from '../../../escher/edit/labels.ts';
import { freshElementId } from '../../../escher/edit/names.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { hitAt } from '../elements/kinds.ts';
import { useEditor } from '../state.ts';
import type { Input, ToolState } from './tool.ts';

/** The text that a click would write, and the drawing with whatever it needs to stand on. */
function textAt({ open: { sheet }, at, reach }: Input): { field: Field; draft?: Sheet; hint: string } | undefined {
  const hit = hitAt(sheet, at, reach);
  const end = hit?.post?.end;
  const wire = end ? sheet.plainWiresAt(end).at(0) : hit && sheet.wire(hit.id);
  const labelling = 'Click to name this net. Nets of one name are joined.';
  if (wire) return { field: { kind: 'label', id: labelBearer(sheet, wire).id }, hint: labelling };
  if (end && 'pin' in end) {
    const stub = stubOn(sheet, end);
    return { field: { kind: 'label', id: stub.id }, draft: stub.sheet, hint: labelling };
  }
  const note = sheet.items('note').find(({ id }) => id === hit?.id);
  if (note) return { field: { kind: 'note', id: note.id }, hint: 'Click to edit this note.' };
  if (hit) return undefined;
  const id = freshElementId('note', sheet.drawing);
  const draft = settle(sheet, sheet.adding('note', { id, ...snap({ x: at.x, y: at.y - 0.5 }), text: '' })).sheet;
  return {
    field: { kind: 'note', id },
    draft,
    hint: 'Click to write a note here, or click a wire or pin to label it.',
  };
}

/** Labels a wire or a pin, or writes a note in a free place. */
export function writing(input: Input): ToolState {
  const text = textAt(input);
  if (!text) return { move: writing };
  const { field, draft, hint } = text;
  const hover = hitAt(input.open.sheet, input.at, input.reach);
  const up = (): undefined => void useEditor.setState({ editing: { fields: [field], draft } });
  return { hover, hint, cursor: 'text', move: writing, up };
}
