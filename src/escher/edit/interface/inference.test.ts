import { expect, it } from 'vitest';
import { Desk } from '../../../app/editor/testing/desk.ts';
import { makeGroup } from '../subcells.ts';
import { markWidth } from './marks.ts';

const marks = (desk) =>
  desk.sheet.drawing.wires.flatMap(({ width, inferred }) => (width ? `${width}${inferred ? '?' : ''}` : []));
const typed = (desk, width) => desk.draw((sheet) => markWidth(sheet, sheet.drawing.wires.at(-1), width));
const types = (cell) => cell.ports.map(({ type }) => type).join(' ');

/** TOP, open, with a subcell of THRU(n), which is one bus from top to bottom. The subcell's pins are at 9, 6 and 9, 10. */
function withThru(width = 'n') {
  const desk = typed(Desk.blank().addCell('THRU', ['n']).wire([5, 0], [5, 22], 'bus'), width).open('TOP');
  return desk.place('THRU', 6, 6);
}

it('a filled-in mark follows the split of its pin, and a typed one stays', () => {
  const desk = withThru().wire([9, 0], [9, 6]);
  expect(marks(desk)).toEqual(['n?']);
  expect(desk.stroke([11, 0], [11, 6], 'bus').guessed).toBeDefined();
  typed(desk.wire([11, 0], [11, 6], 'bus'), 'floor(n/3)');
  expect(marks(desk)).toEqual(['n - floor(n/3)?', 'floor(n/3)']);
  expect(desk.ports).toEqual(['north in x: n']);
});

it('a width that would be negative at some size is asked for', () => {
  const desk = typed(withThru().wire([9, 0], [9, 6]), '5');
  expect(desk.stroke([11, 0], [11, 6], 'bus').guessed).toBeDefined();
});

it('words flow through a cell of wires to the ports beyond it', () => {
  const desk = withThru('1').wire([9, 0], [9, 6]).place('OP', 8, 14);
  expect([types(desk.cell), types(desk.named('THRU'))]).toEqual(['bit', 'bit bit']);
  desk.wire([9, 10], [9, 14]);
  expect([types(desk.cell), types(desk.named('THRU'))]).toEqual(['word', 'word word']);
});

it('a bus to the start of a chain is one wire', () => {
  const desk = withThru();
  desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('thru'), 'column')).wire([9, 10], [9, 12]);
  expect(desk.stroke([9, 0], [9, 6], 'bus').made).toBe('end');
  expect(desk.wire([9, 0], [9, 6], 'bus').ports).toEqual(['north in x: n']);
});

it('an input that is wired on to the boundary is an output there', () => {
  const desk = Desk.blank().place('NOT', 4, 8).wire([6, 0], [6, 8]).wire([6, 4], [12, 22]);
  expect(desk.ports).toEqual(['north in x: 1', 'south out y: 1']);
});
