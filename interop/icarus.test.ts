import { describe, expect, it } from 'vitest';
import { randomFormulas, vastFormulas } from '../src/escher/testing/random-expressions.ts';
import { example, formulaCell, withHostileNames } from '../src/escher/simulate/testing.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { atSizes, TOPS } from './examples.ts';
import { randomSizes, withHiddenSizes } from './random-sizes.ts';
import { SKETCHED } from './sketches.ts';
import { workshop } from './support.ts';
import { testBench, verilogFile } from './test-bench.ts';

const { run, escher, put, get } = workshop();
const SEEDS = Number(process.env.ESCHER_SEEDS ?? 25);

/** Runs dut.v in Icarus on the inputs of our own run. Gives its warnings, and the ticks at which the outputs differ. */
function differences(subject, options = {}) {
  const { text, judge } = testBench(subject, options);
  put('bench.v', text);
  const flags = ['-g2005', '-Wall', '-pRECURSIVE_MOD_LIMIT=5000', '-s', 'test_bench', '-o', 'bench.vvp'];
  // A loop with a wrong bound never ends.
  const warnings = run('timeout', '60', 'iverilog', ...flags, 'dut.v', 'bench.v').split('\n');
  return [
    ...warnings.filter((line) => line && !/dangling input port/.test(line)),
    ...judge(run('vvp', '-n', 'bench.vvp')),
  ];
}

function write(subject) {
  put('dut.v', verilogFile(subject));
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

  it.each([...TOPS, ...SKETCHED])('for %s, at the least sizes and some more from one file', (_, subject) => {
    write(subject);
    const others = atSizes(subject, [0, 1, 2, 3, 5]);
    expect(others.length).toBeGreaterThan(0);
    for (const each of [subject, ...others])
      expect(differences(each, { override: true }), `${each.call.args}`).toEqual([]);
  });

  it.each([
    ['of version 1', (seed) => randomDesign(seed)],
    ['with taps, labels and small groups', (seed) => randomDesign(seed, 2)],
    ['whose sizes hang on a parameter', (seed) => withHiddenSizes(randomDesign(seed, 2), seed)],
  ])('for random drawings %s', (_, designOf) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const design = designOf(seed);
      write({ design, call: design.top });
      expect(differences({ design, call: design.top }), `seed ${seed}`).toEqual([]);
    }
  });

  it.each([3, 16, 32])('for random behaviours on words of %i bits', (wordWidth) => {
    const formulas = [...vastFormulas(), ...randomFormulas(wordWidth, 150)];
    write(formulaCell(formulas));
    for (const k of [0, 5]) expect(differences(formulaCell(formulas, k), { override: true, wordWidth })).toEqual([]);
  });

  it('for random widths, bounds, arguments and guards, at several sizes from one file', () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { design, calls } = randomSizes(seed);
      write({ design, call: calls[0] });
      for (const call of calls) {
        expect(differences({ design, call }, { override: true }), `seed ${seed} at ${call.args}`).toEqual([]);
      }
    }
  });

  it('for real arithmetic that is far past 32 bits', () => {
    const subject = formulaCell([['word', 'a * b * a * 2^0.5']]);
    write(subject);
    expect(differences(subject, { override: true, wordWidth: 13 })).toEqual([]);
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
