import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** A scratch folder for one test file, and the means to run tools in it. */
export function workshop() {
  const folder = mkdtempSync(join(tmpdir(), 'escher-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** All that the tool prints. One that is missing, or fails, fails the test. */
  function run(tool: string, ...args: string[]): string {
    const { error, status, stdout, stderr } = spawnSync(tool, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 280_000,
    });
    if (error) throw new Error(`cannot run ${tool}: ${error.message}`);
    if (status !== 0) throw new Error(`${tool} ended with ${status}:\n${stdout.slice(-2000)}${stderr}`);
    return stdout + stderr;
  }

  return {
    folder,
    run,
    escher: (...args: string[]) => run(process.execPath, resolve('dist/cli/escher.js'), ...args),
    put: (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content),
    get: (name: string) => readFileSync(join(folder, name), 'utf8'),
  };
}
