import { evaluateCount, guardHolds, scopeOf, type Scope } from '../expr/evaluate.ts';
import {
  SIDES,
  type Call,
  type Cell,
  type Design,
  type Drawing,
  type Pin,
  type Side,
  type Subcell,
} from '../model/design.ts';
import { cellsOf, shapeOf, subcellPinAnchor, type Cells } from '../model/geometry.ts';
import { drawnNets, type DrawnNet } from '../model/nets.ts';

// What a valid drawing means, worked out the slow and plain way: flat, recursive, and with lanes as names.

/** A lane with no wire has the empty name. */
type Sides = Map<Side, string[]>;

interface Wired {
  net: DrawnNet;
  /** Lane names, copy by copy. */
  copies: string[][];
}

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
    const scope = scopeOf(cell.params, args);
    const { drawing } = cell.cases.filter(({ guard }) => guardHolds(guard, scope))[0];
    const indices = new Map(drawing.subcells.map((subcell) => [subcell.id, indicesOf(subcell, scope)]));
    const wired = drawnNets(drawing).map((net, i) => lanesOf(net, `${path}#${i}`, drawing, indices, scope));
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
    const inOrder = drawing.pins.toSorted((a, b) => a.offset - b.offset);
    const lanesAt = (pin: Pin): Wired | undefined => pinLanes(wired, undefined, pin, 0, 1);
    return new Map(
      SIDES.map((side) => [
        side,
        sideLanes(
          inOrder.filter((pin) => pin.side === side),
          lanesAt,
        ),
      ]),
    );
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
  for (let index = evaluateCount(group.from, scope); index <= evaluateCount(group.to, scope); index += group.step)
    indices.push(index);
  return indices;
}

function lanesOf(net: DrawnNet, name: string, drawing: Drawing, indices: Map<string, number[]>, scope: Scope): Wired {
  const group = drawing.subcells.find(({ id }) => id === net.copiedBy[0]);
  const omitted = group ? (indices.get(group.id) as number[]).slice(1, -1) : [0];
  const copies = omitted.map((index) => {
    const width = evaluateCount(net.marks[0]?.width ?? '1', new Map(scope).set(group?.group?.index ?? '', index));
    return Array.from({ length: width }, (_, lane) => `${name}.${index}.${lane}`);
  });
  return { net, copies };
}

/** What one pin of one member holds, in reading order. */
function pinLanes(
  all: Wired[],
  subcell: string | undefined,
  pin: Pin,
  member: number,
  members: number,
): Wired | undefined {
  for (const { net, copies } of all) {
    const touched = net.terminals.filter((t) => t.subcell === subcell);
    const star = touched.find((t) => t.member === 'star');
    const [hasFirst, hasLast] = ['first', 'last'].map((which) => touched.some((t) => t.member === which));
    const ordered = star?.reversed ? copies.toReversed() : copies;
    for (const terminal of touched.filter((t) => t.pin === pin.id)) {
      let held: (string[] | undefined)[];
      if (!terminal.member) held = copies;
      else if (terminal.member === 'first') held = member === 0 ? copies : [];
      else if (star && !hasFirst) held = [ordered[member - (terminal.member === 'star' ? 1 : 2)]];
      else if (terminal.member === 'last') held = member === members - 1 ? copies : [];
      else held = (hasLast ? member > 0 && member < members - 1 : member === 1) ? copies : [];
      const found = held.filter((copy) => copy !== undefined);
      if (found.length === 0 && terminal.member) continue;
      const turned = terminal.reversed !== Boolean(pin.reversed);
      return {
        net: terminal.member ? { ...net, copiedBy: [] } : net,
        copies: turned ? found.map((copy) => copy.toReversed()).reverse() : found,
      };
    }
  }
  return undefined;
}

function sideLanes(pins: Pin[], lanesAt: (pin: Pin) => Wired | undefined): string[] {
  const runs: Wired[][] = [];
  pins.forEach((pin, i) => {
    const wired = lanesAt(pin) ?? { net: { copiedBy: [] } as unknown as DrawnNet, copies: [['']] };
    const shared = runs
      .at(-1)
      ?.at(-1)
      ?.net.copiedBy.some((group) => wired.net.copiedBy.includes(group));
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
