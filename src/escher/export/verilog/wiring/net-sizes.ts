import { Poly, remembered } from '../../../expr/polynomial.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import { MEMBERS, type Drawing, type ElementId, type Member, type Pin } from '../../../model/design.ts';
import { endKey, reachesEveryMember, type DrawnNet, type Tap, type Terminal } from '../../../model/nets.ts';
import { lengthOf, stretchesOf, type Stretch } from '../sizes/selection.ts';
import { apply, atLeast, bound, either, ONE, sizeOf, ZERO, type Bindings } from '../sizes/sizes.ts';
import type { Totals } from '../sizes/totals.ts';
import { infix } from '../text/code.ts';
import { codeOf } from '../text/poly-code.ts';
import type { Holder, Row } from './holder.ts';
import { SmallGroups, type Need } from './small-groups.ts';

export interface Wired {
  net: DrawnNet;
  terminal: Terminal;
}

/** `general(member)`, but for the members that have a value of their own. The first of those that fits holds. */
function piecewise(member: Poly, general: (member: Poly) => Poly, special: [Poly, Poly][]): Poly {
  return special.reduceRight((rest, [at, value]) => {
    if (member.equals(at)) return value;
    const apart = member.minus(at).least > 0 || at.minus(member).least > 0;
    return apart || general(at).equals(value) ? rest : either(infix(codeOf(member), '==', codeOf(at)), value, rest);
  }, general(member));
}

/** The widths of one drawing's nets and pins, by the unwinder's rules but for all arguments at once. */
export class NetSizes {
  readonly small: SmallGroups;
  private readonly holders: Map<ElementId | undefined, Holder>;
  private readonly totals: Totals;
  private readonly widths: Map<DrawnNet, (copy: Poly) => Poly>;
  private readonly wired = new Map<string, Wired>();

  constructor(drawing: Drawing, nets: DrawnNet[], holders: Holder[], totals: Totals) {
    this.small = new SmallGroups(drawing, nets, holders);
    this.holders = new Map(holders.map((holder) => [holder.subcell?.id, holder]));
    this.totals = totals;
    this.widths = new Map(nets.map((net) => [net, remembered((copy) => this.claimedWidth(net, copy))]));
    for (const net of nets) for (const terminal of net.terminals) this.wired.set(endKey(terminal), { net, terminal });
  }

  holder(subcell: ElementId | undefined): Holder {
    const holder = this.holders.get(subcell);
    if (holder) return holder;
    throw new ExpressionError('unknown-name', 'a wire ends on a subcell whose cell is missing');
  }

  at({ subcell }: Holder, { id }: Pin, member?: Member): Wired | undefined {
    return this.wired.get(endKey({ subcell: subcell?.id, member, pin: id }));
  }

  /** What the mark and the selections of one copy see. Where two groups use one index name, the first one's holds. */
  private bindingsAt(net: DrawnNet, copy: Poly): Bindings {
    return [...net.roles.keys()].reduceRight((bindings, id) => {
      const { subcell, members, bindings: ofMember } = this.holder(id);
      const touchesFirst = net.terminals.some((each) => each.subcell === id && each.member === 'first');
      const once = touchesFirst ? ZERO : members.minus(1);
      const member = net.copiedBy.length > 0 ? copy.plus(reachesEveryMember(net) ? 0 : 1) : once;
      const index = subcell?.group?.index ?? '';
      return bound(bindings, index, ofMember(member).indices.get(index) ?? ZERO);
    }, this.holder(undefined).bindings(ZERO));
  }

  selection(net: DrawnNet, tap: Tap, copy: Poly): Stretch[] {
    return stretchesOf(tap.lanes, tap.perMember ? this.bindingsAt(net, copy) : this.holder(undefined).bindings(ZERO));
  }

  /** Of one copy. */
  width(net: DrawnNet, copy: Poly): Poly {
    return this.widths.get(net)?.(net.copiedBy.length > 0 ? copy : ZERO) ?? ZERO;
  }

  /** By its mark, a tap, or the port that its label names. */
  private claimedWidth(net: DrawnNet, copy: Poly): Poly {
    const mark = net.marks[0]?.width;
    if (mark !== undefined) return sizeOf(mark, this.bindingsAt(net, copy));
    const isCopied = net.copiedBy.length > 0;
    const counting = net.taps.filter(({ perMember }) => perMember || !isCopied);
    const tap = counting.find((each) => this.small.needsOf(net, each).length === 0) ?? counting.at(0);
    if (tap) return lengthOf(this.selection(net, tap, copy));
    const port = this.holder(undefined).ports.find(({ name }) => net.labels.some((label) => label.name === name));
    return port && !isCopied ? port.bus.lanes : ONE;
  }

  /** The lanes of the copies before this one. */
  startOf(net: DrawnNet, copy: Poly): Poly {
    return net.copiedBy.length > 0 ? this.totals.of(copy, (each) => this.width(net, each)) : ZERO;
  }

  /** The lanes of all copies. */
  total(net: DrawnNet, known: Need[] = this.small.knownAt(net)): Poly {
    return net.copiedBy.length > 0 ? this.startOf(net, this.small.copies(net, known)) : this.width(net, ZERO);
  }

  /** Pairs a copy with its place among the members that have one; and, being its own inverse, the other way too. */
  placeOfCopy({ net, terminal }: Wired, copy: Poly): Poly {
    const star = net.terminals.find(({ subcell, member }) => subcell === terminal.subcell && member === 'star');
    const isTurned = star?.reversed && net.copiedBy.length > 0 && !reachesEveryMember(net);
    return isTurned ? this.holder(net.copiedBy[0]).members.minus(3).minus(copy) : copy;
  }

  /** The lanes of each of a row's pins, where the `known` needs are met. */
  pinWidths(holder: Holder, row: Row, member: Poly, known: Need[]): Poly[] {
    if (holder.subcell?.group) return this.memberWidths(holder, row, member);
    const widths = row.pins.map((pin) => {
      const wired = this.at(holder, pin);
      return wired && this.total(wired.net, known).times(this.small.presence(wired.net, wired.terminal, known));
    });
    return this.sharedOut(row, ZERO, widths);
  }

  private memberWidths(holder: Holder, row: Row, member: Poly): Poly[] {
    const every = (pin: Pin): Wired | undefined =>
      MEMBERS.map((drawn) => this.at(holder, pin, drawn)).find((wired) => wired && reachesEveryMember(wired.net));
    const ofMember = (at: Poly, pick: (pin: Pin) => Wired | undefined): Poly[] => {
      const widths = row.pins.map((pin) => {
        const wired = every(pin) ?? pick(pin);
        const before = every(pin) ? 0 : wired?.terminal.member === 'star' ? 1 : 2;
        return wired && this.width(wired.net, this.placeOfCopy(wired, at.minus(before)));
      });
      return this.sharedOut(row, at, widths);
    };
    const middle = (pin: Pin): Wired | undefined => {
      const last = this.at(holder, pin, 'last');
      return last?.net.copiedBy.length ? last : this.at(holder, pin, 'star');
    };
    const special = (['first', 'last', 'star'] as const).map((drawn, i) => {
      const at = [ZERO, holder.members.minus(1), ONE][i];
      return { at, widths: ofMember(at, (pin) => this.at(holder, pin, drawn)) };
    });
    const widths = row.pins.map((_, i) =>
      piecewise(
        member,
        (at) => ofMember(at, middle)[i],
        special.map(({ at, widths }) => [at, widths[i]]),
      ),
    );
    if (!this.small.mayLack(holder.members, 2) || row.pins.length === 1) return widths;

    // A sole member has the wires of both first and last.
    const lasts = (wired?: Wired): boolean =>
      wired?.net.copiedBy.length === 0 && this.small.needsOf(wired.net, wired.terminal).every(({ least }) => least < 2);
    const sole = ofMember(ZERO, (pin) => [this.at(holder, pin, 'first'), this.at(holder, pin, 'last')].find(lasts));
    const asFirst = sole.every((width, i) => width.equals(special[0].widths[i]));
    return asFirst ? widths : widths.map((width, i) => either(atLeast(holder.members, 2), width, sole[i]));
  }

  /** Unwired pins take their ports' widths if the others match theirs, and otherwise share what is left over. */
  private sharedOut({ pins, ports: held }: Row, member: Poly, widths: (Poly | undefined)[]): Poly[] {
    const ports = held.map((port) => port.lanes(member));
    const unwired = widths.filter((width) => !width).length;
    const left = Poly.sum(ports).minus(Poly.sum(widths.flatMap((width) => width ?? [])));
    const mayMatch = unwired > 1 && ports.length === pins.length;
    const apart = widths.flatMap((width, i) =>
      mayMatch && width && !width.equals(ports[i]) ? [[width, ports[i]]] : [],
    );
    const canMatch = mayMatch && apart.every(([width, port]) => width.minus(port).constant === undefined);
    const doubts = apart.map(([width, port]) => infix(codeOf(width), '==', codeOf(port)));
    let later = unwired;
    return widths.map((width, i) => {
      if (width) return width;
      // The first pins get what does not divide.
      const share = unwired === 1 ? left : apply('/', [apply('max', [left.plus(--later), ZERO]), Poly.of(unwired)]);
      if (!canMatch) return share;
      return doubts.length === 0
        ? ports[i]
        : either(
            doubts.reduce((a, b) => infix(a, '&&', b)),
            ports[i],
            share,
          );
    });
  }
}
