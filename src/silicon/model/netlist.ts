import type { Cell } from './library.ts';

/** One standard cell of the circuit. Nets are numbers from 0, and each has one driver: a gate or an input port. */
export interface Gate {
  cell: Cell;
  /** In step with the cell's. */
  inputs: number[];
  output: number;
  /** The drawn basic cell that it belongs to, or -1. */
  part: number;
  /** Why it is there, if the drawing did not ask for it. */
  purpose?: 'buffer' | 'clock' | 'hold';
  /** Where its middle would like to be. */
  x: number;
  y: number;
}

export interface Port {
  name: string;
  dir: 'in' | 'out';
  /** Whether its bits are named `x[0]`, `x[1]`, ... */
  vector: boolean;
  /** Lowest bit first. No net is on two bits, of this port or another. */
  nets: number[];
  /** How it was told apart from a port whose name differs only in case: see port-names.ts. */
  escaped?: boolean;
  drawnName?: string;
}

export interface Netlist {
  top: string;
  ports: Port[];
  gates: Gate[];
  netCount: number;
  /** The net of the clock's port, if the circuit has a flip-flop. */
  clock?: number;
}

/** An input of a gate. */
export interface Sink {
  gate: number;
  pin: number;
}

export interface Net {
  /** A gate, or -1 for an input port. */
  driver: number;
  sinks: Sink[];
  port?: { name: string; dir: Port['dir'] };
}

export function bitName({ name, vector }: Pick<Port, 'name' | 'vector'>, bit: number): string {
  return vector ? `${name}[${bit}]` : name;
}

export function netsOf({ gates, ports, netCount }: Netlist): Net[] {
  const nets = Array.from({ length: netCount }, (): Net => ({ driver: -1, sinks: [], port: undefined }));
  gates.forEach(({ inputs, output }, gate) => {
    nets[output].driver = gate;
    inputs.forEach((net, pin) => nets[net].sinks.push({ gate, pin }));
  });
  for (const port of ports)
    port.nets.forEach((net, bit) => (nets[net].port = { name: bitName(port, bit), dir: port.dir }));
  return nets;
}

/** The gates, each after those that it waits for. A flip-flop waits only for its clock. */
export function gateOrder({ gates }: Netlist, nets: Net[]): number[] {
  const waitsFor = ({ gate, pin }: Sink): boolean => !gates[gate].cell.checks || pin === 1;
  const waiting = new Int32Array(gates.length);
  for (const { driver, sinks } of nets)
    if (driver >= 0) for (const sink of sinks) waiting[sink.gate] += +waitsFor(sink);
  const order = [...gates.keys()].filter((gate) => waiting[gate] === 0);
  for (const gate of order) {
    for (const sink of nets[gates[gate].output].sinks)
      if (waitsFor(sink) && --waiting[sink.gate] === 0) order.push(sink.gate);
  }
  return order;
}

export function sitesOf(gates: readonly Gate[]): number {
  return gates.reduce((sum, { cell }) => sum + cell.sites, 0);
}

/** The names that every output file uses. Inner nets and gates are numbered, with a prefix that no port has. */
export function namesOf(netlist: Netlist): { nets: string[]; gate: (index: number) => string } {
  const free = (prefix: string): string =>
    netlist.ports.some(({ name }) => new RegExp(`^${prefix}\\d`, 'i').test(name)) ? free(`${prefix}_`) : prefix;
  const [net, gate] = [free('n'), free('u')];
  return { nets: netsOf(netlist).map(({ port }, i) => port?.name ?? `${net}${i}`), gate: (index) => `${gate}${index}` };
}

/** How much longer than half the perimeter of its box a wire through so many pins tends to be. */
export function detour(pins: number): number {
  return pins <= 3 ? 1 : 0.38 * Math.sqrt(pins) + 0.33;
}
