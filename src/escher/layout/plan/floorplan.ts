import type { Size } from '../../model/design.ts';
import { other, type Axis, type End, type Pair } from '../axis.ts';
import type { Slices } from './slice-drawing.ts';

/** Anything with a position on one axis. It takes `size` grid lines from there, and nothing else may use them. */
export interface Station {
  variable: number;
  size: number;
  /** Its position in the plan: a first placement, with no room for wires, in which routes are chosen. */
  plan: number;
}

/** A straight wire of the block. Its coordinate on `axis` is a station's position plus an offset. */
export interface Run {
  axis: Axis;
  station: Station;
  offset: number;
  piece: number;
  /** For a pin's stub, the station that it starts from on the other axis, and at which end of it. */
  root?: { station: Station; end: End };
  /** For a track that leaves its channel by an end. */
  source?: Channel;
  /** A port slides along its side, to meet its wire. */
  isPort?: boolean;
}

/** A run at right angles to a channel's tracks. It comes in by bank 0, by bank 1, or crosses both. */
export interface Tap {
  run: Run;
  banks: Pair<boolean>;
}

/** One piece, within one channel. */
export interface ChannelNet {
  piece: number;
  /** The terminal whose route first came here. */
  terminal: number;
  taps: Tap[];
  /** Whether its track leaves by each end. */
  exits: Pair<boolean>;
  trunk?: Run;
  /** Tracks that leave together are put in this order, that of their destinations. */
  rank: number;
}

/** A gap between the parts of a row or column, or a margin at its end. Its size is its number of tracks. */
export interface Channel extends Station {
  /** The axis on which its tracks lie side by side. They run along the other. */
  axis: Axis;
  depth: number;
  /** The channels that its ends open into. Absent for the boundary, which is a channel with no tracks. */
  ends?: Pair<Channel>;
  /** For a margin: the channel just beyond it, and at which end. */
  outer?: { channel: Channel; end: End };
  /** The least length that leaves it room for its ports and doglegs. */
  length: number;
  nets: ChannelNet[];
}

/** A wire that runs past parts, from one channel to a parallel one. */
export interface Feed extends Station {
  /** Orders feeds with the same plan position. */
  tieBreak: number;
}

/** Where the drawing wants a piece to pass, as a plan coordinate on each axis, if it says. */
export type Hint = Pair<number | undefined>;

export interface Leaf {
  stations: Pair<Station>;
  /** By axis and end, the channel that each side faces. */
  faces: Pair<Pair<Channel>>;
  /** By axis, the feeds that pass it, on either side. */
  feeds: Pair<Feed[]>;
}

export interface Stack {
  axis: Axis;
  parts: (Stack | Leaf)[];
  /** One more than the parts: before, between and after them. */
  channels: Channel[];
}

/**
 * A slicing floorplan. Every wire is routed in its channels, and a channel can always be widened, so every drawing
 * has a legal layout. Two more stacks round the parts give each side of the block a channel for its ports.
 */
export class Floorplan {
  readonly root: Stack;
  /** In step with the parts. */
  readonly leaves: Leaf[] = [];
  readonly stacks: Stack[] = [];
  /** The deepest first, which is the order to route them in: a track that leaves one is a tap of the next. */
  readonly channels: Channel[] = [];
  /** By axis and end. */
  readonly boundary: Pair<Pair<Channel>>;
  readonly portChannels: Pair<Pair<Channel>>;
  readonly variables: Pair<number> = [0, 0];
  private readonly sizes: Size[];

  constructor(slices: Slices<number> | undefined, flow: Axis, sizes: Size[]) {
    this.sizes = sizes;
    // With no parts, a point stands in for one, so that wires from side to side have something to pass.
    const tree = slices ?? { item: 0 };
    const inner = 'axis' in tree ? tree : { axis: flow, parts: [tree] };
    const wrapped = { axis: inner.axis, parts: [{ axis: other(inner.axis), parts: [inner] }] };
    const wall = (axis: Axis): Channel => this.channel(axis, -1);
    this.boundary = [
      [wall(0), wall(0)],
      [wall(1), wall(1)],
    ];
    this.root = this.stack(wrapped, this.boundary, 0);
    const ring = [this.root, this.root.parts[0] as Stack].sort((a, b) => a.axis - b.axis);
    this.portChannels = ring.map(({ channels }) => channels) as Pair<Pair<Channel>>;
    this.channels.sort((a, b) => b.depth - a.depth);
  }

  newVariable(axis: Axis): number {
    return this.variables[axis]++;
  }

  private channel(axis: Axis, depth: number, ends?: Pair<Channel>): Channel {
    return {
      variable: this.newVariable(axis),
      size: 0,
      plan: 0,
      axis,
      depth,
      ends,
      outer: undefined,
      length: 0,
      nets: [],
    };
  }

  private stack({ axis, parts }: { axis: Axis; parts: Slices<number>[] }, faces: Leaf['faces'], depth: number): Stack {
    const ends = faces[other(axis)];
    const channels = Array.from({ length: parts.length + 1 }, () => this.channel(axis, depth, ends));
    channels[0].outer = { channel: faces[axis][0], end: 0 };
    channels[parts.length].outer = { channel: faces[axis][1], end: 1 };
    for (const channel of channels) this.channels.push(channel);
    const stack: Stack = { axis, channels, parts: [] };
    this.stacks.push(stack);
    stack.parts = parts.map((part, i) => {
      const banks: Pair<Channel> = [channels[i], channels[i + 1]];
      const around: Leaf['faces'] = axis === 0 ? [banks, ends] : [ends, banks];
      return 'axis' in part ? this.stack(part, around, depth + 1) : this.leaf(part.item, around);
    });
    return stack;
  }

  private leaf(part: number, faces: Leaf['faces']): Leaf {
    const { width, height } = this.sizes[part] ?? { width: -1, height: -1 };
    const station = (axis: Axis, length: number): Station => ({
      variable: this.newVariable(axis),
      size: length + 1,
      plan: 0,
    });
    return (this.leaves[part] = { stations: [station(0, width), station(1, height)], faces, feeds: [[], []] });
  }
}

/** Whether a feed goes by the near side of a part, the one with the lesser coordinate. */
export function passesBefore(feed: Feed, part: Station): boolean {
  return feed.plan < part.plan + (part.size - 1) / 2;
}
