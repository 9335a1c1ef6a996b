import { InputError } from '../../common/errors.ts';
import { MAX_DRAWING_ELEMENTS } from '../limits.ts';
import type { Design, Drawing } from '../model/design.ts';
import { ELEMENT_KINDS, itemsOf, onlyMoved } from '../model/elements/elements.ts';
import { withOutline } from './basic-cell.ts';
import { keepInterfaces, withCell } from './interface/upkeep.ts';
import { sheetAt, type Address, type Sheet } from './sheet.ts';

function sameItems(a: readonly object[], b: readonly object[]): boolean {
  return (
    a === b ||
    (a.length === b.length && a.every((item, i) => item === b[i] || JSON.stringify(item) === JSON.stringify(b[i])))
  );
}

/** Puts an edited drawing back in its design. Every edit of a drawing ends here; one that changed nothing is no edit. */
export function withDrawing(design: Design, address: Address, drawing: Drawing): Design {
  const cell = design.cells.find(({ id }) => id === address.cell);
  const old = sheetAt(design, address)?.drawing;
  if (!cell || !old) return design;
  const sameSize = old.width === drawing.width && old.height === drawing.height;
  if (sameSize && ELEMENT_KINDS.every((kind) => sameItems(itemsOf(old, kind), itemsOf(drawing, kind)))) return design;
  const full = ELEMENT_KINDS.find((kind) => itemsOf(drawing, kind).length > MAX_DRAWING_ELEMENTS);
  if (full)
    throw new InputError(
      `A drawing can hold at most ${MAX_DRAWING_ELEMENTS} ${full}s. Make a group or a new cell of some.`,
    );
  if (cell.kind === 'basic') return withOutline(design, cell, drawing);
  const cases = cell.cases.map((item) => (item.id === address.case ? { ...item, drawing } : item));
  const edited = withCell(design, { ...cell, cases });
  return onlyMoved(old, drawing) ? edited : keepInterfaces(design, edited, cell.id);
}

export function editSheet(design: Design, address: Address, change: (sheet: Sheet) => Sheet): Design {
  const sheet = sheetAt(design, address);
  return sheet ? withDrawing(design, address, change(sheet).drawing) : design;
}
