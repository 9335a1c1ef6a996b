import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../../app/editor/testing/desk.ts';
import { withBasicCell } from '../basic-cell.ts';
import { makeGroup } from '../subcells.ts';
import { makeArray } from './array.ts';
import { replaceSource } from './replace.ts';

describe('a group of a group', () => {
  /** Full adders at x = 6, 12 and 18, from y = 5 to 9. */
  function adders() {
    const desk = Desk.blank().addCell('GRID', ['m', 'n']).place('FA', 6, 5);
    desk.draw((sheet) => makeGroup(sheet, desk.cell, desk.subcell('fa')));
    return desk.type({ kind: 'range', id: desk.subcell('fa').id }, '0 .. n - 1');
  }
  const repeated = (desk) =>
    desk.apply((design) => makeArray(design, desk.address, desk.subcell('fa'), desk.subcell('fa').group).design);

  it('gets a port for each free pin, and chains those that face each other', () => {
    const desk = repeated(adders());
    expect(desk.subcell('row').group).toMatchObject({ axis: 'column', to: 'm - 1' });
    expect(desk.open('ROW').ports).toEqual([
      'north in a: n',
      'north in b: n',
      'west in cin: 1',
      'south out s: n',
      'east out cout: 1',
    ]);
    expect(desk.nets(3)).toEqual(expect.arrayContaining(['fa[1].cout fa[2].cin', '@2 fa[2].a', '@3 fa[0].b']));
  });

  it('of a row that is wired to the boundary is a whole mesh', () => {
    const desk = adders();
    const fa = desk.named('FA');
    desk.apply((design) => withBasicCell(design, { ...fa, ports: fa.ports.filter(({ name }) => name !== 'b') }));
    desk.wire([13, 0], [13, 5], 'bus').wire([14, 9], [14, 22], 'bus').wire([0, 7], [6, 7]).wire([22, 7], [28, 7]);
    expect(repeated(desk).ports).toEqual(['north in x: n', 'west in x2: m', 'south out y: n', 'east out y2: m']);
    expect(desk.problems(2, 3)).toEqual([]);
    expect(desk.nets(2, 3)).toEqual(
      expect.arrayContaining([
        '@2 row[0]/fa[2].a',
        '@4 row[1]/fa[0].cin',
        'row[0]/fa[1].s row[1]/fa[1].a',
        'row[1]/fa[1].cout row[1]/fa[2].cin',
        '@5 row[1]/fa[0].s',
        '@8 row[0]/fa[2].cout',
      ]),
    );
  });
});

describe("replacing a subcell's source", () => {
  function replaced(desk, name, source) {
    const result = replaceSource(desk.sheet, desk.cell, desk.subcell(name), desk.named(source));
    desk.draw(() => result);
    return result.loose;
  }

  it('matches ports by name, and leaves a wire with no match in the open', () => {
    const desk = Desk.blank()
      .place('FA', 10, 8)
      .wire([11, 0], [11, 8])
      .wire([0, 10], [10, 10])
      .wire([14, 10], [28, 10]);
    expect(replaced(desk, 'fa', 'HA')).toEqual(['cin']);
    expect(desk.nets(1)).toEqual(expect.arrayContaining(['@0 ha.a', '@1', '@2 ha.cout', 'ha.b']));
    expect(desk.paths).toHaveLength(3);
  });

  it('keeps the split pins and the arguments of a composite subcell', () => {
    const desk = new Desk(example('sort'));
    const before = desk.nets(8);
    const { name, args, pins } = desk.sheet.drawing.subcells.find(({ source }) => source === desk.named('MERGE').id);
    expect(replaced(desk, name, 'PASS')).toEqual([]);
    expect(desk.subcell('pass').args).toEqual(args);
    expect(
      desk
        .subcell('pass')
        .pins.map(({ id }) => id)
        .sort(),
    ).toEqual(pins.map(({ id }) => id).sort());
    replaced(desk, 'pass', 'MERGE');
    expect(desk.nets(8)).toEqual(before);
  });
});
