import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { UsageError, type Invocation } from '../command.ts';
import channels from './channels.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-channels-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ONE = '{"boundary":[0,0,10,10],"modules":[[[3,3],[6,3],[6,6],[3,6]]]}';
const WALL = '{"boundary":[0,0,10,10],"modules":[[[4,0],[6,0],[6,10],[4,10]]]}';

async function run(content: string | Buffer, options: Invocation['options'] = {}) {
  const file = join(folder, 'layout.JSON');
  writeFileSync(file, content);
  const outcome = await channels.run({ operands: [file], options, formats: [], seed: 1, progress() {}, warn() {} });
  return { ...outcome, written: (format: string) => [...outcome.write!(format)].join('') };
}

test("by default it writes the paper's channels at k = 0", async () => {
  const { written } = await run(Buffer.from(`\uFEFF${ONE}\r\n`, 'utf16le'));
  expect(written('.json')).toBe(
    '{"channels":[[0,0,10,3],[0,3,3,6],[0,6,10,10],[6,3,10,6]],"adjacency":[[0,1],[0,3],[1,2],[2,3]]}\n',
  );
  expect(written('.dot').match(/ -- /g)).toHaveLength(4);
  expect(written('.svg').match(/<circle/g)).toHaveLength(4);
});

test("-k wins over the file's k", async () => {
  const asking = ONE.replace('{', '{"k":"inf",');
  expect((await run(asking)).summary).toMatchObject({ k: 'inf', channels: 8 });
  expect((await run(asking, { k: '0' })).summary).toMatchObject({ k: 0, channels: 4 });
  await expect(run(ONE, { k: '1.5' })).rejects.toThrow(UsageError);
});

test('a route is a sequence of channels, and a wall is a failure', async () => {
  expect((await run(ONE, { between: '1,1,1,9' })).text).toContain('route of length 8: 0 → 1 → 2');
  expect((await run(WALL, { between: '1,1,9,9' })).failure).toContain('wall');
});

test('a Bookshelf .aux brings the files that it lists', async () => {
  const files = {
    'set.aux': 'RowBasedPlacement : set.nodes set.wts set.pl set.scl\n',
    'set.nodes': 'UCLA nodes 1.0\nNumNodes : 2\na 4 4\nb 4 4\n',
    'set.pl': 'UCLA pl 1.0\na 0 0 : N\nb 6 0 : N\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const operands = [join(folder, 'set.aux')];
  const { summary } = await channels.run({ operands, options: {}, formats: [], seed: 1, progress() {}, warn() {} });
  expect(summary).toMatchObject({ modules: 2, channels: 1 });
});
