import { paretoFront, type Sizing } from '../shape-curves.ts';
import type { Network } from '../network.ts';
import { cutSizes, topologicalOrder } from '../order.ts';
import { scoreOf } from '../score.ts';
import type { Search } from '../search.ts';
import type { Placement, Shape, Site } from '../shape.ts';
import { TargetSearch } from '../targets.ts';

/** One way to lay out a part of the graph: a kernel's shape, or two smaller parts side by side or stacked. */
type Box = { dx: number; dy: number } & ({ kernel: number; shape: Shape } | { parts: [Box, Box]; stacked: boolean });

/** A cut may give one side up to this share of the area more than half, if it severs fewer edges. */
const IMBALANCE = 0.1;
/** How many of the whole graph's boxes are laid out and scored. */
const FINALISTS = 4;

/** Where to cut kernels in data-flow order: similar areas on both sides, and few edges between them. */
function bestCut(network: Network, { curves }: Sizing, kernels: number[]): number {
  const local = new Map(kernels.map((kernel, i) => [kernel, i]));
  const inside = network.edges.filter(([from, to]) => local.has(from) && local.has(to));
  const edges = inside.map(([from, to]) => [local.get(from)!, local.get(to)!] as const);
  const severed = cutSizes({ kernels, edges }, [...kernels.keys()]);
  const total = kernels.reduce((sum, kernel) => sum + curves[kernel].leastArea, 0);
  let [best, least, area] = [1, Infinity, 0];
  for (let cut = 1; cut < kernels.length; cut++) {
    area += curves[kernels[cut - 1]].leastArea;
    const imbalance = Math.abs(area / total - 0.5);
    const cost = imbalance + (imbalance <= IMBALANCE ? severed[cut] : edges.length + 1);
    if (cost < least) [best, least] = [cut, cost];
  }
  return best;
}

/** Stockmeyer's merge of two fronts: only shrinking the part that sets the common side can give a better box. */
function merge(first: Box[], second: Box[], stacked: boolean): Box[] {
  const [a, b] = stacked ? [first, second] : [first.toReversed(), second.toReversed()];
  const [common, summed] = stacked ? (['dx', 'dy'] as const) : (['dy', 'dx'] as const);
  const boxes: Box[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [side, sum] = [Math.max(a[i][common], b[j][common]), a[i][summed] + b[j][summed]];
    boxes.push({ dx: stacked ? side : sum, dy: stacked ? sum : side, parts: [a[i], b[j]], stacked });
    if (a[i][common] === side) i++;
    else j++;
  }
  return boxes;
}

/** Divides top-down and merges bottom-up: the best boxes for some kernels, by rising dy. */
function boxesOf(search: Search, sizing: Sizing, kernels: number[]): Box[] {
  const { network, budget } = search;
  const [kernel] = kernels;
  let boxes: Box[];
  if (kernels.length === 1)
    boxes = sizing.curves[kernel].shapes.map((shape) => ({ dx: shape.dx, dy: shape.dy, kernel, shape }));
  else {
    const cut = bestCut(network, sizing, kernels);
    const [first, second] = [kernels.slice(0, cut), kernels.slice(cut)].map((part) => boxesOf(search, sizing, part));
    boxes = paretoFront([...merge(first, second, false), ...merge(first, second, true)]);
  }
  budget.spend(50 * boxes.length + 2 * network.edges.length);
  return boxes.filter(({ dx, dy }) => dx <= network.parameters.width && dy <= network.parameters.height);
}

/** The kernels of a box, and a direction in which to mirror them. */
interface Mirror {
  kernels: number[];
  along: 'x' | 'y';
}

/** Mirrors kernels within their bounding box; doing it twice restores them. */
function mirror(placement: Placement, { kernels, along }: Mirror): void {
  const sites = kernels.map((kernel) => placement[kernel]);
  const end = (site: Site): number => site[along] + (along === 'x' ? site.shape.dx : site.shape.dy);
  const doubleCentre = Math.min(...sites.map((site) => site[along])) + Math.max(...sites.map(end));
  for (const site of sites) site[along] = doubleCentre - end(site);
}

/** Lays a box out at a corner, and returns its kernels. Each inner box is added to `mirrors`, in both directions. */
function commit(box: Box, x: number, y: number, placement: Placement, mirrors: Mirror[]): number[] {
  if ('kernel' in box) {
    placement[box.kernel] = { x, y, shape: box.shape };
    return [box.kernel];
  }
  const [first, second] = box.parts;
  const kernels = box.parts.flatMap((part) => {
    const dx = box.stacked ? (box.dx - part.dx) >> 1 : part === second ? first.dx : 0;
    const dy = box.stacked ? (part === second ? first.dy : 0) : (box.dy - part.dy) >> 1;
    return commit(part, x + dx, y + dy, placement, mirrors);
  });
  mirrors.push({ kernels, along: 'x' }, { kernels, along: 'y' });
  return kernels;
}

/** Lays out the whole graph's box, and mirrors its parts, the largest first, wherever that shortens the wires. */
function layOut({ network, budget }: Search, box: Box): Placement {
  const placement: Placement = [];
  const mirrors: Mirror[] = [];
  commit(box, 0, 0, placement, mirrors);
  let shortest = scoreOf(network, placement).wirelength;
  for (const part of mirrors.reverse()) {
    mirror(placement, part);
    const { wirelength } = scoreOf(network, placement);
    if (wirelength < shortest) shortest = wirelength;
    else mirror(placement, part);
  }
  budget.spend(2 * mirrors.length * (placement.length + network.edges.length));
  return placement;
}

/** The slides' second baseline: divide and conquer, which gives a slicing floorplan. */
export function placeBySlicing(search: Search): void {
  const order = topologicalOrder(search.network);
  const targets = new TargetSearch(search, (sizing) => {
    const boxes = boxesOf(search, sizing, order);
    const stride = Math.ceil(boxes.length / FINALISTS);
    const [best] = boxes
      .filter((_, i) => (boxes.length - 1 - i) % stride === 0)
      .map((box) => layOut(search, box))
      .sort((a, b) => scoreOf(search.network, a).total - scoreOf(search.network, b).total);
    if (best && !search.best) {
      const caption =
        'The graph is halved by area down to single kernels, and the halves are merged again, side by side or stacked.';
      search.phase('Divide and merge', caption, best);
    }
    return best;
  });
  if (targets.bisect()) targets.scanNeighbours();
}
