import { useState, type FormEvent, type ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import { cellNames, removeCell, usesOf, type Use } from '../../escher/edit/cells.ts';
import { freshName } from '../../escher/edit/names.ts';
import { checkedCellName } from '../../escher/edit/text/rename.ts';
import { splitCall } from '../../escher/edit/text/typed.ts';
import type { Cell } from '../../escher/model/design.ts';
import { currentDesign, edit, reveal, undo } from '../store/document.ts';
import { Button, closeDialog, Dialog, Field, showDialog, toast } from '../ui/index.ts';
import { messageOf } from '../ui/toast.ts';
import { createCell } from './actions/cells.ts';
import { currentOpen } from './open.ts';
import { currentSelection, selectElements } from './selection.ts';
import { focusDrawingSoon } from './state.ts';

interface NamingProps {
  title: string;
  about: string;
  name: string;
  /** Absent if the parameters are not the user's to choose. */
  params?: string;
  make(name: string, params: string): void;
}

function NamingDialog({ title, about, make, ...first }: NamingProps): ReactNode {
  const [name, setName] = useState(first.name);
  const [params, setParams] = useState(first.params);
  const [error, setError] = useState<string>();
  function submit(event: FormEvent): void {
    event.preventDefault();
    const typed = splitCall(name) ?? { name, list: params ?? '' };
    try {
      make(checkedCellName(currentDesign(), typed.name), typed.list);
      closeDialog();
      focusDrawingSoon();
    } catch (refusal) {
      setError(messageOf(refusal));
    }
  }
  return (
    <Dialog title={title}>
      <form className="stack" onSubmit={submit}>
        <p className="muted">{about}</p>
        <Field label="Name" error={error}>
          <input
            className="input"
            autoFocus
            spellCheck={false}
            value={name}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
        {params !== undefined && (
          <Field
            label="Parameters"
            hint="Whole numbers that the cell depends on, such as n, or m, n. One may have a default: n, d = 1."
          >
            <input
              className="input"
              spellCheck={false}
              value={params}
              onChange={(event) => setParams(event.target.value)}
            />
          </Field>
        )}
        <div className="row dialog-actions">
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary">
            Create
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

const NEW_CELLS = {
  composite: {
    title: 'New cell',
    name: 'CELL',
    params: 'n',
    about: 'A cell is drawn from subcells and wires. It may contain itself.',
  },
  basic: {
    title: 'New basic cell',
    name: 'GATE',
    params: '',
    about: 'A basic cell has a fixed size, fixed pins, and a behaviour for each output.',
  },
};

export function askForCell(kind: Cell['kind']): void {
  const { name, ...rest } = NEW_CELLS[kind];
  showDialog(
    <NamingDialog
      {...rest}
      name={freshName(name, cellNames(currentDesign()))}
      make={(...typed) => createCell(kind, ...typed)}
    />,
  );
}

export async function askToExtract(): Promise<void> {
  const { extractCell } = await import('../../escher/edit/structure/extract.ts');
  function extractSelection(name: string): void {
    const open = currentOpen();
    if (!open) return;
    const { design, id } = extractCell(open.design, open.address, open.sheet, currentSelection().ids, name);
    edit('Extract cell', () => design);
    selectElements([id]);
  }
  const about = 'The selected subcells move into a new cell, which takes their place. The circuit stays the same.';
  showDialog(
    <NamingDialog
      title="Extract into a new cell"
      about={about}
      name={freshName('PART', cellNames(currentDesign()))}
      make={extractSelection}
    />,
  );
}

function InUse({ cell, uses }: { cell: Cell; uses: Use[] }): ReactNode {
  function show(use: Use): void {
    closeDialog();
    reveal({ cell: use.cell, case: use.case, element: use.subcells[0] });
    selectElements(use.subcells);
    focusDrawingSoon();
  }
  return (
    <Dialog title={`${cell.name} is in use`}>
      <div className="stack">
        <p>Delete these subcells first. Pick a place to go there.</p>
        {uses.map((use) => (
          <Button key={`${use.cell} ${use.case}`} onClick={() => show(use)}>
            {use.name}, {use.guard || 'otherwise'}: {counted(use.subcells.length, 'subcell')}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}

/** Deletes a cell, or says where it is in use. */
export function deleteCell(cell: Cell): void {
  const uses = usesOf(currentDesign(), cell.id);
  if (uses.length > 0) return showDialog(<InUse cell={cell} uses={uses} />);
  edit(`Delete ${cell.name}`, (design) => removeCell(design, cell));
  const deleted = currentDesign();
  toast(`Deleted ${cell.name}.`, {
    action: { label: 'Undo', run: () => void (currentDesign() === deleted && undo()) },
  });
}
