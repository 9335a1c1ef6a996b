import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readTextFile } from '../src/cli/files.ts';
import { threadPool } from '../src/cli/pool.ts';
import { readTable } from '../src/common/table.ts';
import { placeAndRoute, writePlace, type FpgaResult, type Placement } from '../src/fpga/index.ts';
import { exampleChip, PAPER_ARRAY } from '../src/thermal/examples.ts';
import { statistics, type Field } from '../src/thermal/grid.ts';
import { cool, coolRouted, loadChip, readDie, analyseChip } from '../src/thermal/index.ts';
import type { Cooling, CoolOptions, Analysis } from '../src/thermal/index.ts';
import { Conduction } from '../src/thermal/model/conduction.ts';
import type { Costs } from '../src/thermal/place/budgets.ts';
import { NORMALISED_SETTINGS } from '../src/thermal/place/teshop.ts';
import type { ThermalTasks } from '../src/thermal/tasks.ts';
import { trueMaps } from '../src/thermal/testing.ts';
import { median, timed, type Bench, type Suite } from './suite.ts';

type Row = Record<string, string | number>;

interface Verdict {
  peakDrop: number;
  wirelengthGrowth: number;
  delayGrowth: number;
  errors: string[];
}

const LEAST_DROPS = { alu2: 6, tseng: 8.5, alu4: 12.5 };
/** In percent of the drop under estimated budgets. */
const LEAST_KEPT = 75;
/** Small enough to be placed, cooled and routed in seconds. */
const OWN_CIRCUITS = ['9symml', 'term1', 'apex7', 'example2', 'too_large', 'alu2', 'alu4_small', 'vda'];
const MOST_MODEL_ERROR = 1.2;
const BUDGETS = { wirelength: 5, delay: 5 };
const RUNS: [label: string, options: CoolOptions & { routed?: true }][] = [
  ['best', {}],
  ['teshop, as printed', { method: 'teshop' }],
  ['teshop, gates open', { method: 'teshop', budgets: BUDGETS, teshop: { delta: 0, epsilon: 1 } }],
  ['teshop, normalised', { method: 'teshop', budgets: BUDGETS, teshop: NORMALISED_SETTINGS }],
  ['best, routed', { routed: true }],
];

const rounded = (value: number): number => Number(value.toFixed(2)) + 0;

const percentMore = (before: Costs, after: Costs, key: keyof Costs): number =>
  rounded(100 * (after[key] / before[key] - 1));

function analysisOf(net: string, folder: string): Analysis {
  const { start } = loadChip({ circuit: readTextFile(net), place: readTextFile(join(folder, 'start.place')) });
  const files = { profile: readTextFile(join(folder, 'sensors10.csv')) };
  return analyseChip({
    start,
    source: { kind: 'files', files },
    die: readDie(readTextFile(join(folder, 'die.json'))),
  });
}

function check(data: string, net: string, folder: string, place: string): Verdict {
  const scratch = mkdtempSync(join(tmpdir(), 'escher-thermal-'));
  try {
    writeFileSync(join(scratch, 'cool.place'), place);
    const args = [join(data, '../checks/check-thermal.mjs'), net, folder, join(scratch, 'cool.place')];
    return JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function coolCase(
  bench: Bench,
  data: string,
  name: string,
  leastDrop: number,
): Promise<{ rows: Row[]; analysis: Analysis }> {
  const [net, folder] = [join(data, 'fpga/net', `${name}.net`), join(data, 'thermal', name)];
  const { value: analysis, ms: reading } = await timed(() => analysisOf(net, folder));
  const rows: Row[] = [];
  const pool = threadPool<ThermalTasks>('thermal');
  const { circuit, placement: start } = analysis.start;
  const routed = await timed(async () => (await coolRouted(analysis, {}, pool))!);
  const { width, tries } = routed.value.routed!;
  const route = async (placement: Placement): Promise<FpgaResult> =>
    (await placeAndRoute(circuit, { placement, width }, pool))!;
  const before = await route(start);
  for (const [method, options] of RUNS) {
    const { value: cooling, ms } = options.routed ? routed : await timed(() => cool(analysis, options));
    const after = cooling.method === 'best' ? await route(cooling.placement) : undefined;
    const growth = (key: keyof Costs): number => percentMore(before, after!, key);
    const verdict = check(data, net, folder, writePlace(analysis.start.circuit, cooling.placement));
    const seconds = rounded((reading + ms) / 1000);
    rows.push({
      case: name,
      method,
      'drop, °C': rounded(verdict.peakDrop),
      'target, °C': method === 'best' ? leastDrop : '',
      'predicted, °C': rounded(cooling.drop.expected),
      'wirelength, %': rounded(100 * verdict.wirelengthGrowth),
      'delay, %': rounded(100 * verdict.delayGrowth),
      seconds,
      ...(after && {
        routed: after.failure ? `not at width ${width}` : `at width ${width}`,
        'routed wire, %': growth('wirelength'),
        'routed delay, %': growth('delay'),
        tries: options.routed ? tries : '',
      }),
    });
    if (!after) continue;
    bench.target(`${name}, ${method}: faults that the checker finds`, verdict.errors.length, '<=', 0);
    if (options.routed) {
      bench.target(
        `${name}: share of the drop kept as routed, %`,
        Math.round((100 * verdict.peakDrop) / Number(rows[0]['drop, °C'])),
        '>=',
        LEAST_KEPT,
      );
      bench.target(`${name}: clashes at the start's width`, after.excess, '<=', 0);
      bench.target(`${name}: routed wire, %`, growth('wirelength'), '<=', BUDGETS.wirelength);
      bench.target(`${name}: routed delay, %`, growth('delay'), '<=', BUDGETS.delay);
      continue;
    }
    bench.target(`${name}: drop of the peak, °C`, verdict.peakDrop, '>=', leastDrop);
    bench.target(
      `${name}: error of the predicted drop, °C`,
      rounded(Math.abs(cooling.drop.expected - verdict.peakDrop)),
      '<=',
      1.5,
    );
    bench.target(`${name}: seconds`, seconds, '<=', 20);
  }
  pool.close();
  return { rows, analysis };
}

/** The hardest start for routed budgets is one that the FPGA engine has tuned for its own router. */
async function ownPlacements(bench: Bench, data: string): Promise<void> {
  const pool = threadPool<ThermalTasks>('thermal');
  const rows: Row[] = [];
  for (const name of OWN_CIRCUITS) {
    const { circuit, placement: loose } = loadChip({
      circuit: readTextFile(join(data, 'fpga/net', `${name}.net`)),
    }).start;
    const { placement } = (await placeAndRoute(circuit, { architecture: loose.architecture }, pool))!;
    const [start, { simulation }] = [{ circuit, placement }, PAPER_ARRAY];
    const analysis = analyseChip({ start, source: { kind: 'simulated', simulation } });
    const mapOf = trueMaps(start, simulation);
    const dropOf = (cooling: Cooling): number =>
      statistics(mapOf(placement)).peak - statistics(mapOf(cooling.placement)).peak;
    const [plain, cooling] = [cool(analysis), (await coolRouted(analysis, {}, pool))!];
    const { width, before, after, tries } = cooling.routed!;
    rows.push({
      circuit: name,
      width,
      'drop, °C': rounded(dropOf(plain)),
      'routed: drop, °C': rounded(dropOf(cooling)),
      'kept, %': Math.round((100 * dropOf(cooling)) / dropOf(plain)),
      'routed wire, %': percentMore(before, after, 'wirelength'),
      'routed delay, %': percentMore(before, after, 'delay'),
      tries,
    });
  }
  pool.close();
  bench.table('Placed by the FPGA engine, with a simulated profile', rows);
  bench.target(
    'own placements: median share kept, %',
    median(rows.map((row) => Number(row['kept, %']))),
    '>=',
    LEAST_KEPT,
  );
}

function readField(path: string): Field {
  return Float64Array.from(
    readTable(readTextFile(path))
      .rows.toReversed()
      .flatMap(({ cells }) => cells.map(Number)),
  );
}

function modelError(bench: Bench, data: string, name: string, { network }: Analysis): Row {
  const [power, hotspot] = ['power.csv', 'temp.csv'].map((file) => readField(join(data, 'thermal', name, file)));
  const errors = new Conduction(network).temperatures(power).map((celsius, tile) => celsius - hotspot[tile]);
  const { peak, least, mean, deviation } = statistics(errors);
  const worst = rounded(Math.max(peak, -least));
  bench.target(`${name}: the model's worst tile against HotSpot, °C`, worst, '<=', MOST_MODEL_ERROR);
  return {
    case: name,
    'worst tile, °C': worst,
    'target, °C': MOST_MODEL_ERROR,
    'RMS, °C': rounded(Math.hypot(mean, deviation)),
  };
}

async function largeArray(bench: Bench): Promise<void> {
  const { start } = exampleChip(PAPER_ARRAY);
  const { simulation } = PAPER_ARRAY;
  const { value: analysis, ms: reading } = await timed(() =>
    analyseChip({ start, source: { kind: 'simulated', simulation } }),
  );
  const mapOf = trueMaps(start, simulation);
  const truePeak = ({ placement }: Pick<Cooling, 'placement'>): number => statistics(mapOf(placement)).peak;

  const rows: Row[] = [];
  for (const [method, options] of RUNS.slice(0, 2)) {
    let bytes = 0;
    const { value: cooling, ms } = await timed(() =>
      cool(analysis, options, () => (bytes = Math.max(bytes, process.memoryUsage.rss()))),
    );
    const growth = (key: keyof Costs): number => percentMore(cooling.before, cooling.after, key);
    const [seconds, megabytes] = [rounded((reading + ms) / 1000), Math.round(bytes / 2 ** 20)];
    rows.push({
      method,
      'drop, °C': rounded(truePeak(start) - truePeak(cooling)),
      'predicted, °C': rounded(cooling.drop.expected),
      'wirelength, %': growth('wirelength'),
      'delay, %': growth('delay'),
      seconds,
      MB: megabytes,
    });
    bench.target(`100 x 240, ${method}: seconds`, seconds, '<=', 60);
    bench.target(`100 x 240, ${method}: MB`, megabytes, '<=', 1024);
  }
  bench.table(`100 x 240 at 60% use, ${start.circuit.blocks.length} blocks`, rows);
}

const suite: Suite = async (bench) => {
  const { data } = bench;
  const [drops, errors]: Row[][] = [[], []];
  for (const [name, leastDrop] of Object.entries(LEAST_DROPS)) {
    if (!data || !bench.wants(name)) continue;
    const { rows, analysis } = await coolCase(bench, data, name, leastDrop);
    drops.push(...rows);
    errors.push(modelError(bench, data, name, analysis));
  }
  bench.table('From 10 x 10 noisy sensors, judged by the true power', drops);
  bench.table('The conduction model against HotSpot, given the true power', errors);
  if (data && bench.long && bench.wants('own')) await ownPlacements(bench, data);
  if (bench.wants('large')) await largeArray(bench);
};

export default suite;
