// The figures were chosen on MCNC circuits and on netlists of drawn designs, of 100 to 2,000 blocks.

import { clamp } from '../../common/maths/clamp.ts';
import type { Schedule } from '../route/negotiate.ts';

export type Attempt = 'short' | 'long' | 'polish';

/** Of a short attempt, for a circuit of one block. It grows more slowly than the circuit, so large ones take minutes, not hours. */
const WORK = 3.6e4;
const WORK_EXPONENT = 0.75;
/** Of a short attempt. A round takes in the whole circuit, so a large one can afford fewer. */
const ROUNDS = { scale: 1600, large: 45, small: 100 };
const LEAST_ROUNDS = 30;
/** Overflow above this line hardly ever falls to a near miss. */
const PATIENCE: Schedule['patience'] = { from: 0.1, overflow: [0.33, 0.014] };
/** So high that no change can pay for a shared wire. */
const FORBIDDING = 1e4;

export function scheduleFor(attempt: Attempt, blocks: number, effort: number): Schedule {
  const rounds = clamp(ROUNDS.scale / Math.sqrt(blocks), ROUNDS.large, ROUNDS.small);
  const times = (factor: number): Pick<Schedule, 'rounds' | 'work'> => ({
    rounds: Math.max(LEAST_ROUNDS, Math.round(factor * effort * rounds)),
    work: factor * effort * WORK * blocks ** WORK_EXPONENT,
  });
  const schedules: Record<Attempt, Schedule> = {
    short: { ...times(1), temperature: [0.7, 0.3], pressure: [0.4, 8], patience: PATIENCE },
    long: { ...times(2), temperature: [0.9, 0.3], pressure: [0.4, 8] },
    polish: { ...times(0.5), temperature: [0.6, 0.1], pressure: [FORBIDDING, FORBIDDING], polish: true },
  };
  return schedules[attempt];
}

/** Moves for each block, in a placement that is wanted at once. */
export const DRAFT_SWEEPS = 150;
/** With fewer, a placement sets before it has found its shape, and the router loses more time than was saved. */
const LEAST_SWEEPS = 800;

export function sweepsFor(blocks: number, effort: number): number {
  return Math.max(LEAST_SWEEPS, effort * 1200 * blocks ** 0.2);
}

/** A line through the least widths of placements, against their `meanLoad`. It lies lower if blocks may still move. */
const WIDTH = { perLoad: 1.37, moving: -1.15, fixed: -0.4 };
/** The share of the load that would just route which leaves the router an easy task. */
const EASE = 0.85;

export function likelyWidth(load: number, moves: boolean): number {
  return WIDTH.perLoad * load + (moves ? WIDTH.moving : WIDTH.fixed);
}

export function bearableLoad(width: number): number {
  return (EASE * (width - WIDTH.moving)) / WIDTH.perLoad;
}
