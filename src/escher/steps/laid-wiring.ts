import { SEGMENT, type Block, type Placement } from '../layout/layout.ts';
import type { Point, Side } from '../model/design.ts';
import { orientPoint, pointOnSide } from '../model/orientation.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import { WireGraph, type Segment } from './wire-graph.ts';

/** A lane of a node's boundary or of one of its children. */
export interface Terminal extends Point {
  /** Its index in the node's `laneNets`. */
  lane: number;
  /** The index of the child; -1 for the boundary. */
  child: number;
  /** Of the boundary, or of the child before it is turned. */
  side: Side;
}

export interface Lane {
  from: Terminal;
  to: Terminal;
  points: Point[];
}

/** The wires of one block, lane by lane. */
export interface LaidWiring {
  terminals: Terminal[];
  lanes: Lane[];
  spurs: Point[][];
  branches: Point[];
}

export function segmentsOfBlock({ segments: all }: Block): Segment[] {
  return Array.from({ length: all.length / SEGMENT }, (_, i): Segment => {
    const [x0, y0, x1, y1] = all.subarray(i * SEGMENT, (i + 1) * SEGMENT);
    return [
      { x: x0, y: y0 },
      { x: x1, y: y1 },
    ];
  });
}

/** Where each of a block's own lanes meets its boundary. */
export function lanePoints(block: Block): (Point & { side: Side })[] {
  const sides = block.node.ports.flatMap(({ side, lanes }) => Array<Side>(lanes).fill(side));
  return sides.map((side, lane) => ({ ...pointOnSide(block, side, block.laneOffsets[lane]), side }));
}

/** Of an uncompacted block, which holds all of its node's children. */
export function laidWiring(node: CircuitNode, block: Block): LaidWiring {
  const placements = new Map(block.children.map((placement) => [placement.instance, placement]));
  const terminals = lanePoints(block).map((point, lane): Terminal => ({ ...point, lane, child: -1 }));
  node.info.instances.forEach((instance, child) => {
    const placed = placements.get(instance) as Placement;
    for (const point of lanePoints(placed.block)) {
      const { x, y } = orientPoint(point, placed.block, placed.orientation);
      terminals.push({ x: placed.x + x, y: placed.y + y, side: point.side, lane: terminals.length, child });
    }
  });
  const graph = new WireGraph(segmentsOfBlock(block), terminals);
  const lanes = graph
    .paths(terminals)
    .map(({ from, to, points }) => ({ from: terminals[from], to: terminals[to], points }));
  return { terminals, lanes, spurs: graph.spurs(), branches: graph.branches() };
}
