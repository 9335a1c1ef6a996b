import { Poly } from '../../../expr/polynomial.ts';
import type { Drawing, ElementId } from '../../../model/design.ts';
import { reachesEveryMember, type DrawnNet, type Tap, type Terminal } from '../../../model/nets.ts';
import { smallGroup, type Bypass } from '../../../model/small-groups.ts';
import { atLeast, ONE, ZERO } from '../sizes/sizes.ts';
import { choice, numberCode } from '../text/code.ts';
import type { Holder } from './holder.ts';

/** Something is there only if a group has at least so many members. */
export interface Need {
  members: Poly;
  least: number;
}

/** Each group once, with the most that is asked of it. */
export function strictest(needs: readonly Need[]): Need[] {
  const sorted = needs.toSorted((a, b) => b.least - a.least);
  return sorted.filter((need, i) => sorted.findIndex(({ members }) => members.equals(need.members)) === i);
}

/** 1 where a need is not met, and 0 where it is. `known` are taken to be met. */
function unmet({ members, least }: Need, known: readonly Need[]): Poly {
  if (members.least >= least || known.some((need) => need.least >= least && need.members.equals(members))) return ZERO;
  if (members.constant !== undefined) return ONE;
  const atom = {
    ...choice(atLeast(members, least), numberCode(0), numberCode(1)),
    least: 0,
    context: { facts: [] as Poly[], names: [] },
  };
  atom.context.facts.push(ONE.minus(Poly.of(atom)));
  return Poly.of(atom);
}

/**
 * What groups of one member or none take away from a drawing, for all arguments at once. Widths are sums with a term of 0
 * or 1 for each thing that may be missing. Those of a row's first, `*` and last cancel, so most positions stay plain.
 */
export class SmallGroups {
  readonly bypasses: { members: Poly; bypass: Bypass }[] = [];
  private readonly members = new Map<ElementId | undefined, Poly>();
  private readonly needs = new Map<DrawnNet | Terminal | Tap, Need[]>();
  /** Of groups whose wiring has no reading below two members, and that therefore have them. */
  private readonly sure: Need[] = [];

  constructor(drawing: Drawing, nets: DrawnNet[], holders: Holder[]) {
    for (const { subcell, members } of holders) {
      this.members.set(subcell?.id, members);
      if (!subcell?.group || members.least >= 2) continue;
      const { absences, bypasses, unreadable } = smallGroup(subcell.id, nets, drawing);
      if (unreadable) this.sure.push({ members, least: 2 });
      for (const { net, end = net, least } of absences) {
        this.needs.set(end, [...(this.needs.get(end) ?? []), { members, least }]);
      }
      if (members.least < 1 && !unreadable) this.bypasses.push(...bypasses.map((bypass) => ({ members, bypass })));
    }
  }

  /** Without those that are always met. */
  private open(needs: Need[]): Need[] {
    return strictest(needs).filter((need) => !unmet(need, this.sure).equals(0));
  }

  /** What a net, and one end of it, needs in order to have lanes. */
  needsOf(net: DrawnNet, end?: Terminal | Tap): Need[] {
    const members = end && 'pin' in end && end.member ? this.members.get(end.subcell) : undefined;
    const own = [net, ...(end ? [end] : [])].flatMap((item) => this.needs.get(item) ?? []);
    return this.open([...own, ...(members && net.copiedBy.length === 0 ? [{ members, least: 1 }] : [])]);
  }

  /** What is met wherever an end has lanes: also that its net has copies. */
  knownAt(net: DrawnNet, end?: Terminal | Tap): Need[] {
    const least = reachesEveryMember(net) ? 1 : 2;
    const copying = net.copiedBy.map((id) => ({ members: this.members.get(id) as Poly, least }));
    return strictest([...this.sure, ...this.needsOf(net, end), ...copying]);
  }

  /** 1 where an end has lanes, and 0 where it has none. */
  presence(net: DrawnNet, end: Terminal, known: Need[]): Poly {
    return this.needsOf(net, end).reduce((product, need) => product.times(ONE.minus(unmet(need, known))), ONE);
  }

  /** Never negative. */
  copies(net: DrawnNet, known: Need[]): Poly {
    const members = this.members.get(net.copiedBy[0]) as Poly;
    if (net.copiedBy.length === 0 || reachesEveryMember(net)) return net.copiedBy.length > 0 ? members : ONE;
    return Poly.sum([members.minus(2), ...[1, 2].map((least) => unmet({ members, least }, known))]);
  }

  /** Whether a group may have fewer members than this. */
  mayLack(members: Poly, least: number): boolean {
    return this.open([{ members, least }]).length > 0;
  }
}
