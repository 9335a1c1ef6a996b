import { extensionOf, type TextFile } from '../../common/text.ts';
import type { Network } from '../network.ts';
import { readKernelTable } from './kernel-table.ts';
import { readKgraph } from './kgraph.ts';

export const TABLE_EXTENSIONS = ['.csv', '.tsv'];

/** Pasted text has no extension, so its statements tell. */
export function isPaint({ name, text }: TextFile): boolean {
  return extensionOf(name) === '.paint' || (extensionOf(name) !== '.kgraph' && /: ?place ?\(/.test(text));
}

/** Reads a .kgraph or a kernel table. */
export function readNetwork(file: TextFile): Network {
  const extension = extensionOf(file.name);
  const isGraph =
    extension === '.kgraph' || (!TABLE_EXTENSIONS.includes(extension) && /\(\*|\[ *\d+\]/.test(file.text));
  return isGraph ? readKgraph(file) : readKernelTable(file);
}
