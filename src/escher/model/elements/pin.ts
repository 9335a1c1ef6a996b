import * as z from 'zod/mini';
import { SIDES, type Pin } from '../design.ts';
import { flag, id, text, whole } from '../fields.ts';
import { renumbered, type Kind } from './kind.ts';

/** A pin of the boundary. It moves with its side, and its offset gives its order there, which is part of the circuit. */
export const pin: Kind<Pin> = {
  prefix: 'p',
  schema: z.object({ id, side: z.enum(SIDES), offset: whole(0), name: text, reversed: flag, interleave: flag }),
  references: () => [],
  bounds: () => undefined,
  moved: (item) => item,
  onlyMoved: (before, after) => before === after,
  copy: renumbered,
  rewritten: (item) => item,
};
