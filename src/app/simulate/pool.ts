import type { tasks } from '../../escher/simulate/tasks.ts';
import { workerPool } from '../workers/pool.ts';

export const simulationPool = workerPool<typeof tasks>('escher/simulate');
