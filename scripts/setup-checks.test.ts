import { expect, test } from 'vitest';
import { isStale, nodeFault } from './setup-checks.mjs';

test.each(['18.20.4', '20.18.3', '21.7.0', '22.11.0'])('Node %s is stopped, by name', (version) => {
  expect(nodeFault(version)).toContain(`22.12 or later. This is Node ${version}.`);
});

test.each(['20.19.0', '22.12.0', '24.0.1'])('Node %s will do', (version) => expect(nodeFault(version)).toBeUndefined());

test('a change anywhere in the lockfile calls for an install', () => {
  const packages = {
    '': { version: '0.1.0' },
    'node_modules/a': { version: '1.0.0' },
    'node_modules/a/node_modules/b': { version: '2.0.0' },
    'node_modules/a-for-windows': { version: '1.0.0', optional: true },
  };
  const installed = { 'node_modules/a': '1.0.0', 'node_modules/a/node_modules/b': '2.0.0' };
  const staleWith = (changes) => isStale({ packages }, (folder) => ({ ...installed, ...changes })[folder]);
  expect(staleWith({})).toBe(false);
  expect(staleWith({ 'node_modules/a/node_modules/b': '1.9.0' })).toBe(true);
  expect(staleWith({ 'node_modules/a': undefined })).toBe(true);
  expect(staleWith({ 'node_modules/a-for-windows': '0.9.0' })).toBe(true);
});
