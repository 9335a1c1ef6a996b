import { Ellipsis, Pencil } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { setGuard } from '../../escher/edit/cases.ts';
import type { Case, CompositeCell } from '../../escher/model/design.ts';
import { CommandButton } from '../commands/controls.tsx';
import { edit, openCell, useDocument } from '../store/document.ts';
import { ContextMenu, IconButton, Menu, type MenuEntry } from '../ui/index.ts';
import { ExpressionInput } from './fields/ExpressionInput.tsx';
import { readGuard, wordsFor } from './fields/expressions.ts';
import { FaultDot } from './FaultDot.tsx';
import { menuOf } from './menus.ts';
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

function GuardInput({ cell, item }: { cell: CompositeCell; item: Case }): ReactNode {
  const ended = useRef(false);
  return (
    <span className="guard-input">
      <ExpressionInput
        autoFocus
        aria-label="Guard of this case"
        placeholder="otherwise"
        value={item.guard}
        words={wordsFor(cell)}
        read={(text) => readGuard(text, cell, undefined)}
        onFocus={(event) => event.target.select()}
        onCommit={(text) =>
          void (ended.current || edit('Edit guard', (design) => setGuard(design, cell, item.id, text)))
        }
        onDone={(byKey) => {
          ended.current = true;
          useEditor.setState({ editingGuard: false });
          if (byKey) focusDrawing();
        }}
      />
    </span>
  );
}

/** A tab for each case, in the order in which their guards are tried. */
export function CaseTabs({ cell, open }: { cell: CompositeCell; open: string | undefined }): ReactNode {
  const editing = useEditor((editor) => editor.editingGuard);
  const readOnly = useDocument((document) => document.readOnly);
  return (
    <div className="case-tabs" role="group" aria-label={`Cases of ${cell.name}`}>
      {cell.cases.map((item) =>
        editing && item.id === open ? (
          <GuardInput key={item.id} cell={cell} item={item} />
        ) : (
          <ContextMenu key={item.id} entries={caseMenu}>
            <button
              type="button"
              className="case-tab"
              aria-pressed={item.id === open}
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
