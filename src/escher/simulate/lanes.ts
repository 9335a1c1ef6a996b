import type { Direction, ValueType } from '../model/design.ts';
import type { LanePort } from '../unwind/nesting-node.ts';

/** One lane of the top cell. */
export interface Lane {
  /** `x[3]`, or `cin`. */
  name: string;
  type: ValueType;
  net: number;
}

export function laneNames({ name, lanes, indexed }: LanePort): string[] {
  return Array.from({ length: lanes }, (_, i) => (indexed ? `${name}[${i}]` : name));
}

/** The lanes that go one way, in lane order. `nets` has the net of every lane of the ports. */
export function lanesOf(ports: readonly LanePort[], nets: Int32Array, dir: Direction): Lane[] {
  return ports
    .filter((port) => port.dir === dir)
    .flatMap((port) => laneNames(port).map((name, i) => ({ name, type: port.type, net: nets[port.firstLane + i] })));
}

/** Deals out a list with one item for each lane that goes the way `dir` to the ports that they belong to. */
export function byPort<T>(ports: readonly LanePort[], dir: Direction, items: readonly T[]): [LanePort, T[]][] {
  let next = 0;
  return ports.filter((port) => port.dir === dir).map((port) => [port, items.slice(next, (next += port.lanes))]);
}
