import { boundsOf, type Bounds } from '../../../common/geometry/bounds.ts';
import { rankOf } from '../../../common/maths/bisect.ts';
import { assemble } from '../assemble.ts';
import { other, type Axis } from '../axis.ts';
import type { Block } from '../layout.ts';
import type { DissolvedPart } from '../plan/dissolve.ts';
import type { Stroke } from '../route/trace-wires.ts';
import type { FlatCircuit } from './flat-circuit.ts';
import type { Found } from './search.ts';

/** Marks where two strokes of a net cross, as a plain crossing joins nothing. */
function cutCrossings(net: Stroke[]): void {
  const vertical = net.filter(({ axis }) => axis === 0);
  for (const stroke of net) {
    if (stroke.axis === 0) continue;
    const cuts = vertical.filter(
      ({ at, from, to }) => stroke.from < at && at < stroke.to && from < stroke.at && stroke.at < to,
    );
    if (cuts.length > 0) stroke.cuts = cuts.map(({ at }) => at);
  }
}

function cornersOf({ axis, at, from, to }: Stroke): number[] {
  return axis === 0 ? [at, from, at, to] : [from, at, to, at];
}

/** The box round some nets' tracks in the channel that has most of them, or round all their wires if they are straight. */
function boundsOfWires(nets: Stroke[][], flow: Axis, rowTops: number[]): Bounds {
  const strokes = nets.flat();
  const byChannel: Stroke[][] = [];
  for (const stroke of strokes) if (stroke.axis === flow) (byChannel[rankOf(rowTops, stroke.at)] ??= []).push(stroke);
  const tracks = byChannel.reduce((most, channel) => (channel.length > most.length ? channel : most), []);
  if (strokes.length === 0) return [0, 0, 0, 0];
  const [x0, y0, x1, y1] = boundsOf((tracks.length > 0 ? tracks : strokes).flatMap(cornersOf));
  return [x0 - 1, y0 - 1, x1 + 1, y1 + 1];
}

/** The blocks of a layout in rows: the basic cells', then the top's, in which every other instance is a region. */
export function flatBlocks({ opened, blocks, nets }: FlatCircuit, { artwork, recipe }: Found): Block[] {
  const { flow } = recipe.reading;
  const strokes = artwork.strokes.map((stroke) => ({ ...stroke, axis: flow === 1 ? stroke.axis : other(stroke.axis) }));
  const byNet = Array.from({ length: nets.netCount }, (): Stroke[] => []);
  for (const stroke of strokes) byNet[stroke.piece].push(stroke);
  byNet.forEach(cutCrossings);
  const rowTops = [...new Set(artwork.corners.map(([, y]) => y))].sort((a, b) => a - b);
  const netsOf = (part: DissolvedPart): Set<number> =>
    new Set(Array.from({ length: part.node.info.lanes }, (_, lane) => nets.pieceNets[nets.pieceAt(part, lane)]));
  const top = assemble(opened, blocks, nets, {
    box: { x: 0, y: 0, width: artwork.size[other(flow)], height: artwork.size[flow] },
    corners: artwork.corners.map((corner) => [corner[other(flow)], corner[flow]]),
    laneOffsets: artwork.laneOffsets,
    strokes,
    strokeNets: Int32Array.from(byNet.keys()),
    wireBounds: (part) =>
      boundsOfWires(
        [...netsOf(part)].map((net) => byNet[net] ?? []),
        flow,
        rowTops,
      ),
  });
  return [...new Set(blocks), top];
}
