import { expect, test } from 'vitest';
import { crowdedFolders, mutualImports } from './folder-rules.mjs';

test('siblings that import each other are named, however deep the files lie', () => {
  const there = ['src/new/a/deep/x.ts', 'src/new/b/y.ts'];
  expect(mutualImports([there])).toEqual([]);
  expect(mutualImports([there, ['src/new/b/z.ts', 'src/new/a/w.ts']])).toEqual([
    expect.stringMatching(/^src\/new\/a and src\/new\/b import each other:.*x\.ts.*z\.ts/s),
  ]);
});

test('a folder and its subfolder are not siblings', () => {
  const pair = ['src/a/x.ts', 'src/a/b/y.ts'];
  expect(mutualImports([pair, pair.toReversed()])).toEqual([]);
});

test('a folder may hold 20 files, not counting its subfolders', () => {
  const files = Array.from({ length: 20 }, (_, i) => `src/a/${i}.ts`);
  expect(crowdedFolders([...files, 'src/a/b/x.ts'])).toEqual([]);
  expect(crowdedFolders([...files, 'src/a/x.ts'])).toEqual([expect.stringContaining('src/a has 21')]);
});
