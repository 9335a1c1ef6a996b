import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layoutFile } from '../layout/layout-file.ts';
import { parseCall } from '../model/call.ts';
import { readDesign } from '../model/design-file.ts';
import { runTest } from '../simulate/run-tests.ts';
import { layoutOf } from '../simulate/testing.ts';

test("the manual's design file passes its test, and gives the manual's layout file", () => {
  const [text, flat] = readFileSync('docs/file-formats.md', 'utf8').match(/(?<=```json\n).*?(?=```)/gs);
  const design = readDesign({ name: 'manual', text });
  const [, chain] = design.cells;
  expect(runTest(design, chain, chain.tests[0])).toEqual({ status: 'passed', vectors: 4, exhaustive: true });
  expect(layoutFile(layoutOf({ design, call: parseCall('NOT', design) }))).toEqual(JSON.parse(flat));
});
