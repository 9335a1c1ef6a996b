import { parentPort, workerData } from 'node:worker_threads';
import { serveTask, type TaskRequest, type Tasks } from '../common/job.ts';

const engines = import.meta.glob<Tasks>('../*/tasks.ts', { import: 'tasks' });
const loaded = engines[`../${workerData}/tasks.ts`]();

parentPort?.on('message', async (request: TaskRequest) => {
  serveTask(await loaded, request, (reply) => parentPort?.postMessage(reply));
});
