import type { ReactNode } from 'react';
import { centreOf, holds } from '../../../common/geometry/plane.ts';
import { noteBox } from '../../../escher/depict/notes.ts';
import { setField } from '../../../escher/edit/text/fields.ts';
import type { Note } from '../../../escher/model/design.ts';
import { edit } from '../../store/document.ts';
import { Section } from '../../ui/index.ts';
import { Prose, type PropertiesProps } from '../fields/parts.tsx';
import type { EditorKind } from './kind.ts';

function NoteProperties({ items, open }: PropertiesProps & { items: Note[] }): ReactNode {
  if (items.length > 1) return null;
  const [{ id, text }] = items;
  const commit = (typed: string): void =>
    edit('Edit note', (design) => setField(design, open.address, { kind: 'note', id }, typed));
  return (
    <Section title="Note">
      <Prose label="Text" value={text} onCommit={commit} />
    </Section>
  );
}

export const note: EditorKind<Note> = {
  outline: (item) => ({ boxes: [noteBox(item)] }),
  hit: (sheet, at) => sheet.items('note').findLast((one) => holds(noteBox(one), at)),
  stops: (item) => [centreOf(noteBox(item))],
  describe: ({ text }) => `Note: ${text}`,
  hint: 'Drag to move. Double-click to edit.',
  mainField: ({ id }) => ({ kind: 'note', id }),
  Properties: NoteProperties,
};
