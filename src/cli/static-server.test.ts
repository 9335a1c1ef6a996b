import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serveFolder } from './static-server.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-serve-'));
const site = join(folder, 'site');
mkdirSync(join(site, 'assets'), { recursive: true });
writeFileSync(join(site, 'index.html'), 'home');
writeFileSync(join(site, 'assets', 'a b.js'), 'script');
writeFileSync(join(folder, 'site-notes.txt'), 'outside');
mkdirSync(join(folder, 'private'));
writeFileSync(join(folder, 'private', 'notes.txt'), 'outside');
// A junction, since Windows lets only administrators make other links. Elsewhere it is a plain link.
symlinkSync(join(folder, 'private'), join(site, 'link'), 'junction');

const server = await serveFolder(site, 0);
const { address, port } = server.address();
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** `fetch` would tidy the path before sending it. */
async function ask(path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

test('it listens on loopback alone', () => expect(address).toBe('127.0.0.1'));

test('it serves the files of the folder, each with its type', async () => {
  expect(await ask('/?embed=1')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'home' });
  expect(await ask('/assets/a%20b.js')).toEqual({
    status: 200,
    type: 'text/javascript; charset=utf-8',
    body: 'script',
  });
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '' });
});

test.each([
  '/../site-notes.txt',
  '/%2e%2e/site-notes.txt',
  '/assets/..%2f..%2fsite-notes.txt',
  '/..%5csite-notes.txt',
  '/link/notes.txt',
  `/${join(folder, 'site-notes.txt')}`,
  '/assets',
  '/assets/',
  '/%',
  '/index.html%00',
])('path %# is not found', async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found\n' });
});

test('it takes nothing in', async () => expect((await ask('/index.html', 'PUT')).status).toBe(405));

test('a port in use is named', () => expect(serveFolder(site, port)).rejects.toThrow(`port ${port} is in use`));
