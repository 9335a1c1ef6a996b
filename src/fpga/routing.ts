import { NONE } from './circuit.ts';
import type { Placement } from './placement.ts';
import type { Timing, TimingGraph } from './timing.ts';

/**
 * Every net's tree of wires, end to end, as plain data. Connections are numbered as in `TimingGraph`: net by net, in
 * the order of the sinks.
 */
export interface Routing {
  /** Tracks in a channel. */
  width: number;
  /** Net n has wires `firstWire[n]` up to `firstWire[n + 1]`, each after its parent. */
  firstWire: Int32Array;
  segment: Int32Array;
  track: Int32Array;
  /** NONE for a wire on the driver's pin. */
  parent: Int32Array;
  /** The wire that feeds each connection's sink. */
  tip: Int32Array;
}

/** How many nets run through each segment of a fabric with `segments` of them. */
export function channelLoads({ segment }: Routing, segments: number): Int32Array {
  const loads = new Int32Array(segments);
  for (const used of segment) loads[used]++;
  return loads;
}

/** A placed and routed chip. */
export interface RoutedChip {
  placement: Placement;
  routing: Routing;
  /** How many nets too many the wires and pins carry: 0 if the routing is legal. */
  excess: number;
}

/** The highest track in use, plus one. */
export function usedWidth({ track }: Routing): number {
  return track.reduce((most, used) => Math.max(most, used + 1), 1);
}

/** Timing by the wires on each connection's path. */
export function routedTiming(graph: TimingGraph, { parent, tip }: Routing): Timing {
  const depth = new Int32Array(parent.length);
  parent.forEach((above, wire) => (depth[wire] = above === NONE ? 1 : depth[above] + 1));
  return graph.analyse(Float64Array.from(tip, (wire) => graph.connectionDelay(depth[wire])));
}
