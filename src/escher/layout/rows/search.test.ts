import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseCall } from '../../model/call.ts';
import { readDesign } from '../../model/design-file.ts';
import { basicCell, compositeCell, Sketch } from '../../testing/build.ts';
import { extractNets } from '../../testing/extract.ts';
import { referenceNets } from '../../testing/reference-netlist.ts';
import { buildCircuit } from '../../unwind/circuit.ts';
import { layoutFile } from '../layout-file.ts';
import { unwind } from '../unwinder.ts';
import { flatBlocks } from './flat-block.ts';
import { FlatCircuit } from './flat-circuit.ts';
import { bestRows } from './search.ts';

const example = (name) => readDesign({ name, text: readFileSync(`public/examples/${name}.escher.json`, 'utf8') });
const laidOut = (design, call, options?) => unwind(design, parseCall(call, design), options).layout;

/** In rows, even where nested blocks are as small. */
function inRows(design, call) {
  const circuit = new FlatCircuit(buildCircuit(design, parseCall(call, design)).nodes);
  const blocks = flatBlocks(circuit, bestRows(circuit, Infinity));
  return { blocks, top: blocks.at(-1) };
}

function rowsOf(layout) {
  const rows = new Map();
  for (const { box } of layoutFile(layout).cells)
    rows.set(box[1], [...(rows.get(box[1]) ?? []), (box[0] + box[2]) / 2]);
  return [...rows].sort(([a], [b]) => a - b).map(([, middles]) => middles.sort((a, b) => a - b));
}

const CMP = basicCell('CMP', [3, 2], 'word', [
  ['a', 'north', 1],
  ['b', 'north', 2],
  ['lo', 'south', 1, 'min(a, b)'],
  ['hi', 'south', 2, 'max(a, b)'],
]);

/** A cell of n lanes that is a plain wire for one. */
function staircase(name, draw) {
  const [base, step] = [new Sketch(8, 8), new Sketch(30, 30, [CMP])];
  base.wire(base.pin('north', 4), base.pin('south', 4));
  draw(step);
  const ports = [
    ['x', 'north', 'in', 'n'],
    ['y', 'south', 'out', 'n'],
  ];
  return compositeCell(name, ['n'], 'word', ports, [
    ['n == 1', base],
    ['', step],
  ]);
}

/** Carries the greatest value to the last lane. */
const SWEEP = staircase('SWEEP', (sketch) => {
  const rest = sketch.subcell('rest', 'SWEEP', {
    at: [3, 3, 10, 5],
    args: ['n - 1'],
    pins: { north: [2], south: [2, 8] },
  });
  const cmp = sketch.subcell('cmp', 'CMP', { at: [10, 12] });
  sketch.port(rest('north0'), 'north', undefined, 'n - 1');
  sketch.wire(sketch.pin('north', 20), cmp('b'), { y: 10 });
  sketch.wire(rest('south1'), cmp('a'));
  sketch.port(rest('south0'), 'south', undefined, 'n - 2');
  for (const pin of ['lo', 'hi']) sketch.port(cmp(pin), 'south');
});

const BUBBLE = staircase('BUBBLE', (sketch) => {
  const sweep = sketch.subcell('sweep', 'SWEEP', {
    at: [3, 3, 16, 5],
    args: ['n'],
    pins: { north: [2], south: [2, 14] },
  });
  const rest = sketch.subcell('rest', 'BUBBLE', {
    at: [3, 12, 10, 5],
    args: ['n - 1'],
    pins: { north: [2], south: [2] },
  });
  sketch.port(sweep('north0'), 'north', undefined, 'n');
  sketch.wire(sweep('south0'), rest('north0'), { width: 'n - 1' });
  sketch.port(rest('south0'), 'south', undefined, 'n - 1');
  sketch.port(sweep('south1'), 'south');
});

/** The same sweep, drawn in one row: a comparator, with the rest of the sweep beside it. */
const CHAINED_SWEEP = staircase('SWEEP', (sketch) => {
  const cmp = sketch.subcell('cmp', 'CMP', { at: [4, 8] });
  const rest = sketch.subcell('rest', 'SWEEP', {
    at: [12, 7, 10, 5],
    args: ['n - 1'],
    pins: { north: [2, 8], south: [2] },
  });
  for (const pin of ['a', 'b']) sketch.port(cmp(pin), 'north');
  sketch.port(rest('north1'), 'north', undefined, 'n - 2');
  sketch.wire(cmp('hi'), rest('north0'));
  sketch.port(cmp('lo'), 'south');
  sketch.port(rest('south0'), 'south', undefined, 'n - 1');
});

const bubble = { name: 'Bubble sort', cells: [BUBBLE, SWEEP, CMP] };

/** Two halves above the cell that joins them. The right one is mirrored if asked. */
function tournament(orientation) {
  const [base, step] = [new Sketch(8, 8), new Sketch(34, 22, [CMP])];
  base.wire(base.pin('north', 4), base.pin('south', 4));
  const cmp = step.subcell('cmp', 'CMP', { at: [15, 14] });
  for (const [i, pin] of ['a', 'b'].entries()) {
    const half = step.subcell(`half${i}`, 'BEST', {
      at: [3 + 17 * i, 3, 10, 5],
      args: ['n / 2'],
      orientation: i ? orientation : 'R0',
      pins: { north: [5], south: [5] },
    });
    step.port(half('north0'), 'north', undefined, 'n / 2');
    step.wire(half('south0'), cmp(pin), { y: 11 });
  }
  step.port(cmp('hi'), 'south');
  const ports = [
    ['x', 'north', 'in', 'n'],
    ['y', 'south', 'out', '1'],
  ];
  const cases = [
    ['n == 1', base],
    ['', step],
  ];
  return { name: 'Tournament', cells: [compositeCell('BEST', ['n'], 'word', ports, cases), CMP] };
}

describe('rows', () => {
  it.each(['R0', 'M0'])('set a cell that was drawn between two halves on their middle line (%s)', (orientation) => {
    const rows = rowsOf(inRows(tournament(orientation), 'BEST(32)'));
    expect(rows.map((row) => row.length)).toEqual([16, 8, 4, 2, 1]);
    for (let r = 1; r < rows.length; r++)
      rows[r].forEach((x, i) =>
        expect(Math.abs(x - (rows[r - 1][2 * i] + rows[r - 1][2 * i + 1]) / 2)).toBeLessThan(2),
      );
  });

  it('tilt a row whose cells feed each other, so that a sort drawn in rows is a brick pattern too', () => {
    const design = { name: 'Bubble sort', cells: [BUBBLE, CHAINED_SWEEP, CMP] };
    const layout = laidOut(design, 'BUBBLE(10)');
    expect([layout.top.width, layout.top.height]).toEqual([2 * 10 + 1, 4 * (2 * 10 - 3)]);
    expect(extractNets(layoutFile(layout))).toEqual(referenceNets(design, parseCall('BUBBLE(10)', design)));
  });

  it('pack a bubble sort into the brick pattern', () => {
    const layout = laidOut(bubble, 'BUBBLE(10)');
    expect([layout.top.width, layout.top.height]).toEqual([2 * 10 + 1, 4 * (2 * 10 - 3)]);
    expect(extractNets(layoutFile(layout))).toEqual(referenceNets(bubble, parseCall('BUBBLE(10)', bubble)));
  });

  it('fold a linear recursion into one row', () => {
    expect(rowsOf(laidOut(bubble, 'SWEEP(30)'))).toHaveLength(1);
  });

  it('stretch each level of a tree to the next, with every parent midway between its children', () => {
    const rows = rowsOf(laidOut(example('multiplexer'), 'MUXTREE(5)'));
    expect(rows.map((row) => row.length)).toEqual([16, 8, 4, 2, 1]);
    for (let r = 1; r < rows.length; r++)
      expect(rows[r]).toEqual(rows[r].map((_, i) => (rows[r - 1][2 * i] + rows[r - 1][2 * i + 1]) / 2));
  });

  it('keep the lanes of a prefix network upright, with as many tracks as its distances add up to', () => {
    const { width, height } = laidOut(example('kogge-stone'), 'KOGGE(16)').top;
    expect(width).toBeLessThanOrEqual(4 * 16);
    expect(height).toBeLessThanOrEqual(3 * 4 + 15 + 1);
  });

  it('give a draft by the last recipe that is the tight layout, and a looser one without', () => {
    const tight = laidOut(bubble, 'BUBBLE(8)');
    const [guided, blind] = [tight.recipe, undefined].map((recipe) =>
      laidOut(bubble, 'BUBBLE(8)', { draft: true, recipe }),
    );
    expect([tight.draft, guided.draft, blind.draft]).toEqual([undefined, true, true]);
    expect(layoutFile(guided)).toEqual(layoutFile(tight));
    expect(blind.top.height).toBeGreaterThan(tight.top.height);
  });
});
