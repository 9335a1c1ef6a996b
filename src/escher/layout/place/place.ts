import { AXES, other, type Axis, type Pair } from '../axis.ts';
import {
  passesBefore,
  type Channel,
  type ChannelNet,
  type Floorplan,
  type Leaf,
  type Run,
  type Station,
} from '../plan/floorplan.ts';
import type { DrawnOrder } from './follow-drawing.ts';
import { SeparationProblem } from './separation.ts';
import type { Terminal } from '../plan/terminals.ts';

export interface PlacementRules {
  /** Absent once compaction is free to leave the drawn order. */
  drawn?: DrawnOrder;
  /** The least distance between feeds, and between ports that have a choice. */
  pitch: number;
  /** How many pieces there are to route. Compaction weighs size against all their jogs at once, or a bus would always win. */
  pieces: number;
  /** Neighbours in one group, of one size. */
  twins: Pair<Leaf>[];
  /** Whether parts move to line their pins up with their wires. */
  straighten: boolean;
  /** Whether a few more tracks will do, for a layout that is ready sooner. */
  hasty: boolean;
}

// The cost of one grid unit: of wire, of wire that could vanish with its jog, and of the block's width or height.
const LENGTH = 2;
const JOG = 4;
const EXTENT = 5;
/** Where wires do not care, a row or column stays together. */
const COHESION = 1;
/** Worth a few jogs: a member that steps out of its row looks like a mistake. */
const IN_LINE = 4 * JOG;

/** A row of n parts can take n rounds to slide into place, and a plan need only be near. */
const PLAN_ROUNDS = 20;

function keepApart(problem: SeparationProblem, before: Station, after: Station, extra = 0): void {
  problem.separate(before.variable, after.variable, before.size + extra);
}

/** A part and the feeds that pass it stand in plan order, between the channels that it faces. */
function separateLeaf(problem: SeparationProblem, { stations, faces, feeds }: Leaf, axis: Axis, pitch: number): void {
  const part = stations[axis];
  let previous: Station = faces[axis][0];
  let afterFeed = false;
  let placed = false;
  for (const feed of feeds[axis]) {
    if (!placed && !passesBefore(feed, part)) {
      keepApart(problem, previous, part);
      [previous, afterFeed, placed] = [part, false, true];
    }
    keepApart(problem, previous, feed, afterFeed ? pitch - 1 : 0);
    [previous, afterFeed] = [feed, true];
  }
  if (!placed) keepApart(problem, previous, part);
  keepApart(problem, placed ? previous : part, faces[axis][1]);
}

function separations(
  floorplan: Floorplan,
  axis: Axis,
  { drawn, pitch, twins, pieces }: PlacementRules,
): SeparationProblem {
  const problem = new SeparationProblem(floorplan.variables[axis]);
  for (const leaf of floorplan.leaves) separateLeaf(problem, leaf, axis, pitch);
  for (const channel of floorplan.channels) {
    const { outer, ends, length } = channel;
    if (channel.axis !== axis) {
      if (ends && length > 0) keepApart(problem, ends[0], ends[1], length);
    } else if (outer?.end === 0) keepApart(problem, outer.channel, channel);
    else if (outer) keepApart(problem, channel, outer.channel);
  }
  for (const [a, b] of twins) {
    const sideBySide = a.faces[axis] === b.faces[axis];
    if (sideBySide) problem.align(a.stations[axis].variable, b.stations[axis].variable, 0, IN_LINE);
  }
  drawn?.constrain(problem, axis);
  const [first, last] = floorplan.boundary[axis];
  problem.shorten(first.variable, last.variable, EXTENT + (drawn ? 0 : 2 * pieces));
  return problem;
}

function alignRuns(problem: SeparationProblem, a: Run, b: Run, weight: number): void {
  problem.align(a.station.variable, b.station.variable, a.offset - b.offset, weight);
}

/** Places the parts by their connections alone, each channel one line wide, and records that as every station's plan. */
export function makePlan(floorplan: Floorplan, pieces: Terminal[][], rules: PlacementRules): void {
  const channels = [...floorplan.channels, ...floorplan.boundary.flat()];
  for (const channel of channels) channel.size = 1;
  for (const axis of AXES) {
    const problem = separations(floorplan, axis, rules);
    for (const piece of pieces) {
      let previous: Run | undefined;
      for (const { run } of piece) {
        if (run.isPort || run.axis !== axis) continue;
        if (previous) alignRuns(problem, previous, run, JOG);
        previous = run;
      }
    }
    const positions = problem.solve({ rounds: rules.drawn ? Infinity : PLAN_ROUNDS });
    for (const channel of channels) if (channel.axis === axis) channel.plan = positions[channel.variable];
    for (const { stations } of floorplan.leaves) stations[axis].plan = positions[stations[axis].variable];
  }
  for (const channel of floorplan.channels) channel.size = 0;
}

/** Pulls the taps of a net toward each other, and toward the ends that it leaves by. Ports follow their wires for free. */
function pullAlong(problem: SeparationProblem, channel: Channel, { taps, exits }: ChannelNet): void {
  if (taps.length === 1 && !exits[0] && !exits[1]) return;
  const fixed = taps.some(({ run }) => run.isPort) ? taps.filter(({ run }) => !run.isPort) : taps;
  for (let i = 1; i < fixed.length; i++) {
    const a = fixed[fixed.length > 3 ? i - 1 : 0];
    const b = fixed[i];
    const facing = (a.banks[0] && !a.banks[1] && !b.banks[0]) || (a.banks[1] && !a.banks[0] && !b.banks[1]);
    alignRuns(problem, a.run, b.run, facing ? JOG : LENGTH);
  }
  if (fixed.length === 0 || !channel.ends) return;
  const { variable } = fixed[0].run.station;
  if (exits[0]) problem.shorten(channel.ends[0].variable, variable, LENGTH);
  if (exits[1]) problem.shorten(variable, channel.ends[1].variable, LENGTH);
}

/** The length of a stub, from its part to the channel where it ends. */
function pullAcross(problem: SeparationProblem, channel: Channel, { taps }: ChannelNet): void {
  for (const { run, banks } of taps) {
    if (!run.root || (banks[0] && banks[1])) continue;
    if (banks[0]) problem.shorten(run.root.station.variable, channel.variable, LENGTH);
    else problem.shorten(channel.variable, run.root.station.variable, LENGTH);
  }
}

/** Subcell expansion and jog elimination on one axis: positions for every station, given the channels' present sizes. */
export function placeAxis(floorplan: Floorplan, axis: Axis, rules: PlacementRules): Float64Array {
  const problem = separations(floorplan, axis, rules);
  for (const { axis: stacked, parts } of floorplan.stacks) {
    const [first, last] = [parts[0], parts[parts.length - 1]];
    if (stacked !== axis || 'parts' in first || 'parts' in last) continue;
    problem.shorten(first.stations[axis].variable, last.stations[axis].variable, COHESION);
  }
  if (rules.straighten) {
    for (const channel of floorplan.channels) {
      const pull = channel.axis === other(axis) ? pullAlong : pullAcross;
      for (const net of channel.nets) pull(problem, channel, net);
    }
  }
  return problem.solve({ centred: !rules.drawn });
}

export type Positions = Pair<Float64Array>;
