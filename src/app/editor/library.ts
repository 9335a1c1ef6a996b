import { create } from 'zustand';
import { cellsUnder } from '../../escher/edit/cells.ts';
import type { Cell, Design } from '../../escher/model/design.ts';
import { fetchExample } from '../designs/examples.ts';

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
export function withLibraryParts(cell: Cell): Cell[] {
  const { design } = useLibrary.getState();
  return design?.cells.includes(cell) ? cellsUnder(design, [cell.id]) : [cell];
}

/** The library's cells that a design has nothing of the same name for. */
export function useUnusedLibrary(design: Design): Cell[] {
  const library = useLibrary((state) => state.design);
  return library?.cells.filter(({ name }) => !design.cells.some((cell) => cell.name === name)) ?? [];
}
