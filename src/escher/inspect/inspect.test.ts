import { describe, expect, it } from 'vitest';
import { figuresOf } from '../layout/figures.ts';
import { unwind } from '../layout/unwinder.ts';
import { logicDepth, scheduleOf } from '../simulate/schedule.ts';
import { example, formulaCell, layoutOf } from '../simulate/testing.ts';
import { real } from '../simulate/value.ts';
import { randomDesign } from '../testing/random-design.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { nearestInstance } from './chains.ts';
import { instanceKey } from './copies.ts';
import { criticalPath } from './critical-path.ts';
import { CARRIES, STEERS } from './follow.ts';
import { fitOrder, formatOrder } from './growth-order.ts';
import { Instances } from './instances.ts';
import { netAt, netDetails } from './nets.ts';
import { Session } from './session.ts';

function open(subject, compact = true) {
  const layout = layoutOf(subject, compact);
  const session = new Session({ ...subject, layout, wordWidth: 16 });
  const ask = (rows, more = {}) =>
    session.answer({
      ticks: rows.map((row) => row.map(real)),
      cursor: rows.length - 1,
      watched: [],
      path: [],
      ...more,
    });
  return { layout, session, ask, ...session.simulator.schedule };
}

const sorted = (values) => values.toSorted((a, b) => a - b);
const INPUTS = [50, 20, 80, 10, 70, 30, 60, 40];

describe('instances', () => {
  it('have the nets that the layout gives their basic cells, through whatever compaction dissolved', () => {
    let pins = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const design = randomDesign(seed, 1 + (seed % 2));
      const { layout } = unwind(design, design.top, { draft: seed > 6 });
      const instances = new Instances(buildCircuit(design, design.top).nodes, layout);
      const all = [{ instance: instances.top, path: [] }];
      for (const { instance, path } of all) {
        const { info } = instance.node;
        const nets = instances.netsOf(instance);
        info.instances.forEach((child, i) =>
          all.push({ instance: instances.child(instance, nets, i), path: [...path, instanceKey(child)] }),
        );
        if (info.kind !== 'basic') continue;
        expect([...instance.portNets]).toEqual([...instance.portNets].map((_, lane) => netAt(layout, { path, lane })));
        pins += info.lanes;
      }
    }
    expect(pins).toBeGreaterThan(500);
  });

  it.each([true, false])('show their own values: a MERGE gets two sorted halves (compact: %s)', (compact) => {
    const { layout, ask } = open(example('SORT(8)'), compact);
    const chain = nearestInstance(layout, [], ({ label }) => label === 'MERGE(4)');
    const { instance, nets } = ask([INPUTS], { path: chain.map(instanceKey) });
    const valuesOf = (lanes) => [...lanes].map((net) => nets.re[net]);
    const halves = [...sorted(INPUTS.slice(0, 4)), ...sorted(INPUTS.slice(4))];
    expect(valuesOf(instance.ports.at(-1))).toEqual([...halves, ...sorted(INPUTS)]);
    expect(instance.drawn).toHaveLength(chain.at(-1).node.drawnNets.length);
    expect(instance.drawn.flatMap(valuesOf).filter((value) => !INPUTS.includes(value))).toEqual([]);
  });

  it('are found near the one that was picked', () => {
    const layout = layoutOf(example('SORT(8)'));
    const second = layout.top.node.instances.filter(({ node }) => node.label === 'SORT(4)')[1];
    const near = (name) => nearestInstance(layout, [instanceKey(second)], ({ cellName }) => cellName === name);
    expect(near('SORT')).toEqual([second]);
    expect(near('MERGE').map(({ node }) => node.label)).toEqual(['SORT(4)', 'MERGE(2)']);
    expect(near('MERGE')[0]).toBe(second);
    expect(near('FFT')).toBeUndefined();
  });
});

describe('following a value', () => {
  it.each([[INPUTS], [[5, 5, 5, 5, 1, 1, 9, 9]]])(
    'gives each number of a sorter one path, the same both ways',
    (row) => {
      const { ask, inputs, outputs } = open(example('SORT(8)'));
      const sources = outputs.map(({ net }, place) => {
        const {
          followed: { roles },
          nets,
        } = ask([row], { trail: { way: 'back', net } });
        expect(new Set([...nets.re].filter((_, each) => roles[each]))).toEqual(new Set([sorted(row)[place]]));
        const [source, ...others] = inputs.filter((lane) => roles[lane.net]);
        expect(others).toEqual([]);
        expect(ask([row], { trail: { way: 'forward', net: source.net } }).followed.roles).toEqual(roles);
        return source;
      });
      expect(new Set(sources).size).toBe(8);
    },
  );

  it('goes through registers into other ticks', () => {
    const { ask, inputs, outputs } = open(example('SHIFT(3)'));
    const ends = (way, net, cursor) => ask([[0], [1], [0], [0], [0]], { cursor, trail: { way, net } }).followed.ends;
    expect(ends('back', outputs[2].net, 4)).toEqual([{ name: 'd', tick: 1 }]);
    expect(ends('back', outputs[2].net, 2)).toEqual([]);
    expect(ends('forward', inputs[0].net, 2)).toEqual([
      { name: 'q[0]', tick: 3 },
      { name: 'q[1]', tick: 4 },
    ]);
  });

  it.each([
    ['s ? a : b', { a: CARRIES, s: STEERS }],
    ['a < b ? a : b', { b: CARRIES }],
    ['s & t', { t: CARRIES }],
    ['s | t', { s: CARRIES }],
    ['a | b', { a: CARRIES, b: CARRIES }],
    ['a + b * t', { a: CARRIES, t: CARRIES }],
    ['s ? 5 : 6', { s: CARRIES }],
  ])('finds what decided %s', (behaviour, expected) => {
    const { ask, inputs, outputs } = open(formulaCell([['word', behaviour]]));
    const { roles } = ask([[7, 3, 1, 0]], { trail: { way: 'back', net: outputs[0].net } }).followed;
    expect(
      Object.fromEntries(inputs.filter(({ net }) => roles[net]).map(({ name, net }) => [name, roles[net]])),
    ).toEqual(expected);
  });
});

describe('the smallest failing instance', () => {
  function broken() {
    const subject = structuredClone(example('SORT(8)'));
    const comparator = subject.design.cells.find(({ name }) => name === 'CMP');
    const low = comparator.ports.find(({ behaviour }) => behaviour?.startsWith('min'));
    low.behaviour = `a + b == 100 ? 99 : ${low.behaviour}`;
    return { subject, comparator, low };
  }
  const ticks = [[1, 2, 3, 4, 70, 30, 5, 6].map(real)];

  it('is the one whose own test fails on what it got', () => {
    const { subject, comparator, low } = broken();
    comparator.tests = [{ kind: 'property', property: `${low.name} == min(a, b)`, at: [] }];
    const { session, ask } = open(subject);
    const culprit = session.culprit(ticks);
    expect(culprit.label).toBe('CMP');
    const { instance, nets } = ask([ticks[0].map(({ re }) => re)], { path: culprit.path });
    expect(sorted([...instance.ports.at(-1)].map((net) => nets.re[net]))).toEqual([30, 70, 70, 99]);
  });

  it('is a larger one if the faulty cell has no test, or none that speaks of its values', () => {
    const { subject, comparator } = broken();
    comparator.tests = [{ kind: 'vectors', args: [], steps: [{ inputs: '2, 1', outputs: '1, 2' }] }];
    expect(open(subject).session.culprit(ticks).label).toMatch(/^(SORT\(2|MERGE\(1)\)$/);
    comparator.tests[0].steps.push({ inputs: '70, 30', outputs: '30, 70' });
    expect(open(subject).session.culprit(ticks).label).toBe('CMP');
  });

  it('is none in a sound circuit', () => {
    expect(open(example('SORT(8)')).session.culprit(ticks)).toBeUndefined();
  });
});

it('a run is redone from the first tick that changed, and the cursor picks any tick', () => {
  const { ask, outputs } = open(example('SHIFT(2)'));
  const watched = outputs.map(({ net }) => net);
  const last = (rows, more) => ask(rows, { watched, ...more }).history.map((values) => values[1].re);
  expect(last([[1], [0], [0], [0]])).toEqual([0, 0, 1, 0]);
  expect(last([[1], [1], [0], [0], [0]])).toEqual([0, 0, 1, 1, 0]);
  expect(last([[0], [1], [0]])).toEqual([0, 0, 0]);
  expect(ask([[1], [0], [0], [0]], { cursor: 1 }).outputs.map(({ re }) => re)).toEqual([1, 0]);
});

it("wires' details add up to the layout's length, and name their ends", () => {
  const { layout, netCount, inputs } = open(example('SKLANSKY(8)'));
  const all = Array.from({ length: netCount }, (_, net) => netDetails(layout, net));
  expect(all.reduce((sum, { length }) => sum + length, 0)).toBe(figuresOf(layout).wireLength);
  for (const { name, net } of inputs) expect(all[net]).toMatchObject({ name, drivers: [{ name }] });
  all.forEach(({ drivers, sinks, drawn }, net) => {
    if (sinks.length > 0) expect(drawn).not.toEqual([]);
    expect(drivers.length).toBe(Number(drivers.length + sinks.length > 0));
    for (const pin of [...drivers, ...sinks]) expect(netAt(layout, pin)).toBe(net);
  });
});

it("an adder's critical path goes through each of its cells in turn", () => {
  const subject = example('RIPPLE(6)');
  const layout = layoutOf(subject, true);
  const [first, ...rest] = criticalPath(scheduleOf(subject.design, layout)).map(
    (net) => netDetails(layout, net).drivers[0],
  );
  expect(first.path).toEqual([]);
  expect(rest.map(({ name }) => /\[(\d)\]/.exec(name)[1])).toEqual(['0', '1', '2', '3', '4', '5']);
});

describe('orders of growth', () => {
  const POWERS = [2, 4, 8, 16, 32, 64, 128];
  const DENSE = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 24, 32];
  const fitted = (samples) => formatOrder(fitOrder(samples).order, 'n');

  it.each([
    ['SORT', POWERS, 'n log² n', 'log² n'],
    ['FFT', POWERS, 'n log n', 'log n'],
    ['PFX', [...POWERS, 256], 'n', 'log n'],
    ['RIPPLE', DENSE, 'n', 'n'],
    ['TALLY', DENSE, 'n²', 'n'],
    ['MUXTREE', DENSE.slice(0, 8), '2^n', 'n'],
    ['SHIFT', DENSE, 'n', undefined],
  ])('are those that the textbooks give for %s', (name, sizes, cells, depth) => {
    const layouts = sizes
      .map((n) => [n, example(`${name}(${n})`)])
      .map(([n, subject]) => [n, subject.design, layoutOf(subject)]);
    expect(fitted(layouts.map(([n, , layout]) => [n, layout.top.node.cellCount]))).toBe(cells);
    if (depth) expect(fitted(layouts.map(([n, design, layout]) => [n, logicDepth(design, layout)]))).toBe(depth);
  });

  it('need four values, and know a constant', () => {
    expect(fitOrder([2, 4, 8].map((n) => [n, n]))).toBeUndefined();
    expect(fitted(POWERS.map((n) => [n, 3]))).toBe('a constant');
  });
});
