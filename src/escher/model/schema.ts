import * as z from 'zod/mini';
import { MAX_DESIGN_CELLS, MAX_TEST_TICKS, MAX_WORD_WIDTH } from '../limits.ts';
import { SIDE_ORDERS, SIDES, SLIDE_PICTURES, SYMBOLS, VALUE_TYPES } from './design.ts';
import type { Design, Drawing, SavedView } from './design.ts';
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

const cells = z.array(cell).check(z.maxLength(MAX_DESIGN_CELLS));
const call = z.object({ cell: id, args });
const count = z.optional(z.int().check(z.gte(0)));
const bounds = z.optional(
  z.tuple([z.number(), z.number(), z.number(), z.number()]).check(z.refine(([x0, y0, x1, y1]) => x0 < x1 && y0 < y1)),
);

export const viewSchema: z.ZodMiniType<SavedView> = z.object({
  call: z.optional(call),
  cell: text,
  case: text,
  selection: z.optional(z.array(id)),
  loose: flag,
  depth: count,
  colouring: z.optional(z.enum(['cell', 'plain'])),
  layoutCamera: bounds,
  drawingCamera: bounds,
  panel: text,
  state: z.optional(z.unknown()),
});

const slide = z.object({ title: z.string(), caption: z.string(), shows: z.enum(SLIDE_PICTURES), view: viewSchema });
const exerciseText = {
  task: z.string(),
  hints: list(z.string()),
  limits: z.optional(z.object({ call, cells: count, depth: count, area: count })),
};
const blank = z.object({ cell: id, cases: z.optional(list(id)) });

export const designSchema: z.ZodMiniType<Design> = z.object({
  name: z.string(),
  about: text,
  top: z.optional(call),
  cells,
  lesson: z.optional(list(slide)),
  exercisePlan: z.optional(z.object({ ...exerciseText, blanks: list(blank), withheld: list(id) })),
  exercise: z.optional(z.object({ ...exerciseText, toDraw: list(id), handedOut: cells })),
});
