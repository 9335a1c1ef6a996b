import { Activity } from 'lucide-react';
import type { PanelDefinition } from '../panels/registry.ts';
import { FailureBadge } from './tests/FailureBadge.tsx';

export default {
  id: 'simulate',
  title: 'Simulate',
  icon: Activity,
  order: 20,
  Badge: FailureBadge,
  load: () => import('./SimulatePanel.tsx'),
} satisfies PanelDefinition;
