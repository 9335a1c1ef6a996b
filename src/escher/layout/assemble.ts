import type { Rect } from '../model/design.ts';
import { boundsOf, type Bounds } from '../../common/geometry/bounds.ts';
import { orientSize } from '../model/orientation.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Pair } from './axis.ts';
import { SEGMENT, type Block, type Placement, type Region } from './layout.ts';
import type { BlockNets } from './plan/block-nets.ts';
import type { DissolvedPart, Opened } from './plan/dissolve.ts';
import type { Stroke } from './route/trace-wires.ts';

/** What placing and routing found. */
export interface Geometry {
  /** The block's box, among the coordinates of `corners` and `strokes`. */
  box: Rect;
  /** The top left corner of each rigid part. */
  corners: Pair<number>[];
  laneOffsets: number[];
  strokes: Stroke[];
  /** The net that each stroke's `piece` stands for. */
  strokeNets: Int32Array;
  /** Where in the block a dissolved cell of wires has gone. */
  wireBounds(part: DissolvedPart): Bounds;
}

/** Regions say which drawn wire each net came from, unless they have more lanes than this in all. */
const TRACED_LANES = 200_000;

function segmentsOf(strokes: Stroke[], box: Rect, pieceNets: Int32Array): Int32Array {
  const segments = new Int32Array(SEGMENT * strokes.reduce((sum, { cuts }) => sum + 1 + (cuts?.length ?? 0), 0));
  const origin = [box.x, box.y];
  const size = [box.width, box.height];
  let next = 0;
  for (const { axis, at, from, to, piece, cuts } of strokes) {
    const along = 1 - axis;
    const end = Math.min(to - origin[along], size[along]);
    let start = Math.max(from - origin[along], 0);
    for (const stop of cuts ? [...cuts.map((cut) => cut - origin[along]).sort((a, b) => a - b), end] : [end]) {
      if (stop <= start) continue;
      segments[next + axis] = segments[next + 2 + axis] = at - origin[axis];
      segments[next + along] = start;
      segments[next + 2 + along] = start = stop;
      segments[next + 4] = pieceNets[piece];
      next += SEGMENT;
    }
  }
  return next === segments.length ? segments : segments.slice(0, next);
}

function netOriginsOf({ buses }: CircuitNode, nets: BlockNets, region: number): Int32Array {
  const pairs: number[] = [];
  buses.forEach(({ starts }, drawnNet) => {
    for (let lane = starts[0]; lane < starts[starts.length - 1]; lane++) {
      const net = nets.pieceNets[nets.pieceOf(lane, region)];
      if (net >= 0) pairs.push(drawnNet, net);
    }
  });
  return Int32Array.from(pairs);
}

/** A labelled area for each dissolved instance: round what it holds or, if that is only wires, over its channel. */
function regionsOf(
  children: Placement[],
  { dissolved }: Opened,
  nets: BlockNets,
  { box, wireBounds }: Geometry,
): Region[] {
  const bounds = dissolved.map((part) => (part.node.wiresOnly ? wireBounds(part) : undefined));
  const grow = (region: number, by: Bounds): void => {
    if (region >= 0) bounds[region] = boundsOf([...by, ...(bounds[region] ?? [])]);
  };
  for (const { block, orientation, x, y, region } of children) {
    const { width, height } = orientSize(block, orientation);
    grow(region, [x, y, x + width, y + height]);
  }
  for (let i = bounds.length - 1; i >= 0; i--) grow(dissolved[i].region, bounds[i] as Bounds);
  const traced = dissolved.reduce((lanes, { node }) => lanes + node.netCount, 0) <= TRACED_LANES;
  return dissolved.map(({ instance, region, node }, i) => {
    const [x, y, right, bottom] = (bounds[i] as Bounds).map((edge, j) =>
      Math.max(0, Math.min(edge, j % 2 ? box.height : box.width)),
    );
    const netOrigins = traced && !node.wiresOnly ? netOriginsOf(node, nets, i) : undefined;
    return { instance, region, netOrigins, x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
  });
}

/** Puts a block together. `blocks` are those of its rigid parts. */
export function assemble(opened: Opened, blocks: Block[], nets: BlockNets, geometry: Geometry): Block {
  const { node, parts } = opened;
  const { box, corners } = geometry;
  const { lanes } = node.info;
  let innerNets = nets.netCount - nets.portNets;
  const children = parts.map(({ instance, orientation, region }, i): Placement => {
    const [x, y] = corners[i];
    const netBase = innerNets;
    innerNets += blocks[i].innerNets;
    const firstLane = nets.firstTerminals[i] - lanes;
    return { block: blocks[i], x: x - box.x, y: y - box.y, orientation, instance, region, firstLane, netBase };
  });
  const terminalNets = nets.terminalPieces.map((piece) => nets.pieceNets[piece]);
  return {
    node: node.info,
    width: box.width,
    height: box.height,
    laneOffsets: Int32Array.from(geometry.laneOffsets),
    laneNets: terminalNets.slice(0, lanes),
    portNets: nets.portNets,
    netCount: nets.netCount,
    innerNets,
    segments: segmentsOf(geometry.strokes, box, geometry.strokeNets),
    children,
    childNets: terminalNets.slice(lanes),
    regions: regionsOf(children, opened, nets, geometry),
    netOrigins: netOriginsOf(node, nets, -1),
  };
}
