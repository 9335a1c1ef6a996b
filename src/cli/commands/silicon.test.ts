import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ownCellFiles } from '../../silicon/cells/own-library.ts';
import silicon from './silicon.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-silicon-'));
afterAll(() => rmSync(folder, { recursive: true }));

const design = 'public/examples/ripple.escher.json';
const run = (options) =>
  silicon.run({
    operands: ['RIPPLE(2)'],
    options: { design, ...options },
    formats: [],
    seed: 1,
    progress() {},
    warn() {},
  });

test('cells from files give the chip that they give built in, in every format', async () => {
  const cells = ownCellFiles().map(({ name, bytes }) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
  const [own, loaded] = [await run({}), await run({ cells })];
  expect(loaded.summary).toEqual(own.summary);
  expect(own.summary).toMatchObject({ top: 'RIPPLE_2', driver: 'escher_sc__inv_2' });
  const starts = {
    '.lef': 'VERSION',
    '.def': 'VERSION',
    '.v': '//',
    '.spice': '*',
    '.lib': 'library',
    '.spef': '*SPEF',
    '.svg': '<',
  };
  for (const [format, start] of Object.entries(starts)) expect(own.write(format).slice(0, start.length)).toBe(start);
  await expect(run({ cells, output: [cells[0]] })).rejects.toThrow('-o would overwrite the cells');
});

test('--tiny-tapeout makes the folder', async () => {
  const { summary } = await run({ 'tiny-tapeout': join(folder, 'a', 'b') });
  expect(summary).toMatchObject({ top: 'tt_um_escher_ripple_2', tiles: '1x1' });
  expect(readdirSync(join(folder, 'a', 'b')).sort()).toEqual([
    'docs',
    'gds',
    'info.yaml',
    'lef',
    'src',
    'test',
    'verilog',
  ]);
});
