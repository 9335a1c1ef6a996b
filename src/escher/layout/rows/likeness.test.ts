import { expect, it } from 'vitest';
import { SeparationProblem } from '../place/separation.ts';
import { firmPattern, unlikeness } from './likeness.ts';
import { keepPattern } from './pattern.ts';
import { FIRST_CELL, RIGHT } from './rows.ts';

// Eight cells in a row, as a tree of pairs.
const sizes = Array(8).fill(3);
const pairsApart = (step) => Array.from({ length: 4 / step }, (_, i) => [2 * step * i, 2 * step * i + step]);
const likenesses = [pairsApart(1), pairsApart(2)];
const oneRow = Array(8).fill(0);

/** The least width, with two wires between cells 2 and 3, and one between 5 and 6. */
function place(pattern) {
  const problem = new SeparationProblem(FIRST_CELL + 8);
  const chain = [0, ...sizes.map((_, cell) => FIRST_CELL + cell), RIGHT];
  [0, 4, 4, 6, 4, 4, 5, 4, 4].forEach((gap, i) => problem.separate(chain[i], chain[i + 1], gap));
  keepPattern(problem, pattern, 1);
  problem.shorten(0, RIGHT, 100);
  return [...problem.solve().subarray(FIRST_CELL)];
}

it('gives every equal instance the room that a passing wire takes in one', () => {
  const starts = place([]);
  expect(unlikeness(likenesses, { starts, sizes }, oneRow)).toBeGreaterThan(0);
  const matched = place(firmPattern(likenesses, { starts, sizes }, 8, place));
  expect(matched.map((x) => x + 0)).toEqual([0, 6, 11, 17, 21, 27, 32, 38]);
  expect(unlikeness(likenesses, { starts: matched, sizes }, oneRow)).toBe(0);
});

it('counts instances as unlike if their cells take different rows', () => {
  const starts = sizes.map((_, cell) => 4 * cell);
  expect(unlikeness(likenesses, { starts, sizes }, oneRow.with(7, 1))).toBeGreaterThan(0);
});
