import { quote } from '../../../../common/errors.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import { describeArity } from '../../../model/call.ts';
import { defaultOf, takesArguments } from '../../../model/scope.ts';
import type { BasicPort, BusPort, Case, Cell, Pin, Side, Subcell } from '../../../model/design.ts';
import type { Bus } from '../ports/bus.ts';
import type { Namer } from '../text/names.ts';
import { remembered, type Poly } from '../../../expr/polynomial.ts';
import type { Signature } from '../ports/signature.ts';
import { rangeLength } from '../sizes/selection.ts';
import { bindingsOf, bound, ONE, sizeOf, ZERO, type Bindings } from '../sizes/sizes.ts';
import type { Totals } from '../sizes/totals.ts';

/** A port as the drawing round it sees it. In a group, its bus holds the lanes of all members, in member order. */
export interface HeldPort {
  id: string;
  name: string;
  /** Its name in the module that has it. */
  formal: string;
  side: Side;
  /** Whether values come out of it into the drawing. */
  drives: boolean;
  bus: Bus;
  lanes(member: Poly): Poly;
  /** Where a member's lanes start in the bus. */
  start(member: Poly): Poly;
}

/** What has pins: the boundary, a subcell or a group. Members are counted from 0; only a group has more than one. */
export interface Holder {
  subcell?: Subcell;
  source: Signature;
  members: Poly;
  /** The parameters, and the index of this member. */
  bindings(member: Poly): Bindings;
  ports: HeldPort[];
  /** In reading order along each side. Absent for a basic cell, whose pins are its ports. */
  pins?: Pin[];
  /** Whether a pin that carries a port's name belongs to that port. */
  byName?: boolean;
}

/** Pins that share some ports between them, in order. */
export interface Row {
  pins: Pin[];
  ports: HeldPort[];
}

/** Those of the pin's side or, if they go by name, of its port. */
export function rowOf(holder: Holder, pin: Pin): Row {
  const [pins, ports] = [
    (holder.pins ?? []).filter(({ side }) => side === pin.side),
    holder.ports.filter(({ side }) => side === pin.side),
  ];
  const isPaired = (name?: string): boolean =>
    Boolean(holder.byName) && pins.some((each) => each.name === name) && ports.some((each) => each.name === name);
  const belongs = ({ name }: { name?: string }): boolean => (isPaired(pin.name) ? name === pin.name : !isPaired(name));
  return { pins: pins.filter(belongs), ports: ports.filter(belongs) };
}

const inOrder = (pins: Pin[]): Pin[] => pins.toSorted((a, b) => a.offset - b.offset);

export function portLanes(port: BasicPort | BusPort, bindings: Bindings): Poly {
  return 'width' in port ? sizeOf(port.width.trim() || '1', bindings) : ONE;
}

export function boundaryHolder(source: Signature, { drawing, pinsByName }: Case, bindings: Bindings): Holder {
  const ports = source.cell.ports.map((port, i): HeldPort => {
    const { id, name, side, type, dir } = port;
    const bus = { name: source.ports[i], type, lanes: portLanes(port, bindings) };
    return { id, name, formal: bus.name, side, drives: dir === 'in', bus, lanes: () => bus.lanes, start: () => ZERO };
  });
  return { source, members: ONE, bindings: () => bindings, ports, pins: inOrder(drawing.pins), byName: pinsByName };
}

/** With the defaults filled in. */
export function argumentsOf(subcell: Subcell, source: Cell, bindings: Bindings): Poly[] {
  const values = subcell.args.map((arg) => sizeOf(arg, bindings));
  while (values.length < source.params.length) {
    values.push(sizeOf(defaultOf(source, values.length) ?? '', bindingsOf({ params: source.params }, values)));
  }
  return values;
}

function membersOf({ group }: Subcell, outer: Bindings): Pick<Holder, 'members' | 'bindings'> {
  if (!group) return { members: ONE, bindings: () => outer };
  const first = sizeOf(group.from, outer);
  return {
    members: rangeLength(first, sizeOf(group.to, outer), ONE.times(group.step)),
    bindings: (member) => bound(outer, group.index, first.plus(member.times(group.step))),
  };
}

/** Throws ExpressionError. */
export function subcellHolder(
  subcell: Subcell,
  source: Signature,
  outer: Bindings,
  names: Namer,
  totals: Totals,
): Holder {
  const { cell } = source;
  if (!takesArguments(cell, subcell.args.length)) {
    throw new ExpressionError(
      'syntax',
      `${describeArity(cell)}, but ${quote(subcell.name)} gives ${subcell.args.length}`,
    );
  }
  const { members, bindings } = membersOf(subcell, outer);
  const inner = remembered((member) => bindingsOf(cell, argumentsOf(subcell, cell, bindings(member))));
  const ports = cell.ports.map((port, i): HeldPort => {
    const { id, name, side, type, dir } = port;
    const lanes = remembered((member) => portLanes(port, inner(member)));
    const start = remembered((member) => totals.of(member, lanes));
    const bus = { name: names.take(`${subcell.name}_${port.name}`), type, lanes: start(members) };
    return { id, name, formal: source.ports[i], side, drives: dir === 'out', bus, lanes, start };
  });
  return { subcell, source, members, bindings, ports, pins: cell.kind === 'basic' ? undefined : inOrder(subcell.pins) };
}
