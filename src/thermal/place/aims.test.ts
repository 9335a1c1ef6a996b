import { expect, test } from 'vitest';
import { faultOf, tightened } from './aims.ts';

const [before, limits] = [
  { wirelength: 1000, delay: 20 },
  { wirelength: 1050, delay: 21 },
];
const routed = (changes, blocks = 3000) => ({ ...limits, circuit: { blocks: new Array(blocks) }, ...changes });
const next = (changes, blocks?, treeBudget = 3) =>
  tightened({ treeBudget, haste: 0.2 }, routed(changes, blocks), before, limits);

test('a try at the limits has no fault, and any other has its own remedy', () => {
  expect(faultOf(routed({}), limits)).toBeUndefined();
  expect(faultOf(routed({ delay: 22 }), limits)).toBe('was too slow');
  expect(next({ delay: 22 }).haste).toBeGreaterThan(0.2);
  expect(faultOf(routed({ wirelength: 1092 }), limits)).toBe('took too much wire');
  expect(next({ wirelength: 1092 })).toEqual({ treeBudget: expect.closeTo(-1, 0), haste: 0.2 });
});

test("a small circuit's excess is mostly taken for luck", () => {
  expect(next({ wirelength: 1092 }, 50).treeBudget).toBeGreaterThan(2);
});

test('a try that did not route is given less than it spent, however large its budget', () => {
  expect(next({ wirelength: 1200, failure: 'no' }, 3000, 1000).treeBudget).toBeLessThan(20);
});
