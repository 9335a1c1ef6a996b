import type { ValueType } from '../model/design.ts';
import { laneNames } from '../simulate/lanes.ts';
import type { LanePort } from '../unwind/nesting-node.ts';

/** What one column of a table or one row of a waveform shows: a lane, or a whole bus of bits. */
export interface Signal {
  name: string;
  type: ValueType;
  /** Where its lanes stand, lowest first, in some list of values. */
  lanes: number[];
}

/** The signals of the ports that go one way. Their lanes count from `first`, in lane order. */
export function signalsOf(ports: readonly LanePort[], dir: LanePort['dir'], first = 0): Signal[] {
  let next = first;
  return ports.flatMap((port) => {
    if (port.dir !== dir || port.lanes === 0) return [];
    const { name, type } = port;
    const each = laneNames(port).map((lane) => ({ name: lane, type, lanes: [next++] }));
    return type === 'bit' ? [{ name, type, lanes: each.flatMap(({ lanes }) => lanes) }] : each;
  });
}

export function laneCount(signals: readonly Signal[]): number {
  return signals.reduce((sum, { lanes }) => sum + lanes.length, 0);
}

/** The inputs and then the outputs, over a list of the input lanes and then the output lanes. */
export function portSignals(ports: readonly LanePort[]): Signal[] {
  const inputs = signalsOf(ports, 'in');
  return [...inputs, ...signalsOf(ports, 'out', laneCount(inputs))];
}
