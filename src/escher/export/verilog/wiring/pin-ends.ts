import { Poly, remembered } from '../../../expr/polynomial.ts';
import type { Pin } from '../../../model/design.ts';
import { reachesEveryMember, type DrawnNet } from '../../../model/nets.ts';
import { reversesSide } from '../../../model/orientation.ts';
import { atLeast, noLater, ONE, ZERO } from '../sizes/sizes.ts';
import type { Totals } from '../sizes/totals.ts';
import type { Code } from '../text/code.ts';
import { turned, type End } from './end.ts';
import { rowOf, type Holder } from './holder.ts';
import type { NetSizes, Wired } from './net-sizes.ts';

/** Where a terminal puts one copy of its net: on a member, from a lane of the pin's side on. */
interface Landing {
  member: Poly;
  lane: Poly;
  /** The lanes of the side within which all copies land. */
  from: Poly;
  to: Poly;
}

/** Matches pins to the lanes of ports, by the unwinder's rules but for all arguments at once. */
export class PinEnds {
  private readonly sizes: NetSizes;
  private readonly totals: Totals;
  /** Stands for any copy. */
  private readonly copy: Poly;

  constructor(sizes: NetSizes, totals: Totals, copy: Poly) {
    this.sizes = sizes;
    this.totals = totals;
    this.copy = copy;
  }

  /** The group table. For the `*` of a rail, `copy` counts the omitted members. */
  private memberOf(wired: Wired, copy: Poly): Poly {
    const { net, terminal } = wired;
    const { subcell, member } = terminal;
    if (member && reachesEveryMember(net)) return copy;
    if (subcell === undefined || !member || member === 'first') return ZERO;
    if (net.copiedBy.includes(subcell)) return this.sizes.placeOfCopy(wired, copy).plus(member === 'star' ? 1 : 2);
    if (member === 'last') return this.sizes.holder(subcell).members.minus(1);
    return net.roles.get(subcell) === 'start' ? ONE : copy.plus(1);
  }

  /** Whether a pin's lanes lie against its net's, counted along the side of the cell that has the pin. */
  private isReversed({ subcell }: Holder, pin: Pin, { terminal }: Wired): boolean {
    return (terminal.reversed !== Boolean(pin.reversed)) !== reversesSide(pin.side, subcell?.orientation ?? 'R0');
  }

  /** An end for each port that the pin may reach. */
  at(wired: Wired): End[] {
    const { net, terminal } = wired;
    const holder = this.sizes.holder(terminal.subcell);
    const rail = terminal.member === 'star' && net.roles.get(terminal.subcell ?? '') === 'rail';
    const common = { terminal, needs: this.sizes.small.needsOf(net, terminal), fan: rail ? holder.members : undefined };
    const pin = holder.pins?.find(({ id }) => id === terminal.pin);
    if (pin) return this.onRow(holder, pin, wired).map((end) => ({ ...end, ...common }));
    const ports = holder.ports.filter(({ id }) => id === terminal.pin);
    return ports.map(({ bus, drives }) => ({ bus, drives, lane: (copy) => this.memberOf(wired, copy), ...common }));
  }

  /** `noLater`, where the pin has lanes: its groups are then large enough. */
  private orderAt({ net, terminal }: Wired): typeof noLater {
    const spare = this.sizes.small.knownAt(net, terminal).map(({ members, least }) => members.minus(least));
    const width = this.sizes.width(net, ZERO);
    const slacks = [
      ZERO,
      ...spare.flatMap((members) => (members.constant === undefined ? [members, members.times(width)] : [])),
    ];
    return (a, b) => slacks.some((slack) => noLater(a.plus(slack), b));
  }

  private onRow(holder: Holder, pin: Pin, wired: Wired): Omit<End, 'needs'>[] {
    const { ports } = rowOf(holder, pin);
    const starts = remembered((member) =>
      ports.reduce((sums, port, i) => [...sums, sums[i].plus(port.lanes(member))], [ZERO]),
    );
    const portStart = (i: number, member: Poly): Poly => starts(member)[i];
    const landing = remembered((copy) => this.landing(holder, pin, wired, copy));
    const { member, from, to } = landing(this.copy);
    const inOrder = this.orderAt(wired);
    const overlaps = ports.flatMap((port, i) => {
      const [first, end] = [portStart(i, member), portStart(i + 1, member)];
      const [before, after] = [i > 0 && !inOrder(first, from), i < ports.length - 1 && !inOrder(to, end)];
      return end.equals(first) || inOrder(to, first) || inOrder(end, from) ? [] : [{ port, i, before, after }];
    });
    const home = overlaps.find(({ before, after }) => !before && !after);
    const reversed = this.isReversed(holder, pin, wired);
    return (home ? [home] : overlaps).map(({ port, i, before, after }) => {
      /** The member, and the lane of its port. */
      const locate = (copy: Poly, offset: Poly): [Poly, Poly] => {
        const at = landing(copy);
        const own = turned(offset, this.sizes.width(wired.net, copy), reversed);
        return [at.member, at.lane.plus(own).minus(portStart(i, at.member))];
      };
      const lane: End['lane'] = (copy, offset) => {
        const [at, within] = locate(copy, offset);
        return port.start(at).plus(within);
      };
      const limits = (copy: Poly, offset: Poly): Code[] => {
        const [at, within] = locate(copy, offset);
        const room = [...(before ? [within] : []), ...(after ? [port.lanes(at).minus(1).minus(within)] : [])];
        return room.map((lanes) => atLeast(lanes, 0));
      };
      return { bus: port.bus, drives: port.drives, lane, limits: before || after ? limits : undefined };
    });
  }

  /** The pins round `pin` whose copies interleave with its own, as a range of `pins`. */
  private runOf(holder: Holder, pins: Pin[], pin: Pin): [number, number] {
    const netAt = (each?: Pin): DrawnNet | undefined =>
      each && each.interleave !== false ? this.sizes.at(holder, each)?.net : undefined;
    const joins = (i: number): boolean => {
      const [a, b] = [netAt(pins[i - 1]), netAt(pins[i])];
      if (!a || !b || reachesEveryMember(a) !== reachesEveryMember(b)) return false;
      return a.copiedBy.some((group) => b.copiedBy.includes(group));
    };
    let first = pins.indexOf(pin);
    let end = first + 1;
    while (joins(first)) first--;
    while (joins(end)) end++;
    return [first, end];
  }

  private landing(holder: Holder, pin: Pin, wired: Wired, copy: Poly): Landing {
    const { sizes, totals } = this;
    const row = rowOf(holder, pin);
    const { pins } = row;
    const member = this.memberOf(wired, copy);
    const known = sizes.small.knownAt(wired.net, wired.terminal);
    const widths = sizes.pinWidths(holder, row, member, known);
    const [first, end] = this.runOf(holder, pins, pin);
    const [from, to] = [Poly.sum(widths.slice(0, first)), Poly.sum(widths.slice(0, end))];
    if (wired.terminal.member || wired.net.copiedBy.length === 0) return { member, lane: from, from, to };

    // An outside end holds the copies in slots: slot by slot, then pin by pin.
    const slotOf = (each: Pin, own: Wired, n: Poly): Poly =>
      turned(n, sizes.small.copies(own.net, known), this.isReversed(holder, each, own));
    const lanesIn = (slot: Poly, among: Pin[]): Poly =>
      Poly.sum(
        among.flatMap((each) => {
          const own = sizes.at(holder, each);
          return own ? sizes.width(own.net, slotOf(each, own, slot)) : [];
        }),
      );
    const slot = slotOf(pin, wired, copy);
    const earlierSlots = totals.of(slot, (each) => lanesIn(each, pins.slice(first, end)));
    return {
      member,
      lane: from.plus(earlierSlots).plus(lanesIn(slot, pins.slice(first, pins.indexOf(pin)))),
      from,
      to,
    };
  }
}
