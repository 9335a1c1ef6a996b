import { callLabel } from '../model/call.ts';
import { SIDES, type Cell, type ElementId, type End, type Expression, type Group } from '../model/design.ts';
import type { Pin, Point, Rect, Side, Size, Subcell } from '../model/design.ts';
import { KINDS } from '../model/elements/elements.ts';
import { memberRect, shapeOf, subcellPinAnchor } from '../model/geometry.ts';
import { isHorizontal } from '../model/orientation.ts';
import { requiredArguments, substituted } from '../model/scope.ts';
import { settle, settleWithRoom, type Shifted } from './boundary.ts';
import { evenOffsets, framed, frameOf, resizedFrame, sideLength } from './frame.ts';
import { simplified } from './likely-lanes.ts';
import { freshElementId, freshName } from './names.ts';
import { farCorner, minus, ORIGIN } from '../../common/geometry/plane.ts';
import { removeElements } from './remove.ts';
import { pinEnd, withOptional, type Sheet } from './sheet.ts';
import { turnGroup } from './wiring/turn-group.ts';

const CHARACTERS_PER_UNIT = 2;
const GROUP_GAP = 2;

/** The size of a new subcell: room for its label and its pins. */
export function naturalSize(source: Cell): Size {
  if (source.kind === 'basic') return { width: source.width, height: source.height };
  const most = (...sides: Side[]): number =>
    Math.max(...sides.map((side) => source.ports.filter((port) => port.side === side).length));
  const label = Math.min(16, 2 * Math.ceil(callLabel(source.name, source.params).length / CHARACTERS_PER_UNIT / 2) + 2);
  return { width: Math.max(6, label, 2 * most('north', 'south')), height: Math.max(4, 2 * most('west', 'east')) };
}

/** One pin for each port, under the port's id. */
function pinsFor(source: Cell, size: Size): Pin[] {
  if (source.kind === 'basic') return [];
  return SIDES.flatMap((side) => {
    const ports = source.ports.filter((port) => port.side === side);
    const offsets = evenOffsets(ports.length, sideLength(size, side));
    return ports.map(({ id }, i) => ({ id, side, offset: offsets[i] }));
  });
}

/** Those of the last such subcell; or else the host's parameters, the first one less 1 if the cell calls itself. */
export function likelyArguments(sheet: Sheet, host: Cell, source: Cell): Expression[] {
  const sibling = sheet.drawing.subcells.findLast((subcell) => subcell.source === source.id && !subcell.group);
  if (sibling) return sibling.args;
  const params = host.id === source.id ? source.params : source.params.slice(0, requiredArguments(source));
  if (host.id === source.id) return params.map((param, i) => (i === 0 ? `${param} - 1` : param));
  return params.map((param) => (host.params.includes(param) ? param : (host.params[0] ?? '1')));
}

export function subcellName(sheet: Sheet, wanted: string): string {
  return freshName(
    wanted,
    sheet.drawing.subcells.map(({ name }) => name),
  );
}

/** Adds a subcell with its top left corner at a point. */
export function addSubcell(sheet: Sheet, host: Cell, source: Cell, { x, y }: Point): Shifted & { id: ElementId } {
  const id = freshElementId('subcell', sheet.drawing);
  const size = naturalSize(source);
  const subcell: Subcell = {
    id,
    name: subcellName(sheet, source.name.toLowerCase()),
    source: source.id,
    args: likelyArguments(sheet, host, source),
    x,
    y,
    ...size,
    orientation: 'R0',
    pins: pinsFor(source, size),
  };
  return { ...settle(sheet, sheet.adding('subcell', subcell)), id };
}

/** Fits a subcell, or a group's three members, to a box. A basic cell has one size, so only its group's gaps give. */
export function resizeSubcell(sheet: Sheet, subcell: Subcell, rect: Rect, anchor: Point): Shifted {
  const { group } = subcell;
  const [key, length] = group?.axis === 'column' ? (['y', 'height'] as const) : (['x', 'width'] as const);
  let next = subcell;
  if (sheet.compositeSource(subcell)) {
    const size = { width: Math.max(2, rect.width), height: Math.max(2, rect.height) };
    if (group) size[length] = Math.max(2, Math.round((rect[length] - 2 * group.gap) / 3));
    const by = minus(rect, subcell);
    next = framed(subcell, resizedFrame(frameOf(sheet, subcell.id), size, group ? { ...by, [key]: 0 } : by));
  } else if (group) {
    const gap = Math.round((rect[length] - 3 * memberRect(subcell, sheet.cells)[length]) / 2);
    next = { ...subcell, group: { ...group, gap: Math.max(1, gap) } };
  }
  // The corner opposite the one that is dragged stays put, whatever size the box could take.
  const size = minus(farCorner(memberRect(next, sheet.cells, 'last')), next);
  const corner = (c: 'x' | 'y'): number => (anchor[c] === subcell[c] ? subcell[c] : anchor[c] - size[c]);
  return settleWithRoom(sheet, sheet.withSubcell({ ...next, x: corner('x'), y: corner('y') }));
}

function mapEnds(sheet: Sheet, id: ElementId, map: (pin: ElementId) => End): Sheet {
  const on = (end: End): end is End & { pin: ElementId } => 'pin' in end && end.subcell === id;
  const mapped = (end: End): End => (on(end) ? withOptional(map(end.pin), 'lanes', end.lanes) : end);
  return sheet.with({
    wires: sheet.drawing.wires.map((wire) =>
      on(wire.from) || on(wire.to) ? { ...wire, from: mapped(wire.from), to: mapped(wire.to) } : wire,
    ),
  });
}

/** Members stand side by side across the flow: in a row if most pins face north or south. */
function likelyAxis(sheet: Sheet, subcell: Subcell): Group['axis'] {
  const sides = shapeOf(subcell, sheet.cells).pins.map((pin) => subcellPinAnchor(subcell, pin, sheet.cells).side);
  return 2 * sides.filter(isHorizontal).length >= sides.length ? 'row' : 'column';
}

/** The subcell becomes the first member, and keeps its wires. */
export function makeGroup(sheet: Sheet, host: Cell, subcell: Subcell, axis = likelyAxis(sheet, subcell)): Shifted {
  if (subcell.group) return { sheet, shift: ORIGIN };
  const taken = [...host.params, ...(host.definitions ?? []).map(({ name }) => name)];
  const index = ['k', 'j', 'i'].find((name) => !taken.includes(name)) ?? freshName('k', taken);
  const to = host.params.length > 0 ? `${host.params[0]} - 1` : '3';
  const params = sheet.cells.get(subcell.source)?.params ?? [];
  const args = subcell.args.map((arg, i) => (params[i] === index ? index : arg));
  const group: Group = { axis, index, from: '0', to, step: 1, gap: GROUP_GAP };
  const grouped = sheet.withSubcell({ ...subcell, args, group });
  return settle(
    sheet,
    mapEnds(grouped, subcell.id, (pin) => pinEnd(pin, subcell.id, 'first')),
  );
}

/** The first member stays, with its wires, and its index takes the place of the index's name. */
export function ungroup(sheet: Sheet, subcell: Subcell): Sheet {
  const { group, ...single } = subcell;
  if (!group) return sheet;
  const own = sheet.nets.filter(({ roles }) => roles.has(subcell.id));
  const whole = new Set(own.flatMap((net) => (net.roles.get(subcell.id) === 'every' ? net.wires : [])));
  const lost = (end: End): boolean => 'pin' in end && end.subcell === subcell.id && end.member !== 'first';
  const wires = sheet.drawing.wires.filter((wire) => !whole.has(wire) && [wire.from, wire.to].some(lost));
  const trimmed = removeElements(sheet, new Set(wires.map(({ id }) => id)));
  const atFirst = (text: Expression, bound?: string): Expression => {
    const next = bound === group.index ? text : substituted(text, new Map([[group.index, group.from]]));
    return next === text ? text : simplified(next);
  };
  const ids = new Set(own.flatMap((net) => net.wires.map(({ id }) => id)));
  const next = trimmed
    .mapped('wire', (wire) => (ids.has(wire.id) ? KINDS.wire.rewritten(wire, atFirst) : wire))
    .withSubcell({
      ...single,
      args: single.args.map((arg) => atFirst(arg)),
      pins: trimmed.subcell(subcell.id)?.pins ?? [],
    });
  return settle(
    trimmed,
    mapEnds(next, subcell.id, (pin) => pinEnd(pin, subcell.id)),
  ).sheet;
}

export function changeGroup(sheet: Sheet, subcell: Subcell, changes: Partial<Group>): Shifted {
  if (changes.axis && Object.keys(changes).length === 1) return turnGroup(sheet, subcell, changes.axis);
  return settleWithRoom(
    sheet,
    subcell.group ? sheet.withSubcell({ ...subcell, group: { ...subcell.group, ...changes } }) : sheet,
  );
}
