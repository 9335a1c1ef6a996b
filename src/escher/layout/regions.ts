import type { Rect } from '../model/design.ts';
import { orientSize } from '../model/orientation.ts';
import type { Pair } from './axis.ts';
import type { BlockNets } from './plan/block-nets.ts';
import { positionOf, spanAlong } from './route/detail-route.ts';
import type { Contents, DissolvedPart } from './plan/dissolve.ts';
import type { Channel, ChannelNet, Floorplan } from './plan/floorplan.ts';
import type { Placement, Region } from './layout.ts';
import type { Positions } from './place/place.ts';

/** Left, top, right, bottom. */
type Bounds = [number, number, number, number];

export interface RegionSources {
  contents: Contents;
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

/** A labelled area for each dissolved instance: round what it holds or, if that is only wires, over its channel. */
export function regionsOf(children: Placement[], sources: RegionSources): Region[] {
  const { contents, box } = sources;
  const netsIn = new Map<Channel, Map<number, ChannelNet>>();
  const bounds = contents.dissolved.map((part): Bounds =>
    part.node.wiresOnly ? wireBounds(part, sources, netsIn) : [Infinity, Infinity, -Infinity, -Infinity],
  );
  const grow = (region: number, by: Bounds): void => {
    if (region >= 0)
      bounds[region] = bounds[region].map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, by[i])) as Bounds;
  };
  for (const { block, orientation, x, y, region } of children) {
    const { width, height } = orientSize(block, orientation);
    grow(region, [x, y, x + width, y + height]);
  }
  for (let i = bounds.length - 1; i >= 0; i--) grow(contents.dissolved[i].region, bounds[i]);
  return contents.dissolved.map(({ instance, region }, i) => {
    const [x, y, right, bottom] = bounds[i].map((edge, j) =>
      Math.max(0, Math.min(edge, j % 2 ? box.height : box.width)),
    );
    return { instance, region, x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
  });
}
