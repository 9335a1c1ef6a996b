import { SlidersHorizontal } from 'lucide-react';
import type { PanelDefinition } from '../panels/registry.ts';

export default {
  id: 'properties',
  title: 'Properties',
  icon: SlidersHorizontal,
  order: 0,
  load: () => import('./properties/Properties.tsx'),
} satisfies PanelDefinition;
