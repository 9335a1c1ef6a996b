import type { ComponentProps, ReactNode } from 'react';
import { applyEdit } from '../../../escher/edit/apply.ts';
import { fieldText, setField, type Field as TextField } from '../../../escher/edit/text/fields.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import type { Design } from '../../../escher/model/design.ts';
import { currentDesign, edit } from '../../store/document.ts';
import { Field } from '../../ui/index.ts';
import type { Open } from '../open.ts';
import { ExpressionInput } from './ExpressionInput.tsx';
import type { Reading } from './expressions.ts';
import { SPECS } from './specs.ts';

type InputProps = Omit<ComponentProps<typeof ExpressionInput>, 'read' | 'onCommit'>;

interface EditProps extends InputProps {
  /** The name of the undo step. */
  action: string;
  change(design: Design, text: string): Design;
  read?(text: string): Reading;
}

/** A text that edits the design. The edit is tried at each key, so that a refusal shows before it is too late. */
export function EditInput({ action, change, read, ...rest }: EditProps): ReactNode {
  function tried(text: string): Reading {
    const outcome = text === rest.value ? undefined : applyEdit(currentDesign(), (design) => change(design, text));
    return outcome && !outcome.ok ? { error: outcome.reason, refused: true } : (read?.(text) ?? {});
  }
  return <ExpressionInput {...rest} read={tried} onCommit={(text) => edit(action, (design) => change(design, text))} />;
}

export interface FieldProps extends Partial<InputProps> {
  open: Open;
  scope: Scope | undefined;
  /** Texts of one kind, which all become what is typed. */
  fields: readonly TextField[];
  /** An edit that is made together with the text, such as adding the note that it is for. `open` shows its result. */
  prepare?(design: Design): Design;
}

export function FieldInput({ open, scope, fields, prepare, ...rest }: FieldProps): ReactNode {
  const { name, placeholder, read, words } = SPECS[fields[0].kind];
  const context = { open, scope, field: fields[0] };
  const [text, ...others] = fields.map((field) => fieldText(open.design, open.address, field));
  const mixed = others.some((other) => other !== text);
  return (
    <EditInput
      aria-label={name}
      action={`Edit ${fields[0].kind}`}
      value={mixed ? '' : text}
      words={words?.(context)}
      read={(typed) => (typed.trim() && read?.(typed, context)) || {}}
      change={(design, typed) =>
        fields.reduce((next, field) => setField(next, open.address, field, typed), prepare?.(design) ?? design)
      }
      {...rest}
      placeholder={mixed ? 'mixed' : (rest.placeholder ?? placeholder)}
    />
  );
}

interface RowProps extends Omit<FieldProps, 'fields'>, Omit<TextField, 'id'> {
  /** The elements, or the one port, case or cell, that it is a text of. */
  of: readonly { id: string }[];
  label?: string;
  hint?: string;
}

/** A line of Properties. */
export function FieldRow({ kind, at, of, label = SPECS[kind].name, hint, ...rest }: RowProps): ReactNode {
  return (
    <Field label={label} hint={hint} inline>
      <FieldInput aria-label={label} fields={of.map(({ id }) => ({ kind, id, at }))} {...rest} />
    </Field>
  );
}
