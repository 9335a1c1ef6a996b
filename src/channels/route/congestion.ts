import { channelBox, channelCount, type ChannelGraph } from '../graph/graph.ts';
import type { Floorplan } from '../floorplan.ts';
import { Router } from './router.ts';

export interface Congestion {
  /** For each channel, the nets that use it. */
  nets: Int32Array;
  /** For each channel, wire length over area: the wires side by side in one unit of its width. */
  density: Float64Array;
  mostNets: number;
  routed: number;
  unrouted: number;
  length: number;
}

/** Routes each net on its own, by its shortest way, and adds up what passes through each channel. */
export function routeAllNets(floorplan: Floorplan, graph: ChannelGraph, progress?: (done: number) => void): Congestion {
  const router = new Router(floorplan, graph);
  const count = channelCount(graph);
  const [nets, lengths] = [new Int32Array(count), new Float64Array(count)];
  let [routed, length] = [0, 0];
  floorplan.nets.forEach((net, index) => {
    progress?.(index);
    const route = router.route(net);
    if (!route.failure) routed++;
    length += route.length;
    const legs = route.branches.flat();
    for (const leg of legs) lengths[leg.channel] += leg.length;
    for (const channel of new Set(legs.map((leg) => leg.channel))) nets[channel]++;
  });
  const density = lengths.map((sum, channel) => {
    const [x0, y0, x1, y1] = channelBox(graph, channel);
    return sum / ((x1 - x0) * (y1 - y0));
  });
  const mostNets = nets.reduce((most, count) => Math.max(most, count), 0);
  return { nets, density, mostNets, routed, unrouted: floorplan.nets.length - routed, length };
}
