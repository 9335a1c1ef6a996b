import { join } from 'node:path';
import { readTextFile } from '../src/cli/files.ts';
import { figuresOf, type Figures } from '../src/escher/layout/figures.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import { parseCall } from '../src/escher/model/call.ts';
import { readDesign } from '../src/escher/model/design-file.ts';
import { passesChecker, releasedLibrary } from './layout-peers.ts';
import { releasedFolder } from './released.ts';
import { median, type Bench, type Suite } from './suite.ts';

/** The examples as the release drew them: file, call, and the most area allowed if that is not the released one. */
const EXAMPLES: [string, string, number?][] = [
  ['decoder', 'DECODER(10)', 410_000],
  ['multiplexer', 'MUXTREE(10)', 410_000],
  ['prefix', 'PFX(64)', 9000],
  ...[64, 128, 256].map((n): [string, string] => ['benes', `BENES(${n})`]),
  ...[64, 256, 1024, 4096].map((n): [string, string] => ['sort', `SORT(${n})`]),
  ...[64, 256, 1024].map((n): [string, string] => ['fft', `FFT(${n})`]),
  ['barrel', 'BARREL(32, 5)'],
  ['multiplier', 'MULT(8, 8)'],
  ['sklansky', 'SKLANSKY(32)'],
  ['tally', 'TALLY(16)'],
];
const BENES_GROWTH = 4.2;
/** The checker holds every square of every cell in memory. */
const CHECKED_CELLS = 30_000;

const rounded = (value: number): number => Number(value.toFixed(2));
const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function laidOut(bench: Bench, file: string, call: string): Figures {
  const design = readDesign(readTextFile(file));
  const { layout } = wholeLayout(design, parseCall(call, design), true);
  const checks = bench.data && layout.top.node.cellCount <= CHECKED_CELLS;
  if (checks && !passesChecker(layout, bench.data as string)) throw new Error(`${call} fails the independent checker`);
  return figuresOf(layout);
}

function beside({ area, wireLength }: Figures, released: Pick<Figures, 'area' | 'wireLength'>): Record<string, number> {
  const shares = {
    'Area, of released': rounded(area / released.area),
    'Wire, of released': rounded(wireLength / released.wireLength),
  };
  return { Area: area, 'Wire length': wireLength, ...shares };
}

function otherDesigns(bench: Bench, folder: string): void {
  const [, ...lines] = readTextFile(join(folder, 'areas.tsv')).text.trim().split('\n');
  const runs = lines.map((line) => {
    const [file, call, , area, wireLength, reference] = line.split('\t');
    const figures = laidOut(bench, join(folder, file), call);
    const ratio = reference ? figures.area / Number(reference) : undefined;
    return { call, figures, ratio, released: { area: Number(area), wireLength: Number(wireLength) } };
  });
  bench.table(
    'Designs that others drew',
    runs.map(({ call, figures, released, ratio }) => ({
      Call: call,
      ...beside(figures, released),
      'Area, of reference': ratio ? rounded(ratio) : '',
    })),
  );
  const ratios = runs.flatMap(({ ratio }) => ratio ?? []);
  const shares = (figure: 'area' | 'wireLength'): number[] =>
    runs.map(({ figures, released }) => figures[figure] / released[figure]);
  const summaries = {
    'Area, of reference': ratios,
    'Area, of released': shares('area'),
    'Wire, of released': shares('wireLength'),
  };
  bench.table(
    'Over those designs',
    Object.entries(summaries).map(([name, values]) => ({
      Figure: name,
      'Geometric mean': rounded(geometricMean(values)),
      Median: rounded(median(values)),
      Worst: rounded(Math.max(...values)),
    })),
  );
  bench.target('area over the reference, geometric mean', rounded(geometricMean(ratios)), '<=', 1.12);
  bench.target('area over the reference, worst', rounded(Math.max(...ratios)), '<=', 1.5);
  bench.target('area over the released one, worst', rounded(Math.max(...shares('area'))), '<=', 1.05);
}

async function releasedExamples(bench: Bench): Promise<void> {
  const old = await releasedLibrary();
  const rows = EXAMPLES.map(([name, call, most]): Record<string, string | number> => {
    const file = join(releasedFolder(), `public/examples/${name}.escher.json`);
    const design = old.readDesign(readTextFile(file));
    const { layout } = old.unwind(design, old.parseCall(call, design));
    if (!layout) throw new Error(`the release refuses ${call}`);
    const [figures, released] = [laidOut(bench, file, call), old.figuresOf(layout)];
    bench.target(`${call}, area`, figures.area, '<=', most ?? released.area);
    return { Call: call, ...beside(figures, released) };
  });
  bench.table('The examples as released', rows);
  const benes = rows.filter(({ Call }) => `${Call}`.startsWith('BENES')).map(({ Area }) => Number(Area));
  bench.target(
    'BENES, most growth a doubling',
    rounded(Math.max(benes[1] / benes[0], benes[2] / benes[1])),
    '<=',
    BENES_GROWTH,
  );
}

const suite: Suite = async (bench) => {
  if (bench.wants('designs') && bench.data) otherDesigns(bench, join(bench.data, 'designs'));
  if (bench.wants('examples')) await releasedExamples(bench);
};

export default suite;
