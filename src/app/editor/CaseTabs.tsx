import { Ellipsis, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CompositeCell } from '../../escher/model/design.ts';
import { CommandButton } from '../commands/controls.tsx';
import { openCell, useDocument } from '../store/document.ts';
import { ContextMenu, IconButton, Menu, type MenuEntry } from '../ui/index.ts';
import { FaultDot } from './FaultDot.tsx';
import { FieldInput } from './fields/inputs.tsx';
import { menuOf } from './menus.ts';
import type { Open } from './open.ts';
import { focusDrawing, useEditor } from './state.ts';

function editGuard(): void {
  if (!useDocument.getState().readOnly) useEditor.setState({ editingGuard: true });
}

function caseMenu(): MenuEntry[] {
  return [
    { label: 'Edit guard', icon: Pencil, onSelect: editGuard },
    ...menuOf(['case.duplicate', 'case.earlier', 'case.later', 'case.delete']),
  ];
}

function guardDone(byKey: boolean): void {
  useEditor.setState({ editingGuard: false });
  if (byKey) focusDrawing();
}

/** A tab for each case, in the order in which their guards are tried. */
export function CaseTabs({ cell, open }: { cell: CompositeCell; open: Open }): ReactNode {
  const editing = useEditor((editor) => editor.editingGuard);
  const readOnly = useDocument((document) => document.readOnly);
  return (
    <div className="case-tabs" role="group" aria-label={`Cases of ${cell.name}`}>
      {cell.cases.map((item) =>
        editing && item.id === open.address.case ? (
          <span key={item.id} className="guard-input">
            <FieldInput
              open={open}
              scope={undefined}
              fields={[{ kind: 'guard', id: item.id }]}
              aria-label="Guard of this case"
              transient
              onDone={guardDone}
            />
          </span>
        ) : (
          <ContextMenu key={item.id} entries={caseMenu}>
            <button
              type="button"
              className="case-tab"
              aria-pressed={item.id === open.address.case}
              onClick={() => openCell(cell.id, item.id)}
              onContextMenu={() => openCell(cell.id, item.id)}
              onDoubleClick={editGuard}
            >
              <span className="truncate">{item.guard.trim() || (cell.cases.length > 1 ? 'otherwise' : 'always')}</span>
              <FaultDot cell={cell.id} caseId={item.id} />
            </button>
          </ContextMenu>
        ),
      )}
      {!readOnly && <CommandButton id="cell.add-base-case" />}
      {!readOnly && (
        <Menu entries={caseMenu}>
          <IconButton icon={Ellipsis} label="More about this case" />
        </Menu>
      )}
    </div>
  );
}
