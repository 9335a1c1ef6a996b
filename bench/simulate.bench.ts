import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../src/common/random.ts';
import type { Format } from '../src/escher/export/formats.ts';
import { exportLayout } from '../src/escher/export/write.ts';
import { simulatorOf } from '../src/escher/simulate/simulator.ts';
import { randomValues } from '../src/escher/simulate/stimulus.ts';
import { example, layoutOf } from '../src/escher/simulate/testing.ts';
import { DEFAULT_WORD_WIDTH, type Value } from '../src/escher/simulate/value.ts';
import { percentile, timed, type Bench, type Suite } from './suite.ts';

type Row = Record<string, string | number>;

const CALLS = ['SORT(64)', 'SORT(1024)', 'FFT(1024)', 'PFX(1024)', 'TALLY(100)', 'MULT(64, 64)'];
const VECTORS = 21;
const TARGET = { call: 'SORT(1024)', ms: 50 };
const PEER_LANES = 64;
const EXPORTS: [string, Format][] = [
  ['SORT(1024)', 'verilog'],
  ['SORT(1024)', 'gds'],
  ['SORT(256)', 'svg'],
  ['SORT(64)', 'blif'],
];

const rounded = (value: number): number => Number(value.toPrecision(3));

interface Measured {
  cells: number;
  compileMs: number;
  runs: { inputs: Value[]; outputs: Value[]; ms: number }[];
}

async function measure(call: string): Promise<Measured> {
  const subject = example(call);
  const layout = layoutOf(subject, true);
  const { value: simulator, ms: compileMs } = await timed(() => simulatorOf(subject.design, layout));
  const types = simulator.schedule.inputs.map(({ type }) => type);
  const random = new Random(1);
  const runs: Measured['runs'] = [];
  while (runs.length < VECTORS) {
    const inputs = randomValues(types, 2 ** DEFAULT_WORD_WIDTH, DEFAULT_WORD_WIDTH, random);
    const { value, ms } = await timed(() => simulator.run(inputs));
    runs.push({ inputs, outputs: value.outputs, ms });
  }
  return { cells: layout.top.node.cellCount, compileMs, runs };
}

const medianMs = ({ runs }: Measured): number =>
  rounded(
    percentile(
      runs.map(({ ms }) => ms),
      0.5,
    ),
  );

async function simulation(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const call of CALLS.filter(bench.wants)) {
    const measured = await measure(call);
    const { cells, compileMs, runs } = measured;
    rows.push({
      Circuit: call,
      Cells: cells,
      'Compile (ms)': rounded(compileMs),
      'First vector (ms)': rounded(runs[0].ms),
      'Median vector (ms)': medianMs(measured),
      'Target (ms)': call === TARGET.call ? TARGET.ms : '',
    });
    if (call !== TARGET.call) continue;
    const sorted = runs.filter(
      ({ inputs, outputs }) => JSON.stringify(inputs.toSorted((a, b) => a.re - b.re)) === JSON.stringify(outputs),
    );
    bench.target(`${call}, vectors sorted`, sorted.length, '>=', VECTORS);
    bench.target(`${call}, ms a vector`, medianMs(measured), '<=', TARGET.ms);
  }
  bench.table('Simulation', rows);
}

/** The same vectors through the exported Verilog. A run with none gives the start-up time, which is taken off. */
async function againstIcarus(bench: Bench): Promise<void> {
  if (spawnSync('iverilog', ['-V']).error) return console.log('iverilog is not installed: no comparison.');
  const call = `SORT(${PEER_LANES})`;
  const [subject, ours] = [example(call), await measure(call)];
  const bits = PEER_LANES * DEFAULT_WORD_WIDTH;
  const hex = (values: Value[]): string =>
    values.reduce((text, { re }) => re.toString(16).padStart(DEFAULT_WORD_WIDTH / 4, '0') + text, '');
  const steps = ours.runs.map(({ inputs }) => `x = ${bits}'h${hex(inputs)}; #1 $display("%h", y);`);
  const testBench = `module bench; reg [${bits - 1}:0] x; wire [${bits - 1}:0] y; SORT dut (x, y);
    initial if ($test$plusargs("vectors")) begin ${steps.join('\n')} end endmodule\n`;
  const cwd = mkdtempSync(join(tmpdir(), 'escher-'));
  const run = (tool: string, ...args: string[]): Promise<{ value: string; ms: number }> =>
    timed(() => spawnSync(tool, args, { cwd, encoding: 'utf8' }).stdout);
  writeFileSync(join(cwd, 'a.v'), [...exportLayout('verilog', subject.design, layoutOf(subject)), testBench].join(''));
  const compiled = await run('iverilog', '-g2005', '-pRECURSIVE_MOD_LIMIT=5000', '-s', 'bench', 'a.v');
  const [idle, busy] = [await run('vvp', 'a.out'), await run('vvp', 'a.out', '+vectors')];
  rmSync(cwd, { recursive: true });
  const lines = busy.value.split('\n');
  bench.target(
    'vectors on which Icarus agrees',
    ours.runs.filter(({ outputs }, i) => hex(outputs) === lines[i]).length,
    '>=',
    VECTORS,
  );
  const oursMs = ours.runs.reduce((sum, { ms }) => sum + ms, 0);
  bench.table(`${call} against Icarus`, [
    { Simulator: 'Escher', 'Compile (ms)': rounded(ours.compileMs), 'Mean vector (ms)': rounded(oursMs / VECTORS) },
    {
      Simulator: 'Icarus Verilog',
      'Compile (ms)': rounded(compiled.ms + idle.ms),
      'Mean vector (ms)': rounded((busy.ms - idle.ms) / VECTORS),
    },
  ]);
}

async function writing(bench: Bench): Promise<void> {
  const rows: Row[] = [];
  for (const [call, format] of EXPORTS) {
    const subject = example(call);
    const layout = layoutOf(subject, true);
    const { value: bytes, ms } = await timed(() => {
      const content = exportLayout(format, subject.design, layout);
      return content instanceof Uint8Array ? content.length : Buffer.byteLength([...content].join(''));
    });
    rows.push({ Circuit: call, Format: format, 'Time (ms)': rounded(ms), 'Size (kB)': rounded(bytes / 1000) });
  }
  bench.table('Export', rows);
}

const suite: Suite = async (bench) => {
  await simulation(bench);
  if (bench.wants('icarus')) await againstIcarus(bench);
  if (bench.wants('export')) await writing(bench);
};

export default suite;
