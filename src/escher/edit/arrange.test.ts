import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../app/editor/testing/desk.ts';
import { alignElements, distributeElements, moveElements, turnElements } from './arrange.ts';
import { resizeBoundary } from './boundary.ts';
import { changeGroup, makeGroup, resizeSubcell, ungroup } from './subcells.ts';

/** NOT at (4, 4) drives NOT at (4, 12) by the straight wire from (6, 6) to (6, 12). */
const pair = () => Desk.blank().place('NOT', 4, 4).place('NOT', 4, 12).wire([6, 6], [6, 12]);
const corners = (desk) => desk.sheet.drawing.subcells.map(({ x, y }) => [x, y]);

describe('moving', () => {
  it('bends a straight wire halfway, and straightens it again', () => {
    const desk = pair();
    desk.draw((sheet) => moveElements(sheet, desk.ids('not2'), { x: 5, y: 0 }));
    expect(desk.paths).toEqual(['6,6 6,9 11,9 11,12']);
    desk.draw((sheet) => moveElements(sheet, desk.ids('not2'), { x: -5, y: 0 }));
    expect(desk.paths).toEqual(['6,6 6,12']);
  });

  it('carries the wires between the moved things as they are', () => {
    const desk = Desk.blank()
      .place('NOT', 4, 4)
      .place('NOT', 4, 12)
      .wire([6, 6], [6, 12], 'auto', [{ x: 12, y: 9 }]);
    const [before] = desk.sheet.drawing.wires;
    desk.draw((sheet) => moveElements(sheet, desk.ids('not', 'not2'), { x: 3, y: 1 }));
    expect(desk.sheet.drawing.wires[0].bends).toEqual(before.bends.map(({ x, y }) => ({ x: x + 3, y: y + 1 })));
  });

  it('sends a wire round a subcell that is put on it', () => {
    const desk = pair().place('BUF', 14, 8);
    desk.draw((sheet) => moveElements(sheet, desk.ids('buf'), { x: -9, y: 0 }));
    expect(desk.paths[0]).toMatch(/^6,6 6,7 (4,7 4,11|8,7 8,11) 6,11 6,12$/);
  });

  it('grows the boundary, and says how far that shifts the origin', () => {
    const desk = pair();
    const moved = moveElements(desk.sheet, desk.ids('not'), { x: -7, y: 0 });
    desk.draw(() => moved);
    expect(moved.shift).toEqual({ x: 5, y: 0 });
    expect(corners(desk)).toEqual([
      [2, 4],
      [9, 12],
    ]);
    expect(desk.sheet.drawing.width).toBe(33);
  });

  it('widens the boundary where wires would be squeezed onto one track', () => {
    const desk = Desk.blank().place('AND', 12, 8).wire([13, 0], [13, 8]).wire([15, 0], [15, 8]);
    const moved = moveElements(desk.sheet, desk.ids('and'), { x: -11, y: -6 });
    desk.draw(() => moved);
    expect(moved.shift.y).toBeGreaterThan(0);
    const [a, b] = desk.sheet.drawing.wires.map(({ bends }) => bends[0].y);
    expect(a).not.toBe(b);
  });

  it('stops a boundary pin short of its neighbour', () => {
    const desk = Desk.blank().wire([4, 0], [4, 22]).wire([8, 0], [8, 22]);
    desk.draw((sheet) => moveElements(sheet, new Set(['p1']), { x: 9, y: 0 }));
    expect(desk.sheet.anchor({ pin: 'p1' }).x).toBe(7);
  });

  it('by nothing is no edit', () => {
    const desk = pair();
    const { design } = desk;
    expect(desk.draw((sheet) => moveElements(sheet, desk.ids('not'), { x: 0, y: 0 })).design).toBe(design);
  });
});

describe('turning', () => {
  it('four times brings a subcell back', () => {
    const desk = Desk.blank().place('AND', 8, 8);
    const before = desk.subcell('and');
    const turn = () => desk.draw((sheet) => turnElements(sheet, desk.ids('and'), 'R90')).subcell('and');
    expect([turn(), turn(), turn()].map(({ orientation }) => orientation)).toEqual(['R90', 'R180', 'R270']);
    expect(turn()).toEqual(before);
  });

  it('marks the buses of a flipped subcell reversed, and unmarks them when it is flipped back', () => {
    const desk = new Desk(example('sort'));
    const { id } = desk.sheet.drawing.subcells[0];
    const flip = () => desk.draw((sheet) => turnElements(sheet, new Set([id]), 'M0')).sheet.subcell(id).pins;
    expect(flip().map(({ reversed }) => reversed)).toEqual([true, true]);
    expect(flip().map(({ reversed }) => reversed)).toEqual([undefined, undefined]);
  });

  it('turns several things about their common centre', () => {
    const desk = pair();
    desk.draw((sheet) => turnElements(sheet, desk.ids('not', 'not2'), 'M180'));
    expect(corners(desk)).toEqual([
      [4, 12],
      [4, 4],
    ]);
    expect(desk.paths).toEqual(['6,12 6,6']);
  });
});

describe('aligning and distributing', () => {
  const three = () => Desk.blank().place('BUF', 2, 2).place('NOT', 6, 8).place('AND', 20, 14);

  it.each([
    ['x', 'start', [2, 2, 2]],
    ['x', 'middle', [12, 11, 11]],
    ['x', 'end', [22, 20, 20]],
    ['y', 'start', [2, 2, 2]],
    ['y', 'end', [15, 15, 14]],
  ])('aligns in %s at the %s', (key, alignment, expected) => {
    const desk = three();
    desk.draw((sheet) => alignElements(sheet, desk.ids('buf', 'not', 'and'), key, alignment));
    expect(desk.sheet.drawing.subcells.map((subcell) => subcell[key])).toEqual(expected);
  });

  it('evens out the gaps', () => {
    const desk = three();
    desk.draw((sheet) => distributeElements(sheet, desk.ids('buf', 'not', 'and'), 'x'));
    expect(corners(desk).map(([x]) => x)).toEqual([2, 10, 20]);
  });
});

describe('resizing', () => {
  it('leaves the pins of a subcell where they are drawn', () => {
    const desk = Desk.blank().place('TOP', 8, 8).wire([10, 0], [10, 8]);
    desk.draw((sheet) =>
      resizeSubcell(sheet, desk.subcell('top'), { x: 4, y: 8, width: 10, height: 7 }, { x: 14, y: 8 }),
    );
    expect(desk.subcell('top')).toMatchObject({ x: 4, y: 8, width: 10, height: 7 });
    expect(desk.paths).toEqual(['10,0 10,8']);
  });

  it('stops the boundary short of what it holds', () => {
    const desk = pair().draw((sheet) => resizeBoundary(sheet, { x: 0, y: 0, width: 3, height: 3 }));
    expect(desk.sheet.drawing).toMatchObject({ width: 9, height: 15 });
  });

  it('refuses a boundary past the limit', () => {
    expect(() => resizeBoundary(pair().sheet, { x: 0, y: 0, width: 1e6, height: 3 })).toThrow(/at most 100000 units/);
  });
});

describe('groups', () => {
  function grouped(source) {
    const desk = Desk.blank().place(source, 4, 4);
    return desk.draw((sheet) => makeGroup(sheet, desk.cell, sheet.drawing.subcells[0]));
  }

  it('lie across the flow, and pass their index to a parameter of its name', () => {
    expect(grouped('MUX').subcell('mux').group).toMatchObject({ axis: 'column', from: '0', to: 'n - 1' });
    expect(grouped('MAC').subcell('mac')).toMatchObject({ args: ['k', 'n'], group: { axis: 'row', index: 'k' } });
  });

  it('keep the wires of the first member when they are made and unmade', () => {
    const desk = pair();
    const before = desk.sheet.drawing;
    desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('not')));
    expect(desk.sheet.drawing.wires[0].from.member).toBe('first');
    desk.wire([18, 6], [18, 10]).draw((sheet) => ungroup(sheet, desk.subcell('not')));
    expect(desk.sheet.drawing).toEqual(before);
  });

  it('of basic cells are resized by their gaps', () => {
    const desk = grouped('NOT');
    desk.draw((sheet) =>
      resizeSubcell(sheet, desk.subcell('not'), { x: 4, y: 4, width: 20, height: 2 }, { x: 4, y: 4 }),
    );
    expect(desk.sheet.boxes.map(({ x }) => x)).toEqual([4, 12, 20]);
  });

  it('take a step', () => {
    const desk = grouped('GND');
    desk.draw((sheet) => changeGroup(sheet, desk.subcell('gnd'), { step: 2 }));
    expect(desk.nets(6)).toEqual(['gnd[0].y', 'gnd[2].y', 'gnd[4].y']);
  });
});
