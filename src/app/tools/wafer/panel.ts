import { BrainCircuit } from 'lucide-react';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import type { PanelDefinition } from '../../panels/registry.ts';

/** Other tools read tables too; a kernel table shows itself by the titles of its columns. */
function isKernelTable({ name, text }: TextFile): boolean {
  const words = new Set(text.slice(0, 1000).toLowerCase().match(/\w+/g));
  const titled = words.has('name') && words.has('h') && (words.has('kind') || (words.has('c') && words.has('k')));
  return titled && ['.csv', '.tsv'].includes(extensionOf(name));
}

function bidFor(file: TextFile): number {
  if (['.kgraph', '.paint'].includes(extensionOf(file.name))) return 2;
  return isKernelTable(file) ? 3 : 0;
}

export default {
  id: 'wafer',
  title: 'Wafer',
  icon: BrainCircuit,
  order: 140,
  wide: true,
  takes: (files) => Math.min(...files.map(bidFor)),
  load: async () => (await import('./index.ts')).module,
} satisfies PanelDefinition;
