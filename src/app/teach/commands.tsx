import { Clapperboard, GraduationCap, LayoutGrid, Presentation as Projector } from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { openPanel } from '../panels/registry.ts';
import { showDialog } from '../ui/index.ts';

const group = 'Learn';

export default [
  {
    id: 'learn.tutorial',
    label: 'Tutorial: a first recursive cell',
    group,
    icon: GraduationCap,
    run: () => openPanel('tutorial'),
  },
  {
    id: 'learn.gallery',
    label: 'Gallery of examples…',
    group,
    icon: LayoutGrid,
    async run() {
      const { Gallery } = await import('./gallery/Gallery.tsx');
      showDialog(<Gallery />);
    },
  },
  { id: 'learn.steps', label: 'Play the unwinding', group, icon: Clapperboard, run: () => openPanel('steps') },
  {
    id: 'learn.present',
    label: 'Present',
    group,
    icon: Projector,
    keys: ['Alt+P'],
    async run() {
      const { Presentation } = await import('./present/Presentation.tsx');
      showDialog(<Presentation />);
      // Where the browser refuses, the presentation still fills the window.
      await document.documentElement.requestFullscreen?.().catch(() => undefined);
    },
  },
] satisfies Command[];
