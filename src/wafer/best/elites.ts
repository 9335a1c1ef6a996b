import type { Random } from '../../common/random.ts';
import type { Score } from '../score.ts';
import type { Plan } from './plan.ts';
import { EXPLORE } from './tuning.ts';

export interface Elite {
  plan: Plan;
  score: Score;
  /** How often it has been annealed. */
  polished: number;
}

/** The best plans, no two with the same time and number of runs, so that one idea cannot crowd out the others. */
export class Elites {
  private list: Elite[] = [];

  /** Whether the newcomer beats the plan of its own kind, if there is one. */
  admit(newcomer: Elite): boolean {
    const rival = this.list.find(
      ({ plan, score }) => score.maxTime === newcomer.score.maxTime && plan.runs.length === newcomer.plan.runs.length,
    );
    if (rival && rival.score.total <= newcomer.score.total) return false;
    this.list = [...this.list.filter((elite) => elite !== rival), newcomer]
      .sort((a, b) => a.score.total - b.score.total)
      .slice(0, EXPLORE.elites);
    return true;
  }

  /** One at random; a greater `greed` favours the best ones more. */
  pick(random: Random, greed: number): Elite {
    return this.list[Math.floor(this.list.length * random.next() ** greed)];
  }

  get unpolished(): Elite | undefined {
    return this.list.find((elite) => elite.polished === 0);
  }
}
