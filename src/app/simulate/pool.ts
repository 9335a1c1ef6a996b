import type { tasks } from '../../escher/simulate/tasks.ts';
import { workerPool } from '../tools/kit/worker-pool.ts';

export const simulationPool = workerPool<typeof tasks>('escher/simulate');
