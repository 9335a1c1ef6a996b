import { counted } from '../../common/format.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { byPort } from './lanes.ts';
import { formatValues, type Value } from './value.ts';

/** Inputs that break a test: one list of lanes for each tick from a reset, the last being the one that fails. */
export interface Counterexample {
  args: number[];
  ticks: Value[][];
  ports: LanePort[];
  outputs: Value[];
}

const MOST_VALUES_SHOWN = 32;

/** A line for each port, such as `x = 1, 0, 0, 0`. */
export function describeCounterexample({ ports, ticks, outputs }: Counterexample): string[] {
  const rows = [...byPort(ports, 'in', ticks[ticks.length - 1]), ...byPort(ports, 'out', outputs)].map(
    ([{ name }, values]) =>
      `${name} = ${formatValues(values.slice(0, MOST_VALUES_SHOWN))}${values.length > MOST_VALUES_SHOWN ? ', ...' : ''}`,
  );
  return ticks.length > 1 ? [`after ${counted(ticks.length - 1, 'tick')}`, ...rows] : rows;
}
