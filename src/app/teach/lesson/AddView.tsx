import { useState, type ReactNode } from 'react';
import { callLabel } from '../../../escher/model/call.ts';
import type { LessonSlide, SavedView } from '../../../escher/model/design.ts';
import { runCommand } from '../../commands/table.ts';
import { currentDesign } from '../../store/document.ts';
import { usePanes } from '../../store/panes.ts';
import { Button, closeDialog, Dialog, toast } from '../../ui/index.ts';
import { SlideFields } from './SlideFields.tsx';
import { editLesson, resultName } from './slides.ts';

/** Of the picture that was last worked in, under its name. */
function likelySlide(view: SavedView): LessonSlide {
  const drawn = usePanes.getState().active === 'drawing' && resultName(view) === 'Layout';
  const cell = currentDesign().cells.find(({ id }) => id === (drawn ? view.cell : view.call?.cell));
  const name = cell ? callLabel(cell.name, drawn ? cell.params : (view.call?.args ?? [])) : '';
  const guard = drawn && cell?.kind === 'composite' && cell.cases.find(({ id }) => id === view.case)?.guard;
  const title = guard ? `${name} when ${guard}` : name;
  return { title, caption: '', shows: drawn ? 'drawing' : 'result', view };
}

export function AddView({ view }: { view: SavedView }): ReactNode {
  const [slide, setSlide] = useState(() => likelySlide(view));
  const [number] = useState(() => (currentDesign().lesson?.length ?? 0) + 1);
  function add(): void {
    editLesson('Add a slide', (slides) => [...slides, slide]);
    closeDialog();
    // Only once, since a message lies over the Depth slider, which the next slide may need.
    if (number > 1) return;
    const action = { label: 'Edit the lesson', run: () => void runCommand('learn.lesson') };
    toast('The view is now the first slide of a lesson.', { tone: 'good', action });
  }
  const footer = (
    <Button variant="primary" onClick={add}>
      Add as slide {number}
    </Button>
  );
  return (
    <Dialog title="Add this view to the lesson" footer={footer}>
      <SlideFields slide={slide} onChange={setSlide} />
    </Dialog>
  );
}
