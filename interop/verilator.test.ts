import { describe, expect, it } from 'vitest';
import { randomFormulas, vastFormulas } from '../src/escher/testing/random-expressions.ts';
import { example, formulaCell, withHostileNames } from '../src/escher/simulate/testing.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { TOPS } from './examples.ts';
import { randomSizes } from './random-sizes.ts';
import { SKETCHED } from './sketches.ts';
import { workshop } from './support.ts';
import { testBench, verilogFile } from './test-bench.ts';

const { run, put, get } = workshop();

/** Writes FILE.v, and gives the arguments of the command in its header. */
function write(subject) {
  put('FILE.v', verilogFile(subject));
  return /: verilator (.*)/.exec(get('FILE.v'))[1].split(' ');
}

describe('Verilator takes the file with no warning, by the command in its header', () => {
  it.each([
    ...TOPS,
    ...SKETCHED.filter(([name]) => !name.includes('PING')),
    ...[1, 4, 6, 7, 10, 12]
      .map((seed) => randomDesign(seed, 2))
      .map((design) => [design.name, { design, call: design.top }]),
    ...[1, 2, 3].map(randomSizes).map(({ design, calls }) => [design.name, { design, call: calls[0] }]),
    ['keywords, orders and markup for names', withHostileNames(example('MULT(3, 3)'))],
  ])('for %s', (_, subject) => {
    expect(run('verilator', ...write(subject))).toBe('');
  });

  it('but not if cells contain each other, as the header then says', () => {
    put('FILE.v', verilogFile(SKETCHED.find(([name]) => name.includes('PING'))[1]));
    expect(get('FILE.v')).toContain('which Verilator 5 does not support');
    expect(() => run('verilator', '--lint-only', 'FILE.v')).toThrow('Recursive multiple modules');
  });

  it('and keeps all 24 comparators of SORT(8) under that top', () => {
    run('verilator', ...write(example('SORT(8)')).slice(1), '--xml-only', '--xml-output', 'tree.xml');
    expect(get('tree.xml').match(/<cell [^>]*submodname="CMP/g)).toHaveLength(24);
  });
});

describe('Verilator gives the results of our simulator', () => {
  it.each([
    ['SORT(8)', example('SORT(8)')],
    ['random behaviours', formulaCell([...vastFormulas(), ...randomFormulas(1, 60)])],
  ])('for %s', (_, subject) => {
    const flags = write(subject);
    const { text, judge } = testBench(subject, { module: flags[flags.indexOf('--top-module') + 1] });
    put('bench.v', text);
    const quick = ['-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0'];
    run(
      'verilator',
      '--binary',
      '-Wno-lint',
      ...quick,
      '--top-module',
      'test_bench',
      '-o',
      'bench',
      'FILE.v',
      'bench.v',
    );
    expect(judge(run('obj_dir/bench'))).toEqual([]);
  });
});
