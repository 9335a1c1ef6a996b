import type { Locator, Page } from '@playwright/test';
import { layoutFile } from '../src/escher/layout/layout-file.ts';
import { wholeLayout } from '../src/escher/layout/whole-layout.ts';
import type { BasicCell } from '../src/escher/model/design.ts';
import { downloaded, enter, expectAccessible, openApp, openPanel, setParameter } from './support/app.ts';
import { exampleDesign } from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { openWith } from './support/examples.ts';
import { scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';

const port = (page: Page, name: string): Locator => page.getByRole('group', { name, exact: true });
const lanes = (page: Page, name: string): Locator => port(page, name).locator('.lane');
const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const box = (page: Page, name: string): Locator => page.getByRole('textbox', { name, exact: true });
const tests = (page: Page): Locator => page.getByRole('list', { name: 'Tests' }).getByRole('listitem');
const layoutCanvas = (page: Page): Locator => page.locator('canvas[data-view]').first();

test('numbers are typed or randomised, and sorted stage by stage on the wires', async ({ page }) => {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await openPanel(page, 'Simulate');
  await expect(lanes(page, 'x')).toHaveCount(4);
  await enter(box(page, 'x[0]'), '30, 10, 40, 20');
  await expect(lanes(page, 'y')).toHaveText(['10', '20', '30', '40']);

  await enter(box(page, 'x[1]'), 'ten');
  await expect(page.getByRole('alert').filter({ hasText: '"ten" is not a whole number' })).toBeVisible();

  const picture = () => layoutCanvas(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const settled = await picture();
  await button(page, 'Previous stage').click();
  await expect(lanes(page, 'y')).toHaveText(['·', '·', '·', '·']);
  await expect.poll(async () => (await picture()) === settled).toBe(false);
  await button(page, 'Play stage by stage').click();
  await expect(lanes(page, 'y')).toHaveText(['10', '20', '30', '40']);

  await button(page, 'Randomise').click();
  const typed = await lanes(page, 'x').evaluateAll((boxes: HTMLInputElement[]) => boxes.map(({ value }) => value));
  expect(typed).not.toEqual(['30', '10', '40', '20']);
  await expect(lanes(page, 'y')).toHaveText(typed.toSorted((a, b) => Number(a) - Number(b)));
  await expectAccessible(page);
});

test('bits are typed as a number, or clicked in the panel or on the layout', async ({ page }) => {
  const design = exampleDesign('ripple');
  await openWith(page, design, 'Simulate');
  await button(page, 'Set all to 0').click();
  await enter(box(page, 'a as a number'), 100);
  await button(page, 'b[3]').click();
  await expect(port(page, 's')).toContainText('= 108');

  const { ports } = layoutFile(wholeLayout(design, design.top!, true).layout);
  const [x, y] = await scenePoint(layoutCanvas(page), ...ports.find(({ name }) => name === 'cin')!.at);
  await page.mouse.click(x - 15, y);
  await expect(port(page, 's')).toContainText('= 109');
});

test('a clock ticks a bit along a shift register', async ({ page }) => {
  await openWith(page, { ...exampleDesign('shift-register'), top: { cell: 'SHIFT', args: [3] } }, 'Simulate');
  await button(page, 'Set all to 0').click();
  for (const name of ['d', 'Tick', 'd', 'Tick']) await button(page, name).click();
  await expect(lanes(page, 'q')).toHaveText(['0', '1', '0']);
  await button(page, 'Reset').click();
  await expect(lanes(page, 'q')).toHaveText(['0', '0', '0']);
});

test('a counter whose enable is held runs on to a typed tick, and back', async ({ page }) => {
  await openWith(page, { ...exampleDesign('counter'), top: { cell: 'COUNTER', args: [4] } }, 'Simulate');
  await button(page, 'Hold').click();
  for (const tick of [10, 3]) {
    await enter(page.getByLabel('Go to tick'), tick);
    await expect(port(page, 'q')).toContainText(`= ${tick}`);
  }
});

test('complex values go through an FFT, and are kept as a test', async ({ page }) => {
  await openWith(page, { ...exampleDesign('fft'), top: { cell: 'FFT', args: [4] } }, 'Simulate');
  await enter(box(page, 'x[0]'), '0 2i 0 0');
  await expect(lanes(page, 'y')).toHaveText(['2i', '-2', '-2i', '2']);
  await button(page, 'Add test').click();
  await page.getByRole('menuitem', { name: 'These inputs and outputs…' }).click();
  await expect(page.getByRole('dialog').getByLabel('Steps')).toHaveValue('0, 2i, 0, 0 -> 2i, -2, -2i, 2');
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(tests(page).nth(2)).toContainText('1 vector passed');
});

test('a false property shows a counterexample, which can be put on the layout', async ({ page }) => {
  await openApp(page);
  await openPanel(page, 'Simulate');
  await button(page, 'Add test').click();
  await page.getByRole('menuitem', { name: 'A property that always holds…' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Property').fill('sorted(x');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog.getByRole('alert')).toBeVisible();
  await dialog.getByLabel('Property').fill('sorted(x)');
  await enter(dialog.getByLabel('At n'), 2);

  await expect(tests(page).nth(2)).toContainText('x = 1, 0');
  await button(page, 'Show on the layout').click();
  await expect(lanes(page, 'y')).toHaveText(['0', '1']);
  await tests(page).nth(2).getByRole('button', { name: 'Delete test' }).click();
  await expect(tests(page)).toHaveCount(2);
});

test('an edit reruns the tests from any panel, and an undriven net is shown', async ({ page }) => {
  const editor = new Editor(page);
  await openApp(page);
  await editor.click([7, 11]);
  await editor.press('Delete');
  const badge = page.getByRole('img', { name: /failing test/ });
  await expect(badge).toBeVisible();

  await openPanel(page, 'Simulate');
  await expect(page.getByText('Undriven:')).toBeVisible();
  await expect(lanes(page, 'y').first()).toHaveText('?');
  await editor.press('ControlOrMeta+z');
  await expect(badge).toBeHidden();
  await expect(lanes(page, 'y').first()).toHaveText(/\d/);
});

const chain = (page: Page): Locator => page.getByRole('navigation', { name: 'Call chain' });
const drawn = (page: Page, name: string): Locator =>
  page.getByRole('group', { name: 'Values on the drawing' }).getByRole('button', { name, exact: true });

async function choosePreset(page: Page, name: string): Promise<void> {
  await button(page, 'Presets').click();
  await page.getByRole('menuitemcheckbox', { name }).click();
}

test("an instance's drawing shows its own values and arguments, and a number is followed through it", async ({
  page,
}) => {
  await openApp(page);
  await setParameter(page, 'n', 8);
  await openPanel(page, 'Simulate');
  await choosePreset(page, 'Descending');
  await expect(drawn(page, 'x: 8, 7, 6, 5')).toBeVisible();
  await drawn(page, 'Step into merge').click();
  await expect(chain(page)).toContainText('merge MERGE(4)');
  await expect(drawn(page, 'a: 5, 6, 7, 8')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Bars of b' }).getByRole('button')).toHaveText(['1', '2', '3', '4']);

  await port(page, 'y').getByRole('button', { name: 'y[1] = 2' }).click();
  await expect(page.getByRole('status', { name: 'Followed value' })).toContainText('comes from x[6]');
  await button(page, 'Step out').click();
  await expect(drawn(page, 'y: 1, 2, 3, 4, 5, 6, 7, 8')).toBeVisible();

  await openPanel(page, 'Inspect');
  await page.getByRole('tab', { name: 'Hierarchy' }).click();
  await page.getByRole('treeitem').filter({ hasText: 'SORT(4)' }).last().click();
  await expect(drawn(page, 'y: 1, 2, 3, 4')).toBeVisible();
});

test('a failing test leads to the smallest instance that fails its own', async ({ page }) => {
  const design = exampleDesign('sort');
  const comparator = design.cells.find(({ name }) => name === 'CMP') as BasicCell;
  comparator.ports.find(({ name }) => name === 'lo')!.behaviour = 'a';
  comparator.tests = [{ kind: 'property', property: 'lo <= b', at: [] }];
  design.cells.find(({ name }) => name === 'SORT')!.tests = [
    { kind: 'property', property: 'permutation(x, y)', at: [[8]] },
  ];
  await openWith(page, design, 'Simulate');
  await button(page, 'Show on the layout').first().click();
  await expect(page.getByRole('status', { name: 'Smallest failing instance' })).toContainText(/^CMP at .*lo <= b/);
  await expect(chain(page).getByRole('button').first()).toHaveText('SORT(8)');
  await expect(chain(page).locator('[aria-current=true]')).toContainText('CMP');
  await expect(drawn(page, 'b: 0')).toBeVisible();
});

test('waveforms have a probe, a cursor that sets the values, and a VCD', async ({ page }) => {
  await openWith(page, { ...exampleDesign('shift-register'), top: { cell: 'SHIFT', args: [3] } }, 'Simulate');
  await choosePreset(page, 'Impulse');
  await drawn(page, 'd: 1').click();
  await button(page, 'Add a probe').click();
  await button(page, 'Run').click();
  await expect
    .poll(async () => Number(await page.getByRole('slider', { name: 'Cursor' }).getAttribute('aria-valuemax')))
    .toBeGreaterThan(2);
  await button(page, 'Stop').click();
  await button(page, 'Rewind').click();
  await page.getByRole('slider', { name: 'Cursor' }).click({ position: { x: 60, y: 10 } });
  await expect(lanes(page, 'q')).toHaveText(['0', '1', '0']);
  await page.getByRole('radio', { name: 'Binary' }).click();
  await expect(port(page, 'q')).toContainText('= 0b010');
  const { text } = await downloaded(page, () => button(page, 'VCD').click());
  expect(text).toContain("#1\n0%\nb001 &\n0'\n#2\nb010 &\n");
  await expectAccessible(page);
});

test('a small cell has a truth table, whose rows set the inputs', async ({ page }) => {
  await openWith(page, { ...exampleDesign('ripple'), top: { cell: 'RIPPLE', args: [2] } }, 'Simulate');
  const rows = page.getByRole('table', { name: 'Truth table of RIPPLE(2)' }).locator('tbody tr');
  await expect(rows).toHaveCount(32);
  await rows.last().click();
  await expect(port(page, 's')).toContainText('= 3');
  await expect(rows.last()).toHaveAttribute('aria-current', 'true');
});
