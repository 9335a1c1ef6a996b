import type { Pool } from '../../common/job.ts';
import type { tasks } from '../../escher/layout/tasks.ts';
import { workerPool } from '../workers/pool.ts';

/** Each user has a pool of its own, so that the live layout never queues and its worker keeps its cache. */
export function unwindingPool(): Pool<typeof tasks> {
  return workerPool('escher/layout');
}
