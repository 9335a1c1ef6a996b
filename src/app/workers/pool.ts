import { createPool, type Pool, type Tasks } from '../../common/job.ts';

/** Web Workers that run the tasks of `src/<folder>/tasks.ts`. */
export function workerPool<T extends Tasks>(folder: string): Pool<T> {
  return createPool((onReply) => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: folder });
    const crash = (message: string): void => onReply({ kind: 'crashed', message });
    worker.onmessage = ({ data }) => onReply(data);
    worker.onmessageerror = () => crash('its reply could not be read');
    worker.onerror = (event) => {
      event.preventDefault();
      crash(event.message || 'it could not be started');
    };
    return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
  }, navigator.hardwareConcurrency || 2);
}
