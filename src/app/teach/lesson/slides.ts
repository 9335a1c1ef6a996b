import type { LessonSlide, SavedView } from '../../../escher/model/design.ts';
import { panelById } from '../../panels/registry.ts';
import { edit } from '../../store/document.ts';

export function editLesson(label: string, change: (slides: LessonSlide[]) => LessonSlide[]): void {
  edit(label, ({ lesson = [], ...design }) => {
    const slides = change(lesson);
    return slides.length > 0 ? { ...design, lesson: slides } : design;
  });
}

/** What the result of a view is called: the layout, unless its panel has something else to show. */
export function resultName({ panel }: SavedView): string {
  if (panel === 'simulate') return 'Values';
  const open = panelById(panel ?? '');
  return open?.wide ? open.title : 'Layout';
}
