import { Clapperboard } from 'lucide-react';
import type { PanelDefinition } from '../../panels/registry.ts';

export default {
  id: 'steps',
  title: 'Steps',
  icon: Clapperboard,
  order: 80,
  wide: true,
  load: () => import('./Player.tsx'),
} satisfies PanelDefinition;
