import { samePoint } from '../../common/geometry/plane.ts';
import { InputError } from '../../common/errors.ts';
import { evaluateCount, type Scope } from '../expr/evaluate.ts';
import { equal, print } from '../expr/simplify.ts';
import type { Cell, ElementId, End, PinEnd, Wire } from '../model/design.ts';
import { isTap, reachesEveryMember, type DrawnNet } from '../model/nets.ts';
import { followMarks } from './interface/marks.ts';
import { attempt } from './interface/sizes.ts';
import { WidthSolver } from './interface/solve-widths.ts';
import type { Host } from './interface/trial.ts';
import { laneCount, widthAt, type Width } from './interface/widths.ts';
import { namesBusPort } from './labels.ts';
import { likelySelections } from './likely-lanes.ts';
import { isBus, withOptional, type Sheet } from './sheet.ts';
import { join, materialise, type Target } from './wiring/connect.ts';
import { makeRail, type Stroke } from './wiring/draw.ts';
import { dissolve } from './wiring/junctions.ts';

export const WIRE_ENDS = ['from', 'to'] as const;
export type WireEnd = (typeof WIRE_ENDS)[number];

/** The other wires at one end of a wire that could be its bus. */
function busWiresAt(sheet: Sheet, wire: Wire, at: WireEnd): Wire[] {
  return sheet.plainWiresAt(wire[at]).filter((other) => other !== wire);
}

/** One fixed lane on a group's `*` can only be meant for all the members, which takes a rail. */
function withRail(sheet: Sheet, id: ElementId): Sheet {
  const { taps, terminals, roles } = sheet.netOf(sheet.wire(id) as Wire);
  const star = terminals.find(({ subcell }) => subcell !== undefined && roles.get(subcell) === 'bundle');
  const single = taps.length === 1 && laneCount(taps[0].lanes)?.constant === 1;
  return star && single ? makeRail(sheet, { subcell: star.subcell, pin: star.pin }) : sheet;
}

/** Makes one end of a wire a tap, or with no text a plain end again. */
export function selectLanes(sheet: Sheet, wire: Wire, at: WireEnd, lanes: string): Sheet {
  const settled = isTap(wire[at]) && !reachesEveryMember(sheet.netOf(wire));
  if (lanes !== '')
    return settled ? withTap(sheet, wire, at, lanes) : withRail(withTap(sheet, wire, at, lanes), wire.id);
  const end = withOptional(wire[at], 'lanes', '');
  const next = sheet.withWire({ ...wire, [at]: end });
  return 'connector' in end ? dissolve(next, end.connector) : next;
}

function withTap(sheet: Sheet, wire: Wire, at: WireEnd, lanes: string): Sheet {
  const next = sheet.withWire({ ...wire, [at]: { ...wire[at], lanes } });
  if (isTap(wire[at])) return next;
  const [trunk] = busWiresAt(sheet, wire, at);
  if (!trunk) throw new InputError('A selection picks lanes of a bus, and this end is on none.');
  // The net's mark may lie on what is now the tap, which has a width of its own.
  const [mark] = next.netOf(next.wire(wire.id) as Wire).marks;
  if (!mark || next.netOf(trunk).marks.length > 0) return next;
  const { width, inferred, ...bare } = mark;
  return next.withWire(bare).withWire(withOptional({ ...trunk, width }, 'inferred', inferred));
}

function netAt(sheet: Sheet, target: Target): DrawnNet | undefined {
  if (target.kind === 'wire') return sheet.netOf(sheet.wire(target.wire) as Wire);
  return target.kind === 'end' ? sheet.netAt(target.end) : undefined;
}

/** A group's copies are joined to by the group's own rules. */
function canBeTapped(net: DrawnNet | undefined, cell: Cell): net is DrawnNet {
  return net !== undefined && net.copiedBy.length === 0 && (isBus(net) || namesBusPort(net, cell));
}

/** The ends of a wire that are taps, and after them those that could be. */
export function tappableEnds(sheet: Sheet, cell: Cell, wire: Wire): WireEnd[] {
  const taps = WIRE_ENDS.filter((at) => isTap(wire[at]));
  const onBus = (at: WireEnd): boolean =>
    busWiresAt(sheet, wire, at).length > 0 && canBeTapped(sheet.netAt(wire[at]), cell);
  return [...taps, ...WIRE_ENDS.filter((at) => !taps.includes(at) && onBus(at))];
}

function lanesAt(sheet: Sheet, host: Host, target: Target): Width {
  const net = netAt(sheet, target);
  const end = target.kind === 'end' && 'subcell' in target.end ? target.end : undefined;
  return net ? widthAt(sheet, net, end ?? { pin: '' }, host.cell) : end && new WidthSolver(sheet, host).expected(end);
}

/**
 * What becomes of an end that lies on a bus: a `tap` if the other end cannot take all its lanes, a question if that is not
 * known, and otherwise nothing. A wire that leaves a pin, or goes on from an open end, is taken for more of the bus.
 */
function intentAt(sheet: Sheet, host: Host, here: Target, there: Target, scope?: Scope): 'tap' | 'ask' | undefined {
  if (!canBeTapped(netAt(sheet, here), host.cell)) return undefined;
  const onPin = here.kind === 'end' && 'pin' in here.end;
  const [has, takes] = [here, there].map((target) => lanesAt(sheet, host, target));
  const [own, other] = [has, takes].map((width) => width && scope && attempt(() => evaluateCount(print(width), scope)));
  if (canBeTapped(netAt(sheet, there), host.cell)) return onPin || Number(own) < Number(other) ? undefined : 'tap';
  if (has && takes) return equal(has, takes) ? undefined : 'tap';
  return onPin || (here.kind === 'end' && sheet.wiresAt(here.end).length === 1) ? undefined : 'ask';
}

export interface Tapped {
  sheet: Sheet;
  wire: ElementId;
  /** The ends whose lanes the user should now choose. */
  ends: WireEnd[];
}

/** A stroke that ends on a bus, with the likeliest lanes filled in. Undefined if it is an ordinary wire. */
export function drawTap(sheet: Sheet, host: Host, stroke: Stroke, scope?: Scope): Tapped | undefined {
  const { from, to, via, mode } = stroke;
  if (mode === 'plain' || samePoint(from.at, to.at)) return undefined;
  const intents = { from: intentAt(sheet, host, from, to, scope), to: intentAt(sheet, host, to, from, scope) };
  const ends = WIRE_ENDS.filter((at) => intents[at]);
  if (ends.length === 0 || netAt(sheet, from) === netAt(sheet, to)) return undefined;

  const start = materialise(sheet, from, to.kind === 'end' ? to.end : undefined);
  const finish = materialise(start.sheet, to, start.end);
  const whole = (at: WireEnd, end: End): End => {
    const width = lanesAt(sheet, host, stroke[at]);
    return intents[at] ? { ...end, lanes: `0 .. ${width ? print(width.minus(1)) : 0}` } : end;
  };
  const member = [finish.end, start.end].find((end) => 'member' in end);
  const railed = mode === 'rail' && member ? makeRail(finish.sheet, member as PinEnd) : finish.sheet;
  let next = join(railed, whole('from', start.end), whole('to', finish.end), via);
  // Joining may have cut the new wire where it branches, or made it part of a longer one.
  const old = new Set(sheet.drawing.wires.flatMap((wire) => [wire.from, wire.to]));
  const isNew = (end: End): boolean => isTap(end) && !old.has(end);
  const wire = next.drawing.wires.find((one) => isNew(one.from) || isNew(one.to)) as Wire;
  const asked = WIRE_ENDS.filter((at) => isNew(wire[at]));
  if (asked.length === 1) {
    const [at] = asked;
    const guess =
      intents[ends[0]] === 'ask' ? '' : likelySelections(next, host, wire, at, scope).find(({ used }) => !used)?.lanes;
    if (guess !== undefined) next = next.withWire({ ...wire, [at]: withOptional(wire[at], 'lanes', guess) });
  }
  return { sheet: followMarks(next, host), wire: wire.id, ends: asked };
}
