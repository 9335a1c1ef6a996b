import { counted } from '../../common/format.ts';
import type { Direction } from '../model/design.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { byPort } from './lanes.ts';
import { formatValues, type Value } from './value.ts';

/** Inputs that break a test: one list of lanes for each tick from a reset, the last being the one that fails. */
export interface Counterexample {
  args: number[];
  ticks: Value[][];
  ports: LanePort[];
  outputs: Value[];
  wordWidth: number;
  /** Where two calls are compared: what the second one gives. */
  others?: { label: string; outputs: Value[] };
}

/** How the lanes of a port are written. */
export type PortFormat = (values: Value[], port: LanePort) => string;

const laneByLane: PortFormat = (values) => formatValues(values);

function portLines(ports: LanePort[], dir: Direction, lanes: Value[], format = laneByLane): string[] {
  return byPort(ports, dir, lanes).map(([port, values]) => `${port.name} = ${format(values, port)}`);
}

/** A line for each port at the last tick, such as `x = 1, 0, 0, 0`. */
export function describeCounterexample(
  { ports, ticks, outputs, others }: Counterexample,
  format?: PortFormat,
): string[] {
  return [
    ...(ticks.length > 1 ? [`after ${counted(ticks.length - 1, 'tick')}`] : []),
    ...portLines(ports, 'in', ticks[ticks.length - 1], format),
    ...portLines(ports, 'out', outputs, format),
    ...(others ? portLines(ports, 'out', others.outputs, format).map((line) => `${others.label} gives ${line}`) : []),
  ];
}

/** A line for the inputs at each tick before the last. */
export function describeEarlierTicks({ ports, ticks }: Counterexample): string[] {
  const earlier = ticks[0].length > 0 ? ticks.slice(0, -1) : [];
  return earlier.map((inputs, tick) => `before tick ${tick + 1}: ${portLines(ports, 'in', inputs).join('; ')}`);
}
