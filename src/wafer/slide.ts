import type { Budget } from './budget.ts';
import { CutGraph } from './min-cut.ts';
import type { Edge, Network } from './network.ts';
import type { Placement } from './shape.ts';

/** The kernels as seen along one axis. */
interface Axis {
  starts: number[];
  sizes: number[];
  extent: number;
  /** Pairs that would collide along this axis, the lower one first. */
  facing: Edge[];
}

const STEPS = [64, 16, 4, 1];

function axisOf({ parameters }: Network, placement: Placement, along: 'x' | 'y'): Axis {
  const [size, across, depth] = along === 'x' ? (['dx', 'y', 'dy'] as const) : (['dy', 'x', 'dx'] as const);
  const extent = along === 'x' ? parameters.width : parameters.height;
  // Sweeping along the axis, each line of tiles remembers the last kernel on it.
  const last = new Int32Array(Math.max(parameters.width, parameters.height)).fill(-1);
  const facing: Edge[] = [];
  for (const kernel of [...placement.keys()].sort((a, b) => placement[a][along] - placement[b][along])) {
    const site = placement[kernel];
    for (let line = site[across], seen = -1; line < site[across] + site.shape[depth]; line++) {
      if (last[line] !== seen && last[line] >= 0) facing.push([last[line], kernel]);
      seen = last[line];
      last[line] = kernel;
    }
  }
  return { starts: placement.map((site) => site[along]), sizes: placement.map((s) => s.shape[size]), extent, facing };
}

/** The set of kernels whose common shift shortens the wires most, which is a minimum cut; empty if none does. */
function bestGroup({ starts, sizes, extent, facing }: Axis, edges: Edge[], shift: number, budget: Budget): number[] {
  const graph = new CutGraph(starts.length);
  const alone = starts.map(() => 0);
  for (const [a, b] of edges) {
    const gap = starts[a] - starts[b] + (sizes[a] - sizes[b]) / 2;
    const [ifA, ifB] = [Math.abs(gap + shift) - Math.abs(gap), Math.abs(gap - shift) - Math.abs(gap)];
    // At most one end gains by moving alone. That gain is charged to the kernels, which leaves no negative arc.
    const moved = ifA < 0 ? ifA : Math.max(0, -ifB);
    alone[a] += moved;
    alone[b] -= moved;
    graph.add(a, b, ifA - moved);
    graph.add(b, a, ifB + moved);
  }
  for (const [low, high] of facing) {
    if (starts[high] - starts[low] - sizes[low] >= Math.abs(shift)) continue;
    graph.add(shift > 0 ? low : high, shift > 0 ? high : low, Infinity);
  }
  starts.forEach((start, kernel) => {
    const leaves = start + shift < 0 || start + shift + sizes[kernel] > extent;
    graph.add(kernel, graph.sink, leaves ? Infinity : alone[kernel]);
    graph.add(graph.source, kernel, -alone[kernel]);
  });
  const group = graph.sourceSide();
  budget.spend(graph.steps + 30 * (starts.length + edges.length) + facing.length);
  return group;
}

/** Wirelength is convex along an axis, so shifting best groups until none gains reaches that axis's optimum. */
function settle(axis: Axis, edges: Edge[], budget: Budget): boolean {
  let moved = false;
  for (const shift of STEPS.flatMap((step) => [step, -step])) {
    while (!budget.over) {
      const group = bestGroup(axis, edges, shift, budget);
      if (group.length === 0) break;
      for (const kernel of group) axis.starts[kernel] += shift;
      moved = true;
    }
  }
  return moved;
}

/** Slides the kernels of a legal placement, none passing another, until no shift along x or y shortens the wires. */
export function slide(network: Network, placement: Placement, budget: Budget): Placement {
  for (let turn = 0, still = 0; still < 2; turn++) {
    const along = turn % 2 ? 'y' : 'x';
    const axis = axisOf(network, placement, along);
    still = settle(axis, network.edges, budget) ? 0 : still + 1;
    placement = placement.map(({ x, y, shape }, i) =>
      along === 'x' ? { x: axis.starts[i], y, shape } : { x, y: axis.starts[i], shape },
    );
  }
  return placement;
}
