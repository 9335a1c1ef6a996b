import { quote } from '../../common/errors.ts';
import { oneLine } from '../../common/escape.ts';
import { formatNumber } from '../../common/format.ts';
import { defaultArchitecture, describeArray, type Architecture } from '../../fpga/architecture.ts';
import { countLogicBlocks, describeCircuit, type Circuit } from '../../fpga/circuit.ts';
import { writeNet } from '../../fpga/formats/net.ts';
import { readPlace, writePlace } from '../../fpga/formats/place.ts';
import { writeRoute } from '../../fpga/formats/route.ts';
import { COLOURINGS } from '../../fpga/gambit/colouring.ts';
import { DEFAULT_GAMBIT } from '../../fpga/gambit/gambit.ts';
import { MAX_EFFORT, MAX_LAYERS, MAX_WIDTH, MIN_EFFORT } from '../../fpga/limits.ts';
import { criticalPath, VIEWS, writeSvg } from '../../fpga/picture/drawings.ts';
import { readCircuit } from '../../fpga/read.ts';
import { METHODS, type FpgaOptions, type FpgaResult } from '../../fpga/result.ts';
import { placeAndRoute } from '../../fpga/run.ts';
import type { tasks } from '../../fpga/tasks.ts';
import { DEFAULT_DELAYS, type Delays } from '../../fpga/timing.ts';
import {
  choiceOption,
  numberOption,
  textOption,
  UsageError,
  type Command,
  type Invocation,
  type Outcome,
} from '../command.ts';
import { readTextFile } from '../files.ts';
import { threadPool } from '../pool.ts';

type Options = Invocation['options'];

const ONLY_FOR = { best: ['timing', 'effort', 'place'], gambit: ['grid', 'colouring', 'spiffy'] };

/** `12x8`, or `12` for a square. */
function pairOption(options: Options, name: string): [number, number] | undefined {
  if (options[name] === undefined) return undefined;
  const match = /^(\d{1,9})(?:x(\d{1,9}))?$/i.exec(String(options[name]));
  if (!match) throw new UsageError(`--${name} takes COLUMNSxROWS, such as 3x2, not ${quote(String(options[name]))}`);
  return [Number(match[1]), Number(match[2] ?? match[1])];
}

function delaysOption({ delays }: Options): Delays {
  if (delays === undefined) return DEFAULT_DELAYS;
  const values = String(delays).split(',');
  if (values.length !== 5 || !values.every((value) => /^\d{0,6}\.?\d{1,6}$/.test(value))) {
    throw new UsageError(`--delays takes five times in ns, such as ${Object.values(DEFAULT_DELAYS).join()}`);
  }
  const [lut, clockToQ, setup, connection, perTile] = values.map(Number);
  return { lut, clockToQ, setup, connection, perTile };
}

/** All that can be checked before a file is read. */
function settingsOf({ options, seed }: Invocation): FpgaOptions {
  const method = choiceOption(options, 'method', METHODS, 'best');
  const other = method === 'best' ? 'gambit' : 'best';
  const stray = ONLY_FOR[other].find((name) => options[name] !== undefined);
  if (stray) throw new UsageError(`--${stray} needs --method ${other}`);
  if (options.place && (options.array ?? options.layers))
    throw new UsageError('--place gives the array; drop --array and --layers');
  const [p, q] = pairOption(options, 'grid') ?? [DEFAULT_GAMBIT.p, DEFAULT_GAMBIT.q];
  return {
    method,
    seed,
    width: numberOption(options, 'width', { min: 1, max: MAX_WIDTH, whole: true }),
    effort: numberOption(options, 'effort', { min: MIN_EFFORT, max: MAX_EFFORT }),
    timingDriven: options.timing === true,
    delays: delaysOption(options),
    gambit: {
      p,
      q,
      colouring: choiceOption(options, 'colouring', COLOURINGS, DEFAULT_GAMBIT.colouring),
      spiffy: options.spiffy === true,
    },
  };
}

function architectureOf(options: Options, circuit: Circuit): Architecture {
  const layers = numberOption(options, 'layers', { min: 1, max: MAX_LAYERS, whole: true }) ?? 1;
  const size = pairOption(options, 'array');
  return size ? { nx: size[0], ny: size[1], layers } : defaultArchitecture(circuit, layers);
}

function report(result: FpgaResult, seconds: number): Pick<Outcome, 'summary' | 'text'> {
  const { circuit, method, placement, width, wirelength, delay, delays, failure } = result;
  const logicBlocks = countLogicBlocks(circuit);
  const pads = circuit.blocks.length - logicBlocks;
  const path = criticalPath(circuit, result, delays).steps.map(({ block }) => circuit.blocks[block].name);
  const lines = [
    `${circuit.name}: ${describeCircuit(circuit)} on a ${describeArray(placement.architecture)} array`,
    ...(failure
      ? []
      : [`${method}: channel width ${width}, wirelength ${formatNumber(wirelength)}, in ${seconds.toFixed(1)} s`]),
    ...(failure || path.length === 0
      ? []
      : [`critical path: ${formatNumber(delay)} ns from ${path[0]} to ${path.at(-1)}`]),
  ];
  const sizes = { logicBlocks, pads, nets: circuit.nets.length, ...placement.architecture };
  return {
    summary: {
      circuit: circuit.name,
      method,
      routed: !failure,
      ...sizes,
      width,
      wirelength,
      delay,
      criticalPath: path,
      seconds,
    },
    text: lines.map(oneLine).join('\n'),
  };
}

async function run(invocation: Invocation): Promise<Outcome> {
  const { operands, options, progress, warn } = invocation;
  const settings = settingsOf(invocation);
  const view = options.view === undefined ? undefined : choiceOption(options, 'view', VIEWS, 'routing');
  const { circuit, notes } = readCircuit(readTextFile(operands[0]), {
    remap: options.remap === true,
    top: textOption(options, 'top'),
  });
  for (const note of notes) warn(oneLine(note));
  const placement =
    typeof options.place === 'string' ? readPlace(readTextFile(options.place), circuit).placement : undefined;
  const architecture = architectureOf(options, circuit);

  const pool = threadPool<typeof tasks>('fpga');
  const began = performance.now();
  const running = placeAndRoute(
    circuit,
    { ...settings, architecture, placement },
    pool,
    ({ text }) => text && progress(text),
  );
  const result = (await running.finally(() => pool.close()))!;
  const writers: Record<string, () => string> = {
    '.net': () => writeNet(circuit),
    '.place': () => writePlace(circuit, result.placement),
    '.route': () => writeRoute(circuit, result),
    '.svg': () => writeSvg(result, view, options['critical-path'] === true),
  };
  const { summary, text } = report(result, Math.round(performance.now() - began) / 1000);
  return {
    summary: { ...summary, warnings: notes },
    text,
    write: (format) => writers[format](),
    failure: result.failure,
  };
}

export default {
  purpose: 'Place and route a BLIF or .net circuit on an island FPGA.',
  operands: 'FILE',
  arity: [1, 1],
  options: {
    method: { value: 'gambit|best', help: "the paper's method, or ours (the default)" },
    width: { value: 'W', help: 'tracks in a channel (default: as few as can be found)' },
    array: { value: 'XxY', help: 'logic tiles across and up (default: the smallest square that fits)' },
    layers: { value: 'L', help: 'stack L arrays' },
    top: { value: 'NAME', help: 'the top model of a BLIF file that has several' },
    remap: { help: 'map to 4-LUTs even if every gate already fits one' },
    delays: { value: 'LIST', help: 'ns for LUT,clock-to-Q,set-up,connection,wire' },
    timing: { help: 'best: shorten the critical path too' },
    effort: { value: 'E', help: `best: scale the work, from ${MIN_EFFORT} to ${MAX_EFFORT} (default 1)` },
    place: { value: 'FILE', help: 'best: route this placement and move nothing' },
    grid: { value: 'PxQ', help: 'gambit: partitions of a region (default 3x3)' },
    colouring: { value: COLOURINGS.join('|'), help: 'gambit: how the conflict graph is recoloured' },
    spiffy: { help: 'gambit: leave all colouring to the end' },
    view: { value: 'VIEW', help: `what the SVG shows: ${VIEWS.join(', ')}` },
    'critical-path': { help: 'pick out the critical path in the SVG' },
  },
  formats: ['.net', '.place', '.route', '.svg'],
  example: 'escher fpga adder.blif -o adder.net -o adder.place -o adder.route -o adder.svg',
  run,
} satisfies Command;
