import type { Placement } from '../../fpga/placement.ts';

/** Told after each step of annealing. `current` goes on changing; `best` is within the budgets, and stays as it is. */
export type Watcher = (fraction: number, current: Placement, best: () => Placement) => void;
