import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { createPool, type Pool, type Tasks } from '../common/job.ts';

/** Threads that run the tasks of `src/<engine>/tasks.ts`. Close the pool, or the process stays alive. */
export function threadPool<T extends Tasks>(engine: string): Pool<T> {
  return createPool((onReply) => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: engine });
    worker.on('message', onReply);
    worker.on('error', (error: Error) => onReply({ kind: 'crashed', message: error.message }));
    return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
  }, availableParallelism());
}
