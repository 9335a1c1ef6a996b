import { describe, expect, it } from 'vitest';
import { MAX_DESIGN_CELLS, MAX_DRAWING_ELEMENTS } from '../limits.ts';
import { applyEdit, editSheet } from './apply.ts';
import { compositeCell } from './cells.ts';
import { renameCell } from './text/rename.ts';

const cell = { ...compositeCell('A', []), id: 'A' };
const design = { name: '', cells: [cell] };
const many = (length, make) => Array.from({ length }, (_, i) => make(i));

describe('an edit', () => {
  it('returns its design, or why it does not fit', () => {
    expect(applyEdit(design, (d) => renameCell(d, cell, 'B')).design.cells[0].name).toBe('B');
    expect(applyEdit(design, (d) => renameCell(d, cell, ''))).toEqual({ ok: false, reason: 'A cell needs a name.' });
  });

  it('fails if its design could not be opened again', () => {
    expect(applyEdit(design, (d) => ({ ...d, cells: many(MAX_DESIGN_CELLS + 1, () => cell) })).reason).toMatch(
      /2000 cells/,
    );
    const connectors = many(MAX_DRAWING_ELEMENTS + 1, (i) => ({ id: `j${i}`, x: 1, y: 1 }));
    const crowd = (d) => editSheet(d, { cell: 'A', case: 'case1' }, (sheet) => sheet.with({ connectors }));
    expect(applyEdit(design, crowd).reason).toMatch(/5000 connectors/);
  });

  it('does not hide a bug', () => {
    expect(() => applyEdit(design, (d) => d.nothing.cells)).toThrow(TypeError);
  });
});
