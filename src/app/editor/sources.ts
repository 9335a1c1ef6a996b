import { create } from 'zustand';
import { withDrawing } from '../../escher/edit/apply.ts';
import { cellsUnder, importCells } from '../../escher/edit/cells.ts';
import { replaceSource } from '../../escher/edit/structure/replace.ts';
import { sheetAt, type Sheet } from '../../escher/edit/sheet.ts';
import type { Cell, Design, ElementId, Subcell } from '../../escher/model/design.ts';
import { fetchExample } from '../designs/examples.ts';
import { edit } from '../store/document.ts';
import { toast } from '../ui/index.ts';
import type { Open } from './open.ts';

/** Ready cells that any design can draw on. */
export const useLibrary = create<{ design?: Design; failed?: boolean }>(() => ({}));

export async function loadLibrary(): Promise<void> {
  if (useLibrary.getState().design) return;
  try {
    useLibrary.setState({ design: await fetchExample('library.escher.json'), failed: false });
  } catch {
    useLibrary.setState({ failed: true });
  }
}

/** A cell with the library's cells that it is built from. */
function withLibraryParts(cell: Cell): Cell[] {
  const { design } = useLibrary.getState();
  return design?.cells.includes(cell) ? cellsUnder(design, [cell.id]) : [cell];
}

/** The library's cells that a design has nothing of the same name for. */
export function useUnusedLibrary(design: Design): Cell[] {
  const library = useLibrary((state) => state.design);
  return library?.cells.filter(({ name }) => !design.cells.some((cell) => cell.name === name)) ?? [];
}

/** The design and the open drawing once they have a cell, which may come from the library. */
export function withSource({ design, address }: Open, wanted: Cell): { design: Design; sheet: Sheet; source: Cell } {
  const own = design.cells.some((one) => one.id === wanted.id && one.name === wanted.name);
  const imported = importCells(design, own ? [] : withLibraryParts(wanted));
  const sheet = sheetAt(imported.design, address) as Sheet;
  return { design: imported.design, sheet, source: sheet.cells.get(imported.ids.get(wanted.id) ?? wanted.id) as Cell };
}

/** Makes some subcells instances of another cell, and says which wires found no port there. */
export function replaceSources(open: Open, ids: readonly ElementId[], wanted: Cell): void {
  const { design, sheet, source } = withSource(open, wanted);
  const loose = new Set<string>();
  const replaced = (next: Sheet, id: ElementId): Sheet => {
    const result = replaceSource(next, open.cell, next.subcell(id) as Subcell, source);
    for (const port of result.loose) loose.add(port);
    return result.sheet;
  };
  edit(`Replace by ${source.name}`, () => withDrawing(design, open.address, ids.reduce(replaced, sheet).drawing));
  if (loose.size > 0)
    toast(`${source.name} has no port to match ${[...loose].join(', ')}. Those wires now end in the open.`, {
      tone: 'warning',
    });
}
