import type { ElementId, Member, Pin } from '../../../model/design.ts';
import { endKey, type DrawnNet, type Terminal } from '../../../model/nets.ts';
import { infix, type Code } from '../text/code.ts';
import type { Holder } from './holder.ts';
import { Poly } from '../../../expr/polynomial.ts';
import { apply, either, ONE, sizeOf, ZERO } from '../sizes/sizes.ts';
import { codeOf } from '../text/poly-code.ts';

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
  private readonly holders: Map<ElementId | undefined, Holder>;
  private readonly wired = new Map<string, Wired>();

  constructor(nets: DrawnNet[], holders: Holder[]) {
    this.holders = new Map(holders.map((holder) => [holder.subcell?.id, holder]));
    for (const net of nets) for (const terminal of net.terminals) this.wired.set(endKey(terminal), { net, terminal });
  }

  holder(subcell: ElementId | undefined): Holder {
    return this.holders.get(subcell) as Holder;
  }

  at({ subcell }: Holder, { id }: Pin, member?: Member): Wired | undefined {
    return this.wired.get(endKey({ subcell: subcell?.id, member, pin: id }));
  }

  copies({ copiedBy }: DrawnNet): Poly {
    return copiedBy.length > 0 ? this.holder(copiedBy[0]).members.minus(2) : ONE;
  }

  /** Of one copy. */
  width(net: DrawnNet, copy: Poly): Poly {
    const mark = net.marks[0]?.width;
    if (mark === undefined) return ONE;
    const bindings = new Map(this.holder(undefined).bindings(ZERO));
    for (const id of [...net.roles.keys()].reverse()) {
      const { subcell, members, bindings: ofMember } = this.holder(id);
      const touchesFirst = net.terminals.some((each) => each.subcell === id && each.member === 'first');
      const member = net.copiedBy.length > 0 ? copy.plus(1) : touchesFirst ? ZERO : members.minus(1);
      const index = subcell?.group?.index ?? '';
      bindings.set(index, ofMember(member).get(index) ?? ZERO);
    }
    return sizeOf(mark, bindings);
  }

  /** Pairs a copy with its place among a group's omitted members; and, being its own inverse, the other way too. */
  placeOfCopy({ net, terminal }: Wired, copy: Poly): Poly {
    const star = net.terminals.find(({ subcell, member }) => subcell === terminal.subcell && member === 'star');
    return star?.reversed ? this.copies(net).minus(1).minus(copy) : copy;
  }

  /** The lanes of each of a side's pins. `ofWired` gives those of an outside end: all its copies. */
  pinWidths(holder: Holder, pins: Pin[], member: Poly, ofWired: (net: DrawnNet) => Poly): Poly[] {
    const shared = (at: Poly, widths: (Poly | undefined)[]): Poly[] => this.sharedOut(holder, pins, at, widths);
    if (!holder.subcell?.group) {
      const nets = pins.map((pin) => this.at(holder, pin)?.net);
      return shared(
        ZERO,
        nets.map((net) => net && ofWired(net)),
      );
    }
    const isChain = (wired?: Wired): boolean => Boolean(wired?.net.copiedBy.length);
    const ofMember = (at: Poly, pick: (pin: Pin) => Wired | undefined): Poly[] =>
      shared(
        at,
        pins
          .map(pick)
          .map(
            (wired) =>
              wired &&
              this.width(wired.net, this.placeOfCopy(wired, at.minus(wired.terminal.member === 'star' ? 1 : 2))),
          ),
      );
    const middle = (pin: Pin): Wired | undefined => {
      const last = this.at(holder, pin, 'last');
      return isChain(last) ? last : this.at(holder, pin, 'star');
    };
    const special = (['first', 'last', 'star'] as const).map((drawn, i) => {
      const at = [ZERO, holder.members.minus(1), ONE][i];
      return { at, widths: ofMember(at, (pin) => this.at(holder, pin, drawn)) };
    });
    return pins.map((_, i) =>
      piecewise(
        member,
        (at) => ofMember(at, middle)[i],
        special.map(({ at, widths }) => [at, widths[i]]),
      ),
    );
  }

  /** Unwired pins take their ports' widths if the others match theirs, and otherwise share what is left over. */
  private sharedOut(holder: Holder, pins: Pin[], member: Poly, widths: (Poly | undefined)[]): Poly[] {
    const ports = holder.ports.filter(({ side }) => side === pins[0].side).map((port) => port.lanes(member));
    let unwired = widths.filter((width) => !width).length;
    let left = Poly.sum(ports).minus(Poly.sum(widths.flatMap((width) => width ?? [])));
    const mayMatch = unwired > 1 && ports.length === pins.length;
    const doubts = mayMatch
      ? widths.flatMap((width, i): Code[] =>
          !width || width.equals(ports[i]) ? [] : [infix(codeOf(width), '==', codeOf(ports[i]))],
        )
      : [];
    return widths.map((width, i) => {
      if (width) return width;
      const share = apply('/', [left.plus(unwired - 1), Poly.of(unwired--)]);
      left = left.minus(share);
      if (!mayMatch) return share;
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
