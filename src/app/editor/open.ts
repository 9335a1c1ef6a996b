import { withDrawing } from '../../escher/edit/apply.ts';
import type { Shifted } from '../../escher/edit/boundary.ts';
import { Sheet, sheetAt, type Address } from '../../escher/edit/sheet.ts';
import type { CaseId, Cell, CellId, Design } from '../../escher/model/design.ts';
import { currentDesign, edit, useSettledDesign } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { followShift } from './state.ts';

/** The drawing in the pane, with what it belongs to. */
export interface Open {
  design: Design;
  cell: Cell;
  address: Address;
  sheet: Sheet;
}

const lastOpen = new WeakMap<Design, Open | undefined>();

/** The same object for as long as nothing changes, so that a sheet's geometry is worked out once. */
export function openAt(design: Design, cellId: CellId | undefined, caseId: CaseId | undefined): Open | undefined {
  const last = lastOpen.get(design);
  if (last && last.address.cell === cellId && last.address.case === caseId) return last;
  const cell = design.cells.find(({ id }) => id === cellId);
  const address = { cell: cellId ?? '', case: caseId };
  const sheet = sheetAt(design, address);
  const open = cell && sheet && { design, cell, address, sheet };
  lastOpen.set(design, open);
  return open;
}

export function currentOpen(): Open | undefined {
  const view = useView.getState();
  return openAt(currentDesign(), view.cell, view.case);
}

export function useOpenIn(design: Design): Open | undefined {
  const cell = useView((view) => view.cell);
  const caseId = useView((view) => view.case);
  return openAt(design, cell, caseId);
}

export function useOpen(): Open | undefined {
  return useOpenIn(useSettledDesign());
}

/** One undo step on the open drawing. */
export function editDrawing(label: string, change: (open: Open) => Sheet | Shifted | undefined): void {
  const open = currentOpen();
  const result = open && change(open);
  if (!open || !result) return;
  const sheet = result instanceof Sheet ? result : result.sheet;
  edit(label, (design) => withDrawing(design, open.address, sheet.drawing));
  if (!(result instanceof Sheet)) followShift(result.shift);
}
