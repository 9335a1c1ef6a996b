import {
  Clapperboard,
  GraduationCap,
  ImagePlus,
  LayoutGrid,
  ListChecks,
  ListOrdered,
  Presentation,
} from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { toolOnScreen } from '../panels/on-screen.ts';
import { openPanel } from '../panels/registry.ts';
import { currentDesign } from '../store/document.ts';
import { showDialog } from '../ui/index.ts';
import { currentView } from '../views/saved-view.ts';

const group = 'Learn';

/** With `from`, the lesson from that slide on; without, the slides that are made from the design. */
async function present(from?: number): Promise<void> {
  const { Presentation: Deck } = await import('./present/Presentation.tsx');
  showDialog(<Deck lesson={from === undefined ? undefined : { first: from, before: await currentView() }} />);
  // Where the browser refuses, the presentation still fills the window.
  await document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export default [
  {
    id: 'learn.tutorial',
    label: 'Tutorial and exercises',
    group,
    icon: GraduationCap,
    async run() {
      openPanel('exercise');
      if (currentDesign().exercise) (await import('./exercise/ExercisePanel.tsx')).listCourse();
    },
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
    icon: Presentation,
    keys: ['Alt+P'],
    run: (from) =>
      present(
        currentDesign().lesson?.length && (from !== undefined || !toolOnScreen()) ? Number(from ?? 0) : undefined,
      ),
  },
  {
    id: 'learn.present-design',
    label: 'Present without the lesson',
    group,
    enabled: () => Boolean(currentDesign().lesson?.length),
    run: () => present(),
  },
  {
    id: 'learn.add-view',
    label: 'Add this view to the lesson…',
    group,
    icon: ImagePlus,
    keys: ['Alt+L'],
    whileTyping: true,
    async run() {
      const { AddView } = await import('./lesson/AddView.tsx');
      showDialog(<AddView view={await currentView()} />);
    },
  },
  {
    id: 'learn.lesson',
    label: 'Edit the lesson…',
    group,
    icon: ListOrdered,
    async run() {
      const { LessonDialog } = await import('./lesson/LessonDialog.tsx');
      showDialog(<LessonDialog />);
    },
  },
  {
    id: 'learn.make-exercise',
    label: 'Make an exercise…',
    group,
    icon: ListChecks,
    async run() {
      const { PlanDialog } = await import('./exercise/PlanDialog.tsx');
      showDialog(<PlanDialog />);
    },
  },
] satisfies Command[];
