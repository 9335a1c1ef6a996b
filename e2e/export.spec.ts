import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import type { Format } from '../src/escher/export/formats.ts';
import { exportLayout } from '../src/escher/export/write.ts';
import { DEFAULT_RULES } from '../src/escher/export/gds/rules.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import { chooseMenu, downloaded, enter, expectAccessible, openApp, openPanel, setParameter } from './support/app.ts';
import { exampleDesign, messages } from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { openWith } from './support/examples.ts';
import { expect, test } from './support/test.ts';

const sort = exampleDesign('sort');

/** What the engine writes for SORT(4). */
function expected(format: Format, options = {}): Buffer {
  const content = exportLayout(format, sort, wholeLayout(sort, { cell: 'SORT', args: [4] }, true).layout, options);
  return Buffer.from(content instanceof Uint8Array ? content : [...content].join(''));
}

async function exported(page: Page, item: string): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), chooseMenu(page, 'Export', item)]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test('the Verilog panel follows edits, and is linked to the selection both ways', async ({ page }) => {
  const editor = new Editor(page);
  await openApp(page);
  await openPanel(page, 'Verilog');
  const source = page.getByRole('region', { name: 'Verilog source' });
  await expect(source).toContainText('parameter integer n = 16');
  await expectAccessible(page);

  await editor.click([5, 15]);
  await expect(source.locator('.selected').first()).toHaveText('MERGE #(.n(n/2), .W(W)) merge (');

  await source.getByText('PASS #(.n(n - 2)').click();
  await expect(editor.surface).toHaveAccessibleName(/^Drawing of PASS/);
  await editor.press('Delete');
  await expect(source).not.toContainText('PASS #(.n(n - 2)');
  await editor.press('ControlOrMeta+z');
  await expect(source).toContainText('PASS #(.n(n - 2)');

  await setParameter(page, 'n', 4);
  const file = await downloaded(page, () => page.getByRole('button', { name: 'Download the Verilog' }).click());
  expect(file.text).toBe(String(expected('verilog')));
});

test('the Export menu writes every format, under the options that are set', async ({ page }) => {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await chooseMenu(page, 'Export', 'Export options…');
  const dialog = page.getByRole('dialog');
  await enter(dialog.getByLabel('Vias'), 1);
  await expect(dialog).toContainText('each need a layer of their own');
  const fields = { Vias: 9, 'Bits in a word': 4, 'Spacing (µm)': 0.5, 'Longer side (pixels)': 500 };
  for (const [label, value] of Object.entries(fields)) await enter(dialog.getByLabel(label), value);
  await expect(dialog).toContainText('One unit of the layout becomes 0.7 µm');
  await dialog.getByRole('button', { name: 'Done' }).click();

  const options = {
    wordWidth: 4,
    rules: { ...DEFAULT_RULES, spacing: 0.5, layers: { ...DEFAULT_RULES.layers, via: 9 } },
  };
  for (const [item, format, extension] of [
    ['Verilog', 'verilog', 'v'],
    ['BLIF netlist', 'blif', 'blif'],
    ['GDSII', 'gds', 'gds'],
    ['Layout as JSON', 'json', 'json'],
    ['Layout as SVG', 'svg', 'svg'],
  ] as const) {
    const { name, bytes } = await exported(page, item);
    expect(name).toMatch(new RegExp(`^SORT.4.?\\.${extension}$`));
    expect(bytes.equals(expected(format, options)), item).toBe(true);
  }
  expect(String((await exported(page, 'Drawing as SVG')).bytes)).toContain('MERGE(n/2)');
  for (const item of ['Layout as PNG', 'Drawing as PNG']) {
    const { bytes } = await exported(page, item);
    expect(Math.max(bytes.readUInt32BE(16), bytes.readUInt32BE(20))).toBe(500);
    // A blank picture of this size packs into far less.
    expect(bytes.length).toBeGreaterThan(8000);
  }
});

test('what a format cannot hold gets a message that names the cell', async ({ page }) => {
  await openWith(page, exampleDesign('fft'));
  await chooseMenu(page, 'Export', 'BLIF netlist');
  await expect(messages(page)).toContainText('the cell "MAC" carries complex values', { ignoreCase: true });
});
