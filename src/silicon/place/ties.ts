import { centreOf, type XY } from '../../common/geometry/bounds.ts';
import type { Floorplan } from '../model/floorplan.ts';
import type { Pin } from '../model/library.ts';
import { detour, netsOf, type Netlist } from '../model/netlist.ts';

/** A net as the placers see it. */
export interface Tie {
  pins: { gate: number; pin: Pin }[];
  /** What a unit of its box's half perimeter costs. */
  weight: number;
  /** It runs to a port: at a fixed point, or on whichever edge is nearest. */
  port?: XY | 'edge';
}

export function tiesOf(netlist: Netlist, { tile }: Floorplan): Tie[] {
  const { gates } = netlist;
  return netsOf(netlist).flatMap(({ driver, sinks, port }): Tie[] => {
    const pins = sinks.map(({ gate, pin }) => ({ gate, pin: gates[gate].cell.inputs[pin] }));
    if (driver >= 0) pins.push({ gate: driver, pin: gates[driver].cell.output });
    if (pins.length + Number(Boolean(port)) < 2) return [];
    return [{ pins, weight: detour(pins.length), port: port && (tile ? centreOf(tile.pins.get(port.name)!) : 'edge') }];
  });
}
