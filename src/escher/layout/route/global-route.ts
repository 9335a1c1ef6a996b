import { bisect } from '../../../common/maths/bisect.ts';
import { other, type Axis, type End, type Pair } from '../axis.ts';
import type { Channel, ChannelNet, Feed, Floorplan, Hint, Leaf, Run, Stack, Tap } from '../plan/floorplan.ts';
import type { Terminal } from '../plan/terminals.ts';

/** A point of a route in the plan: in a channel, so far along it. */
interface Stop {
  channel: Channel;
  along: number;
}

/** A move to a channel nearer the root: out by an end, or straight on through a margin if there is no `end`. */
interface Climb {
  from: Channel;
  to: Channel;
  end?: End;
}

/** A straight way from one channel to a parallel one: its plan position, and what it meets, by rising coordinate. */
interface Line {
  at: number;
  met: (Leaf | Channel)[];
}

/** A new terminal joins the nearest of this many before it. */
const NEIGHBOURS = 8;

function coordinate({ channel, along }: Stop, axis: Axis): number {
  return channel.axis === axis ? channel.plan : along;
}

function endsOf(channel: Channel): Pair<Channel> {
  return channel.ends as Pair<Channel>;
}

/** The index of the last channel at or before a plan position, kept within the stack's parts. */
function partAt({ channels }: Stack, position: number): number {
  return bisect(1, channels.length - 1, (index) => channels[index].plan > position) - 1;
}

/** Lists, in order, the parts and channels that lie on a straight line from one plan position to another. */
function traverse(tree: Stack | Leaf, axis: Axis, at: number, from: number, to: number, met: (Leaf | Channel)[]): void {
  if (!('parts' in tree)) return void met.push(tree);
  if (tree.axis !== axis) return traverse(tree.parts[partAt(tree, at)], axis, at, from, to, met);
  for (let i = partAt(tree, from); i < tree.channels.length && tree.channels[i].plan < to; i++) {
    if (tree.channels[i].plan > from) met.push(tree.channels[i]);
    if (tree.channels[i + 1]?.plan > from) traverse(tree.parts[i], axis, at, from, to, met);
  }
}

/** Chooses the channels that each piece uses, and leaves its taps, exits and feeds in the floorplan. */
export class GlobalRouter {
  private piece = -1;
  private terminal = 0;
  private hint: Hint | undefined;

  /** `keepsOrder` stops a horizontal feed from pushing parts out of its way, which could lift one above its neighbour. */
  constructor(
    private readonly floorplan: Floorplan,
    private readonly keepsOrder: boolean,
  ) {}

  route(terminals: Terminal[], hint?: Hint): void {
    this.piece = terminals[0].run.piece;
    this.hint = hint;
    if (terminals.length === 1 && !terminals[0].run.isPort) return;
    const ordered = terminals.length > 2 ? alongLongerAxis(terminals) : terminals;
    ordered.forEach((terminal, i) => {
      this.terminal = i;
      const reached = i === 0 || this.reaches(terminal.channel);
      this.tap(terminal.channel, terminal.run, terminal.bank);
      if (!reached) this.connect(terminal, nearest(terminal, ordered, Math.max(0, i - NEIGHBOURS), i));
    });
  }

  /** Whether the terminals before this one have brought the piece to a channel. */
  private reaches({ nets }: Channel): boolean {
    const last = nets.at(-1);
    return last?.piece === this.piece && last.terminal < this.terminal;
  }

  private netIn({ nets }: Channel): ChannelNet {
    const { piece, terminal } = this;
    if (nets.at(-1)?.piece !== piece)
      nets.push({ piece, terminal, taps: [], exits: [false, false], trunk: undefined, rank: 0 });
    return nets[nets.length - 1];
  }

  private tap(channel: Channel, run: Run, bank: End): void {
    const net = this.netIn(channel);
    const last = net.taps.at(-1);
    if (last?.run === run) return void (last.banks[bank] = true);
    const tap: Tap = { run, banks: [bank === 0, bank === 1] };
    // Most nets have one tap here, and a push would reserve room for seventeen.
    if (last) net.taps.push(tap);
    else net.taps = [tap];
  }

  private newRun(axis: Axis, station: Run['station'], source?: Channel): Run {
    return { axis, station, offset: 0, piece: this.piece, root: undefined, source, isPort: false };
  }

  /** Both ends climb the slicing tree until they share a channel, or face each other so that a feed can join them. */
  private connect(newcomer: Terminal, partner: Terminal): void {
    const stops = [newcomer, partner].map(({ channel, plan, run }): Stop => ({ channel, along: plan[run.axis] }));
    const climbs: Pair<Climb[]> = [[], []];
    let line: Line | undefined;
    while (stops[0].channel !== stops[1].channel) {
      let mover: End = this.passesMargin(stops[0], stops[1]) ? 0 : 1;
      let end: End | undefined;
      if (mover === 1 && !this.passesMargin(stops[1], stops[0])) {
        if ((line = this.lineBetween(stops[0], stops[1]))) break;
        mover = stops[0].channel.depth >= stops[1].channel.depth ? 0 : 1;
        end = this.exitToward(stops[mover], stops[other(mover)]);
      }
      const { channel: from, along } = stops[mover];
      const to = end === undefined ? (from.outer?.channel as Channel) : endsOf(from)[end];
      climbs[mover].push({ from, to, end });
      stops[mover] = { channel: to, along: end === undefined ? along : from.plan };
    }

    // The route is laid from the newcomer, and only as far as the first channel that the piece already reaches.
    const joinsAt = climbs[0].findIndex(({ to }) => this.reaches(to));
    if (joinsAt >= 0) return this.climb(climbs[0].slice(0, joinsAt + 1), partner);
    const reachedAt = climbs[1].findLastIndex(({ to }) => this.reaches(to));
    this.climb(climbs[0], partner);
    if (line && !this.feed(stops[0], stops[1], line)) return;
    this.climb(climbs[1].slice(reachedAt + 1), newcomer, reachedAt < 0 ? partner.run : undefined);
  }

  private passesMargin({ channel }: Stop, target: Stop): boolean {
    const { outer, ends } = channel;
    if (!outer?.channel.ends || ends?.includes(target.channel)) return false;
    const beyond = coordinate(target, channel.axis) - outer.channel.plan;
    return outer.end === 0 ? beyond <= 0 : beyond >= 0;
  }

  private exitToward({ channel, along }: Stop, target: Stop): End {
    const ends = endsOf(channel);
    if (ends.includes(target.channel)) return target.channel === ends[0] ? 0 : 1;
    const axis = other(channel.axis);
    const goal = coordinate(target, axis);
    if (goal <= ends[0].plan || goal >= ends[1].plan) return goal <= ends[0].plan ? 0 : 1;
    return (this.hint?.[axis] ?? (along + goal) / 2) <= (ends[0].plan + ends[1].plan) / 2 ? 0 : 1;
  }

  private climb(climbs: Climb[], destination: Terminal, stub?: Run): void {
    let run = stub;
    for (const { from, to, end } of climbs) {
      const net = this.netIn(from);
      if (end === undefined) {
        const tap = net.taps.findLast((candidate) => candidate.run === run) ?? net.taps[net.taps.length - 1];
        const side = from.outer?.end as End;
        tap.banks[side] = true;
        this.tap(to, (run = tap.run), other(side));
      } else {
        net.exits[end] = true;
        net.rank = destination.plan[from.axis];
        this.tap(to, (run = net.trunk ??= this.newRun(from.axis, from, from)), other(end));
      }
    }
  }

  private lineBetween(a: Stop, b: Stop): Line | undefined {
    const range = overlap(a.channel, b.channel);
    if (!range) return undefined;
    const { axis } = a.channel;
    const [first, last] = a.channel.plan < b.channel.plan ? [a, b] : [b, a];
    const lineAt = (at: number): Line => {
      const line: Line = { at, met: [] };
      traverse(this.floorplan.root, axis, at, first.channel.plan, last.channel.plan, line.met);
      return line;
    };
    const wish = Math.min(range[1] - 0.25, Math.max(range[0] + 0.25, this.hint?.[other(axis)] ?? first.along));
    if (!this.keepsOrder || axis === 1) return lineAt(wish);
    const clear = [-1, 1].flatMap((direction) => clearLine(lineAt, wish, direction, range) ?? []);
    return clear.sort((p, q) => Math.abs(p.at - wish) - Math.abs(q.at - wish))[0];
  }

  /** Runs a feed from `start` toward `goal`. False if it met the piece on the way, and stopped there. */
  private feed(start: Stop, goal: Stop, { at: plan, met }: Line): boolean {
    const across = other(start.channel.axis);
    const forward: End = start.channel.plan < goal.channel.plan ? 1 : 0;
    const feed: Feed = {
      variable: this.floorplan.newVariable(across),
      size: 1,
      plan,
      tieBreak: start.along + goal.along,
    };
    const run = this.newRun(across, feed);
    if (!forward) met.reverse();
    this.tap(start.channel, run, forward);
    for (const [i, item] of met.entries()) {
      if ('feeds' in item) {
        item.feeds[across].push(feed);
        continue;
      }
      this.tap(item, run, other(forward));
      if (!this.reaches(item)) this.tap(item, run, forward);
      else {
        // Having entered a margin from outside, it must keep clear of the wires of the part beyond, as if it passed it.
        const entered = item.outer?.end === other(forward);
        if (entered) (met.slice(i).find((next) => 'feeds' in next) as Leaf).feeds[across].push(feed);
        return false;
      }
    }
    this.tap(goal.channel, run, other(forward));
    return true;
  }
}

/** The stretch of the plan along which two parallel channels face each other. */
function overlap(a: Channel, b: Channel): Pair<number> | undefined {
  if (a.axis !== b.axis) return undefined;
  const low = Math.max(endsOf(a)[0].plan, endsOf(b)[0].plan);
  const high = Math.min(endsOf(a)[1].plan, endsOf(b)[1].plan);
  return low < high ? [low, high] : undefined;
}

/** The first horizontal line, going up or down from `wish`, that passes through no part. */
function clearLine(
  lineAt: (at: number) => Line,
  wish: number,
  direction: number,
  [low, high]: Pair<number>,
): Line | undefined {
  for (let at = wish; at > low && at < high;) {
    const line = lineAt(at);
    const parts = line.met.flatMap((item) => ('stations' in item ? [item.stations[1]] : []));
    const hit = parts.find(({ plan, size }) => line.at >= plan && line.at <= plan + size - 1);
    if (!hit) return line;
    at = direction < 0 ? hit.plan - 0.5 : hit.plan + hit.size - 0.5;
  }
  return undefined;
}

function alongLongerAxis(terminals: Terminal[]): Terminal[] {
  const spread = (axis: Axis): number => {
    const positions = terminals.map(({ plan }) => plan[axis]);
    return positions.reduce((a, b) => Math.max(a, b)) - positions.reduce((a, b) => Math.min(a, b));
  };
  const axis = spread(0) > spread(1) ? 0 : 1;
  return terminals.toSorted((a, b) => a.plan[axis] - b.plan[axis]);
}

function nearest({ plan: at }: Terminal, terminals: Terminal[], from: number, to: number): Terminal {
  const distance = ({ plan }: Terminal): number => Math.abs(plan[0] - at[0]) + Math.abs(plan[1] - at[1]);
  let best = terminals[from];
  for (let i = from + 1; i < to; i++) if (distance(terminals[i]) <= distance(best)) best = terminals[i];
  return best;
}
