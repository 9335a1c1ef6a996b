import { create } from 'zustand';
import { cellsUnder } from '../../escher/edit/cells.ts';
import { readDesign } from '../../escher/model/design-file.ts';
import type { Cell, Design } from '../../escher/model/design.ts';

const FILE = 'examples/library.escher.json';

/** Ready cells that any design can draw on. */
export const useLibrary = create<{ design?: Design; failed?: boolean }>(() => ({}));

export async function loadLibrary(): Promise<void> {
  if (useLibrary.getState().design) return;
  try {
    const response = await fetch(import.meta.env.BASE_URL + FILE);
    useLibrary.setState({ design: readDesign({ name: FILE, text: await response.text() }), failed: false });
  } catch {
    useLibrary.setState({ failed: true });
  }
}

/** A cell with the library's cells that it is built from. */
export function withLibraryParts(cell: Cell): Cell[] {
  const { design } = useLibrary.getState();
  return design?.cells.includes(cell) ? cellsUnder(design, [cell.id]) : [cell];
}

/** The library's cells that a design has nothing of the same name for. */
export function useUnusedLibrary(design: Design): Cell[] {
  const library = useLibrary((state) => state.design);
  return library?.cells.filter(({ name }) => !design.cells.some((cell) => cell.name === name)) ?? [];
}
