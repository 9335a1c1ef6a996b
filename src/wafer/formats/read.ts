import { extensionOf, type TextFile } from '../../common/text.ts';
import { PARAMETER_NAMES, type Network } from '../network.ts';
import { readKernelTable } from './kernel-table.ts';
import { readKgraph, type Fallback } from './kgraph.ts';
import { refuseForeign } from '../../common/foreign-formats.ts';

export const TABLE_EXTENSIONS = ['.csv', '.tsv'];

/** Pasted text has no extension, so its statements tell. */
export function isPaint({ name, text }: TextFile): boolean {
  return extensionOf(name) === '.paint' || (extensionOf(name) !== '.kgraph' && /: ?place ?\(/.test(text));
}

/** Reads a .kgraph or a kernel table. A table sets no parameters, and has the defaults for those that `fallback` lacks too. */
export function readNetwork(file: TextFile, fallback?: Fallback): Network {
  refuseForeign(file, { reads: 'a .kgraph, a kernel table and a .paint' });
  const extension = extensionOf(file.name);
  const isGraph =
    extension === '.kgraph' || (!TABLE_EXTENSIONS.includes(extension) && /\(\*|\[ *\d+\]/.test(file.text));
  if (isGraph) return readKgraph(file, fallback);
  const network = readKernelTable(file);
  return { ...network, parameters: { ...network.parameters, ...fallback?.([...PARAMETER_NAMES]) } };
}
