import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { ownCellFiles } from '../src/silicon/cells/own-library.ts';
import { readGds } from '../src/silicon/library/read-gds.ts';
import { enter, expectAccessible, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const canvas = (page: Page): Locator => page.locator('.stage canvas').last();
const pixels = (page: Page): Promise<string> =>
  canvas(page).evaluate((element: HTMLCanvasElement) => element.toDataURL());
const SLOW = { timeout: 60_000 };

async function download(page: Page, label: string): Promise<Uint8Array> {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, `Download ${label}`).click()]);
  return readFileSync(await file.path());
}

async function openSorter(page: Page, panel: string): Promise<void> {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4)');
  await openPanel(page, panel);
}

test('a drawing becomes a chip, which leads back to the drawing and on to Tiny Tapeout', async ({ page }) => {
  test.slow();
  await openSorter(page, 'Silicon');
  await expect(page.getByRole('row', { name: /Core, µm²/ })).toBeVisible(SLOW);
  await expectAccessible(page);
  expect([...readGds(await download(page, 'GDS')).keys()]).toContain('SORT_4');
  for (const name of ['met2', 'Wires', 'Critical path']) {
    const before = await pixels(page);
    await page.getByRole('switch', { name, exact: true }).click();
    await expect.poll(() => pixels(page)).not.toBe(before);
  }

  await page.getByRole('switch', { name: 'Critical path' }).click();
  await button(page, 'Show all').click();
  await button(page, 'Hide all').click();
  const drawing = page.getByRole('group', { name: /^Cases of (MERGE|SORT)/ });
  for (let x = 8; !(await drawing.isVisible()) && x < 20; x += 2)
    await page.mouse.click(...(await scenePoint(canvas(page), x, 7.5)));
  await expect(drawing).toBeVisible();

  await button(page, 'Step through').click();
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('Each drawn cell becomes gates by itself');
  await page.getByRole('radio', { name: 'Tiny Tapeout' }).click();
  await expect(page.getByText(/needs 32 pins.*the largest that fits is SORT\(2\)/)).toBeVisible(SLOW);
  await enter(page.getByRole('tabpanel').getByLabel('Parameter n'), 2);
  await expect(page.getByText(/^1x1 tile, /)).toBeVisible(SLOW);
  await enter(page.getByRole('tabpanel').getByLabel('Parameter n'), 4);
  await enter(page.getByLabel('Bits in a word'), 2);
  await button(page, 'Run').click();
  await expect(button(page, 'Download Project (.zip)')).toBeVisible(SLOW);
  expect(Object.keys(unzipSync(await download(page, 'Project (.zip)')))).toContain('gds/tt_um_escher_sort_4.gds');

  await page.reload();
  await openPanel(page, 'Silicon');
  await expect(page.getByRole('radio', { name: 'Tiny Tapeout' })).toBeChecked();
  await expect(page.getByLabel('Bits in a word')).toHaveValue('2');
});

test('cells are dropped a few files at a time', async ({ page }) => {
  test.slow();
  await openSorter(page, 'Properties');
  const drop = (files: ReturnType<typeof ownCellFiles>): Promise<void> =>
    page.evaluate(
      (dropped) => {
        const dataTransfer = new DataTransfer();
        for (const { name, bytes } of dropped) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      files.map(({ name, bytes }) => ({ name, bytes: [...bytes] })),
    );
  const [layouts, ...rest] = ownCellFiles();
  await drop(rest);
  await expect(page.getByText('the cells lack their layouts (a .gds file)')).toBeVisible(SLOW);
  await drop([layouts]);
  await expect(page.getByText('in escher_sc__tt_025C_1v80')).toBeVisible(SLOW);
  await expect(page.getByRole('row', { name: /Delay, ns/ })).toBeVisible(SLOW);
  await page.reload();
  await openPanel(page, 'Silicon');
  await expect(page.getByText('in escher_sc__tt_025C_1v80')).toBeVisible();
});

test('chips stand side by side, and in the growth plot', async ({ page }) => {
  test.slow();
  await openSorter(page, 'Compare');
  await enter(page.getByLabel('Second call'), 'SHIFT(4)');
  await page.getByRole('switch', { name: /As chips/ }).click();
  await expect(page.getByRole('row', { name: /Core \(µm²\)/ })).toContainText('×', SLOW);
  await expect(page.getByRole('row', { name: /Clock \(MHz\)/ })).toContainText(/–\s*\d/);
  await openPanel(page, 'Inspect');
  await page.getByText('Growth', { exact: true }).click();
  await expect(page.locator('.growth-plot').first()).toContainText('Core (µm²)', SLOW);
});
