import type { Rect } from '../model/design.ts';
import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Pair } from './axis.ts';
import type { BlockNets } from './plan/block-nets.ts';
import { positionOf, spanAlong } from './route/detail-route.ts';
import type { DissolvedPart } from './plan/dissolve.ts';
import type { Channel, ChannelNet, Floorplan } from './plan/floorplan.ts';
import type { Positions } from './place/place.ts';

export interface RegionSources {
  nets: BlockNets;
  floorplan: Floorplan;
  positions: Positions;
  /** The block's top left corner among the positions, and its size. */
  box: Rect;
}

/** The channel that took a wire cell's place. */
function channelOf({ beside }: DissolvedPart, { leaves, root }: Floorplan): Channel {
  if (!beside) return root.channels.reduce((a, b) => (b.size > a.size ? b : a));
  let channel = leaves[beside.part].faces[beside.axis][beside.end];
  while (channel.outer?.channel.ends) channel = channel.outer.channel;
  return channel;
}

/** The stretch of that channel where the cell's lanes come in. */
function wireBounds(
  part: DissolvedPart,
  sources: RegionSources,
  netsIn: Map<Channel, Map<number, ChannelNet>>,
): Bounds {
  const { floorplan, nets, positions, box } = sources;
  const channel = channelOf(part, floorplan);
  const byPiece = netsIn.get(channel) ?? new Map(channel.nets.map((net) => [net.piece, net]));
  netsIn.set(channel, byPiece);
  let along: Pair<number> = [Infinity, -Infinity];
  for (let lane = 0; lane < part.node.info.lanes; lane++) {
    for (const { run, banks } of byPiece.get(nets.pieceAt(part, lane))?.taps ?? []) {
      const at = positionOf(run, positions);
      if (banks[0]) along = [Math.min(along[0], at - 1), Math.max(along[1], at + 1)];
    }
  }
  if (along[0] > along[1]) along = spanAlong(channel, positions);
  const bank = positions[channel.axis][channel.variable];
  const across = [bank - 1, bank + channel.size];
  const [xs, ys] = channel.axis === 0 ? [across, along] : [along, across];
  return [xs[0] - box.x, ys[0] - box.y, xs[1] - box.x, ys[1] - box.y];
}

/** Finds where each dissolved cell of wires has gone. */
export function wireRegions(sources: RegionSources): (part: DissolvedPart) => Bounds {
  const netsIn = new Map<Channel, Map<number, ChannelNet>>();
  return (part) => wireBounds(part, sources, netsIn);
}
