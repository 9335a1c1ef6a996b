import type { Cell, Design } from '../../model/design.ts';
import { cellsOf } from '../../model/geometry.ts';
import { sliceDrawing } from './slice-drawing.ts';

/** These say where things are drawn, and nothing of the circuit. */
const PLACES = new Set(['x', 'y', 'bends', 'notes']);

function planOf(cell: Cell, design: Design): string {
  const cells = cellsOf(design);
  const slices = cell.kind === 'basic' ? [] : cell.cases.map(({ drawing }) => sliceDrawing(drawing.subcells, cells));
  return JSON.stringify([cell, slices], (key, value) => (PLACES.has(key) ? undefined : value));
}

/**
 * Whether an edit only moved things, and left every drawing's rows and columns as they were. A compact layout of the
 * one design is then a right one of the other, and seldom differs from its tightest.
 */
export function samePlan(before: Design, after: Design): boolean {
  return (
    before.cells.length === after.cells.length &&
    before.cells.every((cell, i) => cell === after.cells[i] || planOf(cell, before) === planOf(after.cells[i], after))
  );
}
