import { describe, expect, it } from 'vitest';
import { formulaCell, randomRun, simulatorFor } from '../simulate/testing.ts';
import { real } from '../simulate/value.ts';
import { parseExpression } from './parse.ts';
import { randomFormulas, vastFormulas } from '../testing/random-expressions.ts';

// The simulator, Verilog and BLIF all start from terms, so agreeing with each other says nothing of the lowering.
// This is the definition, in fractions, with no short cuts.

const floor = ([p, q]) => (p - (((p % q) + q) % q)) / q;
const whole = (value) => [BigInt(value), 1n];
const order = ([p, q], [r, s]) => Math.sign(Number((p * s - r * q) * q * s));

function log2(x) {
  let log = 0;
  const power = (n) => (n < 0 ? [1n, 2n ** BigInt(-n)] : whole(2n ** BigInt(n)));
  while (order(power(log), x) > 0) log--;
  while (order(power(log + 1), x) <= 0) log++;
  return order(power(log), x) === 0 ? whole(log) : [BigInt(2 * log + 1), 2n];
}

const BINARY = {
  '+': ([p, q], [r, s]) => [p * s + r * q, q * s],
  '-': ([p, q], [r, s]) => [p * s - r * q, q * s],
  '*': ([p, q], [r, s]) => [p * r, q * s],
  '/': ([p, q], [r, s]) => [p * s, q * r],
  '%': (a, b) => BINARY['-'](a, BINARY['*'](b, whole(floor(BINARY['/'](a, b))))),
  '^': ([p, q], b) => (floor(b) < 0 ? [q ** -floor(b), p ** -floor(b)] : [p ** floor(b), q ** floor(b)]),
  '&': (a, b) => whole(floor(a) & floor(b)),
  '|': (a, b) => whole(floor(a) | floor(b)),
  xor: (a, b) => whole(floor(a) ^ floor(b)),
  '<<': (a, b) => whole(floor(a) << floor(b)),
  '>>': (a, b) => whole(floor(a) >> floor(b)),
  '&&': ([p], [r]) => whole(Boolean(p && r)),
  '||': ([p], [r]) => whole(Boolean(p || r)),
  ...Object.fromEntries(
    Object.entries({ '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1], '==': [0], '!=': [-1, 1] }).map(
      ([operator, orders]) => [operator, (a, b) => whole(orders.includes(order(a, b)))],
    ),
  ),
};

const CALLS = {
  min: (a, b) => (order(a, b) < 0 ? a : b),
  max: (a, b) => (order(a, b) > 0 ? a : b),
  floor: (x) => whole(floor(x)),
  ceil: ([p, q]) => whole(-floor([-p, q])),
  log2,
};

function exactly(expr, values) {
  const of = (operand) => exactly(operand, values);
  if (expr.kind === 'number' || expr.kind === 'name') return whole(expr.value ?? values[expr.name]);
  if (expr.kind === 'choice') return of(of(expr.test)[0] ? expr.then : expr.otherwise);
  if (expr.kind === 'call') return CALLS[expr.name](...expr.args.map(of));
  if (expr.kind === 'binary') return BINARY[expr.operator](of(expr.left), of(expr.right));
  return BINARY[expr.operator === '-' ? '-' : '=='](whole(0), of(expr.operand));
}

function outputOf(behaviour, [a, b], k = 3, wordWidth = 16) {
  return simulatorFor(formulaCell([['word', behaviour]], k), wordWidth).run([a, b, 0, 0].map(real)).outputs[0].re;
}

describe('a behaviour on bits and words', () => {
  it.each([2, 5, 11])('is exact, on words of %i bits', (wordWidth) => {
    const formulas = [...vastFormulas(), ...randomFormulas(wordWidth, 400).filter(([, text]) => !/reg|~/.test(text))];
    for (const { inputs, outputs } of randomRun(simulatorFor(formulaCell(formulas), wordWidth), 12)) {
      const [a, b, s, t] = inputs.map(({ re }) => re);
      formulas.forEach(([type, text], i) => {
        const value = floor(exactly(parseExpression(text), { a, b, s, t, k: 3 }));
        const expected = Number(BigInt.asUintN(type === 'bit' ? 1 : wordWidth, value));
        expect(outputs[i].re, `${text} at ${[a, b, s, t]}`).toBe(expected);
      });
    }
  });

  it.each([
    ['a^k', [65535, 0], 5, 65535],
    ['a^k', [65535, 0], 41, 65535],
    ['3^k % 7', [0, 0], 40, 4],
    ['a * 2^b', [3, 4], 0, 48],
    ['a << b', [3, 60000], 0, 0],
    ['a * 2^(k - 3)', [20, 0], 1, 5],
    ['log2(a) + log2(b)', [3, 5], 0, 3],
    ['log2(a) < log2(b)', [5, 6], 0, 1],
    ['a << b - 1', [1, 0], 0, NaN],
    ['log2(a)', [0, 0], 0, NaN],
    ['(a << b) % 7', [1, 1000], 0, 2],
    ['(a << b) % 7', [1, 2000], 0, NaN],
  ])('%s of %j at k = %i is %d', (behaviour, inputs, k, expected) => {
    expect(outputOf(behaviour, inputs, k)).toBe(expected);
  });
});
