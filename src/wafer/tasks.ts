import { Random } from '../common/random.ts';
import { placeByAnnealing } from './baselines/anneal.ts';
import { placeBySlicing } from './baselines/slicing.ts';
import { placeBest } from './best/best.ts';
import { Budget } from './budget.ts';
import { checkFits } from './shape-curves.ts';
import type { Network } from './network.ts';
import { placePoker } from './poker/poker.ts';
import type { Method } from './run.ts';
import { Search, type Phase, type Solution } from './search.ts';

export interface SearchInput {
  network: Network;
  method: Method;
  /** The work to do, and the time after which to stop even if it is not done. */
  seconds: number;
  clockSeconds: number;
  seed: number;
}

/** A better solution, or how much of the budget is used. */
export type SearchProgress = Solution | { used: number };

const PLACERS: Record<Method, (search: Search) => void> = {
  best: placeBest,
  poker: placePoker,
  anneal: placeByAnnealing,
  slicing: placeBySlicing,
};

export interface SearchEnd {
  phases: Phase[];
  cutShort: boolean;
}

/** The method's result is the last solution that it reported. */
function search(input: SearchInput, report: (progress: SearchProgress) => void): SearchEnd {
  const budget = new Budget(input.seconds, input.clockSeconds, (used) => report({ used }));
  checkFits(input.network);
  const run = new Search(input.network, budget, new Random(input.seed), report);
  PLACERS[input.method](run);
  return { phases: run.phases, cutShort: budget.cutShort };
}

export const tasks = { search };

export type WaferTasks = typeof tasks;
