import { ScanSearch } from 'lucide-react';
import type { PanelDefinition } from '../panels/registry.ts';

export default {
  id: 'inspect',
  title: 'Inspect',
  icon: ScanSearch,
  order: 10,
  load: () => import('./Inspect.tsx'),
} satisfies PanelDefinition;
