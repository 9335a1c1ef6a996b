import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { expect, it } from 'vitest';
import { readDesign, writeDesign } from '../model/design-file.ts';
import { makeExercise } from './make.ts';
import { marksOf, rulesOf } from './mark.ts';

const example = (name) => readDesign({ name, text: readFileSync(`public/examples/${name}.escher.json`, 'utf8') });
const named = (design, name) => design.cells.find((cell) => cell.name === name);

const sort = produce(example('sort'), (design) => {
  for (const cell of design.cells) delete cell.tests;
  named(design, 'SORT').tests = [{ kind: 'property', property: 'sorted(y) && permutation(x, y)', at: [[2], [4]] }];
  named(design, 'SORT').definitions = [{ name: 'secret', value: 'n/2' }];
  design.lesson = [{ title: 'The secret', caption: '', shows: 'drawing', view: {} }];
});
const { id } = named(sort, 'SORT');
const plan = { task: 'Sort.', hints: ['Halve.'], blanks: [{ cell: id }], withheld: [] };
const task = makeExercise(sort, plan);

const messages = (answer, from = task) =>
  marksOf(answer, rulesOf(from)).map(({ result }) => (result.status === 'passed' ? 'passed' : result.message));

it('hands out nothing of the answer, and survives a file', () => {
  const text = writeDesign(task);
  expect(readDesign({ name: 'task', text })).toEqual(task);
  for (const word of ['secret', named(sort, 'SORT').about, sort.about]) expect(text).not.toContain(word);
  for (const cells of [task.cells, task.exercise.handedOut]) {
    const [only, ...others] = named({ cells }, 'SORT').cases;
    expect([only.guard, only.drawing.subcells, only.drawing.wires, others]).toEqual(['', [], [], []]);
  }
});

it('blanks single cases, and leaves out cells that nothing given needs', () => {
  const [base, general] = named(sort, 'SORT').cases;
  const withheld = sort.cells.filter(({ name }) => name !== 'SORT' && name !== 'CMP').map((cell) => cell.id);
  const made = makeExercise(sort, { ...plan, blanks: [{ cell: id, cases: [general.id] }], withheld });
  expect(made.cells.map(({ name }) => name).sort()).toEqual(['CMP', 'SORT']);
  expect(named(made, 'SORT').cases[0]).toEqual(base);
  expect(messages(sort, made)).toEqual(['passed']);
  expect(() => makeExercise(sort, { ...plan, withheld: [named(sort, 'CMP').id] })).toThrow(/CMP cannot be left out/);
  expect(() => makeExercise(sort, { ...plan, blanks: [] })).toThrow(/Choose a cell/);
  const untested = produce(sort, (design) => void delete named(design, 'SORT').tests);
  expect(() => makeExercise(untested, plan)).toThrow(/No test/);
});

it('passes the answer, under any names and ids, and fails the blank', () => {
  expect(messages(sort)).toEqual(['passed']);
  expect(messages(produce(sort, (design) => void (named(design, 'SORT').name = 'MINE')))).toEqual(['passed']);
  const otherIds = JSON.parse(
    JSON.stringify(sort).replaceAll(new RegExp(`"(id|source|cell)":"${id}"`, 'g'), '"$1":"z"'),
  );
  expect(messages(otherIds)).toEqual(['passed']);
  expect(messages(task)).not.toEqual(['passed']);
  expect(messages({ name: '', cells: [] })).toEqual(['the answer has no cell SORT']);
});

it("goes by the teacher's tests, basic cells and ports", () => {
  const swapped = produce(sort, (design) => {
    const cell = named(design, 'SORT');
    const [lo, hi] = cell.cases[0].drawing.wires.flatMap((wire) =>
      [wire.from, wire.to].filter(({ pin }) => /lo|hi/.test(pin)),
    );
    [lo.pin, hi.pin] = [hi.pin, lo.pin];
    cell.tests = [];
    const [min, max] = named(design, 'CMP').ports.filter(({ dir }) => dir === 'out');
    [min.behaviour, max.behaviour] = [max.behaviour, min.behaviour];
  });
  expect(messages(swapped)).toEqual([expect.stringContaining('does not hold for SORT(2)')]);
  const ownBasic = produce(sort, (design) => {
    design.cells.push({ ...named(design, 'CMP'), id: 'magic', name: 'MAGIC' });
    named(design, 'SORT').cases[0].drawing.subcells[0].source = 'magic';
  });
  expect(messages(ownBasic)).toEqual(["the basic cell MAGIC is not one of the exercise's: CMP"]);
  const noLanes = produce(sort, (design) => named(design, 'SORT').ports.forEach((port) => (port.width = '0')));
  expect(messages(noLanes)).toEqual([expect.stringContaining('SORT(2) must have the ports in x (2 words)')]);
});

it('holds an answer to the limits', () => {
  const limits = { call: { cell: id, args: [4] }, cells: 6, depth: 2, area: 1 };
  expect(messages(sort, makeExercise(sort, { ...plan, limits }))).toEqual([
    'passed',
    'passed',
    'it has depth 3',
    expect.stringMatching(/^it has area \d+/),
  ]);
  const blank = makeExercise(sort, { ...plan, limits: { call: limits.call, cells: 6 } });
  expect(messages(blank, blank)[1]).toBe('it has 0 basic cells, which counts once the tests pass');
});
