import { reachesEveryMember } from '../model/nets.ts';
import type { LanePort } from './nesting-node.ts';
import { SIDES, type ElementId, type Orientation, type Pin, type Side } from '../model/design.ts';
import { orientSide, reversesSide } from '../model/orientation.ts';
import { lanesText, type Finding, type Site } from './diagnostic.ts';
import { joinBuses, rangeOf, widthOf, type Attachment, type Buses } from './expand-buses.ts';

export const UNWIRED = -1;

/** The boundary, or one instance: drawn pins on one hand, the lanes of an interface on the other. */
export interface Face {
  subcell?: ElementId;
  member: number;
  /** For messages: `merge`, or `this drawing`; and the call whose interface it must meet. */
  name: string;
  label: string;
  basic: boolean;
  orientation: Orientation;
  /** By side, in the source's order. */
  pins: Pin[][];
  ports: LanePort[];
  /** Whether a pin that carries a port's name belongs to that port. */
  byName?: boolean;
  /** Where its lanes start in the drawing's list. */
  firstLane: number;
}

export function pinsBySide(pins: readonly Pin[]): Pin[][] {
  return SIDES.map((side) => pins.filter((pin) => pin.side === side).sort((a, b) => a.offset - b.offset));
}

interface Slot {
  pin: Pin;
  wired?: Attachment;
  width: number;
}

/** Pins that share some ports between them, in order: those of one side, or of one port if they go by name. */
interface Row {
  pins: Pin[];
  ports: LanePort[];
  /** The port's name, if the pins carry it. */
  name?: string;
}

function rowsOf({ byName }: Face, side: Row): Row[] {
  if (!byName) return [side];
  const named = side.ports
    .map((port) => ({ pins: side.pins.filter(({ name }) => name === port.name), ports: [port], name: port.name }))
    .filter(({ pins }) => pins.length > 0);
  const isFree = (item: { name?: string }): boolean => !named.some(({ name }) => name === item.name);
  return [...named, { pins: side.pins.filter(isFree), ports: side.ports.filter(isFree) }];
}

function lanesOf(ports: LanePort[], base: number, total: number): Int32Array {
  const all = new Int32Array(total);
  let at = 0;
  for (const { firstLane, lanes } of ports)
    for (let lane = 0; lane < lanes; lane++) all[at++] = base + firstLane + lane;
  return all;
}

/** Matches drawn pins to interface lanes by side and order. Only the totals must agree. */
export class PinMatcher {
  /** For each lane of each face, the bus lane that it is wired to. */
  readonly wiredTo: Int32Array;
  readonly findings: Finding[] = [];
  private readonly buses: Buses;
  private readonly site: Site;
  /** For each lane of each face, its drawn pin's place in `pins`. */
  private readonly pinPlaces: Int32Array;
  private readonly pins: Pin[] = [];
  /** The lanes of the row being filled, in reading order as drawn, and how many are taken. */
  private row: Int32Array = new Int32Array();
  private taken = 0;

  constructor(buses: Buses, lanes: number, site: Site) {
    this.buses = buses;
    this.site = site;
    this.wiredTo = new Int32Array(lanes).fill(UNWIRED);
    this.pinPlaces = new Int32Array(lanes).fill(-1);
  }

  pinOf(lane: number): Pin | undefined {
    return this.pinPlaces[lane] < 0 ? undefined : this.pins[this.pinPlaces[lane]];
  }

  match(face: Face): void {
    for (const [i, side] of SIDES.entries()) {
      const ports = face.ports.filter((port) => port.side === side);
      for (const row of rowsOf(face, { pins: face.pins[i], ports })) this.matchRow(face, side, row);
    }
  }

  private matchRow(face: Face, side: Side, row: Row): void {
    const total = row.ports.reduce((sum, port) => sum + port.lanes, 0);
    if (total === 0 && row.pins.length === 0) return;
    this.row = lanesOf(row.ports, face.firstLane, total);
    this.taken = 0;
    const slots = row.pins.map((pin) => this.slotOf(face, pin));
    if (!face.basic) this.shareOut(face, side, slots, row);
    if (reversesSide(side, face.orientation)) for (const list of [slots, this.row]) list.reverse();
    this.fill(slots);
  }

  private fail(face: Face, pin: Pin | undefined, message: string): void {
    const place = face.subcell === undefined ? { element: pin?.id } : { element: face.subcell, pin: pin?.id };
    const last = this.findings.at(-1);
    if (face.member > 0 && last?.element === place.element) return;
    this.findings.push({ ...this.site, ...place, code: 'lane-totals', severity: 'error', message });
  }

  private slotOf(face: Face, pin: Pin): Slot {
    const attached = this.buses.attachments.get(face.subcell)?.get(pin.id)?.[face.member];
    if (!attached) return { pin, width: face.basic ? 1 : 0 };
    const [wired] = attached;
    const [from, to] = rangeOf(wired);
    for (let i = 1; i < attached.length; i++) this.join(face, pin, wired, attached[i]);
    if (!face.basic || to - from === 1) return { pin, wired, width: to - from };
    const hint =
      wired.bus.net.copiedBy.length > 0 ? '; to reach every member with one net, wire first, * and last' : '';
    this.fail(face, pin, `pin ${pin.name} of ${face.name} takes 1 lane, but its net has ${to - from}${hint}`);
    return { pin, width: 1 };
  }

  private join(face: Face, pin: Pin, a: Attachment, b: Attachment): void {
    if (joinBuses(this.buses, a, b)) return;
    this.fail(
      face,
      pin,
      `a pin of ${face.name} gets ${lanesText(widthOf(a))} from one net and ${widthOf(b)} from another`,
    );
  }

  /** Gives the lanes that no wire claims to the unwired pins, so that a half-wired subcell is no error. */
  private shareOut(face: Face, side: Side, slots: Slot[], { ports, name }: Row): void {
    const total = this.row.length;
    const drawn = slots.reduce((sum, slot) => sum + slot.width, 0);
    const unwired = slots.filter((slot) => !slot.wired);
    if (drawn > total || (drawn < total && unwired.length === 0)) {
      const where = `the ${orientSide(side, face.orientation)} side of ${face.name}`;
      const message = name
        ? `the pins named ${name} have ${lanesText(drawn)}, but port ${name} has ${total}`
        : `${where} has ${lanesText(drawn)}${face.byName ? ' on pins that name no port' : ''}, but ${face.label} has ${total} there`;
      this.fail(face, slots[0]?.pin, message);
    } else if (
      slots.length === ports.length &&
      slots.every((slot, i) => !slot.wired || slot.width === ports[i].lanes)
    ) {
      slots.forEach((slot, i) => (slot.width = ports[i].lanes));
    } else {
      let left = total - drawn;
      unwired.forEach((slot, i) => (left -= slot.width = Math.ceil(left / (unwired.length - i))));
    }
  }

  /** Gives a pin the next lanes of the row, and wires them if it has a wire. */
  private emit(pin: Pin, width: number, wired?: Attachment): void {
    const place = this.pins.push(pin) - 1;
    const [from, to] = wired ? rangeOf(wired) : [0, 0];
    const { row, taken, pinPlaces, wiredTo } = this;
    const end = (this.taken = Math.min(taken + width, row.length));
    for (let i = taken; i < end; i++) pinPlaces[row[i]] = place;
    if (!wired) return;
    const step = wired.reversed !== Boolean(pin.reversed) ? -1 : 1;
    for (let i = taken, lane = step > 0 ? from : to - 1; i < end; i++, lane += step) wiredTo[row[i]] = lane;
  }

  /** `slots` are in reading order as drawn. */
  private fill(slots: Slot[]): void {
    for (let i = 0; i < slots.length;) {
      let end = i + 1;
      while (end < slots.length && interleaves(slots[end - 1], slots[end])) end++;
      if (end === i + 1) this.emit(slots[i].pin, slots[i].width, slots[i].wired);
      else this.interleave(slots.slice(i, end));
      i = end;
    }
  }

  private interleave(slots: Slot[]): void {
    const copies = (slots[0].wired?.bus.starts.length ?? 1) - 1;
    for (let i = 0; i < copies; i++) {
      for (const { pin, wired } of slots) {
        if (!wired) continue;
        const reversed = wired.reversed !== Boolean(pin.reversed);
        const one = { ...wired, copy: reversed ? copies - 1 - i : i };
        this.emit(pin, widthOf(one), one);
      }
    }
  }
}

/** Whether two neighbouring pins hold copies from the same `*`, and want them member by member. */
function interleaves(a: Slot, b: Slot): boolean {
  if (a.wired?.copy !== 'all' || b.wired?.copy !== 'all') return false;
  if (a.pin.interleave === false || b.pin.interleave === false) return false;
  const [p, q] = [a.wired.bus.net, b.wired.bus.net];
  return p.copiedBy.some((group) => q.copiedBy.includes(group)) && reachesEveryMember(p) === reachesEveryMember(q);
}
