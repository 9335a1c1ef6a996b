import type { CellId, CompositeCell } from '../model/design.ts';
import type { Cells } from '../model/geometry.ts';

/** The least set that holds the basic cells and every composite cell that `admits` it, given the set so far. */
function closure(cells: Cells, admits: (cell: CompositeCell, set: Set<CellId>) => boolean): Set<CellId> {
  const set = new Set<CellId>();
  for (let size = -1; size !== set.size;) {
    size = set.size;
    for (const cell of cells.values())
      if (!set.has(cell.id) && (cell.kind === 'basic' || admits(cell, set))) set.add(cell.id);
  }
  return set;
}

/** The cells whose unwinding can end, whatever the guards say; a group can end it by having no members. Any other lacks a base case, or uses a cell that does. */
export function finiteCells(cells: Cells): Set<CellId> {
  return closure(
    cells,
    ({ cases }, finite) =>
      cases.length === 0 || cases.some((c) => c.drawing.subcells.every((s) => s.group || finite.has(s.source))),
  );
}

/** The cells that can hold a basic cell. Any other holds only wires. */
export function solidCells(cells: Cells): Set<CellId> {
  return closure(cells, ({ cases }, solid) => cases.some((c) => c.drawing.subcells.some((s) => solid.has(s.source))));
}

/** Whether a call of `from` can lead to a call of `to`, or is one. */
export function reaches(cells: Cells, from: CellId, to: CellId): boolean {
  const seen = new Set([from]);
  for (const id of seen) {
    const cell = cells.get(id);
    if (cell?.kind !== 'composite') continue;
    for (const { drawing } of cell.cases) for (const { source } of drawing.subcells) seen.add(source);
  }
  return seen.has(to);
}
