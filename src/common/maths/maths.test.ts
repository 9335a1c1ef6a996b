import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { bisect, rankOf } from './bisect.ts';
import { clamp } from './clamp.ts';
import { accepts, tolerance } from './metropolis.ts';

test('clamp keeps to the range, and to its lower end if it is empty', () => {
  expect([clamp(-1, 0, 5), clamp(3, 0, 5), clamp(9, 0, 5), clamp(3, 4, 2)]).toEqual([0, 3, 5, 4]);
});

test('bisect finds the first that passes, also beyond 32 bits', () => {
  expect([0, 1, 2, 3, 4].map((value) => rankOf([1, 1, 3], value))).toEqual([0, 0, 2, 2, 3]);
  expect(bisect(0, 2 ** 40, (index) => index > 2 ** 35)).toBe(2 ** 35 + 1);
});

test('both forms of the rule take an uphill move equally often', () => {
  const random = new Random(1);
  const share = (taken: () => boolean) => Array.from({ length: 20000 }, taken).filter(Boolean).length / 20000;
  expect(share(() => accepts(3, 2, random))).toBeCloseTo(Math.exp(-1.5), 1);
  expect(share(() => 3 <= tolerance(2, random))).toBeCloseTo(Math.exp(-1.5), 1);
  expect(share(() => accepts(0, 0, random))).toBe(1);
});
