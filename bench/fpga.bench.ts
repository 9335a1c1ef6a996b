import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dropTexts } from '../e2e/support/picture.ts';
import { readTextFile } from '../src/cli/files.ts';
import { threadPool } from '../src/cli/pool.ts';
import { describeArray } from '../src/fpga/architecture.ts';
import {
  placeAndRoute,
  readCircuit,
  writePlace,
  writeRoute,
  type FpgaOptions,
  type FpgaResult,
} from '../src/fpga/index.ts';
import type { tasks } from '../src/fpga/tasks.ts';
import { withApp } from './browser.ts';
import { releasedFolder } from './released.ts';
import { timed, type Bench, type Suite } from './suite.ts';

interface Times {
  seconds: number;
  /** Of all threads. */
  cpuSeconds: number;
}

type Row = Record<string, string | number>;

const PAPER_CIRCUITS = ['9symml', 'alu2', 'alu4_small', 'apex7', 'example2', 'term1', 'too_large', 'vda'];
/** Its Table 3. */
const PAPER_WIDTHS = [14, 19, 27, 11, 15, 9, 18, 26];
const LARGER_CIRCUITS = ['tseng', 'ex5p', 'alu4', 's298'];
/** From the examples. No schedule was tuned on these. */
const DRAWN_CIRCUITS = ['BENES(16)', 'DECODER(7)', 'MULT(16, 16)', 'POPCOUNT(127)', 'SKLANSKY(32)'];
const TIMED_CIRCUITS = ['alu2', 'apex7', 'too_large'];
const GAMBITS: [label: string, options: FpgaOptions['gambit']][] = [
  ['gambit', {}],
  ['with Dsatur', { colouring: 'dsatur' }],
  ['Spiffy', { spiffy: true }],
  ['Spiffy with Dsatur', { spiffy: true, colouring: 'dsatur' }],
];

const rounded = (value: number): number => Number(value.toFixed(1));
const sum = (rows: Row[], column: string): number => rows.reduce((total, row) => total + Number(row[column]), 0);

function withTotals(rows: Row[]): Row[] {
  if (rows.length < 2) return rows;
  const totals = Object.keys(rows[0]).filter((column) => typeof rows[0][column] === 'number');
  return [...rows, { circuit: 'total', ...Object.fromEntries(totals.map((column) => [column, sum(rows, column)])) }];
}

/** VPR's narrowest stored result for a circuit: high effort, where there is one. */
function vprResult(data: string, name: string): { array: string; width: number; wirelength: number; seconds: number } {
  const rows = readFileSync(join(data, 'fpga/vpr.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const [, , array, width, wirelength, seconds] = rows.findLast(([circuit]) => circuit === name)!;
  return {
    array: array.replace('x', ' x '),
    width: Number(width),
    wirelength: Number(wirelength),
    seconds: Number(seconds),
  };
}

/** Throws unless the independent checker passes the files, on VPR's array, with the figures that we claim. */
function check(data: string, name: string, result: FpgaResult): void {
  const scratch = mkdtempSync(join(tmpdir(), 'escher-fpga-'));
  try {
    const [place, route] = [join(scratch, 'c.place'), join(scratch, 'c.route')];
    writeFileSync(place, writePlace(result.circuit, result.placement));
    writeFileSync(route, writeRoute(result.circuit, result));
    const flags = result.method === 'gambit' ? ['--one-track-per-net'] : [];
    const args = [join(data, '../checks/check-route.mjs'), join(data, `fpga/net/${name}.net`), place, route, ...flags];
    const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    const { ok, channelWidth, wirelength } = JSON.parse(stdout);
    const agreed = ok && channelWidth === result.width && wirelength === result.wirelength;
    if (!agreed || describeArray(result.placement.architecture) !== vprResult(data, name).array)
      throw new Error(`${name}: ${stdout}`);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** From the BLIF, on fresh workers, as `escher fpga` does it. */
async function run(data: string, name: string, options: FpgaOptions): Promise<FpgaResult & Times> {
  const cpu = process.cpuUsage();
  const pool = threadPool<typeof tasks>('fpga');
  const { value, ms } = await timed(() => {
    const { circuit } = readCircuit(readTextFile(join(data, `fpga/blif/${name}.blif`)));
    return placeAndRoute(circuit, options, pool).finally(() => pool.close());
  });
  const { user, system } = process.cpuUsage(cpu);
  check(data, name, value!);
  return { ...value!, seconds: rounded(ms / 1000), cpuSeconds: rounded((user + system) / 1e6) };
}

async function bestRows(bench: Bench, data: string, names: string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const circuit of names.filter(bench.wants)) {
    const { width, wirelength, seconds, cpuSeconds } = await run(data, circuit, {});
    const vpr = vprResult(data, circuit);
    rows.push({
      circuit,
      array: vpr.array,
      width,
      'VPR width': vpr.width,
      wirelength,
      'VPR wirelength': vpr.wirelength,
      seconds,
      'CPU s': cpuSeconds,
      'VPR s': vpr.seconds,
    });
  }
  return rows;
}

async function paperCircuits(bench: Bench, data: string): Promise<void> {
  const gambits: Row[] = [];
  for (const circuit of PAPER_CIRCUITS.filter(bench.wants)) {
    const row: Row = { circuit, paper: PAPER_WIDTHS[PAPER_CIRCUITS.indexOf(circuit)] };
    for (const [label, gambit] of GAMBITS) {
      const { width, seconds } = await run(data, circuit, { method: 'gambit', gambit });
      Object.assign(row, { [label]: width }, label === 'gambit' && { seconds });
    }
    gambits.push(row);
  }
  bench.table('Channel widths with one track a net', withTotals(gambits));
  const rows = await bestRows(bench, data, PAPER_CIRCUITS);
  bench.table("best, on the paper's circuits", withTotals(rows));
  for (const { circuit, seconds } of rows) bench.target(`${circuit}, seconds`, Number(seconds), '<=', 30);
  if (rows.length < PAPER_CIRCUITS.length) return;
  bench.target('gambit, total width', sum(gambits, 'gambit'), '<=', 110);
  bench.target('best, total width', sum(rows, 'width'), '<=', 39);
}

/** A whole `escher fpga` process of the build in `folder`. It reports its own CPU time as it ends. */
function runCommand(folder: string, args: string[]): Times & { width: number; wirelength: number } {
  const probe = "process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))";
  const command = [
    `--import=data:text/javascript,${encodeURIComponent(probe)}`,
    join(folder, 'dist/cli/escher.js'),
    'fpga',
    ...args,
    '--json',
  ];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1)!);
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6 };
}

/** `argsOf` gives the file of a circuit, and any flags that it needs. */
function besideReleased(bench: Bench, set: string, names: string[], argsOf: (name: string) => string[]): void {
  const circuits = names.filter((name) => bench.wants(`released ${set} ${name}`));
  if (circuits.length === 0) return;
  execSync('npm run -s build:cli', { stdio: 'inherit' });
  const inputs = circuits.map(argsOf);
  const builds = { released: [releasedFolder()], now: ['.'], '--effort 3': ['.', '--effort', '3'] };
  const rows = Object.entries(builds).map(([build, [folder, ...flags]]) => {
    const runs = inputs.map((args) => runCommand(folder, [...args, ...flags]));
    const total = (key: keyof (typeof runs)[number]): number => rounded(runs.reduce((all, each) => all + each[key], 0));
    const widths = runs.map(({ width }) => width).join(' ');
    return {
      build,
      widths,
      tracks: total('width'),
      wirelength: total('wirelength'),
      seconds: total('seconds'),
      'CPU s': total('cpuSeconds'),
    };
  });
  bench.table(`Beside the released commit, on ${circuits.join(', ')}`, rows);
  if (circuits.length < names.length) return;
  const [released, now, thorough] = rows;
  for (const time of ['seconds', 'CPU s'] as const)
    bench.target(`${set}: ${time}, over the released commit's`, now[time] / released[time], '<=', 0.4);
  bench.target(`${set}: tracks, over the released commit's`, now.tracks / released.tracks, '<=', 1.03);
  bench.target(`${set}: tracks at the higher effort`, thorough.tracks, '<=', released.tracks);
}

function speed(bench: Bench, data: string): void {
  const blifOf = (name: string): string[] => [join(data, `fpga/blif/${name}.blif`)];
  besideReleased(bench, 'paper', PAPER_CIRCUITS, blifOf);
  if (!bench.long) return;
  besideReleased(bench, 'larger', LARGER_CIRCUITS, blifOf);
  const scratch = mkdtempSync(join(tmpdir(), 'escher-fpga-'));
  try {
    besideReleased(bench, 'drawn', DRAWN_CIRCUITS, (call) => {
      const file = join(scratch, `${DRAWN_CIRCUITS.indexOf(call)}.blif`);
      execFileSync(process.execPath, ['dist/cli/escher.js', 'unwind', call, '--word-width', '4', '-o', file]);
      return [file, '--remap'];
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function largerCircuits(bench: Bench, data: string, names: string[], mostSeconds: number): Promise<Row[]> {
  const rows = await bestRows(bench, data, names);
  bench.table(`best, on ${names.join(', ')}`, rows);
  for (const row of rows) {
    bench.target(`${row.circuit}, width`, Number(row.width), '<=', Number(row['VPR width']));
    bench.target(`${row.circuit}, seconds`, Number(row.seconds), '<=', mostSeconds);
  }
  return rows;
}

async function timingDriven(bench: Bench, data: string): Promise<void> {
  const rows: Row[] = [];
  for (const circuit of TIMED_CIRCUITS.filter(bench.wants)) {
    const { width } = vprResult(data, circuit);
    const [plain, driven] = [
      await run(data, circuit, { width }),
      await run(data, circuit, { width, timingDriven: true }),
    ];
    rows.push({
      circuit,
      width,
      'delay, ns': plain.delay,
      'delay, timing-driven': driven.delay,
      wirelength: plain.wirelength,
      'wirelength, timing-driven': driven.wirelength,
    });
  }
  bench.table("The critical path at VPR's width", rows);
}

/** From dropping the file on a new page to a routed chip in the picture. */
async function firstResults(bench: Bench, data: string): Promise<void> {
  const rows: Row[] = [];
  for (const circuit of PAPER_CIRCUITS.filter((name) => bench.wants(`screen ${name}`))) {
    const { text } = readTextFile(join(data, `fpga/blif/${circuit}.blif`));
    const { ms } = await withApp((page) =>
      timed(async () => {
        await dropTexts(page, { [`${circuit}.blif`]: text });
        const routed = `[aria-label^="${circuit} "][aria-label*="routed at width"]`;
        await page.waitForFunction((selector) => document.querySelector(selector), routed);
      }),
    );
    rows.push({ circuit, ms: Math.round(ms) });
  }
  if (rows.length === 0) return;
  bench.table('First legal result on screen', rows);
  bench.target('slowest first result, ms', Math.max(...rows.map(({ ms }) => Number(ms))), '<=', 2000);
}

const suite: Suite = async (bench) => {
  const { data } = bench;
  if (!data) return console.log('This suite needs the public circuits: give --data.');
  await paperCircuits(bench, data);
  speed(bench, data);
  await timingDriven(bench, data);
  await largerCircuits(bench, data, LARGER_CIRCUITS, 180);
  if (bench.long && (await largerCircuits(bench, data, ['clma'], 600)).length > 0) {
    bench.target('peak memory of this process, MB', process.resourceUsage().maxRSS / 1024, '<=', 1024);
  }
  await firstResults(bench, data);
};

export default suite;
