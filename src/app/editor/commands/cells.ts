import { ArrowLeft, ArrowRight, CopyPlus, Play, Plus, Trash2 } from 'lucide-react';
import { likelyGuard, moveCase, removeCase } from '../../../escher/edit/cases.ts';
import { duplicateCell } from '../../../escher/edit/cells.ts';
import type { CaseId, Cell, CompositeCell } from '../../../escher/model/design.ts';
import type { Command } from '../../commands/table.ts';
import { currentDesign, edit, openCell } from '../../store/document.ts';
import { useProblems } from '../../store/problems.ts';
import { createCase, openMade, unwindCell } from '../actions/cells.ts';
import { askForCell, deleteCell } from '../dialogs.tsx';
import { currentOpen } from '../open.ts';
import { useEditor } from '../state.ts';
import { hasKeys } from './when.ts';

type Rest = Omit<Command, 'group' | 'run'>;

/** A command for the open cell, or for the one that it is given. */
function onCell(command: Rest, run: (cell: Cell) => void): Command {
  const target = (argument: unknown): Cell | undefined =>
    currentDesign().cells.find(({ id }) => id === argument) ?? currentOpen()?.cell;
  return {
    group: 'Cell',
    enabled: () => currentOpen() !== undefined,
    ...command,
    run: (argument) => {
      const cell = target(argument);
      if (cell) run(cell);
    },
  };
}

function onCase(
  command: Rest,
  holds: (cell: CompositeCell, at: number) => boolean,
  run: (cell: CompositeCell, id: CaseId) => void,
): Command {
  function target(): [CompositeCell, CaseId] | undefined {
    const { cell, address } = currentOpen() ?? {};
    if (cell?.kind !== 'composite' || !address?.case) return undefined;
    return holds(
      cell,
      cell.cases.findIndex(({ id }) => id === address.case),
    )
      ? [cell, address.case]
      : undefined;
  }
  return {
    ...command,
    group: 'Cell',
    enabled: () => target() !== undefined,
    run: () => {
      const found = target();
      if (found) run(...found);
    },
  };
}

/** The guard is the one that a problem calls for, or else a guess. The user is asked to confirm it. */
function addBaseCase(): void {
  const cell = currentOpen()?.cell;
  if (cell?.kind !== 'composite') return;
  const changes = useProblems.getState().problems.flatMap(({ fix }) => fix?.changes ?? []);
  const [guard] = changes.flatMap((change) =>
    change.kind === 'add-case' && change.cell === cell.id ? change.guard : [],
  );
  createCase(cell.id, guard ?? likelyGuard(cell));
  useEditor.setState({ editingGuard: true });
}

function stepCase(way: 1 | -1): (cell: CompositeCell, id: CaseId) => void {
  return ({ id: cell, cases }, id) =>
    openCell(cell, cases.at((cases.findIndex((item) => item.id === id) + way) % cases.length)?.id);
}

const several = (cell: CompositeCell): boolean => cell.cases.length > 1;
const stepsCases = (cell: CompositeCell): boolean => several(cell) && hasKeys();
const always = (): boolean => true;

export const cellCommands: Command[] = [
  {
    id: 'cell.new',
    label: 'New cell…',
    group: 'Cell',
    icon: Plus,
    keys: ['Alt+N'],
    run: () => askForCell('composite'),
  },
  { id: 'cell.new-basic', label: 'New basic cell…', group: 'Cell', icon: Plus, run: () => askForCell('basic') },
  onCell({ id: 'cell.unwind', label: 'Unwind this cell', icon: Play, keys: ['U'], viewOnly: true }, unwindCell),
  onCell({ id: 'cell.duplicate', label: 'Duplicate cell', icon: CopyPlus }, (cell) =>
    openMade('Duplicate cell', duplicateCell(currentDesign(), cell)),
  ),
  onCell({ id: 'cell.delete', label: 'Delete cell', icon: Trash2 }, deleteCell),
  {
    id: 'cell.add-base-case',
    label: 'Add a case',
    group: 'Cell',
    icon: Plus,
    enabled: () => currentOpen()?.cell.kind === 'composite',
    run: addBaseCase,
  },
  onCase({ id: 'case.next', label: 'Open the next case', keys: ['PageDown'], viewOnly: true }, stepsCases, stepCase(1)),
  onCase(
    { id: 'case.previous', label: 'Open the previous case', keys: ['PageUp'], viewOnly: true },
    stepsCases,
    stepCase(-1),
  ),
  onCase({ id: 'case.duplicate', label: 'Duplicate case', icon: CopyPlus }, always, (cell) => {
    createCase(cell.id, likelyGuard(cell), currentOpen()?.sheet.drawing);
    useEditor.setState({ editingGuard: true });
  }),
  onCase(
    { id: 'case.earlier', label: 'Try this case earlier', icon: ArrowLeft },
    (_, at) => at > 0,
    (cell, id) => edit('Move case', (design) => moveCase(design, cell, id, -1)),
  ),
  onCase(
    { id: 'case.later', label: 'Try this case later', icon: ArrowRight },
    (cell, at) => at < cell.cases.length - 1,
    (cell, id) => edit('Move case', (design) => moveCase(design, cell, id, 1)),
  ),
  onCase({ id: 'case.delete', label: 'Delete case', icon: Trash2 }, several, (cell, id) =>
    edit('Delete case', (design) => removeCase(design, cell, id)),
  ),
];
