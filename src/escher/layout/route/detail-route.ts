import { AXES, other, type Axis, type Pair } from '../axis.ts';
import { routeChannel, type ChannelRoute, type NetSpec } from './channel-router.ts';
import type { Channel, ChannelNet, Floorplan, Run } from '../plan/floorplan.ts';
import { freePlacement, orderedPlacements } from './map-ports.ts';
import { placeAxis, type PlacementRules, type Positions } from '../place/place.ts';
import type { SidePorts, Terminals } from '../plan/terminals.ts';

export interface Routed {
  positions: Positions;
  /** For each channel that has something to route. */
  routes: Map<Channel, ChannelRoute>;
}

/** After this many rounds a channel that is too narrow gets room to spare, so that the rounds end soon. */
const PATIENT_ROUNDS = 6;
/** Until this round a channel may also give back tracks that it no longer needs. */
const SHRINKING_ROUNDS = 4;

export function positionOf({ axis, station, offset }: Run, positions: Positions): number {
  return positions[axis][station.variable] + offset;
}

/** The first and last grid line along a channel. */
export function spanAlong({ axis, ends }: Channel, positions: Positions): Pair<number> {
  const [low, high] = ends as Pair<Channel>;
  const along = positions[other(axis)];
  return [along[low.variable] + low.size, along[high.variable] - 1];
}

/** Most lists end with one item, and a push onto an empty one would reserve room for seventeen. */
function appended(list: number[], item: number): number[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

function specOf({ taps, exits, rank }: ChannelNet, positions: Positions): NetSpec {
  const columns: Pair<number[]> = [[], []];
  for (const { run, banks } of taps) {
    const column = positionOf(run, positions);
    if (banks[0]) columns[0] = appended(columns[0], column);
    if (banks[1]) columns[1] = appended(columns[1], column);
  }
  return { columns, exits, rank };
}

function routeAsPlaced(channel: Channel, positions: Positions, { hasty }: PlacementRules): ChannelRoute {
  const specs = channel.nets.map((net) => specOf(net, positions));
  return routeChannel(specs, spanAlong(channel, positions), { thorough: !hasty });
}

/** Pin mapping: slides the ports of one side to where its channel routes best. */
function routeWithPorts(
  channel: Channel,
  { ports, ordered }: SidePorts,
  positions: Positions,
  rules: PlacementRules,
): ChannelRoute {
  const span = spanAlong(channel, positions);
  const wishes = new Map<Run, number>();
  for (const { taps } of channel.nets) {
    const wires = taps.filter(({ run }) => !run.isPort).map(({ run }) => positionOf(run, positions));
    if (wires.length > 1) wires.sort((a, b) => a - b);
    let next = 0;
    for (const { run } of taps) if (run.isPort && next < wires.length) wishes.set(run, wires[next++]);
  }
  const slide = (offsets: number[]): void => ports.forEach(({ run }, i) => (run.offset = offsets[i]));
  const wished = ports.map(({ run }) => wishes.get(run));
  const placements = ordered ? orderedPlacements(wished, span, rules.pitch) : [freePlacement(wished, span)];
  const trials = placements.map((offsets) => {
    slide(offsets);
    return {
      offsets,
      route: routeAsPlaced(channel, positions, rules),
    };
  });
  const [best] = trials.sort(
    ({ route: a }, { route: b }) => a.missing - b.missing || a.tracks - b.tracks || a.trunks - b.trunks,
  );
  slide(best.offsets);
  return best.route;
}

/**
 * Places the parts and routes the channels in turn, until each channel has the tracks that it needs. Widening a channel
 * moves pins along others, which may then need more; but none can need more tracks than it has trunks, so this ends.
 */
class DetailRouter implements Routed {
  readonly positions: Positions;
  readonly routes = new Map<Channel, ChannelRoute>();
  private readonly ports = new Map<Channel, SidePorts>();
  private readonly busy: Channel[];
  /** What each channel's route was made for. */
  private readonly routedAt = new Map<Channel, number[]>();
  private readonly stale = new Set<Axis>();

  constructor(
    private readonly floorplan: Floorplan,
    { sides }: Terminals,
    private readonly rules: PlacementRules,
  ) {
    for (const side of sides.flat()) {
      const { ports } = side;
      if (ports.length === 0) continue;
      this.ports.set(ports[0].channel, side);
      ports[0].channel.length = ports.length;
    }
    const needsRoute = ({ taps, trunk }: ChannelNet): boolean => taps.length > 1 || trunk !== undefined;
    this.busy = floorplan.channels.filter((channel) => this.ports.has(channel) || channel.nets.some(needsRoute));
    // A track that leaves needs a line of its own, so that much is known before any routing.
    for (const channel of this.busy) {
      const leaving = AXES.map((end) => channel.nets.filter(({ exits }) => exits[end]).length);
      channel.size = Math.max(...leaving);
    }
    this.positions = [placeAxis(floorplan, 0, rules), placeAxis(floorplan, 1, rules)];
  }

  settle(): void {
    for (let round = 0; ; round++) {
      const unsettled = new Set<Channel>();
      const resized = new Map<Channel, number>();
      for (const channel of this.busy) {
        const waits =
          unsettled.size > 0 &&
          channel.nets.some(({ taps }) => taps.some(({ run }) => run.source && unsettled.has(run.source)));
        const tracks = waits ? undefined : this.route(channel, round);
        if (tracks === undefined || tracks > channel.size) unsettled.add(channel);
        if (tracks === undefined || tracks === channel.size) continue;
        if (tracks > channel.size) resized.set(channel, round < PATIENT_ROUNDS ? tracks : tracks + (tracks >> 2) + 1);
        else if (round < SHRINKING_ROUNDS) resized.set(channel, tracks);
      }
      for (const [channel, size] of resized) {
        channel.size = size;
        this.stale.add(channel.axis);
      }
      if (this.stale.size === 0) return;
      for (const axis of this.stale) this.positions[axis] = placeAxis(this.floorplan, axis, this.rules);
      this.stale.clear();
    }
  }

  /** The tracks that a channel needs; undefined if it must first be made longer. */
  private route(channel: Channel, round: number): number | undefined {
    const span = spanAlong(channel, this.positions);
    const state = [...span];
    for (const { taps } of channel.nets)
      for (const { run } of taps) if (!run.isPort) state.push(positionOf(run, this.positions));
    const before = this.routedAt.get(channel);
    if (before?.every((value, i) => value === state[i])) return this.routes.get(channel)?.tracks;

    const ports = this.ports.get(channel);
    const route = ports
      ? routeWithPorts(channel, ports, this.positions, this.rules)
      : routeAsPlaced(channel, this.positions, this.rules);
    if (route.missing > 0) {
      this.routedAt.delete(channel);
      channel.length = span[1] - span[0] + 1 + route.missing;
      this.stale.add(other(channel.axis));
      return undefined;
    }
    this.routes.set(channel, route);
    this.routedAt.set(channel, state);
    channel.nets.forEach(({ trunk }, i) => {
      if (!trunk || trunk.offset === route.nets[i].tracks[0]) return;
      trunk.offset = route.nets[i].tracks[0];
      // Now that its track is known, whatever it leads to can line up with it.
      if (round < SHRINKING_ROUNDS) this.stale.add(channel.axis);
    });
    return route.tracks;
  }
}

export function placeAndRoute(floorplan: Floorplan, terminals: Terminals, rules: PlacementRules): Routed {
  for (const { feeds } of floorplan.leaves) {
    for (const passing of feeds)
      passing.sort((a, b) => a.plan - b.plan || a.tieBreak - b.tieBreak || a.variable - b.variable);
  }
  const router = new DetailRouter(floorplan, terminals, rules);
  router.settle();
  return router;
}
