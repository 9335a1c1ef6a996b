import { describe, expect, it } from 'vitest';
import { textFile } from '../../common/text.ts';
import { simulatorOf } from '../simulate/simulator.ts';
import { example, layoutOf, withHostileNames } from '../simulate/testing.ts';
import { real, UNKNOWN } from '../simulate/value.ts';
import { formatBits, parseBits } from './buses.ts';
import { readInputs, tableCsv } from './csv.ts';
import { patternValues } from './presets.ts';
import { runTicks, truthTable } from './run.ts';
import { laneCount, portSignals, signalsOf } from './signals.ts';
import { waveformVcd } from './vcd.ts';

function circuit(call, subject = example(call)) {
  const layout = layoutOf(subject);
  return { node: layout.top.node, simulator: simulatorOf(subject.design, layout) };
}

function run(call, text) {
  const { node, simulator } = circuit(call);
  const { columns, ticks } = readInputs(textFile('in.csv', text), node, 16);
  const rows = runTicks(simulator, ticks);
  const csv = [...tableCsv([...columns, ...signalsOf(node.ports, 'out', laneCount(columns))], rows)].join('');
  const [header, ...lines] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const table = lines.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
  return { table, vcd: [...waveformVcd(node.cellName, portSignals(node.ports), rows, 16)].join('') };
}

it('a bus of bits reads highest bit first, at any width', () => {
  const bits = parseBits(String(2n ** 99n + 10n), 100);
  expect(formatBits(bits, 'decimal')).toBe('633825300114114700748351602698');
  expect(formatBits(bits, 'hex')).toBe(`0x8${'0'.repeat(23)}a`);
  for (const radix of ['binary', 'hex']) expect(parseBits(formatBits(bits, radix), 100)).toEqual(bits);
  expect(formatBits([real(1), UNKNOWN, real(0)], 'binary')).toBe('0b0?1');
  expect(() => parseBits('16', 4)).toThrow('from 0 to 15');
});

it('presets run along a bus, and through time on a single lane', () => {
  const at = (call, preset, tick = 0, wordWidth = 16) =>
    patternValues(circuit(call).node.ports, { preset, seed: 1 }, tick, wordWidth).map(({ re }) => re + 0);
  expect(at('SORT(4)', 'ascending')).toEqual([1, 2, 3, 4]);
  expect(at('SORT(8)', 'descending', 0, 2)).toEqual([3, 3, 2, 2, 1, 1, 0, 0]);
  expect(at('SORT(4)', 'one-hot')).toEqual([0, 1, 0, 0]);
  expect(at('FFT(4)', 'sine')).toEqual([0, 1, 0, -1]);
  expect([0, 1, 2].flatMap((tick) => at('SHIFT(3)', 'impulse', tick))).toEqual([1, 0, 0]);
});

it('a truth table counts up with the last input lowest, and a clocked cell has none', () => {
  const { simulator, node } = circuit('HA');
  const rows = truthTable(simulator, node).map((row) => row.map(({ re }) => re));
  expect(rows.map((row) => row.slice(0, 2).join(''))).toEqual(['00', '01', '10', '11']);
  const sum = portSignals(node.ports).findIndex(({ name }) => name.startsWith('s'));
  expect(rows.map((row) => row[sum])).toEqual([0, 1, 1, 0]);
  const shift = circuit('SHIFT(2)');
  expect(truthTable(shift.simulator, shift.node)).toBeUndefined();
});

describe('a table of inputs', () => {
  it('adds numbers of any size exactly', () => {
    const [a, b] = [2n ** 79n + 1n, 2n ** 79n + 2n ** 60n + 5n];
    expect(run('RIPPLE(80)', `cin,a,b\n1,${a},0x${b.toString(16)}`).table).toEqual([
      { cin: '1', a: String(a), b: String(b), s: String(2n ** 60n + 7n), cout: '1' },
    ]);
  });

  it('takes lanes one by one, and ticks the clock between rows', () => {
    expect(run('RIPPLE(2)', 'a[1],a[0],b,cin\n1,0,1,0').table[0]).toMatchObject({ 'a[1]': '1', s: '3' });
    expect(run('SHIFT(3)', 'd\n1\n0\n1\n0').table.map(({ q }) => q)).toEqual(['0', '1', '2', '5']);
    expect(run('FFT(2)', 'x[0];x[1]\n1,5;-2 + 2i').table).toEqual([
      { 'x[0]': '1.5', 'x[1]': '-2+2i', 'y[0]': '-0.5+2i', 'y[1]': '3.5-2i' },
    ]);
  });

  it.each([
    'a;b;cin\r\n1234;2;1\r\n;;\r\n',
    'sep=;\nMy vectors\n\n"A";"B";"Cin"\n"1234";2,0;TRUE',
    'a,b,cin,\n"1,234",2.0,1,',
    '# a b cin\n1.234e+03 2 1',
    'a\tb\tcin\n="1234"\t\'2\t1',
  ])('reads as a spreadsheet saved it: %j', (text) => {
    expect(run('RIPPLE(16)', text).table).toEqual([{ a: '1234', b: '2', cin: '1', s: '1237', cout: '0' }]);
  });

  it.each([
    ['a,cin\n1,1', /line 1: .*missing for b$/],
    ['a[0],b,cin\n1,1,1', /line 1: .*missing for a\[1\]/],
    ['a,b,cin,z\n1,1,1,1', /line 1: .*"z" is unknown; the inputs of RIPPLE\(16\) are/],
    ['a,b,cin,s\n1,1,1,1', /"s" is an output/],
    ['a,b,cin,a[2]\n1,1,1,1', /"a\[2\]" repeats/],
    ['1,1,1\n2,2,0', /line 1: .*"1" is unknown/],
    ['a,b,cin', /no row of values/],
    ['a,b,cin\n1,1,1\n\n65536,1,1', /line 4: .*column a.*does not fit 16 bits/],
    ['a,b,cin\n1,-1,1', /line 2: .*column b/],
    ['a,b,cin\n1,1.5,1', /line 2: .*column b/],
    ['a,b,cin\n1,1,2', /line 2: .*column cin.*0 or 1/],
    ['a,b,cin\n1,,1', /line 2: .*column b.*missing/],
    ['a,b,cin\n1,1,1,1', /line 2: .*4 values/],
    ['a,b,cin\n1.2E+04,1,1', /line 2: .*lost digits/],
    ['a,b,cin\n"1,000",1,1', /line 2: .*could be 1 or 1000/],
  ])('refuses %j', (text, message) => {
    expect(() => run('RIPPLE(16)', text)).toThrow(message);
  });
});

describe('a VCD', () => {
  it('has a bus of bits as one vector, and only what changes', () => {
    const { vcd } = run('SHIFT(3)', 'd\n1\n0\n0');
    expect(vcd).toContain('$var wire 1 % d $end\n$var wire 3 & q [2:0] $end');
    expect(vcd.slice(vcd.indexOf('#0'))).toBe('#0\n$dumpvars\n1%\nb000 &\n$end\n#1\n0%\nb001 &\n#2\nb010 &\n#3\n');
  });

  it('gives every variable a plain name and a code of its own', () => {
    const { node } = circuit('', withHostileNames(example('FFT(64)')));
    const text = [...waveformVcd(node.cellName, portSignals(node.ports), [], 16)].join('');
    const variables = [...text.matchAll(/^\$var real 64 (\S+) (\w+\[\d+\]) \$end$/gm)];
    for (const field of [1, 2]) expect(new Set(variables.map((match) => match[field])).size).toBe(256);
  });
});
