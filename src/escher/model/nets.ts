import type { Drawing, ElementId, End, PinEnd, Wire } from './design.ts';

/**
 * How a net meets a group, by the members that it touches: the rows of the group table.
 * `ends`: first, last or both. `bundle`: `*` only. `start`: first and `*`. `chain`: `*` and last. `rail`: all three.
 */
export type GroupRole = 'ends' | 'bundle' | 'start' | 'chain' | 'rail';

export interface Terminal extends PinEnd {
  /** Whether an odd number of reversed wires lies between this pin and the net's first terminal. */
  reversed: boolean;
}

/** Wires that are joined by connectors and shared pins. This follows from references alone, never from coordinates. */
export interface DrawnNet {
  wires: Wire[];
  /** On a copied net, the first is a pin of a `*`. */
  terminals: Terminal[];
  /** The wires that carry a width mark. */
  marks: Wire[];
  /** By the id of the group's subcell. */
  roles: Map<ElementId, GroupRole>;
  /** The groups that make one copy of this net for each omitted member. */
  copiedBy: ElementId[];
  /** A wire that closes a loop with an odd number of reversals, if there is one. */
  twisted?: Wire;
}

/** Ends outlive the frames of a drag, each of which traces the nets anew. */
const keys = new WeakMap<End, string>();

/** Equal for ends that are the same connector, or the same pin of the same member. */
export function endKey(end: End): string {
  let key = keys.get(end);
  if (key === undefined)
    keys.set(end, (key = JSON.stringify('connector' in end ? [end.connector] : [end.subcell, end.member, end.pin])));
  return key;
}

function rolesOf(terminals: Terminal[]): Map<ElementId, GroupRole> {
  const touched = new Map<ElementId, Set<string>>();
  for (const { subcell, member } of terminals) {
    if (subcell !== undefined && member) touched.set(subcell, (touched.get(subcell) ?? new Set<string>()).add(member));
  }
  const roleOf = (members: Set<string>): GroupRole => {
    if (!members.has('star')) return 'ends';
    if (members.has('first')) return members.has('last') ? 'rail' : 'start';
    return members.has('last') ? 'chain' : 'bundle';
  };
  return new Map([...touched].map(([group, members]) => [group, roleOf(members)]));
}

function traceNet(seed: End, wiresAt: Map<string, Wire[]>, taken: Set<Wire>): DrawnNet {
  const net: DrawnNet = { wires: [], terminals: [], marks: [], roles: new Map(), copiedBy: [] };
  const parity = new Map([[endKey(seed), false]]);
  const queue = [seed];
  for (const end of queue) {
    const key = endKey(end);
    const reversed = parity.get(key) === true;
    if (!('connector' in end)) net.terminals.push({ ...end, reversed });
    for (const wire of wiresAt.get(key) ?? []) {
      if (taken.has(wire)) continue;
      taken.add(wire);
      net.wires.push(wire);
      const other = endKey(wire.from) === key ? wire.to : wire.from;
      const expected = reversed !== Boolean(wire.reversed);
      const known = parity.get(endKey(other));
      if (known === undefined) {
        parity.set(endKey(other), expected);
        queue.push(other);
      } else if (known !== expected) net.twisted = wire;
    }
  }
  net.marks = net.wires.filter((wire) => wire.width?.trim());
  net.roles = rolesOf(net.terminals);
  net.copiedBy = [...net.roles].filter(([, role]) => role === 'bundle' || role === 'chain').map(([group]) => group);
  return net;
}

export function drawnNets(drawing: Drawing): DrawnNet[] {
  const wiresAt = new Map<string, Wire[]>();
  const ends = drawing.wires.flatMap((wire) => [wire.from, wire.to]);
  ends.forEach((end, i) => {
    const key = endKey(end);
    if (!wiresAt.has(key)) wiresAt.set(key, []);
    wiresAt.get(key)?.push(drawing.wires[i >> 1]);
  });
  // Reversals count from a `*`, so that an unmarked end holds its copies in member order.
  const stars = ends.filter((end) => 'member' in end && end.member === 'star');
  const pins = ends.filter((end) => 'pin' in end);
  const taken = new Set<Wire>();
  const nets: DrawnNet[] = [];
  for (const seed of [...stars, ...pins, ...ends]) {
    if (!wiresAt.get(endKey(seed))?.some((wire) => taken.has(wire))) nets.push(traceNet(seed, wiresAt, taken));
  }
  return nets;
}
