import type { Random } from '../../common/random.ts';
import { annealing } from './anneal.ts';
import { solveExactly } from './exact.ts';
import type { Problem, Search } from './problem.ts';
import { plainSift, siftFromListedOrders } from './restart.ts';

export interface Stage {
  title: string;
  search: Search;
  /** For all problems together. */
  budget: number;
}

/** Told how far a list of stages has come. */
export type Watcher = (title: string, fraction: number) => void;

const MILLION = 1_000_000;
const PATIENCE = 150;

/** The stages of a method. `effort` scales every budget; `proving` scales those of the exact search. */
export function stagesOf(method: 'sift' | 'exact' | 'best', effort: number, proving: number, random: Random): Stage[] {
  const stage = (title: string, search: Search, millions: number): Stage => ({
    title,
    search,
    budget: millions * MILLION * effort,
  });
  if (method === 'sift') return [stage('Sifting', plainSift, 150)];
  return [
    stage('Sifting', siftFromListedOrders, 40),
    stage('Searching exactly', solveExactly, 10 * proving),
    stage('Annealing', annealing(PATIENCE * effort, random), 120),
    stage('Proving', solveExactly, (method === 'exact' ? 400 : 50) * proving),
  ];
}

/** Runs each stage over the unsolved problems, smallest first, so that work they leave goes to the larger ones. */
export function runStages(problems: Problem[], stages: Stage[], watch: Watcher = () => {}): void {
  stages.forEach(({ title, search, budget }, index) => {
    const open = problems.filter((problem) => !problem.optimal).sort((a, b) => a.size - b.size);
    let nodes = open.reduce((sum, problem) => sum + problem.size, 0);
    open.forEach((problem, done) => {
      const tick = (part: number): void => watch(title, (index + (done + part) / open.length) / stages.length);
      tick(0);
      const share = (budget * (problem.size / nodes + 1 / (open.length - done))) / 2;
      nodes -= problem.size;
      if (share > problem.size) budget -= search(problem, share, tick);
    });
  });
}
