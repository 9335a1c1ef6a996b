import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Tiling } from '../sweep/channel-sweep.ts';
import { orderBy, reorder } from '../structures/ranks.ts';
import type { Region } from '../sweep/region.ts';

export interface ChannelGraph {
  /** x0, y0, x1, y1 of each channel, ordered by x0 and then y0. */
  boxes: Float64Array;
  /** The two channels of each adjacency, the lesser first, in rising order. */
  pairs: Int32Array;
}

export function channelCount({ boxes }: ChannelGraph): number {
  return boxes.length / 4;
}

export function channelBox({ boxes }: ChannelGraph, channel: number): Bounds {
  return [boxes[4 * channel], boxes[4 * channel + 1], boxes[4 * channel + 2], boxes[4 * channel + 3]];
}

/** The stretch of boundary that two adjacent channels share. */
export function sharedSide(graph: ChannelGraph, a: number, b: number): Bounds {
  const [p, q] = [channelBox(graph, a), channelBox(graph, b)];
  return [Math.max(p[0], q[0]), Math.max(p[1], q[1]), Math.min(p[2], q[2]), Math.min(p[3], q[3])];
}

/** From ranks back to the floorplan's coordinates, in the one order that makes equal graphs equal arrays. */
export function toGraph({ xs, ys, transposed }: Region, tiling: Tiling): ChannelGraph {
  const [u, v] = transposed ? [1, 0] : [0, 1];
  const order = orderBy(tiling.boxes, 4, u, v);
  const place = new Int32Array(order.length);
  const boxes = new Float64Array(tiling.boxes.length);
  for (let i = 0; i < order.length; i++) {
    place[order[i]] = i;
    for (let corner = 0; corner < 4; corner += 2) {
      boxes[4 * i + corner + u] = xs[tiling.boxes[4 * order[i] + corner]];
      boxes[4 * i + corner + v] = ys[tiling.boxes[4 * order[i] + corner + 1]];
    }
  }
  const pairs = new Int32Array(tiling.pairs.length);
  for (let i = 0; i < pairs.length; i += 2) {
    pairs[i] = Math.min(place[tiling.pairs[i]], place[tiling.pairs[i + 1]]);
    pairs[i + 1] = Math.max(place[tiling.pairs[i]], place[tiling.pairs[i + 1]]);
  }
  return { boxes, pairs: reorder(pairs, 2, orderBy(pairs, 2, 0, 1)) };
}

/** The adjacency lists, end to end: a channel's neighbours run from `starts[channel]` to `starts[channel + 1]`. */
export interface Neighbours {
  starts: Int32Array;
  channels: Int32Array;
}

export function neighboursOf(graph: ChannelGraph): Neighbours {
  const { pairs } = graph;
  const starts = new Int32Array(channelCount(graph) + 1);
  for (let i = 0; i < pairs.length; i++) starts[pairs[i] + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  const [next, channels] = [starts.slice(), new Int32Array(pairs.length)];
  for (let i = 0; i < pairs.length; i++) channels[next[pairs[i]]++] = pairs[i ^ 1];
  return { starts, channels };
}

/** For each channel, the least channel that a route from it can reach. */
export function componentsOf(graph: ChannelGraph): Int32Array {
  const { pairs } = graph;
  const parent = new Int32Array(channelCount(graph)).map((_, channel) => channel);
  const root = (channel: number): number => {
    while (parent[channel] !== channel) channel = parent[channel] = parent[parent[channel]];
    return channel;
  };
  for (let i = 0; i < pairs.length; i += 2) {
    const [a, b] = [root(pairs[i]), root(pairs[i + 1])];
    parent[Math.max(a, b)] = Math.min(a, b);
  }
  return parent.map((_, channel) => root(channel));
}
