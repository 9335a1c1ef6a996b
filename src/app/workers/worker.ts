import { serveTask, type TaskRequest, type Tasks } from '../../common/job.ts';

const engines = import.meta.glob<Tasks>('/src/**/tasks.ts', { import: 'tasks' });
const loaded = engines[`/src/${self.name}/tasks.ts`]();

self.onmessage = ({ data }: MessageEvent<TaskRequest>): void => {
  loaded.then(
    (tasks) => serveTask(tasks, data, (reply) => self.postMessage(reply)),
    () => self.postMessage({ kind: 'crashed', message: 'its code could not be loaded' }),
  );
};
