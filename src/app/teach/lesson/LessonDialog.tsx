import '../teach.css';
import { ArrowDown, ArrowUp, Camera, Eye, Presentation, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { LessonSlide } from '../../../escher/model/design.ts';
import { runCommand } from '../../commands/table.ts';
import { useDesign } from '../../store/document.ts';
import { Button, closeDialog, Dialog, Empty, IconButton, showError, toast } from '../../ui/index.ts';
import { currentView, showView } from '../../views/saved-view.ts';
import { SlideFields } from './SlideFields.tsx';
import { editLesson } from './slides.ts';

/** The open slide's fields. Texts are kept when the focus leaves them, so that each is one undo step. */
function OpenSlide({ slide, index }: { slide: LessonSlide; index: number }): ReactNode {
  const [draft, setDraft] = useState<LessonSlide>();
  function keep(next = draft): void {
    if (next) editLesson('Edit a slide', (slides) => slides.with(index, next));
    setDraft(undefined);
  }
  function goTo(): void {
    closeDialog();
    showView(slide.view).catch(showError);
  }
  async function retake(): Promise<void> {
    keep({ ...slide, view: await currentView() });
    toast(`Slide ${index + 1} now shows what the window shows.`, { tone: 'good' });
  }
  return (
    <div className="stack" onBlur={() => keep()} onKeyDownCapture={({ key }) => key === 'Escape' && keep()}>
      <SlideFields slide={draft ?? slide} onChange={(next) => (next.shows === slide.shows ? setDraft : keep)(next)} />
      <div className="row wrap">
        <Button icon={Eye} onClick={goTo}>
          Go to its view
        </Button>
        <Button icon={Camera} onClick={() => void retake().catch(showError)}>
          Use the current view
        </Button>
        <Button icon={Presentation} onClick={() => void runCommand('learn.present', index)}>
          Present from here
        </Button>
      </div>
    </div>
  );
}

export function LessonDialog(): ReactNode {
  const { lesson = [] } = useDesign();
  const [open, setOpen] = useState<number>();
  function move(from: number, to: number): void {
    editLesson('Move a slide', (slides) => slides.with(from, slides[to]).with(to, slides[from]));
    setOpen(open === from ? to : open === to ? from : open);
  }
  function remove(index: number): void {
    editLesson('Delete a slide', (slides) => slides.toSpliced(index, 1));
    setOpen(undefined);
  }
  const footer = (
    <>
      <Button onClick={() => void runCommand('learn.add-view')}>Add this view…</Button>
      <Button variant="primary" disabled={lesson.length === 0} onClick={() => void runCommand('learn.present')}>
        Present
      </Button>
    </>
  );
  return (
    <Dialog title="The lesson" size="medium" footer={footer}>
      {lesson.length === 0 && (
        <Empty icon={Presentation} title="This design has no lesson yet">
          <p>Set the window as a slide should look, and choose Learn, Add this view to the lesson.</p>
        </Empty>
      )}
      <ol className="lesson" aria-label="Slides">
        {lesson.map((slide, i) => (
          <li key={i}>
            <div className="row">
              <button
                type="button"
                className="grow truncate"
                aria-expanded={i === open}
                onClick={() => setOpen(i === open ? undefined : i)}
              >
                <b>
                  {i + 1}. {slide.title}
                </b>{' '}
                <span className="muted">{slide.caption}</span>
              </button>
              <IconButton
                icon={ArrowUp}
                label={`Move slide ${i + 1} up`}
                disabled={i === 0}
                onClick={() => move(i, i - 1)}
              />
              <IconButton
                icon={ArrowDown}
                label={`Move slide ${i + 1} down`}
                disabled={i === lesson.length - 1}
                onClick={() => move(i, i + 1)}
              />
              <IconButton icon={Trash2} label={`Delete slide ${i + 1}`} onClick={() => remove(i)} />
            </div>
            {i === open && <OpenSlide slide={slide} index={i} />}
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
