import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { truthTables } from '../src/common/logic/evaluate.ts';
import { Random } from '../src/common/random.ts';
import { PAPER_F, PAPER_LARGE_F } from '../src/dcvs/examples.ts';
import { METHODS } from '../src/dcvs/result.ts';
import { multiplierBlif, randomTable, read } from '../src/dcvs/testing.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-dcvs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CLI = resolve('dist/cli/escher.js');
const run = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
const dcvs = (...args: string[]) => JSON.parse(run(process.execPath, CLI, 'dcvs', '--json', ...args));
const put = (name: string, text: string) => writeFileSync(join(folder, name), `${text}\n`);
const get = (name: string) => readFileSync(join(folder, name), 'utf8');
/** ABC matches the ports by name. */
const compare = (a: string, b: string) => run('berkeley-abc', '-c', `cec ${a} ${b}`);

function randomPla(inputs: number, outputs: number, cubes: number) {
  const random = new Random(inputs);
  const symbols = (count: number, choices: string) =>
    Array.from({ length: count }, () => random.pick(choices)).join('');
  const rows = Array.from({ length: cubes }, () => `${symbols(inputs, '01---')} ${symbols(outputs, '01~')}`);
  return [`.i ${inputs}`, `.o ${outputs}`, ...rows, '.e'].join('\n');
}

const ODD_PORTS =
  '.model odd\n.inputs c 1GAT(0) a spare\n.outputs y a one zero\n.names a c 1GAT(0) y\n11- 0\n0-1 0\n.names one\n1\n.names zero\n.end';
const MULTIPLIER = `.model multiplier\n${multiplierBlif(4)}\n.end`;

describe('ABC', () => {
  const files = { 'unnamed.pla': randomPla(12, 11, 20), 'odd.blif': ODD_PORTS, 'multiplier.blif': MULTIPLIER };
  it.each(Object.entries(files).flatMap((file) => METHODS.map((method) => [method, ...file])))(
    'proves the BLIF from %s equal to %s',
    (method, name, text) => {
      put(name, text);
      dcvs(name, '--method', method, '--effort', '0.1', '-o', 'out.blif');
      expect(compare(name, 'out.blif')).toContain('Networks are equivalent');
    },
  );

  it('proves it for a function too wide to simulate in full, and notices a changed row', () => {
    put('wide.pla', randomPla(30, 2, 10));
    dcvs('wide.pla', '--effort', '0.05', '-o', 'out.blif');
    expect(compare('wide.pla', 'out.blif')).toContain('Networks are equivalent');
    put('changed.blif', get('out.blif').replace(/^0 1$/m, '1 1'));
    expect(compare('wide.pla', 'changed.blif')).toContain('NOT EQUIVALENT');
  });
});

describe('ngspice', () => {
  /** Runs the exported deck, with measurements of its own added for the complement rails. */
  function simulate(text: string) {
    const summary = dcvs('-e', text, '-o', 'gate.cir');
    expect(get('gate.cir').match(/^M/gim)).toHaveLength(summary.transistors);
    put(
      'gate.cir',
      get('gate.cir').replace(/^\.meas tran (\S+) find v\((\w+)\) (.*)/gm, '$&\n.meas tran $1_bar find v($2_n) $3'),
    );
    const readings = run('ngspice', '-b', 'gate.cir').matchAll(/^(\w+)_v(\d+)_want(\d)(_bar)?\s*=\s*(\S+)/gm);
    return Array.from(readings, ([, net, vector, wanted, bar, volts]) => {
      const level = Number(volts) < 0.33 ? 0 : Number(volts) > 2.97 ? 1 : NaN;
      return { net, vector: Number(vector), wanted: Number(wanted), value: bar ? 1 - level : level };
    });
  }

  it.each([
    PAPER_F,
    PAPER_LARGE_F,
    "y = A'",
    'sum = A ^ B ^ Cin; carry = AB + Cin(A + B)',
    'A ^ B ^ C ^ D ^ E',
    'ABCDE',
    'p = 0; q = 1; r = A + B',
    'y = vdd & gnd | time & !a ^ A',
    randomTable(5, new Random(1)),
    `y = ${randomTable(7, new Random(2))}`,
  ])('shows both rails of function %# right on every input vector', (text) => {
    const netlist = read(text);
    const readings = simulate(text);
    truthTables(netlist).forEach((table, output) => {
      const own = readings.filter(({ net }) => net === netlist.outputs[output].toLowerCase());
      expect(own.map(({ vector, wanted, value }) => [vector, wanted, value])).toEqual(
        [...table].flatMap((bit, minterm) => Array(2).fill([minterm, Number(bit), Number(bit)])),
      );
    });
  });

  it('shows a 12-input parity gate right on the sampled vectors', () => {
    const readings = simulate([...'ABCDEFGHIJKL'].join(' ^ '));
    expect(readings.map(({ value }) => value).join('')).toBe('0011'.repeat(16));
  });
});
