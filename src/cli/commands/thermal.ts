import { quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { sceneToSvgPieces } from '../../common/scene-svg.ts';
import type { TextFile } from '../../common/text.ts';
import { describeArray } from '../../fpga/architecture.ts';
import { writePlace } from '../../fpga/formats/place.ts';
import { loadChip, type Chip } from '../../thermal/chip.ts';
import { cool, METHODS, type Cooling, type Figures } from '../../thermal/cool.ts';
import { traceTradeOff, type TradeOffPoint } from '../../thermal/trade-off.ts';
import * as describe from '../../thermal/describe.ts';
import { MAX_BUDGET, MAX_EFFORT, MAX_RADIUS, MAX_SENSORS_A_SIDE, MAX_WATTS } from '../../thermal/limits.ts';
import { readDie } from '../../thermal/model/die.ts';
import { reportScene } from '../../thermal/pictures/result.ts';
import { PAPER_SETTINGS, type TeshopSettings } from '../../thermal/place/teshop.ts';
import { TOP_ROWS } from '../../thermal/profile/raw.ts';
import { UNITS } from '../../thermal/profile/units.ts';
import { coolRouted, type RoutedOptions } from '../../thermal/routed.ts';
import { DEFAULT_SIMULATION } from '../../thermal/simulate.ts';
import { analyseChip, type ProfileSource, type Analysis } from '../../thermal/analysis.ts';
import type { ThermalTasks } from '../../thermal/tasks.ts';
import { choiceOption, numberOption, textOption, UsageError, type Command, type Invocation } from '../command.ts';
import { readTextFile } from '../files.ts';
import { threadPool } from '../pool.ts';

type Options = Invocation['options'];

const TESHOP_RANGES = {
  radius: { min: 0, max: MAX_RADIUS, whole: true },
  delta: { min: 0 },
  epsilon: { min: 0, max: 1 },
  alpha: { min: 0, max: 1 },
  beta: { min: 0, max: 1 },
  gamma: { min: 0, max: 1 },
};

function fileOption(options: Options, name: string): TextFile | undefined {
  return options[name] === undefined ? undefined : readTextFile(String(options[name]));
}

function simulatedSource(options: Options, chip: Chip): ProfileSource {
  const grid = String(options.simulate);
  const [sensorColumns, sensorRows] = /^(\d+)x(\d+)$/.exec(grid)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(sensorColumns, sensorRows) < 1 || Math.max(sensorColumns, sensorRows) > MAX_SENSORS_A_SIDE) {
    throw new UsageError(
      `--simulate takes a sensor grid such as 10x10, up to ${MAX_SENSORS_A_SIDE} a side, not ${quote(grid)}`,
    );
  }
  const watts = numberOption(options, 'watts', { min: 0.01, max: MAX_WATTS }) ?? DEFAULT_SIMULATION.watts;
  return {
    kind: 'simulated',
    simulation: { ...DEFAULT_SIMULATION, sensorColumns, sensorRows, watts },
    toggles: chip.toggles,
  };
}

function sourceOf(options: Options, chip: Chip): ProfileSource {
  const profile = fileOption(options, 'profile');
  if (!profile) return simulatedSource(options, chip);
  return {
    kind: 'files',
    files: { profile, floorplan: fileOption(options, 'flp'), calibration: fileOption(options, 'calibration') },
    choices: {
      unit: options.unit ? choiceOption(options, 'unit', UNITS, 'celsius') : undefined,
      topRow: options['top-row'] ? choiceOption(options, 'top-row', TOP_ROWS, 'first') : undefined,
      columns: numberOption(options, 'columns', { min: 1, whole: true }),
      frame: numberOption(options, 'frame', { min: 1, whole: true }),
      layer: numberOption(options, 'layer', { min: 0, whole: true }),
    },
  };
}

function coolOptions({ options, seed }: Invocation): RoutedOptions {
  const method = choiceOption(options, 'method', METHODS, 'best');
  const misplaced = [...Object.keys(TESHOP_RANGES), 'normalised'].find((name) => options[name] !== undefined);
  if (method === 'best' && misplaced) throw new UsageError(`--${misplaced} needs --method teshop`);
  const ours = ['curve', 'routed'].find((name) => options[name]);
  if (method === 'teshop' && ours) throw new UsageError(`--${ours} needs --method best`);
  if (options.width !== undefined && !options.routed) throw new UsageError('--width needs --routed');
  const teshop: TeshopSettings = { ...PAPER_SETTINGS, normalised: options.normalised === true };
  for (const name of Object.keys(TESHOP_RANGES) as (keyof typeof TESHOP_RANGES)[]) {
    teshop[name] = numberOption(options, name, TESHOP_RANGES[name]) ?? teshop[name];
  }
  const [wirelength, delay] = ['wire-budget', 'delay-budget'].map((name) =>
    numberOption(options, name, { min: 0, max: MAX_BUDGET }),
  );
  return {
    method,
    teshop,
    seed,
    budgets: { wirelength, delay },
    width: numberOption(options, 'width', { min: 1, whole: true }),
    effort: numberOption(options, 'effort', { min: 0.01, max: MAX_EFFORT }),
  };
}

async function search(
  analysis: Analysis,
  settings: RoutedOptions,
  { options, progress }: Invocation,
): Promise<{ cooling: Cooling; tradeOff: TradeOffPoint[] }> {
  const pool = threadPool<ThermalTasks>('thermal');
  try {
    const cooling = options.routed
      ? (await coolRouted(analysis, settings, pool, ({ text }) => progress(text)))!
      : cool(analysis, settings, ({ fraction, best }) =>
          progress(`${Math.round(100 * fraction)}%, predicted peak ${describe.degrees(best.after.peak)}`),
        );
    if (!options.curve) return { cooling, tradeOff: [] };
    progress('Trying other budgets');
    return { cooling, tradeOff: await traceTradeOff(pool, analysis, cooling, settings) };
  } finally {
    pool.close();
  }
}

function textOf(analysis: Analysis, cooling: Cooling, tradeOff: TradeOffPoint[]): string {
  const { start, reading, profile } = analysis;
  const heads = { label: '', before: 'before', after: 'predicted', change: 'change' };
  const table = [heads, ...describe.figureRows(cooling)].map(
    ({ label, before, after, change }) =>
      label.padEnd(20) + [before, after, change].map((cell) => cell.padStart(15)).join(''),
  );
  const lines = [
    `${start.circuit.name} on ${describeArray(start.placement.architecture)}, by ${cooling.method}: ${counted(cooling.moved, 'block')} moved`,
    reading
      ? `Profile: ${describe.describeFormat(reading)}, in ${describe.describeUnit(reading)}; the top is ${describe.describeTopRow(reading)}`
      : `Profile: simulated from switching activity, ${counted(profile.readings.length, 'reading')}`,
    describe.describeAssumptions(analysis),
    ...table,
    describe.describeDrop(cooling),
    describe.describeBudgets(cooling),
    ...tradeOff.map(
      ({ budget, cooling }) => `Within +${budget}% of wire: predicted peak ${describe.degrees(cooling.after.peak)}`,
    ),
  ];
  return lines.filter(Boolean).join('\n');
}

function summaryOf(analysis: Analysis, cooling: Cooling, tradeOff: TradeOffPoint[]): Record<string, unknown> {
  const rounded = (value: number): number => Number(value.toFixed(3));
  const figures = ({ peak, least, mean, deviation, wirelength, delay }: Figures): Record<string, number> =>
    Object.fromEntries(
      Object.entries({ peak, spread: peak - least, mean, deviation, wirelength, delay }).map(([key, value]) => [
        key,
        rounded(value),
      ]),
    );
  return {
    circuit: analysis.start.circuit.name,
    method: cooling.method,
    budgets: cooling.budgets,
    profile: analysis.reading ?? { format: 'simulated' },
    die: analysis.die,
    assumed: analysis.assumed,
    misfit: rounded(analysis.misfit),
    before: figures(cooling.before),
    predicted: figures(cooling.after),
    predictedDrop: rounded(cooling.drop.expected),
    predictedDropUncertainty: rounded(cooling.drop.uncertainty),
    moved: cooling.moved,
    routed: cooling.routed,
    swaps: cooling.trace?.gates,
    curve:
      tradeOff.length > 0 ? tradeOff.map(({ budget, cooling }) => ({ budget, ...figures(cooling.after) })) : undefined,
  };
}

const command: Command = {
  purpose: "Cool a placement's hotspots, from a temperature profile.",
  operands: 'CIRCUIT',
  arity: [1, 1],
  formats: ['.place', '.csv', '.svg'],
  example: 'escher thermal alu.net --place alu.place --profile sensors.csv -o cool.place -o cool.svg',
  options: {
    place: { value: 'FILE', help: 'the placement that the profile was taken with' },
    profile: { value: 'FILE', help: 'a CSV grid, x, y, temperature rows, or a HotSpot .steady, .ttrace or grid file' },
    flp: { value: 'FILE', help: 'the floorplan of a HotSpot .steady or .ttrace file' },
    calibration: { value: 'FILE', help: 'temperatures against counts, for a profile of ring-oscillator counts' },
    unit: { value: 'NAME', help: `${UNITS.join(', ')} (default: detected)` },
    'top-row': { value: 'WHICH', help: 'first or last: the row, or the y, that is the top of the die' },
    columns: { value: 'N', help: 'the width of a HotSpot 7 grid that is not square' },
    layer: { value: 'N', help: 'the HotSpot layer that is the die (default: the hottest)' },
    frame: { value: 'N', help: 'which of several frames, or rows of a trace, from 1 (default: the last)' },
    top: { value: 'NAME', help: 'the top model of a BLIF file that has several' },
    simulate: { value: 'GRID', help: 'with no profile: simulate one, and read it through sensors such as 10x10' },
    watts: { value: 'W', help: `the simulated chip's power (default ${DEFAULT_SIMULATION.watts})` },
    die: { value: 'FILE', help: 'die and package data as JSON (default: stated in the output)' },
    method: { value: 'NAME', help: "best (default), or teshop, the paper's" },
    'wire-budget': { value: 'PCT', help: 'how much wirelength may grow (default 5; none for teshop)' },
    'delay-budget': { value: 'PCT', help: 'how much the critical path may grow (default 5; none for teshop)' },
    routed: { help: 'hold the budgets for wire and delay as routed, not only as estimated; slower' },
    width: { value: 'W', help: 'routed: tracks in a channel (default: as few as the start needs)' },
    effort: { value: 'X', help: 'scales the number of swaps (default 1)' },
    curve: { help: 'also print the predicted peak under other wirelength budgets' },
    radius: { value: 'R', help: `teshop: the weights' radius (default ${PAPER_SETTINGS.radius})` },
    delta: {
      value: 'C',
      help: `teshop: the least difference of temperature in a swap (default ${PAPER_SETTINGS.delta})`,
    },
    epsilon: { value: 'E', help: `teshop: the most overhead of one swap (default ${PAPER_SETTINGS.epsilon})` },
    alpha: { value: 'A', help: `teshop: what area counts (default ${PAPER_SETTINGS.alpha})` },
    beta: { value: 'B', help: `teshop: what delay counts (default ${PAPER_SETTINGS.beta})` },
    gamma: { value: 'G', help: `teshop: what the hotspot cost counts (default ${PAPER_SETTINGS.gamma})` },
    normalised: { help: 'teshop: make each weight a mean of temperatures' },
  },
  async run(invocation) {
    const { operands, options, progress, warn } = invocation;
    if (options.place === undefined) throw new UsageError('thermal needs --place FILE');
    if ((options.profile === undefined) === (options.simulate === undefined)) {
      throw new UsageError('thermal needs either --profile FILE or --simulate GRID');
    }
    const settings = coolOptions(invocation);
    const chip = loadChip({
      circuit: readTextFile(operands[0]),
      place: fileOption(options, 'place'),
      top: textOption(options, 'top'),
    });
    chip.warnings?.forEach(warn);
    const dieFile = fileOption(options, 'die');
    progress('Recovering power from the profile');
    const analysis = analyseChip({
      start: chip.start,
      source: sourceOf(options, chip),
      die: dieFile && readDie(dieFile),
    });
    describe.warningsOf(analysis).forEach((warning) => warn(warning));
    const { cooling, tradeOff } = await search(analysis, settings, invocation);
    return {
      summary: {
        ...summaryOf(analysis, cooling, tradeOff),
        warnings: [...(chip.warnings ?? []), ...describe.warningsOf(analysis)],
      },
      text: textOf(analysis, cooling, tradeOff),
      write(format) {
        if (format === '.place') return writePlace(chip.start.circuit, cooling.placement, chip.dialect, chip.header);
        return format === '.csv'
          ? describe.writeMap(cooling.map, analysis.network)
          : sceneToSvgPieces(reportScene(analysis, cooling), 1500);
      },
    };
  },
};

export default command;
