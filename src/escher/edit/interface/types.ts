import { DisjointSets } from '../../../common/disjoint-sets.ts';
import { grouped } from '../../../common/grouped.ts';
import { VALUE_TYPES, type Cell, type CompositeCell, type ElementId } from '../../model/design.ts';
import type { Port, ValueType } from '../../model/design.ts';
import type { Cells } from '../../model/geometry.ts';
import { Sheet } from '../sheet.ts';
import { portsAt } from './ports-at.ts';
import { labelledPort } from './widths.ts';

// A type is a place in VALUE_TYPES, and a value fits any wider type. An input takes the type of what it feeds and an
// output that of what drives it, through any number of cells. A port that only meets wires takes its callers' type.

const UNKNOWN = -1;

/** A port that a net meets: the cell's own, or that of a subcell. */
interface Contact {
  net: number;
  subcell?: ElementId;
  port: Port;
}

interface Wiring {
  nets: number;
  contacts: Contact[];
}

export interface PortTypes {
  /** Undefined where nothing in the design tells. */
  typeOf(port: Port): ValueType | undefined;
  /** Whether an input, whose type is not given, feeds wider values than bits and nothing else. */
  feedsOnlyWords(port: Port): boolean;
}

/** A tap and its bus count as one net. */
function wiringOf(sheet: Sheet, cell: CompositeCell): Wiring {
  const { nets } = sheet;
  const linked = new DisjointSets(nets.length);
  nets.forEach(({ taps }, i) => taps.forEach(({ bus }) => bus && linked.union(i, nets.indexOf(bus))));
  const contacts = nets.flatMap((drawn, i): Contact[] => {
    const [net, named] = [linked.find(i), labelledPort(drawn, cell)];
    const atPins = drawn.terminals.flatMap((end) => {
      const ports = portsAt(sheet, cell, end);
      const sure = ports.every(({ dir }) => dir === ports[0].dir);
      return sure ? ports.map((port) => ({ net, subcell: end.subcell, port })) : [];
    });
    return named ? [...atPins, { net, port: named }] : atPins;
  });
  return { nets: nets.length, contacts };
}

class Flow implements PortTypes {
  /** From what lies inside a port's cell. */
  private readonly inner = new Map<Port, number>();
  /** From round the subcells of its cell, for a port with no inner type. */
  private readonly outer = new Map<Port, number>();
  /** The outputs that an input reaches by wires alone. */
  private readonly through = new Map<Port, Set<Port>>();
  private readonly bitReaders = new Set<Port>();
  private readonly declared = new Set<Port>();
  private changes = 0;

  typeOf(port: Port): ValueType | undefined {
    return VALUE_TYPES[this.declared.has(port) ? this.innerOf(port) : this.widest(port)];
  }

  feedsOnlyWords(port: Port): boolean {
    return !this.declared.has(port) && !this.bitReaders.has(port) && this.innerOf(port) > 0;
  }

  declare(port: Port): void {
    this.declared.add(port);
    this.inner.set(port, VALUE_TYPES.indexOf(port.type));
    if (port.dir === 'in' && port.type === 'bit') this.bitReaders.add(port);
  }

  link(input: Port, output: Port): void {
    this.through.set(input, new Set([output]));
  }

  /** Each phase only ever adds, so it comes to rest. */
  solve(wirings: Wiring[]): void {
    for (const phase of [this.passThrough, this.findBits, this.lookInside, this.lookOutside]) {
      for (let seen = -1; seen !== this.changes;) {
        seen = this.changes;
        for (const wiring of wirings) for (const contacts of this.joined(wiring)) phase.call(this, contacts);
      }
    }
  }

  private innerOf(port: Port): number {
    return this.inner.get(port) ?? UNKNOWN;
  }

  private widest(port: Port): number {
    return Math.max(this.innerOf(port), this.outer.get(port) ?? UNKNOWN);
  }

  private widen(types: Map<Port, number>, port: Port, type: number): void {
    if (this.declared.has(port) || type <= (types.get(port) ?? UNKNOWN)) return;
    types.set(port, type);
    this.changes++;
  }

  private add(set: Set<Port>, port: Port): void {
    if (set.size < set.add(port).size) this.changes++;
  }

  /** The contacts that carry one value: those of a net, and of the nets that a subcell's wires join to it. */
  private joined({ nets, contacts }: Wiring): Contact[][] {
    const sets = new DisjointSets(nets);
    for (const [subcell, around] of grouped(contacts, (contact) => contact.subcell)) {
      if (subcell === undefined) continue;
      for (const from of around) {
        const reached = this.through.get(from.port);
        if (reached) for (const to of around) if (reached.has(to.port)) sets.union(from.net, to.net);
      }
    }
    return [...grouped(contacts, ({ net }) => sets.find(net)).values()];
  }

  private passThrough(contacts: Contact[]): void {
    for (const input of portsOf(contacts, 'own', 'in').filter((port) => !this.declared.has(port))) {
      const reached = this.through.get(input) ?? new Set();
      this.through.set(input, reached);
      for (const output of portsOf(contacts, 'own', 'out')) this.add(reached, output);
    }
  }

  private findBits(contacts: Contact[]): void {
    if (!portsOf(contacts, 'inner', 'in').some((port) => this.bitReaders.has(port))) return;
    for (const input of portsOf(contacts, 'own', 'in')) if (!this.declared.has(input)) this.add(this.bitReaders, input);
  }

  private lookInside(contacts: Contact[]): void {
    const types = (ports: Port[]): number[] => ports.map((port) => this.innerOf(port)).filter((type) => type >= 0);
    const [inputs, outputs] = [portsOf(contacts, 'own', 'in'), portsOf(contacts, 'own', 'out')];
    const readers = portsOf(contacts, 'inner', 'in');
    // One value for several readers must fit the narrowest. Behind a port that is wider, it is still cut down.
    const wanted = types(readers.filter((port) => this.declared.has(port)));
    const fed = wanted.length > 0 ? Math.min(...wanted) : Math.max(UNKNOWN, ...types(readers));
    for (const input of inputs) this.widen(this.inner, input, fed);
    const given = Math.max(UNKNOWN, ...types([...inputs, ...portsOf(contacts, 'inner', 'out')]));
    for (const output of outputs) this.widen(this.inner, output, given);
  }

  private lookOutside(contacts: Contact[]): void {
    const widest = (ports: Port[]): number => Math.max(UNKNOWN, ...ports.map((port) => this.widest(port)));
    const driver = widest([...portsOf(contacts, 'own', 'in'), ...portsOf(contacts, 'inner', 'out')]);
    const type = driver >= 0 ? driver : widest(contacts.map(({ port }) => port));
    for (const { port, subcell } of contacts) {
      // An output must hold whatever is passed on to it.
      const passedOn = subcell === undefined && port.dir === 'out';
      if (passedOn || this.innerOf(port) === UNKNOWN) this.widen(this.outer, port, type);
    }
  }
}

function portsOf(contacts: Contact[], whose: 'own' | 'inner', dir: Port['dir']): Port[] {
  const own = whose === 'own';
  return contacts.flatMap(({ subcell, port }) => (port.dir === dir && (subcell === undefined) === own ? port : []));
}

/** A basic cell that only holds one bit for a tick. */
export function isFlipFlop(cell: Cell | undefined): boolean {
  if (cell?.kind !== 'basic' || cell.ports.length !== 2) return false;
  const input = cell.ports.find(({ dir, type }) => dir === 'in' && type === 'bit');
  return cell.ports.some(({ behaviour }) => input && behaviour?.replaceAll(' ', '') === `reg(${input.name})`);
}

interface Assumed {
  /** Ports whose types are given, beside those of basic cells and of fixed interfaces. */
  stands?(cell: Cell, port: Port): boolean;
  /** Whether flip-flops hold whatever is sent through them, as wires do. */
  anyFlipFlops?: boolean;
}

/** The types that the drawings call for. */
export function inferTypes(cells: Cells, { stands, anyFlipFlops }: Assumed = {}): PortTypes {
  const flow = new Flow();
  const wirings: Wiring[] = [];
  for (const cell of cells.values()) {
    if (anyFlipFlops && isFlipFlop(cell)) {
      const [input, output] = cell.ports[0].dir === 'in' ? cell.ports : cell.ports.toReversed();
      flow.link(input, output);
      continue;
    }
    const given = cell.kind === 'basic' || cell.fixedPorts;
    for (const port of cell.ports) if (given || stands?.(cell, port)) flow.declare(port);
    if (cell.kind === 'composite')
      wirings.push(...cell.cases.map(({ drawing }) => wiringOf(new Sheet(drawing, cells), cell)));
  }
  flow.solve(wirings);
  return flow;
}
