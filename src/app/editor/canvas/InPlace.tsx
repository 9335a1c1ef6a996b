import { useRef, type ReactNode } from 'react';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Label } from '../../../escher/depict/lettering.ts';
import { boxesOf } from '../../../escher/edit/arrange.ts';
import { expressionsIn, fieldText, setField, type Field } from '../../../escher/edit/fields.ts';
import { centreOf, cutPath, ORIGIN, boundsOf } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import type { Point } from '../../../escher/model/design.ts';
import { toScreen, type Viewport } from '../../canvas/camera.ts';
import { edit } from '../../store/document.ts';
import { ExpressionInput } from '../fields/ExpressionInput.tsx';
import { groupsAround, readCounts, withIndices, wordsFor } from '../fields/expressions.ts';
import type { Open } from '../open.ts';
import { focusDrawing, useEditor } from '../state.ts';

const NAMES: Record<Field['kind'], string> = {
  arguments: 'Arguments',
  range: 'First .. last index',
  width: 'Width',
  instance: 'Subcell name',
  port: 'Port name',
  signature: 'Name and parameters',
};

const WIDTH = 190;

function placeOf(sheet: Sheet, labels: readonly Label[], { kind, id }: Field): Point {
  const wire = sheet.wire(id);
  const box = labels.find(({ field }) => field.kind === kind && field.id === id) ?? boxesOf(sheet, new Set([id])).at(0);
  if (box) return centreOf(box);
  return wire ? cutPath(sheet.path(wire), centreOf(boundsOf(sheet.path(wire))))[1][0] : ORIGIN;
}

interface Props {
  open: Open;
  field: Field;
  labels: readonly Label[];
  scope: Scope | undefined;
  view: Viewport<'cell'>;
}

/** Edits a text of the drawing where it stands. */
export function InPlace({ open, field, labels, scope, view }: Props): ReactNode {
  const { sheet, address, cell } = open;
  // Taking the focus away blurs the field, which must not commit what Escape has just dropped.
  const ended = useRef(false);
  const { x, y } = toScreen(view, placeOf(sheet, labels, field));
  const counts = field.kind === 'arguments' || field.kind === 'range' || field.kind === 'width';
  const groups = groupsAround(sheet, field);
  const separator = field.kind === 'range' ? ' .. ' : ', ';
  function done(byKey: boolean): void {
    if (ended.current) return;
    ended.current = true;
    useEditor.setState({ editing: undefined });
    if (byKey) focusDrawing();
  }
  return (
    <div
      className="floating in-place"
      style={{
        width: WIDTH,
        left: clamp(x - WIDTH / 2, 4, view.width - WIDTH - 4),
        top: clamp(y - 38, 4, view.height - 70),
      }}
    >
      <span className="hint">{NAMES[field.kind]}</span>
      <ExpressionInput
        autoFocus
        aria-label={NAMES[field.kind]}
        placeholder={field.kind === 'width' ? '1' : undefined}
        value={fieldText(sheet, address, field)}
        words={counts ? wordsFor(cell, groups) : []}
        read={(text) =>
          counts ? readCounts(expressionsIn(field.kind, text), withIndices(scope, groups), separator) : {}
        }
        onFocus={(event) => event.target.select()}
        onCommit={(text) =>
          void (ended.current || edit(`Edit ${field.kind}`, (design) => setField(design, address, field, text)))
        }
        onDone={done}
      />
    </div>
  );
}
