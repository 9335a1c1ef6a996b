import { clamp } from '../../common/maths/clamp.ts';
import { reorder } from '../bdd/forest.ts';
import type { Problem, Search } from './problem.ts';
import { sift } from '../../common/bdd/sift.ts';

/** Sifts from each order in turn. One that makes the diagram far larger on the way is given up. */
function siftFrom(starts: number[][], problem: Problem, budget: number): number {
  let work = 0;
  for (const start of starts) {
    if (problem.optimal || work >= budget) break;
    const forest = problem.open();
    const affordable = (budget - work) / (4 * start.length);
    if (reorder(forest.bdd, start, clamp(affordable, problem.size, 32 * problem.size))) {
      sift(forest.bdd, budget - work);
      problem.offer(forest);
    }
    work += forest.bdd.work;
  }
  return work;
}

export const plainSift: Search = (problem, budget) => siftFrom([problem.diagram.order], problem, budget);

/** Also starts from the file's order read both ways, since designers often list inputs well. */
export const siftFromListedOrders: Search = (problem, budget) => {
  const { order } = problem.diagram;
  const listed = order.toSorted((a, b) => a - b);
  return siftFrom([order, listed, listed.toReversed()], problem, budget);
};
