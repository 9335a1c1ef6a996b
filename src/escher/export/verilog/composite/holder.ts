import { quote } from '../../../../common/errors.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import type { BasicPort, BusPort, Drawing, Pin, Side, Subcell } from '../../../model/design.ts';
import type { Bus } from '../ports/bus.ts';
import type { Namer } from '../text/names.ts';
import type { Poly } from '../../../expr/polynomial.ts';
import type { Signature } from '../ports/signature.ts';
import { apply, ONE, sizeOf, ZERO, type Bindings } from '../sizes/sizes.ts';
import type { Totals } from '../sizes/totals.ts';

/** A port as the drawing round it sees it. In a group, its bus holds the lanes of all members, in member order. */
export interface HeldPort {
  id: string;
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
}

const inOrder = (pins: Pin[]): Pin[] => pins.toSorted((a, b) => a.offset - b.offset);

export function portLanes(port: BasicPort | BusPort, bindings: Bindings): Poly {
  return 'width' in port ? sizeOf(port.width.trim() || '1', bindings) : ONE;
}

export function boundaryHolder(source: Signature, drawing: Drawing, bindings: Bindings): Holder {
  const ports = source.cell.ports.map((port, i): HeldPort => {
    const { id, side, type, dir } = port;
    const bus = { name: source.ports[i], type, lanes: portLanes(port, bindings) };
    return { id, formal: bus.name, side, drives: dir === 'in', bus, lanes: () => bus.lanes, start: () => ZERO };
  });
  return { source, members: ONE, bindings: () => bindings, ports, pins: inOrder(drawing.pins) };
}

export function argumentsOf(subcell: Subcell, bindings: Bindings): Poly[] {
  return subcell.args.map((arg) => sizeOf(arg, bindings));
}

function membersOf({ group }: Subcell, outer: Bindings): Pick<Holder, 'members' | 'bindings'> {
  if (!group) return { members: ONE, bindings: () => outer };
  const first = sizeOf(group.from, outer);
  return {
    members: apply('/', [sizeOf(group.to, outer).minus(first), ONE.times(group.step)]).plus(1),
    bindings: (member) => new Map(outer).set(group.index, first.plus(member.times(group.step))),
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
  if (subcell.args.length !== cell.params.length) {
    throw new ExpressionError('syntax', `${quote(subcell.name)} needs ${cell.params.length} argument(s)`);
  }
  const { members, bindings } = membersOf(subcell, outer);
  const inner = (member: Poly): Bindings =>
    new Map(argumentsOf(subcell, bindings(member)).map((value, i) => [cell.params[i], value]));
  const ports = cell.ports.map((port, i): HeldPort => {
    const { id, side, type, dir } = port;
    const lanes = (member: Poly): Poly => portLanes(port, inner(member));
    const start = (member: Poly): Poly => totals.of(member, lanes);
    const bus = { name: names.take(`${subcell.name}_${port.name}`), type, lanes: start(members) };
    return { id, formal: source.ports[i], side, drives: dir === 'out', bus, lanes, start };
  });
  return { subcell, source, members, bindings, ports, pins: cell.kind === 'basic' ? undefined : inOrder(subcell.pins) };
}
