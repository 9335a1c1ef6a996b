import { loadLibrary, type CellFile } from '../library/load.ts';
import type { Library } from '../model/library.ts';
import { ownCellFiles } from './own-library.ts';

/** The library in some files or, with none, the built-in one, which is read in the same way. */
export function libraryOf(files: readonly CellFile[] = []): Library {
  return loadLibrary(files.length > 0 ? files : ownCellFiles());
}
