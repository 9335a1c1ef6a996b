import { Copy, Pencil, Plus, SquarePlus } from 'lucide-react';
import { memo, useEffect, useState, type ReactNode } from 'react';
import { clipOfCell } from '../../escher/edit/structure/clipboard.ts';
import { setSignature, signatureText } from '../../escher/edit/text/signature.ts';
import { callLabel } from '../../escher/model/call.ts';
import type { Cell } from '../../escher/model/design.ts';
import { menuItemOf } from '../commands/controls.tsx';
import { commandById, runCommand, type Command } from '../commands/table.ts';
import { currentDesign, openCell, useSettledDesign } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { Button, ContextMenu, IconButton, Section, toast, type MenuEntry } from '../ui/index.ts';
import { copy } from './actions/clipboard.ts';
import { dragIn } from './drag-in.ts';
import { FaultDot } from './FaultDot.tsx';
import { EditInput } from './fields/inputs.tsx';
import { loadLibrary, useLibrary, useUnusedLibrary } from './sources.ts';
import { focusDrawing } from './state.ts';
import { canUse, setTool } from './tools/machine.ts';

function startPlacing(cell: Cell): void {
  if (!canUse('subcell')) return toast(`Open or make a cell to place ${cell.name} in.`);
  setTool('subcell', cell);
  focusDrawing();
}

function cellMenu(cell: Cell, rename: () => void): MenuEntry[] {
  const about = (id: string): MenuEntry => ({
    ...menuItemOf(commandById(id) as Command),
    hint: undefined,
    onSelect: () => void runCommand(id, cell.id),
  });
  return [
    {
      label: 'Place in the drawing',
      icon: SquarePlus,
      disabled: !canUse('subcell'),
      onSelect: () => startPlacing(cell),
    },
    about('cell.unwind'),
    'separator',
    { label: 'Rename', icon: Pencil, hint: 'F2', onSelect: rename },
    { label: 'Copy', icon: Copy, onSelect: () => void copy(clipOfCell(currentDesign(), cell)) },
    about('cell.duplicate'),
    about('cell.delete'),
  ];
}

function Signature({ cell }: { cell: Cell }): ReactNode {
  return (
    <>
      <span className={`cell-chip ${cell.kind}`} />
      <span className="grow truncate">
        {cell.name}
        <span className="muted">{callLabel('', cell.params)}</span>
      </span>
    </>
  );
}

const CellRow = memo(function CellRow({ cell }: { cell: Cell }): ReactNode {
  const open = useView((view) => view.cell === cell.id);
  const [renaming, setRenaming] = useState(false);
  if (renaming) {
    return (
      <li>
        <EditInput
          transient
          action="Rename cell"
          aria-label="Name and parameters"
          value={signatureText(cell)}
          change={(design, text) => setSignature(design, cell, text)}
          onDone={() => setRenaming(false)}
        />
      </li>
    );
  }
  return (
    <li>
      <ContextMenu entries={() => cellMenu(cell, () => setRenaming(true))}>
        <button
          type="button"
          className="cell-row"
          aria-current={open}
          title={cell.about}
          {...dragIn(cell, () => openCell(cell.id))}
          onDoubleClick={() => setRenaming(true)}
          onKeyDown={(event) => {
            if (event.key !== 'F2') return;
            event.preventDefault();
            setRenaming(true);
          }}
        >
          <Signature cell={cell} />
          <FaultDot cell={cell.id} />
        </button>
      </ContextMenu>
    </li>
  );
});

function Cells({ title, kind, command }: { title: string; kind: Cell['kind']; command: string }): ReactNode {
  const cells = useSettledDesign().cells.filter((cell) => cell.kind === kind);
  const label = kind === 'basic' ? 'New basic cell' : 'New cell';
  return (
    <Section title={title} actions={<IconButton icon={Plus} label={label} onClick={() => void runCommand(command)} />}>
      <ul>
        {cells.map((cell) => (
          <CellRow key={cell.id} cell={cell} />
        ))}
      </ul>
    </Section>
  );
}

const LibraryRow = memo(function LibraryRow({ cell }: { cell: Cell }): ReactNode {
  return (
    <li>
      <button
        type="button"
        className="cell-row"
        data-cell={cell.name}
        title={cell.about}
        {...dragIn(cell, () => startPlacing(cell))}
      >
        <Signature cell={cell} />
      </button>
    </li>
  );
});

function Library(): ReactNode {
  const cells = useUnusedLibrary(useSettledDesign());
  const failed = useLibrary((library) => library.failed);
  useEffect(() => void loadLibrary(), []);
  return (
    <Section title="Library">
      {failed && <Button onClick={() => void loadLibrary()}>Load again</Button>}
      <ul>
        {cells.map((cell) => (
          <LibraryRow key={cell.id} cell={cell} />
        ))}
      </ul>
    </Section>
  );
}

export function CellList(): ReactNode {
  return (
    <div className="cell-list">
      <Cells title="Cells" kind="composite" command="cell.new" />
      <Cells title="Basic" kind="basic" command="cell.new-basic" />
      <Library />
    </div>
  );
}
