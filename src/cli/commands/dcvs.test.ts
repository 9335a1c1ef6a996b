import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { PAPER_LARGE_F } from '../../dcvs/examples.ts';
import { UsageError, type Invocation } from '../command.ts';
import dcvs from './dcvs.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-dcvs-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = async (operands: string[], options: Invocation['options'] = {}) =>
  dcvs.run({ operands, options, formats: [], seed: 1, progress() {}, warn() {} });

test("the summary gives the paper's F by each method", async () => {
  const summary = async (method: string) => (await run([], { expression: PAPER_LARGE_F, method })).summary;
  expect(await summary('rotations')).toMatchObject({ blocks: 9, nfets: 18, optimal: false });
  expect(await summary('exact')).toMatchObject({ blocks: 8, nfets: 16, optimal: true, aoiNfets: 26 });
});

test("a file as Windows saves it is read, and its don't-cares count only when asked", async () => {
  const file = join(folder, 'gate.PLA');
  writeFileSync(file, Buffer.from('\uFEFF.i\t2\r\n.o 2\r\n\r\n11 11\r\n10 -0', 'utf16le'));
  expect((await run([file])).summary).toMatchObject({ blocks: 4 });
  expect((await run([file], { 'dont-cares': true })).summary).toMatchObject({ blocks: 3 });
});

test('it needs one function', async () => {
  await expect(run([])).rejects.toThrow(UsageError);
  await expect(run(['f.pla'], { expression: 'A' })).rejects.toThrow(UsageError);
});
