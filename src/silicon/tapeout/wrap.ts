import type { DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { drivenNets, nameSource, type Cover } from '../../common/logic/netlist.ts';
import { bitName } from '../model/netlist.ts';
import { bitsOf, BYTE, TILE_PORTS } from './tiles.ts';

/** A bit of the circuit's ports on one of the tile's. */
export interface Assignment {
  /** `a[3]`. */
  bit: string;
  /** Its net in the circuit's netlist. */
  net: string;
  dir: 'in' | 'out';
  /** `ui_in[3]`. */
  pin: string;
}

export function portBits({ ports }: DrawnLogic, dir: 'in' | 'out'): Omit<Assignment, 'pin'>[] {
  return ports.flatMap((port) =>
    port.dir === dir ? port.bits.map((net, i) => ({ bit: bitName(port, i), net, dir })) : [],
  );
}

/** Eight pins only read, eight only drive, and eight can do either. */
export function pinsSuffice(inputs: number, outputs: number): boolean {
  return Math.max(0, inputs - BYTE) + Math.max(0, outputs - BYTE) <= BYTE;
}

/** Inputs and then outputs take the pins that go either way, once their own are used up. */
export function assignPins(logic: DrawnLogic): Assignment[] {
  let shared = 0;
  return (['in', 'out'] as const).flatMap((dir) =>
    portBits(logic, dir).map((bit, i) => ({
      ...bit,
      pin: i < BYTE ? `${dir === 'in' ? 'ui' : 'uo'}_${dir}[${i}]` : `uio_${dir}[${shared++}]`,
    })),
  );
}

/** The value of an output pin that carries no bit: 1 to enable a pin that drives, and otherwise 0. */
export function constantOn(pin: string, assignments: readonly Assignment[]): number {
  return Number(assignments.some((each) => each.pin === pin.replace('_oe', '_out') && each.pin !== pin));
}

/** The circuit behind the ports of a tile. */
export function wrap(logic: DrawnLogic, assignments: readonly Assignment[]): DrawnLogic {
  const fresh = nameSource(drivenNets(logic.netlist));
  const [inputs, covers]: [string[], Cover[]] = [[...logic.netlist.inputs], [...logic.netlist.covers]];
  function netOn(pin: string, dir: 'in' | 'out'): string {
    const assigned = assignments.find((each) => each.pin === pin);
    if (assigned) return assigned.net;
    const net = fresh(pin);
    if (dir === 'in') inputs.push(net);
    else covers.push({ inputs: [], output: net, rows: constantOn(pin, assignments) ? [''] : [], value: 1 });
    return net;
  }
  const clocking = { clock: 'clk', reset: 'rst_n' };
  const ports = TILE_PORTS.filter(({ name }) => !Object.values(clocking).includes(name)).map((port) => ({
    ...port,
    bits: bitsOf(port).map((pin) => netOn(pin, port.dir)),
  }));
  const outputs = ports.flatMap(({ dir, bits }) => (dir === 'out' ? bits : []));
  return {
    ...logic,
    top: `tt_um_escher_${logic.top.toLowerCase()}`,
    ports,
    clocking,
    netlist: { ...logic.netlist, inputs, outputs, covers },
  };
}
