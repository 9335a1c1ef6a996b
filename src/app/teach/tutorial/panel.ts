import { GraduationCap } from 'lucide-react';
import type { PanelDefinition } from '../../panels/registry.ts';

export default {
  id: 'tutorial',
  title: 'Tutorial',
  icon: GraduationCap,
  order: 90,
  load: () => import('./Tutorial.tsx'),
} satisfies PanelDefinition;
