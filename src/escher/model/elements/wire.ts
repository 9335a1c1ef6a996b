import * as z from 'zod/mini';
import { rewrittenSelection } from '../../expr/selection.ts';
import { MEMBERS, type ElementId, type End, type Wire } from '../design.ts';
import { flag, id, list, point, text } from '../fields.ts';
import { shifted, type Kind, type Rewrite } from './kind.ts';

const end = z.union([
  z.object({ subcell: z.optional(id), member: z.optional(z.enum(MEMBERS)), pin: id, lanes: text }),
  z.object({ connector: id, lanes: text }),
]);

/** A subcell's pins have ids of their own, which a copy keeps. */
function copyEnd(end: End, idOf: (id: ElementId) => ElementId): End {
  if ('connector' in end) return { ...end, connector: idOf(end.connector) };
  return end.subcell === undefined ? { ...end, pin: idOf(end.pin) } : { ...end, subcell: idOf(end.subcell) };
}

function rewrittenEnd(end: End, rewrite: Rewrite): End {
  return end.lanes ? { ...end, lanes: rewrittenSelection(end.lanes, rewrite) } : end;
}

const MEANING = ['from', 'to', 'width', 'label', 'reversed'] as const;

export const wire: Kind<Wire> = {
  prefix: 'w',
  schema: z.object({
    id,
    from: end,
    to: end,
    bends: list(z.object(point)),
    width: text,
    inferred: flag,
    label: text,
    reversed: flag,
  }),
  references: ({ from, to }) => [{ end: from }, { end: to }],
  bounds: () => undefined,
  moved: (item, by) => ({ ...item, bends: item.bends.map((bend) => shifted(bend, by)) }),
  onlyMoved: (before, after) => MEANING.every((field) => before[field] === after[field]),
  copy: (item, idOf) => ({ ...item, id: idOf(item.id), from: copyEnd(item.from, idOf), to: copyEnd(item.to, idOf) }),
  rewritten: (item, rewrite) => ({
    ...item,
    from: rewrittenEnd(item.from, rewrite),
    to: rewrittenEnd(item.to, rewrite),
    ...(item.width && { width: rewrite(item.width) }),
  }),
};
