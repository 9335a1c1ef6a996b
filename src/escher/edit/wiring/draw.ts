import { MEMBERS, type End, type Member, type Pin, type PinEnd, type Point } from '../../model/design.ts';
import { alongSide, pinsOn } from '../frame.ts';
import { product } from '../../expr/simplify.ts';
import { portAt } from '../interface/infer.ts';
import { inferMarks, type Marked } from '../interface/marks.ts';
import { namePin, pinsOfSpread } from '../interface/ports.ts';
import { WidthSolver } from '../interface/solve-widths.ts';
import type { Host } from '../interface/trial.ts';
import { isMany, memberCount } from '../interface/widths.ts';
import { labelsIn } from '../labels.ts';
import { freshName } from '../names.ts';
import { dividePin, drawnPin } from '../pins.ts';
import { removeWires } from '../remove.ts';
import { otherEnd, type Sheet } from '../sheet.ts';
import { areJoined, join, materialise, type Target } from './connect.ts';
import { unlooped } from './reroute.ts';

/**
 * `plain` is one wire, whatever it ends on. `auto` is too, but makes a chain or a rail between members of a group, and
 * spreads a bus that fits a group exactly. `bus` always spreads over a group. `rail` takes one wire to every member.
 */
export type WireMode = 'plain' | 'auto' | 'bus' | 'rail';

export interface Stroke {
  from: Target;
  to: Target;
  via: readonly Point[];
  mode: WireMode;
}

export interface Drawn extends Marked {
  /** `end` is one wire to a member whose neighbours' pins are taken, as at the start of a chain. */
  made: 'wire' | 'chain' | 'rail' | 'spread' | 'end';
}

type MemberEnd = PinEnd & { member: Member };

function isMember(end: End): end is MemberEnd {
  return 'pin' in end && end.member !== undefined;
}

function on(end: PinEnd, member: Member): MemberEnd {
  return { ...end, member };
}

/** Each member's pin `earlier` to the next member's pin `later`. */
export function chain(sheet: Sheet, earlier: PinEnd, later: PinEnd): Sheet {
  return join(join(sheet, on(earlier, 'first'), on(later, 'star')), on(earlier, 'star'), on(later, 'last'));
}

/** One net on the same pin of every member. */
export function makeRail(sheet: Sheet, pin: PinEnd): Sheet {
  return join(join(sheet, on(pin, 'first'), on(pin, 'last')), on(pin, 'first'), on(pin, 'star'));
}

/** The pin at the other end of a wire that was left hanging, with that wire taken away. */
function takeUp(sheet: Sheet, end: End): { sheet: Sheet; end: End } {
  const [wire, another] = 'connector' in end ? sheet.wiresAt(end) : [];
  return wire && !another
    ? { sheet: removeWires(sheet, (other) => other === wire), end: otherEnd(wire, end) }
    : { sheet, end };
}

/** Whether a new pin of the boundary stands among the three pins of a bus that is spread over a group. */
function isAmidSpread(sheet: Sheet, { cell }: Host, { id, name, side, offset }: Pin): boolean {
  if (name !== undefined || cell.fixedPorts) return false;
  const others = pinsOn(sheet.drawing.pins, side).filter((pin) => pin.id !== id);
  return others.some((middle) => {
    const ids = pinsOfSpread(sheet, cell, middle.id);
    const offsets = others.filter((pin) => ids.includes(pin.id)).map((pin) => pin.offset);
    return Math.min(...offsets) < offset && offset < Math.max(...offsets);
  });
}

/** Makes a boundary pin a port of its own, named after the port that it will feed or be fed by. */
function namedAfter(sheet: Sheet, { cell }: Host, pin: Pin, target: MemberEnd): Sheet {
  const taken = [...cell.ports.map(({ name }) => name), ...cell.params, ...labelsIn(sheet.drawing)];
  return namePin(sheet, cell, pin.id, freshName(portAt(sheet, target)?.name ?? 'x', taken));
}

/** Three wires from a bus's pin, which becomes three pins, to the first, `*` and last members. */
function spread(drawn: Sheet, host: Host, bus: End, target: MemberEnd): Sheet | undefined {
  const { sheet, end } = takeUp(drawn, bus);
  if (isMember(end)) return MEMBERS.reduce((next, member) => join(next, on(end, member), on(target, member)), sheet);
  const pin = 'pin' in end && sheet.wiresAt(end).length === 0 && drawnPin(sheet, end);
  if (!pin) return undefined;
  const corner = alongSide(sheet.anchor(end), pin.side) - pin.offset;
  const offsets = MEMBERS.map((member) => alongSide(sheet.anchor(on(target, member)), pin.side) - corner);
  // In one port with the bus round it, its lanes would cut that one's in two.
  const apart = end.subcell === undefined && isAmidSpread(sheet, host, pin);
  const { sheet: divided, ids } = dividePin(apart ? namedAfter(sheet, host, pin, target) : sheet, end, offsets, apart);
  return MEMBERS.reduce((next, member, i) => join(next, { ...end, pin: ids[i] }, on(target, member)), divided);
}

function fitsGroup(sheet: Sheet, host: Host, bus: End, target: MemberEnd): boolean {
  const group = sheet.subcell(target.subcell)?.group;
  const solver = new WidthSolver(sheet, host);
  const [count, each] = [group && memberCount(group), solver.expected(on(target, 'star'))];
  const width = 'pin' in bus && bus.subcell !== undefined ? solver.expected(bus) : undefined;
  return Boolean(count && each && isMany(width) && solver.trial.always(width, product(count, each), (a, b) => a === b));
}

/** Whether a pin is free on the member that a wire reaches, but taken on another. */
function isLooseEnd(sheet: Sheet, end: End): boolean {
  const wired = (one: End): boolean => sheet.wiresAt(one).length > 0;
  return isMember(end) && !wired(end) && MEMBERS.some((member) => wired(on(end, member)));
}

function shortcut(sheet: Sheet, host: Host, ends: [End, End], mode: WireMode): Drawn | undefined {
  const [outer, target] = isMember(ends[1]) ? ends : ends.toReversed();
  if (mode === 'plain' || !isMember(target)) return undefined;
  if (isMember(outer) && outer.subcell === target.subcell) {
    const steps = MEMBERS.indexOf(target.member) - MEMBERS.indexOf(outer.member);
    if (outer.pin === target.pin) return { sheet: makeRail(sheet, target), made: 'rail' };
    if (Math.abs(steps) !== 1) return undefined;
    return { sheet: steps > 0 ? chain(sheet, outer, target) : chain(sheet, target, outer), made: 'chain' };
  }
  if (mode === 'rail') return { sheet: join(makeRail(sheet, target), outer, target), made: 'rail' };
  if (ends.some((end) => isLooseEnd(sheet, end))) return { sheet: join(sheet, ...ends), made: 'end' };
  const spreadOut = (mode === 'bus' || fitsGroup(sheet, host, outer, target)) && spread(sheet, host, outer, target);
  return spreadOut ? { sheet: spreadOut, made: 'spread' } : undefined;
}

/** What a stroke of the wire or bus tool makes. Undefined if it would add nothing. */
export function drawWire(sheet: Sheet, host: Host, { from, to, via, mode }: Stroke): Drawn | undefined {
  if (from.at.x === to.at.x && from.at.y === to.at.y) return undefined;
  const start = materialise(sheet, from, to.kind === 'end' ? to.end : undefined);
  const finish = materialise(start.sheet, to, start.end);
  if (areJoined(finish.sheet, start.end, finish.end)) return undefined;
  const drawn = (via.length === 0 ? shortcut(finish.sheet, host, [start.end, finish.end], mode) : undefined) ?? {
    sheet: join(finish.sheet, start.end, finish.end, via),
    made: 'wire',
  };
  const old = new Set(sheet.drawing.wires.map(({ id }) => id));
  const fresh = drawn.sheet.drawing.wires.flatMap(({ id }) => (old.has(id) || via.length > 0 ? [] : id));
  const laid = fresh.reduce(unlooped, drawn.sheet);
  const nets = laid.nets.filter(({ wires }) => wires.some(({ id }) => !old.has(id)));
  return { made: drawn.made, ...inferMarks(laid, host, nets, mode === 'bus' && drawn.made === 'wire') };
}
