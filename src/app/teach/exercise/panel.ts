import { GraduationCap } from 'lucide-react';
import { openPanel, type PanelDefinition } from '../../panels/registry.ts';
import { useDocument } from '../../store/document.ts';

// An exercise opens with its task in view, once the window has taken the design in.
useDocument.subscribe(({ opened, design, readOnly }, before) => {
  if (opened !== before.opened && design.exercise && !readOnly) queueMicrotask(() => openPanel('exercise'));
});

export default {
  id: 'exercise',
  title: 'Exercise',
  icon: GraduationCap,
  order: 90,
  load: () => import('./ExercisePanel.tsx'),
} satisfies PanelDefinition;
