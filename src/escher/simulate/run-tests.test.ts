import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { describeCounterexample } from './counterexample.ts';
import { runTest } from './run-tests.ts';
import { example } from './testing.ts';

function tested(text, test) {
  const { design, call } = example(text);
  const cell = design.cells.find(({ id }) => id === call.cell);
  const steps = Array.isArray(test) && test.map(([inputs, outputs]) => ({ inputs, outputs }));
  const stored = steps
    ? { kind: 'vectors', args: call.args, steps }
    : { kind: 'property', property: test, at: [call.args] };
  return runTest(design, cell, stored);
}

describe('a property', () => {
  it('is tried on every input of a small circuit of bits, and on a sample otherwise', () => {
    const adds = 'number(s) + 2^n * cout == number(a) + number(b) + cin';
    expect(tested('RIPPLE(3)', adds)).toEqual({ status: 'passed', vectors: 128, exhaustive: true });
    expect(tested('RIPPLE(8)', adds)).toMatchObject({ status: 'passed', exhaustive: false });
    expect(tested('SORT(2)', 'sorted(y)')).toMatchObject({ status: 'passed', exhaustive: false });
  });

  it('that fails gives a small counterexample', () => {
    const { status, counterexample } = tested('SORT(16)', 'y[15] == x[15]');
    expect(status).toBe('failed');
    expect(counterexample.ticks[0].filter(({ re }) => re !== 0)).toEqual([{ re: 1, im: 0 }]);
  });

  it('of a clocked circuit gives the ticks that lead to the failure', () => {
    const { counterexample } = tested('SHIFT(3)', 'q[2] == 0');
    expect(describeCounterexample(counterexample).slice(1)).toEqual(['d = 0', 'q = 0, 0, 1']);
    expect(counterexample.ticks.at(-4)).toEqual([{ re: 1, im: 0 }]);
  });

  it.each([
    ['sorted(z)', 'sorted takes the name of a port'],
    ['y == 1', 'y is a bus; write y[0] or number(y)'],
    ['y[4] == 1', 'y has no lane 4; it has 4'],
    ['sum(x, y)', 'write sum(x) or sum(j, from, to, term)'],
    ['toString(x)', 'no port or function is named "toString"'],
    ['all(j, 0, 10^9, 1)', 'more than 2,000,000 steps'],
  ])('%s cannot be run', (property, message) => {
    expect(tested('SORT(4)', property)).toEqual({ status: 'broken', message: expect.stringContaining(message) });
  });

  it('made of any words gives a result, never a crash', () => {
    const random = new Random(1);
    const leaf = () => random.pick(['x', 'y', 'n', 'j', 'i', '0', '1', '-1', '0.5', '10^400', 'x[0]', '__proto__']);
    const names = 'sorted permutation number sum all any word past min floor log2 exp x'.split(' ');
    const term = (depth) => {
      if (depth === 0) return leaf();
      if (random.int(3) === 0) return `(${term(depth - 1)} ${random.pick([...'+/%^&<', 'xor', '&&'])} ${leaf()})`;
      return `${random.pick(names)}(${Array.from({ length: random.pick([1, 1, 2, 4]) }, () => term(depth - 1))})`;
    };
    const statuses = new Set(Array.from({ length: 400 }, (_, i) => tested('SORT(2)', term(1 + (i % 2))).status));
    expect(statuses).toEqual(new Set(['passed', 'failed', 'broken']));
  });
});

describe('vectors', () => {
  it('pass where ? stands, and to the decimals typed', () => {
    expect(tested('SORT(2)', [['9 4', '4, ?']]).status).toBe('passed');
    expect(tested('MAC(1, 8)', [['1, 0', '1, 0.707+0.707i']]).status).toBe('passed');
  });

  it('name the step and the lane that differ', () => {
    const { message } = tested('SHIFT(2)', [
      ['1', '0, 0'],
      ['0', '1, 1'],
    ]);
    expect(message).toBe('step 2: q[1] is 0, not 1');
  });

  it('cannot be run if they do not fit, or the cell does not unwind', () => {
    expect(tested('SORT(2)', [['1', '1, 1']]).message).toBe('inputs of step 1: expected 2 value(s), found 1');
    expect(tested('SORT(6)', [['1', '1']])).toMatchObject({
      status: 'broken',
      message: expect.stringContaining('SORT(6) > '),
    });
  });
});
