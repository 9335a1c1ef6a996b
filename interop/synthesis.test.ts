import { describe, expect, it } from 'vitest';
import { exportLayout } from '../src/escher/export/write.ts';
import { randomFormulas, vastFormulas } from '../src/escher/testing/random-expressions.ts';
import { formulaCell, layoutOf } from '../src/escher/simulate/testing.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { TOPS } from './examples.ts';
import { randomSizes } from './random-sizes.ts';
import { SKETCHED } from './sketches.ts';
import { workshop } from './support.ts';

const { run, escher, put, get } = workshop();

/** Runs the Yosys command that the header of dut.v gives, and writes the gates to synthesised.blif. */
function synthesise() {
  const script = /yosys -p '(.*)'/.exec(get('dut.v'))[1];
  const steps = `${script}; flatten; check -assert; dffunmap; write_blif synthesised.blif`;
  expect(run('yosys', '-q', '-p', steps, 'dut.v')).toBe('');
}

/** ABC matches the ports by name. */
function compare(blif = 'dut.blif') {
  const command = get(blif).includes('.latch') ? 'dsec' : 'cec';
  return run('berkeley-abc', '-c', `${command} ${blif} synthesised.blif`);
}

describe('Yosys synthesises the Verilog, and ABC proves it equal to the BLIF', () => {
  it.each([
    ['SORT(64)', 2],
    ['SORT(4)', 16],
    ['TALLY(12)', 16],
    ['PFX(32)', 3],
    ['PFX(4)', 16],
    ['RIPPLE(16)', 16],
    ['MULT(4, 6)', 16],
    ['MUXTREE(3)', 4],
    ['DECODER(4)', 4],
    ['BARREL(8, 3)', 4],
    ['SKLANSKY(16)', 4],
    ['BENES(8)', 4],
    ['SHIFT(8)', 4],
  ])('for %s with words of %i bits', (call, wordWidth) => {
    escher('unwind', call, '--no-compact', '--word-width', `${wordWidth}`, '-o', 'dut.v', '-o', 'dut.blif');
    synthesise();
    expect(compare()).toContain('Networks are equivalent');
  });

  it.each([
    ['random behaviours', formulaCell(randomFormulas(1, 20).filter(([, text]) => !/reg|\^|<</.test(text)))],
    ['shifts and powers by whole words', formulaCell(vastFormulas().filter(([, text]) => !/[%/] 7|\+ 20/.test(text)))],
    ...[1, 2, 3, 4].map(randomSizes).map(({ design, calls }) => [design.name, { design, call: calls[0] }]),
    ...SKETCHED,
    ...TOPS.filter(([, { design }]) => !JSON.stringify(design).includes('"complex"')),
    // A port of no lanes has two spare bits in Verilog and none in BLIF, so ABC could not pair the ports.
    ...Array.from({ length: 30 }, (_, i) => randomDesign(i + 1, 2))
      .filter(({ cells }) => cells.at(-1).ports.every(({ width }) => width !== '0'))
      .slice(0, 4)
      .map((design) => [design.name, { design, call: design.top }]),
  ])('for %s', (_, subject) => {
    const text = (format) => [...exportLayout(format, subject.design, layoutOf(subject), { wordWidth: 3 })].join('');
    put('dut.v', text('verilog'));
    put('dut.blif', text('blif'));
    synthesise();
    expect(compare()).toContain('Networks are equivalent');
  });

  it('but not once a row of the BLIF is changed', () => {
    escher('unwind', 'RIPPLE(4)', '-o', 'dut.v', '-o', 'dut.blif');
    synthesise();
    put('changed.blif', get('dut.blif').replace(/^111 1$/m, '000 1'));
    expect(compare('changed.blif')).toContain('NOT EQUIVALENT');
  });
});
