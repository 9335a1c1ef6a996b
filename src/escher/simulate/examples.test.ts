import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { figuresOf } from '../layout/figures.ts';
import { layoutFile } from '../layout/layout-file.ts';
import { extractNets } from '../testing/extract.ts';
import { referenceNets } from '../testing/reference-netlist.ts';
import { unwind } from '../layout/unwinder.ts';
import { simulate } from './ports.ts';
import { runTest } from './run-tests.ts';
import { logicDepth } from './schedule.ts';
import { example, EXAMPLES, layoutOf } from './testing.ts';

const random = new Random(1);
const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const words = (count, bound = 2 ** 16) => list(count, () => random.int(bound));
const bits = (value, count) => list(count, (i) => Math.floor(value / 2 ** i) % 2);
const sum = (values) => values.reduce((a, b) => a + b, 0);
/** All numbers of so many bits if they are few, or else the extremes and some others. */
const samples = (count) => (count <= 4 ? list(2 ** count, (i) => i) : [0, 1, 2 ** count - 1, ...words(9, 2 ** count)]);

function circuit(call) {
  const subject = example(call);
  const layout = layoutOf(subject);
  const cells = Object.fromEntries(figuresOf(layout).cellsByType);
  return { run: simulate(subject.design, layout), cells, depth: logicDepth(subject.design, layout) };
}

describe.each(EXAMPLES.map((design) => [design.name, design]))('%s', (_, design) => {
  it('explains itself, and passes the tests that it carries', () => {
    expect([design, ...design.cells].filter(({ about }) => !about)).toEqual([]);
    const results = design.cells.flatMap((cell) => (cell.tests ?? []).map((test) => runTest(design, cell, test)));
    expect(results.filter(({ status }) => status !== 'passed')).toEqual([]);
    expect(results).not.toEqual([]);
  });

  if (design.top) {
    it('unwinds with no warning into geometry that shows its connections', () => {
      const { layout, diagnostics } = unwind(design, design.top);
      expect(diagnostics).toEqual([]);
      expect(extractNets(layoutFile(layout))).toEqual(referenceNets(design, design.top));
    });
  }
});

describe('against arithmetic', () => {
  it.each([2, 4, 8, 64])('SORT(%i) sorts', (n) => {
    const { run, cells } = circuit(`SORT(${n})`);
    // A network that sorts every list of 0 and 1 sorts every list.
    const patterns = n <= 8 ? list(2 ** n, (i) => bits(i, n)) : [];
    for (const x of [...patterns, words(n), words(n, 5)]) expect(run({ x }).y).toEqual(x.toSorted((a, b) => a - b));
    expect(cells).toEqual({ CMP: (n / 4) * Math.log2(n) * (Math.log2(n) + 1) });
  });

  it.each([
    ['BITONIC', (n, log) => (n / 4) * log * (log + 1), 80],
    ['ODDEVEN', (n, log) => (n / 4) * (log * log - log + 4) - 1, 63],
  ])('%s sorts, with as many comparators as Batcher gives', (name, comparators, at16) => {
    expect(comparators(16, 4)).toBe(at16);
    for (const n of [2, 8, 16, 64]) {
      const { run, cells } = circuit(`${name}(${n})`);
      const patterns = n <= 8 ? list(2 ** n, (i) => bits(i, n)) : [];
      for (const x of [...patterns, words(n), words(n, 5)]) expect(run({ x }).y).toEqual(x.toSorted((a, b) => a - b));
      expect(cells).toEqual({ CMP: comparators(n, Math.log2(n)) });
    }
  });

  it.each([
    [1, undefined],
    [2, 1],
    [7, 14],
    [64, 321],
  ])('KOGGE(%i) gives the partial sums, with its operands in order', (n, operators) => {
    const [{ run, cells }, x] = [circuit(`KOGGE(${n})`), words(n)];
    expect(run({ x }).y).toEqual(list(n, (k) => sum(x.slice(0, k + 1)) % 2 ** 16));
    expect(cells.OP).toBe(operators);

    const { design, call } = structuredClone(example(`KOGGE(${n})`));
    design.cells.find(({ name }) => name === 'OP').ports.find(({ dir }) => dir === 'out').behaviour = 'b';
    expect(simulate(design, layoutOf({ design, call }))({ x }).y).toEqual(x);
  });

  it('POPCOUNT counts at every size', () => {
    for (const n of list(33, (i) => i + 1)) {
      const { run } = circuit(`POPCOUNT(${n})`);
      for (const x of samples(n).map((i) => bits(i, n)))
        expect(run({ x }).y).toEqual(bits(sum(x), n.toString(2).length));
    }
  });

  it.each([
    [1, 1],
    [1, 3],
    [3, 2],
  ])('SYSTOLIC(%i, %i) multiplies matrices', (m, n) => {
    const inner = 4;
    const [{ run }, A, B] = [
      circuit(`SYSTOLIC(${m}, ${n})`),
      list(m, () => words(inner, 99)),
      list(n, () => words(inner, 99)),
    ];
    const skewed = (lines, tick) => lines.map((line, i) => line[tick - i] ?? 0);
    const { c } = list(m + n + inner, (tick) => run({ a: skewed(A, tick), b: skewed(B, tick) })).at(-1);
    expect(c).toEqual(A.flatMap((row) => B.map((column) => sum(row.map((value, k) => value * column[k])))));
  });

  it.each([1, 2, 5])('COUNTER(%i) counts while it is enabled', (n) => {
    const [{ run }, enables] = [circuit(`COUNTER(${n})`), words(90, 2)];
    enables.forEach((en, tick) => expect(run({ en: [en] }).q).toEqual(bits(sum(enables.slice(0, tick)), n)));
  });

  it.each([1, 2, 4, 12])('TALLY(%i) counts', (n) => {
    const { run, cells } = circuit(`TALLY(${n})`);
    for (const x of samples(n).map((i) => bits(i, n))) expect(run({ x }).y).toEqual(bits(2 ** sum(x), n + 1));
    expect(cells.MUX).toBe((n * (n + 3)) / 2);
  });

  it.each([2, 4, 32])('FFT(%i) is the discrete Fourier transform', (n) => {
    const { run, cells } = circuit(`FFT(${n})`);
    const x = list(n, () => ({ re: random.next(), im: random.next() }));
    run({ x }).y.forEach((value, k) => {
      const turns = x.map(({ re, im }, j) => [Math.hypot(re, im), Math.atan2(im, re) + (2 * Math.PI * j * k) / n]);
      expect(value.re).toBeCloseTo(sum(turns.map(([size, angle]) => size * Math.cos(angle))), 9);
      expect(value.im).toBeCloseTo(sum(turns.map(([size, angle]) => size * Math.sin(angle))), 9);
    });
    expect(cells).toEqual({ MAC: (n / 2) * Math.log2(n) });
  });

  it.each([2, 4, 8, 32])('PFX(%i) gives the partial sums, with its operands in order', (n) => {
    const { run, cells } = circuit(`PFX(${n})`);
    const x = words(n);
    expect(run({ x }).y).toEqual(list(n, (k) => sum(x.slice(0, k + 1)) % 2 ** 16));
    expect(cells).toEqual({ OP: 2 * n - 2 - Math.log2(n) });

    const { design, call } = structuredClone(example(`PFX(${n})`));
    design.cells.find(({ name }) => name === 'OP').ports.find(({ dir }) => dir === 'out').behaviour = 'b';
    expect(simulate(design, layoutOf({ design, call }))({ x }).y).toEqual(x);
  });

  it.each([1, 2, 3, 16])('RIPPLE(%i) adds', (n) => {
    const { run, depth } = circuit(`RIPPLE(${n})`);
    for (const [a, b, cin] of samples(n).flatMap((a) => samples(n).flatMap((b) => [0, 1].map((cin) => [a, b, cin])))) {
      const { s, cout } = run({ a: bits(a, n), b: bits(b, n), cin: [cin] });
      expect([...s, ...cout]).toEqual(bits(a + b + cin, n + 1));
    }
    expect(depth).toBe(n);
  });

  it.each([2, 4, 32])('SKLANSKY(%i) adds, in logarithmic depth', (n) => {
    const { run, cells, depth } = circuit(`SKLANSKY(${n})`);
    for (const [a, b] of samples(n).flatMap((a) => samples(n).map((b) => [a, b]))) {
      for (const cin of [0, 1]) {
        const { s, cout } = run({ a: bits(a, n), b: bits(b, n), cin: [cin] });
        expect([...s, ...cout]).toEqual(bits(a + b + cin, n + 1));
      }
    }
    expect(cells.DOT).toBe((n / 2) * Math.log2(n));
    expect(depth).toBe(Math.log2(n) + 3);
  });

  it.each([
    [1, 1],
    [1, 3],
    [3, 1],
    [2, 2],
    [4, 6],
    [12, 9],
  ])('MULT(%i, %i) multiplies', (m, n) => {
    const { run, cells } = circuit(`MULT(${m}, ${n})`);
    for (const [a, b] of samples(m).flatMap((a) => samples(n).map((b) => [a, b]))) {
      expect(run({ a: bits(a, m), b: bits(b, n) }).p).toEqual(bits(a * b, m + n));
    }
    expect(cells.FMA).toBe(m * n);
  });
});

describe('against the definition', () => {
  it.each([1, 2, 4])('MUXTREE(%i) picks an input, and DECODER raises an output', (d) => {
    const [picker, decoder, x] = [circuit(`MUXTREE(${d})`), circuit(`DECODER(${d})`), words(2 ** d)];
    for (const s of samples(d)) {
      expect(picker.run({ x, s: bits(s, d) }).y).toEqual([x[s]]);
      for (const en of [0, 1]) expect(decoder.run({ s: bits(s, d), en: [en] }).y).toEqual(bits(en * 2 ** s, 2 ** d));
    }
  });

  it.each([
    [2, 1],
    [5, 3],
    [16, 4],
  ])('BARREL(%i, %i) rotates', (n, d) => {
    const [{ run, cells }, x] = [circuit(`BARREL(${n}, ${d})`), words(n)];
    for (const s of samples(d)) expect(run({ x, s: bits(s, d) }).y).toEqual(list(n, (j) => x[(j + s) % n]));
    expect(cells).toEqual({ SEL: n * d });
  });

  /** The looping algorithm: the control bits that bring input `source[j]` to output j. */
  function controlsFor(source) {
    if (source.length === 2) return [source[0]];
    const half = [];
    for (let start = 0; start < source.length; start += 2) {
      for (let input = start; half[input] === undefined; input = source[source.indexOf(input ^ 1) ^ 1]) {
        [half[input], half[input ^ 1]] = [0, 1];
      }
    }
    const pairs = (item) => list(source.length / 2, item);
    const last = pairs((k) => half[source[2 * k]]);
    const inner = [0, 1].flatMap((side) => controlsFor(pairs((k) => source[2 * k + (side ^ last[k])] >> 1)));
    return [...pairs((k) => half[2 * k]), ...inner, ...last];
  }

  it.each([2, 4, 32])('BENES(%i) makes whatever permutation it is asked for', (n) => {
    const [{ run, cells }, x] = [circuit(`BENES(${n})`), list(n, (i) => i)];
    for (const y of list(30, () => random.shuffle([...x]))) expect(run({ x, c: controlsFor(y) })).toEqual({ y });
    expect(cells).toEqual({ SWAP: n * Math.log2(n) - n / 2 });
  });

  it.each([1, 2, 9])('SHIFT(%i) delays', (n) => {
    const [{ run }, stream] = [circuit(`SHIFT(${n})`), words(30, 2)];
    stream.forEach((d, tick) => expect(run({ d: [d] }).q).toEqual(list(n, (k) => stream[tick - k - 1] ?? 0)));
  });

  it.each([0, 1, 4])('RAM(%i) gives back what was last written', (d) => {
    const [{ run }, stored] = [circuit(`RAM(${d})`), list(2 ** d, () => 0)];
    for (const [address, we, x] of list(200, () => [random.int(2 ** d), ...words(2, 2)])) {
      expect(run({ a: bits(address, d), we: [we], x: [x] }).y).toEqual([stored[address]]);
      if (we) stored[address] = x;
    }
  });

  it.each([0, 1, 3])('HILBERT(%i) delays', (d) => {
    const [{ run }, stream] = [circuit(`HILBERT(${d})`), words(100, 2)];
    stream.forEach((x, tick) => expect(run({ x: [x] }).y).toEqual([stream[tick - 4 ** d] ?? 0]));
  });

  it.each([true, false])('HTREE has an area that is linear in its leaves, compact: %s', (compact) => {
    const areaPerLeaf = (d) => figuresOf(layoutOf(example(`HTREE(${d})`), compact)).area / 2 ** d;
    // A tree drawn in rows, of area n log n, would take 1.8 times as much a leaf.
    expect(areaPerLeaf(18) / areaPerLeaf(10)).toBeLessThan(1.15);
    expect(circuit('HTREE(7)').run({}).y).toEqual([128]);
  });

  it('the library has the gates, and a full adder', () => {
    const tables = { AND: '0001', OR: '0111', XOR: '0110', NAND: '1110', NOR: '1000', XNOR: '1001' };
    for (const [name, table] of Object.entries(tables)) {
      expect(list(4, (i) => circuit(name).run({ a: [i >> 1], b: [i & 1] }).y).join('')).toBe(table);
    }
    for (const [a, b, cin] of list(8, (i) => bits(i, 3))) {
      const { s, cout } = circuit('FA').run({ a: [a], b: [b], cin: [cin] });
      expect([...s, ...cout]).toEqual(bits(a + b + cin, 2));
    }
  });
});
