import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { produce } from 'immer';
import { readTextFile } from '../src/cli/files.ts';
import { figuresOf } from '../src/escher/layout/figures.ts';
import { layoutFile } from '../src/escher/layout/layout-file.ts';
import type { Layout } from '../src/escher/layout/layout.ts';
import { parseCall, splitCall } from '../src/escher/model/call.ts';
import { readDesign } from '../src/escher/model/design-file.ts';
import type { CompositeCell, Design } from '../src/escher/model/design.ts';
import { unwind, Unwinder } from '../src/escher/layout/unwinder.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import type { PeerFigures } from './elk.ts';
import { passesChecker, releasedLibrary } from './layout-peers.ts';
import { releasedFolder } from './released.ts';
import { median, timed, type Bench, type Suite } from './suite.ts';

interface ColdJob {
  call: string;
  /** The design's file, if it is not one of the examples. */
  file?: string;
  /** Whether the released commit does it. */
  released?: boolean;
  draft?: boolean;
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
/** How many times our area ELK's best must take. */
const LEADS: Record<string, number> = { 'SORT(64)': 2, 'SORT(256)': 3, 'FFT(64)': 2, 'PFX(64)': 2 };
/** ELK's network simplex placement takes minutes on more cells than this, so it then needs --long. */
const SIMPLEX_CELLS = 1000;
const LIVE_MS: Record<string, number> = { 'SORT(64)': 50, 'SORT(1024)': 150 };
const LIVE_EDITS = 9;
const COLD_RUNS = 3;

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
async function unwindOnce({ call: text, file, released, draft, runaway }: ColdJob): Promise<Cold> {
  const example = file ? readDesign(readTextFile(file)) : designOf(text);
  const call = parseCall(text, example);
  const design = runaway ? withoutBaseCase(example, call.cell, runaway) : example;
  const engine = released ? await releasedLibrary() : { unwind };
  const { value, ms } = await timed(() => engine.unwind(design, call, { draft }));
  return { ms, megabytes: process.resourceUsage().maxRSS / 1024, outcome: value.diagnostics[0]?.code ?? 'unwound' };
}

/** The median of several runs, each in a new process, so that nothing is compiled or cached. */
function cold(job: ColdJob, count = COLD_RUNS): Cold {
  const env = { ...process.env, ESCHER_COLD_JOB: JSON.stringify(job) };
  const runs = Array.from({ length: count }, (): Cold => {
    const output = execFileSync(process.execPath, [process.argv[1], 'unwind'], { env, encoding: 'utf8' });
    return JSON.parse(output.slice(output.indexOf('{')));
  });
  const middle = (figure: 'ms' | 'megabytes'): number => Math.round(median(runs.map((run) => run[figure])));
  return { ms: middle('ms'), megabytes: middle('megabytes'), outcome: runs[0].outcome };
}

function fromCold(bench: Bench): void {
  const jobs: (ColdJob & { limit?: number; outcome?: string; count?: number })[] = [
    { call: 'SORT(64)', draft: true, limit: 100 },
    { call: 'SORT(64)' },
    { call: 'SORT(256)' },
    { call: 'SORT(1024)', limit: 1000 },
    { call: 'SORT(4096)', limit: 10_000 },
    { call: 'FFT(1024)' },
    { call: 'FFT(8192)', count: 1 },
    { call: 'PFX(8192)', count: 1 },
    { call: 'TALLY(100)' },
    { call: 'PASS(4096)' },
    { call: 'SORT(65536)', limit: 1000, outcome: 'budget' },
    { call: 'TALLY(20)', runaway: 'n - 1', limit: 1000, outcome: 'no-base-case' },
    { call: 'TALLY(20)', runaway: 'n + 1', limit: 1000, outcome: 'no-base-case' },
    { call: 'PASS(16)', runaway: 'n + 2', limit: 1000, outcome: 'no-base-case' },
  ];
  const rows = jobs.map(({ limit, count, outcome: expected = 'unwound', ...job }) => {
    const name = job.runaway
      ? `${job.call} calling itself on ${job.runaway}, with no base case`
      : job.call + (job.draft ? ', a draft' : '');
    const { ms, megabytes, outcome } = cold(job, count);
    if (outcome !== expected) throw new Error(`${name} gave ${outcome}, not ${expected}`);
    if (limit) bench.target(`${name}, ms`, ms, '<=', limit);
    if (limit) bench.target(`${name}, MB`, megabytes, '<=', 1024);
    return { Call: name, Outcome: outcome, 'Time, ms': ms, 'Target, ms': limit ?? '', 'Peak memory, MB': megabytes };
  });
  bench.table('From cold', rows);
}

function againstRelease(bench: Bench): void {
  const jobs = [{ call: 'SORT(4096)', file: join(releasedFolder(), 'public/examples/sort.escher.json'), share: 1 }];
  if (bench.data)
    jobs.push({ call: 'UNGRAY(1000)', file: join(bench.data, 'designs/ungray.escher.json'), share: 1 / 4 });
  const rows = jobs.map(({ share, ...job }) => {
    const [now, before] = [cold(job).ms, cold({ ...job, released: true }).ms];
    bench.target(`${job.call}, share of the released time`, rounded(now / before), '<=', share);
    return { Call: job.call, 'Time, ms': now, 'Released, ms': before };
  });
  bench.table('Against the release', rows);
}

async function againstElk(bench: Bench): Promise<void> {
  // Loaded late, to keep it out of the cold runs' memory.
  const { elkFigures, STRATEGIES } = await import('./elk.ts');
  const rows: Record<string, string | number>[] = [];
  for (const [call, lead] of Object.entries(LEADS)) {
    if (!bench.wants(`elk ${call}`)) continue;
    const { value: layout, ms } = await timed(() => layoutOf(call));
    const [ours, file] = [{ ...figuresOf(layout), ms }, layoutFile(layout)];
    const strategies = STRATEGIES.filter(
      (one) => one !== 'NETWORK_SIMPLEX' || bench.long || ours.cells <= SIMPLEX_CELLS,
    );
    const best = async (freePorts: boolean): Promise<PeerFigures & { strategy: string }> => {
      const runs = [];
      for (const strategy of strategies) runs.push({ ...(await elkFigures(file, freePorts, strategy)), strategy });
      return runs.reduce((a, b) => (b.area < a.area ? b : a));
    };
    const [elk, loose] = [await best(false), await best(true)];
    const results = { Escher: ours, [`ELK, ${elk.strategy}`]: elk, [`ELK, ports anywhere, ${loose.strategy}`]: loose };
    for (const [name, { area, wireLength, bends, ms }] of Object.entries(results)) {
      const figures = {
        Area: area,
        "Times Escher's": rounded(area / ours.area),
        'Wire length': wireLength,
        Bends: bends,
      };
      rows.push({ Call: call, Layout: name, ...figures, 'Time, ms': Math.round(ms) });
    }
    bench.target(`${call}, ELK's best area over ours`, rounded(elk.area / ours.area), '>=', lead);
    if (call === 'SORT(256)')
      bench.target(`${call}, times faster than ELK`, rounded(Math.min(elk.ms, loose.ms) / ours.ms), '>=', 20);
  }
  bench.table('Against ELK', rows);
}

/** The time from an edit of each drawing in turn to a draft that the page holds, with the worker's cache warm. */
function liveEdits(bench: Bench): void {
  const rows = Object.entries(LIVE_MS).flatMap(([text, limit]) => {
    let design = designOf(text);
    const [call, unwinder] = [parseCall(text, design), new Unwinder()];
    const { recipe } = unwinder.unwind(design, call).layout as Layout;
    const drawn = design.cells.flatMap((cell, index) =>
      cell.kind === 'composite' ? [{ name: cell.name, index }] : [],
    );
    return drawn.map(({ name, index }) => {
      const times = Array.from({ length: LIVE_EDITS }, () => {
        design = produce(
          design,
          ({ cells }) => void (cells[index] as CompositeCell).cases.forEach(({ drawing }) => drawing.height++),
        );
        const start = performance.now();
        const layout = unwinder.unwind(design, call, { draft: true, recipe }).layout as Layout;
        structuredClone([layout, figuresOf(layout)]);
        return performance.now() - start;
      });
      const ms = Math.round(median(times));
      bench.target(`${text}, an edit of ${name}, ms`, ms, '<=', limit);
      return { Call: text, 'Edit of': name, 'Time, ms': ms, 'Target, ms': limit };
    });
  });
  bench.table('Live edits', rows);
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
  const calls = [
    ...['SORT', 'FFT', 'PFX'].flatMap((name) => powers(2, 1024).map((n) => `${name}(${n})`)),
    ...[1, 2, 3, 6, 20, 100].map((n) => `TALLY(${n})`),
  ];
  const runs = calls.flatMap((call) =>
    (splitCall(call).args[0] <= 128 ? [true, false] : [true]).map((compact) => ({ call, compact })),
  );
  const failed = runs.filter(({ call, compact }) => !passesChecker(layoutOf(call, compact), data, exampleOf(call)));
  bench.target(`layouts of ${runs.length} that fail the independent checker`, failed.length, '<=', 0);
}

const suite: Suite = async (bench) => {
  const job = process.env.ESCHER_COLD_JOB;
  if (job) return console.log(JSON.stringify(await unwindOnce(JSON.parse(job))));
  if (bench.wants('cold')) fromCold(bench);
  if (bench.wants('release')) againstRelease(bench);
  if (bench.wants('live')) liveEdits(bench);
  await againstElk(bench);
  if (bench.wants('growth')) growth(bench);
  if (bench.wants('check') && bench.data) checked(bench, bench.data);
};

export default suite;
