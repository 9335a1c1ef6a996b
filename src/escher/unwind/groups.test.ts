import { describe, expect, it } from 'vitest';
import { layoutFile } from '../layout/layout-file.ts';
import { basicCell, compositeCell, Sketch } from '../testing/build.ts';
import { extractNets } from '../testing/extract.ts';
import { unwind } from '../layout/unwinder.ts';

// The rules of lanes and groups, each with the nets that it must give written out.

const BOX = basicCell('BOX', [3, 2], 'bit', [
  ['a', 'north', 1],
  ['b', 'north', 2],
  ['w', 'west', 1],
  ['y', 'south', 1, 'a'],
  ['e', 'east', 1, 'w'],
]);
const MEMBERS = ['first', 'star', 'last'];

function row(sketch, name = 'g', y = 4, group = {}) {
  return sketch.subcell(name, 'BOX', { at: [3, y], group: { axis: 'row', to: 'n - 1', ...group } });
}

/** The nets with two or more ends, read from the geometry. `@i` is the top cell's lane i. */
function netsOf(draw, n, lanes = '0', others = []) {
  const sketch = new Sketch(24, 16, [BOX]);
  draw(sketch);
  const top = compositeCell('TOP', ['n'], 'bit', [['x', 'north', 'in', lanes]], [['', sketch]]);
  const { layout, diagnostics } = unwind({ name: '', cells: [top, BOX, ...others] }, { cell: 'TOP', args: [n] });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return extractNets(layoutFile(layout)).filter((net) => net.includes(' '));
}

describe('a net that touches', () => {
  it('first and last is drawn once', () => {
    const draw = (sketch) => {
      const g = row(sketch);
      sketch.wire(g('e', 'last'), g('w', 'first'));
    };
    expect(netsOf(draw, 4)).toEqual(['g[0].w g[3].e']);
  });

  it('* alone is copied for each omitted member, and vanishes at two members', () => {
    const draw = (sketch) => sketch.port(row(sketch)('a', 'star'), 'north', 'x');
    expect(netsOf(draw, 5, 'n - 2')).toEqual(['@0 g[1].a', '@1 g[2].a', '@2 g[3].a']);
    expect(netsOf(draw, 2, 'n - 2')).toEqual([]);
  });

  it('first and *, then * and last, makes a chain', () => {
    const draw = (sketch) => {
      const g = row(sketch);
      sketch.wire(g('e', 'first'), g('w', 'star'));
      sketch.wire(g('e', 'star'), g('w', 'last'));
    };
    expect(netsOf(draw, 4)).toEqual(['g[0].e g[1].w', 'g[1].e g[2].w', 'g[2].e g[3].w']);
    expect(netsOf(draw, 2)).toEqual(['g[0].e g[1].w']);
  });

  it('all three is a rail, here on a group with a step', () => {
    const draw = (sketch) => {
      const g = row(sketch, 'g', 4, { from: '1', to: 'n', step: 2 });
      const pin = sketch.pin('north', 1, 'x');
      for (const member of MEMBERS) sketch.wire(pin, g('b', member));
    };
    expect(netsOf(draw, 8, '1')).toEqual(['@0 g[1].b g[3].b g[5].b g[7].b']);
  });

  it('the * of two groups joins them member to member', () => {
    const draw = (sketch) => sketch.wire(row(sketch)('y', 'star'), row(sketch, 'h', 10)('a', 'star'));
    expect(netsOf(draw, 4)).toEqual(['g[1].y h[1].a', 'g[2].y h[2].a']);
  });
});

describe('lanes', () => {
  const twoPins = (marks) => (sketch) => {
    const g = row(sketch);
    sketch.wire(sketch.pin('north', 9, 'x', marks), g('a', 'star'));
    sketch.wire(sketch.pin('north', 10, 'x', marks), g('b', 'star'));
  };

  it('from one * interleave by member, unless that is turned off', () => {
    expect(netsOf(twoPins({}), 4, '4')).toEqual(['@0 g[1].a', '@1 g[1].b', '@2 g[2].a', '@3 g[2].b']);
    expect(netsOf(twoPins({ interleave: false }), 4, '4')).toEqual([
      '@0 g[1].a',
      '@1 g[2].a',
      '@2 g[1].b',
      '@3 g[2].b',
    ]);
  });

  it('follow a reversed bus backward', () => {
    const draw = (sketch) => sketch.wire(sketch.pin('north', 9, 'x'), row(sketch)('a', 'star'), { reversed: true });
    expect(netsOf(draw, 4, '2')).toEqual(['@0 g[2].a', '@1 g[1].a']);
  });

  /** TAKE(n) has n lanes, and gives only its last to a basic cell. */
  const inside = new Sketch(10, 8, [BOX]);
  inside.pin('north', 1, 'x');
  inside.port(inside.subcell('box', 'BOX', { at: [4, 3] })('a'), 'north', 'x');
  const TAKE = compositeCell('TAKE', ['n'], 'bit', [['x', 'north', 'in', 'n']], [['', inside]]);

  it("may have a width that uses a group's index", () => {
    const draw = (sketch) => {
      const group = { axis: 'row', from: '1', to: 'n' };
      const t = sketch.subcell('t', 'TAKE', { at: [2, 4, 4, 3], args: ['k'], pins: { north: [2] }, group });
      for (const member of MEMBERS) sketch.port(t('north0', member), 'north', 'x', 'k');
    };
    expect(netsOf(draw, 4, '10', [TAKE])).toEqual(['@0 t[1]/box.a', '@2 t[2]/box.a', '@5 t[3]/box.a', '@9 t[4]/box.a']);
  });

  it.each([
    ['R0', '@2'],
    ['M0', '@0'],
  ])('keep their reading order into a subcell at %s', (orientation, lane) => {
    const draw = (sketch) => {
      const t = sketch.subcell('t', 'TAKE', { at: [2, 4, 4, 3], args: ['n'], pins: { north: [2] }, orientation });
      sketch.port(t('north0'), 'north', 'x', 'n');
    };
    expect(netsOf(draw, 3, 'n', [TAKE])).toEqual([`${lane} t/box.a`]);
  });
});
