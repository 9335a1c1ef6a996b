import { InputError, quote } from '../errors.ts';

/** One net as a sum of products of others. With no rows it is the constant opposite to `value`. */
export interface Cover {
  /** A net may stand here twice. */
  inputs: string[];
  output: string;
  /** One character of `01-` an input. */
  rows: string[];
  /** The output where a row matches: 1 if the rows list the on-set, 0 if the off-set. */
  value: 0 | 1;
  line?: number;
  /** The path of the drawn instance that it is part of. */
  owner?: string;
}

/** Rising edge, falling edge, active high, active low, asynchronous. */
export const TRIGGERS = ['re', 'fe', 'ah', 'al', 'as'] as const;

export interface Latch {
  input: string;
  output: string;
  /** Absent for the one implicit clock. */
  clock?: { net: string; trigger: (typeof TRIGGERS)[number] };
  /** 2 is "don't care" and 3 "unknown". */
  init: 0 | 1 | 2 | 3;
  line?: number;
  owner?: string;
}

/** A flat circuit. A net is known by its name and has one driver: an input, a cover or a latch. */
export interface LogicNetlist {
  name: string;
  inputs: string[];
  /** Any nets, inputs included. */
  outputs: string[];
  covers: Cover[];
  latches: Latch[];
  /** A second circuit over the same inputs, 1 where the output of the same name does not matter. */
  dontCares?: LogicNetlist;
}

/** The cover with one row for each combination of inputs that makes `holds` true. */
export function coverOf(inputs: string[], output: string, holds: (bits: boolean[]) => boolean): Cover {
  const rows: string[] = [];
  for (let minterm = 0; minterm < 2 ** inputs.length; minterm++) {
    const bits = inputs.map((_, i) => ((minterm >> i) & 1) === 1);
    if (holds(bits)) rows.push(bits.map(Number).join(''));
  }
  return { inputs, output, rows, value: 1 };
}

/** Gives out names that differ from each other and from those `taken`, as near to the wish as it can. */
export function nameSource(taken: Iterable<string> = []): (wish: string) => string {
  const nextSuffix = new Map(Array.from(taken, (name) => [name, 2]));
  return (wish) => {
    let name = wish;
    for (let suffix = nextSuffix.get(wish) ?? 2; nextSuffix.has(name); suffix++) {
      name = `${wish}_${suffix}`;
      nextSuffix.set(wish, suffix + 1);
    }
    nextSuffix.set(name, 2);
    return name;
  };
}

export function drivenNets({ inputs, covers, latches }: LogicNetlist): string[] {
  return [...inputs, ...latches.map((latch) => latch.output), ...covers.map((cover) => cover.output)];
}

/** The nets that a cover or latch reads. */
export function faninOf(part: Cover | Latch): string[] {
  if ('rows' in part) return part.inputs;
  return part.clock ? [part.input, part.clock.net] : [part.input];
}

/** The netlist less the covers and latches that no output depends on. Inputs stay. */
export function withoutDanglingLogic(netlist: LogicNetlist): LogicNetlist {
  const drivers = new Map([...netlist.covers, ...netlist.latches].map((part) => [part.output, part]));
  const live = new Set(netlist.outputs);
  for (const net of live) {
    const driver = drivers.get(net);
    if (driver) for (const input of faninOf(driver)) live.add(input);
  }
  const isLive = (part: Cover | Latch): boolean => live.has(part.output);
  return { ...netlist, covers: netlist.covers.filter(isLive), latches: netlist.latches.filter(isLive) };
}

function checkDrivers(netlist: LogicNetlist): void {
  const drivers = new Map<string, string>(netlist.inputs.map((net) => [net, 'it is an input']));
  const parts = [...netlist.latches, ...netlist.covers];
  for (const { output, line } of parts) {
    const other = drivers.get(output);
    if (other) throw new InputError(`${quote(output)} has two drivers: ${other}`, { line });
    drivers.set(output, line === undefined ? 'two gates drive it' : `line ${line} drives it too`);
  }
  for (const part of parts) {
    const undriven = faninOf(part).find((net) => !drivers.has(net));
    if (undriven !== undefined) throw new InputError(`nothing drives ${quote(undriven)}`, { line: part.line });
  }
  const undriven = netlist.outputs.find((net) => !drivers.has(net));
  if (undriven !== undefined) throw new InputError(`nothing drives the output ${quote(undriven)}`);
}

/** The covers, each after those it reads. Refuses double drivers, undriven nets and loops with no latch. */
export function sortedCovers(netlist: LogicNetlist): Cover[] {
  checkDrivers(netlist);
  const waiting = new Map(netlist.covers.map((cover) => [cover.output, cover]));
  const onPath = new Set<Cover>();
  const sorted: Cover[] = [];
  for (const start of waiting.values()) {
    const path = [{ cover: start, next: 0 }];
    while (path.length > 0) {
      const top = path[path.length - 1];
      onPath.add(top.cover);
      if (top.next === top.cover.inputs.length) {
        sorted.push(top.cover);
        waiting.delete(top.cover.output);
        onPath.delete(top.cover);
        path.pop();
        continue;
      }
      const cover = waiting.get(top.cover.inputs[top.next++]);
      if (!cover) continue;
      if (onPath.has(cover)) {
        throw new InputError(`${quote(cover.output)} depends on itself, a combinational loop`, { line: cover.line });
      }
      path.push({ cover, next: 0 });
    }
  }
  return sorted;
}
