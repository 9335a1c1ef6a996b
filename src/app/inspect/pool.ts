import type { tasks } from '../../escher/inspect/tasks.ts';
import { workerPool } from '../tools/kit/worker-pool.ts';

export const pool = workerPool<typeof tasks>('escher/inspect');
