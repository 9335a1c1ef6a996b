import type { ReactNode } from 'react';
import { boundsOf, centreOf, cutPath, ORIGIN } from '../../../common/geometry/plane.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Label } from '../../../escher/depict/lettering.ts';
import { withDrawing } from '../../../escher/edit/apply.ts';
import type { Field } from '../../../escher/edit/text/fields.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { WIRE_ENDS } from '../../../escher/edit/taps.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import type { Design, Point } from '../../../escher/model/design.ts';
import { toScreen, type Viewport } from '../../canvas/camera.ts';
import { outlineOf } from '../elements/kinds.ts';
import { FieldInput } from '../fields/inputs.tsx';
import { SPECS } from '../fields/specs.ts';
import { openAt, type Open } from '../open.ts';
import { focusDrawing, useEditor, type Editing } from '../state.ts';

/** In pixels. */
const WIDTH = { plain: 200, wide: 260 };
const ASIDE = 24;
const HEIGHT = { plain: 70, offer: 23 };

function placeOf(sheet: Sheet, labels: readonly Label[], { kind, id, at }: Field): Point {
  const label = labels.find(({ field }) => field.kind === kind && field.id === id && field.at === at);
  if (label) return centreOf(label);
  const wire = sheet.wire(id);
  if (wire && at !== undefined) return sheet.anchor(wire[WIRE_ENDS[at]]);
  if (wire) return cutPath(sheet.path(wire), centreOf(boundsOf(sheet.path(wire))))[1][0];
  const { boxes, points } = outlineOf(sheet, new Set([id]));
  return boxes.length + points.length > 0 ? centreOf(boundsOf([...boxes, ...points])) : ORIGIN;
}

function done(byKey: boolean): void {
  useEditor.setState({ editing: undefined });
  if (byKey) focusDrawing();
}

interface Props {
  open: Open;
  editing: Editing;
  labels: readonly Label[];
  scope: Scope | undefined;
  view: Viewport<'cell'>;
}

/** Edits a text of the drawing where it stands. */
export function InPlace({ open: stored, editing: { fields, draft }, labels, scope, view }: Props): ReactNode {
  const { address } = stored;
  const prepare = draft && ((design: Design): Design => withDrawing(design, address, draft.drawing));
  const open = (prepare && openAt(prepare(stored.design), address.cell, address.case)) ?? stored;
  const [field] = fields;
  const { name, offers } = SPECS[field.kind];
  const offered = offers?.({ open, scope, field }) ?? [];
  const { x, y } = toScreen(view, placeOf(open.sheet, labels, field));
  const width = WIDTH[offers || field.kind === 'note' ? 'wide' : 'plain'];
  const height = HEIGHT.plain + offered.length * HEIGHT.offer;
  const wire = offers && open.sheet.wire(field.id);
  // A list would hide the wire that it is about, so it stands on whichever side of that has more room.
  const xs = wire ? open.sheet.path(wire).map((point) => toScreen(view, point).x) : [];
  const [before, after] = [Math.min(...xs) - ASIDE, Math.max(...xs) + ASIDE];
  const left = !wire ? x - width / 2 : before > view.width - after ? before - width : after;
  return (
    <div
      className="floating in-place"
      style={{ width, left: clamp(left, 4, view.width - width - 4), top: clamp(y - 38, 4, view.height - height) }}
    >
      <span className="hint">{fields.length > 1 ? `${name}, of both buses` : name}</span>
      <FieldInput {...{ open, scope, fields, prepare }} transient offers={offered} onDone={done} />
    </div>
  );
}
