import { expect, it } from 'vitest';
import { Random } from '../../../common/random.ts';
import { SeparationProblem } from './separation.ts';

const SIZE = 5;
const REACH = 14;

function randomProblem(random) {
  const problem = new SeparationProblem(SIZE);
  const costs = [];
  const hard = (a, b, gap) => {
    problem.separate(a, b, gap);
    costs.push((x) => (x[b] - x[a] >= gap ? 0 : Infinity));
  };
  for (let v = 1; v < SIZE; v++) hard(random.int(v), v, random.int(3));
  for (let i = 0; i < 4; i++) {
    const [a, b, gap, weight] = [random.int(SIZE), random.int(SIZE), random.int(3) - 1, 1 + random.int(5)];
    if (a === b) continue;
    if (i % 2) problem.align(a, b, gap, weight);
    else problem.separate(a, b, gap, weight);
    costs.push((x) => weight * (i % 2 ? Math.abs(x[b] - x[a] - gap) : Math.max(0, gap - x[b] + x[a])));
  }
  const last = 1 + random.int(SIZE - 1);
  problem.shorten(0, last, 2);
  costs.push((x) => 2 * x[last]);
  return { problem, cost: (x) => costs.reduce((sum, cost) => sum + cost(x), 0) };
}

it('finds the least of the best placements, as an exhaustive search does', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 40; trial++) {
    const { problem, cost } = randomProblem(random);
    let [best, least] = [Infinity, []];
    for (let code = 0; code < REACH ** (SIZE - 1); code++) {
      const x = [
        0,
        code % REACH,
        Math.floor(code / REACH) % REACH,
        Math.floor(code / REACH ** 2) % REACH,
        Math.floor(code / REACH ** 3),
      ];
      const value = cost(x);
      if (value < best) [best, least] = [value, x];
    }
    expect([...problem.solve()].map((x) => x + 0)).toEqual(least);
  }
});

it('refuses hard separations that form a cycle', () => {
  const problem = new SeparationProblem(3);
  problem.separate(0, 1, 1);
  problem.separate(1, 2, 1);
  problem.separate(2, 1, 1);
  expect(() => problem.solve()).toThrow('cycle');
});
