import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTextFile } from '../src/cli/files.ts';
import { threadPool } from '../src/cli/pool.ts';
import { readTable } from '../src/common/table.ts';
import { smallKernels } from '../src/wafer/fixtures.ts';
import { EXAMPLES, placeNetwork, readNetwork, writeKgraph, writePaint } from '../src/wafer/index.ts';
import type { Method, Network, WaferResult } from '../src/wafer/index.ts';
import { formatExact } from '../src/wafer/score.ts';
import type { WaferTasks } from '../src/wafer/tasks.ts';
import { median, timed, type Bench, type Suite } from './suite.ts';

interface Checker {
  parseGraph(text: string): unknown;
  parseSolution(text: string): unknown;
  check(graph: unknown, solution: unknown): { legal: boolean; score: number | null };
}

interface Case {
  name: string;
  network: Network;
  /** The graph as the checker gets it. */
  text: string;
  poker: number;
  giga: number;
}

interface Measured extends WaferResult {
  seconds: number;
}

/** Contest cases that have another case's graph, with other weights. */
const TWINS = new Map(Object.entries({ B: 'F', G: 'C', L: 'R', N: 'T', P: 'J', S: 'M' }));
/** The baselines are slow and have no target, so they run on the case that the slides show, unless --long is given. */
const BASELINE_CASE = 'F';

const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, v) => sum + Math.log(v), 0) / values.length);
const rounded = (value: number): number => Number(value.toFixed(3));

function readCases(folder: string): Case[] {
  const [header, ...rows] = readTable(readTextFile(join(folder, 'published.csv'))).rows.map(({ cells }) => cells);
  return rows.map((cells) => {
    const cell = (title: string): string => cells[header.indexOf(title)];
    const name = cell('case');
    const own = join(folder, `${name}.kgraph`);
    const file = readTextFile(existsSync(own) ? own : join(folder, `${TWINS.get(name)}.kgraph`));
    const text = file.text.replace(
      /^(wdeltat|wlength|wadapter)=.*/gm,
      (_, weight: string) => `${weight}=${cell(weight)}`,
    );
    return {
      name,
      text,
      network: readNetwork({ ...file, text }),
      poker: Number(cell('poker_score')),
      giga: Number(cell('giga_score')),
    };
  });
}

/** Runs methods as the command does, on fresh threads, and has the independent checker confirm each score. */
class Trials {
  disputed = 0;
  cutShort = 0;

  constructor(readonly checker?: Checker) {}

  async run(network: Network, method: Method, text = writeKgraph(network)): Promise<Measured> {
    const pool = threadPool<WaferTasks>('wafer');
    const { value, ms } = await timed(() => placeNetwork(network, { method }, pool).finally(() => pool.close()));
    const { checker } = this;
    const verdict = checker?.check(
      checker.parseGraph(text),
      checker.parseSolution(writePaint(network, value.placement)),
    );
    if (value.cutShort) this.cutShort++;
    if (verdict && !(verdict.legal && verdict.score === value.score.total)) this.disputed++;
    return { ...value, seconds: ms / 1000 };
  }
}

async function contest(bench: Bench, trials: Trials, cases: Case[]): Promise<void> {
  const runs = [];
  for (const each of cases) {
    const poker = await trials.run(each.network, 'poker', each.text);
    const best = await trials.run(each.network, 'best', each.text);
    const capped = await trials.run({ ...each.network, capped: true }, 'best', each.text);
    const published = Math.min(each.poker, each.giga);
    runs.push({
      each,
      poker,
      best,
      pokerRatio: poker.score.total / each.poker,
      bestRatio: best.score.total / published,
      cappedRatio: capped.score.total / published,
    });
  }
  const rows = runs.map(({ each, poker, best, pokerRatio, bestRatio, cappedRatio }) => ({
    case: each.name,
    'CU.POKer': formatExact(each.poker),
    GigaPlacer: formatExact(each.giga),
    poker: formatExact(poker.score.total),
    'poker / CU.POKer': rounded(pokerRatio),
    best: formatExact(best.score.total),
    'time / wires / adapters': `${best.score.maxTime} / ${best.score.wirelength} / ${best.score.adapters}`,
    'best / the better': rounded(bestRatio),
    'the same, capped': rounded(cappedRatio),
    s: Number(best.seconds.toFixed(1)),
  }));
  bench.table('The ISPD 2020 cases', rows);
  const ratios = runs.map((run) => run.bestRatio);
  const readings = { 'arguments free': ratios, 'arguments capped': runs.map((run) => run.cappedRatio) };
  bench.table(
    'best over the better published score',
    Object.entries(readings).map(([rules, values]) => ({
      rules,
      'geometric mean': rounded(geometricMean(values)),
      median: rounded(median(values)),
      worst: rounded(Math.max(...values)),
    })),
  );
  bench.target('poker over CU.POKer, geometric mean', geometricMean(runs.map((run) => run.pokerRatio)), '<=', 1.03);
  bench.target('best over the better published score, geometric mean', geometricMean(ratios), '<=', 0.98);
  const rebuilt = runs.filter(({ each }) => TWINS.has(each.name)).map((run) => run.bestRatio);
  if (rebuilt.length > 0) bench.target('the same, on the rebuilt cases alone', geometricMean(rebuilt), '<=', 0.98);
  bench.target('best over the better published score, worst case', Math.max(...ratios), '<=', 1.01);
  bench.target("best's first legal result, s", Math.max(...runs.map(({ best }) => best.history[0].seconds)), '<=', 1);
  bench.target("best's longest run, s", Math.max(...runs.map(({ best }) => best.seconds)), '<=', 20);
}

async function compare(
  bench: Bench,
  trials: Trials,
  title: string,
  networks: Network[],
  methods: Method[],
): Promise<void> {
  const rows = [];
  for (const network of networks) {
    const row: Record<string, string | number> = { network: network.name, kernels: network.kernels.length };
    for (const method of methods) row[method] = formatExact((await trials.run(network, method)).score.total);
    rows.push(row);
  }
  bench.table(title, rows);
}

async function scale(bench: Bench, trials: Trials): Promise<void> {
  const network = smallKernels(1000, 1);
  const rows = [];
  for (const method of ['poker', 'best'] as const) {
    const { score, history, seconds } = await trials.run(network, method);
    rows.push({ method, score: score.total, 'first legal, s': rounded(history[0].seconds), s: rounded(seconds) });
  }
  bench.table(network.name, rows);
  bench.target(`${network.name}, s`, Math.max(...rows.map((row) => row.s)), '<=', 60);
}

const suite: Suite = async (bench) => {
  const { data } = bench;
  const checkerPath = data && pathToFileURL(resolve(data, '../checks/check-wafer.mjs')).href;
  const trials = new Trials(checkerPath ? await import(/* @vite-ignore */ checkerPath) : undefined);
  const cases = data ? readCases(join(data, 'wafer')).filter(({ name }) => bench.wants(name)) : [];
  if (cases.length > 0) await contest(bench, trials, cases);
  if (!data) console.log('The contest cases and the checker need --data.');

  const taught = cases.filter(({ name }) => bench.long || name === BASELINE_CASE);
  const named = taught.map(({ name, network }) => ({ ...network, name }));
  await compare(bench, trials, 'The baselines', named, ['anneal', 'slicing', 'poker']);
  const examples = EXAMPLES.filter(({ id }) => bench.long && bench.wants(id)).map(({ build }) => build());
  await compare(bench, trials, 'The built-in networks', examples, ['poker', 'best']);
  if (bench.wants('scale')) await scale(bench, trials);

  if (trials.checker) bench.target('results that the checker disputes', trials.disputed, '<=', 0);
  bench.target('runs that the clock cut short', trials.cutShort, '<=', 0);
  bench.target('peak memory of the process, MB', process.resourceUsage().maxRSS / 1024, '<=', 1024);
};

export default suite;
