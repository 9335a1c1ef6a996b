import { describe, expect, it } from 'vitest';
import { signaturesOf } from '../src/escher/export/verilog/ports/signature.ts';
import { verilogOf, verilogText } from '../src/escher/export/verilog/verilog.ts';
import { byPort } from '../src/escher/simulate/lanes.ts';
import { simulatorOf } from '../src/escher/simulate/simulator.ts';
import * as testing from '../src/escher/simulate/testing.ts';
import { agree, formatValues, real } from '../src/escher/simulate/value.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { SKETCHES } from './sketches.ts';
import { workshop } from './support.ts';

const { example, formulaCell, layoutOf, randomFormulas, randomRun, withHostileNames } = testing;
const { run, escher, put, get } = workshop();
const TICKS = 12;

function encode({ re, im }, type) {
  if (type !== 'complex') return BigInt(re);
  const [low, high] = new BigUint64Array(Float64Array.of(re, im).buffer);
  return (high << 64n) | low;
}

function decode(bits, type) {
  if (/[xz]/.test(bits)) return real(NaN);
  const value = BigInt(`0b${bits}`);
  if (type !== 'complex') return real(Number(value));
  const [re, im] = new Float64Array(BigUint64Array.of(value, value >> 64n).buffer);
  return { re, im };
}

/** Runs dut.v in Icarus on the inputs of our own run. Gives the ticks at which the outputs differ. */
function differences(subject, { override = false, wordWidth = 16 } = {}) {
  const { design, call } = subject;
  const layout = layoutOf(subject);
  const ticks = randomRun(simulatorOf(design, layout, wordWidth), TICKS);
  const { ports } = layout.top.node;
  const {
    cell,
    module,
    params,
    clock,
    width,
    hasWords,
    ports: names,
  } = signaturesOf(design, [call.cell]).get(call.cell);
  const bitsOf = ({ type }) => ({ bit: 1, word: wordWidth, complex: 128 })[type];
  const used = ports.filter(({ lanes }) => lanes > 0);
  const outputs = used.filter(({ dir }) => dir === 'out');
  const net = (port) => `net${ports.indexOf(port)}`;
  const formal = (port) => {
    const onSide = cell.ports.filter(({ side }) => side === port.side);
    const own = cell.kind === 'basic' ? onSide.find(({ name }) => name === port.name) : undefined;
    return names[cell.ports.indexOf(own ?? onSide[ports.filter(({ side }) => side === port.side).indexOf(port)])];
  };
  const settings = [
    ...params.map((name, i) => `.${name}(${call.args[i]})`),
    ...(hasWords ? [`.${width}(${wordWidth})`] : []),
  ];
  const connections = [...used.map((port) => `.${formal(port)}(${net(port)})`), ...(clock ? [`.${clock}(tick)`] : [])];
  const steps = ticks.flatMap(({ inputs }) => [
    ...byPort(used, 'in', inputs).map(([port, values]) => {
      const packed = values.reduceRight((sum, value) => (sum << BigInt(bitsOf(port))) | encode(value, port.type), 0n);
      return `${net(port)} = ${port.lanes * bitsOf(port)}'h${packed.toString(16)};`;
    }),
    `#1 $display("${outputs.map(() => '%b').join(' ')}"${outputs.map((port) => `, ${net(port)}`).join('')});`,
    'tick = 1; #1 tick = 0;',
  ]);
  put(
    'bench.v',
    `module test_bench; reg tick = 0;
    ${used.map((port) => `${port.dir === 'in' ? 'reg' : 'wire'} [${port.lanes * bitsOf(port) - 1}:0] ${net(port)};`).join('\n')}
    ${module} ${override ? `#(${settings.join()})` : ''} dut (${connections.join()});
    initial begin ${steps.join('\n')} end endmodule\n`,
  );
  const flags = ['-g2005', '-Wall', '-pRECURSIVE_MOD_LIMIT=5000', '-s', 'test_bench', '-o', 'bench.vvp'];
  const warnings = run('iverilog', ...flags, 'dut.v', 'bench.v');
  const lines = run('vvp', '-n', 'bench.vvp').split('\n');
  const wrong = ticks.flatMap((tick, i) => {
    const printed = lines[i].split(' ');
    const theirs = outputs.flatMap((port, j) =>
      printed[j]
        .match(new RegExp(`.{${bitsOf(port)}}`, 'g'))
        .reverse()
        .map((bits) => decode(bits, port.type)),
    );
    const lane = tick.outputs.findIndex((value, k) => !agree(value, theirs[k]));
    return lane < 0 ? [] : `tick ${i}, lane ${lane}: ${formatValues(theirs)}, not ${formatValues(tick.outputs)}`;
  });
  return [...warnings.split('\n').filter((line) => line && !/dangling input port/.test(line)), ...wrong];
}

function write({ design, call }) {
  put('dut.v', verilogText(verilogOf(design, call)));
}

describe('Icarus gives the results of our simulator', () => {
  it.each([
    ['SORT(64)', 'SORT(8)'],
    ['TALLY(12)', 'TALLY(17)'],
    ['PFX(32)', 'PFX(4)'],
    ['RIPPLE(16)', 'RIPPLE(5)'],
    ['MULT(4, 6)', 'MULT(7, 3)'],
    ['FFT(16)', 'FFT(4)'],
    ['MUXTREE(4)', 'MUXTREE(2)'],
    ['DECODER(3)', 'DECODER(5)'],
    ['BARREL(8, 3)', 'BARREL(5, 2)'],
    ['SKLANSKY(16)', 'SKLANSKY(2)'],
    ['BENES(8)', 'BENES(16)'],
    ['SHIFT(8)', 'SHIFT(2)'],
    ['HTREE(5)', 'HTREE(0)'],
  ])('for %s, and from the same file for %s with other words', (exported, overridden) => {
    escher('unwind', exported, '--no-compact', '-o', 'dut.v');
    expect(differences(example(exported))).toEqual([]);
    expect(differences(example(overridden), { override: true, wordWidth: 5 })).toEqual([]);
  });

  it.each(['UNEVEN', 'ODDS', 'STAGES', 'PING'])('for the sketch %s, at several sizes from one file', (cell) => {
    const at = (n) => ({ design: SKETCHES, call: { cell, args: [n] } });
    write(at(3));
    for (const n of [2, 3, 4, 7]) expect(differences(at(n), { override: true }), `n = ${n}`).toEqual([]);
  });

  it('for random drawings', () => {
    for (let seed = 1; seed <= Number(process.env.ESCHER_SEEDS ?? 25); seed++) {
      const design = randomDesign(seed);
      write({ design, call: design.top });
      expect(differences({ design, call: design.top }), `seed ${seed}`).toEqual([]);
    }
  });

  it.each([3, 16, 32])('for random behaviours on words of %i bits', (wordWidth) => {
    const subject = formulaCell(randomFormulas(wordWidth, 150));
    write(subject);
    expect(differences(subject, { override: true, wordWidth })).toEqual([]);
  });

  it.each(['SORT(8)', 'MULT(3, 3)', 'SHIFT(3)'])('for %s with keywords, blanks and markup for names', (call) => {
    const subject = withHostileNames(example(call));
    write(subject);
    expect(differences(subject)).toEqual([]);
  });

  it('but not once the Verilog is changed', () => {
    write(example('SORT(4)'));
    put('dut.v', get('dut.v').replace('a < b', 'a > b'));
    expect(differences(example('SORT(4)'))).not.toEqual([]);
  });
});

describe('the header of the file', () => {
  it('gives an Icarus command that compiles it, past depth 10 and with a parameter overridden', () => {
    escher('unwind', 'TALLY(12)', '-o', 'FILE.v');
    const header = get('FILE.v');
    const command = /iverilog (.*)/.exec(header)[1].split(' ');
    expect(() => run('iverilog', ...command)).toThrow(/recursion|recursive/i);
    run('iverilog', /-pRECURSIVE\w+=\d+/.exec(header)[0], ...command);
    run('iverilog', `${/-P\S+=/.exec(header)[0]}4`, ...command);
  });
});
