import { describe, expect, it } from 'vitest';
import { Desk } from '../../../app/editor/testing/desk.ts';
import { extractCell } from '../structure/extract.ts';
import { makeGroup } from '../subcells.ts';

/** A row of n gates, with inputs at 5 and 7, 11 and 13, 17 and 19 on the line y = 8. */
function row() {
  const desk = Desk.blank().place('AND', 4, 8);
  return desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('and'))).wire([11, 8], [11, 0], 'bus');
}
const pinAt = (desk, x) => ({ kind: 'pin', id: desk.sheet.drawing.pins.find(({ offset }) => offset === x).id });
const inputs = (desk, n) => desk.nets(n).filter((net) => net.includes('@'));
const operands = (n) => Array.from({ length: 2 * n }, (_, i) => `@${i} and[${i % n}].${i < n ? 'a' : 'b'}`);

describe('a second bus over a row', () => {
  it('is a port of its own among the wires of the first, straight above its pins', () => {
    const desk = row().wire([13, 8], [13, 0], 'bus');
    expect(desk.ports).toEqual(['north in x: n', 'north in b: n']);
    expect(desk.sheet.drawing.wires.flatMap(({ bends }) => bends)).toEqual([]);
    for (const n of [1, 2, 5]) expect([desk.problems(n), inputs(desk, n)]).toEqual([[], operands(n)]);
  });

  it('lengthens the port beside them, until its middle pin is named', () => {
    const desk = row().wire([13, 8], [23, 0], 'bus');
    expect(desk.ports).toEqual(['north in x: 2*n']);
    desk.type(pinAt(desk, 23), 'b').type(pinAt(desk, 11), 'a');
    expect(desk.ports).toEqual(['north in a: n', 'north in b: n']);
    expect(inputs(desk, 4)).toEqual(operands(4));
  });
});

it('the end of a spread bus is named alone', () => {
  const desk = row();
  expect(desk.type(pinAt(desk, 17), 'top').ports).toEqual(['north in x: n - 1', 'north in top: 1']);
});

it('an extracted row still shrinks to one member and to none', () => {
  const desk = row().wire([13, 8], [23, 0], 'bus').wire([12, 11], [12, 22], 'bus');
  desk.type({ kind: 'range', id: desk.subcell('and').id }, '0 .. n-2');
  const circuits = () =>
    [1, 2, 3, 5].map((n) => [desk.problems(n), desk.nets(n).map((net) => net.replaceAll('part/', ''))]);
  const before = circuits();
  desk.apply((design) => extractCell(design, desk.address, desk.sheet, desk.ids('and'), 'PART').design);
  expect(circuits()).toEqual(before);
});
