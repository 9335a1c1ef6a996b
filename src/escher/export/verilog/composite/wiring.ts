import type { Drawing, ElementId, Pin } from '../../../model/design.ts';
import { drawnNets, type DrawnNet } from '../../../model/nets.ts';
import { reversesSide } from '../../../model/orientation.ts';
import { infix, type Code } from '../text/code.ts';
import type { HeldPort, Holder } from './holder.ts';
import { NetSizes, type Wired } from './net-sizes.ts';
import { Poly } from '../../../expr/polynomial.ts';
import { noLater, ONE, ZERO } from '../sizes/sizes.ts';
import type { Totals } from '../sizes/totals.ts';
import { codeOf } from '../text/poly-code.ts';
import type { Transfer } from './transfer.ts';

/** Where a terminal puts one copy of its net: on a member, from a lane of the pin's side on. */
interface Landing {
  member: Poly;
  lane: Poly;
  /** The lanes of the side within which all copies land. */
  from: Poly;
  to: Poly;
}

/** What one terminal has to do with one port. */
interface Tap {
  wired: Wired;
  port: HeldPort;
  reversed: boolean;
  /** How many members the `*` of a rail stands for. Any other terminal has one landing for each copy. */
  fan?: Poly;
  /** The lane of the port's bus at which a copy starts. */
  start(copy: Poly): Poly;
  /** Set if the pin may reach past the port: the tests that a lane of a copy is inside. */
  limits?(copy: Poly, offset: Poly): Code[];
}

class Wiring {
  private readonly sizes: NetSizes;
  private readonly totals: Totals;
  /** Stands for any copy. */
  private readonly copy: Poly;

  constructor(sizes: NetSizes, totals: Totals, copy: Poly) {
    this.sizes = sizes;
    this.totals = totals;
    this.copy = copy;
  }

  transfers(net: DrawnNet): Transfer[] {
    const taps = net.terminals.flatMap((terminal) => this.taps({ net, terminal }));
    const ends = net.wires.flatMap(({ from, to }) => [from, to]);
    const joints = ends.flatMap((end): ElementId[] =>
      'connector' in end ? [end.connector] : end.subcell ? [] : [end.pin],
    );
    const elements = [...new Set([...net.wires.map(({ id }) => id), ...joints])];
    return taps
      .filter(({ port }) => port.drives)
      .flatMap((driver) =>
        taps
          .filter(({ port, wired }) => !port.drives && wired.terminal !== driver.wired.terminal)
          .map((sink) => this.transfer(driver, sink, elements)),
      );
  }

  private transfer(driver: Tap, sink: Tap, elements: ElementId[]): Transfer {
    const { net } = driver.wired;
    const at: Transfer['at'] = (copy) => ({
      from: driver.start(copy),
      to: sink.start(copy),
      lanes: this.sizes.width(net, copy),
      limits:
        (driver.limits ?? sink.limits) &&
        ((fromOffset, toOffset) => [
          ...(driver.limits?.(copy, fromOffset) ?? []),
          ...(sink.limits?.(copy, toOffset) ?? []),
        ]),
    });
    const count = sink.fan ?? driver.fan ?? this.sizes.copies(net);
    return {
      from: driver.port.bus,
      to: sink.port.bus,
      count,
      at,
      reversed: driver.reversed !== sink.reversed,
      elements,
    };
  }

  /** The group table. For the `*` of a rail, `copy` counts the omitted members. */
  private memberOf(wired: Wired, copy: Poly): Poly {
    const { net, terminal } = wired;
    const { subcell, member } = terminal;
    if (subcell === undefined || !member || member === 'first') return ZERO;
    if (net.copiedBy.includes(subcell)) return this.sizes.placeOfCopy(wired, copy).plus(member === 'star' ? 1 : 2);
    if (member === 'last') return this.sizes.holder(subcell).members.minus(1);
    return net.roles.get(subcell) === 'start' ? ONE : copy.plus(1);
  }

  /** Whether a pin's lanes lie against its net's, counted along the side of the cell that has the pin. */
  private isReversed({ subcell }: Holder, pin: Pin, { terminal }: Wired): boolean {
    return (terminal.reversed !== Boolean(pin.reversed)) !== reversesSide(pin.side, subcell?.orientation ?? 'R0');
  }

  private taps(wired: Wired): Tap[] {
    const { net, terminal } = wired;
    const holder = this.sizes.holder(terminal.subcell);
    const rail = terminal.member === 'star' && net.roles.get(terminal.subcell ?? '') === 'rail';
    const fan = rail ? holder.members.minus(2) : undefined;
    const pin = holder.pins?.find(({ id }) => id === terminal.pin);
    if (pin) return this.busTaps(holder, pin, wired).map((tap) => ({ ...tap, fan }));
    const ports = holder.ports.filter(({ id }) => id === terminal.pin);
    return ports.map((port) => ({ wired, port, reversed: false, fan, start: (copy) => this.memberOf(wired, copy) }));
  }

  private busTaps(holder: Holder, pin: Pin, wired: Wired): Tap[] {
    const ports = holder.ports.filter(({ side }) => side === pin.side);
    const portStart = (i: number, member: Poly): Poly => Poly.sum(ports.slice(0, i).map((port) => port.lanes(member)));
    const { member, from, to } = this.landing(holder, pin, wired, this.copy);
    const overlaps = ports.flatMap((port, i) => {
      const [first, end] = [portStart(i, member), portStart(i + 1, member)];
      const [before, after] = [i > 0 && !noLater(first, from), i < ports.length - 1 && !noLater(to, end)];
      return noLater(to, first) || noLater(end, from) ? [] : [{ port, i, before, after }];
    });
    const home = overlaps.find(({ before, after }) => !before && !after);
    return (home ? [home] : overlaps).map(({ port, i, before, after }) => {
      const land = (copy: Poly): Landing => this.landing(holder, pin, wired, copy);
      const start = (copy: Poly): Poly => {
        const at = land(copy);
        return port.start(at.member).plus(at.lane).minus(portStart(i, at.member));
      };
      const limits = (copy: Poly, offset: Poly): Code[] => {
        const at = land(copy);
        const lane = codeOf(at.lane.plus(offset));
        return [
          ...(before ? [infix(lane, '>=', codeOf(portStart(i, at.member)))] : []),
          ...(after ? [infix(lane, '<', codeOf(portStart(i + 1, at.member)))] : []),
        ];
      };
      return {
        wired,
        port,
        reversed: this.isReversed(holder, pin, wired),
        start,
        limits: before || after ? limits : undefined,
      };
    });
  }

  /** The pins round `pin` whose copies interleave with its own, as a range of `pins`. */
  private runOf(holder: Holder, pins: Pin[], pin: Pin): [number, number] {
    const groupsOf = (each?: Pin): ElementId[] =>
      each && each.interleave !== false ? (this.sizes.at(holder, each)?.net.copiedBy ?? []) : [];
    const joins = (i: number): boolean => groupsOf(pins[i - 1]).some((group) => groupsOf(pins[i]).includes(group));
    let first = pins.indexOf(pin);
    let end = first + 1;
    while (joins(first)) first--;
    while (joins(end)) end++;
    return [first, end];
  }

  private landing(holder: Holder, pin: Pin, wired: Wired, copy: Poly): Landing {
    const { sizes, totals } = this;
    const pins = (holder.pins ?? []).filter(({ side }) => side === pin.side);
    const member = this.memberOf(wired, copy);
    const widths = sizes.pinWidths(holder, pins, member, (net) =>
      totals.of(sizes.copies(net), (each) => sizes.width(net, each)),
    );
    const [first, end] = this.runOf(holder, pins, pin);
    const [from, to] = [Poly.sum(widths.slice(0, first)), Poly.sum(widths.slice(0, end))];
    if (wired.terminal.member || wired.net.copiedBy.length === 0) return { member, lane: from, from, to };

    // An outside end holds the copies in slots: slot by slot, then pin by pin.
    const slotOf = (each: Pin, own: Wired, n: Poly): Poly =>
      this.isReversed(holder, each, own) ? sizes.copies(own.net).minus(1).minus(n) : n;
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

/** What a drawing's wires mean: for each net, what goes from the port that drives it to each port that it reaches. */
export function transfersOf(drawing: Drawing, holders: Holder[], totals: Totals, copy: Poly): Transfer[] {
  const nets = drawnNets(drawing);
  const wiring = new Wiring(new NetSizes(nets, holders), totals, copy);
  return nets.flatMap((net) => wiring.transfers(net));
}
