import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { inlinePool } from '../../common/job.ts';
import { tasks } from '../../wafer/tasks.ts';
import type { Invocation } from '../command.ts';
import wafer from './wafer.ts';

vi.mock('../pool.ts', () => ({ threadPool: () => inlinePool(tasks) }));

const folder = mkdtempSync(join(tmpdir(), 'escher-wafer-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const GRAPH = 'dblock[1] h=14 w=14 f=64\ncblock[2] h=14 w=14 f=128\ndblock[1]:y -> cblock[2]:x\n';
const RULES = { width: '200', height: '100', wdeltat: '1', wlength: '4', wadapter: '0', memlimit: '24576' };

/** `tick` is how many milliseconds pass at each look at the clock. */
async function run(name: string, text: string, options: Invocation['options'], tick = 0) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += tick));
  const [operands, warnings] = [[join(folder, name)], [] as string[]];
  writeFileSync(operands[0], text);
  const warn = (warning: string) => void warnings.push(warning);
  const outcome = await wafer.run({
    operands,
    options: { seconds: '0.02', ...options },
    formats: [],
    seed: 1,
    progress() {},
    warn,
  });
  return { ...outcome, said: warnings.join('\n') };
}

test('options stand in for a header, or for a part of one', async () => {
  expect((await run('a.kgraph', GRAPH, RULES)).write!('.kgraph')).toContain('width=200\nheight=100');
  const partly = await run('a.kgraph', `(* width=90 *)\n${GRAPH}`, { ...RULES, width: undefined });
  expect(partly.write!('.kgraph')).toContain('width=90\nheight=100');
  await expect(run('a.kgraph', GRAPH, { ...RULES, wlength: undefined })).rejects.toThrow(/not set wlength.*--wlength$/);
});

test('a table says which defaults it takes', async () => {
  const { said } = await run('a.csv', 'name,H,C,K\nk,8,4,4', { ...RULES, memlimit: undefined });
  expect(said).toMatch(/defaults are used: --memlimit 24576$/);
});

test('a run says whether the clock cut it short', async () => {
  expect(await run('a.kgraph', GRAPH, RULES)).toMatchObject({ summary: { cutShort: false }, said: '' });
  const hurried = await run('a.kgraph', GRAPH, RULES, 5);
  expect(hurried.summary).toMatchObject({ legal: true, cutShort: true });
  expect(hurried.said).toMatch('time limit cut the search short');
});
