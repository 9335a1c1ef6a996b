import type { Note } from '../../../escher/model/design.ts';
import type { EditorKind } from './kind.ts';

export const note: EditorKind<Note> = {
  outline: (item) => ({ points: [item] }),
  describe: ({ text }) => `Note: ${text}`,
};
