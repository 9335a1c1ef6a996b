import { VALUE_TYPES, type Call, type Design } from '../model/design.ts';
import { Unwinder } from '../layout/unwinder.ts';
import type { Fault, Schedule } from './schedule.ts';
import { simulatorOf, type Settled, type Simulator } from './simulator.ts';
import type { Value } from './value.ts';

export interface Setup {
  design: Design;
  call: Call;
  /** Flat nets are numbered differently in a compacted layout. */
  compact: boolean;
  wordWidth: number;
}

/** The circuit after the last of some ticks. Its arrays are by flat net. */
export interface Simulation extends Pick<Settled, 'nets' | 'outputs'> {
  stages: Int32Array;
  /** The type of each net's driver, as an index of VALUE_TYPES. */
  types: Uint8Array;
  depth: number;
  clocked: boolean;
  faults: Fault[];
}

const unwinder = new Unwinder();
let last: { key: string; simulator: Simulator; types: Uint8Array } | undefined;

function netTypes({ netCount, inputs, gates }: Schedule): Uint8Array {
  const types = new Uint8Array(netCount);
  for (const { net, type } of inputs) types[net] = VALUE_TYPES.indexOf(type);
  for (const { target, formula } of gates) types[target] = VALUE_TYPES.indexOf(formula?.type ?? 'bit');
  return types;
}

/** Runs from a reset, with the clock ticking between one list of inputs and the next. */
function simulate({ setup, ticks }: { setup: Setup; ticks: Value[][] }): Simulation | undefined {
  const key = JSON.stringify(setup);
  if (last?.key !== key) {
    const { layout } = unwinder.unwind(setup.design, setup.call, { compact: setup.compact });
    if (!layout) return undefined;
    const simulator = simulatorOf(setup.design, layout, setup.wordWidth);
    last = { key, simulator, types: netTypes(simulator.schedule) };
  }
  const { simulator, types } = last;
  const { stages, depth, faults, registers } = simulator.schedule;
  let settled = simulator.run(ticks[0]);
  for (const inputs of ticks.slice(1)) settled = simulator.run(inputs, settled.next);
  return { nets: settled.nets, outputs: settled.outputs, stages, types, depth, faults, clocked: registers.length > 0 };
}

export const tasks = { simulate };
