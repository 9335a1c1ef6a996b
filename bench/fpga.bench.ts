import { spawnSync } from 'node:child_process';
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
import { timed, type Bench, type Suite } from './suite.ts';

type Row = Record<string, string | number>;

const PAPER_CIRCUITS = ['9symml', 'alu2', 'alu4_small', 'apex7', 'example2', 'term1', 'too_large', 'vda'];
/** Its Table 3. */
const PAPER_WIDTHS = [14, 19, 27, 11, 15, 9, 18, 26];
const LARGER_CIRCUITS = ['tseng', 'ex5p', 'alu4', 's298'];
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
function vprResult(data: string, name: string): { array: string; width: number; wirelength: number } {
  const rows = readFileSync(join(data, 'fpga/vpr.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const [, , array, width, wirelength] = rows.findLast(([circuit]) => circuit === name)!;
  return { array: array.replace('x', ' x '), width: Number(width), wirelength: Number(wirelength) };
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
async function run(data: string, name: string, options: FpgaOptions): Promise<FpgaResult & { seconds: number }> {
  const pool = threadPool<typeof tasks>('fpga');
  const { value, ms } = await timed(() => {
    const { circuit } = readCircuit(readTextFile(join(data, `fpga/blif/${name}.blif`)));
    return placeAndRoute(circuit, options, pool).finally(() => pool.close());
  });
  check(data, name, value!);
  return { ...value!, seconds: rounded(ms / 1000) };
}

async function bestRows(bench: Bench, data: string, names: string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const circuit of names.filter(bench.wants)) {
    const { width, wirelength, seconds } = await run(data, circuit, {});
    const vpr = vprResult(data, circuit);
    rows.push({
      circuit,
      array: vpr.array,
      width,
      'VPR width': vpr.width,
      wirelength,
      'VPR wirelength': vpr.wirelength,
      seconds,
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
  bench.target('best, total width', sum(rows, 'width'), '<=', 44);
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
  await timingDriven(bench, data);
  await largerCircuits(bench, data, LARGER_CIRCUITS, 180);
  if (bench.long && (await largerCircuits(bench, data, ['clma'], 600)).length > 0) {
    bench.target('peak memory of this process, MB', process.resourceUsage().maxRSS / 1024, '<=', 1024);
  }
  await firstResults(bench, data);
};

export default suite;
