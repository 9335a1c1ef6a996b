import { describe, expect, it } from 'vitest';
import { Desk } from '../../app/editor/testing/desk.ts';
import { moveElements, turnElements } from './arrange.ts';
import { stubOn } from './labels.ts';
import { likelySelections } from './likely-lanes.ts';
import { removeElements } from './remove.ts';
import { clipOf, paste } from './structure/clipboard.ts';
import { extractCell } from './structure/extract.ts';
import { makeGroup, ungroup } from './subcells.ts';

/** A bus of n lanes along y = 3, and under it a row of AND whose `*` has its inputs at x = 13 and 15, y = 8. */
function row(range = '0 .. n/2 - 1') {
  const desk = Desk.blank().place('AND', 6, 8).wire([2, 0], [26, 3], 'bus');
  desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('and')));
  return desk.type({ kind: 'range', id: desk.subcell('and').id }, range);
}

const tapsOf = ({ sheet }) => sheet.nets.flatMap(({ taps }) => taps);
const lanesOf = (desk) => tapsOf(desk).map(({ lanes }) => lanes);
const netOf = (desk, pin) => desk.nets(8).find((net) => net.split(' ').includes(pin));

function offers(desk) {
  const { wire, end } = tapsOf(desk).at(-1);
  const at = end === wire.from ? 'from' : 'to';
  return likelySelections(desk.sheet, desk.host, wire, at, desk.scope).map(({ lanes }) => lanes);
}

describe('a wire that ends on a bus', () => {
  it('reaches a whole group by its index, and the next one gets other lanes', () => {
    const desk = row().tap([13, 8], [13, 3]).tap([15, 8], [15, 3]);
    expect(lanesOf(desk).sort()).toEqual(['k', 'k + n/2']);
    expect(netOf(desk, 'and[3].b')).toBe('@7 and[3].b');
  });

  it('is offered only what fits the bus', () => {
    expect(offers(row().tap([13, 8], [13, 3]))).toEqual(expect.arrayContaining(['2*k', '2*k + 1', 'k + 1']));
    const whole = offers(row('0 .. n - 1').tap([13, 8], [13, 3]));
    expect(whole).toContain('k');
    expect(whole.filter((lanes) => /2\*k|^k [+-] 1/.test(lanes))).toEqual([]);
  });

  it('takes all lanes to a new pin until some are chosen, and then the port is as wide as those', () => {
    expect(row().tap([24, 3], [28, 6]).ports).toContain('east out y: n');
    expect(row().tap([24, 3], [28, 6], '0 .. n/2 - 1').ports).toContain('east out y: n/2');
  });

  it('gives one lane to every member, by Shift or by being chosen for the *', () => {
    const all = '@7 and[0].a and[1].a and[2].a and[3].a';
    expect(netOf(row().tap([13, 3], [13, 8], 'n - 1', 'rail'), 'and[0].a')).toBe(all);
    expect(netOf(row().tap([13, 3], [13, 8], 'n - 1'), 'and[0].a')).toBe(all);
  });

  it('slides along the bus when its group moves, and keeps its lanes when that turns', () => {
    const desk = row().tap([13, 8], [13, 3], '2k');
    const before = desk.nets(8);
    desk.draw((sheet) => moveElements(sheet, desk.ids('and'), { x: 2, y: 3 }));
    expect(desk.sheet.anchor(tapsOf(desk)[0].end)).toMatchObject({ x: 15, y: 3 });
    expect(desk.draw((sheet) => turnElements(sheet, desk.ids('and'), 'R90')).nets(8)).toEqual(before);
  });

  it('leaves the bus whole when it is deleted', () => {
    const desk = row();
    const { paths } = desk;
    desk.tap([13, 8], [13, 3]).tap([15, 8], [26, 3]);
    desk.draw((sheet) => removeElements(sheet, desk.ids('and')));
    expect(desk.paths.map((path) => path.split(' ').sort())).toEqual(paths.map((path) => path.split(' ').sort()));
  });

  it("keeps the first member's lanes when its group is undone", () => {
    const desk = row('1 .. n/2 - 1').tap([13, 8], [13, 3], '2k + 1');
    expect(
      netOf(
        desk.draw((sheet) => ungroup(sheet, desk.subcell('and'))),
        'and.a',
      ),
    ).toBe('@3 and.a');
  });

  it('becomes one port of an extracted cell, named after the pin that it feeds', () => {
    const desk = row().tap([13, 8], [13, 3], '2k').tap([15, 8], [15, 3], 'k xor 1');
    desk.apply((design) => extractCell(design, desk.address, desk.sheet, desk.ids('and'), 'PART').design);
    expect(lanesOf(desk).sort()).toEqual(['0 .. n - 2 by 2', 'k xor 1 for k in 0 .. n/2 - 1']);
    expect(netOf(desk, 'part/and[2].b')).toBe('@3 part/and[2].b');
    expect(desk.open('PART').ports).toEqual(['north in a: n/2', 'north in b: n/2']);
  });
});

describe('a label', () => {
  function labelled(desk, name, pin, text) {
    const { sheet, id } = stubOn(desk.sheet, { subcell: desk.subcell(name).id, pin });
    return desk.draw(() => sheet).type({ kind: 'label', id }, text);
  }
  function pair() {
    const desk = Desk.blank().place('NOT', 4, 4).place('NOT', 4, 14);
    return labelled(labelled(desk, 'not', 'y', 't'), 'not2', 'a', 't');
  }
  const copied = (desk, ...names) =>
    desk.apply(
      (design) => paste(design, desk.address, clipOf(design, desk.sheet, desk.ids(...names)), { x: 10, y: 0 }).design,
    );

  it('joins a copy to the net that it reads, but not to one that both would drive', () => {
    expect(copied(pair(), 'not2').nets(1)).toContain('not.y not2.a not3.a');
    expect(copied(pair(), 'not', 'not2').nets(1)).toEqual(expect.arrayContaining(['not.y not2.a', 'not3.y not4.a']));
  });

  it('may take some lanes of a port, and goes with its subcell', () => {
    const desk = labelled(Desk.blank().place('NOT', 10, 10).wire([2, 0], [2, 4], 'bus'), 'not', 'a', 'x[n - 2]');
    expect(netOf(desk, 'not.a')).toBe('@6 not.a');
    expect(desk.draw((sheet) => removeElements(sheet, desk.ids('not'))).paths).toHaveLength(1);
  });
});
