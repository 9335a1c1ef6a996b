import { expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { evaluate } from './evaluate.ts';
import { parseExpression } from './parse.ts';
import { polynomialOf, print } from './simplify.ts';

it.each([
  ['n/2 + n/2', 'n'],
  ['1 + (n - 2) + 1 + 1', 'n + 1'],
  ['floor(n/2) + ceil(n/2)', 'n'],
  ['2^(d - 1) + 2^(d - 1)', '2^d'],
  ['(m + 1)*(m - 1)', 'm*m - 1'],
  ['n - n', '0'],
  ['2n − (1 << 1)·n + (1 << d - 1)*2', '2^d'],
  ['(n >> 1) + ceil(n/2)', 'n'],
  ['0.5n + n/2', 'n'],
])('writes the width %s as %s', (text, expected) => {
  expect(print(polynomialOf(text))).toBe(expected);
});

function randomExpression(random, depth) {
  if (depth === 0) return random.pick(['n', 'm', '1', '2', '3']);
  const [a, b] = [0, 1].map(() => randomExpression(random, random.int(depth)));
  const forms = [`(${a} + ${b})`, `(${a} - ${b})`, `(${a} * ${b})`, `(${a} / 2)`, `floor(${a} / 2)`, `ceil(${a} / 4)`];
  return random.pick([
    ...forms,
    `min(${a}, ${b})`,
    `(${a})^2`,
    `2^(n - ${random.int(3)})`,
    `(${a} < ${b} ? n : m)`,
    `(-${a})`,
    `(floor(${a}) ${random.pick(['<<', '>>', '&', 'xor'])} ${random.pick(['n', '2'])})`,
  ]);
}

it('keeps the value of whatever it simplifies', () => {
  const random = new Random(1);
  for (let i = 0; i < 1500; i++) {
    const text = randomExpression(random, 4);
    const scope = new Map(['n', 'm'].map((name) => [name, random.int(7)]));
    const simplified = print(polynomialOf(text));
    const [before, after] = [text, simplified].map((one) => evaluate(parseExpression(one), scope));
    expect(after, `${text} became ${simplified}`).toBeCloseTo(before, 6);
  }
});
