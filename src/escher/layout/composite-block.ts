import type { Rect, Size } from '../model/design.ts';
import { orientSize } from '../model/orientation.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import { AXES, type Axis, type End, type Pair } from './axis.ts';
import { blockNets, type BlockNets } from './plan/block-nets.ts';
import { placeAndRoute } from './route/detail-route.ts';
import type { Contents } from './plan/dissolve.ts';
import { Floorplan, type Hint, type Leaf } from './plan/floorplan.ts';
import { DrawnOrder } from './place/follow-drawing.ts';
import { GlobalRouter } from './route/global-route.ts';
import { assemble } from './assemble.ts';
import type { Block } from './layout.ts';
import { makePlan, type PlacementRules, type Positions } from './place/place.ts';
import { wireRegions } from './regions.ts';
import { planTerminals, terminalsOf, type Terminals } from './plan/terminals.ts';
import { traceWires, type Stroke } from './route/trace-wires.ts';

export interface BlockStyle {
  compact: boolean;
  /** Whether it keeps its ports in order, and a margin of one unit all round. A compacted child does neither. */
  framed: boolean;
  /** False leaves the jogs in, to show what removing them does. */
  straighten?: boolean;
  /** For a draft. */
  hasty?: boolean;
}

/** Uncompacted lanes stand two apart, which leaves a column for each dogleg: a bus can then shift on a few tracks. */
const ROOMY_PITCH = 2;

function hintsByPiece(node: CircuitNode, nets: BlockNets, drawn: DrawnOrder): Hint[] {
  const hints = new Array<Hint>(node.netCount);
  for (const { net, starts } of node.buses) {
    const hint = drawn.hintFor(net);
    for (let lane = starts[0]; lane < starts[starts.length - 1]; lane++) hints[nets.pieceOf(lane)] = hint;
  }
  return hints;
}

function twinsOf({ parts }: Contents, sizes: Size[], { leaves }: Floorplan): Pair<Leaf>[] {
  return parts.flatMap(({ region, index, instance }, i): Pair<Leaf>[] => {
    const follows = instance.member > 0 && parts[i - 1]?.region === region && parts[i - 1].index === index - 1;
    const alike = follows && sizes[i].width === sizes[i - 1].width && sizes[i].height === sizes[i - 1].height;
    return alike ? [[leaves[i - 1], leaves[i]]] : [];
  });
}

/** The block's box. A margin can go unless a port would then lie on a track or, having no wire, on another net's pin. */
function boxOf(
  floorplan: Floorplan,
  positions: Positions,
  terminals: Terminals,
  strokes: Stroke[],
  framed: boolean,
): Rect {
  const unwired = new Set(terminals.pieces.filter((piece) => piece.length === 1).flat());
  const edge = (axis: Axis, end: End): number => {
    const wall = positions[axis][floorplan.boundary[axis][end].variable];
    const inside = end === 0 ? wall + 1 : wall - 1;
    const { ports } = terminals.sides[axis][end];
    const needed =
      ports.some((port) => unwired.has(port)) ||
      (ports.length > 0 && strokes.some((stroke) => stroke.axis === axis && stroke.at === inside));
    return framed || needed ? wall : inside;
  };
  const [[x, right], [y, bottom]] = AXES.map((axis) => [edge(axis, 0), edge(axis, 1)]);
  return { x, y, width: right - x, height: bottom - y };
}

/** Lays out one node, given a finished block for each of its rigid parts. */
export function compositeBlock(
  contents: Contents,
  blocks: Block[],
  { compact, framed, straighten = true, hasty = false }: BlockStyle,
): Block {
  const { node, parts } = contents;
  const nets = blockNets(contents);
  const sizes = parts.map(({ orientation }, i) => orientSize(blocks[i], orientation));
  const floorplan = new Floorplan(contents.slices, contents.flow, sizes);
  const terminals = terminalsOf(contents, blocks, nets, floorplan, framed);
  const drawn = compact ? undefined : new DrawnOrder(contents, floorplan);
  const twins = twinsOf(contents, sizes, floorplan);
  const rules: PlacementRules = {
    drawn,
    twins,
    pieces: terminals.pieces.length,
    pitch: compact ? 1 : ROOMY_PITCH,
    straighten,
    hasty,
  };

  makePlan(floorplan, terminals.pieces, rules);
  planTerminals(terminals);
  const hints = drawn && hintsByPiece(node, nets, drawn);
  const router = new GlobalRouter(floorplan, !compact);
  for (const piece of terminals.pieces) router.route(piece, hints?.[piece[0].run.piece]);
  const routed = placeAndRoute(floorplan, terminals, rules);

  const { positions } = routed;
  const strokes = traceWires(routed, floorplan.channels);
  const box = boxOf(floorplan, positions, terminals, strokes, framed);
  return assemble(contents, blocks, nets, {
    box,
    corners: parts.map(
      (_, i) => floorplan.leaves[i].stations.map(({ variable }, axis) => positions[axis][variable]) as Pair<number>,
    ),
    laneOffsets: terminals.ports.map(({ run }) => run.offset - (run.axis === 0 ? box.x : box.y)),
    strokes,
    strokeNets: nets.pieceNets,
    wireBounds: wireRegions({ nets, floorplan, positions, box }),
  });
}
