import type { Orientation, Point, Rect } from '../model/design.ts';
import { compose, orientPoint, orientSize } from '../model/orientation.ts';
import type { Block, Layout, Placement } from './layout.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';

/** One copy of a block in the flat circuit. Its rectangle is in the top's coordinates. */
export interface FlatInstance extends Rect {
  block: Block;
  orientation: Orientation;
  /** Instance names from the top down, joined by `/`. Empty for the top. */
  path: string;
  /** Levels of instances above it, dissolved ones included. */
  depth: number;
  /** Absent for the top. */
  placement?: Placement;
  /** The flat numbers of the block's port nets, and the first of its inner nets. */
  portNets: Int32Array;
  netBase: number;
}

/** The flat number of one of an instance's nets. */
export function flatNet({ block, portNets, netBase }: FlatInstance, net: number): number {
  return net < block.portNets ? portNets[net] : netBase + net - block.portNets;
}

/** Where a point of an instance's block lies in the top. */
export function flatPoint(instance: FlatInstance, point: Point): Point {
  const { x, y } = orientPoint(point, instance.block, instance.orientation);
  return { x: instance.x + x, y: instance.y + y };
}

export function topInstance({ top: block }: Layout): FlatInstance {
  const portNets = new Int32Array(block.portNets).map((_, net) => net);
  const { width, height } = block;
  return {
    block,
    x: 0,
    y: 0,
    width,
    height,
    orientation: 'R0',
    path: '',
    depth: 0,
    placement: undefined,
    portNets,
    netBase: block.portNets,
  };
}

export function childInstance(parent: FlatInstance, placement: Placement): FlatInstance {
  const { block, firstLane } = placement;
  const placed = orientSize(block, placement.orientation);
  const near = flatPoint(parent, placement);
  const far = flatPoint(parent, { x: placement.x + placed.width, y: placement.y + placed.height });
  const portNets = new Int32Array(block.portNets);
  for (let lane = 0; lane < block.laneNets.length; lane++) {
    portNets[block.laneNets[lane]] = flatNet(parent, parent.block.childNets[firstLane + lane]);
  }
  const { regions } = parent.block;
  let [name, depth] = [placement.instance.name, parent.depth + 1];
  for (let { region } = placement; region >= 0; { region } = regions[region], depth++)
    name = `${regions[region].instance.name}/${name}`;
  return {
    block,
    x: Math.min(near.x, far.x),
    y: Math.min(near.y, far.y),
    width: Math.abs(far.x - near.x),
    height: Math.abs(far.y - near.y),
    orientation: compose(parent.orientation, placement.orientation),
    path: parent.path ? `${parent.path}/${name}` : name,
    depth,
    placement,
    portNets,
    netBase: parent.netBase + placement.netBase,
  };
}

/** Every flat instance, parents first. `opens` can leave out what lies inside one. */
export function* flatInstances(
  layout: Layout,
  opens: (instance: FlatInstance) => boolean = () => true,
): Generator<FlatInstance> {
  const stack = [topInstance(layout)];
  for (let instance = stack.pop(); instance; instance = stack.pop()) {
    yield instance;
    if (!opens(instance)) continue;
    const { children } = instance.block;
    for (let i = children.length - 1; i >= 0; i--) stack.push(childInstance(instance, children[i]));
  }
}

/** Visits every flat instance, parents first. Returning false leaves out what lies inside. */
export function walkLayout(layout: Layout, visit: (instance: FlatInstance) => boolean | void): void {
  let opens = true;
  for (const instance of flatInstances(layout, () => opens)) opens = visit(instance) !== false;
}

export interface FlatCell {
  node: NestingNode;
  path: string;
  /** In step with `node.ports`. */
  nets: Int32Array;
}

export interface FlatNetlist {
  netCount: number;
  /** By lane of the top cell. */
  portNets: Int32Array;
  cells: FlatCell[];
}

/** The basic cells and their nets, numbered as everywhere else in the flat layout. */
export function flatNetlist(layout: Layout): FlatNetlist {
  const cells: FlatCell[] = [];
  walkLayout(layout, ({ block: { node }, path, portNets }) => {
    if (node.kind === 'basic') cells.push({ node, path: path || node.cellName, nets: portNets });
    return node.cellCount > 0;
  });
  const { top } = layout;
  return { netCount: top.portNets + top.innerNets, portNets: top.laneNets, cells };
}
