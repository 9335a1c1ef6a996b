import { expect, it } from 'vitest';
import { InputError } from './errors.ts';
import { inlinePool } from './job.ts';

const tasks = {
  count(to, report) {
    for (let i = 1; i < to; i++) report(i);
    return to;
  },
  refuse() {
    throw new InputError('no such gate', { file: 'a.blif', line: 3 });
  },
  crash() {
    throw new TypeError('a bug');
  },
};

it('passes on progress, then the result', async () => {
  const seen = [];
  expect(await inlinePool(tasks).start('count', 3, (i) => seen.push(i)).result).toBe(3);
  expect(seen).toEqual([1, 2]);
});

it("keeps a user's fault apart from a bug, and goes on after either", async () => {
  const pool = inlinePool(tasks);
  await expect(pool.start('refuse').result).rejects.toMatchObject({
    name: 'InputError',
    place: { file: 'a.blif', line: 3 },
  });
  await expect(pool.start('crash').result).rejects.toMatchObject({ name: 'Error', message: 'a bug' });
  expect(await pool.start('count', 1).result).toBe(1);
});

it('says nothing more of a cancelled task, and cancels no other', async () => {
  const pool = inlinePool(tasks);
  const seen = [];
  const cancelled = pool.start('count', 9, (i) => seen.push(i) === 2 && cancelled.cancel());
  expect(await cancelled.result).toBeUndefined();
  expect(seen).toEqual([1, 2]);

  const finished = pool.start('count', 1);
  await finished.result;
  const next = pool.start('count', 2);
  finished.cancel();
  expect(await next.result).toBe(2);
});
