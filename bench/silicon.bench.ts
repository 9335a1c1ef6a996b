import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { openPanel } from '../e2e/support/app.ts';
import { libraryOf, type Summary } from '../src/silicon/index.ts';
import { madeLibrary } from '../src/silicon/library/testing.ts';
import { moveView, UNDER_THREE_FRAMES, withApp } from './browser.ts';
import { percentile, timed, type Bench, type Suite } from './suite.ts';

type Figures = Pick<Summary, 'coreArea' | 'wireLength' | 'delay'>;

/** What a plain placer and router gave with SkyWater's cells, as docs/benchmarks/silicon.md describes. */
const TRIAL: [call: string, wordWidth: number, figures: Figures][] = [
  ['RIPPLE(16)', 1, { coreArea: 551, wireLength: 544, delay: 6.5 }],
  ['MULT(8, 8)', 1, { coreArea: 2615, wireLength: 3018, delay: 7.8 }],
  ['SKLANSKY(32)', 1, { coreArea: 2721, wireLength: 4482, delay: 2.0 }],
  ['BARREL(32, 5)', 1, { coreArea: 2127, wireLength: 3169, delay: 2.3 }],
  ['SORT(8)', 4, { coreArea: 4352, wireLength: 7686, delay: 8.4 }],
];
/** It makes the command print its peak memory, in kB, as it ends. */
const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs the built command, so that times include starting Node, unwinding and reading the cells. */
async function layOut(
  call: string,
  wordWidth: number,
  cells: string[],
): Promise<Summary & { seconds: number; megabytes: number }> {
  const args = [
    '--import',
    PEAK,
    'dist/cli/escher.js',
    'silicon',
    call,
    '--word-width',
    `${wordWidth}`,
    '--json',
    ...cells,
  ];
  const { value, ms } = await timed(() => spawnSync(process.execPath, args, { encoding: 'utf8' }));
  if (value.status !== 0) throw new Error(`${call}: ${value.stderr}`);
  return {
    ...JSON.parse(value.stdout),
    seconds: ms / 1000,
    megabytes: Number(value.stderr.trim().split('\n').at(-1)) / 1024,
  };
}

/** Returns each figure's geometric mean over the trial's. */
async function compare(bench: Bench, name: string, cells: string[]): Promise<Figures> {
  const means: Figures = { coreArea: 1, wireLength: 1, delay: 1 };
  const rows = [];
  for (const [call, wordWidth, trial] of TRIAL) {
    const ours = await layOut(call, wordWidth, cells);
    const keys = Object.keys(means) as (keyof Figures)[];
    for (const key of keys) means[key] *= (ours[key] / trial[key]) ** (1 / TRIAL.length);
    const figures = keys.map((key) => [key, `${ours[key]} (${(ours[key] / trial[key]).toFixed(2)})`]);
    rows.push({
      call,
      cells: ours.cells,
      used: ours.utilisation,
      ...Object.fromEntries(figures),
      seconds: ours.seconds,
    });
  }
  bench.table(`${name}, with each figure's share of the trial's`, rows);
  return means;
}

async function speed(bench: Bench, name: string, cells: string[]): Promise<void> {
  const [middling, large] = [await layOut('MULT(13, 13)', 1, cells), await layOut('MULT(32, 32)', 1, cells)];
  bench.target(`${name}: seconds for MULT(13, 13), ${middling.cells} cells`, middling.seconds, '<=', 3);
  bench.target(`${name}: seconds for MULT(32, 32), ${large.cells} cells`, large.seconds, '<=', 20);
  bench.target(`${name}: MB for MULT(32, 32)`, large.megabytes, '<=', 1024);
}

async function wholeLibrary(bench: Bench): Promise<void> {
  const files = madeLibrary(7);
  const { value, ms } = await timed(() => libraryOf(files));
  const megabytes = files.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
  bench.table("Reading a made-up library of a foundry's size", [
    { megabytes, 'gates of use': value.gates.length, seconds: ms / 1000 },
  ]);
}

/** Over the chip that the first visit's circuit makes, from the whole die to a few transistors. */
async function frames(bench: Bench, page: Page): Promise<void> {
  await openPanel(page, 'Silicon');
  await page.getByRole('button', { name: 'Download GDS' }).waitFor();
  const rows = [];
  for (const zoom of [1, 4, 16, 32]) {
    for (const motion of ['pan', 'zoom'] as const) {
      await page.locator('.stage').getByRole('button', { name: 'Zoom to fit' }).click();
      const { gaps } = await moveView(page.locator('.stage canvas').last(), zoom, motion);
      rows.push({ zoom, motion, 'median, ms': percentile(gaps, 0.5), '95th percentile, ms': percentile(gaps, 0.95) });
    }
  }
  bench.table('Frames over the chip of SORT(16)', rows);
  bench.target('worst median frame, ms', Math.max(...rows.map((row) => row['median, ms'])), '<=', 17);
  bench.target(
    'worst 95th percentile, ms',
    Math.max(...rows.map((row) => row['95th percentile, ms'])),
    '<=',
    UNDER_THREE_FRAMES,
  );
}

export default (async (bench) => {
  spawnSync('npm', ['run', '-s', 'build:cli']);
  const files = bench.data
    ? ['cells.gds', 'cells.lef', 'tt_025C_1v80.lib'].map((file) => join(bench.data!, 'sky130', 'cells', file))
    : [];
  const skywater = files.flatMap((file) => ['--cells', file]);
  if (bench.wants('figures')) {
    const own = await compare(bench, 'Built-in cells', []);
    bench.target("built-in cells: core area over the trial's", own.coreArea, '<=', 1.35);
    if (bench.data) {
      const means = await compare(bench, "SkyWater's cells", skywater);
      bench.target("core area over the trial's", means.coreArea, '<=', 1);
      bench.target("wire over the trial's", means.wireLength, '<=', 0.95);
      bench.target("delay over the trial's", means.delay, '<=', 0.9);
      bench.target(
        "core area with the built-in cells over that with SkyWater's",
        own.coreArea / means.coreArea,
        '<=',
        1.35,
      );
    }
  }
  if (bench.wants('library')) await wholeLibrary(bench);
  if (bench.wants('frames')) await withApp((page) => frames(bench, page));
  if (!bench.wants('speed')) return;
  await speed(bench, 'built-in cells', []);
  if (bench.data) await speed(bench, "SkyWater's cells", skywater);
}) satisfies Suite;
