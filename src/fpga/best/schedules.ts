import { clamp } from '../../common/maths/clamp.ts';
import type { Schedule } from '../route/negotiate.ts';

export type Attempt = 'short' | 'long' | 'polish';

/** Of a long attempt, for a circuit of one block. It grows more slowly than the circuit, so large ones take minutes, not hours. */
const WORK = 1.2e5;
const WORK_EXPONENT = 0.75;
const LEAST_ROUNDS = 30;
/** On MCNC circuits, overflow this high so early never fell to a near miss. */
const PATIENCE = { fraction: 0.35, overflow: 0.07 };
/** So high that no change can pay for a shared wire. */
const FORBIDDING = 1e4;

export function scheduleFor(attempt: Attempt, blocks: number, effort: number): Schedule {
  const work = effort * WORK * blocks ** WORK_EXPONENT;
  const rounds = (count: number): number => Math.max(LEAST_ROUNDS, Math.round(count * effort));
  const schedules: Record<Attempt, Schedule> = {
    short: { rounds: rounds(50), work: work * 0.35, temperature: [1.0, 0.35], pressure: [0.5, 15], patience: PATIENCE },
    long: { rounds: rounds(150), work, temperature: [1.2, 0.35], pressure: [0.5, 10] },
    polish: {
      rounds: rounds(30),
      work: work / 4,
      temperature: [0.6, 0.1],
      pressure: [FORBIDDING, FORBIDDING],
      polish: true,
    },
  };
  return schedules[attempt];
}

/** The effort of the bounding-box annealing, whose moves already grow faster than the circuit. */
export function annealingEffort(blocks: number, effort: number): number {
  return effort * clamp(80 / Math.sqrt(blocks), 1, 6);
}
