import { existsSync } from 'node:fs';
import { inFile, InputError } from '../../common/errors.ts';
import { oneLine } from '../../common/escape.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { EXAMPLES } from '../../wafer/examples.ts';
import { writeKernelTable } from '../../wafer/formats/kernel-table.ts';
import { writeKgraph } from '../../wafer/formats/kgraph.ts';
import { readPaint, writePaint } from '../../wafer/formats/paint.ts';
import { isPaint, readNetwork } from '../../wafer/formats/read.ts';
import { MAX_SECONDS } from '../../wafer/limits.ts';
import { PARAMETER_NAMES, PARAMETER_RANGES, type Network, type Parameters } from '../../wafer/network.ts';
import { waferScene } from '../../wafer/picture.ts';
import {
  CUT_SHORT,
  DEFAULT_SECONDS,
  METHODS,
  placeNetwork,
  type WaferOptions,
  type WaferResult,
} from '../../wafer/run.ts';
import { formatExact, scoreOf, utilisationOf, violationsOf } from '../../wafer/score.ts';
import type { Placement } from '../../wafer/shape.ts';
import type { WaferTasks } from '../../wafer/tasks.ts';
import { choiceOption, numberOption, type Command, type Invocation, type Outcome } from '../command.ts';
import { readTextFile } from '../files.ts';
import { threadPool } from '../pool.ts';

const PARAMETER_HELP: Record<keyof Parameters, string> = {
  width: "the fabric's width in tiles, instead of the file's",
  height: "the fabric's height",
  wdeltat: 'the weight of the slowest time',
  wlength: 'the weight of the wirelength',
  wadapter: 'the weight of the adapters',
  memlimit: 'the memory limit of a tile',
};

function loadNetwork(path: string, given: Partial<Parameters>, warn: Invocation['warn']): Network {
  const example = EXAMPLES.find(({ id }) => id === path);
  if (example && !existsSync(path)) return example.build();
  const file = readTextFile(path);
  if (isPaint(file))
    throw new InputError('a .paint has no edges; give its graph first: escher wafer GRAPH PAINT', { file: path });
  let unset: (keyof Parameters)[] = [];
  const network = readNetwork(file, (missing) => {
    unset = missing.filter((name) => given[name] === undefined);
    return given;
  });
  const defaults = unset.map((name) => `--${name} ${network.parameters[name]}`).join(' ');
  if (defaults) warn(`a table sets no fabric or weights, so these defaults are used: ${defaults}`);
  return network;
}

async function place(
  network: Network,
  options: WaferOptions,
  { operands, progress }: Invocation,
): Promise<WaferResult> {
  const pool = threadPool<WaferTasks>('wafer');
  try {
    return await placeNetwork(network, options, pool, ({ used, best }) => {
      progress(`${Math.round(100 * used)}%${best ? `, score ${formatExact(best.score.total)}` : ''}`);
    });
  } catch (error) {
    return inFile(operands[0], () => {
      throw error;
    });
  } finally {
    pool.close();
  }
}

function outcomeOf(network: Network, placement: Placement, colouring: 'time' | 'memory', run: object): Outcome {
  const { total, maxTime, wirelength, adapters } = scoreOf(network, placement);
  const { wdeltat, wlength, wadapter } = network.parameters;
  const violations = violationsOf(network, placement);
  const utilisation = utilisationOf(network, placement);
  const writers: Record<string, () => string> = {
    '.paint': () => writePaint(network, placement),
    '.svg': () => sceneToSvg(waferScene(network, placement, { colouring, violations })),
    '.kgraph': () => writeKgraph(network),
    '.csv': () => writeKernelTable(network),
  };
  return {
    summary: {
      network: network.name,
      kernels: network.kernels.length,
      edges: network.edges.length,
      legal: violations.length === 0,
      score: total,
      maxTime,
      wirelength,
      adapters,
      utilisation,
      violations: violations.map(({ message }) => message),
      ...run,
    },
    text: [
      `${oneLine(network.name)}: ${counted(network.kernels.length, 'kernel')} on ${formatNumber(100 * utilisation, 3)}% of the fabric`,
      `score ${formatExact(total)} = ${wdeltat} x time ${formatExact(maxTime)} + ${wlength} x wirelength ${formatExact(wirelength)} + ${wadapter} x adapters ${adapters}`,
    ].join('\n'),
    write: (format) => writers[format](),
    failure:
      violations.length > 0
        ? `the placement breaks ${counted(violations.length, 'rule')}; first, ${violations[0].message}`
        : undefined,
  };
}

export default {
  purpose: "Size and place a network's kernels on a wafer, or score a .paint of them.",
  operands: 'FILE [PAINT]',
  arity: [1, 2],
  options: {
    method: {
      value: METHODS.join('|'),
      help: 'poker is CU.POKer, anneal and slicing are its baselines (default best)',
    },
    seconds: { value: 'S', help: `the longest time to search (default ${DEFAULT_SECONDS})` },
    capped: { help: 'the stricter reading of the rules: no execution argument may exceed its formal' },
    colour: { value: 'time|memory', help: 'what colours the kernels in the .svg (default time)' },
    ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, { value: 'N', help: PARAMETER_HELP[name] }])),
  },
  formats: ['.paint', '.svg', '.kgraph', '.csv'],
  example: `escher wafer resnet50 --seconds 5 -o resnet50.paint -o resnet50.svg\nFILE is a .kgraph, a kernel table (.csv), or one of ${EXAMPLES.map(({ id }) => id).join(', ')}.`,
  async run(invocation) {
    const { operands, options, seed, warn } = invocation;
    const method = choiceOption(options, 'method', METHODS, 'best');
    const seconds = numberOption(options, 'seconds', { min: 0.01, max: MAX_SECONDS });
    const colouring = choiceOption(options, 'colour', ['time', 'memory'], 'time');
    const overrides = PARAMETER_NAMES.map((name) => [name, numberOption(options, name, PARAMETER_RANGES[name])]);
    const given = Object.fromEntries(overrides.filter(([, value]) => value !== undefined));
    const read = loadNetwork(operands[0], given, warn);
    const network = { ...read, parameters: { ...read.parameters, ...given }, capped: options.capped === true };
    if (operands.length > 1) return outcomeOf(network, readPaint(readTextFile(operands[1]), network), colouring, {});
    const { placement, history, cutShort } = await place(network, { method, seconds, seed }, invocation);
    if (cutShort) warn(CUT_SHORT);
    return outcomeOf(network, placement, colouring, { method, seed, firstLegalSeconds: history[0].seconds, cutShort });
  },
} satisfies Command;
