import { selectionUses } from '../expr/selection.ts';
import type { Drawing, ElementId, End, PinEnd, Wire } from './design.ts';

/**
 * How a net meets a group. By the members that it touches, as in the group table: `ends` for first, last or both,
 * `bundle` for `*` only, `start` for first and `*`, `chain` for `*` and last, `rail` for all three. But if one of its taps
 * uses a group's index it is `every`, with one copy for each member of each group that it touches.
 */
export type GroupRole = 'ends' | 'bundle' | 'start' | 'chain' | 'rail' | 'every';

export interface Terminal extends PinEnd {
  /** Whether an odd number of reversed wires lies between this pin and the net's first terminal. */
  reversed: boolean;
}

/** An end of a net that takes some lanes of another net, its bus. The two stay different nets. */
export interface Tap {
  wire: Wire;
  end: End;
  lanes: string;
  /** Like a terminal's: whether the net's lanes meet the selection's last first. */
  reversed: boolean;
  /** Whether the selection uses a group's index, and so is for one copy. Otherwise it holds all the copies side by side. */
  perMember: boolean;
  /** Undefined if only taps end there. The selection counts through all the copies of a copied bus. */
  bus?: DrawnNet;
  /** Whether the bus is reversed at the joint, so that the selection counts from its last lane. */
  busReversed: boolean;
}

export interface Label {
  name: string;
  /** The name is for the lanes as they lie at this wire's `from` end. */
  wire: Wire;
  reversed: boolean;
}

/** Wires that are joined by connectors, shared pins and labels. This follows from references alone, never from coordinates. */
export interface DrawnNet {
  wires: Wire[];
  /** On a copied net, the first is a pin of a group. A boundary pin that alone carries a label's name is one too. */
  terminals: Terminal[];
  taps: Tap[];
  /** One for each name. */
  labels: Label[];
  /** The wires that carry a width mark. */
  marks: Wire[];
  /** By the id of the group's subcell. */
  roles: Map<ElementId, GroupRole>;
  /** The groups that make copies of this net: one for each omitted member, or for each member if the role is `every`. */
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

export function isTap(end: End): boolean {
  return Boolean(end.lanes?.trim());
}

export function reachesEveryMember({ taps }: DrawnNet): boolean {
  return taps.some(({ perMember }) => perMember);
}

/** A place where wires meet: a pin, a connector, a label's name, or a tap, which is a place of its own. */
interface Joint {
  end?: End;
  /** The wire that ends in a tap here, or that first carries this label. */
  tapOf?: Wire;
  labelOf?: Wire;
  links: { to: Joint; wire: Wire; reversed: boolean }[];
  net?: DrawnNet;
  reversed: boolean;
}

function link(a: Joint, b: Joint, wire: Wire, reversed = false): void {
  a.links.push({ to: b, wire, reversed });
  b.links.push({ to: a, wire, reversed });
}

/** The joints by key, and those at the wires' ends in order. */
function jointsOf(drawing: Drawing): { byKey: Map<string, Joint>; atEnds: Joint[] } {
  const byKey = new Map<string, Joint>();
  const joint = (key: string, what: Partial<Joint>): Joint => {
    if (!byKey.has(key)) byKey.set(key, { ...what, links: [], reversed: false });
    return byKey.get(key) as Joint;
  };
  const atEnds = drawing.wires.flatMap((wire) => {
    const [from, to] = [wire.from, wire.to].map((end, i) =>
      isTap(end) ? joint(`tap ${i} ${wire.id}`, { end, tapOf: wire }) : joint(endKey(end), { end }),
    );
    link(from, to, wire, wire.reversed);
    const name = wire.label?.trim();
    if (name) link(from, joint(`label ${name}`, { labelOf: wire }), wire);
    return [from, to];
  });
  for (const pin of drawing.pins) {
    const label = byKey.get(`label ${pin.name}`);
    if (!label?.labelOf || drawing.pins.some((other) => other !== pin && other.name === pin.name)) continue;
    const end = { pin: pin.id };
    link(label, joint(endKey(end), { end }), label.labelOf, pin.reversed);
  }
  return { byKey, atEnds };
}

function rolesOf(net: DrawnNet): Map<ElementId, GroupRole> {
  const touched = new Map<ElementId, Set<string>>();
  for (const { subcell, member } of net.terminals) {
    if (subcell !== undefined && member) touched.set(subcell, (touched.get(subcell) ?? new Set<string>()).add(member));
  }
  const roleOf = (members: Set<string>): GroupRole => {
    if (reachesEveryMember(net)) return 'every';
    if (!members.has('star')) return 'ends';
    if (members.has('first')) return members.has('last') ? 'rail' : 'start';
    return members.has('last') ? 'chain' : 'bundle';
  };
  return new Map([...touched].map(([group, members]) => [group, roleOf(members)]));
}

function traceNet(seed: Joint): DrawnNet {
  const net: DrawnNet = { wires: [], terminals: [], taps: [], labels: [], marks: [], roles: new Map(), copiedBy: [] };
  const wires = new Set<Wire>();
  seed.net = net;
  const queue = [seed];
  for (const { end, tapOf, labelOf, links, reversed } of queue) {
    if (labelOf) net.labels.push({ name: labelOf.label?.trim() ?? '', wire: labelOf, reversed });
    else if (end && tapOf)
      net.taps.push({ wire: tapOf, end, lanes: end.lanes ?? '', reversed, perMember: false, busReversed: false });
    else if (end && 'pin' in end) net.terminals.push({ ...end, reversed });
    for (const { to, wire, reversed: turns } of links) {
      wires.add(wire);
      if (!to.net) queue.push(Object.assign(to, { net, reversed: reversed !== turns }));
      else if (to.reversed !== (reversed !== turns)) net.twisted ??= wire;
    }
  }
  net.wires = [...wires];
  net.marks = net.wires.filter((wire) => wire.width?.trim());
  return net;
}

export function drawnNets(drawing: Drawing): DrawnNet[] {
  const { byKey, atEnds } = jointsOf(drawing);
  const pins = atEnds.flatMap((joint) =>
    joint.end && 'pin' in joint.end && !joint.tapOf ? { joint, ...joint.end } : [],
  );
  // Reversals count from a group, so that an unmarked end holds its copies in member order.
  const seeds = [
    ...pins.filter(({ member }) => member === 'star'),
    ...(drawing.wires.some(({ from, to }) => isTap(from) || isTap(to)) ? pins.filter(({ member }) => member) : []),
    ...pins,
  ].map(({ joint }) => joint);
  const nets: DrawnNet[] = [];
  for (const seed of [...seeds, ...atEnds]) if (!seed.net) nets.push(traceNet(seed));

  for (const net of nets) {
    for (const tap of net.taps) {
      const groups = drawing.subcells.filter(({ id }) => net.terminals.some(({ subcell }) => subcell === id));
      const joint = byKey.get(endKey(tap.end));
      tap.perMember = groups.some(({ group }) => group && selectionUses(tap.lanes, group.index));
      if (joint) Object.assign(tap, { bus: joint.net, busReversed: joint.reversed });
    }
    net.roles = rolesOf(net);
    net.copiedBy = [...net.roles].flatMap(([group, role]) =>
      ['bundle', 'chain', 'every'].includes(role) ? group : [],
    );
  }
  return nets;
}
