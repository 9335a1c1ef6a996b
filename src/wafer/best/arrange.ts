import { tolerance } from '../../common/maths/metropolis.ts';
import { workOf } from '../shape-curves.ts';
import { neighboursOf, topologicalOrder } from '../order.ts';
import type { Search } from '../search.ts';
import { ORDER } from './tuning.ts';

/** Breadth first along edges of either direction, which interleaves the two arms of a network with long skips. */
function breadthFirst(neighbours: number[][], roots: number[]): number[] {
  const order = new Set<number>();
  for (const root of roots) {
    const component = new Set(order.has(root) ? [] : [root]);
    for (const kernel of component) for (const next of neighbours[kernel]) component.add(next);
    for (const kernel of component) order.add(kernel);
  }
  return [...order];
}

/** Moves the item at `from` to `to`, closing the gap. */
export function relocate(order: number[], from: number, to: number): void {
  const item = order[from];
  const step = from < to ? 1 : -1;
  for (let i = from; i !== to; i += step) order[i] = order[i + step];
  order[to] = item;
}

/**
 * An order that has shorter wires than the data-flow order when the kernels stand in one line, each as long as its
 * work; undefined if annealing within `steps` finds none.
 */
export function shorterOrder({ network, random, budget }: Search, steps: number): number[] | undefined {
  const { kernels, edges } = network;
  const works = kernels.map(workOf);
  const mean = works.reduce((sum, work) => sum + work) / works.length;
  // Even a kernel with next to no work takes some length.
  const lengths = works.map((work) => ORDER.leastLength + work / mean);
  const centres = new Float64Array(kernels.length);
  const wirelength = (order: number[]): number => {
    let [at, sum] = [0, 0];
    for (const kernel of order) centres[kernel] = (at += lengths[kernel]) - lengths[kernel] / 2;
    for (const edge of edges) sum += Math.abs(centres[edge[0]] - centres[edge[1]]);
    return sum;
  };

  const flow = topologicalOrder(network);
  const order = breadthFirst(neighboursOf(network), flow);
  const moves = Math.min(ORDER.movesPerKernel * order.length, steps / (order.length + edges.length));
  let cost = wirelength(order);
  for (let move = 0; move < moves && (move % 256 > 0 || !budget.over); move++) {
    const from = random.int(order.length);
    const to = from + random.int(2 * ORDER.reach + 1) - ORDER.reach;
    if (to < 0 || to >= order.length) continue;
    relocate(order, from, to);
    const changed = wirelength(order);
    if (changed - cost <= tolerance(1 - move / moves, random)) cost = changed;
    else relocate(order, to, from);
  }
  budget.spend(moves * (order.length + edges.length));
  return cost < ORDER.worthKeeping * wirelength(flow) ? order : undefined;
}
