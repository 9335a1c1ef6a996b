import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const [TASK, SORT] = ['public/course/sorter.escher.json', 'public/examples/sort.escher.json'];
const folder = mkdtempSync(join(tmpdir(), 'escher-marking-'));
afterAll(() => rmSync(folder, { recursive: true }));

function mark(answer, task = TASK) {
  const line = ['dist/cli/escher.js', 'unwind', '--design', answer, '--test', '--exercise', task, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, line, { encoding: 'utf8' });
  return { status, stderr, ...JSON.parse(stdout || '{}') };
}

it("marks by the teacher's file, whatever the answer says of itself", () => {
  expect(mark(SORT)).toMatchObject({ status: 0, tests: 3, testsFailed: 0 });
  const untested = JSON.parse(readFileSync(TASK, 'utf8'));
  delete untested.exercise;
  for (const cell of untested.cells) cell.tests = [];
  writeFileSync(join(folder, 'blank.json'), JSON.stringify(untested));
  expect(mark(join(folder, 'blank.json'))).toMatchObject({ status: 1, tests: 3, testsFailed: 3 });
});
