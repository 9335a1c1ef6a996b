import { evaluateCount } from '../expr/evaluate.ts';
import { parseExpression } from '../expr/parse.ts';
import { mentions } from '../expr/syntax.ts';
import { MAX_NODE_LANES } from '../limits.ts';
import type { ElementId, Wire } from '../model/design.ts';
import type { DrawnNet, Terminal } from '../model/nets.ts';
import type { DiagnosticCode } from './diagnostic.ts';
import { attempt, type Evaluation, type Members } from './expand-groups.ts';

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
  attachments: Attachments;
}

class BusExpander implements Buses {
  readonly buses: Bus[] = [];
  readonly attachments: Attachments = new Map();
  lanes = 0;
  private readonly call: Evaluation;
  private readonly groups: Map<ElementId, Members>;

  constructor(call: Evaluation) {
    this.call = call;
    this.groups = new Map(call.members.map((members) => [members.subcell.id, members]));
  }

  private group(id: ElementId): Members {
    return this.groups.get(id) as Members;
  }

  private fail(wire: Wire, code: DiagnosticCode, message: string): undefined {
    const { cell, case: picked, findings } = this.call;
    findings.push({ cell: cell.id, case: picked?.id, element: wire.id, code, severity: 'error', message });
    return undefined;
  }

  private copiesOf(net: DrawnNet): number | undefined {
    const [wire] = net.wires;
    if (net.twisted) return this.fail(net.twisted, 'width-conflict', 'this bus meets itself in reversed order');
    if ([...net.roles.keys()].some((id) => this.group(id).count === 0)) return undefined;
    if (net.copiedBy.length === 0) return 1;
    const [first, ...others] = net.copiedBy.map((id) => this.group(id));
    const once = [...net.roles.keys()].find((id) => !net.copiedBy.includes(id));
    if (once !== undefined) {
      const message = `group ${first.subcell.name} copies this net for each member, but group ${this.group(once).subcell.name} draws it once`;
      return this.fail(wire, 'group-conflict', message);
    }
    const unequal = others.find(({ count }) => count !== first.count);
    if (!unequal) return first.count - 2;
    const sizes = [first, unequal].map(({ subcell, count }) => `${subcell.name} has ${count}`).join(', and ');
    return this.fail(wire, 'group-conflict', `this net joins two groups member to member, but ${sizes}`);
  }

  /** The member whose index a width mark sees. */
  private markedMember(net: DrawnNet, group: Members, copy: number): number {
    if (net.copiedBy.length > 0) return copy + 1;
    return net.terminals.some((t) => t.subcell === group.subcell.id && t.member === 'first') ? 0 : group.count - 1;
  }

  private widthsOf(net: DrawnNet, copies: number, mark: Wire): number[] | undefined {
    const text = mark.width ?? '';
    const site = { cell: this.call.cell.id, case: this.call.case?.id, element: mark.id };
    return attempt(this.call.findings, site, 'bus width', () => {
      const tree = parseExpression(text);
      // Where two groups use one index name, the first one's holds.
      const groups = [...net.roles.keys()].map((id) => this.group(id)).reverse();
      const used = groups.filter(({ subcell }) => mentions(tree, subcell.group?.index ?? ''));
      const scope = new Map(this.call.scope);
      const widths: number[] = [];
      for (let copy = 0; copy < copies; copy++) {
        for (const group of used) {
          scope.set(group.subcell.group?.index ?? '', group.indexOf(this.markedMember(net, group, copy)));
        }
        widths.push(copy > 0 && used.length === 0 ? widths[0] : evaluateCount(text, scope));
      }
      return widths;
    });
  }

  private agreedWidths(net: DrawnNet, copies: number): number[] | undefined {
    const [first, ...others] = net.marks;
    if (!first) return new Array<number>(copies).fill(1);
    const widths = this.widthsOf(net, copies, first);
    if (!widths) return undefined;
    for (const mark of others) {
      const claimed = this.widthsOf(net, copies, mark) ?? widths;
      const copy = claimed.findIndex((width, i) => width !== widths[i]);
      if (copy >= 0)
        return this.fail(mark, 'width-conflict', `one net is marked ${widths[copy]} wide and ${claimed[copy]} wide`);
    }
    if (widths.reduce((sum, width) => sum + width, this.lanes) <= MAX_NODE_LANES) return widths;
    return this.fail(
      first,
      'budget',
      `this bus passes the limit of ${MAX_NODE_LANES.toLocaleString('en-US')} lanes in one call`,
    );
  }

  /** The group table: which copy of the net each member's pin gets. */
  private attach(bus: Bus, { subcell, member, pin, reversed }: Terminal): void {
    const pins = this.attachments.get(subcell) ?? new Map<ElementId, Attachment[][]>();
    const byMember = pins.get(pin) ?? [];
    this.attachments.set(subcell, pins.set(pin, byMember));
    const put = (at: number, copy: Attachment['copy']): void => {
      (byMember[at] ??= []).push({ bus, copy, reversed });
    };
    if (subcell === undefined || !member) return put(0, 'all');

    const role = bus.net.roles.get(subcell);
    const { count } = this.group(subcell);
    if (role === 'bundle' || role === 'chain') {
      // A reversal on the way from another group's `*` turns the order of the copies too.
      const star = bus.net.terminals.find((t) => t.subcell === subcell && t.member === 'star');
      const shift = member === 'star' ? 1 : 2;
      for (let i = 0; i < count - 2; i++) put(i + shift, star?.reversed ? count - 3 - i : i);
    } else if (member !== 'star') put(member === 'first' ? 0 : count - 1, 0);
    else if (role === 'start') put(1, 0);
    else for (let at = 1; at < count - 1; at++) put(at, 0);
  }

  add(net: DrawnNet): void {
    const copies = this.copiesOf(net);
    const widths = copies === undefined ? undefined : this.agreedWidths(net, copies);
    const bus: Bus = { net, starts: [this.lanes] };
    this.buses.push(bus);
    if (!widths) return;
    for (const width of widths) bus.starts.push((this.lanes += width));
    for (const terminal of net.terminals) this.attach(bus, terminal);
  }
}

/** Turns each drawn net into lanes. A net that is at fault gets none, and leaves a finding in `call`. */
export function expandBuses(call: Evaluation, nets: DrawnNet[]): Buses {
  const expander = new BusExpander(call);
  for (const net of nets) expander.add(net);
  return expander;
}
