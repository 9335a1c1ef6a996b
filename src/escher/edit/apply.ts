import { InputError } from '../../common/errors.ts';
import { MAX_DESIGN_CELLS, MAX_DRAWING_ELEMENTS } from '../limits.ts';
import type { CompositeCell, Design, Drawing } from '../model/design.ts';
import { ELEMENT_KINDS, itemsOf, onlyMoved } from '../model/elements/elements.ts';
import { namesMatter } from '../model/named-pins.ts';
import { withOutline } from './basic-cell.ts';
import { keepInterfaces, withCell } from './interface/upkeep.ts';
import { Sheet, sheetAt, type Address } from './sheet.ts';
import { makeRoom } from './wiring/make-room.ts';

/** What came of an edit: the new design, or why there is none. */
export type Outcome = { ok: true; design: Design } | { ok: false; reason: string };

/** A design past these limits could be saved, but not opened again. */
function excess({ cells }: Design): string | undefined {
  if (cells.length > MAX_DESIGN_CELLS) return `A design can hold at most ${MAX_DESIGN_CELLS} cells.`;
  for (const { drawing } of cells.flatMap((cell) => (cell.kind === 'composite' ? cell.cases : []))) {
    const full = ELEMENT_KINDS.find((kind) => itemsOf(drawing, kind).length > MAX_DRAWING_ELEMENTS);
    if (full) return `A drawing can hold at most ${MAX_DRAWING_ELEMENTS} ${full}s. Make a group or a new cell of some.`;
  }
  return undefined;
}

/** Runs an edit. One that does not fit, whether a step of it gives up or its result is too large, returns its failure. */
export function applyEdit(before: Design, edit: (design: Design) => Design): Outcome {
  try {
    const design = edit(before);
    const reason = excess(design);
    return reason === undefined ? { ok: true, design } : { ok: false, reason };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, reason: error.message };
    throw error;
  }
}

function sameItems(a: readonly object[], b: readonly object[]): boolean {
  return (
    a === b ||
    (a.length === b.length && a.every((item, i) => item === b[i] || JSON.stringify(item) === JSON.stringify(b[i])))
  );
}

/** Puts an edited drawing back in its design. Every edit of a drawing ends here; one that changed nothing is no edit. */
export function withDrawing(design: Design, address: Address, drawing: Drawing): Design {
  const old = sheetAt(design, address);
  return old ? withDraft(design, address, makeRoom(old.drawing, new Sheet(drawing, old.cells)).drawing) : design;
}

/** The same for a frame of a drag, in which wires may lie on each other: room is made once it ends. */
export function withDraft(design: Design, address: Address, drawing: Drawing): Design {
  const cell = design.cells.find(({ id }) => id === address.cell);
  const old = sheetAt(design, address)?.drawing;
  if (!cell || !old) return design;
  const sameSize = old.width === drawing.width && old.height === drawing.height;
  if (sameSize && ELEMENT_KINDS.every((kind) => sameItems(itemsOf(old, kind), itemsOf(drawing, kind)))) return design;
  if (cell.kind === 'basic') return withOutline(design, cell, drawing);
  const cases = cell.cases.map((item) => (item.id === address.case ? { ...item, drawing } : item));
  const edited = withCell(design, { ...cell, cases });
  return onlyMoved(old, drawing) ? edited : heedingNames(cell, keepInterfaces(design, edited, cell.id), address);
}

/** Pins go by their names from the edit that first makes those matter. A file in which they always did keeps its circuit. */
function heedingNames(before: CompositeCell, design: Design, address: Address): Design {
  const cell = design.cells.find(({ id }) => id === before.id) as CompositeCell;
  const matter = ({ ports, cases }: CompositeCell): boolean =>
    cases.some(({ id, drawing, pinsByName }) => id === address.case && !pinsByName && namesMatter(ports, drawing));
  if (!matter(cell) || matter(before)) return design;
  const cases = cell.cases.map((item) => (item.id === address.case ? { ...item, pinsByName: true } : item));
  return withCell(design, { ...cell, cases });
}

export function editSheet(design: Design, address: Address, change: (sheet: Sheet) => Sheet): Design {
  const sheet = sheetAt(design, address);
  return sheet ? withDrawing(design, address, change(sheet).drawing) : design;
}
