import { formatNumber } from '../common/format.ts';
import { sizeKernels, timeRange, type Sizing } from './shape-curves.ts';
import type { Search } from './search.ts';
import type { Placement } from './shape.ts';

/** A placer for one target time; undefined if it finds no legal placement. */
export type Placer = (sizing: Sizing) => Placement | undefined;

/** The binary search ends when its bounds are within this factor. */
const SLOT = 1.004;
/** The neighbour range is walked in coarse steps, and then in fine ones around the best of them. */
const COARSE_STEP = 1.03;
const FINE_STEP = 1.004;

/** The two-step search on the target time that the slides' three placers share. */
export class TargetSearch {
  /** The least target that was met. */
  private feasible = Infinity;

  constructor(
    private readonly search: Search,
    private readonly place: Placer,
  ) {}

  /** The time of the placement found for a target, or Infinity. */
  private attempt(time: number): number {
    const { network, budget } = this.search;
    const sizing = sizeKernels(network, time, budget);
    const fits = sizing.leastArea <= network.parameters.width * network.parameters.height;
    const placement = fits && this.place(sizing);
    return placement ? this.search.offer(placement).score.maxTime : Infinity;
  }

  /** Finds the least target that the placer meets; false if it meets none. */
  bisect(): boolean {
    const { search } = this;
    const { least, most } = timeRange(search.network);
    let missed = least;
    for (let growth = 2; ; growth *= 1.5) {
      const time = Math.min(growth * missed, most);
      this.feasible = this.attempt(time);
      if (this.feasible < Infinity) break;
      if (time === most) return false;
      missed = time;
    }
    while (this.feasible > SLOT * missed && !search.done) {
      const time = Math.sqrt(missed * this.feasible);
      const met = this.attempt(time);
      if (met === Infinity) missed = time;
      else this.feasible = met;
    }
    const time = formatNumber(this.feasible);
    search.phase(
      'Binary search',
      `A faster kernel needs more tiles. Halving the range finds ${time} as the least time for which all still fit.`,
    );
    return true;
  }

  /** Tries looser targets, whose smaller kernels may save more in wires than they lose in time. */
  scanNeighbours(): void {
    const { search } = this;
    const { wdeltat } = search.network.parameters;
    const { most } = timeRange(search.network);
    const hopeful = (time: number): boolean => time < COARSE_STEP * most && wdeltat * time < search.bestTotal;
    for (let time = this.feasible * COARSE_STEP; hopeful(time) && !search.done; time *= COARSE_STEP) this.attempt(time);
    const centre = search.best!.score.maxTime;
    const first = Math.max(this.feasible, centre / COARSE_STEP);
    for (let time = first; time < centre * COARSE_STEP && !search.done; time *= FINE_STEP) this.attempt(time);
    const time = formatNumber(search.best!.score.maxTime);
    search.phase(
      'Neighbour-range search',
      `Slower kernels may need less wire. Of the times above that one, ${time} gives the best score.`,
    );
  }
}
