import { LayoutDashboard } from 'lucide-react';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import type { PanelDefinition } from '../../panels/registry.ts';

function isFloorplan({ name, text }: TextFile): boolean {
  if (extensionOf(name) === '.json') return text.includes('"boundary"') || text.includes('"modules"');
  return ['.blocks', '.nodes', '.aux', '.wts', '.scl', '.shapes', '.pl', '.nets', '.flp'].includes(extensionOf(name));
}

export default {
  id: 'channels',
  title: 'Channels',
  icon: LayoutDashboard,
  order: 100,
  wide: true,
  takes: (files) => (files.every(isFloorplan) ? 2 : 0),
  load: async () => (await import('./index.ts')).module,
} satisfies PanelDefinition;
