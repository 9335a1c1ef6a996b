import { expect, test } from 'vitest';
import { digest } from './digest.ts';

const sample = () => {
  const shared = { name: 'a', at: [1, 2.5, NaN, Infinity] };
  return {
    one: shared,
    again: shared,
    bytes: Int32Array.of(1, 2),
    by: new Map([['k', new Set([true])]]),
    none: undefined,
  };
};

test('a structured clone has the same digest', () => expect(digest(structuredClone(sample()))).toBe(digest(sample())));

test.each([
  (value) => (value.one.name = 'b'),
  (value) => (value.one.at[1] = 2.75),
  (value) => value.one.at.pop(),
  (value) => (value.bytes[1] = 3),
  (value) => value.by.get('k').clear(),
  (value) => delete value.none,
])('change %# is noticed', (change) => {
  const value = sample();
  change(value);
  expect(digest(value)).not.toBe(digest(sample()));
});
