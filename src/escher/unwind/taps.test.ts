import { describe, expect, it } from 'vitest';
import { applyFix } from '../edit/fixes.ts';
import { evaluateSelection, rewrittenSelection, selectionUses } from '../expr/selection.ts';
import { parseCall } from '../model/call.ts';
import { boxDesign, netsIn, row } from '../testing/boxes.ts';
import { tap } from '../testing/build.ts';
import { buildCircuit } from './circuit.ts';

// Taps, labels and names, each with the nets that it must give written out.

/** The input x, as a bus that ends in the open. */
function input(sketch, width = 'n') {
  const end = sketch.connector(1, 2);
  sketch.wire(sketch.pin('north', 1, 'x'), end, { width });
  return end;
}

const box = (sketch, name = 'u', x = 3) => sketch.subcell(name, 'BOX', { at: [x, 10] });
const nets = (draw, n, extra = {}) => netsIn(boxDesign(draw, { x: 'n' }, extra), n);

describe('a selection', () => {
  it.each([
    ['n-1', [3]],
    ['[d .. n-1]', [1, 2, 3]],
    ['0 .. -1', []],
    ['0..n-1 by 2', [0, 2]],
    ['n-1 .. 0 by -1', [3, 2, 1, 0]],
    ['1 .. n-1, 0', [1, 2, 3, 0]],
    ['j xor d for j in 0 .. n-1', [1, 0, 3, 2]],
    ['min(d, 2) for j in 1 … 2, 2d .. 2d', [1, 1, 2]],
  ])('%s gives %j', (text, lanes) => {
    expect(evaluateSelection(text, new Map(Object.entries({ n: 4, d: 1 })))).toEqual(lanes);
  });

  it.each([
    ['', /expected a lane/],
    ['3:0', /write a range as/],
    ['0 .. 2 .. 4', /two ends/],
    ['0 .. 3 by 0', /stride 0 is 0/],
    ['1/2', /not a whole number/],
    ['0 ..', /expected a number or a name/],
    ['j for j in 4', /expected a range/],
    ['0 .. 10^12', /passes the limit/],
  ])('%j is refused', (text, message) => expect(() => evaluateSelection(text, new Map())).toThrow(message));

  it("keeps a map's own name apart from those outside", () => {
    expect(selectionUses('k for k in 0 .. 3', 'k')).toBe(false);
    expect(selectionUses('k for k in 0 .. k', 'k')).toBe(true);
    const rename = (text, bound) => (bound === 'k' ? text : text.replace('k', 'i'));
    expect(rewrittenSelection('k, k for k in 0..k', rename)).toBe('i, k for k in 0 .. i');
  });
});

describe('a tap', () => {
  it('takes one lane, and fans out where it overlaps another', () => {
    const draw = (sketch) => {
      const [x, u] = [input(sketch), box(sketch)];
      sketch.wire(tap(x, 'n-1'), u('a'));
      sketch.wire(tap(x, '2'), u('b'));
    };
    expect(nets(draw, 3)).toEqual(['@2 u.a u.b']);
    expect(nets(draw, 5)).toEqual(['@2 u.b', '@4 u.a']);
  });

  it('counts from the far end beyond a reversal of its bus', () => {
    const draw = (sketch) => {
      const far = sketch.connector(9, 2);
      sketch.wire(input(sketch), far, { reversed: true });
      sketch.wire(tap(far, '0'), box(sketch)('a'));
    };
    expect(nets(draw, 4)).toEqual(['@3 u.a']);
  });

  it('with the index reaches every member, however few', () => {
    const draw = (sketch) => sketch.wire(tap(input(sketch), 'k - 1'), row(sketch, 'g', 4, { from: '1' })('a', 'star'));
    expect(nets(draw, 4)).toEqual(['@0 g[1].a', '@1 g[2].a', '@2 g[3].a']);
    expect(nets(draw, 2)).toEqual(['@0 g[1].a']);
    expect([nets(draw, 1), nets(draw, 0)]).toEqual([[], []]);
  });

  it('drives a bus that has taps alone, evens beside odds', () => {
    const draw = (sketch) => {
      const [z, g] = [sketch.connector(1, 8), row(sketch)];
      input(sketch);
      sketch.wire(z, sketch.connector(20, 8), { width: '2n' });
      sketch.wire(g('y', 'star'), tap(z, '2k'));
      sketch.wire(g('e', 'star'), tap(z, '2k + 1'));
      sketch.wire(tap(z, 'k'), row(sketch, 'h', 11, { to: '2n - 1' })('a', 'star'));
    };
    expect(nets(draw, 2)).toEqual(['g[0].e h[1].a', 'g[0].y h[0].a', 'g[1].e h[3].a', 'g[1].y h[2].a']);
  });

  const toRow = (lanes, width, marks) => (sketch) =>
    sketch.wire(tap(input(sketch, width), lanes), row(sketch)('a', 'star'), marks);
  it.each([
    [toRow('k + 1'), 'w2: tap [k + 1] takes lane 4 at k = 3, but its bus has 4 lanes, 0 to 3'],
    [toRow('k - 1'), 'takes lane -1 at k = 0'],
    [toRow('k', ''), 'takes lane 1 at k = 1, but its bus has no width mark'],
    [toRow('k / 2'), 'w2: tap [k / 2]: k / 2 is 0.5 at k = 1'],
    [toRow('k', 'n', { width: '2' }), "w2: this net's tap [k] takes 1 lane, but it is marked 2 wide"],
    [
      toRow('0'),
      'w2: tap [0] takes 1 lane, but the copies for group g have 2; to give each member its own lanes, use the index k',
    ],
    [toRow('k, k'), 'g: pin a of g[0] takes 1 lane, but its net has 2'],
    [toRow('k .. 150000'), /w2: this tap passes the limit/],
    [(sketch) => sketch.wire(tap(sketch.pin('north', 1), '0'), box(sketch)('a')), 'w1: tap [0] lies on no bus'],
  ])('at fault is named with its numbers (%#)', (draw, message) => expect(() => nets(draw, 4)).toThrow(message));
});

it('wide taps in every call of a deep recursion are refused by their total', () => {
  const design = boxDesign((sketch) => {
    const bus = sketch.connector(1, 2);
    sketch.wire(bus, sketch.connector(9, 2), { width: '190000' });
    sketch.wire(tap(bus, '0'), box(sketch)('a'));
    sketch.subcell('again', 'TOP', { at: [9, 9, 4, 4], args: ['n - 1'], group: { axis: 'row', to: 'min(n, 1) - 1' } });
  }, {});
  const [first] = buildCircuit(design, { cell: 'TOP', args: [200] }).diagnostics;
  expect(first).toMatchObject({ code: 'budget', message: expect.stringContaining('20,000,000 lanes of taps') });
});

describe('a label', () => {
  const stub = (sketch, end, label, width) => sketch.wire(end, sketch.connector(20, 1), { label, width });

  it('joins the nets that carry it', () => {
    const draw = (sketch) => {
      input(sketch);
      stub(sketch, box(sketch)('y'), 'sum');
      stub(sketch, box(sketch, 'v', 9)('a'), 'sum');
    };
    expect(nets(draw, 1)).toEqual(['u.y v.a']);
  });

  it.each([['x'], [undefined], ['x', 'x']])('is the whole port of its name, with pins named %s', (...names) => {
    const draw = (sketch) => {
      names.forEach((name, i) => sketch.pin('north', 1 + i, name));
      const bus = sketch.connector(9, 2);
      stub(sketch, bus, 'x');
      sketch.wire(tap(bus, 'n - 1'), box(sketch)('a'));
    };
    expect(nets(draw, 4)).toEqual(['@3 u.a']);
  });

  it('must be as wide as that port', () => {
    const draw = (sketch) => stub(sketch, sketch.pin('north', 1), 'x', '3');
    expect(() => nets(draw, 4)).toThrow('w1: the net labelled x has 3 lanes, but port x has 4');
  });
});

describe('pins that are named a and b in turn', () => {
  const design = boxDesign(
    (sketch) => {
      const g = row(sketch);
      for (const member of ['first', 'star', 'last']) for (const pin of 'ab') sketch.port(g(pin, member), 'north', pin);
    },
    { a: 'n', b: 'n' },
  );
  const namesOf = (of) =>
    buildCircuit(of, { cell: 'TOP', args: [4] }).diagnostics.filter(({ code }) => code === 'pin-names');

  it('keep their wiring by position, with a warning that names them', () => {
    expect(netsIn(design, 2)).toEqual(['@0 g[0].a', '@1 g[0].b', '@2 g[1].a', '@3 g[1].b']);
    expect(namesOf(design)).toMatchObject([
      { element: 'p2', message: expect.stringContaining('named b is wired as a[1]') },
    ]);
  });

  it('belong to their ports once the offer is taken', () => {
    const named = applyFix(design, namesOf(design)[0].fix);
    expect(namesOf(named)).toEqual([]);
    expect(netsIn(named, 1)).toEqual(['@0 g[0].a', '@1 g[0].b']);
    expect(netsIn(named, 4)).toEqual(
      [...'ab'].flatMap((pin, p) => [0, 1, 2, 3].map((k) => `@${4 * p + k} g[${k}].${pin}`)),
    );
  });
});

describe('definitions and defaults', () => {
  const draw = (sketch) => sketch.wire(tap(input(sketch), 'h'), box(sketch)('a'));
  const define = (...values) => ({ definitions: values.map(([name, value]) => ({ name, value })) });

  it('are at fault only where they are used', () => {
    expect(nets(draw, 5, define(['half', 'n / 2'], ['none', '1 / (n - 5)'], ['h', 'floor(half)']))).toEqual(['@2 u.a']);
    expect(() => nets(draw, 5, define(['h', 'n / 2']))).toThrow('h is 2.5, not a whole number, where h = n / 2; try');
    expect(() => nets(draw, 5, define(['h', 'm'], ['m', '1']))).toThrow('definition of h: unknown name "m"');
    expect(() => nets(draw, 5, define(['n', '1']))).toThrow('definition of n: the name n is already in use');
  });

  it('fill in a call from the arguments before them', () => {
    const design = boxDesign(draw, { x: 'n' }, { params: ['n', 'h'], defaults: ['n - 1'] });
    expect([netsIn(design, 3), netsIn(design, 3, 0)]).toEqual([['@2 u.a'], ['@0 u.a']]);
    expect(parseCall('TOP(3)', design).args).toEqual([3, 2]);
    expect(() => parseCall('TOP', design)).toThrow('TOP(n, h = n - 1) takes 1 or 2 argument(s), not 0');
    expect(() => parseCall('TOP(0)', design)).toThrow('a default of TOP(n, h = n - 1): n - 1 is -1');
  });
});
