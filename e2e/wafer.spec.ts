import type { Locator, Page } from '@playwright/test';
import { textFile } from '../src/common/text.ts';
import { EXAMPLES } from '../src/wafer/examples.ts';
import { readPaint } from '../src/wafer/formats/paint.ts';
import { centreOf, formatExact, scoreOf, violationsOf } from '../src/wafer/score.ts';
import type { Placement } from '../src/wafer/shape.ts';
import { downloaded, enter, expectAccessible, openPanel } from './support/app.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { finished, unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

const resnet = EXAMPLES[0].build();

const GRAPH = `(* test=pair width=200 height=100 wdeltat=1 wlength=10 wadapter=100 memlimit=24576 *)
conv[1] H=8 W=8 C=16 K=16 R=1 S=1 T=1 U=1 name='<b>one</b>'
conv[2] H=8 W=8 C=16 K=16 R=1 S=1 T=1 U=1 name='two'
conv[1]:y -> conv[2]:x
`;
// Each is 24 x 36 tiles and takes 4 x 4 x 2 x 2 = 64; their centres are 50 apart.
const PAINT = `a = conv(8 8 16 16 1 1 1 1 2 2 8 8) a : name('<b>one</b>) a : place(0 0 R0)
two = conv(8 8 16 16 1 1 1 1 2 2 8 8) two : place(50 0 R0)`;

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const total = (page: Page): Locator => page.getByRole('table', { name: 'Score' }).getByRole('cell').last();
const legality = (page: Page): Locator => page.getByRole('group', { name: 'Score and kernel' }).getByRole('status');
const canvas = (page: Page): Locator => page.locator('.stage canvas').last();

async function runToEnd(page: Page, method: string, seconds: string): Promise<void> {
  await page.getByRole('radio', { name: method }).click();
  await enter(page.getByLabel('Time limit, s'), seconds);
  await button(page, 'Run').click();
  await expect(page.getByRole('columnheader', { name: method, exact: true })).toBeVisible();
}

async function download(page: Page, label: string): Promise<string> {
  return (await downloaded(page, () => button(page, `Download ${label}`).click())).text;
}

async function downloadPlacement(page: Page): Promise<Placement> {
  return readPaint(textFile('result.paint', await download(page, '.paint')), resnet);
}

/** Leaves the mouse button down. */
async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...(await scenePoint(canvas(page), ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await scenePoint(canvas(page), ...to)), { steps: 4 });
}

test.beforeEach(async ({ page }) => {
  await page.goto('');
  await openPanel(page, 'Wafer');
  await finished(page, 'CU.POKer');
});

test('places ResNet-50, drags a kernel and downloads the result', async ({ page }) => {
  await runToEnd(page, 'Best', '1');
  await expect(legality(page)).toHaveText('Legal');
  await expect(page.getByRole('group', { name: 'Score against Seconds' })).toBeInViewport();
  const placed = await downloadPlacement(page);
  expect(violationsOf(resnet, placed)).toEqual([]);
  await expect(total(page)).toHaveText(formatExact(scoreOf(resnet, placed).total));

  const [moved, onto] = ['conv3_1', 'conv5_1'].map((name) => resnet.kernels.findIndex((each) => each.name === name));
  // Off the centre, where no adapter's dot lies on top.
  const [x, y] = centreOf(placed[moved]);
  await drag(page, [x + 3, y + 3], centreOf(placed[onto]));
  await expect(legality(page)).toContainText('overlaps');
  await page.mouse.up();

  const edited = await downloadPlacement(page);
  expect(edited.flatMap((site, i) => (site.x === placed[i].x && site.y === placed[i].y ? [] : i))).toEqual([moved]);
  await expect(total(page)).toHaveText(formatExact(scoreOf(resnet, edited).total));
  expect(await download(page, 'SVG')).toContain('conv3_1');
  await expectAccessible(page);

  await button(page, 'Undo the last change to the kernels').click();
  expect(await downloadPlacement(page)).toEqual(placed);
});

test('keeps the best so far on Stop, beside CU.POKer and its phases', async ({ page }) => {
  await runToEnd(page, 'CU.POKer', '1');
  await button(page, 'Step through').click();
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('Binary search');
  await button(page, 'Next step').click();
  await expect(page.getByRole('group', { name: 'Steps' })).toContainText('Neighbour-range search');

  await page.getByRole('radio', { name: 'Best' }).click();
  await enter(page.getByLabel('Time limit, s'), '600');
  await button(page, 'Run').click();
  await expect(page.getByRole('columnheader', { name: 'Best (so far)' })).toBeVisible();
  await button(page, 'Stop').click();
  await expect(page.getByRole('columnheader', { name: 'Best (stopped)' })).toBeVisible();
  await expect(legality(page)).toHaveText('Legal');
  await page.getByRole('switch', { name: 'Beside CU.POKer' }).click();
  await expect(page.locator('.stage canvas')).toHaveCount(2);
});

test('scores a dropped .paint, and follows shapes, drags and weights', async ({ page }) => {
  await dropTexts(page, { 'pair.KGRAPH': GRAPH, 'pair.paint': PAINT });
  await expect(total(page)).toHaveText('564');

  await drag(page, [62, 30], [122, 30]);
  await expect(total(page)).not.toHaveText('564');
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(total(page)).toHaveText('564');
  await drag(page, [62, 30], [122, 30]);
  await page.mouse.up();
  await expect(total(page)).not.toHaveText('564');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(total(page)).toHaveText('564');

  await page.getByRole('combobox', { name: 'Kernel' }).selectOption({ label: '<b>one</b>' });
  await enter(page.getByLabel('x', { exact: true }), '30');
  await expect(legality(page)).toHaveText('Not legal: "two" overlaps "<b>one</b>".');
  await expect(total(page)).toHaveText('264');
  await enter(page.getByLabel('Wires ×'), '1');
  await expect(total(page)).toHaveText('84');

  await page.getByRole('button', { name: 'Width, tiles 48: Height, tiles 17' }).press('Enter');
  await expect(page.getByRole('group', { name: 'Score and kernel' })).toContainText('48 × 17');
  await expect(total(page)).not.toHaveText('84');
});

test('names what is wrong with an input, and loses nothing', async ({ page }) => {
  await dropTexts(page, { 'loop.kgraph': `${GRAPH}conv[2]:y -> conv[1]:x` });
  await expect(
    page.getByText(/loop.kgraph, line 5: the edge from "two" to "<b>one<\/b>" closes a cycle/).first(),
  ).toBeVisible();
  await enter(page.getByLabel('Width'), '20');
  await enter(page.getByLabel('Height'), '20');
  await button(page, 'Run').click();
  await expect(
    page.getByText('kernel "conv1" has no shape that fits the 20 x 20 fabric within the memory limit'),
  ).toBeVisible();
});

test('edits the kernel table', async ({ page }) => {
  await button(page, 'Edit the kernels').click();
  await enter(page.getByLabel('Inputs of row 1', { exact: true }), 'fc');
  await button(page, 'Apply').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('closes a cycle');
  await enter(page.getByLabel('Inputs of row 1', { exact: true }), '');
  await enter(page.getByLabel('Name of row 1', { exact: true }), 'stem');
  await page.getByLabel('K of row 1', { exact: true }).fill('32');
  await button(page, 'Add a kernel after row 6').click();
  await button(page, 'Apply').click();
  await expect(page.getByText(`${resnet.kernels.length + 1} kernels`)).toBeVisible();
  expect(await download(page, '.kgraph')).toContain("conv[1] H=224 W=224 C=3 K=32 R=7 S=7 T=2 U=2 name='stem'");
});
