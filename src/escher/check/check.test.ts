import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../app/editor/testing/desk.ts';
import { applyFix } from '../edit/fixes.ts';
import { changePort } from '../edit/interface/ports.ts';
import { basicCell, compositeCell, Sketch, tap } from '../testing/build.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { checkDesign } from './check.ts';
import { checkedLayout } from './checked-layout.ts';
import { testProblems } from './tests.ts';

const EXAMPLES = readdirSync('public/examples').flatMap((file) => /^(.*)\.escher\.json$/.exec(file)?.[1] ?? []);

/** As the bar has them: with the diagnostics of the top call. */
function problemsOf(design) {
  const diagnostics = design.top ? buildCircuit(design, design.top).diagnostics : [];
  return checkDesign({ design, call: design.top, diagnostics });
}

function changed(file, change) {
  const design = example(file);
  change((name) => design.cells.find((cell) => cell.name === name), design);
  return design;
}

/** The one fault of a design, whose fix must leave none. */
function expectMended(design, code, label) {
  const problems = problemsOf(design);
  expect(new Set(problems.map((problem) => `${problem.code}: ${problem.fix?.label}`))).toEqual(
    new Set([`${code}: ${label}`]),
  );
  const fixed = applyFix(design, problems[0].fix);
  expect(problemsOf(fixed)).toEqual([]);
  return fixed;
}

const gate = (behaviour, type = 'bit') =>
  basicCell('G', [4, 3], type, [
    ['left', 'north', 1],
    ['b', 'north', 3],
    ['y', 'south', 2, behaviour],
  ]);
const designOf = (cells, args = []) => ({ name: 'Test', top: { cell: cells[0].id, args }, cells });

/** A cell of one bus, from an input to an output. */
function through(params, width, mark) {
  const sketch = new Sketch(8, 8);
  sketch.wire(sketch.pin('north', 4, 'x'), sketch.pin('south', 4, 'y'), { width: mark });
  const ports = [
    ['x', 'north', 'in', width],
    ['y', 'south', 'out', width],
  ];
  return { ...compositeCell('BUS', params, 'bit', ports, [['', sketch]]), fixedPorts: true };
}

// The page relies on this: it does not check an example until it is edited.
it.each(EXAMPLES)('the example %s has no problem', (file) => expect(problemsOf(example(file))).toEqual([]));

describe('what the call does not reach', () => {
  it('a cell that it does not use', () => {
    const design = changed('sort', (named, whole) => {
      whole.top = { cell: named('CMP').id, args: [] };
      named('MERGE').cases.at(-1).drawing.subcells[0].args = ['m'];
    });
    expect(problemsOf(design)).toMatchObject([{ code: 'unknown-name', fix: { label: 'Add parameter m' } }]);
  });

  it('a case that it does not take', () => {
    const design = changed('sort', (named, whole) => {
      whole.top.args = [2];
      named('PASS').cases[0].drawing.wires.pop();
    });
    expect(problemsOf(design)).toMatchObject([{ code: 'undriven-output', advice: expect.stringContaining('Wire it') }]);
  });

  it('a width that is right only at small sizes', () => {
    const design = designOf([through(['n'], 'n', '2*log2(n)')], [4]);
    expect(buildCircuit(design, design.top).diagnostics).toEqual([]);
    expectMended(design, 'lane-totals', 'Mark the bus n');
  });

  it('a width that is right only while two parameters are equal', () => {
    expectMended(designOf([through(['m', 'n'], 'm', 'n')], [4, 4]), 'lane-totals', 'Mark the bus m');
  });

  it('a case that an earlier one hides', () => {
    const design = changed('sort', (named) => named('PASS').cases.reverse());
    const hidden = problemsOf(design).find(({ code }) => code === 'hidden-case');
    expect(problemsOf(applyFix(design, hidden.fix))).toEqual([]);
  });

  it('a guard that cannot be read', () => {
    const cell = through(['n'], 'n', 'n');
    cell.cases = [
      { ...cell.cases[0], guard: 'n < 9' },
      { ...cell.cases[0], id: 'other', guard: 'n >' },
    ];
    expect(problemsOf(designOf([cell], [4]))).toMatchObject([{ code: 'syntax', case: 'other' }]);
  });

  it.each([
    ['even sizes', 'n', '2*floor(n/2)'],
    ['powers of 3', '3^ceil(log2(n)/log2(3) - 1/1000)', 'n'],
    ['small sizes', '8 - n', '8 - n'],
  ])('but a cell may be meant for %s alone', (_, width, mark) => {
    expect(checkDesign({ design: designOf([through(['n'], width, mark)]) })).toEqual([]);
  });
});

describe('behaviours', () => {
  it.each([
    ['left ^ b', 'Write xor', 'left xor b'],
    ['lfet & b', 'Write left', 'left & b'],
  ])('%s is mended', (text, label, mended) => {
    expect(expectMended(designOf([gate(text)]), 'behaviour', label).cells[0].ports[2].behaviour).toBe(mended);
  });

  it.each(['left &', 'left & q'])('%s has no obvious fix', (text) => {
    expect(problemsOf(designOf([gate(text)]))).toMatchObject([{ code: 'behaviour', element: 'y', fix: undefined }]);
  });

  it('may be left out, and may raise words to a power', () => {
    for (const cell of [gate(''), gate('left ^ b', 'word')]) expect(problemsOf(designOf([cell]))).toEqual([]);
  });
});

describe('an input of bits that only feeds words', () => {
  const cut = () => changed('sort', (named) => (named('SORT').ports[0].type = 'bit'));

  it('is offered words', () => expect(expectMended(cut(), 'words-cut', 'Make x words')).toEqual(example('sort')));

  it('may be meant', () => {
    const kept = applyFix(cut(), problemsOf(cut())[0].meant);
    expect([problemsOf(kept), kept.cells.find(({ name }) => name === 'SORT').ports[0].type]).toEqual([[], 'bit']);
  });
});

describe('a flip-flop before an adder of words', () => {
  function delayed(register = 'DFF') {
    const desk = Desk.blank().place(register, 4, 4).place('OP', 12, 12);
    return desk.wire([0, 6], [4, 6]).wire([8, 6], [13, 12]).wire([14, 0], [14, 12]).wire([14, 14], [14, 22]);
  }
  const inputTypes = ({ cells }) => cells.at(-1).ports.flatMap(({ dir, type }) => (dir === 'in' ? type : []));

  it('cuts the input to a bit, and is offered words', () => {
    expect(inputTypes(expectMended(delayed().design, 'words-cut', 'Make DFF hold words'))).toEqual(['word', 'word']);
  });

  it('is offered words when it is given one', () => {
    const desk = delayed();
    const { id } = desk.cell.ports.find(({ side }) => side === 'west');
    expectMended(changePort(desk.design, desk.cell, id, { type: 'word' }), 'type-mismatch', 'Make DFF hold words');
  });

  it('is left as it is if others may need their bits', () => {
    const problem = problemsOf(delayed().place('DFF', 20, 4).design).find(({ code }) => code === 'words-cut');
    expect([problem.fix, problem.advice]).toEqual([undefined, expect.stringContaining('REG')]);
  });

  it('is no problem once it is a register', () => expect(problemsOf(delayed('REG').design)).toEqual([]));
});

describe('the guard of a base case', () => {
  const guardOf = (design) => problemsOf(design).find(({ fix }) => fix?.label === 'Add base case').fix.changes[0].guard;

  it.each([
    ['sort', 'SORT', 'n <= 1'],
    ['tally', 'TALLY', 'n <= 1'],
    ['sort', 'PASS', 'n == 2'],
    ['htree', 'HTREE', 'd == 0'],
  ])('in %s, for %s, is %s', (file, name, guard) => {
    expect(guardOf(changed(file, (named) => named(name).cases.shift()))).toBe(guard);
  });

  it('is the same at a size that breaks early', () => {
    const design = changed('sort', (named, whole) => (named('SORT').cases.shift(), (whole.top.args = [12])));
    expect(guardOf(design)).toBe('n <= 1');
  });

  it.each([true, false])('bounds a growing distance by the size (with a row: %s)', (withRow) => {
    const op = gate('left + b', 'word');
    const sketch = new Sketch(30, 30, [op]);
    const rest = sketch.subcell('rest', 'KS', { at: [2, 20, 8, 4], args: ['n', '2*d'], pins: { north: [2] } });
    const joint = sketch.connector(4, 4);
    sketch.wire(sketch.pin('north', 4, 'x'), joint, { width: 'n' });
    sketch.wire(joint, rest('north0'));
    if (withRow) {
      const row = sketch.subcell('row', 'G', { at: [8, 8], group: { axis: 'row', from: 'd', to: 'n - 1' } });
      sketch.wire(tap(joint, 'k - d'), row('left', 'star'));
    }
    const cell = compositeCell('KS', ['n', 'd'], 'word', [['x', 'north', 'in', 'n']], [['', sketch]]);
    expect(guardOf(designOf([cell, op], [8, 1]))).toBe('d >= n');
  });
});

it('a test that does not pass is a problem', () => {
  const design = example('sort');
  const { id } = design.cells.find(({ name }) => name === 'SORT');
  const resulting = (result) => testProblems(design, new Map([[id, [result]]]));
  expect(resulting({ status: 'passed' })).toEqual([]);
  expect(resulting({ status: 'failed', message: 'no', counterexample: { args: [8] } })).toMatchObject([
    { code: 'test', cell: id, args: [8], message: expect.stringMatching(/of SORT fails: no$/) },
  ]);
});

it('the command warns of what the call does not reach, and stops only for an error in the call', () => {
  const design = designOf([through(['n'], 'n', '2*log2(n)'), gate('left ^ b')], [4]);
  const warnings = [];
  const unwound = (n) => checkedLayout(design, { cell: 'BUS', args: [n] }, false, (text) => warnings.push(text));
  expect(unwound(4).top.node.label).toBe('BUS(4)');
  expect(warnings.join('\n')).toMatch(/^BUS\(16\): the north side.*Change a width[^]*\nG: .*write xor/);
  expect(() => unwound(8)).toThrow(/^BUS\(8\): the north side of this drawing has 6 lanes/);
});
