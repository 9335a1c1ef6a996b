import type { ReactNode } from 'react';
import { SLIDE_PICTURES, type LessonSlide } from '../../../escher/model/design.ts';
import { Field, Segmented } from '../../ui/index.ts';
import { resultName } from './slides.ts';

export function SlideFields({
  slide,
  onChange,
}: {
  slide: LessonSlide;
  onChange(slide: LessonSlide): void;
}): ReactNode {
  const labels = { drawing: 'Drawing', result: resultName(slide.view), both: 'Both' };
  return (
    <>
      <Field label="Title">
        <input
          className="input"
          maxLength={80}
          value={slide.title}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => onChange({ ...slide, title: target.value })}
        />
      </Field>
      <Field label="Caption">
        <textarea
          className="input"
          rows={3}
          value={slide.caption}
          onChange={({ target }) => onChange({ ...slide, caption: target.value })}
        />
      </Field>
      <div className="row">
        <span className="field-label">Picture</span>
        <Segmented
          label="Picture"
          value={slide.shows}
          options={SLIDE_PICTURES.map((value) => ({ value, label: labels[value] }))}
          onChange={(shows) => onChange({ ...slide, shows })}
        />
      </div>
    </>
  );
}
