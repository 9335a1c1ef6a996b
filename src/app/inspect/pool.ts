import type { tasks } from '../../escher/inspect/tasks.ts';
import { workerPool } from '../workers/pool.ts';

export const pool = workerPool<typeof tasks>('escher/inspect');
