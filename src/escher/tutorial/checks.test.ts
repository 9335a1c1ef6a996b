import { describe, expect, it } from 'vitest';
import { editSheet } from '../edit/apply.ts';
import { addCase, moveCase, setGuard } from '../edit/cases.ts';
import { addCell, basicCell, compositeCell } from '../edit/cells.ts';
import { setField } from '../edit/text/fields.ts';
import { removeElements } from '../edit/remove.ts';
import { sheetAt } from '../edit/sheet.ts';
import { addSubcell } from '../edit/subcells.ts';
import { drawWire } from '../edit/wiring/draw.ts';
import { integrityFault } from '../model/integrity.ts';
import { nextTask } from './checks.ts';
import { lessonCell, TASKS } from './lesson.ts';
import { modelAnswer } from './model-answer.ts';

const EMPTY = { name: 'Lesson', cells: [] };

/** The model answer up to a step, to be spoilt or carried on by other means. */
class Learner {
  constructor(task, design = EMPTY) {
    Object.assign(this, modelAnswer(design, task));
  }
  get sheet() {
    return sheetAt(this.design, this.address);
  }
  get cell() {
    return lessonCell(this.design);
  }
  edit(change) {
    this.design = editSheet(this.design, this.address, change);
    return this;
  }
  place(source, at = { x: 2, y: 16 }) {
    return this.edit((sheet) => addSubcell(sheet, this.cell, source, at).sheet);
  }
  /** Changes the text of the i-th subcell or wire. */
  type(kind, index, text) {
    const { id } = this.sheet.drawing[kind === 'width' ? 'wires' : 'subcells'][index];
    this.design = setField(this.design, this.address, { kind, id }, text);
    return this;
  }
  /** From and to a grid point: on a pin, on an edge, or in the open. */
  wire(from, to, mode = 'auto') {
    return this.edit((sheet) => {
      const target = ([x, y]) => {
        const at = { x, y };
        const post = sheet.posts.find((one) => one.x === x && one.y === y);
        if (post) return { kind: 'end', end: post.end, at };
        for (const box of [{ x: 0, y: 0, ...sheet.drawing }, ...sheet.boxes]) {
          const side = y === box.y ? 'north' : y === box.y + box.height ? 'south' : undefined;
          const seat = { side, offset: x - box.x };
          if (side && x > box.x && x < box.x + box.width) return { kind: 'edge', subcell: box.subcell?.id, seat, at };
        }
        return { kind: 'point', at };
      };
      const host = { cell: this.cell, case: this.address.case };
      return drawWire(sheet, host, { from: target(from), to: target(to), via: [], mode }).sheet;
    });
  }
  addCase(guard) {
    const { design, id } = addCase(this.design, this.cell, guard);
    return Object.assign(this, { design, address: { ...this.address, case: id } });
  }
  change(apply) {
    this.design = apply(this.design, this.cell, this.address.case);
    return this;
  }
}

function withGate(behaviour) {
  const gate = basicCell('GATE', []);
  gate.ports[2].behaviour = behaviour;
  const learner = new Learner('halves');
  const made = addCell(learner.design, gate);
  learner.design = made.design;
  return learner.place(made.cell);
}

describe('the tutorial', () => {
  it('asks for each step in turn, with no complaint, and ends at the model answer', () => {
    expect(nextTask(EMPTY)).toEqual({ task: 'cell' });
    TASKS.forEach((task, i) => {
      const { design } = modelAnswer(EMPTY, task);
      expect(integrityFault(design)).toBeUndefined();
      expect([nextTask(design)?.task, nextTask(design)?.hint]).toEqual([TASKS[i + 1], undefined]);
    });
  });

  it("takes the learner's own names, and leaves their other cells alone", () => {
    const { design } = addCell(addCell(EMPTY, basicCell('MINE', [])).design, compositeCell('odd one', ['bits']));
    const done = modelAnswer(design, 'base').design;
    expect(nextTask(done)).toBeUndefined();
    expect(done.cells.map(({ name }) => name)).toEqual(['MINE', 'odd one', 'XOR']);
    expect(lessonCell(done).cases[0].guard).toBe('bits == 1');
  });

  it('judges by value and behaviour, not by spelling', () => {
    expect(nextTask(withGate('(a | b) & ~(a & b)').design).task).toBe('inputs');
    const learner = new Learner('case').change((design, cell, id) => setGuard(design, cell, id, 'n < 2'));
    learner.wire([9, 0], [9, 14]).address.case = 'case1';
    learner.type('arguments', 0, 'floor(n / 2)').type('arguments', 1, 'n - n/2');
    expect(nextTask(learner.design)).toBeUndefined();
  });

  it('takes the wires crossed and in another order, and a base case that was added early', () => {
    const learner = new Learner('gate').addCase('n == 1');
    const base = learner.address;
    learner.address = { ...base, case: 'case1' };
    expect(nextTask(learner.design)).toMatchObject({ task: 'inputs', address: learner.address });
    learner.wire([7, 9], [15, 14]).wire([21, 9], [13, 14]).wire([14, 17], [14, 22]);
    learner.wire([21, 0], [21, 5], 'bus').type('width', 3, 'n/2').wire([7, 0], [7, 5], 'bus').type('width', 4, 'n/2');
    expect(nextTask(learner.design)).toEqual({ task: 'base', address: base });
    learner.address = base;
    expect(nextTask(learner.wire([9, 0], [9, 14]).design)).toBeUndefined();
  });

  const selfPlaced = (task) => {
    const learner = new Learner(task);
    return learner.place(learner.cell);
  };
  const withoutWire = (index) => (sheet) => removeElements(sheet, new Set([sheet.drawing.wires[index].id]));

  it.each([
    ['cell', /basic cell cannot/, () => addCell(EMPTY, basicCell('P', ['n']))],
    ['cell', /has no parameter/, () => addCell(EMPTY, compositeCell('P', []))],
    ['halves', /is 15 at n = 16/, () => selfPlaced('cell')],
    ['halves', /no whole number/, () => new Learner('halves').type('arguments', 1, 'm/2')],
    ['halves', /is 8 at n = 8/, () => new Learner('halves').type('arguments', 1, '8')],
    ['halves', /Two halves are enough/, () => selfPlaced('halves')],
    ['gate', /For 1, 1, GATE gives 1, but the parity is 0/, () => withGate('a | b')],
    ['inputs', /single wire/, () => new Learner('gate').wire([7, 0], [7, 5], 'plain')],
    ['inputs', /width of this bus is 16/, () => new Learner('inputs').type('width', 0, 'n')],
    ['inputs', /meets the half at its bottom/, () => new Learner('gate').wire([2, 0], [7, 9])],
    ['inputs', /stops short/, () => new Learner('gate').wire([7, 0], [7, 3])],
    ['inputs', /same bits/, () => new Learner('inputs').edit(withoutWire(1)).wire([7, 0], [21, 5])],
    ['outputs', /Pin y of the gate is the output/, () => new Learner('inputs').wire([7, 9], [14, 17])],
    ['outputs', /Pin a of the gate is an input/, () => new Learner('inputs').wire([13, 0], [13, 14])],
    ['outputs', /from one half/, () => new Learner('inputs').wire([6, 9], [13, 14]).wire([8, 9], [15, 14])],
    ['outputs', /no bus/, () => new Learner('outputs').type('width', 2, '2')],
    ['case', /n == 0 does not hold at n = 1/, () => new Learner('outputs').addCase('n == 0')],
    ['case', /picked at n = 2 too/, () => new Learner('outputs').addCase('n <= 2')],
    ['case', /try it earlier/, () => new Learner('case').change((...at) => moveCase(...at, 1))],
    ['case', /empty its guard/, () => new Learner('case').change((d, cell) => setGuard(d, cell, 'case1', 'n == 2'))],
    ['base', /stops short/, () => new Learner('case').wire([9, 0], [9, 7])],
    ['base', /In PARITY\(1\)/, () => new Learner('case').wire([4, 0], [9, 0])],
  ])('at the step "%s", says %s', (task, text, draw) => {
    const next = nextTask(draw().design);
    expect(next).toMatchObject({ task, hint: { wrong: true, text: expect.stringMatching(text) } });
  });

  it('runs the finished circuit, and answers a wrong one with a counterexample', () => {
    const learner = new Learner('case');
    const xor = learner.design.cells.find(({ name }) => name === 'XOR');
    learner.place(xor, { x: 7, y: 5 }).wire([9, 0], [8, 5]).wire([9, 0], [10, 5]).wire([9, 8], [9, 14]);
    expect(nextTask(learner.design).hint.text).toBe('For 1, PARITY(1) gives 0, but the parity is 1.');
  });
});
