import { counted } from '../../common/format.ts';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import { simulatorOf } from '../../escher/simulate/simulator.ts';
import { DEFAULT_WORD_WIDTH, isKnown } from '../../escher/simulate/value.ts';
import type { NestingNode } from '../../escher/unwind/nesting-node.ts';
import { readInputs, tableCsv, type InputTable } from '../../escher/waves/csv.ts';
import { runTicks } from '../../escher/waves/run.ts';
import { laneCount, portSignals, signalsOf } from '../../escher/waves/signals.ts';
import { waveformVcd } from '../../escher/waves/vcd.ts';
import { numberOption, UsageError, type Command, type Invocation, type Outcome } from '../command.ts';
import { readKept, unwindCall } from '../designs.ts';

const MAX_TICKS = 1_000_000;

function inputsOf({ options }: Invocation, node: NestingNode, wordWidth: number): InputTable {
  const count = numberOption(options, 'ticks', { min: 1, max: MAX_TICKS, whole: true });
  if (options.inputs !== undefined) {
    if (count !== undefined) throw new UsageError('each row of --inputs is a tick, so leave out --ticks');
    return readInputs(readKept(String(options.inputs), 'the inputs', options), node, wordWidth);
  }
  if (signalsOf(node.ports, 'in').length > 0) throw new UsageError('simulate needs --inputs FILE.csv');
  if (count === undefined) throw new UsageError(`${node.label} has no inputs, so give --ticks N`);
  return { columns: [], ticks: Array.from({ length: count }, () => []) };
}

function run(invocation: Invocation): Outcome {
  const { options, formats, warn } = invocation;
  const wordWidth =
    numberOption(options, 'word-width', { min: 1, max: MAX_WORD_WIDTH, whole: true }) ?? DEFAULT_WORD_WIDTH;
  const { design, layout } = unwindCall('simulate', invocation, false);
  const { node } = layout.top;
  const { columns, ticks } = inputsOf(invocation, node, wordWidth);
  const simulator = simulatorOf(design, layout, wordWidth);
  const { faults, registers } = simulator.schedule;
  const rows = runTicks(simulator, ticks);
  const outputs = signalsOf(node.ports, 'out', laneCount(columns));
  const unknown = rows.filter((values) => !values.every(isKnown)).length;
  for (const { message } of faults) warn(message);
  if (unknown > 0) warn(`some output is not known in ${counted(unknown, 'row')}, and is written as ?`);
  const csv = (): Iterable<string> => tableCsv([...columns, ...outputs], rows);
  const report = `${node.label}: ${counted(rows.length, 'tick')}, ${counted(columns.length, 'input column')}, ${counted(outputs.length, 'output column')}`;
  return {
    summary: {
      top: node.label,
      ticks: rows.length,
      inputs: columns.map(({ name }) => name),
      outputs: outputs.map(({ name }) => name),
      clocked: registers.length > 0,
      wordWidth,
      unknownRows: unknown,
    },
    text: formats.length > 0 || options.json ? report : [...csv()].join('').trimEnd(),
    write: (format) =>
      format === '.csv' ? csv() : waveformVcd(node.cellName, portSignals(node.ports), rows, wordWidth),
  };
}

export default {
  purpose: 'Run a cell on a table of inputs, one row a tick. With no -o, the outputs are printed.',
  operands: 'CALL',
  arity: [0, 1],
  options: {
    design: { value: 'FILE', help: 'the design to look in (default: the examples); with no CALL, its top cell' },
    inputs: { value: 'FILE', help: 'a CSV whose header names each lane, as x[0], or whole bus of bits, as a' },
    ticks: { value: 'N', help: 'how long to run a cell that has no inputs' },
    'word-width': { value: 'BITS', help: `bits in a word (default ${DEFAULT_WORD_WIDTH})` },
  },
  formats: ['.csv', '.vcd'],
  example: 'escher simulate "RIPPLE(8)" --inputs in.csv -o out.csv -o out.vcd',
  run,
} satisfies Command;
