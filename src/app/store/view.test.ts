import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { makeExercise } from '../../escher/exercise/make.ts';
import { readDesign } from '../../escher/model/design-file.ts';
import { reconciled } from './view.ts';

it('opens an exercise at the case that the student is to draw, even once it is drawn', () => {
  const sort = readDesign({ name: 'sort', text: readFileSync('public/examples/sort.escher.json', 'utf8') });
  const { id, cases } = sort.cells.find(({ name }) => name === 'MERGE');
  const task = makeExercise(sort, { task: '', hints: [], blanks: [{ cell: id, cases: [cases[0].id] }], withheld: [] });
  const view = { selection: [], compact: true, depth: Infinity, call: sort.top };
  for (const design of [task, { ...task, cells: sort.cells }])
    expect(reconciled(view, design)).toMatchObject({ cell: id, case: cases[0].id, call: sort.top });
  const general = { cell: id, case: cases.at(-1).id };
  expect(reconciled({ ...view, ...general }, task)).toMatchObject(general);
  expect(reconciled({ ...view, cell: id }, sort)).toMatchObject(general);
});
