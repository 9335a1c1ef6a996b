import { describe, expect, it } from 'vitest';
import { Desk } from '../../../app/editor/testing/desk.ts';
import { moveElements } from '../arrange.ts';
import { addCase } from '../cases.ts';
import { addPin, movePin, removePin, splitPin } from '../pins.ts';
import { removeElements } from '../remove.ts';
import { makeGroup } from '../subcells.ts';
import { materialise } from './connect.ts';
import { makeRail } from './draw.ts';
import { markWidth } from '../interface/marks.ts';
import { moveSegment } from './segments.ts';
import { tidyWires } from './tidy.ts';

const marks = (desk) => desk.sheet.drawing.wires.flatMap(({ width }) => width ?? []);
const joined = (desk, ...args) => desk.nets(...args).filter((net) => net.includes(' '));

/** A bus of n from (6, 0) to (6, 22), with a branch from (6, 10) to (28, 10). */
function fork() {
  const desk = Desk.blank().wire([6, 0], [6, 22], 'bus');
  return desk.wire([6, 10], [28, 10]);
}

/** A row of NOT, with inputs at (6, 8), (12, 8) and (18, 8) and outputs two below. */
function row() {
  const desk = Desk.blank().place('NOT', 4, 8);
  return desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('not')));
}

describe('a new wire', () => {
  it('finds its way round subcells', () => {
    const desk = Desk.blank().place('AND', 4, 8).wire([7, 0], [7, 22]);
    expect(desk.paths[0]).toMatch(/^7,0 7,\d+ (9|10),\d+ (9|10),\d+ 7,\d+ 7,22$/);
  });

  it('passes the corners that it is given', () => {
    const desk = Desk.blank().wire([4, 0], [10, 22], 'auto', [
      { x: 4, y: 3 },
      { x: 10, y: 3 },
    ]);
    expect(desk.paths).toEqual(['4,0 4,3 10,3 10,22']);
  });

  it('is not joined to one that it crosses', () => {
    const desk = Desk.blank().wire([6, 0], [6, 22]).wire([0, 10], [28, 10]);
    expect(desk.nets(1)).toEqual(['@0 @2', '@1 @3']);
  });

  it('taps the wire that it starts on, and takes over its width', () => {
    const desk = fork();
    expect(desk.sheet.drawing.connectors).toMatchObject([{ x: 6, y: 10 }]);
    expect(marks(desk)).toEqual(['n']);
    expect(desk.ports).toEqual(['north in x: n', 'south out y: n', 'east out y2: n']);
  });

  it('shares a stem with another from the same pin', () => {
    const desk = Desk.blank().place('NOT', 4, 4).wire([6, 6], [6, 22]).wire([6, 6], [28, 14]);
    expect(desk.sheet.drawing.connectors).toMatchObject([{ x: 6, y: 14 }]);
  });

  it('carries on from a loose end, as one wire', () => {
    const desk = Desk.blank().wire([6, 0], [6, 9]).wire([6, 9], [28, 9]);
    expect(desk.paths).toEqual(['6,0 6,9 28,9']);
    expect(desk.sheet.drawing.connectors).toEqual([]);
  });

  it("takes a subcell's free pin to where it meets the edge, and makes a new one only if none is free", () => {
    const desk = Desk.blank().wire([2, 0], [2, 22]).place('TOP', 8, 8);
    const north = () => desk.subcell('top').pins.flatMap(({ side, offset }) => (side === 'north' ? offset : []));
    expect(north()).toEqual([3]);
    desk.wire([12, 0], [12, 8]);
    expect(north()).toEqual([4]);
    desk.wire([9, 0], [9, 8]);
    expect(north()).toEqual([1, 4]);
  });

  it("takes a new case's pins, in their order", () => {
    const desk = Desk.blank().wire([6, 0], [6, 22], 'bus');
    desk.apply((design) => addCase(design, desk.cell, 'n == 2').design).open('TOP', 0);
    desk.wire([12, 0], [12, 14]).wire([16, 0], [3, 14]);
    expect(desk.sheet.drawing.pins).toHaveLength(4);
    expect([desk.problems(2), desk.nets(2)]).toEqual([[], ['@0 @2', '@1 @3']]);
  });

  it('joins two places of one edge, though a free pin is near both', () => {
    const desk = Desk.blank().draw((sheet) => addPin(sheet, undefined, { side: 'north', offset: 6 }));
    expect(desk.wire([5, 0], [7, 0]).paths[0]).toMatch(/^5,0 5,(\d) 7,\1 7,0$/);
  });

  it('is nothing if its ends are joined already', () => {
    expect(fork().stroke([6, 0], [28, 10])).toBeUndefined();
  });

  it('takes the width that a subcell calls for', () => {
    const desk = Desk.blank().wire([6, 0], [6, 22], 'bus').addCell('USER', ['m']).place('TOP', 4, 8);
    desk.draw((sheet) => sheet.withSubcell({ ...desk.subcell('top'), args: ['2*m + 1'] })).wire([7, 0], [7, 8]);
    expect(marks(desk)).toEqual(['2*m + 1']);
  });
});

describe('on a group', () => {
  it('a stroke to the next member makes a chain', () => {
    expect(joined(row().wire([6, 10], [12, 8]), 4)).toEqual([
      'not[0].y not[1].a',
      'not[1].y not[2].a',
      'not[2].y not[3].a',
    ]);
  });

  it('a stroke between like pins makes a rail, as does the command', () => {
    const rail = ['not[0].a not[1].a not[2].a not[3].a'];
    expect(joined(row().wire([6, 8], [12, 8]), 4)).toEqual(rail);
    expect(
      joined(
        row().draw((sheet) => makeRail(sheet, { subcell: 's1', pin: sheet.posts[0].end.pin })),
        4,
      ),
    ).toEqual(rail);
  });

  it('a rail can be fed from outside in the same stroke', () => {
    expect(joined(row().wire([0, 4], [12, 8], 'rail'), 3)).toEqual(['@0 not[0].a not[1].a not[2].a']);
  });

  it('a plain stroke is one wire', () => {
    expect(joined(row().wire([6, 10], [12, 8], 'plain'), 4)).toEqual(['not[0].y not[1].a']);
  });

  it('a bus becomes three wires', () => {
    const desk = row().wire([12, 0], [12, 8], 'bus');
    expect(desk.paths).toEqual(['6,0 6,8', '12,0 12,8', '18,0 18,8']);
    expect(desk.ports).toEqual(['north in x: n']);
    expect(joined(desk, 4)).toEqual([0, 1, 2, 3].map((i) => `@${i} not[${i}].a`));
  });

  it('a bus from another group joins member to member', () => {
    const desk = row().place('NOT', 4, 15);
    desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('not2'))).wire([12, 10], [12, 15], 'bus');
    expect(joined(desk, 4)).toEqual([0, 1, 2, 3].map((i) => `not2[${i}].a not[${i}].y`));
  });
});

describe('a wire that is there', () => {
  it('has a piece moved sideways, with stubs left at its pins', () => {
    const desk = Desk.blank().wire([6, 0], [6, 22]);
    desk.draw((sheet) => moveSegment(sheet, sheet.drawing.wires[0], 0, { x: 3, y: 5 }));
    expect(desk.paths).toEqual(['6,0 6,1 9,1 9,21 6,21 6,22']);
    expect(desk.draw((sheet) => tidyWires(sheet, new Set())).paths).toEqual(['6,0 6,22']);
  });

  it('cannot be moved into a subcell', () => {
    const { sheet } = Desk.blank().place('AND', 8, 8).wire([4, 0], [4, 22]);
    expect(moveSegment(sheet, sheet.drawing.wires[0], 0, { x: 6, y: 0 })).toBeUndefined();
  });

  it('has its connectors brought back by tidying', () => {
    const desk = fork().draw((sheet) => moveElements(sheet, new Set(['j1']), { x: -3, y: 5 }));
    expect(desk.draw((sheet) => tidyWires(sheet, new Set())).sheet.drawing.connectors).toMatchObject([{ x: 6, y: 10 }]);
  });

  it('has one mark for its whole net', () => {
    const desk = fork().draw((sheet) => markWidth(sheet, sheet.drawing.wires.at(-1), ' 2*n '));
    expect(marks(desk)).toEqual(['2*n']);
    expect(marks(desk.draw((sheet) => markWidth(sheet, sheet.drawing.wires[0], '')))).toEqual([]);
  });

  it('stays whole when a connector on it comes and goes', () => {
    const desk = Desk.blank().wire([6, 0], [6, 22], 'bus');
    desk.draw((sheet) => materialise(sheet, { kind: 'wire', wire: 'w1', at: { x: 6, y: 5 } }));
    expect(desk.paths).toEqual(['6,0 6,5', '6,5 6,22']);
    desk.draw((sheet) => removeElements(sheet, new Set(['j1'])));
    expect([desk.paths, marks(desk)]).toEqual([['6,22 6,0'], ['n']]);
  });

  it('hands its mark to the rest of the net when it is deleted', () => {
    const desk = fork();
    const marked = desk.sheet.drawing.wires.find(({ width }) => width);
    desk.draw((sheet) => removeElements(sheet, new Set([marked.id])));
    expect([desk.paths.length, marks(desk), desk.sheet.drawing.connectors]).toEqual([1, ['n'], []]);
  });

  it('goes with its subcell', () => {
    const desk = row().wire([0, 4], [12, 8], 'rail');
    desk.draw((sheet) => removeElements(sheet, desk.ids('not')));
    expect(desk.sheet.drawing).toMatchObject({ subcells: [], wires: [], connectors: [] });
  });
});

describe('a pin', () => {
  const two = () => Desk.blank().wire([4, 0], [4, 22]).wire([8, 0], [8, 22]);

  it('slides without changing the circuit, until it passes another', () => {
    const desk = two();
    const slide = (offset) => movePin(desk.sheet, { pin: 'p1' }, { side: 'north', offset });
    expect([slide(6).reordered, slide(8), slide(10).reordered]).toEqual([false, undefined, true]);
    expect(desk.draw(() => slide(6)).nets(1)).toEqual(['@0 @2', '@1 @3']);
    expect(desk.draw(() => slide(10)).nets(1)).toEqual(['@0 @3', '@1 @2']);
  });

  it('is split into two in its place', () => {
    const desk = two().draw((sheet) => splitPin(sheet, { pin: 'p1' }));
    const north = desk.sheet.drawing.pins.filter(({ side }) => side === 'north');
    expect(north.map(({ offset }) => offset)).toEqual([4, 6, 8]);
  });

  it('makes a full side longer', () => {
    const desk = Desk.blank().place('TOP', 8, 8);
    for (let i = 0; i < 5; i++) desk.draw((sheet) => addPin(sheet, 's1', { side: 'east', offset: 2 }));
    expect(desk.subcell('top').height).toBe(6);
  });

  it('takes its wires with it', () => {
    expect(two().draw((sheet) => removePin(sheet, { pin: 'p1' })).paths).toEqual(['8,0 8,22']);
  });
});
