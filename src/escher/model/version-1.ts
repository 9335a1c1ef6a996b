import type { Cell, Design } from './design.ts';
import { expressionsOf } from './elements/elements.ts';

/** The keys of an object, and for each the keys of the objects in it. A list has the shape of its items. */
interface Shape {
  [key: string]: Shape | null;
}

const keys = (names: string, inner: Shape = {}): Shape => ({
  ...Object.fromEntries(names.split(' ').map((name) => [name, null])),
  ...inner,
});

const pins = keys('id side offset name reversed interleave');
const end = keys('subcell member pin connector');
const drawing = keys('width height', {
  pins,
  subcells: keys('id name source args x y width height orientation', {
    pins,
    group: keys('axis index from to step gap'),
  }),
  connectors: keys('id x y'),
  // `inferred` came later, but is only a hint to the editor, which a reader of version 1 drops without harm.
  wires: keys('id width reversed inferred', { from: end, to: end, bends: keys('x y') }),
});

/** All that version 1 can hold. A field that is added to the schema is not here, and so needs a later version. */
const VERSION_1 = keys('name about', {
  top: keys('cell args'),
  cells: keys('kind id name about params width height fixedPorts', {
    ports: keys('id name side dir type offset behaviour width'),
    cases: keys('id guard', { drawing }),
    tests: keys('kind args property at', { steps: keys('inputs outputs') }),
  }),
});

function saysNothing(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined || value === false;
  return Object.values(value).every((inner) => inner === undefined);
}

function cut(value: unknown, shape: Shape | null, onLoss: () => void): unknown {
  if (!shape || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => (Array.isArray(item) ? item : cut(item, shape, onLoss)));
  const kept: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    if (Object.hasOwn(shape, key)) kept[key] = cut(field, shape[key], onLoss);
    else if (!saysNothing(field)) onLoss();
  }
  return kept;
}

/** Version 1 ignored keys that it did not know, so they must not take on a later meaning. */
export function fromVersion1(stored: unknown): unknown {
  return cut(stored, VERSION_1, () => undefined);
}

/** Shifts, the signs that the canvas prints, and a product with no sign. */
const NEW_FORMS = /<<|>>|[−·⋅×≤≥≠]|(?:(?<![\p{L}\p{N}_])\d+|\))\s*(?!xor\b)[\p{L}_(]/u;
const BIT_OPERATORS = /(?<![&|])[&|](?![&|])|\bxor\b/;

function hasNewExpressions(cell: Cell): boolean {
  if (cell.tests?.some((test) => test.kind === 'property' && NEW_FORMS.test(test.property))) return true;
  if (cell.kind === 'basic') return cell.ports.some(({ behaviour = '' }) => NEW_FORMS.test(behaviour));
  const sizes = [
    ...cell.ports.map(({ width }) => width),
    ...cell.cases.flatMap(({ guard, drawing }) => [guard, ...expressionsOf(drawing)]),
  ];
  return sizes.some((text) => NEW_FORMS.test(text) || BIT_OPERATORS.test(text));
}

/** The design as version 1 stores it, or undefined if it uses something newer. */
export function asVersion1(design: Design): object | undefined {
  let whole = !design.cells.some(hasNewExpressions);
  const stored = cut(design, VERSION_1, () => (whole = false));
  return whole ? (stored as object) : undefined;
}
