import { memo, type ReactNode } from 'react';
import { setField, type Field as TextField } from '../../../escher/edit/fields.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import type { Group } from '../../../escher/model/design.ts';
import { CommandButton } from '../../commands/controls.tsx';
import { commandById, isEnabled } from '../../commands/table.ts';
import { edit } from '../../store/document.ts';
import { Field, showError } from '../../ui/index.ts';
import { ExpressionInput } from './ExpressionInput.tsx';
import { readCounts, withIndices, wordsFor } from './expressions.ts';
import { editDrawing, type Open } from '../open.ts';

export interface PropertiesProps {
  open: Open;
  scope: Scope | undefined;
}

/** Edits the open drawing from a field, and says why if the edit is refused. */
export function tryDrawing(...args: Parameters<typeof editDrawing>): void {
  try {
    editDrawing(...args);
  } catch (error) {
    showError(error);
  }
}

export function commitField({ address }: Open, field: TextField, text: string): void {
  edit(`Edit ${field.kind}`, (design) => setField(design, address, field, text));
}

interface CountProps extends PropertiesProps {
  label: string;
  value: string;
  placeholder?: string;
  /** Those whose index it may use. */
  groups?: (Group | undefined)[];
  onCommit(text: string): void;
}

/** A width, an argument or an index. */
export function CountField({ open, scope, label, groups = [], ...rest }: CountProps): ReactNode {
  return (
    <Field label={label} inline>
      <ExpressionInput
        aria-label={label}
        words={wordsFor(open.cell, groups)}
        read={(text) => readCounts([text], withIndices(scope, groups))}
        {...rest}
      />
    </Field>
  );
}

export const TURNS = ['arrange.rotate', 'arrange.rotate-back', 'arrange.flip-x', 'arrange.flip-y'];

export const IconRow = memo(function IconRow({ ids }: { ids: readonly string[] }): ReactNode {
  return (
    <div className="row wrap icon-row">
      {ids.map((id) => (
        <CommandButton key={id} id={id} />
      ))}
    </div>
  );
});

/** Those of some commands that suit the selection. */
export function Actions({ ids }: { ids: readonly string[] }): ReactNode {
  const commands = ids.flatMap((id) => commandById(id) ?? []).filter(isEnabled);
  return (
    <div className="action-list">
      {commands.map(({ id, label }) => (
        <CommandButton key={id} id={id} text={label} />
      ))}
    </div>
  );
}
