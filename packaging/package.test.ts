import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { workshop } from '../interop/support.ts';

const { folder, run, put, get } = workshop();

beforeAll(() => {
  execFileSync('npm', ['pack', '--pack-destination', folder], { stdio: 'pipe' });
  const [tarball] = readdirSync(folder);
  put('package.json', '{ "type": "module" }');
  run('npm', 'install', '--offline', '--no-audit', `./${tarball}`);
});

test('the tarball installs alone', () => {
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['escher-layout']);
});

test('escher unwind writes a picture', () => {
  expect(run('npx', '--no', 'escher', 'unwind', 'SORT(16)', '-o', 'sort.svg', '-o', 'sort.png')).toContain('80 cells');
  expect(get('sort.svg').match(/>CMP</g)).toHaveLength(80);
  expect(get('sort.png').slice(1, 4)).toBe('PNG');
});

test('a tool finds its worker threads', () => {
  expect(run('npx', '--no', 'escher', 'wafer', 'vgg16', '--seconds', '0.5', '--json')).toMatch(
    /^\{.*\}\n(warning: .*\n)?$/,
  );
});

test('escher serves the editor, with its scripts and examples', async () => {
  const server = spawn(join(folder, 'node_modules/.bin/escher'), ['--port', '0'], { cwd: folder });
  try {
    const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    const page = await (await fetch(address)).text();
    const files = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
    expect(files.some((path) => path.endsWith('.js'))).toBe(true);
    for (const path of [...files, 'examples/sort.escher.json']) {
      expect((await fetch(new URL(path, address), { method: 'HEAD' })).status, path).toBe(200);
    }
  } finally {
    server.kill();
  }
});

test('the examples in docs/library.md use every entry point, type-check, and print what they say', () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  const programs = [...manual.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
  const { exports } = JSON.parse(get('node_modules/escher-layout/package.json'));
  for (const entry of Object.keys(exports).filter((path) => exports[path].types)) {
    expect(programs.join()).toContain(`from 'escher-layout${entry.slice(1)}'`);
  }

  programs.forEach((code, i) => put(`example${i}.ts`, code));
  // If the types were lost to `any`, this line would have no error to expect.
  put('typed.ts', "import { unwind } from 'escher-layout/unwind';\n// @ts-expect-error\nunwind('SORT(4)', 4);\n");
  const typeRoots = [resolve('node_modules/@types')];
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2023'], types: ['node'], typeRoots };
  put('tsconfig.json', JSON.stringify({ compilerOptions }));
  run(process.execPath, resolve('node_modules/typescript/bin/tsc'));

  programs.forEach((code, i) => {
    const promised = [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, line]) => `${line}\n`);
    expect(run(process.execPath, `example${i}.js`).replace(/\p{Cc}\[\d+m/gu, '')).toBe(promised.join(''));
  });
});
