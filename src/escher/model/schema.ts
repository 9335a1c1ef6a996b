import * as z from 'zod/mini';
import { MAX_DESIGN_CELLS, MAX_TEST_TICKS, MAX_WORD_WIDTH } from '../limits.ts';
import { SIDE_ORDERS, SIDES, SYMBOLS, VALUE_TYPES, type Design, type Drawing } from './design.ts';
import { KINDS } from './elements/elements.ts';
import { flag, id, list, size, text, whole } from './fields.ts';

const drawing = z.object({
  ...size,
  pins: list(KINDS.pin.schema),
  subcells: list(KINDS.subcell.schema),
  connectors: list(KINDS.connector.schema),
  wires: list(KINDS.wire.schema),
  notes: z.optional(list(KINDS.note.schema)),
} satisfies Record<keyof Drawing, unknown>);

const port = { id, name: z.string(), side: z.enum(SIDES), dir: z.enum(['in', 'out']), type: z.enum(VALUE_TYPES) };
const cellBase = {
  id,
  name: z.string(),
  about: text,
  params: z.array(z.string()),
  defaults: z.optional(list(z.string())),
  definitions: z.optional(list(z.object({ name: z.string(), value: z.string() }))),
};
const args = z.array(z.int().check(z.gte(0)));
const upTo = (most: number): z.ZodMiniNumber => z.int().check(z.gte(1), z.lte(most));
const test = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('vectors'), args, steps: z.array(z.object({ inputs: z.string(), outputs: z.string() })) }),
  z.object({
    kind: z.literal('property'),
    property: z.string(),
    at: z.array(args),
    wordWidth: z.optional(upTo(MAX_WORD_WIDTH)),
    ticks: z.optional(upTo(MAX_TEST_TICKS)),
  }),
]);
const tests = z.optional(z.array(test));

const cell = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('basic'),
    ...cellBase,
    ...size,
    ports: list(z.object({ ...port, offset: whole(0), behaviour: text })),
    symbol: z.optional(z.enum(SYMBOLS)),
    tests,
  }),
  z.object({
    kind: z.literal('composite'),
    ...cellBase,
    ports: list(z.object({ ...port, width: z.string() })),
    fixedPorts: flag,
    sides: z.optional(z.partialRecord(z.enum(SIDES), z.optional(z.enum(SIDE_ORDERS)))),
    cases: list(z.object({ id, guard: z.string(), pinsByName: flag, drawing })),
    tests,
  }),
]);

export const designSchema: z.ZodMiniType<Design> = z.object({
  name: z.string(),
  about: text,
  top: z.optional(z.object({ cell: id, args })),
  cells: z.array(cell).check(z.maxLength(MAX_DESIGN_CELLS)),
});
