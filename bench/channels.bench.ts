import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { METHODS } from '../src/channels/decompose.ts';
import { scatteredRectangles } from '../src/channels/examples.ts';
import {
  decompose,
  measure,
  readFloorplan,
  routeAllNets,
  shrinkModules,
  writeGraphJson,
} from '../src/channels/index.ts';
import type { Floorplan } from '../src/channels/index.ts';
import { tangledFloorplan } from '../src/channels/random-floorplan.ts';
import { writeFloorplanJson } from '../src/channels/formats/write.ts';
import { readTextFile } from '../src/cli/files.ts';
import { InputError } from '../src/common/errors.ts';
import { Random } from '../src/common/random.ts';
import { percentile, timed, type Bench, type Suite } from './suite.ts';

type Oracle = (input: unknown, k: number) => unknown;
type K = number | 'inf';

const REPEATS = 5;
const RANDOM_LAYOUTS = 2000;

const kOf = (k: K): number => (k === 'inf' ? Infinity : k);
const rounded = (value: number): number => Number(value.toPrecision(3));
const open = (...paths: string[]): Floorplan => readFloorplan(paths.map(readTextFile));
const output = (floorplan: Floorplan, k: number): string =>
  [...writeGraphJson(decompose(floorplan, { k }))].join('').trimEnd();

async function medianMs(work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < REPEATS; i++) times.push((await timed(work)).ms);
  return percentile(times, 0.5);
}

async function scaling(bench: Bench): Promise<void> {
  const rows = [];
  for (const rectangles of [1000, 10_000, 100_000]) {
    const floorplan = scatteredRectangles(rectangles, 1);
    const first = await timed(() => decompose(floorplan, { k: 1 }));
    const { channels, edges } = measure(first.value);
    const ms = await medianMs(() => decompose(floorplan, { k: 1 }));
    rows.push({ rectangles, channels, edges, 'first run, ms': rounded(first.ms), 'median, ms': rounded(ms) });
  }
  bench.table('Scattered rectangles at k = 1', rows);
  bench.target('100,000 rectangles, ms', rows[2]['median, ms'], '<=', 2000);
  bench.target('time of 100,000 over 10,000', rounded(rows[2]['median, ms'] / rows[1]['median, ms']), '<=', 15);
}

/** Along a diagonal, every extension crosses half of the others. */
async function refusal(bench: Bench): Promise<void> {
  const count = 20_000;
  const modules = Array.from({ length: count }, (_, i) => {
    const [low, high] = [3 * i + 1, 3 * i + 2];
    return { name: `d${i}`, points: [low, low, high, low, high, high, low, high] };
  });
  const { value, ms } = await timed(() => {
    try {
      return decompose({ boundary: [0, 0, 3 * count, 3 * count], modules, nets: [] }, { k: Infinity });
    } catch (error) {
      return error;
    }
  });
  if (!(value instanceof InputError)) throw new Error('an unlimited k on the diagonal was not refused');
  console.log(value.message);
  bench.target('refusal, ms', rounded(ms), '<=', 1000);
}

function agreement(bench: Bench, folder: string, oracle: Oracle): void {
  const read = <T>(name: string): T[] => JSON.parse(readFileSync(join(folder, name), 'utf8')) as T[];
  const vectors = read<{ input: unknown; k: K; expected: unknown }>('vectors.json').map(({ input, k, expected }) => {
    const floorplan = readFloorplan([{ name: 'vector.json', text: JSON.stringify(input) }]);
    return output(floorplan, kOf(k)) === JSON.stringify(expected);
  });
  const floorplans = read<{ layout: string; shrink: number; k: K; sha256: string }>('expected.json').map((row) => {
    const floorplan = shrinkModules(open(join(folder, 'layouts', row.layout)), row.shrink);
    return (
      createHash('sha256')
        .update(output(floorplan, kOf(row.k)))
        .digest('hex') === row.sha256
    );
  });
  const random = new Random(1);
  const tangles = Array.from({ length: RANDOM_LAYOUTS }, () => tangledFloorplan(random)).flatMap((floorplan) => {
    const input: unknown = JSON.parse(writeFloorplanJson(floorplan));
    return [0, 1, 2, 3, Infinity].map((k) => output(floorplan, k) === JSON.stringify(oracle(input, k)));
  });
  const originals = originalFiles(folder).map(({ name, files }) => {
    return output(open(...files), 1) === output(open(join(folder, 'layouts', `${name}.json`)), 1);
  });
  const sets = { 'test vectors': vectors, floorplans, 'random layouts': tangles, 'Bookshelf files': originals };
  const rows = Object.entries(sets).map(([set, same]) => ({
    set,
    cases: same.length,
    equal: same.filter(Boolean).length,
  }));
  bench.table('Agreement with the brute-force oracle', rows);
  for (const { set, cases, equal } of rows) bench.target(`${set} equal`, equal, '>=', Math.max(cases, 1));
}

/** The Bookshelf floorplans that are placed. */
function originalFiles(folder: string): { name: string; files: string[] }[] {
  const sources = [
    ['gsrc', 'gsrc'],
    ['mcnc-placed', 'mcnc'],
  ];
  return sources.flatMap(([placed, blocks]) =>
    readdirSync(join(folder, placed))
      .filter((file) => file.endsWith('.pl'))
      .map((file) => {
        const name = file.slice(0, -'.pl'.length);
        const others = ['.blocks', '.nets'].map((extension) => join(folder, blocks, name + extension));
        return { name, files: [join(folder, placed, file), ...others] };
      }),
  );
}

function merging(bench: Bench, floorplans: Map<string, Floorplan>): void {
  let [mergeWins, bestWins] = [0, 0];
  const rows = [...floorplans].map(([name, floorplan]) => {
    const figures = METHODS.map((method) => measure(decompose(floorplan, { k: 1, method })));
    mergeWins += Number(figures[1].aspect.mean < figures[0].aspect.mean);
    bestWins += Number(figures[2].aspect.mean < figures[1].aspect.mean);
    const cells = figures.map(({ channels, aspect }) =>
      [channels, rounded(aspect.mean), rounded(aspect.worst)].join(' / '),
    );
    return { layout: name, ...Object.fromEntries(cells.map((cell, i) => [METHODS[i], cell])) };
  });
  bench.table('Channels / mean aspect ratio / worst, at k = 1', rows);
  bench.target('layouts where merge lowers the mean', mergeWins, '>=', floorplans.size);
  bench.target('layouts where best lowers it further', bestWins, '>=', floorplans.size);
}

async function realTimes(bench: Bench, floorplans: Map<string, Floorplan>, oracle: Oracle): Promise<void> {
  const rows = [];
  for (const [name, floorplan] of floorplans) {
    const input: unknown = JSON.parse(writeFloorplanJson(floorplan));
    const routing = await timed(() => routeAllNets(floorplan, decompose(floorplan, { k: 1 })));
    rows.push({
      floorplan: name,
      'sweeps, ms': rounded(await medianMs(() => decompose(floorplan, { k: 1 }))),
      'oracle, ms': rounded(await medianMs(() => oracle(input, 1))),
      'nets routed': `${routing.value.routed} of ${floorplan.nets.length}`,
      'routing, ms': rounded(routing.ms),
    });
  }
  bench.table('Time on the public floorplans, at k = 1', rows);
}

const suite: Suite = async (bench) => {
  if (bench.wants('scaling')) await scaling(bench);
  if (bench.wants('refusal')) await refusal(bench);
  if (!bench.data) return console.log('Give --data for the public floorplans and the oracle.');
  const folder = join(bench.data, 'floorplans');
  const address = pathToFileURL(resolve(bench.data, '../checks/channel-oracle.mjs')).href;
  const { channelGraph } = (await import(/* @vite-ignore */ address)) as { channelGraph: Oracle };
  if (bench.wants('agreement')) agreement(bench, folder, channelGraph);
  const shrunk = new Map(originalFiles(folder).map(({ name, files }) => [name, shrinkModules(open(...files), 1)]));
  if (bench.wants('merging')) merging(bench, new Map([...shrunk, ['1,000 scattered', scatteredRectangles(1000, 1)]]));
  if (bench.wants('floorplans')) await realTimes(bench, shrunk, channelGraph);
};

export default suite;
