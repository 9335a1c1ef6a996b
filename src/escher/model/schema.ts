import * as z from 'zod/mini';
import { MAX_COORDINATE, MAX_DESIGN_CELLS, MAX_DRAWING_ELEMENTS } from '../limits.ts';
import { MEMBERS, ORIENTATIONS, SIDES, VALUE_TYPES, type Design } from './design.ts';

const id = z.string().check(z.minLength(1));
const whole = (least: number): z.ZodMiniType<number> => z.int().check(z.gte(least), z.lte(MAX_COORDINATE));
const coordinate = whole(-MAX_COORDINATE);
const flag = z.optional(z.boolean());
const text = z.optional(z.string());
const elements = <T>(item: z.ZodMiniType<T>): z.ZodMiniType<T[]> =>
  z.array(item).check(z.maxLength(MAX_DRAWING_ELEMENTS));

const pin = z.object({ id, side: z.enum(SIDES), offset: whole(0), name: text, reversed: flag, interleave: flag });

const group = z.object({
  axis: z.enum(['row', 'column']),
  index: z.string(),
  from: z.string(),
  to: z.string(),
  step: whole(1),
  gap: whole(0),
});

const subcell = z.object({
  id,
  name: z.string(),
  source: id,
  args: z.array(z.string()),
  x: coordinate,
  y: coordinate,
  width: whole(1),
  height: whole(1),
  orientation: z.enum(ORIENTATIONS),
  group: z.optional(group),
  pins: elements(pin),
});

const end = z.union([
  z.object({ subcell: z.optional(id), member: z.optional(z.enum(MEMBERS)), pin: id }),
  z.object({ connector: id }),
]);

const wire = z.object({
  id,
  from: end,
  to: end,
  bends: elements(z.object({ x: coordinate, y: coordinate })),
  width: text,
  reversed: flag,
});

const drawing = z.object({
  width: whole(1),
  height: whole(1),
  pins: elements(pin),
  subcells: elements(subcell),
  connectors: elements(z.object({ id, x: coordinate, y: coordinate })),
  wires: elements(wire),
});

const port = { id, name: z.string(), side: z.enum(SIDES), dir: z.enum(['in', 'out']), type: z.enum(VALUE_TYPES) };
const cellBase = { id, name: z.string(), about: text, params: z.array(z.string()) };
const args = z.array(z.int().check(z.gte(0)));
const test = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('vectors'), args, steps: z.array(z.object({ inputs: z.string(), outputs: z.string() })) }),
  z.object({ kind: z.literal('property'), property: z.string(), at: z.array(args) }),
]);
const tests = z.optional(z.array(test));

const cell = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('basic'),
    ...cellBase,
    width: whole(1),
    height: whole(1),
    ports: elements(z.object({ ...port, offset: whole(0), behaviour: text })),
    tests,
  }),
  z.object({
    kind: z.literal('composite'),
    ...cellBase,
    ports: elements(z.object({ ...port, width: z.string() })),
    fixedPorts: flag,
    cases: elements(z.object({ id, guard: z.string(), drawing })),
    tests,
  }),
]);

export const designSchema: z.ZodMiniType<Design> = z.object({
  name: z.string(),
  about: text,
  top: z.optional(z.object({ cell: id, args })),
  cells: z.array(cell).check(z.maxLength(MAX_DESIGN_CELLS)),
});
