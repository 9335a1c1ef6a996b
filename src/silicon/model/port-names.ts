// SPICE ignores case, so a layout check would take the ports p and P for one, and a port vpwr for the supply.

import type { Netlist, Port } from './netlist.ts';
import { SUPPLIES } from './process.ts';

/**
 * The later of two such ports is escaped, as \P, which Verilog reads as P and SPICE as a name of its own. Where that will
 * not do it is renamed: netgen cannot pick a bit of an escaped vector, and a name can be escaped in only one way.
 */
export function distinctPorts(ports: readonly Port[]): Port[] {
  const all = new Set(ports.map(({ name }) => name.toLowerCase()));
  const taken = new Set(SUPPLIES.map((supply) => supply.toLowerCase()));
  const take = (name: string): boolean => !taken.has(name.toLowerCase()) && Boolean(taken.add(name.toLowerCase()));
  function distinct(port: Port): Port {
    const { name, vector } = port;
    if (take(name)) return port;
    if (!vector && !SUPPLIES.some((supply) => supply === name) && take(`\\${name}`)) return { ...port, escaped: true };
    let suffix = 2;
    while (all.has(`${name}_${suffix}`.toLowerCase()) || !take(`${name}_${suffix}`)) suffix++;
    return { ...port, name: `${name}_${suffix}`, drawnName: name };
  }
  const vectorsFirst = ports.toSorted((a, b) => Number(b.vector) - Number(a.vector));
  const named = new Map(vectorsFirst.map((port) => [port, distinct(port)]));
  return ports.map((port) => named.get(port)!);
}

/** Spells a name for Verilog, where a space must `end` an escaped one, or for a label. */
export function escaperOf({ ports }: Netlist, end: ' ' | ''): (name: string) => string {
  const escaped = new Set(ports.flatMap((port) => (port.escaped ? port.name : [])));
  return (name) => (escaped.has(name) ? `\\${name}${end}` : name);
}

export function namingWarnings({ ports }: Netlist): string[] {
  return ports.flatMap(({ name, escaped, drawnName }) => {
    const why = `SPICE ignores case, and would take the port ${drawnName ?? name} for another or for a supply`;
    if (drawnName) return `${why}, so it is named ${name} on the chip`;
    return escaped ? `${why}, so its label in the GDS is \\${name}` : [];
  });
}
