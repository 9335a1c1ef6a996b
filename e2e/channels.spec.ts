import type { Page } from '@playwright/test';
import { downloaded, expectAccessible, openApp, openPanel } from './support/app.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

const box = (x0: number, y0: number, x1: number, y1: number) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const layout = (modules: number[][][], size = 10) => JSON.stringify({ boundary: [0, 0, size, size], modules });
const ONE_MODULE = layout([box(3, 3, 6, 6)]);

const picture = (page: Page) => page.getByRole('img', { name: /channels between the modules/ });
const side = (page: Page) => page.getByRole('tabpanel', { name: 'Channels' });
const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
/** Of the paper's method. */
const figure = (page: Page, name: string) => side(page).getByRole('row', { name }).getByRole('cell').first();

async function openChannels(page: Page) {
  await openApp(page);
  await openPanel(page, 'Channels');
  await expect(figure(page, 'Channels')).toBeVisible();
}

const save = async (page: Page, label: string) =>
  (await downloaded(page, () => page.getByRole('button', { name: `Download ${label}` }).click())).text;

async function dragTo(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...(await scenePoint(picture(page), ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await scenePoint(picture(page), ...to)), { steps: 4 });
}

test('the unwound SORT(16) is decomposed and routed, and stays across tabs', async ({ page }) => {
  await openChannels(page);
  await page.getByRole('button', { name: 'Use SORT(16) from the editor' }).click();
  await expect(side(page)).toContainText('80 modules, 176 nets');
  await page.getByRole('switch', { name: 'Route all nets' }).click();
  await expect(side(page)).toContainText('176 of 176');

  const { channels } = JSON.parse(await save(page, 'JSON')) as { channels: number[][] };
  const { boundary, modules } = JSON.parse(await save(page, 'Layout')) as {
    boundary: number[];
    modules: number[][][];
  };
  const boxes = [...channels, ...modules.map((points) => [...points[0], ...points[2]])];
  expect(boxes.reduce((area, [x0, y0, x1, y1]) => area + (x1 - x0) * (y1 - y0), 0)).toBe(boundary[2] * boundary[3]);

  await page.getByRole('radio', { name: 'Instances' }).click();
  await expect(side(page)).toContainText(/(?<!\d)\d modules/);
  await page.getByRole('tab', { name: 'Properties' }).click();
  await page.getByRole('tab', { name: 'Channels' }).click();
  await expect(page.getByRole('radio', { name: 'Instances' })).toBeChecked();
  await expect(side(page)).toContainText('Nets routed');
});

test('a dropped file opens the panel, and follows k, hover and the steps', async ({ page }) => {
  await openApp(page);
  await dropTexts(page, { 'one.json': ONE_MODULE });
  await expect(figure(page, 'Channels')).toHaveText('8');
  await page.getByRole('radio', { name: 'Cohoon' }).click();
  await slider(page, 'k').fill('0');
  await expect(figure(page, 'Channels')).toHaveText('4');
  expect(await save(page, 'JSON')).toBe(
    '{"channels":[[0,0,10,3],[0,3,3,6],[0,6,10,10],[6,3,10,6]],"adjacency":[[0,1],[0,3],[1,2],[2,3]]}\n',
  );
  await page.mouse.move(...(await scenePoint(picture(page), 5, 1)));
  await expect(page.getByRole('tooltip')).toContainText(/Channel 0.*10 × 3.*2 neighbours: 1, 3/s);

  await page.getByRole('radio', { name: 'Route' }).click();
  for (const y of [1, 9]) await page.mouse.click(...(await scenePoint(picture(page), 1, y)));
  await expect(page.getByRole('group', { name: 'Channels of the route' })).toHaveText('0 → 1 → 2');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Step through' }).click();
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('First sweep');
  await slider(page, 'Step').fill('9');
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('4 channels and 4 edges');
});

test('the channels follow a module while it is dragged or drawn', async ({ page }) => {
  await openApp(page);
  await dropTexts(page, { 'one.json': ONE_MODULE });
  await expect(figure(page, 'Channels')).toHaveText('8');
  await dragTo(page, [5, 5], [1, 5]);
  await expect(figure(page, 'Channels')).toHaveText('5');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(figure(page, 'Channels')).toHaveText('8');

  await page.getByRole('radio', { name: 'Draw' }).click();
  await dragTo(page, [5, 5], [8, 8]);
  await page.mouse.up();
  await expect(side(page)).toContainText('Modules "#0", "M1" overlap');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(side(page)).toContainText('1 module,');
});

test('bad input names its cause, and Bookshelf files may come one at a time', async ({ page }) => {
  await openChannels(page);
  await dropTexts(page, {
    'c.blocks': ['a', '<b>'].map((name) => `${name} hardrectilinear 4 (0, 0) (0, 30) (30, 30) (30, 0)`).join('\n'),
  });
  await expect(side(page).getByRole('alert')).toContainText('give the .pl file too');
  await expect(side(page)).toContainText('Small processor');
  await dropTexts(page, { 'c.pl': 'a 0 0\n<b> 0 0' });
  await expect(side(page).getByRole('alert')).toContainText('unplaced: modules "a", "<b>"');
  await dropTexts(page, { 'c.pl': 'a 0 0\n<b> 30 0' });
  await expect(figure(page, 'Channels')).toHaveText('0');
  await page.getByRole('button', { name: 'Add spacing' }).click();
  await expect(figure(page, 'Channels')).toHaveText('13');

  await page.getByRole('button', { name: 'Paste' }).click();
  await page.getByRole('textbox', { name: 'Text' }).fill(ONE_MODULE);
  await page.getByRole('button', { name: 'Use this text' }).click();
  await expect(figure(page, 'Channels')).toHaveText('8');

  const diagonal = Array.from({ length: 1000 }, (_, i) => box(3 * i + 1, 3 * i + 1, 3 * i + 2, 3 * i + 2));
  await dropTexts(page, { 'diagonal.json': layout(diagonal, 3000) });
  await expect(figure(page, 'Channels')).toHaveText('7,001');
  await slider(page, 'k').press('End');
  await expect(side(page).getByRole('alert')).toContainText('4,003,001 channels');
});

test('a worker that dies gives a message, and the next change a fresh worker', async ({ page, expectedErrors }) => {
  expectedErrors.push(/out of luck/);
  await openChannels(page);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      if (!self.name.endsWith('channels')) return;
      self.onmessage = () => {
        throw new Error('out of luck');
      };
    });
  }
  await dropTexts(page, { 'one.json': ONE_MODULE });
  await expect(side(page).getByRole('alert')).toContainText('out of luck');
  await dropTexts(page, { 'one.json': ONE_MODULE });
  await expect(figure(page, 'Channels')).toHaveText('8');
});
