import { MEMBERS, type Design } from '../src/escher/model/design.ts';
import { basicCell, compositeCell, Sketch, tap } from '../src/escher/testing/build.ts';

// Uses of parameters that no example makes. The operator does not commute, so that any lane out of place shows.

const OP = basicCell('OP', [3, 2], 'word', [
  ['a', 'north', 1],
  ['b', 'north', 2],
  ['y', 'south', 1, '3*a + b'],
]);
/** Its definitions are a whole number and a fraction. */
const SCALE = {
  ...basicCell(
    'SCALE',
    [2, 2],
    'word',
    [
      ['a', 'north', 1],
      ['y', 'south', 1, 'a * quarter + next'],
    ],
    ['k', 'by'],
  ),
  defaults: ['k + 1'],
  definitions: [
    { name: 'next', value: 'by + 1' },
    { name: 'quarter', value: 'next / 4' },
  ],
};

const PINS = { north: [2], south: [2] };

function cell(name: string, inputs: string, outputs: string, cases: [string, (sketch: Sketch) => void][]) {
  const sketches = cases.map(([guard, draw]): [string, Sketch] => {
    const sketch = new Sketch(40, 40, [OP, SCALE]);
    draw(sketch);
    return [guard, sketch];
  });
  return compositeCell(
    name,
    ['n'],
    'word',
    [
      ['x', 'north', 'in', inputs],
      ['y', 'south', 'out', outputs],
    ],
    sketches,
  );
}

/** Halves that differ in size. */
const UNEVEN = cell('UNEVEN', 'n', '1', [
  ['n < 2', (s) => s.port(s.pin('north', 5), 'south')],
  [
    '',
    (s) => {
      const op = s.subcell('op', 'OP', { at: [10, 20] });
      ['floor(n/2)', 'ceil(n/2)'].forEach((size, i) => {
        const half = s.subcell(`half${i}`, 'UNEVEN', { at: [4 + 10 * i, 4, 4, 4], args: [size], pins: PINS });
        s.port(half('north0'), 'north', 'x', size);
        s.wire(half('south0'), op('ab'[i]));
      });
      s.port(op('y'), 'south');
    },
  ],
]);

/** A group in steps of 2, whose members' buses grow with the index. One is reversed. */
const ODDS = cell('ODDS', 'n^2', 'n', [
  [
    '',
    (s) => {
      const group = { axis: 'row', from: '1', to: '2*n - 1', step: 2 } as const;
      const row = s.subcell('row', 'UNEVEN', { at: [4, 4, 4, 4], args: ['k'], pins: PINS, group });
      s.port(row('north0', 'first'), 'north');
      s.port(row('north0', 'star'), 'north', 'x', 'k');
      s.wire(s.pin('north', 18), row('north0', 'last'), { width: '2*n - 1', reversed: true });
      for (const member of MEMBERS) s.port(row('south0', member), 'south');
    },
  ],
]);

/** Two groups joined member to member, in reverse, with a rail to the second. */
const STAGES = cell('STAGES', '2*n + 1', 'n', [
  [
    '',
    (s) => {
      const [one, two] = [4, 20].map((y) =>
        s.subcell(`row${y}`, 'OP', { at: [8, y], group: { axis: 'row', to: 'n - 1' } }),
      );
      const rail = s.connector(2, 16);
      s.port(rail, 'north');
      MEMBERS.forEach((member, i) => {
        for (const pin of 'ab') s.port(one(pin, member), 'north');
        s.wire(one('y', member), two('a', MEMBERS[2 - i]), { reversed: true });
        s.wire(rail, two('b', member));
        s.port(two('y', member), 'south');
      });
    },
  ],
]);

/** Two cells that call each other, down to a bus of no lanes. One turns its subcell over. */
const [PING, PONG] = ['PING', 'PONG'].map((name, i) =>
  cell(name, 'n', 'n', [
    ['n == 0', () => {}],
    [
      '',
      (s) => {
        const orientation = i ? 'M0' : 'R0';
        const rest = s.subcell('rest', i ? 'PING' : 'PONG', {
          at: [8, 8, 4, 4],
          args: ['n - 1'],
          pins: PINS,
          orientation,
        });
        s.wire(s.pin('north', 2), s.pin('south', 20), { y: 4 });
        s.wire(s.pin('north', 10), rest('north0'), { width: 'n - 1', reversed: i === 1 });
        s.port(rest('south0'), 'south', 'y', 'n - 1');
      },
    ],
  ]),
);

/** A chain drawn with the three wires. Its first input and its last output lie between the others' lanes. */
const CHAIN = cell('CHAIN', 'n + 1', 'n + 1', [
  [
    '',
    (s) => {
      const row = s.subcell('row', 'OP', { at: [8, 8], group: { axis: 'row', from: '1', to: 'n' } });
      s.wire(s.pin('north', 1), row('b', 'first'));
      s.wire(s.pin('north', 2), row('b', 'star'));
      s.wire(s.pin('north', 3), row('a', 'first'));
      s.wire(s.pin('north', 4), row('b', 'last'));
      s.wire(row('y', 'first'), row('a', 'star'));
      s.wire(row('y', 'star'), row('a', 'last'));
      MEMBERS.forEach((member, i) => s.wire(row('y', member), s.pin('south', 1 + i)));
      s.wire(s.pin('west', 30), s.pin('south', 9));
    },
  ],
]);
CHAIN.ports.push({ id: 'z', name: 'z', side: 'west', dir: 'in', type: 'word', width: '1' });

/** Two rows, each on half of a bus. Which way the wires between the buses go shows only in their lanes. */
const HALVES = {
  ...cell('HALVES', 'n', 'n', [
    [
      '',
      (s) => {
        const [x, z, y] = [2, 16, 30].map((height) => s.connector(2, height));
        s.wire(x, s.connector(30, 2), { label: 'x' });
        s.wire(z, s.connector(30, 16), { label: 'z', width: 'n' });
        s.wire(y, s.connector(30, 30), { label: 'y', reversed: true });
        s.pin('north', 2);
        s.pin('south', 2);
        const rows = [
          [x, z, '0', 'h - 1', 'h .. n - 1'],
          [z, y, 'h', 'n - 1', 'h - 1 .. 0 by -1'],
        ] as const;
        rows.forEach(([above, below, from, to, rest], i) => {
          const row = s.subcell(`row${i}`, 'SCALE', {
            at: [8, 6 + 14 * i],
            args: ['k'],
            group: { axis: 'row', from, to },
          });
          s.wire(tap(above, 'n - 1 - k'), row('a', 'star'));
          s.wire(row('y', 'star'), tap(below, 'k'));
          s.wire(tap(below, rest), tap(above, rest), { reversed: true });
        });
        s.note(2, 35, 'verilator no_such_order\n*/ `undef\nsynopsys translate_off \\');
      },
    ],
  ]),
  definitions: [{ name: 'h', value: 'floor(n/2)' }],
};

const SKETCHES: Design = { name: 'sketches', cells: [UNEVEN, ODDS, STAGES, PING, PONG, CHAIN, HALVES, OP, SCALE] };

/** Each by its name, at the size 3. */
export const SKETCHED = [UNEVEN, ODDS, STAGES, PING, CHAIN, HALVES].map(
  ({ id }) => [`the sketch ${id}`, { design: SKETCHES, call: { cell: id, args: [3] } }] as const,
);
