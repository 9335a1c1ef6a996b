import { InputError } from '../../../common/errors.ts';
import { minus } from '../../../common/geometry/plane.ts';
import { Poly } from '../../expr/polynomial.ts';
import {
  evaluateWhole,
  parseSelection,
  printSelection,
  rewrittenSelection,
  selectionUses,
  type LaneRun,
} from '../../expr/selection.ts';
import { equal, polynomialOf, print } from '../../expr/simplify.ts';
import type {
  CompositeCell,
  Direction,
  ElementId,
  Expression,
  Group,
  Pin,
  Port,
  Rect,
  Side,
  Subcell,
} from '../../model/design.ts';
import { elementIds } from '../../model/elements/elements.ts';
import { reachesEveryMember, type DrawnNet, type Terminal } from '../../model/nets.ts';
import { substituted } from '../../model/scope.ts';
import { smallGroup } from '../../model/small-groups.ts';
import { alongSide, frameOf, pinsOn, type Frame } from '../frame.ts';
import { portAt } from '../interface/infer.ts';
import { portsOfPins } from '../interface/ports.ts';
import { attempt, countAt, sizesOf } from '../interface/sizes.ts';
import { WidthSolver } from '../interface/solve-widths.ts';
import type { Host } from '../interface/trial.ts';
import {
  labelledPort,
  laneCount,
  memberCount,
  netOn,
  pinWidth,
  portWidths,
  widthAt,
  type Width,
} from '../interface/widths.ts';
import { simplified } from '../likely-lanes.ts';
import { freshId, freshName } from '../names.ts';
import { holderOf, type Sheet } from '../sheet.ts';

// How the nets of a drawing cross the boundary of a cell that is extracted from it.

/** A net that stays outside the new cell but has pins in it, and so gets a pin of its boundary. */
export interface Cut {
  net: DrawnNet;
  pin: Pin;
  /** The first of these hands its wires to the new pin. */
  inner: Terminal[];
  /** Of one copy, if the group that copies the net is inside. */
  innerWidth: Expression;
  /** If what the net's mark says no longer holds outside. */
  outerWidth?: Expression;
  /** If the net has no lanes while a group inside is too small: 0 then, and otherwise 1. */
  present?: Expression;
  /** If the net reaches every member of a group that goes inside: the pin then holds all the copies. */
  whole?: Group;
  /** If the new boundary parts a group from pins that interleave its copies: the nets of those pins, in their order. */
  run?: DrawnNet[];
}

function refuseToPart(): never {
  throw new InputError(
    'The new boundary would part a group from pins that interleave its copies. Select both, or neither.',
  );
}

/** The nets whose copies interleave at a pin and its neighbours, in their order. */
function runAt(sheet: Sheet, host: Host, net: DrawnNet, end: Terminal): DrawnNet[] {
  const { pins } = frameOf(sheet, end.subcell);
  const pin = pins.find(({ id }) => id === end.pin);
  if (!pin || net.copiedBy.includes(end.subcell ?? '') || pin.interleave === false) return [net];
  const byName =
    end.subcell === undefined && host.cell.cases.some(({ id, pinsByName }) => id === host.case && pinsByName);
  const row = pinsOn(pins, pin.side).filter(({ name }) => !byName || name === pin.name);
  const nets = row.map((one) => {
    const other = one.interleave === false ? undefined : netOn(sheet, { ...end, pin: one.id });
    return other?.copiedBy.some((group) => net.copiedBy.includes(group)) ? other : undefined;
  });
  let [from, to] = [row.indexOf(pin), row.indexOf(pin) + 1];
  while (nets[from - 1]) from--;
  while (nets[to]) to++;
  const reversed = row.slice(from, to).some((one) => one.reversed);
  if (to - from > 1 && (reversed || net.terminals.some((terminal) => terminal.reversed))) refuseToPart();
  return nets.slice(from, to) as DrawnNet[];
}

/** Copies interleave only beside their group. So the new pins take that over, if they stand as the old ones do. */
export function checkRuns(cuts: Cut[], frame: Frame): void {
  for (const { net, pin, run } of cuts) {
    if (!run) continue;
    const row = pinsOn(frame.pins, pin.side).map(({ id }) => cuts.find((cut) => cut.pin.id === id));
    const from = row.findIndex((cut) => cut?.net === net) - run.indexOf(net);
    const alike = run.every((other, i) => row[from + i]?.net === other);
    if (!alike || row[from - 1]?.run || row[from + run.length]?.run) refuseToPart();
  }
}

function counted(width: Width): Expression {
  if (width) return print(width);
  throw new InputError('The lanes that would cross the new boundary cannot be counted. Check their widths.');
}

function dipsBelow(least: number, count: Expression, host: Host): boolean {
  return sizesOf(host.cell, host.case).some((scope) => (attempt(() => evaluateWhole(count, scope)) ?? least) < least);
}

/** A range that ends before it starts has no lanes, where its formula has fewer than none. */
function neverNegative(count: Expression, host: Host): Expression {
  return dipsBelow(0, count, host) ? `max(0, ${count})` : count;
}

function refuseTap(): never {
  throw new InputError(
    'A wire to a whole group cannot cross the new boundary as it is. Select all that it is joined to.',
  );
}

/** One selection of the lanes that a selection by index gives to all the members of a group, in their order or `backwards`. */
export function forAllMembers(selection: string, group: Group, backwards: boolean): string {
  const { index, from, to, step } = group;
  const mirror = new Map([[index, `2*(${from}) + ${step}*((${counted(memberCount(group))}) - 1) - ${index}`]]);
  const lanes = backwards ? simplified(rewrittenSelection(selection, (text) => substituted(text, mirror))) : selection;
  const [run, another] = parseSelection(lanes);
  const each = laneCount(lanes);
  if (another || run.map || !each || selectionUses(print(each), index)) refuseTap();
  const at = (text: Expression, member: Expression): Expression => substituted(text, new Map([[index, member]]));
  const [first, next] = [index, `${index} + ${step}`].map((member) => polynomialOf(at(run.from, member)));
  const pitch = first && next?.minus(first);
  const lane = `(${print(each)})`;
  const total = `(${counted(memberCount(group))})*${lane}`;
  const stride = run.to === undefined ? pitch?.constant : pitch && !run.step && equal(pitch, each) ? 1 : undefined;
  const start = at(run.from, from);
  const general: LaneRun =
    run.to === undefined
      ? { map: { lane: run.from, name: index }, from, to, ...(step > 1 && { step: String(step) }) }
      : {
          map: {
            lane: `${at(run.from, `(${from}) + ${step}*floor(${index}/${lane})`)} + (${run.step ?? 1})*(${index} % ${lane})`,
            name: index,
          },
          from: '0',
          to: `${total} - 1`,
        };
  if (!stride || !Number.isInteger(stride)) return printSelection([general]);
  return simplified(`${start} .. ${start} + (${stride})*(${total} - 1)${stride === 1 ? '' : ` by ${stride}`}`);
}

/** A mark on a wire to the first or last member alone may use the index, which means nothing once the group has gone. */
function withoutIndex(sheet: Sheet, mark: Expression, { subcell, member }: Terminal): Expression {
  const group = sheet.subcell(subcell)?.group;
  if (!group || !selectionUses(mark, group.index)) return mark;
  return simplified(substituted(mark, new Map([[group.index, member === 'last' ? group.to : group.from]])));
}

/** The wires of first and last lose their lanes beside a group of one or none. Outside, they are no longer beside it. */
function presence(sheet: Sheet, host: Host, net: DrawnNet, inner: Terminal[]): Expression | undefined {
  const { subcell = '' } = inner.find(({ member }) => member) ?? {};
  const group = sheet.subcell(subcell)?.group;
  if (!group || net.copiedBy.length > 0) return undefined;
  const absences = smallGroup(subcell, sheet.nets, sheet.drawing).absences.filter((absence) => absence.net === net);
  const leasts = [...net.terminals.filter((end) => !inner.includes(end)), ...net.taps].map((outer) =>
    Math.max(0, ...absences.flatMap(({ end = outer, least }) => (end === outer ? least : []))),
  );
  const least = Math.min(...leasts);
  if (least !== 1 && least !== 2) return undefined;
  const spare = counted(memberCount(group)?.minus(least - 1));
  return dipsBelow(1, spare, host) ? `min(1, ${neverNegative(spare, host)})` : undefined;
}

/** A selection that is as it was where `present` is 1, and empty where that is 0. */
export function whilePresent(selection: string, present: Expression): string {
  const runs = parseSelection(selection).map((run): LaneRun => {
    const { from, to = from, step = '1' } = run;
    return { ...run, to: `(${from}) - (${step}) + ${present}*((${to}) - (${from}) + (${step}))` };
  });
  return simplified(printSelection(runs));
}

function cutOf(sheet: Sheet, host: Host, net: DrawnNet, inner: Terminal[], pin: Pin): Cut {
  const copies = (end: Terminal): boolean => net.copiedBy.includes(end.subcell ?? '');
  const outer = net.terminals.filter((end) => !inner.includes(end));
  const [copiedInside, copiedOutside] = [inner.some(copies), outer.some(copies)];
  const far = copiedInside === copiedOutside ? [] : copiedInside ? outer : inner;
  const run = far.map((end) => runAt(sheet, host, net, end)).find((nets) => nets.length > 1);
  const whole = reachesEveryMember(net) && copiedInside ? sheet.subcell(inner.find(copies)?.subcell)?.group : undefined;
  if (run && (far.length > 1 || reachesEveryMember(net))) refuseToPart();
  if (whole && copiedOutside) refuseTap();

  const mark = net.marks[0]?.width;
  const all = (): Expression => neverNegative(counted(widthAt(sheet, net, { pin: '' }, host.cell)), host);
  const own = (): Expression =>
    mark ?? counted(widthAt(sheet, net, inner[0], host.cell) ?? new WidthSolver(sheet, host).expected(inner[0]));
  const plain = net.copiedBy.length === 0 && mark && inner.reduce((text, end) => withoutIndex(sheet, text, end), mark);
  const present = presence(sheet, host, net, inner);
  const shrunk = present && simplified(`${present}*(${plain || own()})`);
  return {
    net,
    present,
    run,
    whole,
    inner,
    pin: net.copiedBy.length > 0 && !run ? { ...pin, interleave: false } : pin,
    innerWidth: copiedOutside && !copiedInside ? all() : own(),
    outerWidth: shrunk ?? (copiedInside && !copiedOutside ? all() : plain && plain !== mark ? plain : undefined),
  };
}

/** The nets that touch nothing but some subcells, and tap or are tapped only by others that do. */
export function netsWithin(sheet: Sheet, cell: CompositeCell, ids: ReadonlySet<ElementId>): Set<DrawnNet> {
  const linked = (net: DrawnNet): DrawnNet[] => [
    ...net.taps.flatMap(({ bus }) => bus ?? []),
    ...sheet.nets.filter(({ taps }) => taps.some(({ bus }) => bus === net)),
  ];
  const reachedFrom = (nets: DrawnNet[]): Set<DrawnNet> => {
    const found = new Set(nets);
    for (const net of found) for (const other of linked(net)) found.add(other);
    return found;
  };
  const touches = (net: DrawnNet, inside: boolean): boolean =>
    net.terminals.some((end) => ids.has(holderOf(end)) === inside);
  const outside = reachedFrom(sheet.nets.filter((net) => touches(net, false) || labelledPort(net, cell)));
  return reachedFrom(sheet.nets.filter((net) => touches(net, true) && !outside.has(net)));
}

export function cutsOf(sheet: Sheet, host: Host, ids: ReadonlySet<ElementId>, box: Rect): Cut[] {
  const within = netsWithin(sheet, host.cell, ids);
  const taken = elementIds(sheet.drawing).map((id) => ({ id }));
  return sheet.nets.flatMap((net) => {
    const inner = net.terminals.filter((end) => ids.has(holderOf(end)));
    if (inner.length === 0 || within.has(net)) return [];
    const anchor = sheet.anchor(inner[0]);
    const side = anchor.side as Side;
    const pin: Pin = { id: freshId('p', taken), side, offset: alongSide(minus(anchor, box), side) };
    taken.push(pin);
    return cutOf(sheet, host, net, inner, pin);
  });
}

/** The ports that a subcell's pin meets. Where pins are split or joined, their lanes are counted at a size at which they add up. */
function portsMet(sheet: Sheet, host: Host, end: Terminal): Port[] {
  const subcell = sheet.subcell(end.subcell) as Subcell;
  const side = subcell.pins.find(({ id }) => id === end.pin)?.side;
  const ports = sheet.compositeSource(subcell)?.ports.filter((port) => port.side === side) ?? [];
  const likely = [portAt(sheet, end) ?? []].flat();
  if (!side || ports.every(({ dir }) => dir === ports[0].dir)) return likely;
  const row = pinsOn(subcell.pins, side);
  const at = row.findIndex(({ id }) => id === end.pin);
  const widths = [
    row.map(({ id }) => pinWidth(sheet, { ...end, pin: id }, host.cell) ?? Poly.of(1)),
    portWidths(sheet, end, ports),
  ];
  for (const size of sizesOf(host.cell, host.case)) {
    const scope = new Map(size);
    if (subcell.group) scope.set(subcell.group.index, countAt(subcell.group.from, scope) ?? 0);
    const [ofPins, ofPorts] = widths.map((some) =>
      some.reduce((starts, width, i) => [...starts, starts[i] + ((width && countAt(print(width), scope)) ?? NaN)], [0]),
    );
    const met = ports.filter((_, i) => Math.max(ofPorts[i], ofPins[at]) < Math.min(ofPorts[i + 1], ofPins[at + 1]));
    if (met.length > 0 && ofPins.at(-1) === ofPorts.at(-1)) return met;
  }
  return likely;
}

/** What the drawing calls a net: its port, its label, or else the port of the subcell that it meets. */
function nameOf(sheet: Sheet, host: Host, { net, inner }: Cut): { name: string; dir?: Direction } {
  const each = inner.map((end) => portsMet(sheet, host, end));
  if (each.some((some) => some.some(({ dir }) => dir !== some[0].dir)))
    throw new InputError('A pin that holds both inputs and outputs would cross the new boundary. Split it first.');
  const ports = each.flat();
  const met = ports.find(({ dir }) => dir === 'out') ?? ports.at(0);
  const boundary = net.terminals.find(({ subcell }) => subcell === undefined);
  const name =
    (boundary && portsOfPins(sheet, host.cell).get(boundary.pin)?.name) ?? net.labels.at(0)?.name ?? met?.name;
  return { name: name ?? 'x', dir: met?.dir };
}

interface NamedPin {
  pin: Pin;
  dir?: Direction;
}

/**
 * The new boundary's pins, each named as its net was. A subcell meets ports in their order, so pins whose names take turns
 * make one port that has all those names.
 */
export function namedPins(sheet: Sheet, host: Host, cuts: Cut[], frame: Frame, reserved: string[]): NamedPin[] {
  const taken = [...reserved];
  return [...new Set(frame.pins.map(({ side }) => side))].flatMap((side) => {
    const row = pinsOn(frame.pins, side).map((pin) => {
      const cut = cuts.find((one) => one.pin.id === pin.id) as Cut;
      return { pin, cut, ...nameOf(sheet, host, cut) };
    });
    const pins: NamedPin[] = [];
    while (pins.length < row.length) {
      const port = [row[pins.length]];
      const belongs = (other: (typeof row)[number]): boolean =>
        port.some(({ name, cut }) => name === other.name || (cut.run && other.cut.run));
      const rest = row.slice(pins.length + 1);
      const alike = rest.slice(
        0,
        [...rest, undefined].findIndex((other) => !other || other.dir !== port[0].dir),
      );
      while (alike.slice(port.length - 1).some(belongs)) port.push(alike[port.length - 1]);
      const name = freshName([...new Set(port.map((one) => one.name))].join('_'), taken);
      taken.push(name);
      pins.push(...port.map(({ pin, dir }) => ({ pin: { ...pin, name }, dir })));
    }
    return pins;
  });
}
