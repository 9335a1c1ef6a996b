import { evaluateCount, guardHolds, type Scope } from '../expr/evaluate.ts';
import { evaluateWhole } from '../expr/selection.ts';
import {
  SIDES,
  type BusPort,
  type Call,
  type Cell,
  type Design,
  type Pin,
  type Side,
  type Subcell,
} from '../model/design.ts';
import { cellsOf, shapeOf, subcellPinAnchor, type Cells } from '../model/geometry.ts';
import { reachesEveryMember, type DrawnNet } from '../model/nets.ts';
import { cellScope, withDefaults } from '../model/scope.ts';
import { range, referenceLanes, turned, type Wired } from './reference-lanes.ts';

// What a valid drawing means, worked out the slow and plain way: flat, recursive, and with lanes as names.

/** A lane with no wire has the empty name. */
type Sides = Map<Side, string[]>;

class Flattener {
  readonly joins: [string, string][] = [];
  readonly pins: string[] = [];

  constructor(private readonly cells: Cells) {}

  /** Returns the names of the instance's lanes, side by side. */
  instance(cell: Cell, args: number[], path: string): Sides {
    if (cell.kind === 'basic') {
      const ports = cell.ports.toSorted((a, b) => a.offset - b.offset);
      this.pins.push(...ports.map(({ name }) => `${path}.${name}`));
      return new Map(
        SIDES.map((side) => [side, ports.filter((port) => port.side === side).map(({ name }) => `${path}.${name}`)]),
      );
    }
    const scope = cellScope(cell, withDefaults(cell, args));
    const { drawing, pinsByName } = cell.cases.filter(({ guard }) => guardHolds(guard, scope))[0];
    const indices = new Map(drawing.subcells.map((subcell) => [subcell.id, indicesOf(subcell, scope)]));
    const widths = new Map(cell.ports.map(({ name, width }) => [name, evaluateCount(width, scope)]));
    const { wired, joins } = referenceLanes({ drawing, indices, scope, widths, path });
    this.joins.push(...joins);
    for (const subcell of drawing.subcells) {
      indices.get(subcell.id)?.forEach((index, member, all) => {
        const inner = new Map(scope).set(subcell.group?.index ?? '', index);
        const name = `${path && `${path}/`}${subcell.name}${subcell.group ? `[${index}]` : ''}`;
        const lanes = this.instance(
          this.cells.get(subcell.source) as Cell,
          subcell.args.map((arg) => evaluateCount(arg, inner)),
          name,
        );
        for (const [side, names] of lanes)
          this.connectSide(subcell, side, names, (pin) => pinLanes(wired, subcell.id, pin, member, all.length));
      });
    }
    const lanesOf = (port: BusPort): string[] =>
      range(widths.get(port.name) ?? 0).map((i) => `${path}@${port.name}.${i}`);
    const rows = new Map<string, { pins: Pin[]; ports: BusPort[] }>();
    const rowOf = ({ side, name }: Pin | BusPort): { pins: Pin[]; ports: BusPort[] } => {
      const isNamed = (item: Pin | BusPort): boolean => item.side === side && item.name === name;
      const key = pinsByName && cell.ports.some(isNamed) && drawing.pins.some(isNamed) ? `${side} ${name}` : side;
      return rows.get(key) ?? (rows.set(key, { pins: [], ports: [] }), rowOf({ side, name } as Pin));
    };
    for (const pin of drawing.pins.toSorted((a, b) => a.offset - b.offset)) rowOf(pin).pins.push(pin);
    for (const port of cell.ports) rowOf(port).ports.push(port);
    for (const { pins, ports } of rows.values()) {
      const own = ports.flatMap(lanesOf);
      const lanesAt = (pin: Pin): Wired | undefined => pinLanes(wired, undefined, pin, 0, 1);
      const spare = own.length - pins.flatMap((pin) => lanesAt(pin)?.copies.flat() ?? []).length;
      const share = spare / pins.filter((pin) => !lanesAt(pin)).length;
      const drawn = sideLanes(pins, (pin) => lanesAt(pin) ?? unwired(share));
      own.forEach((lane, i) => this.joins.push([lane, drawn[i]]));
    }
    for (const { net, copies } of wired) {
      for (const { name, reversed } of net.labels) {
        const port = cell.ports.find((candidate) => candidate.name === name);
        if (port) lanesOf(port).forEach((lane, i) => this.joins.push([lane, turned(copies.flat(), reversed)[i]]));
      }
    }
    return new Map(SIDES.map((side) => [side, cell.ports.filter((port) => port.side === side).flatMap(lanesOf)]));
  }

  private connectSide(subcell: Subcell, side: Side, lanes: string[], lanesAt: (pin: Pin) => Wired | undefined): void {
    const drawnAt = (pin: Pin): number => {
      const { x, y } = subcellPinAnchor(subcell, pin, this.cells);
      return x + y;
    };
    const backward = drawnAt({ id: '', side, offset: 1 }) < drawnAt({ id: '', side, offset: 0 });
    const pins = shapeOf(subcell, this.cells).pins.filter((pin) => pin.side === side);
    const drawn = pins.toSorted((a, b) => drawnAt(a) - drawnAt(b));
    if (drawn.some((pin) => !lanesAt(pin)) && this.cells.get(subcell.source)?.kind !== 'basic')
      throw new Error('the reference needs every bus pin wired');
    const outer = sideLanes(drawn, lanesAt);
    if (outer.length !== lanes.length) throw new Error(`lane totals differ on ${subcell.name}`);
    (backward ? lanes.toReversed() : lanes).forEach((lane, i) => this.joins.push([lane, outer[i]]));
  }
}

function indicesOf({ group }: Subcell, scope: Scope): number[] {
  if (!group) return [0];
  const indices = [];
  for (let index = evaluateCount(group.from, scope); index <= evaluateWhole(group.to, scope); index += group.step)
    indices.push(index);
  return indices;
}

function unwired(lanes: number): Wired {
  return { net: { copiedBy: [], taps: [] } as unknown as DrawnNet, copies: [range(lanes).map(() => '')], gone: [] };
}

/** What one pin of one member holds, in reading order. */
function pinLanes(
  all: Wired[],
  subcell: string | undefined,
  pin: Pin,
  member: number,
  members: number,
): Wired | undefined {
  for (const { net, copies, gone } of all) {
    const touched = net.terminals.filter((t) => t.subcell === subcell);
    const star = touched.find((t) => t.member === 'star');
    const [hasFirst, hasLast] = ['first', 'last'].map((which) => touched.some((t) => t.member === which));
    const ordered = star?.reversed ? copies.toReversed() : copies;
    for (const terminal of touched.filter((t) => t.pin === pin.id)) {
      let held: (string[] | undefined)[];
      if (gone.includes(terminal)) held = [];
      else if (!terminal.member) held = copies;
      else if (reachesEveryMember(net)) held = [copies[member]];
      else if (terminal.member === 'first') held = member === 0 ? copies : [];
      else if (star && !hasFirst) held = [ordered[member - (terminal.member === 'star' ? 1 : 2)]];
      else if (terminal.member === 'last') held = member === members - 1 ? copies : [];
      else held = (hasLast ? member > 0 && member < members - 1 : member === 1) ? copies : [];
      const found = held.filter((copy) => copy !== undefined);
      if (found.length === 0 && terminal.member) continue;
      const turns = terminal.reversed !== Boolean(pin.reversed);
      return {
        net: terminal.member ? { ...net, copiedBy: [] } : net,
        gone,
        copies: turns ? found.map((copy) => copy.toReversed()).reverse() : found,
      };
    }
  }
  return undefined;
}

function sideLanes(pins: Pin[], lanesAt: (pin: Pin) => Wired | undefined): string[] {
  const runs: Wired[][] = [];
  pins.forEach((pin, i) => {
    const wired = lanesAt(pin) ?? unwired(1);
    const before = runs.at(-1)?.at(-1)?.net;
    const shared =
      before?.copiedBy.some((group) => wired.net.copiedBy.includes(group)) &&
      reachesEveryMember(before) === reachesEveryMember(wired.net);
    if (shared && pin.interleave !== false && pins[i - 1].interleave !== false) runs[runs.length - 1].push(wired);
    else runs.push([wired]);
  });
  return runs.flatMap((run) => run[0].copies.flatMap((_, copy) => run.flatMap(({ copies }) => copies[copy])));
}

/** Groups names by `keyOf` into a form that can be compared: each group sorted, and the groups sorted. */
export function partition(names: string[], keyOf: (name: string, index: number) => unknown): string[] {
  const groups = new Map<unknown, string[]>();
  names.forEach((name, i) => {
    const key = keyOf(name, i);
    groups.set(key, [...(groups.get(key) ?? []), name]);
  });
  return [...groups.values()].map((group) => group.sort().join(' ')).sort();
}

/** The nets of the flat circuit, as lists of `path.pin` and of the top's lanes, `@0`, `@1` and so on. */
export function referenceNets(design: Design, call: Call): string[] {
  const cells = cellsOf(design);
  const flattener = new Flattener(cells);
  const ports = [...flattener.instance(cells.get(call.cell) as Cell, call.args, '').values()].flat();
  const parent = new Map<string, string>();
  const find = (name: string): string => (parent.has(name) ? find(parent.get(name) as string) : name);
  for (const [a, b] of [...flattener.joins, ...ports.map((lane, i) => [`@${i}`, lane])])
    if (a && b && find(a) !== find(b)) parent.set(find(a), find(b));
  return partition([...flattener.pins, ...ports.map((_, i) => `@${i}`)], find);
}
