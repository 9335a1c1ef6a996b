import type { Page } from '@playwright/test';
import { Random } from '../src/common/random.ts';
import { treePicture } from '../src/dcvs/picture/tree.ts';
import { multiplierBlif, randomTable, solve } from '../src/dcvs/testing.ts';
import { downloaded, enter, expectAccessible, openApp, openPanel } from './support/app.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

const side = (page: Page) => page.getByRole('tabpanel', { name: 'DCVS' });
const button = (page: Page, name: string) => side(page).getByRole('button', { name, exact: true });
const figures = (page: Page, name: string) => side(page).getByRole('row', { name }).getByRole('cell');
const save = async (page: Page, label: string) =>
  (await downloaded(page, () => button(page, `Download ${label}`).click())).text;

async function openDcvs(page: Page) {
  await openApp(page);
  await openPanel(page, 'DCVS');
  await expect(figures(page, 'Blocks')).toHaveText(['4', '4', '4', '4']);
}

async function type(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'Function' }).fill(text);
}

test('a typed function is stepped through, switched and downloaded', async ({ page }) => {
  await openDcvs(page);
  await type(page, 'y = AC + BD');
  await expect(figures(page, 'Blocks')).toHaveText(['6', '4', '4', '4']);
  await expect(figures(page, 'Proven').last()).toHaveText('yes');
  await expect(side(page)).toContainText('AOI baseline: 12 nFETs');

  await page.getByRole('button', { name: 'Step through' }).click();
  const steps = page.getByRole('group', { name: 'Steps' });
  const titles = new Set<string>();
  for (;;) {
    titles.add((await steps.locator('strong').innerText()).replace(/( on level \d)?\.$/, ''));
    if (await steps.getByRole('button', { name: 'Next step' }).isDisabled()) break;
    await steps.getByRole('button', { name: 'Next step' }).click();
  }
  expect([...titles].join()).toBe('Full tree,Rule 1,Rule 2,Rule 3,Matrices,Rotations,The result,The gate');

  await page.getByRole('radio', { name: 'Schematic' }).click();
  const inputs = page.getByRole('group', { name: 'Inputs' });
  await inputs.getByRole('switch', { name: 'A' }).click();
  await expect(inputs).toContainText('y = 0');
  await inputs.getByRole('switch', { name: 'C' }).click();
  await expect(inputs).toContainText('y = 1');
  await expectAccessible(page);

  const deck = await save(page, 'SPICE');
  expect([deck.match(/^M.* nch /gm)?.length, deck.match(/^M.* pch /gm)?.length]).toEqual([8, 2]);
  expect(deck.match(/^\.meas/gm)).toHaveLength(16);
  expect(await save(page, 'BLIF')).toContain('.inputs A B C D\n.outputs y');
});

test('a dragged level is conjugated, and a clicked value changes the function', async ({ page }) => {
  await openDcvs(page);
  const { gates, inputs } = solve('10010011');
  const { levelYs } = treePicture(gates[0].tree, inputs, { handles: true });
  const tree = page.getByRole('img', { name: /pull-down tree/ });
  await page.mouse.move(...(await scenePoint(tree, -30, levelYs[2])));
  await page.mouse.down();
  await page.mouse.move(...(await scenePoint(tree, -30, levelYs[0])), { steps: 4 });
  await expect(tree).toHaveAccessibleName(/5 blocks/);
  await page.mouse.up();
  await expect(figures(page, 'Blocks')).toHaveText(['4', '4', '4', '4', '5']);
  await page.getByRole('switch', { name: 'Beside Rotations' }).click();
  await expect(page.getByRole('group', { name: 'Rotations' }).getByRole('img')).toHaveAccessibleName(/4 blocks/);
  await expect(page.getByRole('group', { name: 'By hand' }).getByRole('img')).toHaveAccessibleName(/5 blocks/);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(page.getByRole('group', { name: 'Best' }).getByRole('img')).toHaveAccessibleName(/4 blocks/);

  await type(page, 'f = AB');
  await expect(figures(page, 'Blocks')).toHaveText(['2', '2', '2', '2']);
  const value = page.getByRole('button', { name: 'f at minterm 1' });
  await value.click();
  await expect(figures(page, 'Blocks')).toHaveText(['1', '1', '1', '1']);
  await value.click();
  await expect(figures(page, 'Blocks')).toHaveText(['2', '2', '2', '2']);
  await page.getByRole('switch', { name: "Use don't-cares" }).click();
  await expect(figures(page, 'Blocks')).toHaveText(['1', '1', '1', '1']);
});

test('a circuit or a basic cell comes from the editor', async ({ page }) => {
  await openDcvs(page);
  await button(page, 'Use SORT(16) from the editor').click();
  await expect(side(page)).toContainText('16 inputs, 16 outputs');
  // The k-th of 16 sorted bits is a threshold function, which has k (17 - k) blocks under any order.
  await expect(figures(page, 'Blocks')).toHaveText(['816']);
  await page.getByRole('combobox', { name: 'Part' }).selectOption('CMP');
  await expect(figures(page, 'Blocks')).toHaveText(['4', '4', '4', '4']);
  await enter(page.getByRole('textbox', { name: 'Bits in a word' }), 2);
  await expect(side(page)).toContainText('4 inputs, 4 outputs');
});

test('a dropped file opens the panel, and a refused one loses nothing', async ({ page }) => {
  await openApp(page);
  await dropTexts(page, { 'XOR.PLA': '.i 2\r\n.o 1\r\n.ilb <script> __proto__\r\n01 1\r\n10 1' });
  await expect(figures(page, 'Blocks')).toHaveText(['3', '3', '3', '3']);
  await expect(page.getByRole('table', { name: 'Truth table' })).toContainText('<script>__proto__');
  const refusals: [string, string, RegExp][] = [
    ['bad.pla', '.i 2\n.o 1\n01 1\n1y 1', /bad.pla, line 4: "y"/],
    ['held.blif', '.inputs d\n.outputs q\n.latch d q 0', /held.blif, line 3: "q" is a latch/],
    ['product.blif', multiplierBlif(16), /passes the limit of [\d,]+ nodes/],
  ];
  for (const [name, text, message] of refusals) {
    await dropTexts(page, { [name]: text });
    await expect(side(page).getByRole('alert')).toContainText(message);
    await expect(figures(page, 'Blocks')).toHaveText(['3', '3', '3', '3']);
  }
});

test('Stop ends the worker and keeps the best so far', async ({ page }) => {
  await openDcvs(page);
  await page.getByRole('radio', { name: 'Exact' }).click();
  await dropTexts(page, { 'noise.txt': `f = ${randomTable(15, new Random(1))}` });
  await expect(side(page).getByRole('columnheader', { name: 'Exact (so far)' })).toBeVisible();
  const workers = () => page.workers().length;
  const before = workers();
  // It answers within the click, however busy the worker is.
  const label = await button(page, 'Stop').evaluate(async (stop: HTMLElement) => {
    stop.click();
    await Promise.resolve();
    return stop.textContent;
  });
  expect(label).toBe('Run');
  await expect(side(page).getByRole('columnheader', { name: 'Exact (stopped)' })).toBeVisible();
  await expect(figures(page, 'Proven')).toHaveText(['no']);
  await expect.poll(workers).toBeLessThan(before);
  const nfets = Number((await figures(page, 'nFETs').innerText()).replace(',', ''));
  expect((await save(page, 'SPICE')).match(/^M.* nch /gm)).toHaveLength(nfets);
});
