import { DisjointSets } from '../../common/disjoint-sets.ts';
import type { Drawing, ElementId } from '../model/design.ts';
import type { DrawnNet, Tap, Terminal } from '../model/nets.ts';
import { smallGroup, type Bypass } from '../model/small-groups.ts';
import { lanesText } from './diagnostic.ts';
import type { Evaluation, Members } from './expand-groups.ts';
import { NetSizer, type NetSize } from './net-widths.ts';

/** A drawn net as lanes. Copy c holds the lanes from `starts[c]` up to `starts[c + 1]`, numbered across the drawing. */
export interface Bus {
  net: DrawnNet;
  starts: number[];
}

/** What a pin is wired to: one copy of a bus or, on an end outside the group, all of them. */
export interface Attachment {
  bus: Bus;
  copy: number | 'all';
  reversed: boolean;
}

/** By subcell (undefined for the boundary), pin and member. Chain wires can give one member's pin two attachments. */
export type Attachments = Map<ElementId | undefined, Map<ElementId, Attachment[][]>>;

export interface Buses {
  buses: Bus[];
  lanes: number;
  /** The lanes that its taps select, all told. */
  selected: number;
  attachments: Attachments;
  /** Lanes of different buses that are one net, if any are. */
  joined?: DisjointSets;
}

/** The lanes of one copy or of all, from the first to past the last. */
export function rangeOf({ bus: { starts }, copy }: Omit<Attachment, 'reversed'>): [number, number] {
  return copy === 'all' ? [starts[0], starts[starts.length - 1]] : [starts[copy], starts[copy + 1]];
}

export function widthOf(attachment: Omit<Attachment, 'reversed'>): number {
  const [from, to] = rangeOf(attachment);
  return to - from;
}

/** Lane `i` in reading order, at the place where a bus is attached. */
export function laneAt(attachment: Attachment, i: number): number {
  const [from, to] = rangeOf(attachment);
  return attachment.reversed ? to - 1 - i : from + i;
}

export function joinLanes(buses: Buses, a: number, b: number): void {
  (buses.joined ??= new DisjointSets(buses.lanes)).union(a, b);
}

/** Joins lane to lane. False, and nothing is joined, if the widths differ. */
export function joinBuses(buses: Buses, a: Attachment, b: Attachment): boolean {
  const width = widthOf(a);
  if (width !== widthOf(b)) return false;
  for (let i = 0; i < width; i++) joinLanes(buses, laneAt(a, i), laneAt(b, i));
  return true;
}

const membersText = (count: number): string => (count === 1 ? '1 member' : 'no members');

class BusExpander implements Buses {
  readonly buses: Bus[] = [];
  readonly attachments: Attachments = new Map();
  lanes = 0;
  joined?: DisjointSets;
  private readonly sizer: NetSizer;
  /** The nets and ends that groups of one member or none leave without lanes. */
  private readonly absent = new Set<DrawnNet | Terminal | Tap>();
  private readonly bypasses: { group: Members; bypass: Bypass }[] = [];
  /** The nets that are not at fault. */
  private readonly sound = new Map<DrawnNet | undefined, { bus: Bus; size: NetSize }>();

  constructor(call: Evaluation, nets: DrawnNet[], drawing: Drawing) {
    this.sizer = new NetSizer(call);
    for (const group of call.members) {
      if (group.subcell.group && group.count < 2 && !group.faulty) this.shrink(group, nets, drawing);
    }
    for (const net of nets) this.add(net);
    for (const { bus, size } of this.sound.values()) {
      for (const [tap, lists] of size.selections) this.joinTap(bus, tap, lists);
    }
    for (const { group, bypass } of this.bypasses) this.joinBypass(group, bypass);
  }

  get selected(): number {
    return this.sizer.selectedLanes;
  }

  private shrink(group: Members, nets: DrawnNet[], drawing: Drawing): void {
    const { subcell, count } = group;
    const { absences, bypasses, unreadable } = smallGroup(subcell.id, nets, drawing);
    for (const { net, end, least } of absences) if (count < least) this.absent.add(end ?? net);
    if (count === 0) this.bypasses.push(...bypasses.map((bypass) => ({ group, bypass })));
    if (!unreadable) return;
    const message = `group ${subcell.name} has ${membersText(count)}, but this net is drawn to its second; this size needs a base case`;
    this.sizer.fail(unreadable.wires[0], 'small-group', message);
  }

  /** The group table: which copy of the net each member's pin gets. */
  private attach(bus: Bus, terminal: Terminal): void {
    const { subcell, member, pin, reversed } = terminal;
    const pins = this.attachments.get(subcell) ?? new Map<ElementId, Attachment[][]>();
    const byMember = pins.get(pin) ?? [];
    this.attachments.set(subcell, pins.set(pin, byMember));
    const put = (at: number, copy: Attachment['copy'], to = bus): void => {
      (byMember[at] ??= []).push({ bus: to, copy, reversed });
    };
    if (subcell === undefined || !member)
      return put(0, 'all', this.absent.has(terminal) ? { ...bus, starts: [0] } : bus);

    const role = bus.net.roles.get(subcell);
    const { count } = this.sizer.group(subcell);
    if (count === 0 || bus.starts.length === 1 || this.absent.has(terminal)) return;
    if (role === 'every') for (let at = 0; at < count; at++) put(at, at);
    else if (role === 'bundle' || role === 'chain') {
      // A reversal on the way from another group's `*` turns the order of the copies too.
      const star = bus.net.terminals.find((t) => t.subcell === subcell && t.member === 'star');
      const shift = member === 'star' ? 1 : 2;
      for (let i = 0; i < count - 2; i++) put(i + shift, star?.reversed ? count - 3 - i : i);
    } else if (member !== 'star') put(member === 'first' ? 0 : count - 1, 0);
    else if (role === 'start') put(1, 0);
    else for (let at = 1; at < count - 1; at++) put(at, 0);
  }

  private add(net: DrawnNet): void {
    const taps = net.taps.filter((tap) => !this.absent.has(tap));
    const size = this.absent.has(net) ? { widths: [], selections: new Map() } : this.sizer.sizeOf(net, taps);
    const bus: Bus = { net, starts: [this.lanes] };
    this.buses.push(bus);
    if (!size) return;
    this.sound.set(net, { bus, size });
    for (const width of size.widths) bus.starts.push((this.lanes += width));
    for (const terminal of net.terminals) this.attach(bus, terminal);
  }

  private joinTap(branch: Bus, tap: Tap, lists: number[][]): void {
    if (!tap.bus) return this.sizer.fail(tap.wire, 'bad-tap', `tap [${tap.lanes}] lies on no bus; only taps end there`);
    const bus = this.sound.get(tap.bus)?.bus;
    if (!bus) return;
    const whole: Attachment = { bus, copy: 'all', reversed: tap.busReversed };
    const width = widthOf(whole);
    for (const [copy, list] of lists.entries()) {
      const outside = list.find((lane) => lane < 0 || lane >= width);
      if (outside !== undefined) return this.failOutside(branch, tap, copy, outside, whole);
      const own: Attachment = { bus: branch, copy: tap.perMember ? copy : 'all', reversed: tap.reversed };
      list.forEach((lane, i) => joinLanes(this, laneAt(own, i), laneAt(whole, lane)));
    }
  }

  private failOutside(branch: Bus, tap: Tap, copy: number, lane: number, whole: Attachment): void {
    const indices = this.sizer.indicesIn(tap.lanes, branch.net)(copy);
    const at = indices.length > 0 ? ` at ${indices.map((index) => index.join(' = ')).join(', ')}` : '';
    const width = widthOf(whole);
    const { marks, taps, copiedBy } = whole.bus.net;
    const unmarked = width === 1 && marks.length + taps.length + copiedBy.length === 0;
    const has = unmarked ? 'no width mark, and so 1 lane' : lanesText(width) + (width > 1 ? `, 0 to ${width - 1}` : '');
    this.sizer.fail(tap.wire, 'bad-tap', `tap [${tap.lanes}] takes lane ${lane}${at}, but its bus has ${has}`);
  }

  private joinBypass({ subcell }: Members, bypass: Bypass): void {
    const ends = bypass.flatMap(({ net, reversed }): Attachment[] => {
      const bus = this.sound.get(net)?.bus;
      return bus && !this.absent.has(net) ? [{ bus, copy: 'all', reversed }] : [];
    });
    const unequal = ends.find((end) => !joinBuses(this, ends[0], end));
    if (!unequal) return;
    const widths = `starts with ${lanesText(widthOf(ends[0]))} and ends with ${widthOf(unequal)}`;
    const message = `group ${subcell.name} has no members, but its chain ${widths}; this size needs a base case`;
    this.sizer.fail(unequal.bus.net.wires[0], 'small-group', message);
  }
}

/** Turns each drawn net into lanes, and joins taps to their buses. A net at fault gets none, and leaves a finding in `call`. */
export function expandBuses(call: Evaluation, nets: DrawnNet[], drawing: Drawing): Buses {
  return new BusExpander(call, nets, drawing);
}
