import { describe, expect, it } from 'vitest';
import { basicCell, compositeCell, Sketch } from '../testing/build.ts';
import { describeDiagnostic } from './diagnostic.ts';
import { unwind } from '../layout/unwinder.ts';

const gate = (name, type) =>
  basicCell(name, [2, 2], type, [
    ['a', 'north', 1],
    ['y', 'south', 1, 'a'],
  ]);
const basics = [gate('BUF', 'bit'), gate('WORD', 'word')];
const ports = (width) => [
  ['x', 'north', 'in', width],
  ['y', 'south', 'out', width],
];

/** A drawing with one subcell between its input and its output. */
function through(source, options = {}, width = undefined) {
  const sketch = new Sketch(20, 10, basics);
  const basic = basics.some(({ id }) => id === source);
  const inner = sketch.subcell('inner', source, {
    at: [2, 3, 4, 4],
    ...(!basic && { pins: { north: [1], south: [1] } }),
    ...options,
  });
  for (const member of options.group ? ['first', 'star', 'last'] : [undefined]) {
    sketch.port(inner(basic ? 'a' : 'north0', member), 'north', 'x', width);
    sketch.port(inner(basic ? 'y' : 'south0', member), 'south', 'y', width);
  }
  return Object.assign(sketch, { inner });
}

const cell = (name, cases, width = '1') => compositeCell(name, ['n'], 'bit', ports(width), cases);
const calls = (source, arg) => through(source, { args: [arg] });
const run = (cells, n) => unwind({ name: '', cells: [...cells, ...basics] }, { cell: cells[0].id, args: [n] });

function onlyFault(cells, n) {
  const { diagnostics, ...rest } = run(cells, n);
  expect(diagnostics).toHaveLength(1);
  return { ...diagnostics[0], ...rest, text: describeDiagnostic(diagnostics[0]) };
}

describe('recursion', () => {
  it('with no base case is named, with the offer of one', () => {
    const fault = onlyFault([cell('F', [['', calls('F', 'n - 1')]])], 3);
    expect(fault).toMatchObject({
      code: 'no-base-case',
      element: 'inner',
      ok: false,
      baseCase: { cell: 'F', guard: 'n == 0' },
    });
    expect(fault.text).toMatch(/^F\(3\) > F\(2\) > F\(1\) > F\(0\): F has no base case/);
  });

  it('in what was meant as the base case is named', () => {
    const cases = ['n == 0', ''].map((guard) => [guard, calls('F', 'n - 1')]);
    expect(onlyFault([cell('F', cases)], 3).text).toContain('every case of F recurses');
  });

  it('with no base case is named before any other error', () => {
    const { diagnostics } = run([cell('F', [['', through('F', { args: ['n - 1'] }, '2')]])], 3);
    expect(diagnostics[0].code).toBe('no-base-case');
    expect(diagnostics.map(({ code }) => code)).toContain('lane-totals');
  });

  it('that steps over its base case is named', () => {
    const fault = onlyFault(
      [
        cell('F', [
          ['n == 0', through('BUF')],
          ['', calls('F', 'n - 2')],
        ]),
      ],
      3,
    );
    expect(fault.text).toMatch(/^F\(3\) > F\(1\): no base case of F stops this recursion/);
  });

  it('that grows for ever stops at the budget, with a short chain', () => {
    const fault = onlyFault(
      [
        cell('F', [
          ['n == 0', through('BUF')],
          ['', calls('F', 'n + 1')],
        ]),
      ],
      1,
    );
    expect(fault).toMatchObject({ code: 'no-base-case', layout: undefined });
    expect(fault.message).toMatch(/keep growing, past the limit of 10,000 levels/);
    expect(fault.chain).toHaveLength(9);
  });

  it('on the same arguments is found through other cells', () => {
    const fault = onlyFault([cell('F', [['', calls('G', 'n')]]), cell('G', [['', calls('F', 'n')]])], 2);
    expect(fault).toMatchObject({ code: 'contains-itself', cell: 'G', element: 'inner', chain: ['F(2)', 'G(2)'] });
  });

  it('may be mutual, and thousands deep', () => {
    const even = cell('EVEN', [
      ['n == 0', through('BUF')],
      ['', calls('ODD', 'n - 1')],
    ]);
    const odd = cell('ODD', [['', calls('EVEN', 'n - 1')]]);
    const { layout, diagnostics } = run([even, odd], 6000);
    expect(diagnostics).toEqual([]);
    expect(layout.top.node).toMatchObject({ cellCount: 1, height: 6001 });
  });
});

describe('a fault is shown on its element', () => {
  it.each([
    ['no-guard', [['n == 1', through('BUF')]], undefined, 'no guard of F holds for F(3)'],
    [
      'fraction',
      [
        ['n < 2', through('BUF')],
        ['', calls('F', 'n/2')],
      ],
      'inner',
      'try floor(n/2)',
    ],
    [
      'unknown-name',
      [
        ['n < 2', through('BUF')],
        ['', calls('F', 'm')],
      ],
      'inner',
      'unknown name "m"',
    ],
    ['syntax', [['n = 1', through('BUF')]], undefined, 'write == to compare'],
    ['arguments', [['', through('BUF', { args: ['1'] })]], 'inner', 'takes 0 argument(s), but inner gives 1'],
    ['type-mismatch', [['', through('WORD')]], 'p2', 'y takes a bit, but y of inner gives a word'],
  ])('%s', (code, cases, element, words) => {
    const fault = onlyFault([cell('F', cases)], 3);
    expect([fault.code, fault.cell, fault.element, fault.chain]).toEqual([code, 'F', element, ['F(3)']]);
    expect(fault.message).toContain(words);
  });

  it('lane totals, with both numbers', () => {
    const row = cell('ROW', [['', through('BUF', { group: { axis: 'row', to: 'n - 1' } })]], 'n');
    const { diagnostics } = run([cell('F', [['', through('ROW', { args: ['n + 1'] }, 'n')]], 'n'), row], 4);
    expect(diagnostics[0]).toMatchObject({ code: 'lane-totals', element: 'inner', pin: 'north0' });
    expect(diagnostics[0].message).toBe('the north side of inner has 4 lanes, but ROW(5) has 5 there');
  });

  it('two drivers, and an input left open, which still unwind', () => {
    const sketch = through('BUF');
    sketch.wire(sketch.subcell('spare', 'BUF', { at: [10, 3] })('y'), sketch.inner('y'), { y: 7 });
    const { diagnostics, ok, layout } = run([cell('F', [['', sketch]])], 0);
    expect(diagnostics.map(({ code, element, pin }) => [code, element, pin])).toEqual([
      ['two-drivers', 'spare', 'y'],
      ['unconnected-input', 'spare', 'a'],
    ]);
    expect([ok, layout.top.node.cellCount]).toEqual([true, 2]);
  });

  it.each([
    ['star', 'n', 'one has 4, and two has 5'],
    ['first', 'n - 1', 'group one copies this net for each member, but group two draws it once'],
  ])('a net from * to the %s of a group that does not match', (member, to, words) => {
    const sketch = new Sketch(20, 14, basics);
    const one = sketch.subcell('one', 'BUF', { at: [2, 2], group: { axis: 'row', to: 'n - 1' } });
    const two = sketch.subcell('two', 'BUF', { at: [2, 8], group: { axis: 'row', to } });
    sketch.wire(one('y', 'star'), two('a', member));
    const fault = onlyFault([compositeCell('F', ['n'], 'bit', [], [['', sketch]])], 4);
    expect(fault).toMatchObject({ code: 'group-conflict', element: 'w1' });
    expect(fault.message).toContain(words);
  });

  it('a pin on a corner of a basic cell', () => {
    const corner = basicCell('C', [2, 2], 'bit', [['a', 'north', 0]], ['n']);
    expect(onlyFault([corner], 0)).toMatchObject({ code: 'bad-pin', element: 'a' });
  });
});

it('a half-finished drawing unwinds as far as it can', () => {
  const sketch = through('BUF');
  sketch.subcell('unfinished', 'F', { at: [10, 3, 4, 4], args: [''] });
  const { layout, ok } = run([cell('F', [['', sketch]])], 1);
  expect(ok).toBe(false);
  expect(layout.top.children.map(({ block }) => block.node.kind)).toEqual(['basic', 'broken']);
});

it('a group too big to unwind is refused with its size', () => {
  const row = cell('ROW', [['', through('BUF', { group: { axis: 'row', to: 'n - 1' } })]], 'n');
  const fault = onlyFault([row], 5e9);
  expect(fault).toMatchObject({ code: 'budget', layout: undefined });
  expect(fault.message).toContain('it would have 5,000,000,000 basic cells');
});
