import type { Random } from '../../common/random.ts';
import { annealing, siftFromSeveralStarts } from './anneal.ts';
import { solveExactly } from './exact.ts';
import type { Problem, Search } from './problem.ts';
import { sift } from './sift.ts';

export interface Stage {
  title: string;
  search: Search;
  /** For all problems together. */
  budget: number;
}

/** Told how far a list of stages has come. */
export type Watcher = (title: string, fraction: number) => void;

const MILLION = 1_000_000;
const PATIENCE = 40;

function plainSift(problem: Problem, budget: number): number {
  const forest = problem.open();
  sift(forest.bdd, budget);
  problem.offer(forest);
  return forest.bdd.work;
}

/** The stages of a method. `effort` scales every budget; `proving` scales the last attempt at a proof. */
export function stagesOf(method: 'sift' | 'exact' | 'best', effort: number, proving: number, random: Random): Stage[] {
  const stage = (title: string, search: Search, millions: number): Stage => ({
    title,
    search,
    budget: millions * MILLION * effort,
  });
  if (method === 'sift') return [stage('Sifting', plainSift, 150)];
  return [
    stage('Sifting', siftFromSeveralStarts, 40),
    stage('Searching exactly', solveExactly, 10 * proving),
    stage('Annealing', annealing(PATIENCE * effort, random), 70),
    stage('Proving', solveExactly, (method === 'exact' ? 400 : 50) * proving),
  ];
}

/** Runs each stage over the unsolved problems, smallest first, so that work they leave goes to the larger ones. */
export function runStages(problems: Problem[], stages: Stage[], watch: Watcher = () => {}): void {
  stages.forEach(({ title, search, budget }, index) => {
    const open = problems.filter((problem) => !problem.optimal).sort((a, b) => a.size - b.size);
    open.forEach((problem, done) => {
      const tick = (part: number): void => watch(title, (index + (done + part) / open.length) / stages.length);
      tick(0);
      const share = budget / (open.length - done);
      if (share > problem.size) budget -= search(problem, share, tick);
    });
  });
}
