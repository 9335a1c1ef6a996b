import { evaluateCount, type Scope } from '../expr/evaluate.ts';
import { evaluateSelection } from '../expr/selection.ts';
import type { Drawing } from '../model/design.ts';
import { drawnNets, reachesEveryMember, type DrawnNet, type Tap, type Terminal } from '../model/nets.ts';
import { smallGroup } from '../model/small-groups.ts';

// The lanes of a valid drawing's nets, as names, for the reference netlist.

export interface Wired {
  net: DrawnNet;
  /** Lane names, copy by copy. */
  copies: string[][];
  /** The ends that a group of one member or none leaves without lanes. */
  gone: (Terminal | Tap)[];
}

interface Call {
  drawing: Drawing;
  scope: Scope;
  /** Of each subcell's members. */
  indices: Map<string, number[]>;
  /** Of each port. */
  widths: Map<string, number>;
  path: string;
}

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
export const turned = <T>(items: T[], reversed: boolean): T[] => (reversed ? items.toReversed() : items);

/** What the names mean for each copy of a net. */
function scopesOf(net: DrawnNet, { drawing, scope, indices }: Call): Scope[] {
  const groups = drawing.subcells.filter(({ id }) => net.copiedBy.includes(id));
  if (groups.length === 0) return [scope];
  const served = (id: string): number[] => (indices.get(id) ?? []).slice(...(reachesEveryMember(net) ? [] : [1, -1]));
  return served(groups[0].id).map(
    (_, copy) => new Map([...scope, ...groups.map(({ id, group }) => [group?.index ?? '', served(id)[copy]] as const)]),
  );
}

function widthOf(net: DrawnNet, taps: Tap[], scope: Scope, { widths }: Call): number {
  const tap = taps.find(({ perMember }) => perMember || net.copiedBy.length === 0);
  if (net.marks.length > 0) return evaluateCount(net.marks[0].width ?? '', scope);
  if (tap) return evaluateSelection(tap.lanes, scope).length;
  return net.labels.flatMap(({ name }) => widths.get(name) ?? []).at(0) ?? 1;
}

export function referenceLanes(call: Call): { wired: Wired[]; joins: [string, string][] } {
  const { drawing, indices, path } = call;
  const nets = drawnNets(drawing);
  const groups = [...indices].map(([id, { length }]) => ({ length, ...smallGroup(id, nets, drawing) }));
  const absences = groups.flatMap(({ length, absences }) => absences.filter(({ least }) => length < least));
  const gone = absences.flatMap(({ end }) => end ?? []);
  const tapsOf = (net: DrawnNet): Tap[] => net.taps.filter((tap) => !gone.includes(tap));
  const wired = nets.map((net, i): Wired => {
    const scopes = absences.some((absence) => absence.net === net && !absence.end) ? [] : scopesOf(net, call);
    const lanes = (scope: Scope, copy: number): string[] =>
      range(widthOf(net, tapsOf(net), scope, call)).map((lane) => `${path}#${i}.${copy}.${lane}`);
    return { net, copies: scopes.map(lanes), gone };
  });

  const joins: [string, string][] = [];
  const join = (a: string[], b: string[]): void => a.forEach((lane, i) => joins.push([lane, b[i]]));
  const whole = (net: DrawnNet, reversed: boolean): string[] =>
    turned(wired[nets.indexOf(net)].copies.flat(), reversed);
  for (const { net, copies } of wired) {
    for (const tap of copies.length > 0 ? tapsOf(net) : []) {
      const bus = whole(tap.bus as DrawnNet, tap.busReversed);
      const taken = (scope: Scope): string[] => evaluateSelection(tap.lanes, scope).map((lane) => bus[lane]);
      if (!tap.perMember) join(whole(net, tap.reversed), taken(call.scope));
      else scopesOf(net, call).forEach((scope, copy) => join(turned(copies[copy], tap.reversed), taken(scope)));
    }
  }
  for (const [start, ...ends] of groups.flatMap(({ length, bypasses }) => (length === 0 ? bypasses : []))) {
    for (const { net, reversed } of ends) join(whole(start.net, start.reversed), whole(net, reversed));
  }
  return { wired, joins };
}
