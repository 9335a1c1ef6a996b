import { Network } from 'lucide-react';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import type { PanelDefinition } from '../../panels/registry.ts';

/** Only rows of 0s and 1s, after a line or two of heading. */
function isTruthTable(text: string): boolean {
  const rows = text
    .slice(0, 4000)
    .replace(/^#.*\n/gm, '')
    .trim()
    .split('\n')
    .slice(0, 12);
  return rows.length > 2 && rows.slice(2).every((row) => /^([01x\s,;|"~-]|true|false)*$/i.test(row));
}

function bid({ name, text }: TextFile): number {
  const extension = extensionOf(name);
  if (extension === '.pla' || extension === '.eqn') return 2;
  // BLIF goes to the FPGA tool unless this one is open, which then explains a latch itself.
  if (extension === '.blif') return 1;
  if (['.csv', '.tsv', '.txt'].includes(extension) && isTruthTable(text)) return 3;
  return extension === '.txt' && /^\s*(\.i\s|\w+(\(.*\))?\s*=)/m.test(text.slice(0, 2000)) ? 1 : 0;
}

export default {
  id: 'dcvs',
  title: 'DCVS',
  icon: Network,
  order: 110,
  wide: true,
  takes: (files) => (files.length === 1 ? bid(files[0]) : 0),
  load: async () => (await import('./index.ts')).module,
} satisfies PanelDefinition;
