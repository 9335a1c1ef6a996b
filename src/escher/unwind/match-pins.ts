import { DisjointSets } from '../../common/disjoint-sets.ts';
import type { LanePort } from './nesting-node.ts';
import { SIDES, type ElementId, type Orientation, type Pin, type Side } from '../model/design.ts';
import { orientSide, reversesSide } from '../model/orientation.ts';
import type { Finding, Site } from './diagnostic.ts';
import type { Attachment, Buses } from './expand-buses.ts';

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

function rangeOf({ bus: { starts }, copy }: Attachment): [number, number] {
  return copy === 'all' ? [starts[0], starts[starts.length - 1]] : [starts[copy], starts[copy + 1]];
}

const lanesText = (count: number): string => `${count} lane${count === 1 ? '' : 's'}`;

/** Matches drawn pins to interface lanes by side and order. Only the totals must agree. */
export class PinMatcher {
  /** For each lane of each face, the bus lane that it is wired to. */
  readonly wiredTo: Int32Array;
  /** For each lane of each face, its drawn pin. */
  readonly pinOf: (lane: number) => Pin | undefined;
  /** Bus lanes that meet at a pin, if any do. */
  joined?: DisjointSets;
  readonly findings: Finding[] = [];
  private readonly buses: Buses;
  private readonly site: Site;
  private readonly spans: { pin: Pin; from: number; to: number }[] = [];
  // The side being filled: the next lane, the step to the one after, and how many are left.
  private cursor = 0;
  private step = 1;
  private room = 0;

  constructor(buses: Buses, lanes: number, site: Site) {
    this.buses = buses;
    this.site = site;
    this.wiredTo = new Int32Array(lanes).fill(UNWIRED);
    this.pinOf = (lane) => this.spans.find(({ from, to }) => from <= lane && lane <= to)?.pin;
  }

  match(face: Face): void {
    let firstLane = face.firstLane;
    for (const [i, side] of SIDES.entries()) {
      const ports = face.ports.filter((port) => port.side === side);
      const total = ports.reduce((sum, port) => sum + port.lanes, 0);
      if (total === 0 && face.pins[i].length === 0) continue;
      const slots = face.pins[i].map((pin) => this.slotOf(face, pin));
      if (!face.basic) this.shareOut(face, side, slots, ports, total);
      const backward = reversesSide(side, face.orientation);
      this.cursor = backward ? firstLane + total - 1 : firstLane;
      this.step = backward ? -1 : 1;
      this.room = total;
      this.fill(backward ? slots.reverse() : slots);
      firstLane += total;
    }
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
    const [[fromA, toA], [fromB, toB]] = [rangeOf(a), rangeOf(b)];
    if (toA - fromA !== toB - fromB) {
      return this.fail(
        face,
        pin,
        `a pin of ${face.name} gets ${lanesText(toA - fromA)} from one net and ${toB - fromB} from another`,
      );
    }
    this.joined ??= new DisjointSets(this.buses.lanes);
    for (let i = 0; i < toA - fromA; i++)
      this.joined.union(fromA + i, a.reversed === b.reversed ? fromB + i : toB - 1 - i);
  }

  /** Gives the lanes that no wire claims to the unwired pins, so that a half-wired subcell is no error. */
  private shareOut(face: Face, side: Side, slots: Slot[], ports: LanePort[], total: number): void {
    const drawn = slots.reduce((sum, slot) => sum + slot.width, 0);
    const unwired = slots.filter((slot) => !slot.wired);
    if (drawn > total || (drawn < total && unwired.length === 0)) {
      const where = `the ${orientSide(side, face.orientation)} side of ${face.name}`;
      this.fail(face, slots[0]?.pin, `${where} has ${lanesText(drawn)}, but ${face.label} has ${total} there`);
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

  private emit(from: number, to: number, reversed: boolean): void {
    const count = Math.min(to - from, this.room);
    for (let i = 0; i < count; i++) this.wiredTo[this.cursor + i * this.step] = reversed ? to - 1 - i : from + i;
    this.skip(count);
  }

  private skip(lanes: number): void {
    const count = Math.min(lanes, this.room);
    this.cursor += count * this.step;
    this.room -= count;
  }

  /** `slots` are in reading order as drawn. */
  private fill(slots: Slot[]): void {
    for (let i = 0; i < slots.length;) {
      let end = i + 1;
      while (end < slots.length && interleaves(slots[end - 1], slots[end])) end++;
      const { pin, wired, width } = slots[i];
      const start = this.cursor;
      if (!wired) this.skip(width);
      else if (end === i + 1) this.emit(...rangeOf(wired), wired.reversed !== Boolean(pin.reversed));
      else this.interleave(slots.slice(i, end), wired.bus.starts.length - 1);
      const last = this.cursor - this.step;
      if (this.cursor !== start) this.spans.push({ pin, from: Math.min(start, last), to: Math.max(start, last) });
      i = end;
    }
  }

  private interleave(slots: Slot[], copies: number): void {
    for (let i = 0; i < copies; i++) {
      for (const { pin, wired } of slots) {
        if (!wired) continue;
        const reversed = wired.reversed !== Boolean(pin.reversed);
        const copy = reversed ? copies - 1 - i : i;
        this.emit(wired.bus.starts[copy], wired.bus.starts[copy + 1], reversed);
      }
    }
  }
}

/** Whether two neighbouring pins hold copies from the same `*`, and want them member by member. */
function interleaves(a: Slot, b: Slot): boolean {
  if (a.wired?.copy !== 'all' || b.wired?.copy !== 'all') return false;
  if (a.pin.interleave === false || b.pin.interleave === false) return false;
  const { copiedBy } = b.wired.bus.net;
  return a.wired.bus.net.copiedBy.some((group) => copiedBy.includes(group));
}
