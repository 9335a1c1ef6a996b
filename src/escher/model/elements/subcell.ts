import * as z from 'zod/mini';
import { ORIENTATIONS, type Subcell } from '../design.ts';
import { id, list, point, size, whole } from '../fields.ts';
import { subcellRect } from '../geometry.ts';
import { renumbered, shifted, type Kind } from './kind.ts';
import { pin } from './pin.ts';

const group = z.object({
  axis: z.enum(['row', 'column']),
  index: z.string(),
  from: z.string(),
  to: z.string(),
  step: whole(1),
  gap: whole(0),
});

const MEANING = ['name', 'source', 'args', 'orientation', 'pins', 'group'] as const;

export const subcell: Kind<Subcell> = {
  prefix: 's',
  schema: z.object({
    id,
    name: z.string(),
    source: id,
    args: z.array(z.string()),
    ...point,
    ...size,
    orientation: z.enum(ORIENTATIONS),
    group: z.optional(group),
    pins: list(pin.schema),
  }),
  references: ({ source }) => [{ cell: source }],
  bounds: subcellRect,
  moved: shifted,
  onlyMoved: (before, after) => MEANING.every((field) => before[field] === after[field]),
  copy: renumbered,
  rewritten: ({ group, ...item }, rewrite) => ({
    ...item,
    args: item.args.map((arg) => rewrite(arg, group?.index)),
    ...(group && { group: { ...group, from: rewrite(group.from), to: rewrite(group.to) } }),
  }),
};
