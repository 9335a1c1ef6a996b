import { describe, expect, it } from 'vitest';
import { MEMBERS } from '../model/design.ts';
import { BOX, boxDesign, netsIn, row } from '../testing/boxes.ts';
import { compositeCell, Sketch } from '../testing/build.ts';
import { buildCircuit } from './circuit.ts';

// The rules of lanes and groups, each with the nets that it must give written out.

const netsOf = (draw, n, lanes = '0', others = []) => netsIn(boxDesign(draw, { x: lanes }, {}, others), n);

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

describe('with one member or none,', () => {
  const bundle = (sketch, g, pin, members = MEMBERS) =>
    members.forEach((member) => sketch.port(g(pin, member), 'north', 'x'));
  const chain = (sketch, g) => {
    sketch.wire(g('e', 'first'), g('w', 'star'));
    sketch.wire(g('e', 'star'), g('w', 'last'));
  };
  const single = (sketch, name, x) => sketch.subcell(name, 'BOX', { at: [x, 10] });

  it('a bundle drawn as three wires has one copy, or none', () => {
    const draw = (sketch) => {
      const g = row(sketch);
      for (const pin of 'ab') bundle(sketch, g, pin);
    };
    expect(netsOf(draw, 1, '2 * n')).toEqual(['@0 g[0].a', '@1 g[0].b']);
    expect(netsOf(draw, 0, '2 * n')).toEqual([]);
  });

  it('an end that is no part of the bundle keeps its wire', () => {
    const draw = (sketch) => {
      const g = row(sketch);
      bundle(sketch, g, 'a', ['first', 'star']);
      sketch.wire(single(sketch, 'u', 3)('y'), g('a', 'last'));
    };
    expect(netsOf(draw, 1, 'n - 1')).toEqual(['g[0].a u.y']);
  });

  it('a rail reaches it, or nothing', () => {
    const draw = (sketch) => {
      const [g, pin] = [row(sketch), sketch.pin('north', 1, 'x')];
      for (const member of MEMBERS) sketch.wire(pin, g('b', member));
    };
    expect([netsOf(draw, 1, '1'), netsOf(draw, 0, '1')]).toEqual([['@0 g[0].b'], []]);
  });

  it("a chain's start and end are that member's, or are joined", () => {
    const draw = (sketch) => {
      const g = row(sketch);
      chain(sketch, g);
      sketch.wire(single(sketch, 'u', 3)('y'), g('w', 'first'));
      sketch.wire(g('e', 'last'), single(sketch, 'v', 9)('a'));
    };
    expect(netsOf(draw, 1)).toEqual(['g[0].e v.a', 'g[0].w u.y']);
    expect(netsOf(draw, 0)).toEqual(['u.y v.a']);
  });

  it('two-way taps have one lane more than there are members', () => {
    const draw = (sketch) => {
      const g = row(sketch);
      const ends = [
        [g('a', 'first')],
        [g('b', 'first'), g('a', 'star')],
        [g('b', 'star'), g('a', 'last')],
        [g('b', 'last')],
      ];
      ends.forEach((pins, i) =>
        pins.reduce((pin, end) => (sketch.wire(pin, end), pin), sketch.pin('north', 1 + i, 'x')),
      );
    };
    expect(netsOf(draw, 2, 'n + 1')).toEqual(['@0 g[0].a', '@1 g[0].b g[1].a', '@2 g[1].b']);
    expect(netsOf(draw, 1, 'n + 1')).toEqual(['@0 g[0].a', '@1 g[0].b']);
    expect(netsOf(draw, 0, 'n + 1')).toEqual([]);
  });

  it.each([
    [
      'a wire to the second member alone',
      (sketch, g) => sketch.wire(g('e', 'first'), g('w', 'star')),
      '0',
      'small-group',
    ],
    ['lanes that do not add up', (sketch, g) => bundle(sketch, g, 'a', ['star']), '1', 'lane-totals'],
  ])('%s offers a base case', (_, wire, x, code) => {
    const design = boxDesign((sketch) => wire(sketch, row(sketch)), { x });
    const [first] = buildCircuit(design, { cell: 'TOP', args: [1] }).diagnostics;
    expect(first).toMatchObject({ code, severity: 'error', baseCase: { cell: 'TOP', guard: 'n == 1' } });
  });
});
