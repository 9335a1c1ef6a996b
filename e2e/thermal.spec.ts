import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { MAX_FILE_BYTES, textFile } from '../src/common/text.ts';
import { readPlace } from '../src/fpga/formats/place.ts';
import { halfPerimeterLength, type Placement } from '../src/fpga/placement.ts';
import { hotChip } from '../src/thermal/testing.ts';
import { downloaded, enter, expectAccessible, openApp, openPanel } from './support/app.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

const { start, files, die, trueDrop } = hotChip({ nx: 12, ny: 10 });
const CHIP = { 'chip.net': files.net, 'chip.place': files.place };
const PROFILE = { 'sensors.csv': files.sensors };
const READ_AS_GRID = '10 x 10 grid, in Celsius (detected). The top is the first row';

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const figures = (page: Page): Locator => page.getByRole('table', { name: 'Figures' });
const canvas = (page: Page): Locator => page.locator('.stage canvas').last();

/** Before, then one for each method that has run. */
async function figure(page: Page, label: string): Promise<number[]> {
  const cells = await figures(page).getByRole('row', { name: label }).getByRole('cell').allTextContents();
  return cells.map((cell) => Number(cell.replace(',', ''))).filter(Number.isFinite);
}

/** Routing each placement takes long, so only the test about it leaves that on. */
async function runToEnd(page: Page, method = 'Best', routed = false): Promise<void> {
  await page.getByRole('radio', { name: method }).click();
  if (method === 'Best' && !routed) await page.getByRole('switch', { name: 'Hold the budgets as routed' }).uncheck();
  await enter(page.getByLabel('Effort'), 0.1);
  await button(page, 'Run').click();
  await figures(page).getByRole('columnheader', { name: method, exact: true }).waitFor();
}

async function downloadText(page: Page, label: string): Promise<string> {
  return (await downloaded(page, () => button(page, `Download ${label}`).click())).text;
}

async function downloadPlacement(page: Page): Promise<Placement> {
  return readPlace(textFile('cooled.place', await downloadText(page, '.place')), start.circuit).placement;
}

async function openHotChip(page: Page): Promise<void> {
  await dropTexts(page, { ...CHIP, ...PROFILE });
  await expect(page.getByText(READ_AS_GRID)).toBeVisible();
}

test.beforeEach(({ page }) => openApp(page));

test('a profile dropped on a placed circuit lowers the peak, and one click routes the result', async ({ page }) => {
  await dropTexts(page, CHIP);
  await expect(figures(page).getByRole('columnheader', { name: 'Best', exact: true })).toBeVisible();
  await dropTexts(page, PROFILE);
  await expect(page.getByText(READ_AS_GRID)).toBeVisible();
  await expect(page.getByText('No die data: defaults are used')).toBeVisible();
  await dropTexts(page, { 'die.json': JSON.stringify(die) });
  await expect(page.getByText('Die data', { exact: true })).toBeVisible();
  await expect(button(page, 'Run')).toBeEnabled();

  await runToEnd(page, 'Best', true);
  const [before, after] = await figure(page, 'Peak');
  expect(before - after).toBeGreaterThan(3);
  const placement = await downloadPlacement(page);
  expect(trueDrop(placement)).toBeGreaterThan(3);
  const lengthOf = (each: Placement): number => halfPerimeterLength(start.circuit, each);
  expect(lengthOf(placement)).toBeLessThanOrEqual(1.05 * lengthOf(start.placement));
  expect(Math.max(...(await downloadText(page, 'Map')).split(/[,\n]/).map(Number))).toBeCloseTo(after, 0);
  expect(await downloadText(page, 'SVG')).toContain('Predicted after Best');
  await expect(page.getByText(/The budgets hold both as estimated .* and as routed/)).toBeVisible();
  const [wires, cooledWires] = await figure(page, 'Routed wire, tiles');
  expect(cooledWires).toBeLessThanOrEqual(1.05 * wires);

  await page.getByRole('button', { name: /^Wirelength budget, % 0:/ }).click();
  const routed = [await figure(page, 'Routed wire, tiles'), await figure(page, 'Routed delay, ns')];
  expect(lengthOf(await downloadPlacement(page))).toBeLessThanOrEqual(lengthOf(start.placement));
  await expectAccessible(page);

  await button(page, 'Route in the FPGA panel').click();
  await expect(page.getByText(/Width \d+ → \d+: the new placement/)).toBeVisible();
  expect([await figure(page, 'Routed wire, tiles'), await figure(page, 'Routed delay, ns')]).toEqual(routed);
  await openPanel(page, 'Thermal');
  await button(page, "Use the FPGA panel's result").click();
  await expect(page.getByText('chip.net, cooled')).toBeVisible();
});

test("the FPGA panel's result can be taken while an example is still loading", async ({ page }) => {
  await dropTexts(page, CHIP);
  await expect(figures(page).getByRole('columnheader', { name: 'Best', exact: true })).toBeVisible();
  await openPanel(page, 'Thermal');
  await button(page, 'Example inputs').click();
  await page.getByRole('menuitem', { name: 'Switching activity alone' }).click();
  await button(page, "Use the FPGA panel's result").click();
  await runToEnd(page);
  await expect(page.getByText('chip.net', { exact: true })).toBeVisible();
});

test("the paper's method stands beside ours, and its weights are never temperatures", async ({ page }) => {
  await openHotChip(page);
  await runToEnd(page);
  await runToEnd(page, 'TeSHoP');
  const [, teshop, best] = await figure(page, 'Peak');
  expect(best).toBeLessThan(teshop);
  await page.getByRole('switch', { name: 'Beside Best' }).click();
  await page.mouse.move(...(await scenePoint(canvas(page), 4.5, 2.5)));
  await expect(page.getByText('Tile (5, 3)')).toBeVisible();
  await button(page, 'Step through').click();
  await page.getByRole('button', { name: 'Next' }).click();
  await expect(page.getByText('Weight, not a temperature')).toBeVisible();
});

test('a painted hotspot raises the peak, and Stop keeps the best so far', async ({ page }) => {
  await openHotChip(page);
  await page.getByRole('radio', { name: 'Simulated' }).click();
  await runToEnd(page);
  const [unpainted] = await figure(page, 'Peak');

  await page.getByRole('switch', { name: 'Paint hotspots' }).click();
  await page.mouse.move(...(await scenePoint(canvas(page), 4, 3)));
  await page.mouse.down();
  await page.mouse.move(...(await scenePoint(canvas(page), 7, 3)), { steps: 6 });
  await page.mouse.up();
  await expect(page.getByRole('button', { name: /^Clear \d+ painted hotspots/ })).toBeVisible();
  await expect(figures(page)).toBeHidden();
  const cleared = await page.getByRole('button', { name: /^Clear \d+/ }).innerText();
  await page.mouse.click(...(await scenePoint(canvas(page), 2, 8)));
  await expect(button(page, cleared)).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(button(page, cleared)).toBeVisible();
  await button(page, 'Present').click();
  await expect(page.getByRole('dialog')).toContainText('Once Thermal has a result');
  await button(page, 'End the presentation').click();

  await enter(page.getByLabel('Effort'), 20);
  await button(page, 'Run').click();
  await expect(figures(page).getByRole('columnheader', { name: 'Best (so far)' })).toBeVisible();
  await button(page, 'Stop').click();
  await expect(figures(page).getByRole('columnheader', { name: 'Best (stopped)' })).toBeVisible();
  const [painted, stopped] = await figure(page, 'Peak');
  expect(painted).toBeGreaterThan(unpainted + 2);
  expect(stopped).toBeLessThanOrEqual(painted);
});

test('a faulty file gets a message with the place, and a doubtful one a question', async ({ page }, info) => {
  await openHotChip(page);
  await dropTexts(page, { 'ragged.csv': '50,51,52,53\n50,51,52\n50,51,52,53\n' });
  await expect(page.getByText('ragged.csv, line 2: this row has 3 values where the others have 4')).toBeVisible();
  await button(page, 'Back to the last good input').click();
  await expect(page.getByText(READ_AS_GRID)).toBeVisible();

  await dropTexts(page, { 'other.place': hotChip({ nx: 14, ny: 14 }).files.place });
  await expect(page.getByText(/other.place, line \d+: .* another circuit/)).toBeVisible();

  await dropTexts(page, { '<img src=x>.csv': '170,171\n180,182\n' });
  await expect(page.getByText('<img src=x>.csv: values around 180 could be Celsius, kelvin or')).toBeVisible();
  await page.getByLabel('Unit').selectOption({ label: 'Fahrenheit' });
  await expect(page.getByText('2 x 2 grid, in Fahrenheit (your choice)')).toBeVisible();

  async function pick(name: string, content: Buffer, size = content.length): Promise<void> {
    mkdirSync(info.outputDir, { recursive: true });
    writeFileSync(info.outputPath(name), content);
    truncateSync(info.outputPath(name), size);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open files').click()]);
    await chooser.setFiles(info.outputPath(name));
  }
  await pick('SENSORS.CSV', Buffer.from(files.sensors.replaceAll(',', ';').replaceAll('.', ','), 'utf16le'));
  await expect(page.getByText(READ_AS_GRID)).toBeVisible();
  await pick('huge.csv', Buffer.alloc(0), MAX_FILE_BYTES + 1);
  await expect(page.getByText('huge.csv: the file is larger than the limit of 64 MB')).toBeVisible();

  await dropTexts(page, { 'kernels.csv': 'name,kind,H,C,K\none,conv,8,16,16\n' });
  await expect(page.getByRole('tab', { name: 'Wafer' })).toHaveAttribute('aria-selected', 'true');
});
