import { evaluateCount, type Scope } from '../expr/evaluate.ts';
import { evaluateSelection, parseSelection, selectionUses } from '../expr/selection.ts';
import { MAX_NODE_LANES } from '../limits.ts';
import type { ElementId, Wire } from '../model/design.ts';
import { reachesEveryMember, type DrawnNet, type Tap } from '../model/nets.ts';
import { lanesText, type DiagnosticCode, type Site } from './diagnostic.ts';
import { attempt, baseCaseFor, type Evaluation, type Members } from './expand-groups.ts';

/** A net at given arguments. */
export interface NetSize {
  /** Of each copy. */
  widths: number[];
  /** The lanes of its bus that each tap takes: a list for each copy, or one for them all. */
  selections: Map<Tap, number[][]>;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const LIMIT = `the limit of ${MAX_NODE_LANES.toLocaleString('en-US')} lanes in one call`;

/** Works out how many copies each net of a call has, and how wide they are. A fault leaves a finding and no answer. */
export class NetSizer {
  private readonly call: Evaluation;
  private readonly groups: Map<ElementId, Members>;
  /** Lanes and selected lanes that the call may still have. */
  private room = { lanes: MAX_NODE_LANES, selected: 2 * MAX_NODE_LANES };

  constructor(call: Evaluation) {
    this.call = call;
    this.groups = new Map(call.members.map((members) => [members.subcell.id, members]));
  }

  /** The lanes that selections have listed so far. */
  get selectedLanes(): number {
    return 2 * MAX_NODE_LANES - this.room.selected;
  }

  group(id: ElementId): Members {
    return this.groups.get(id) as Members;
  }

  private siteOf(wire: Wire): Site {
    return { cell: this.call.cell.id, case: this.call.case?.id, element: wire.id };
  }

  fail(wire: Wire, code: DiagnosticCode, message: string): undefined {
    const offer = code === 'small-group' && { baseCase: baseCaseFor(this.call) };
    this.call.findings.push({ ...this.siteOf(wire), code, severity: 'error', message, ...offer });
    return undefined;
  }

  private copiesOf(net: DrawnNet): number | undefined {
    const [wire] = net.wires;
    if (net.twisted) return this.fail(net.twisted, 'width-conflict', 'this bus meets itself in reversed order');
    if ([...net.roles.keys()].some((id) => this.group(id).faulty)) return undefined;
    if (net.copiedBy.length === 0) return 1;
    const [first, ...others] = net.copiedBy.map((id) => this.group(id));
    const once = [...net.roles.keys()].find((id) => !net.copiedBy.includes(id));
    if (once !== undefined) {
      const message = `group ${first.subcell.name} copies this net for each member, but group ${this.group(once).subcell.name} draws it once`;
      return this.fail(wire, 'group-conflict', message);
    }
    const unequal = others.find(({ count }) => count !== first.count);
    if (!unequal) return reachesEveryMember(net) ? first.count : Math.max(0, first.count - 2);
    const sizes = [first, unequal].map(({ subcell, count }) => `${subcell.name} has ${count}`).join(', and ');
    return this.fail(wire, 'group-conflict', `this net joins two groups member to member, but ${sizes}`);
  }

  /** The member whose index a copy's mark and selections see. */
  private memberOf(net: DrawnNet, group: Members, copy: number): number {
    if (net.copiedBy.length > 0) return reachesEveryMember(net) ? copy : copy + 1;
    return net.terminals.some((t) => t.subcell === group.subcell.id && t.member === 'first') ? 0 : group.count - 1;
  }

  /** The indices that a mark or selection uses, at one copy. Where two groups use one name, the first one's holds. */
  indicesIn(text: string, net: DrawnNet): (copy: number) => [string, number][] {
    const groups = [...net.roles.keys()].map((id) => this.group(id)).reverse();
    const used = groups.filter(({ subcell }) => selectionUses(text, subcell.group?.index ?? ''));
    return (copy) => used.map((one) => [one.subcell.group?.index ?? '', one.indexOf(this.memberOf(net, one, copy))]);
  }

  private forEachCopy<T>(text: string, net: DrawnNet, copies: number, work: (scope: Scope) => T): T[] {
    const indicesAt = this.indicesIn(text, net);
    const scope = new Map(this.call.scope);
    const results: T[] = [];
    for (let copy = 0; copy < copies; copy++) {
      const indices = indicesAt(copy);
      for (const [name, value] of indices) scope.set(name, value);
      results.push(copy > 0 && indices.length === 0 ? results[0] : work(scope));
    }
    return results;
  }

  private markedWidths(net: DrawnNet, copies: number, mark: Wire): number[] | undefined {
    const text = mark.width ?? '';
    return attempt(this.call.findings, this.siteOf(mark), 'bus width', () =>
      this.forEachCopy(text, net, copies, (scope) => evaluateCount(text, scope)),
    );
  }

  private selected(net: DrawnNet, copies: number, { wire, lanes, perMember }: Tap): number[][] | undefined {
    const lists = attempt(this.call.findings, this.siteOf(wire), `tap [${lanes}]`, () => {
      const runs = parseSelection(lanes);
      return this.forEachCopy(lanes, net, perMember ? copies : 1, (scope) => {
        const list = this.room.selected < 0 ? [] : evaluateSelection(runs, scope);
        this.room.selected -= list.length;
        return list;
      });
    });
    return this.room.selected < 0 ? this.fail(wire, 'budget', `this tap passes ${LIMIT}`) : lists;
  }

  /** What the marks and the taps say of the widths. All must agree. */
  private claims(net: DrawnNet, copies: number, selections: NetSize['selections']): Claim[] | undefined {
    const claims: Claim[] = [];
    for (const wire of net.marks) {
      const widths = this.markedWidths(net, copies, wire);
      if (!widths) return undefined;
      claims.push({ wire, widths });
    }
    for (const [tap, lists] of selections) {
      if (tap.perMember || net.copiedBy.length === 0)
        claims.push({ wire: tap.wire, tap, widths: lists.map(({ length }) => length) });
    }
    return claims;
  }

  private unclaimedWidth(net: DrawnNet): number {
    const port = this.call.ports.find(({ name }) => net.labels.some((label) => label.name === name));
    return port && net.copiedBy.length === 0 ? port.lanes : 1;
  }

  private agreed(net: DrawnNet, copies: number, [first, ...others]: Claim[]): number[] | undefined {
    const widths = first?.widths ?? new Array<number>(copies).fill(this.unclaimedWidth(net));
    for (const other of others) {
      const copy = other.widths.findIndex((width, i) => width !== widths[i]);
      if (copy >= 0) return this.fail(other.wire, 'width-conflict', disagreement(first, other, copy));
    }
    const total = sum(widths);
    if (total > this.room.lanes) return this.fail(first?.wire ?? net.wires[0], 'budget', `this bus passes ${LIMIT}`);
    this.room.lanes -= total;
    return widths;
  }

  /** `taps` are those of the net's that are there at this size. */
  sizeOf(net: DrawnNet, taps: readonly Tap[]): NetSize | undefined {
    const copies = this.copiesOf(net);
    if (copies === undefined) return undefined;
    const selections: NetSize['selections'] = new Map();
    // A bundle of no copies needs no lanes, wherever its selection would run.
    for (const tap of copies > 0 ? taps : []) {
      const lists = this.selected(net, copies, tap);
      if (!lists) return undefined;
      selections.set(tap, lists);
    }
    const claims = this.claims(net, copies, selections);
    const widths = claims && this.agreed(net, copies, claims);
    if (!widths) return undefined;
    for (const [{ wire, lanes, perMember }, [{ length }]] of selections) {
      if (perMember || length === sum(widths)) continue;
      const { name, group } = this.group(net.copiedBy[0]).subcell;
      const advice = `to give each member its own lanes, use the index ${group?.index}, or for one net to them all, wire first, * and last`;
      const message = `tap [${lanes}] takes ${lanesText(length)}, but the copies for group ${name} have ${sum(widths)}; ${advice}`;
      return this.fail(wire, 'width-conflict', message);
    }
    return { widths, selections };
  }
}

interface Claim {
  wire: Wire;
  /** Absent for a mark. */
  tap?: Tap;
  widths: number[];
}

function disagreement(a: Claim, b: Claim, copy: number): string {
  if (!b.tap) return `one net is marked ${a.widths[copy]} wide and ${b.widths[copy]} wide`;
  const before = a.tap ? `its tap [${a.tap.lanes}] takes ${a.widths[copy]}` : `it is marked ${a.widths[copy]} wide`;
  return `this net's tap [${b.tap.lanes}] takes ${lanesText(b.widths[copy])}, but ${before}`;
}
