import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The last release, which benchmarks run beside today's code. */
export const RELEASED_COMMIT = '5a98a66cc719cd27bf05453dbc105b53511909b0';

/**
 * A folder with that commit and its build: `dist/cli/escher.js`, `dist/lib` and `public/examples`. It is made from the
 * clone's history on first use, and takes its tools from our node_modules, which lies above it.
 */
export function releasedFolder(): string {
  const folder = resolve('.cache/released', RELEASED_COMMIT);
  const done = join(folder, '.built');
  if (existsSync(done)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASED_COMMIT], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  for (const config of ['vite.node.config.ts', 'vite.library.config.ts']) {
    execSync(`npm exec --no -- vite build -c ${config} --logLevel warn`, { cwd: folder, stdio: 'inherit' });
  }
  writeFileSync(done, '');
  return folder;
}
