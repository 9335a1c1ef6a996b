import { expect, it } from 'vitest';
import { Desk, example } from '../../../app/editor/testing/desk.ts';
import { makeGroup } from '../subcells.ts';
import { setField } from './fields.ts';

const ofCell = (desk, kind) => ({ kind, id: desk.cell.id });

it('lets calls leave out a new parameter with a default, and fills it in when the default goes', () => {
  const desk = new Desk(example('sort'));
  const calls = () =>
    desk.sheet.drawing.subcells.filter(({ source }) => source === desk.cell.id).map(({ args }) => args);
  const [before, args] = [desk.nets(8), calls()];
  desk.type(ofCell(desk, 'signature'), 'SORT(n, d = 3)');
  expect([calls(), desk.design.top.args]).toEqual([args, [16, 3]]);
  expect(desk.nets(8, 3)).toEqual(before);
  desk.type(ofCell(desk, 'parameters'), 'n, d');
  expect(calls()).toEqual(args.map((list) => [...list, '3']));
});

it.each([
  ['parameters', 'd = 1, n', /needs a default/],
  ['definitions', 'h', /a name and a value/],
  ['definitions', 'n = 2', /already in use/],
  ['definitions', '2h = 2', /cannot name a definition/],
])('refuses the %s %s', (kind, text, reason) => {
  const desk = Desk.blank();
  expect(() => setField(desk.design, desk.address, ofCell(desk, kind), text)).toThrow(reason);
});

it("takes all of a group's caption, and a whole call", () => {
  const desk = Desk.blank().place('MAC', 4, 4);
  const { id } = desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('mac'))).subcell('mac');
  desk.type({ kind: 'range', id }, 'MAC(j, 2n), j = 1 … n−1 by 2');
  expect(desk.subcell('mac')).toMatchObject({
    args: ['j', '2n'],
    group: { index: 'j', from: '1', to: 'n-1', step: 2 },
  });
  desk.type({ kind: 'arguments', id }, 'TOP(max(j, 1))');
  expect(desk.subcell('top').args).toEqual(['max(j, 1)']);
});

it('renames one pin of a port alone, and the port if that pin is all of it', () => {
  const desk = Desk.blank().place('AND', 4, 4).wire([5, 0], [5, 4]).wire([7, 0], [7, 4]).wire([6, 7], [6, 22]);
  const [, second, output] = desk.sheet.drawing.pins;
  desk.type({ kind: 'pin', id: second.id }, 'enable').type({ kind: 'pin', id: output.id }, 'q');
  expect(desk.ports).toEqual(['north in x: 1', 'north in enable: 1', 'south out q: 1']);
});
