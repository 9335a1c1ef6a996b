import { addCase } from '../../../escher/edit/cases.ts';
import { addCell, basicCell, compositeCell, type Made } from '../../../escher/edit/cells.ts';
import { checkedCellName } from '../../../escher/edit/text/rename.ts';
import { setParams } from '../../../escher/edit/text/signature.ts';
import type { Cell, CellId, Drawing, Expression } from '../../../escher/model/design.ts';
import { currentDesign, edit, openCell } from '../../store/document.ts';
import { showPane } from '../../store/panes.ts';
import { callOf, setCall, useView } from '../../store/view.ts';
import { setTool } from '../tools/machine.ts';

export function unwindCell(cell: Cell): void {
  setCall(callOf(cell, useView.getState().call?.cell === cell.id ? useView.getState().call?.args : []));
}

export function openMade(label: string, { design, cell }: Made): void {
  edit(label, () => design);
  showPane('drawing');
  openCell(cell.id);
  setTool('select');
  if (cell.kind === 'composite') unwindCell(cell);
}

export function createCell(kind: Cell['kind'], name: string, params: string): void {
  const design = currentDesign();
  const made = addCell(design, (kind === 'basic' ? basicCell : compositeCell)(checkedCellName(design, name), []));
  const next = setParams(made.design, made.cell, params);
  openMade('New cell', { design: next, cell: next.cells.at(-1) as Cell });
}

export function createCase(cellId: CellId, guard: Expression, copy?: Drawing): void {
  const cell = currentDesign().cells.find(({ id }) => id === cellId);
  if (cell?.kind !== 'composite') return;
  const { design, id } = addCase(currentDesign(), cell, guard, copy);
  edit('Add case', () => design);
  showPane('drawing');
  openCell(cell.id, id);
}
