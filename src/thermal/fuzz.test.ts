import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../common/errors.ts';
import { writeCsv } from '../common/table.ts';
import { textFile } from '../common/text.ts';
import { cool, METHODS } from './cool.ts';
import { roleOf } from './file-roles.ts';
import { DIE_FIELDS, readDie } from './model/die.ts';
import { analyseChip } from './analysis.ts';
import { syntheticCircuit } from './synthetic.ts';

function unlessRefused<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it('answers any text with a kind, and with die data in range or a message', () => {
  const pieces = fc.constantFrom(
    ...'{ } [ ] : , "ambient" "tilePitch" "__proto__" 25 1e999 -3 null x \n \t'.split(' '),
  );
  const property = fc.property(fc.array(pieces, { maxLength: 8 }), fc.boolean(), (parts, framed) => {
    const file = textFile('f', framed ? `{"ambient":${parts.join('')}}` : parts.join(''));
    expect(roleOf(file)).toBeTruthy();
    const die = unlessRefused(() => readDie(file)) ?? {};
    expect(Object.values(die).every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

it('cools odd chips under odd profiles within the budgets, and predicts finite temperatures', () => {
  const extreme = ({ min, max }: { min: number; max: number }) => fc.constantFrom(min, max);
  const chips = fc.record({
    size: fc.record({ nx: fc.integer({ min: 1, max: 7 }), ny: fc.integer({ min: 1, max: 7 }) }),
    use: fc.constantFrom(0.05, 0.6, 1),
    grid: fc
      .constantFrom(1, 2, 4, 9)
      .chain((n) =>
        fc.array(fc.array(fc.constantFrom(-20, 50, 50.5, 120), { minLength: n, maxLength: n }), { minLength: 1 }),
      ),
    die: fc.record(Object.fromEntries(DIE_FIELDS.map((field) => [field.key, extreme(field)])), { requiredKeys: [] }),
    method: fc.constantFrom(...METHODS),
    percent: fc.constantFrom(0, 5),
  });
  let cooled = 0;
  const property = fc.property(chips, ({ size, use, grid, die, method, percent }) => {
    const start = syntheticCircuit(size, use, 1);
    const files = { profile: textFile('p.csv', writeCsv(grid)) };
    const analysis = unlessRefused(() => analyseChip({ start, die, source: { kind: 'files', files } }));
    if (!analysis) return;
    const budgets = { wirelength: percent, delay: percent };
    const { map, drop, before, after } = cool(analysis, { method, budgets, effort: 0.01 });
    expect([...map, drop.expected, drop.uncertainty].every(Number.isFinite)).toBe(true);
    expect(after.wirelength).toBeLessThanOrEqual(before.wirelength * (1 + percent / 100));
    expect(after.delay).toBeLessThanOrEqual(before.delay * (1 + percent / 100) + 1e-9);
    cooled++;
  });
  fc.assert(property, { seed: 4, numRuns: 80 });
  expect(cooled).toBeGreaterThan(30);
});
