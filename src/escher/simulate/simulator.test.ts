import { describe, expect, it } from 'vitest';
import { basicCell, compositeCell, Sketch } from '../testing/build.ts';
import { unwind } from '../layout/unwinder.ts';
import { simulate } from './ports.ts';
import { simulatorOf } from './simulator.ts';
import { example, formulaCell, layoutOf, simulatorFor } from './testing.ts';
import { formatValue, parseValue, parseValues, real } from './value.ts';

function output(type, behaviour, [a, b, s, t], wordWidth = 8) {
  const subject = formulaCell([[type, behaviour]]);
  return simulate(subject.design, layoutOf(subject), wordWidth)({ a: [a], b: [b], s: [s], t: [t] }).y0[0];
}

describe('a behaviour', () => {
  it.each([
    ['word', 'a + b', 44],
    ['word', 'b - a', 156],
    ['word', '(a + b) / 2', 150],
    ['word', 'a / 3 * 3', 200],
    ['word', 'floor(a / 3) * 3', 198],
    ['word', '(b - a) % 7', 5],
    ['word', '~a', 55],
    ['word', 'a xor b', 172],
    ['word', 's ? a : b', 200],
    ['word', 'min(a, b, 2^k)', 8],
    ['word', 'floor(log2(a))', 7],
    ['word', 'a / t', NaN],
    ['bit', '~s | t', 0],
    ['bit', 'a + b > 255', 1],
    ['bit', 'a + s', 1],
  ])('of a %s, %s, is %d: exact inside, and cut down at the output', (type, behaviour, expected) => {
    expect(output(type, behaviour, [200, 100, 1, 0])).toBe(expected);
  });

  it('stays exact where a product passes 53 bits', () => {
    expect(output('word', 'a * b', [2 ** 32 - 1, 2 ** 32 - 3, 0, 0], 32)).toBe(3);
  });

  it('can be complex', () => {
    const { re, im } = output('complex', 'a * exp(i * pi / k)', [2, 0, 0, 0]);
    expect([re, im]).toEqual([expect.closeTo(1), expect.closeTo(Math.sqrt(3))]);
  });

  it('can hold state, and all registers tick at once', () => {
    const subject = formulaCell([['word', 'reg(reg(a)) + reg(a)']], 0, { a: 'word' });
    const run = simulate(subject.design, layoutOf(subject));
    expect([1, 10, 100, 0].map((a) => run({ a: [a] }).y0[0])).toEqual([0, 1, 11, 110]);
  });

  it.each([
    ['', 'it has no behaviour'],
    ['a +', 'output "y0" of "F": '],
    ['c', 'unknown name "c"; known here: a, b, s, t, k'],
    ['constructor(a)', 'unknown function "constructor"'],
    ['s ^ t', 'write xor for the exclusive or'],
    [`${'min(a, '.repeat(30)}b${')'.repeat(30)}`, 'too intricate'],
  ])('that is wrong (%#) is a fault, and spares the other outputs', (behaviour, message) => {
    const { schedule, run } = simulatorFor(
      formulaCell([
        ['word', behaviour],
        ['word', 'a'],
      ]),
    );
    expect(schedule.faults).toMatchObject([
      { kind: 'behaviour', cell: 'F', message: expect.stringContaining(message) },
    ]);
    expect(run([5, 0, 0, 0].map(real)).outputs).toEqual([real(NaN), real(5)]);
  });
});

describe('a faulty circuit', () => {
  /** Two gates between the input x and the outputs y and z, wired by `connect`. z is x. */
  function wired(behaviour, connect) {
    const gate = basicCell('G', [2, 2], 'bit', [
      ['a', 'north', 1],
      ['y', 'south', 1, behaviour],
    ]);
    const sketch = new Sketch(20, 20, [gate]);
    const [one, two] = ['one', 'two'].map((name, i) => sketch.subcell(name, 'G', { at: [4 + 6 * i, 8] }));
    const [x, y] = [sketch.pin('north', 18), sketch.pin('south', 2)];
    sketch.wire(x, sketch.pin('south', 18));
    for (const [from, to] of connect({ one, two, x, y })) sketch.wire(from, to);
    const ports = [
      ['x', 'north', 'in', '1'],
      ['y', 'south', 'out', '1'],
      ['z', 'south', 'out', '1'],
    ];
    const design = { name: '', cells: [compositeCell('TOP', [], 'bit', ports, [['', sketch]]), gate] };
    const { layout } = unwind(design, { cell: 'TOP', args: [] });
    return { faults: simulatorOf(design, layout).schedule.faults, run: simulate(design, layout) };
  }
  const ring = ({ one, two, y }) => [
    [one('y'), one('a')],
    [one('y'), two('a')],
    [two('y'), y],
  ];

  it.each([
    ['loop', ring, 'a loop with no register in it runs through one.y'],
    [
      'undriven',
      ({ one, two, x, y }) => [
        [x, one('a')],
        [two('y'), y],
      ],
      'nothing drives two.a',
    ],
    [
      'conflict',
      ({ one, two, x, y }) => [
        [x, one('a')],
        [x, two('a')],
        [one('y'), y],
        [two('y'), y],
      ],
      'a net has more than one driver: one.y, two.y',
    ],
  ])('shows its %s, and still computes what it can', (kind, connect, message) => {
    const { faults, run } = wired('~a', connect);
    expect(faults).toMatchObject([{ kind, message }]);
    expect(run({ x: [1] })).toEqual({ y: [NaN], z: [1] });
  });

  it('is not one whose loop has a register in it', () => {
    const { faults, run } = wired('reg(~a)', ring);
    expect(faults).toEqual([]);
    expect([0, 0, 0, 0].map((x) => run({ x: [x] }).y[0])).toEqual([0, 1, 0, 1]);
  });
});

describe('the simulator', () => {
  it('numbers the stages of a sorting network', () => {
    const { depth, stages, inputs, outputs } = simulatorFor(example('SORT(16)')).schedule;
    expect([depth, stages[inputs[0].net], stages[outputs[0].net]]).toEqual([10, 0, 10]);
  });

  it('refuses a circuit past its limit', () => {
    expect(() => simulatorFor(example('HTREE(18)'))).toThrow('HTREE(18) has 524,287 cells; the limit');
  });

  it('refuses inputs that do not fit the ports', () => {
    const subject = example('SORT(2)');
    const run = simulate(subject.design, layoutOf(subject), 4);
    expect(() => run({ x: [1] })).toThrow('the input "x" takes 2 values, not 1');
    expect(() => run({ x: [1, 16] })).toThrow('"16" is not a whole number from 0 to 15');
    expect(() => simulate(subject.design, layoutOf(subject), 33)).toThrow('from 1 to 32 bits');
  });
});

describe('typed values', () => {
  it.each(['0', '-3', 'i', '-i', '2.5i', '1+i', '-0.5-2i', '?'])('%s reads back as it is written', (text) => {
    expect(formatValue(parseValue(text, 'complex', 16))).toBe(text);
  });

  it('may be spaced and spelled in other ways', () => {
    const values = parseValues('1 − 2j;\t0xff, 1e1 ', ['complex', 'word', 'word'], 8);
    expect(values).toEqual([{ re: 1, im: -2 }, real(255), real(10)]);
  });

  it.each([
    ['2', 'bit'],
    ['1.5', 'word'],
    ['-1', 'word'],
    ['', 'word'],
    ['1+', 'complex'],
    ['', 'complex'],
  ])('"%s" is no %s', (text, type) => expect(() => parseValue(text, type, 8)).toThrow('is not'));
});
