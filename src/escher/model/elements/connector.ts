import * as z from 'zod/mini';
import type { Connector } from '../design.ts';
import { id, point } from '../fields.ts';
import { renumbered, shifted, type Kind } from './kind.ts';

export const connector: Kind<Connector> = {
  prefix: 'j',
  schema: z.object({ id, ...point }),
  references: () => [],
  bounds: ({ x, y }) => ({ x, y, width: 0, height: 0 }),
  moved: shifted,
  onlyMoved: () => true,
  copy: renumbered,
  rewritten: (item) => item,
};
