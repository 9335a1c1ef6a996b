import { MEMBERS, type Design } from '../src/escher/model/design.ts';
import { basicCell, compositeCell, Sketch } from '../src/escher/testing/build.ts';

// Uses of parameters that no example makes. The operator does not commute, so that any lane out of place shows.

const OP = basicCell('OP', [3, 2], 'word', [
  ['a', 'north', 1],
  ['b', 'north', 2],
  ['y', 'south', 1, '3*a + b'],
]);
const PINS = { north: [2], south: [2] };

function cell(name: string, inputs: string, outputs: string, cases: [string, (sketch: Sketch) => void][]) {
  const sketches = cases.map(([guard, draw]): [string, Sketch] => {
    const sketch = new Sketch(40, 40, [OP]);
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

export const SKETCHES: Design = { name: 'sketches', cells: [UNEVEN, ODDS, STAGES, PING, PONG, OP] };
