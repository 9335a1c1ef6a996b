import { memo, type ReactNode } from 'react';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import { CommandButton } from '../../commands/controls.tsx';
import { commandById } from '../../commands/table.ts';
import { showError } from '../../ui/index.ts';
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

interface ProseProps {
  label: string;
  value: string | undefined;
  placeholder?: string;
  onCommit(text: string): void;
}

/** A text of several lines, which is kept when the focus leaves it. */
export function Prose({ label, value = '', placeholder, onCommit }: ProseProps): ReactNode {
  return (
    <textarea
      key={value}
      className="input prose"
      aria-label={label}
      placeholder={placeholder}
      defaultValue={value}
      onBlur={({ target }) => target.value !== value && onCommit(target.value)}
    />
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
  const commands = ids.flatMap((id) => commandById(id) ?? []);
  return (
    <div className="action-list">
      {commands.map(({ id, label }) => (
        <CommandButton key={id} id={id} text={label} optional />
      ))}
    </div>
  );
}
