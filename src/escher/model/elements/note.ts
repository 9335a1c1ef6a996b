import * as z from 'zod/mini';
import type { Note } from '../design.ts';
import { id, point } from '../fields.ts';
import { renumbered, shifted, type Kind } from './kind.ts';

/** Only a note's corner has to lie inside the boundary, so that its text never pushes anything. */
export const note: Kind<Note> = {
  prefix: 'n',
  schema: z.object({ id, ...point, text: z.string() }),
  references: () => [],
  bounds: ({ x, y }) => ({ x, y, width: 0, height: 0 }),
  moved: shifted,
  onlyMoved: () => true,
  copy: renumbered,
  rewritten: (item) => item,
};
