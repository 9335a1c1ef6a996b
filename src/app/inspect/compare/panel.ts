import { Columns2 } from 'lucide-react';
import type { PanelDefinition } from '../../panels/registry.ts';

export default {
  id: 'compare',
  title: 'Compare',
  icon: Columns2,
  order: 25,
  wide: true,
  load: () => import('./Compare.tsx'),
} satisfies PanelDefinition;
