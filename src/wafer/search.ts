import type { Random } from '../common/random.ts';
import type { Budget } from './budget.ts';
import type { Network } from './network.ts';
import { scoreOf, type Score } from './score.ts';
import type { Placement } from './shape.ts';

export interface Solution {
  placement: Placement;
  score: Score;
}

/** A stage of a method, for stepping through it. */
export interface Phase {
  title: string;
  caption: string;
  /** Kernels that are not placed yet have no site. */
  placement: (Placement[number] | undefined)[];
}

/** What a method works with. It offers each legal placement that it finds, and the best one is its result. */
export class Search {
  best?: Solution;
  readonly phases: Phase[] = [];

  constructor(
    readonly network: Network,
    readonly budget: Budget,
    readonly random: Random,
    private readonly onBetter: (solution: Solution) => void = () => {},
  ) {}

  offer(placement: Placement): Solution {
    const solution = { placement, score: scoreOf(this.network, placement) };
    if (solution.score.total < this.bestTotal) this.onBetter((this.best = solution));
    return solution;
  }

  get bestTotal(): number {
    return this.best?.score.total ?? Infinity;
  }

  /** Whether to stop. A search without a result goes on, whatever it has spent. */
  get done(): boolean {
    return this.best !== undefined && this.budget.over;
  }

  phase(title: string, caption: string, placement: Phase['placement'] | undefined = this.best?.placement): void {
    if (placement) this.phases.push({ title, caption, placement });
  }
}
