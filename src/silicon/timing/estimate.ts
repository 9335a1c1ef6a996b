import { boundsOf } from '../../common/geometry/bounds.ts';
import { detour, type Netlist } from '../model/netlist.ts';
import { WIRE_CAPACITANCE } from '../model/process.ts';
import type { Wiring } from './timer.ts';

/** What reaching a pin adds to a wire, in nm. */
const PIN_LENGTH = 700;

/** The length of a wire through points (x0, y0, x1, y1 and so on) that is yet to be routed. */
export function estimateLength(points: readonly number[]): number {
  if (points.length === 0) return 0;
  const [x0, y0, x1, y1] = boundsOf(points);
  return (x1 - x0 + y1 - y0) * detour(points.length / 2) + (PIN_LENGTH * points.length) / 2;
}

export function estimateWiring({ gates, netCount }: Netlist): Wiring {
  const points = Array.from({ length: netCount }, (): number[] => []);
  for (const { inputs, output, x, y } of gates) for (const net of [output, ...inputs]) points[net].push(x, y);
  return { capacitance: points.map((each) => WIRE_CAPACITANCE * estimateLength(each)), delay: () => 0 };
}
