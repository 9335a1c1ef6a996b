import type { Bounds } from '../../common/geometry/bounds.ts';
import { memoised } from '../../common/memoised.ts';
import type { Block, Layout, Placement, Region } from '../layout/layout.ts';
import type { ElementId } from '../model/design.ts';
import type { Instance, NestingNode } from '../unwind/nesting-node.ts';
import { MATRICES } from '../model/orientation.ts';

/** One flat copy of a block: where its points lie, as (a x + b y + tx, c x + d y + ty), and how its nets are numbered. */
export interface PlacedBlock {
  block: Block;
  a: number;
  b: number;
  c: number;
  d: number;
  tx: number;
  ty: number;
  /** The flat number of its first inner net. */
  netBase: number;
  outer?: PlacedBlock;
  placement?: Placement;
  /** Filled in on demand by `flatNet`. */
  portNets?: Int32Array;
}

/** Instances that the user opened or closed by hand, as a tree of paths. */
export interface Folds {
  open?: boolean;
  inside: ReadonlyMap<string, Folds>;
}

/** One instance of the flat circuit. Copies are made while walking, never kept for the whole circuit. */
export interface Copy {
  node: NestingNode;
  /** Absent for the top. */
  instance?: Instance;
  parent?: Copy;
  depth: number;
  /** Its own block or, if it is dissolved, the block that took it in. */
  placed: PlacedBlock;
  /** If it is dissolved, its index among that block's regions; otherwise -1. */
  region: number;
  folds?: Folds;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** What lies directly in a block, or in one of its regions. */
interface Contents {
  placements: Placement[];
  regions: number[];
  /** Whether any block lies in it, at any depth. */
  holdsBlocks: boolean;
}

/** By region, plus one: the block's own contents come first. */
const contentsOf = memoised(({ children, regions }: Block): Contents[] => {
  const all = Array.from({ length: regions.length + 1 }, (): Contents => ({
    placements: [],
    regions: [],
    holdsBlocks: false,
  }));
  for (const child of children) {
    all[child.region + 1].placements.push(child);
    all[child.region + 1].holdsBlocks = true;
  }
  regions.forEach(({ region }, i) => all[region + 1].regions.push(i));
  for (let i = regions.length - 1; i >= 0; i--) all[regions[i].region + 1].holdsBlocks ||= all[i + 1].holdsBlocks;
  return all;
});

export function holdsBlocks({ placed, region }: Copy): boolean {
  return contentsOf(placed.block)[region + 1].holdsBlocks;
}

/** Names an instance among its siblings, and outlasts edits and changes of parameter. */
export function instanceKey({ subcell, member }: Instance): string {
  return `${member}:${subcell}`;
}

export function topCopy({ top }: Layout, folds?: Folds): Copy {
  const placed = {
    block: top,
    a: 1,
    b: 0,
    c: 0,
    d: 1,
    tx: 0,
    ty: 0,
    netBase: top.portNets,
    outer: undefined,
    placement: undefined,
    portNets: undefined,
  };
  return {
    node: top.node,
    instance: undefined,
    parent: undefined,
    depth: 0,
    placed,
    region: -1,
    folds,
    x0: 0,
    y0: 0,
    x1: top.width,
    y1: top.height,
  };
}

function placeInside(outer: PlacedBlock, placement: Placement): PlacedBlock {
  const { block } = placement;
  const m = MATRICES[placement.orientation];
  const x = placement.x + (m[0] < 0 ? block.width : 0) + (m[1] < 0 ? block.height : 0);
  const y = placement.y + (m[2] < 0 ? block.width : 0) + (m[3] < 0 ? block.height : 0);
  const { a, b, c, d } = outer;
  return {
    block,
    a: a * m[0] + b * m[2],
    b: a * m[1] + b * m[3],
    c: c * m[0] + d * m[2],
    d: c * m[1] + d * m[3],
    tx: a * x + b * y + outer.tx,
    ty: c * x + d * y + outer.ty,
    netBase: outer.netBase + placement.netBase,
    outer,
    placement,
    portNets: undefined,
  };
}

function childCopy(parent: Copy, instance: Instance, placed: PlacedBlock, region: number): Copy {
  const { a, b, c, d, tx, ty, block } = placed;
  const area = region < 0 ? undefined : block.regions[region];
  const width = area ? area.width : block.width;
  const height = area ? area.height : block.height;
  const x = area ? a * area.x + b * area.y + tx : tx;
  const y = area ? c * area.x + d * area.y + ty : ty;
  const farX = x + a * width + b * height;
  const farY = y + c * width + d * height;
  return {
    node: instance.node,
    instance,
    parent,
    depth: parent.depth + 1,
    placed,
    region,
    folds: parent.folds?.inside.get(instanceKey(instance)),
    x0: Math.min(x, farX),
    y0: Math.min(y, farY),
    x1: Math.max(x, farX),
    y1: Math.max(y, farY),
  };
}

/** The instances directly inside a copy, added to `list`. */
export function childrenOf(copy: Copy, list: Copy[] = []): Copy[] {
  const { placed } = copy;
  const { placements, regions } = contentsOf(placed.block)[copy.region + 1];
  for (const region of regions) list.push(childCopy(copy, placed.block.regions[region].instance, placed, region));
  for (const placement of placements)
    list.push(childCopy(copy, placement.instance, placeInside(placed, placement), -1));
  return list;
}

/** Visits parents before children, and goes inside a copy only if `enter` returns true. */
export function walkCopies(top: Copy, enter: (copy: Copy) => boolean): void {
  const stack = [top];
  for (let copy; (copy = stack.pop());) if (enter(copy) && copy.node.kind === 'composite') childrenOf(copy, stack);
}

export function overlaps(copy: Copy, bounds: Bounds): boolean {
  return copy.x1 >= bounds[0] && copy.y1 >= bounds[1] && copy.x0 <= bounds[2] && copy.y0 <= bounds[3];
}

export function boundsOf({ x0, y0, x1, y1 }: Copy): Bounds {
  return [x0, y0, x1, y1];
}

/** Whether a copy shows as a labelled box when the recursion is unwound to `depth` levels. */
export function isClosed(copy: Copy, depth: number): boolean {
  return copy.node.kind === 'composite' && !(copy.folds?.open ?? copy.depth < depth);
}

/** The instances from the top down to a copy. */
export function pathOf(copy: Copy): Instance[] {
  const path: Instance[] = [];
  for (let at: Copy | undefined = copy; at?.instance; at = at.parent) path.push(at.instance);
  return path.reverse();
}

export function copyAt(top: Copy, keys: readonly string[]): Copy | undefined {
  let copy: Copy | undefined = top;
  for (const key of keys)
    copy = copy && childrenOf(copy).find(({ instance }) => instance && instanceKey(instance) === key);
  return copy;
}

/** The folds with one instance opened or closed, and all above it open. */
export function withFold(folds: Folds | undefined, keys: readonly string[], open: boolean): Folds {
  const trail = [folds];
  for (const key of keys) trail.push(trail.at(-1)?.inside.get(key));
  let built: Folds = { open, inside: trail[keys.length]?.inside ?? new Map() };
  for (let i = keys.length - 1; i >= 0; i--)
    built = { open: true, inside: new Map(trail[i]?.inside).set(keys[i], built) };
  return built;
}

function ownNet({ block, netBase, outer, portNets }: PlacedBlock, net: number): number {
  if (net >= block.portNets) return netBase + net - block.portNets;
  return outer && portNets ? portNets[net] : net;
}

/** The number in the flat circuit of one of a placed block's nets. */
export function flatNet(placed: PlacedBlock, net: number): number {
  if (net >= placed.block.portNets || placed.portNets) return ownNet(placed, net);
  const unmapped: PlacedBlock[] = [];
  for (let at = placed; at.outer && !at.portNets; at = at.outer) unmapped.push(at);
  for (const at of unmapped.reverse()) {
    const { block, outer, placement } = at as Required<PlacedBlock>;
    const nets = (at.portNets = new Int32Array(block.portNets));
    block.laneNets.forEach(
      (own, lane) => (nets[own] = ownNet(outer, outer.block.childNets[placement.firstLane + lane])),
    );
  }
  return ownNet(placed, net);
}

/** Levels of instances down to the deepest basic cell. Cells of wires alone may nest far deeper, and do not count. */
export const levelsOf = memoised(({ nodes, top }: Layout): number => {
  const levels = new Map<NestingNode, number>();
  for (const node of nodes) {
    const below = (most: number, { node: child }: Instance): number =>
      child.cellCount > 0 ? Math.max(most, 1 + (levels.get(child) ?? 0)) : most;
    levels.set(node, node.instances.reduce(below, 0));
  }
  return levels.get(top.node) || top.node.height;
});

/** The nodes that are, or hold at some depth, a node that passes the test. */
export function nodesLeadingTo({ nodes }: Layout, test: (node: NestingNode) => boolean): Set<NestingNode> {
  const found = new Set<NestingNode>();
  for (const node of nodes) if (test(node) || node.instances.some((child) => found.has(child.node))) found.add(node);
  return found;
}

/** The instances from the top down to a copy, as keys. */
export function keysOf(copy: Copy): string[] {
  return pathOf(copy).map(instanceKey);
}

/** A flat net as a placed block's own nets: several, if they are joined outside it. */
function localNets(placed: PlacedBlock, net: number): number[] {
  const { portNets, netCount } = placed.block;
  const inner = net - placed.netBase + portNets;
  if (inner >= portNets && inner < netCount) return [inner];
  const nets: number[] = [];
  for (let port = 0; port < portNets; port++) if (flatNet(placed, port) === net) nets.push(port);
  return nets;
}

/** Visits each block that a flat net runs through, with the net's numbers there. `wanted` can leave some out. */
export function walkNet(
  top: Copy,
  net: number,
  visit: (copy: Copy, own: number[]) => void,
  wanted: (copy: Copy) => boolean = () => true,
): void {
  walkCopies(top, (copy) => {
    const { placed } = copy;
    if (copy.region >= 0) return true;
    if (!wanted(copy)) return false;
    const own = localNets(placed, net);
    if (own.length > 0) visit(copy, own);
    return own.length > 0 || (net >= placed.netBase && net < placed.netBase + placed.block.innerNets);
  });
}

/** What is left of a copy's own drawing: its block, or its region. Undefined origins are those that were not kept. */
export function traceOf({ placed, region }: Copy): Pick<Region, 'netOrigins'> {
  return region < 0 ? placed.block : placed.block.regions[region];
}

/** The wires of a copy's drawing that a net of its block is a lane of. */
export function drawnWires(copy: Copy, net: number): ElementId[] {
  const { netOrigins = [] } = traceOf(copy);
  for (let i = 0; i < netOrigins.length; i += 2)
    if (netOrigins[i + 1] === net) return copy.node.drawnNets[netOrigins[i]];
  return [];
}

/** A block's copy, and those dissolved into it, whose drawings have one of its nets. Parents come first. */
export function copiesDrawing(owner: Copy, net: number): Copy[] {
  const found: Copy[] = [];
  walkCopies(owner, (copy) => {
    if (copy.placed !== owner.placed) return false;
    if (drawnWires(copy, net).length > 0) found.push(copy);
    return true;
  });
  return found;
}
