import type { Drawing, ElementId, Member } from './design.ts';
import type { DrawnNet, Tap, Terminal } from './nets.ts';

/** A net, or with `end` one end of it, that has no lanes unless the group has at least `least` members. */
export interface Absence {
  net: DrawnNet;
  end?: Terminal | Tap;
  least: 1 | 2;
}

/** Nets that are joined lane to lane when the group has no members: the start and the end of one chain. */
export type Bypass = { net: DrawnNet; reversed: boolean }[];

/**
 * What the wires of a group mean when it has one member or none, and so no `*`. A bundle or chain then has no copies, a
 * sole member is both first and last, and the pins of members that are not there reach nothing. The rest is here.
 */
export interface SmallGroup {
  absences: Absence[];
  bypasses: Bypass[];
  /** A net that needs a second member, and has no reading without one. */
  unreadable?: DrawnNet;
}

function pinsAt({ terminals }: DrawnNet, group: ElementId, member: Member): Terminal[] {
  return terminals.filter((end) => end.subcell === group && end.member === member);
}

function outerEnds(net: DrawnNet, groups: readonly ElementId[]): (Terminal | Tap)[] {
  return [...net.terminals.filter(({ subcell }) => subcell === undefined || !groups.includes(subcell)), ...net.taps];
}

/** Whether two ends are parts of one row of lanes: taps of one bus, or pins on one side that name no different ports. */
function inOneRow(a: Terminal | Tap, b: Terminal | Tap, drawing: Drawing): boolean {
  if ('wire' in a || 'wire' in b) return 'wire' in a && 'wire' in b && a.bus === b.bus;
  if (a.subcell !== b.subcell || a.member !== b.member) return false;
  const { pins } = drawing.subcells.find(({ id }) => id === a.subcell) ?? drawing;
  const [p, q] = [a, b].map((end) => pins.find(({ id }) => id === end.pin));
  return p !== undefined && p.side === q?.side && (!p.name || !q.name || p.name === q.name);
}

/** The nets that are drawn once, at one end of the group, on the pins where a copied net has `pins`. */
function netsAt(member: Member, pins: Terminal[], group: ElementId, nets: DrawnNet[], role: string): Bypass {
  return nets.flatMap((net) => {
    const ends = net.roles.get(group) === role ? pinsAt(net, group, member) : [];
    const pair = pins.flatMap((pin) => ends.filter((end) => end.pin === pin.pin).map((end) => [end, pin])).at(0);
    return pair ? { net, reversed: pair[0].reversed !== pair[1].reversed } : [];
  });
}

/**
 * A copied net has K - 2 copies, and the nets drawn beside it make up the rest of each row that it reaches. Below 2 members
 * the row must shrink further, so it loses those in turn: a chain's start, then the last, then the first.
 */
function shrinkingEnds(copied: DrawnNet, beside: Bypass[], drawing: Drawing): Absence[] {
  return outerEnds(copied, copied.copiedBy).flatMap((row) =>
    beside
      .map((nets) =>
        nets.flatMap(({ net }) =>
          outerEnds(net, copied.copiedBy).flatMap((end) => (inOneRow(row, end, drawing) ? { net, end } : [])),
        ),
      )
      .filter((ends) => ends.length > 0)
      .slice(0, 2)
      .flatMap((ends, i) => ends.map((end): Absence => ({ ...end, least: i === 0 ? 2 : 1 }))),
  );
}

export function smallGroup(group: ElementId, nets: DrawnNet[], drawing: Drawing): SmallGroup {
  const small: SmallGroup = { absences: [], bypasses: [] };
  const starts = new Set(nets.filter(({ roles }) => roles.get(group) === 'start'));
  const tapped = new Set(nets.flatMap(({ taps }) => taps.map(({ bus }) => bus)));
  // Where one net reaches a pin on both first and last, as a rail does, a sole member takes the first's.
  for (const net of nets.filter(({ roles }) => roles.get(group) !== 'every')) {
    const twice = pinsAt(net, group, 'last').filter(({ pin }) =>
      pinsAt(net, group, 'first').some((end) => end.pin === pin),
    );
    small.absences.push(...twice.map((end): Absence => ({ net, end, least: 2 })));
  }
  for (const copied of nets) {
    const role = copied.roles.get(group);
    if (role !== 'bundle' && role !== 'chain') continue;
    const stars = pinsAt(copied, group, 'star');
    const first = netsAt('first', role === 'chain' ? pinsAt(copied, group, 'last') : stars, group, nets, 'ends');
    const last = netsAt('last', stars, group, nets, 'ends');
    const start = role === 'chain' ? netsAt('first', stars, group, nets, 'start') : [];
    for (const { net } of start) if (starts.delete(net)) small.absences.push({ net, least: 2 });
    const ends = shrinkingEnds(copied, [start, last, first], drawing);
    small.absences.push(...ends);
    if (role === 'chain') small.bypasses.push([...first, ...last]);
    // A net of a bundle that has lost all its outer ends goes altogether, so that its width need not make sense.
    for (const { net } of role === 'bundle' ? [...first, ...last] : []) {
      const leasts = outerEnds(net, copied.copiedBy).map((end) => ends.find((one) => one.end === end)?.least);
      if (leasts.length > 0 && leasts.every(Boolean) && !tapped.has(net))
        small.absences.push({ net, least: leasts.includes(1) ? 1 : 2 });
    }
  }
  [small.unreadable] = starts;
  return small;
}
