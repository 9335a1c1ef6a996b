import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { Gates } from '../export/blif/gates.ts';
import { readDesign, writeDesign } from '../model/design-file.ts';
import { describeCounterexample } from '../simulate/counterexample.ts';
import { parseProperty, propertyHolds } from '../simulate/property.ts';
import { lanesByName } from '../simulate/run-tests.ts';
import { example, formulaCell, layoutOf, simulatorFor } from '../simulate/testing.ts';
import { real } from '../simulate/value.ts';
import { describeObstacles, describePass } from '../simulate/verdict.ts';
import { randomFormulas } from '../testing/random-expressions.ts';
import { coneOf } from './cone.ts';
import { tryDiagrams } from './diagrams.ts';
import { tryAll } from './patterns.ts';
import { claimOf, proveTest } from './prove-test.ts';
import { prove } from './prove.ts';
import { sameAs } from './same-as.ts';
import { speaksOfOrder } from './zero-one.ts';

const subjectOf = (subject) => (typeof subject === 'string' ? example(subject) : subject);

function tested(subject, property, settings = {}, effort = 1) {
  const { design, call } = subjectOf(subject);
  const cell = design.cells.find(({ id }) => id === call.cell);
  return proveTest(design, cell, { kind: 'property', property, at: [call.args], ...settings }, effort);
}

const said = (result) => (result.status === 'passed' ? describePass(result) : result.message);
const compared = (a, b, options) => sameAs(subjectOf(a), subjectOf(b), options);
const words = (behaviour) => formulaCell([['word', behaviour]]);
const ADDS = 'number(s) + 2^n * cout == number(a) + number(b) + cin';

describe('a property', () => {
  it.each([
    ['RIPPLE(64)', ADDS, {}, 'proved for every input'],
    ['MULT(7, 7)', 'number(p) == number(a) * number(b)', {}, 'proved for every input'],
    ['MUXTREE(4)', 'y == x[number(s)]', { wordWidth: 32 }, 'proved for every input, on words of 32 bits'],
    [
      'PFX(32)',
      'all(k, 0, n - 1, y[k] == word(sum(j, 0, k, x[j])))',
      {},
      'proved for every input, on words of 16 bits',
    ],
    ['SORT(16)', 'sorted(y)', {}, 'proved for every input, on words of 16 bits or any other width'],
    ['SORT(4)', 'sum(x) == sum(y)', { wordWidth: 4 }, 'proved for every input, on words of 4 bits'],
    ['SHIFT(8)', 'q[7] == past(d, 8)', { ticks: 100 }, 'proved for every input over 100 ticks'],
    ['FFT(2)', 'y[0] == x[0] + x[1]', {}, 'not proved; held on 105 vectors'],
  ])('of %s, %s, is told as it is', (call, property, settings, verdict) => {
    expect(said(tested(call, property, settings))).toBe(verdict);
  });

  it('that fails on one input in 2^40 is refuted by that input', () => {
    const subject = words('a + b + (a == 703710 && b == 74565)');
    const { message, wordWidth, counterexample } = tested(subject, 'y0 == word(a + b)', { wordWidth: 20 });
    expect([message, wordWidth]).toEqual(['does not hold for F(3)', 20]);
    expect(describeCounterexample(counterexample).slice(0, 2)).toEqual(['a = 703710', 'b = 74565']);
  });

  it('is exact past 53 bits, in the simulator as in the proof', () => {
    expect(said(tested('RIPPLE(80)', `${ADDS} + 1`))).toContain('does not hold');
    const { counterexample } = tested('RIPPLE(80)', 'number(a) != 2^79 + 1');
    expect(counterexample.ticks[0].filter(({ re }) => re)).toHaveLength(2);
  });

  it('of a clocked circuit is refuted by a rare sequence, if there are ticks enough', () => {
    const property = 'number(q) != 11184811';
    expect(tested('SHIFT(24)', property).counterexample.ticks).toHaveLength(25);
    expect(said(tested('SHIFT(24)', property, { ticks: 24 }))).toBe('proved for every input over 24 ticks');
  });

  it('fails where an output has no value, however rarely', () => {
    expect(tested(words('a / (b xor 54321)'), 'y0 <= a').counterexample.ticks[0][1].re).toBe(54321);
    expect(said(tested(words('a / (b xor 54321)'), 'b == 54321 || y0 <= a', { wordWidth: 6 }))).toMatch(/^proved/);
  });

  it('says so when the budget runs out', () => {
    const result = tested('MULT(20, 20)', 'number(p) == number(a) * number(b)', {}, 0.01);
    expect(said(result)).toBe('not proved; held on 101 vectors');
    expect(describeObstacles(result)).toEqual(['The proof for MULT(20, 20) ran out of its budget.']);
  });

  it.each([
    'y[3] != 40000',
    'y[0] == y[1] || y[1] == y[2] || y[2] == y[3]',
    'y[0] < y[3]',
    '!sorted(x) && sorted(y)',
    'y[x[0]] == y[0]',
  ])('is not carried over from zeros and ones if it speaks of more than order: %s', (property) =>
    expect(speaksOfOrder(parseProperty(property), new Set(['x', 'y']), new Set())).toBe(false),
  );

  it('keeps its word width and ticks in the design file', () => {
    const { design } = words('a');
    design.cells[0].tests = [{ kind: 'property', property: 'y0 == a', at: [[1]], wordWidth: 3, ticks: 5 }];
    const text = writeDesign(design);
    expect(JSON.parse(text).version).toBe(2);
    expect(readDesign({ name: 'a', text }).cells[0].tests).toEqual(design.cells[0].tests);
  });
});

describe('the prover agrees with the simulator, run on every input', () => {
  const everyInput = (ranges) =>
    ranges.reduce(
      (lists, range) => lists.flatMap((list) => [...Array(range).keys()].map((v) => [...list, real(v)])),
      [[]],
    );

  /** Whether the property holds. */
  function expectAgreement(subject, text) {
    const simulator = simulatorFor(subject, 2);
    const { ports } = layoutOf(subject).top.node;
    const [property, scope] = [parseProperty(text), new Map([['k', 3]])];
    function holds(inputs) {
      try {
        return propertyHolds(property, scope, [lanesByName(ports, inputs, simulator.run(inputs).outputs)], 2);
      } catch {
        return false;
      }
    }
    const proof = prove(claimOf(subject.design, { property, scope, ports, simulator }), 1);
    const truth = everyInput(simulator.schedule.inputs.map(({ type }) => (type === 'bit' ? 2 : 4))).every(holds);
    // An exponent with no bound of its own is out of reach.
    if (proof.obstacle === 'numbers' && /\^|<</.test(JSON.stringify(subject.design))) return undefined;
    if (truth) expect(proof, text).toEqual({});
    else expect(holds(proof.refutation[0]), text).toBe(false);
    return truth;
  }

  it('on random behaviours', () => {
    const formulas = randomFormulas(5, 300)
      .map(([, text]) => text)
      .filter((text) => !/reg/.test(text));
    const truths = formulas.map((text, i) => {
      const risky = i % 3 === 0 ? text.replaceAll(' | 1)', ')').replace(/log2\(max/g, 'log2(min') : text;
      return expectAgreement(words(risky), i % 2 ? `y0 == word(${text})` : `y0 != ${i % 4} || s`);
    });
    for (const truth of [true, false]) expect(truths.filter((each) => each === truth).length).toBeGreaterThan(40);
  });

  it('on random properties', () => {
    const random = new Random(1);
    const number = (depth) =>
      random.pick([
        ...['x[0]', 'y[3]', 'sum(y)', 'number(x)', '2', 'k'].map((leaf) => () => leaf),
        ...(depth > 0 ? [...'+-*/%&'] : []).map((op) => () => `(${number(depth - 1)} ${op} ${number(depth - 1)})`),
        ...(depth > 0 ? ['x', 'word', 'floor'] : []).map((name) => () => `${name}(${number(depth - 1)})`),
        () => `sum(j, 0, ${random.int(4)}, y[j] * j)`,
      ])();
    const condition = (depth) =>
      random.pick([
        () => random.pick(['sorted(x)', 'sorted(y)', 'permutation(x, y)']),
        () => `${number(2)} ${random.pick(['>=', '!=', '<'])} ${number(1)}`,
        () => `${random.pick(['all', 'any'])}(j, 0, 3, y[j] >= ${number(1)})`,
        ...(depth > 0 ? ['&&', '||', '||'] : []).map(
          (op) => () => `(!(${condition(depth - 1)}) ${op} ${condition(depth - 1)})`,
        ),
      ])();
    const truths = Array.from({ length: 100 }, () => expectAgreement(example('SORT(4)'), condition(2)));
    expect(truths.filter(Boolean).length).toBeGreaterThan(15);
    expect(truths.filter((truth) => !truth).length).toBeGreaterThan(15);
  });
});

it('decision diagrams and patterns agree on random gates', () => {
  const random = new Random(1);
  const found = Array.from({ length: 300 }, () => {
    const gates = new Gates(0);
    const literals = Array.from({ length: 9 }, () => gates.input());
    const any = () => random.pick(literals) ^ random.int(2);
    while (literals.length < 30)
      literals.push(gates[random.pick(['and', 'xor', 'choose', 'majority'])](any(), any(), any()));
    const cone = coneOf(gates, [Array.from({ length: 6 }, any).reduce((a, b) => gates.and(a, b))]);
    const { finding } = tryDiagrams(cone, cone.inputs, 1e6, 1e5);
    expect('ones' in finding).toBe('ones' in tryAll(cone));
    return 'ones' in finding;
  });
  expect(new Set(found).size).toBe(2);
});

describe('two calls', () => {
  it('from different designs are proved the same', () => {
    expect(said(compared('SKLANSKY(64)', 'RIPPLE(64)').result)).toBe('proved for every input');
  });

  it('differ at one word width and not at another', () => {
    const [a, b] = [words('a + b'), words('a + b + (a == 40503)')];
    expect(said(compared(a, b, { wordWidth: 8 }).result)).toBe('proved for every input, on words of 8 bits');
    expect(said(compared(a, b).result)).toBe('y0 is 40503 in F(3), but 40504 in F(3), on words of 16 bits');
  });

  it('have their ports paired by name, and otherwise in order, which is said', () => {
    const swapped = formulaCell([['word', 'a - b']], 3, { b: 'word', a: 'word', s: 'bit', t: 'bit' });
    expect(compared(words('a - b'), swapped)).toMatchObject({ result: { status: 'passed' }, assumption: undefined });
    const renamed = formulaCell([['word', 'p - q']], 3, { p: 'word', q: 'word', s: 'bit', t: 'bit' });
    expect(compared(words('a - b'), renamed).assumption).toContain('a, b with p, q');
  });

  it('with different ports are refused, with both lists', () => {
    expect(() => compared('SORT(4)', 'SORT(8)')).toThrow('SORT(4) has x (4 words), but SORT(8) has x (8 words)');
  });

  it('with registers are compared for a stated number of ticks', () => {
    const [a, b] = [words('reg(a) + reg(b)'), words('reg(a + b)')];
    expect(said(compared(a, b, { ticks: 5 }).result)).toBe('proved for every input over 5 ticks, on words of 16 bits');
    expect(compared(a, words('a + b')).result.status).toBe('failed');
  });
});
