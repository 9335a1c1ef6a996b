import type { Budget } from '../budget.ts';
import type { Kernel, Network } from '../network.ts';
import { scoreOf } from '../score.ts';
import {
  greatestC,
  leastK,
  rotate,
  shapeOf,
  sized,
  type Placement,
  type Shape,
  type Site,
  type Target,
} from '../shape.ts';
import type { Floor, Rows } from './rows.ts';

/** A kernel may grow into the dead space above and below it, but takes no more of its row's length. */
function reseat({ x, shape: old }: Site, floor: Floor, shape: Shape): Site {
  return { x: x + ((old.dx - shape.dx) >> 1), y: floor.y + ((floor.height - shape.dy) >> 1), shape };
}

/** The kernel with a reference pair and the greatest c that its slot allows, in either rotation, if that fits. */
function withPair(kernel: Kernel, site: Site, floor: Floor, { h, w }: Shape, target: Target): Site | undefined {
  for (const rotated of [false, true]) {
    const [height, width] = rotated ? [site.shape.dx, floor.height] : [floor.height, site.shape.dx];
    const c = greatestC(h, w, height);
    const shape = c >= 1 ? sized(kernel, h, w, c, target) : undefined;
    if (shape && shape.dx <= width) return reseat(site, floor, rotated ? rotate(shape) : shape);
  }
  return undefined;
}

/** On each floor, tries each kernel's (h, w) on all that can take it, and commits the pair with fewest adapters. */
export function unifyPairs(network: Network, { floors, placement }: Rows, target: Target, budget: Budget): Placement {
  let best = { placement, adapters: scoreOf(network, placement).adapters };
  for (const floor of floors) {
    const before = best.placement;
    const pairs = new Map(floor.kernels.map((k) => [`${before[k].shape.h} ${before[k].shape.w}`, before[k].shape]));
    for (const reference of pairs.values()) {
      const trial = before.slice();
      for (const k of floor.kernels)
        trial[k] = withPair(network.kernels[k], before[k], floor, reference, target) ?? before[k];
      const { adapters } = scoreOf(network, trial);
      if (adapters < best.adapters) best = { placement: trial, adapters };
      budget.spend(60 * floor.kernels.length + 5 * trial.length);
    }
  }
  return best.placement;
}

/** The values of c that a conv can take with its k and within its slot. */
interface Range {
  low: number;
  high: number;
}

function rangesOf(kernel: Kernel, { shape }: Site, floor: Floor, target: Target): Range[] {
  const { h, w, c, k } = shape;
  const high = greatestC(h, w, shape.rotated ? shape.dx : floor.height);
  return kernel.convs.map((conv, i) => {
    let low = c[i];
    while (low > 1 && leastK(conv, h, w, low - 1, target) <= k[i]) low--;
    return { low, high: target.capped ? Math.min(high, conv.C) : high };
  });
}

/** Picks a value from each range so that the sum of `weights[i]` over the i whose value differs from i - 1's is least. */
function fewestChanges(ranges: Range[], weights: number[]): number[] {
  const tables: { costs: number[]; best: number }[] = [];
  const costAt = (i: number, value: number): number => tables[i].costs[value - ranges[i].low] ?? Infinity;
  ranges.forEach(({ low, high }, i) => {
    const changed = i === 0 ? 0 : costAt(i - 1, tables[i - 1].best) + weights[i];
    const costs: number[] = [];
    for (let value = low; value <= high; value++) costs.push(i === 0 ? 0 : Math.min(changed, costAt(i - 1, value)));
    tables.push({ costs, best: low + costs.lastIndexOf(Math.min(...costs)) });
  });
  const values = tables.map(({ best }) => best);
  for (let i = values.length - 1; i > 0; i--) {
    if (costAt(i - 1, values[i]) < costAt(i - 1, values[i - 1]) + weights[i]) values[i - 1] = values[i];
  }
  return values;
}

/** The dynamic programme along the data path that chooses each conv's c for the fewest adapters. */
export function matchChannels(
  network: Network,
  { floors, placement }: Rows,
  target: Target,
  budget: Budget,
): Placement {
  const path = floors.flatMap((floor) => floor.kernels.map((kernel) => ({ kernel, floor })));
  const joined = new Set(network.edges.map((edge) => edge.join()));
  const ranges = path.flatMap(({ kernel, floor }) =>
    rangesOf(network.kernels[kernel], placement[kernel], floor, target),
  );
  // Only a kernel's first conv has an edge from the conv before it.
  const weights = path.flatMap(({ kernel }, i) =>
    network.kernels[kernel].convs.map((_, j) => Number(j === 0 && joined.has(`${path[i - 1]?.kernel},${kernel}`))),
  );
  const values = fewestChanges(ranges, weights);
  budget.spend(ranges.reduce((sum, { low, high }) => sum + 30 + 5 * (high - low), 0));
  const matched = placement.slice();
  for (const { kernel, floor } of path) {
    const { h, w, k, rotated } = placement[kernel].shape;
    const shape = shapeOf(network.kernels[kernel], { h, w, c: values.splice(0, k.length), k }, rotated);
    matched[kernel] = reseat(placement[kernel], floor, shape);
  }
  // The programme sees only edges between neighbours on the path; the others may have lost more than it gained.
  return scoreOf(network, matched).adapters <= scoreOf(network, placement).adapters ? matched : placement;
}
