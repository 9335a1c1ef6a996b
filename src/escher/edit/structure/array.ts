import { print } from '../../expr/simplify.ts';
import {
  MEMBERS,
  type Cell,
  type CompositeCell,
  type Design,
  type ElementId,
  type Group,
  type Member,
} from '../../model/design.ts';
import type { End, Pin, PinEnd, Subcell } from '../../model/design.ts';
import { memberRect, shapeOf } from '../../model/geometry.ts';
import { isHorizontal } from '../../model/orientation.ts';
import { withDrawing } from '../apply.ts';
import { settle } from '../boundary.ts';
import { extractCell, shareOut } from './extract.ts';
import { alongSide, frameOf, pinsOn } from '../frame.ts';
import { portAt } from '../interface/infer.ts';
import { inferMarks, markWidth } from '../interface/marks.ts';
import { WidthSolver } from '../interface/solve-widths.ts';
import type { Host } from '../interface/trial.ts';
import { pinWidth, total } from '../interface/widths.ts';
import { freshName } from '../names.ts';
import { addPin, changePin, removePin } from '../pins.ts';
import { removeWires } from '../remove.ts';
import { otherEnd, pinEnd, sameEnd, sheetAt, type Address, type Sheet } from '../sheet.ts';
import { changeGroup, makeGroup } from '../subcells.ts';
import { join } from '../wiring/connect.ts';
import { chain, drawWire } from '../wiring/draw.ts';

/** A pin of a group, as its members are drawn. */
interface Lead {
  on(member: Member): PinEnd;
  name?: string;
  dir?: string;
  /** Whether it faces the next member, the one before, or neither. */
  faces: 1 | -1 | 0;
  /** Along its side. */
  offset: number;
}

function leadsOf(sheet: Sheet, id: ElementId): Lead[] {
  const subcell = sheet.subcell(id) as Subcell;
  return shapeOf(subcell, sheet.cells).pins.map((pin) => {
    const on = (member: Member): PinEnd => pinEnd(pin.id, id, member);
    const { side = 'north', ...at } = sheet.anchor(on('first'));
    const along = isHorizontal(side) === (subcell.group?.axis === 'column');
    const { name, dir } = portAt(sheet, on('first')) ?? {};
    const offset = alongSide(at, side) - alongSide(memberRect(subcell, sheet.cells), side);
    return { on, name, dir, offset, faces: !along ? 0 : side === 'east' || side === 'south' ? 1 : -1 };
  });
}

/** The outputs and inputs that face each other between neighbours: in line, or the only two that do. */
function facingPairs(leads: readonly Lead[]): [earlier: Lead, later: Lead][] {
  const [earlier, later] = [1, -1].map((way) => leads.filter(({ faces }) => faces === way));
  return earlier.flatMap((one) => {
    const only = earlier.length === 1 && later.length === 1 ? later[0] : undefined;
    const facing = later.find(({ offset }) => offset === one.offset) ?? only;
    return facing?.dir && one.dir && facing.dir !== one.dir ? [[one, facing]] : [];
  });
}

/** Chains the free pins that face each other. Says which, such as `cout to cin`. */
function chainNeighbours(sheet: Sheet, host: Host, id: ElementId): { sheet: Sheet; joined: string[] } {
  const isFree = ({ on, faces }: Lead): boolean =>
    [on('star'), on(faces === 1 ? 'first' : 'last')].every((end) => sheet.wiresAt(end).length === 0);
  const pairs = facingPairs(leadsOf(sheet, id).filter(isFree));
  const next = pairs.reduce((chained, [one, other]) => chain(chained, one.on('first'), other.on('first')), sheet);
  const old = new Set(sheet.drawing.wires.map((wire) => wire.id));
  const nets = next.nets.filter(({ wires }) => wires.some((wire) => !old.has(wire.id)));
  const joined = pairs.map(([a, b]) => (a.dir === 'out' ? `${a.name} to ${b.name}` : `${b.name} to ${a.name}`));
  return { sheet: inferMarks(next, host, nets).sheet, joined };
}

/**
 * A subcell's wires go to the first member of its group. For an array, those that leave a chain belong on the last one, and
 * a wire from the boundary to an end of the row is repeated for every row.
 */
function rewired(sheet: Sheet, host: Host, id: ElementId): Sheet {
  const leads = leadsOf(sheet, id);
  const leaving = facingPairs(leads).map(([one]) => one.on('first'));
  const toLast = (end: End): End => (leaving.some((one) => sameEnd(one, end)) ? { ...end, member: 'last' } : end);
  const moved = settle(
    sheet,
    sheet.mapped('wire', (wire) => {
      const [from, to] = [toLast(wire.from), toLast(wire.to)];
      return from === wire.from && to === wire.to ? wire : { ...wire, from, to, bends: [] };
    }),
  ).sheet;
  return leads.reduce((next, { on, faces }) => {
    const [wire, another] = next.netAt(on('first'))?.wires ?? [];
    const far = wire && otherEnd(wire, on('first'));
    if (faces !== 0 || !far || another || wire.reversed || wire.label || !('pin' in far) || far.subcell !== undefined)
      return next;
    const bare = removeWires(next, (one) => one === wire);
    const [from, to] = [far, on('star')].map((end) => ({ kind: 'end', end, at: bare.anchor(end) }) as const);
    return drawWire(bare, host, { from, to, via: [], mode: 'bus' })?.sheet ?? next;
  }, moved);
}

/** Takes a group's unwired pins to the boundary: a bus for a pin that is free on every member, a wire for a chain's end. */
function exposeLeads(sheet: Sheet, host: Host, id: ElementId): Sheet {
  const group = sheet.subcell(id)?.group as Group;
  return leadsOf(sheet, id).reduce((next, lead) => {
    const free = MEMBERS.filter((member) => next.wiresAt(lead.on(member)).length === 0);
    const byIndex = MEMBERS.some((member) => next.netAt(lead.on(member))?.roles.get(id) === 'every');
    const all = free.length === MEMBERS.length;
    if (byIndex || !(all || (free.length === 1 && free[0] !== 'star'))) return next;
    const end = lead.on(all ? 'star' : free[0]);
    const { side = 'north', ...at } = next.anchor(end);
    const added = addPin(next, undefined, { side, offset: alongSide(at, side) });
    const name = freshName(lead.name ?? 'x', [
      ...host.cell.params,
      ...next.drawing.pins.flatMap((pin) => pin.name ?? []),
    ]);
    const named = changePin(added.sheet, { pin: added.id }, (pin) => ({ ...pin, name }));
    const width = new WidthSolver(next, host).expected(end);
    const each = width ? print(width) : '1';
    if (all) return shareOut(named, { pin: added.id }, end, group, each);
    return join(named, { pin: added.id }, end, [], each === '1' ? {} : { width: each });
  }, sheet);
}

/** Where the pins of one port of a subcell go straight to as many pins side by side, one bus takes their place. */
function bundled(sheet: Sheet, cell: CompositeCell, id: ElementId, pins: readonly Pin[]): Sheet {
  const ends = pins.map((pin): PinEnd => ({ subcell: id, pin: pin.id }));
  const far = ends.flatMap((end) => {
    const [wire, another] = sheet.netAt(end)?.wires ?? [];
    const other = wire && !another && !wire.reversed && !wire.label ? otherEnd(wire, end) : undefined;
    return other && 'pin' in other && !other.member && !other.lanes ? other : [];
  });
  const width = total(ends.map((end) => pinWidth(sheet, end, cell)));
  if (pins.length < 2 || far.length < pins.length || !width) return sheet;
  const frame = frameOf(sheet, far[0].subcell);
  const first = frame.pins.find((pin) => pin.id === far[0].pin);
  const row = first ? pinsOn(frame.pins, first.side).filter(({ offset }) => offset >= first.offset) : [];
  const inStep = far.every(
    (end, i) =>
      end.subcell === far[0].subcell && row[i]?.id === end.pin && !row[i].reversed && row[i].name === first?.name,
  );
  if (!inStep) return sheet;
  const middle = pins.length >> 1;
  const fewer = [...ends, ...far].reduce(
    (next, end, i) => (i % pins.length === middle ? next : removePin(next, end)),
    sheet,
  );
  return markWidth(fewer, fewer.wiresAt(ends[middle])[0], print(width));
}

function open(design: Design, address: Address): { sheet: Sheet; host: Host } {
  const sheet = sheetAt(design, address) as Sheet;
  return { sheet, host: { cell: sheet.cells.get(address.cell) as CompositeCell, case: address.case } };
}

export interface MadeArray {
  design: Design;
  id: ElementId;
  /** The cell that the old group has become. */
  line: Cell;
  /** The ports that were chained between neighbours. */
  joined: string[];
}

/**
 * Repeats a group across itself, which makes a two-dimensional array. The group becomes a cell of its own, with a port for
 * each pin that was free, and is repeated. Pins that face each other are chained, unless they are wired otherwise.
 */
export function makeArray(design: Design, address: Address, subcell: Subcell, group: Group): MadeArray {
  const start = open(design, address);
  const along = chainNeighbours(start.sheet, start.host, subcell.id);
  const extracted = extractCell(
    design,
    address,
    along.sheet,
    new Set([subcell.id]),
    group.axis === 'row' ? 'ROW' : 'COLUMN',
  );
  const { id } = extracted;
  const made = extracted.design.cells.at(-1) as CompositeCell;

  const parted = open(extracted.design, address);
  const { pins } = parted.sheet.subcell(id) as Subcell;
  const inner = made.cases[0].drawing.pins;
  const tidied = made.ports.reduce((next, { name, side }) => {
    const own = pinsOn(pins, side).filter((pin) => inner.some((one) => one.id === pin.id && one.name === name));
    return bundled(next, parted.host.cell, id, own);
  }, parted.sheet);
  let next = withDrawing(extracted.design, address, tidied.drawing);

  const lineAddress = { cell: made.id, case: made.cases[0].id };
  const line = open(next, lineAddress);
  next = withDrawing(next, lineAddress, exposeLeads(line.sheet, line.host, subcell.id).drawing);

  const { sheet, host } = open(next, address);
  const grouped = makeGroup(
    sheet,
    host.cell,
    sheet.subcell(id) as Subcell,
    group.axis === 'row' ? 'column' : 'row',
  ).sheet;
  const spare = host.cell.params.find((param) => !made.params.includes(param));
  const ranged = spare ? changeGroup(grouped, grouped.subcell(id) as Subcell, { to: `${spare} - 1` }).sheet : grouped;
  const across = chainNeighbours(rewired(ranged, host, id), host, id);
  return {
    design: withDrawing(next, address, across.sheet.drawing),
    id,
    line: made,
    joined: [...along.joined, ...across.joined],
  };
}
