import type { Locator, Page } from '@playwright/test';
import { listExamples } from '../scripts/list-examples.ts';
import { chooseMenu, expectAccessible, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { designName, exampleDesign, expectKept, renameDesign } from './support/designs.ts';
import { expect, test } from './support/test.ts';

const pixels = (canvas: Locator): Promise<string> =>
  canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

test('the player glides through the steps, forward and back, and plays by itself', async ({ page }) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.clock.install();
  await openApp(page);
  expect(asked.join()).not.toMatch(/Player|Presentation|Gallery|Exercise|Manual/);
  await openPanel(page, 'Steps');
  const player = page.getByRole('group', { name: 'Player' });
  const outline = page.getByRole('list', { name: 'Steps' });
  const canvas = page.getByRole('img', { name: /^Step \d/ });
  const position = async (): Promise<number> => Number(await canvas.getAttribute('data-position'));
  for (const phase of ['Groups expand', 'Buses split', 'Subcells grow', 'Jogs straighten', 'The layout compacts'])
    await expect(outline).toContainText(phase);
  expect(asked.join()).toMatch(/Player/);
  await expect(player).toContainText('The drawing. With n = 16');

  await page.clock.pauseAt(Date.now() + 600_000);
  const drawing = await pixels(canvas);
  await press(page, 'ArrowRight');
  await expect(player).toContainText(
    'Buses split in SORT(16). Each bus becomes as many wires as its width says: up to 16',
  );
  await page.clock.fastForward(750);
  await expect.poll(position).toBeCloseTo(0.5, 1);
  const halfWay = await pixels(canvas);
  await page.clock.fastForward(1000);
  await expect.poll(position).toBe(1);
  expect(new Set([drawing, halfWay, await pixels(canvas)]).size).toBe(3);

  await player.getByRole('button', { name: 'Previous step' }).click();
  await page.clock.fastForward(2000);
  await expect.poll(position).toBe(0);
  expect((await pixels(canvas)) === drawing).toBe(true);

  await player.getByRole('button', { name: 'Play' }).click();
  await expect(player).toContainText('2 of');
  await page.clock.fastForward(10_000);
  await expect(player).toContainText('Subcells grow at level 1. 2 × SORT(8) and MERGE(8)');
  await player.getByRole('button', { name: 'Pause' }).click();
  await page.clock.fastForward(60_000);
  await expect(player).toContainText('3 of');
  await page.clock.resume();

  await outline.getByRole('button', { name: 'The layout compacts' }).click();
  await expectAccessible(page);
  await setParameter(page, 'n', 256);
  await expect(page.getByRole('alert')).toContainText(/SORT\(256\) has .* up to 30,000/);
  await setParameter(page, 'n', 4);
  await expect(player).toContainText('The layout compacts');
  const area = /area \w+ from [\d,]+ to ([\d,]+),/.exec(await player.innerText())?.[1];
  await openPanel(page, 'Properties');
  await expect(unwoundStatus(page)).toContainText(`SORT(4) 6 cells · area ${area} `);
});

test('the presentation fills the screen in large type, and the arrow keys work it', async ({ page }) => {
  await openApp(page);
  const present = page.getByRole('button', { name: 'Present' });
  await present.click();
  const deck = page.getByRole('dialog', { name: 'Presentation' });
  const words = deck.getByRole('status');
  const title = words.getByRole('heading');
  await expect(title).toHaveText(exampleDesign('sort').name);
  await page.waitForFunction(() => document.fullscreenElement);
  expect(await words.evaluate((element) => parseFloat(getComputedStyle(element).fontSize))).toBeGreaterThan(24);
  await expect(deck.getByRole('group', { name: 'Parameter n' })).toBeVisible();

  await press(page, 'ArrowRight');
  await expect(deck.getByRole('img', { name: 'The drawing of SORT' })).toBeVisible();
  await press(page, 'ArrowDown');
  await expect(words).toContainText('SORT(8)');
  await expect(deck.locator('.deck')).toHaveAttribute('aria-busy', 'false');
  await press(page, 'PageDown', 'Space');
  while (!(await title.innerText()).startsWith('The drawing')) await press(page, 'ArrowRight');
  await expect(words).toContainText('With n = 8');
  await expectAccessible(page);
  await expect(deck.locator('.deck')).toHaveAttribute('aria-busy', 'false');

  await press(page, 'End');
  await expect(title).toHaveText('The outputs');
  const values = await pixels(deck.getByRole('img'));
  await press(page, 'r');
  await expect.poll(async () => (await pixels(deck.getByRole('img'))) === values).toBe(false);
  await press(page, 'ArrowLeft');
  await expect(title).toHaveText('Stage 5 of 6');

  await press(page, 'Escape');
  await expect(deck).toBeHidden();
  await page.waitForFunction(() => !document.fullscreenElement);
  await expect(present).toBeFocused();
});

test('the gallery pictures and explains every example, and opening one keeps the work in hand', async ({ page }) => {
  await openApp(page);
  await renameDesign(page, 'My own sorter');
  await chooseMenu(page, 'Examples', /^Gallery/);
  const cards = page.getByRole('dialog', { name: 'Gallery' }).getByRole('listitem');
  const examples = listExamples('public/examples');
  await expect(cards).toContainText(examples.map(({ about }) => String(about)));
  await expect(cards.locator('.hint')).toContainText(examples.map(() => /\d (basic )?cell/));
  const colours = (canvases: HTMLCanvasElement[]): number[] =>
    canvases.map((canvas) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await expect.poll(async () => Math.min(...(await cards.locator('canvas').evaluateAll(colours)))).toBeGreaterThan(3);
  await expectAccessible(page);

  const { name } = exampleDesign('tally');
  await cards.getByRole('button', { name }).press('Enter');
  await expect(designName(page)).toHaveValue(name);
  await expect(unwoundStatus(page)).toContainText('TALLY(6)');
  await expectKept(page, ['My own sorter']);
});
