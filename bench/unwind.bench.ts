import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { produce } from 'immer';
import { readTextFile, writeOutput } from '../src/cli/files.ts';
import { figuresOf } from '../src/escher/layout/figures.ts';
import { layoutFile, layoutFileText } from '../src/escher/layout/layout-file.ts';
import type { Layout } from '../src/escher/layout/layout.ts';
import { parseCall, splitCall } from '../src/escher/model/call.ts';
import { readDesign } from '../src/escher/model/design-file.ts';
import type { Design } from '../src/escher/model/design.ts';
import { unwind } from '../src/escher/layout/unwinder.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import { percentile, timed, type Bench, type Suite } from './suite.ts';

interface ColdJob {
  call: string;
  /** Replaces the arguments of the cell's calls of itself, and takes its base cases away. */
  runaway?: string;
}

interface Cold {
  ms: number;
  megabytes: number;
  outcome: string;
}

/** By cell: the example that holds it, which also names its job for the checker. */
const EXAMPLES: Record<string, string> = { SORT: 'sort', PASS: 'sort', FFT: 'fft', PFX: 'prefix', TALLY: 'tally' };
/** The most of ELK's area that each may take. */
const SHARES: Record<string, number> = { 'SORT(64)': 1 / 4, 'SORT(256)': 1 / 6, 'FFT(64)': 1 / 2, 'PFX(64)': 3 / 4 };
const COLD_RUNS = 5;

const exampleOf = (call: string): string => EXAMPLES[splitCall(call).name];
const designOf = (call: string): Design => readDesign(readTextFile(`public/examples/${exampleOf(call)}.escher.json`));
const powers = (from: number, to: number): number[] => (from > to ? [] : [from, ...powers(2 * from, to)]);
const rounded = (value: number): number => Number(value.toPrecision(3));

function layoutOf(call: string, compact = true): Layout {
  const design = designOf(call);
  return wholeLayout(design, parseCall(call, design), compact).layout;
}

function withoutBaseCase(design: Design, id: string, argument: string): Design {
  return produce(design, ({ cells }) => {
    const cell = cells.find((candidate) => candidate.id === id);
    if (cell?.kind !== 'composite') return;
    cell.cases = cell.cases.slice(-1);
    for (const subcell of cell.cases[0].drawing.subcells) if (subcell.source === id) subcell.args = [argument];
  });
}

/** The child's side of `cold`. */
async function unwindOnce({ call: text, runaway }: ColdJob): Promise<Cold> {
  const example = designOf(text);
  const call = parseCall(text, example);
  const design = runaway ? withoutBaseCase(example, call.cell, runaway) : example;
  const { value, ms } = await timed(() => unwind(design, call));
  return { ms, megabytes: process.resourceUsage().maxRSS / 1024, outcome: value.diagnostics[0]?.code ?? 'unwound' };
}

/** The median of several runs, each in a new process, so that nothing is compiled or cached. */
function cold(job: ColdJob): Cold {
  const env = { ...process.env, ESCHER_COLD_JOB: JSON.stringify(job) };
  const runs = Array.from({ length: COLD_RUNS }, (): Cold => {
    const output = execFileSync(process.execPath, [process.argv[1], 'unwind'], { env, encoding: 'utf8' });
    return JSON.parse(output.slice(output.indexOf('{')));
  });
  const median = (figure: 'ms' | 'megabytes'): number =>
    Math.round(
      percentile(
        runs.map((run) => run[figure]),
        0.5,
      ),
    );
  return { ms: median('ms'), megabytes: median('megabytes'), outcome: runs[0].outcome };
}

function fromCold(bench: Bench): void {
  const jobs: (ColdJob & { limit?: number; outcome?: string })[] = [
    { call: 'SORT(64)', limit: 100 },
    { call: 'SORT(256)' },
    { call: 'SORT(1024)', limit: 1000 },
    { call: 'SORT(4096)', limit: 10_000 },
    { call: 'FFT(1024)' },
    { call: 'TALLY(100)' },
    { call: 'PASS(4096)' },
    { call: 'SORT(65536)', limit: 1000, outcome: 'budget' },
    { call: 'TALLY(20)', runaway: 'n - 1', limit: 1000, outcome: 'small-group' },
    { call: 'TALLY(20)', runaway: 'n + 1', limit: 1000, outcome: 'no-base-case' },
    { call: 'PASS(16)', runaway: 'n + 2', limit: 1000, outcome: 'no-base-case' },
  ];
  const rows = jobs.map(({ limit, outcome: expected = 'unwound', ...job }) => {
    const name = job.runaway ? `${job.call} calling itself on ${job.runaway}, with no base case` : job.call;
    const { ms, megabytes, outcome } = cold(job);
    if (outcome !== expected) throw new Error(`${name} gave ${outcome}, not ${expected}`);
    if (limit) bench.target(`${name}, ms`, ms, '<=', limit);
    if (limit) bench.target(`${name}, MB`, megabytes, '<=', 1024);
    return { Call: name, Outcome: outcome, 'Time, ms': ms, 'Target, ms': limit ?? '', 'Peak memory, MB': megabytes };
  });
  bench.table('From cold', rows);
}

async function againstElk(bench: Bench): Promise<void> {
  // Loaded late, to keep it out of the cold runs' memory.
  const { elkFigures } = await import('./elk.ts');
  const rows: Record<string, string | number>[] = [];
  for (const [call, share] of Object.entries(SHARES)) {
    if (!bench.wants(`elk ${call}`)) continue;
    const { value: layout, ms } = await timed(() => layoutOf(call));
    const ours = { ...figuresOf(layout), ms };
    const elk = await elkFigures(layoutFile(layout), false);
    const loose = await elkFigures(layoutFile(layout), true);
    const results = {
      Escher: ours,
      'Escher, uncompacted': { ...figuresOf(layoutOf(call, false)), ms: NaN },
      ELK: elk,
      'ELK, ports anywhere': loose,
    };
    for (const [name, { area, wireLength, bends, ms }] of Object.entries(results)) {
      const figures = {
        Area: area,
        "Share of ELK's": rounded(area / elk.area),
        'Wire length': wireLength,
        Bends: bends,
      };
      rows.push({ Call: call, Layout: name, ...figures, 'Time, ms': Math.round(ms) || '' });
    }
    bench.target(`${call}, share of ELK's area`, rounded(ours.area / elk.area), '<=', share);
    if (call === 'SORT(256)')
      bench.target(`${call}, times faster than ELK`, rounded(Math.min(elk.ms, loose.ms) / ours.ms), '>=', 20);
  }
  bench.table('Against ELK', rows);
}

function growth(bench: Bench): void {
  const sizes = powers(64, 1024);
  const rows = sizes.map((n): Record<string, string | number> => ({ n }));
  for (const name of ['SORT', 'FFT', 'PFX']) {
    const areas = sizes.map((n) => figuresOf(layoutOf(`${name}(${n})`)).area);
    const factors = areas.slice(1).map((area, i) => rounded(area / areas[i]));
    rows.forEach((row, i) => Object.assign(row, { [`${name} area`]: areas[i], [`${name} growth`]: factors[i - 1] }));
    if (name !== 'PFX') bench.target(`${name}, most growth a doubling`, Math.max(...factors), '<=', 4.6);
  }
  bench.table('Growth', rows);
}

function checked(bench: Bench, data: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'escher-'));
  const path = join(scratch, 'layout.json');
  const calls = [
    ...['SORT', 'FFT', 'PFX'].flatMap((name) => powers(2, 1024).map((n) => `${name}(${n})`)),
    ...[1, 2, 3, 6, 20, 100].map((n) => `TALLY(${n})`),
  ];
  const runs = calls.flatMap((call) =>
    (splitCall(call).args[0] <= 128 ? [true, false] : [true]).map((compact) => ({ call, compact })),
  );
  const failed = runs.filter(({ call, compact }) => {
    writeOutput(path, layoutFileText(layoutOf(call, compact)));
    const { status, stdout, stderr } = spawnSync(process.execPath, [
      join(data, '../checks/check-layout.mjs'),
      path,
      exampleOf(call),
    ]);
    if (status !== 0) console.log(`${call}${compact ? '' : ', uncompacted'}: ${stdout}${stderr}`);
    return status !== 0;
  });
  rmSync(scratch, { recursive: true });
  bench.target(`layouts of ${runs.length} that fail the independent checker`, failed.length, '<=', 0);
}

const suite: Suite = async (bench) => {
  const job = process.env.ESCHER_COLD_JOB;
  if (job) return console.log(JSON.stringify(await unwindOnce(JSON.parse(job))));
  if (bench.wants('cold')) fromCold(bench);
  await againstElk(bench);
  if (bench.wants('growth')) growth(bench);
  if (bench.wants('check') && bench.data) checked(bench, bench.data);
};

export default suite;
