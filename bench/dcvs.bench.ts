import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../src/cli/files.ts';
import { InputError } from '../src/common/errors.ts';
import { truthTables } from '../src/common/logic/evaluate.ts';
import type { LogicNetlist } from '../src/common/logic/netlist.ts';
import { Random } from '../src/common/random.ts';
import { textFile } from '../src/common/text.ts';
import { PAPER_F, PAPER_LARGE_F } from '../src/dcvs/examples.ts';
import { readFunction, solveDcvs, summarise, type DcvsOptions, type DcvsResult } from '../src/dcvs/index.ts';
import { runStages, stagesOf } from '../src/dcvs/order/plan.ts';
import { Problem } from '../src/dcvs/order/problem.ts';
import { multiplierBlif } from '../src/dcvs/testing.ts';
import { timed, type Bench, type Suite } from './suite.ts';

const FOLDERS = ['table3', 'more', 'syntax'];

type Row = Record<string, string | number>;

interface Case {
  file: string;
  path: string;
  netlist: LogicNetlist;
  /** Its row of baseline.tsv, if it has one. */
  reference?: Record<string, string>;
  result: DcvsResult;
  seconds: number;
}

function blocksBy(netlist: LogicNetlist, options: DcvsOptions): number {
  return summarise(solveDcvs(netlist, options)).blocks;
}

function paperFunctions(bench: Bench): void {
  const [f, largeF] = [PAPER_F, PAPER_LARGE_F].map((text) => readFunction(textFile('paper', text)));
  const { rotations } = solveDcvs(f, { method: 'rotations' }).gates[0];
  bench.target("rotations of the paper's f that differ from 5, 4, 5", Number(String(rotations) !== '5,4,5'), '<=', 0);
  bench.target("the paper's F by rotations, blocks", blocksBy(largeF, { method: 'rotations' }), '<=', 9);
  bench.target("the paper's F by exact, blocks", blocksBy(largeF, { method: 'exact' }), '<=', 8);
}

interface Vectors {
  functions: Record<string, { truth_table: string; rotations: { blocks: number }[]; optimum: { blocks: number } }>;
  pla: Record<string, { on?: number[] }>;
}

function testVectors(bench: Bench, data: string): void {
  const { functions, pla } = JSON.parse(readFileSync(join(data, 'vectors.json'), 'utf8')) as Vectors;
  const solved = Object.values(functions).map(({ truth_table: table, rotations, optimum }) => {
    const netlist = readFunction(textFile('vector', table));
    const sizes = solveDcvs(netlist, { method: 'rotations' }).gates[0].rotations;
    const wanted = rotations.map(({ blocks }) => blocks);
    return String(sizes) === String(wanted) && blocksBy(netlist, { method: 'exact' }) === optimum.blocks;
  });
  const read = Object.entries(pla).flatMap(([file, { on }]) => {
    if (!on) return [];
    const tables = truthTables(readFunction(readTextFile(join(data, file))));
    return String(tables.map((table) => table.replaceAll('0', '').length)) === String(on);
  });
  const agreeing = (list: boolean[]): number => list.filter(Boolean).length;
  bench.target('test functions with the right rotations and optimum', agreeing(solved), '>=', solved.length);
  bench.target('PLA files with the right on-set sizes', agreeing(read), '>=', read.length);
}

async function refusal(bench: Bench): Promise<void> {
  const netlist = readFunction(textFile('multiplier.blif', multiplierBlif(16)));
  const { value: refused, ms } = await timed(() => {
    try {
      return !solveDcvs(netlist);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  bench.target('refusal of a 16 x 16 multiplier, s', refused ? ms / 1000 : Infinity, '<=', 1);
}

async function solveFiles(bench: Bench, data: string): Promise<Case[]> {
  const [heads, ...lines] = readFileSync(join(data, 'baseline.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const references = new Map(
    lines.map((cells) => [cells[0], Object.fromEntries(heads.map((head, i) => [head, cells[i]]))]),
  );
  const files = FOLDERS.flatMap((folder) => readdirSync(join(data, folder)).map((name) => `${folder}/${name}`));
  const cases: Case[] = [];
  for (const file of files.filter(bench.wants)) {
    const path = join(data, file);
    const source = readTextFile(path);
    if (/^\.latch/m.test(source.text)) continue;
    const { value, ms } = await timed(() => {
      const netlist = readFunction(source);
      return { netlist, result: solveDcvs(netlist) };
    });
    cases.push({ file, path, reference: references.get(file), ...value, seconds: Math.round(ms / 10) / 100 });
  }
  return cases;
}

/** ABC orders each output's diagram on its own, with complement edges, and leaves out the constant. */
function abcNodes(path: string): number {
  const report = execFileSync('berkeley-abc', ['-c', `read "${path}"; collapse; reorder; print_stats`], {
    encoding: 'utf8',
  });
  return Number(/bdd\s*=\s*(\d+)/.exec(report)?.[1]);
}

/** The gates, ordered by `best` for ABC's way of counting. ABC does not count an output that is a lone literal. */
function nodesAsAbcCounts({ gates }: DcvsResult): number {
  const problems = gates.filter(({ tree }) => tree.order.length > 1).map(({ tree }) => new Problem(tree, true));
  runStages(problems, stagesOf('best', 1, 1, new Random(1)));
  return problems.reduce((sum, problem) => sum + problem.size, 0);
}

function gateRow({ file, netlist, reference, result, seconds }: Case): Row {
  const { inputs, outputs, blocks, aoiNfets, gates } = summarise(result);
  return {
    file,
    'in/out': `${inputs}/${outputs}`,
    'AOI nFETs': aoiNfets ?? '',
    'best nFETs': 2 * blocks,
    rotations: blocksBy(netlist, { method: 'rotations' }),
    sift: blocksBy(netlist, { method: 'sift' }),
    best: blocks,
    proven: `${gates.filter((gate) => gate.optimal).length}/${outputs}`,
    reference: reference ? reference.sep_best + (reference.sep_best_proven === 'yes' ? '' : ' (unproven)') : '',
    "with don't-cares": netlist.dontCares ? blocksBy(netlist, { dontCares: true }) : '',
    s: seconds,
  };
}

function table3(bench: Bench, cases: Case[]): void {
  const hasAbc = !spawnSync('berkeley-abc', ['-c', 'quit']).error;
  const rows = cases.map(({ file, path, netlist, reference, result }) => ({
    circuit: file.slice('table3/'.length, -'.blif'.length),
    paper: Number(reference!.paper_proposed),
    'CUDD sift': Number(reference!.cudd_sift),
    rotations: solveDcvs(netlist, { method: 'rotations' }).shared!.nodes,
    best: result.shared!.nodes,
    proven: result.shared!.optimal ? 'yes' : 'no',
    ...(hasAbc && { ABC: abcNodes(path), "best, in ABC's count": nodesAsAbcCounts(result) }),
  }));
  bench.table("The paper's Table 3 in CUDD's count, and ABC's collapse; reorder; print_stats in its own", rows);
  const aboveAbc = rows.filter((row) => row["best, in ABC's count"]! > row.ABC!);
  if (hasAbc) bench.target('circuits above ABC', aboveAbc.length, '<=', 0);
  else console.log('berkeley-abc is not installed, so its columns are left out.');
  bench.target("circuits above the paper's Table 3", rows.filter((row) => row.best > row.paper).length, '<=', 0);
}

function missesReference({ reference, result }: Case): boolean {
  if (!reference) return false;
  const excess = summarise(result).blocks - Number(reference.sep_best);
  return reference.sep_best_proven === 'yes' ? excess !== 0 : excess > 0;
}

const suite: Suite = async (bench) => {
  paperFunctions(bench);
  await refusal(bench);
  if (!bench.data) return console.log('The public circuits need --data.');
  testVectors(bench, join(bench.data, 'logic'));
  const cases = await solveFiles(bench, join(bench.data, 'logic'));
  const ofTable3 = cases.filter(({ file }) => file.startsWith('table3/'));
  const slowest = (list: Case[]): number => Math.max(0, ...list.map(({ seconds }) => seconds));
  // Table 3's PLA files hold the same functions as its BLIF files.
  const listed = cases.filter((each) => !ofTable3.includes(each) || each.file.endsWith('.blif'));
  bench.table('Blocks, summed over the outputs', listed.map(gateRow));
  table3(
    bench,
    ofTable3.filter((each) => listed.includes(each)),
  );
  bench.target('files that miss the reference count', cases.filter(missesReference).length, '<=', 0);
  bench.target('slowest Table 3 circuit, s', slowest(ofTable3), '<=', 2);
  bench.target('slowest file, s', slowest(cases), '<=', 20);
  bench.target('peak memory of the whole run, MB', process.resourceUsage().maxRSS / 1024, '<=', 1024);
};

export default suite;
