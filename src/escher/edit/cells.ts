import { InputError, quote } from '../../common/errors.ts';
import type { BasicCell, Cell, CellId, CompositeCell, Design, Drawing } from '../model/design.ts';
import { emptyDrawing } from '../model/elements/elements.ts';
import { callsCell } from './interface/upkeep.ts';
import { freshId, freshName } from './names.ts';
import type { Address } from './sheet.ts';

export interface Made {
  design: Design;
  cell: Cell;
}

const FIRST_SIZE = { width: 28, height: 22 };

export function cellNames(design: Design): string[] {
  return design.cells.map(({ name }) => name);
}

/** Adds a cell under a free id and a free name. */
export function addCell(design: Design, draft: Cell): Made {
  const free = draft.id !== '' && !design.cells.some(({ id }) => id === draft.id);
  const cell = {
    ...draft,
    id: free ? draft.id : freshId('cell', design.cells),
    name: freshName(draft.name, cellNames(design)),
  };
  return { design: { ...design, cells: [...design.cells, cell] }, cell };
}

export function compositeCell(
  name: string,
  params: string[],
  drawing: Drawing = emptyDrawing(FIRST_SIZE),
): CompositeCell {
  return { kind: 'composite', id: '', name, params, ports: [], cases: [{ id: 'case1', guard: '', drawing }] };
}

/** A small working cell to start from. */
export function basicCell(name: string, params: string[]): BasicCell {
  const ports: BasicCell['ports'] = [
    { id: 'p1', name: 'a', side: 'north', offset: 1, dir: 'in', type: 'bit' },
    { id: 'p2', name: 'b', side: 'north', offset: 3, dir: 'in', type: 'bit' },
    { id: 'p3', name: 'y', side: 'south', offset: 2, dir: 'out', type: 'bit', behaviour: 'a & b' },
  ];
  return { kind: 'basic', id: '', name, params, width: 4, height: 3, ports };
}

function withSources(cell: Cell, sources: ReadonlyMap<CellId, CellId>): Cell {
  if (cell.kind === 'basic') return cell;
  const cases = cell.cases.map((item) => {
    const subcells = item.drawing.subcells.map((subcell) => ({
      ...subcell,
      source: sources.get(subcell.source) ?? subcell.source,
    }));
    return { ...item, drawing: { ...item.drawing, subcells } };
  });
  return { ...cell, cases };
}

/** The copy of a recursive cell calls itself, not the original. */
export function duplicateCell(design: Design, cell: Cell): Made {
  const id = freshId('cell', design.cells);
  return addCell(design, { ...withSources(cell, new Map([[cell.id, id]])), id });
}

/** The cells that some cells are built from, themselves included. */
export function cellsUnder(design: Design, roots: Iterable<CellId>): Cell[] {
  const found = new Set(roots);
  for (const id of found) {
    const cell = design.cells.find((candidate) => candidate.id === id);
    for (const { drawing } of cell?.kind === 'composite' ? cell.cases : []) {
      for (const { source } of drawing.subcells) found.add(source);
    }
  }
  return design.cells.filter(({ id }) => found.has(id));
}

/** Whether a cell from elsewhere is one that the design has already, perhaps redrawn since. */
function isSameCell(a: Cell, b: Cell): boolean {
  const outline = (cell: Cell): string =>
    JSON.stringify([
      cell.kind,
      cell.name,
      cell.params.length,
      cell.kind === 'basic' ? cell.ports.map(({ id, name }) => [id, name]) : cell.id,
    ]);
  return outline(a) === outline(b);
}

/** Brings in the cells that the design lacks, and says what each is called here. */
export function importCells(design: Design, cells: readonly Cell[]): { design: Design; ids: Map<CellId, CellId> } {
  const ids = new Map<CellId, CellId>();
  const added = new Set<CellId>();
  let next = design;
  for (const cell of cells) {
    const twin = design.cells.find((other) => isSameCell(cell, other));
    const made = twin ? { design: next, cell: twin } : addCell(next, cell);
    if (!twin) added.add(made.cell.id);
    ids.set(cell.id, made.cell.id);
    next = made.design;
  }
  if (added.size === 0) return { design, ids };
  return {
    design: { ...next, cells: next.cells.map((cell) => (added.has(cell.id) ? withSources(cell, ids) : cell)) },
    ids,
  };
}

export interface Use extends Required<Address> {
  name: string;
  guard: string;
  subcells: string[];
}

/** Where other cells use a cell. */
export function usesOf(design: Design, id: CellId): Use[] {
  return design.cells.flatMap((cell) =>
    cell.id !== id && callsCell(cell, id)
      ? cell.cases.flatMap(({ id: caseId, guard, drawing }) => {
          const subcells = drawing.subcells.filter(({ source }) => source === id).map((subcell) => subcell.id);
          return subcells.length > 0 ? { cell: cell.id, case: caseId, name: cell.name, guard, subcells } : [];
        })
      : [],
  );
}

/** Refuses a cell that is in use. */
export function removeCell(design: Design, cell: Cell): Design {
  const users = new Set(usesOf(design, cell.id).map(({ name }) => quote(name)));
  if (users.size > 0) throw new InputError(`${quote(cell.name)} is used in ${[...users].join(', ')}.`);
  const next = { ...design, cells: design.cells.filter(({ id }) => id !== cell.id) };
  if (next.top?.cell === cell.id) delete next.top;
  return next;
}
