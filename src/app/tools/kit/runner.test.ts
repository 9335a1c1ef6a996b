import { afterEach, expect, test, vi } from 'vitest';
import { createPool, type TaskReply } from '../../../common/job.ts';
import { Runner, type Work } from './runner.ts';

type Tasks = { solve(input: string, report: (best: string) => void): string };

/** A runner whose workers reply only when the test says so. */
function rig() {
  const workers: { reply(reply: TaskReply): void; inputs: unknown[]; alive: boolean }[] = [];
  const pool = createPool<Tasks>((reply) => {
    const worker = { reply, inputs: [] as unknown[], alive: true };
    workers.push(worker);
    return { post: ({ input }) => worker.inputs.push(input), terminate: () => (worker.alive = false) };
  }, 2);
  const runner = new Runner<Tasks, string>(pool);
  return { runner, workers, state: () => runner.useState.getState() };
}

const solve =
  (input: string): Work<Tasks, string> =>
  (pool, report) =>
    pool.start('solve', input, (best) => report({ best })).result;

afterEach(() => vi.useRealTimers());

test('Stop ends the worker and keeps the best so far', async () => {
  const { runner, workers, state } = rig();
  const run = runner.start('best', solve('a'));
  workers[0].reply({ kind: 'progress', progress: 'so far' });
  runner.stop();
  expect(state()).toMatchObject({ running: undefined, stopped: true });
  expect(state().results.get('best')).toMatchObject({ value: 'so far', complete: false });
  expect([await run, workers[0].alive]).toEqual([undefined, false]);
});

test('a result that was kept in the middle of a run comes back as stopped', () => {
  const { runner, state } = rig();
  for (const complete of [false, true]) {
    runner.restore(new Map([['best', { value: 'so far', complete, seconds: 1 }]]));
    expect(state().stopped).toBe(!complete);
  }
});

test('a stale result never replaces a newer one', async () => {
  const { runner, state } = rig();
  let finishOld = (value: string): void => void value;
  const old = runner.start('best', () => new Promise<string>((resolve) => (finishOld = resolve)));
  await runner.start('best', async () => 'new');
  finishOld('old');
  await old;
  expect(state().results.get('best')?.value).toBe('new');
});

test('a search that is stopped starts nothing more', async () => {
  const { runner, workers } = rig();
  void runner.start('best', async (pool) => {
    for (;;) await pool.start('solve', 'again').result;
  });
  runner.stop();
  await new Promise((resolve) => setTimeout(resolve));
  expect(workers.flatMap((worker) => worker.inputs)).toHaveLength(1);
});

test('a dead worker gives a message, and the next run a fresh worker', async () => {
  const { runner, workers, state } = rig();
  const first = runner.start('best', solve('a'));
  workers[0].reply({ kind: 'crashed', message: 'out of memory' });
  await first;
  expect(state().error).toContain('out of memory');
  const second = runner.start('best', solve('b'));
  workers[1].reply({ kind: 'result', result: 'done' });
  expect([await second, state().error]).toEqual(['done', undefined]);
});

test('follow skips to the latest request, and gives up a slow run', async () => {
  vi.useFakeTimers();
  const { runner, workers } = rig();
  for (const input of ['a', 'b', 'c']) runner.follow('live', solve(input));
  workers[0].reply({ kind: 'result', result: 'A' });
  await vi.advanceTimersByTimeAsync(0);
  runner.follow('live', solve('d'));
  await vi.advanceTimersByTimeAsync(1000);
  expect(workers.map((worker) => worker.inputs)).toEqual([['a', 'c'], ['d']]);
});

test('a refused input loses nothing; a good one drops the old results', async () => {
  const { runner, workers, state } = rig();
  runner.put('best', 'kept');
  const refused = runner.load((pool) => pool.start('solve', 'bad').result);
  workers[0].reply({ kind: 'refused', reason: 'no good', place: { file: 'a.txt', line: 3 } });
  await refused;
  expect([state().error, state().results.size]).toEqual(['a.txt, line 3: no good', 1]);
  expect([await runner.load(() => 'input'), state().results.size]).toEqual(['input', 0]);
});
