import type { Page } from '@playwright/test';
import { writeDesign } from '../src/escher/model/design-file.ts';
import { chooseMenu, expectAccessible, openApp, unwoundStatus } from './support/app.ts';
import { exampleDesign, messages, renameDesign } from './support/designs.ts';
import { dropTexts } from './support/picture.ts';
import { expect, test } from './support/test.ts';

const KGRAPH = `(* test=one width=200 height=100 wdeltat=1 wlength=10 wadapter=100 memlimit=24576 *)
conv[1] H=8 W=8 C=16 K=16 R=1 S=1 T=1 U=1 name='only'`;

const pane = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

test.use({ viewport: { width: 1280, height: 720 } });
test.beforeEach(({ page }) => openApp(page));

test('the first visit shows SORT(16) with no dialog, in panes that resize and collapse', async ({ page }) => {
  await expect(page.getByRole('application', { name: 'Drawing of SORT(n)' })).toBeVisible();
  await expect(unwoundStatus(page)).toContainText('SORT(16)');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectAccessible(page);

  const width = async () => (await pane(page, 'Result').boundingBox())!.width;
  const before = await width();
  await page.getByRole('separator', { name: 'Resize: Result' }).press('ArrowLeft');
  await expect.poll(width).toBeGreaterThan(before);
  await page.getByRole('button', { name: 'Drawing pane' }).click();
  await expect(pane(page, 'Drawing')).toBeHidden();
  // One of the two pictures always stays.
  await page.keyboard.press('Alt+Shift+3');
  await expect(pane(page, 'Result')).toBeHidden();
  await expect(pane(page, 'Drawing')).toBeVisible();

  // On an upright tablet the drawing stands above the result, and the whole top bar is in view.
  await chooseMenu(page, 'View', 'Dark theme');
  await page.setViewportSize({ width: 820, height: 1180 });
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect.poll(width).toBeGreaterThan(560);
  await expect(page.getByRole('button', { name: 'Help and shortcuts' })).toBeInViewport({ ratio: 1 });
});

test('one table feeds the menus, the shortcuts, the palette and the help sheet', async ({ page }) => {
  const [label, keys] = ['Unwind one level less', '['];
  const depth = page.getByRole('slider', { name: 'Depth' });
  const levels = Number(await depth.inputValue());
  await page.keyboard.press(keys);
  await expect(depth).toHaveValue(String(levels - 1));

  await page.getByRole('button', { name: 'View', exact: true }).press('Enter');
  await expect(page.getByRole('menuitem', { name: label })).toHaveText(label + keys);
  await page.getByRole('menuitem', { name: label }).press('Enter');
  await expect(depth).toHaveValue(String(levels - 2));

  await page.keyboard.press('Control+k');
  await page.keyboard.type('level less');
  await expect(page.getByRole('option').filter({ visible: true })).toHaveText([label + keys]);
  await page.keyboard.press('Enter');
  await expect(depth).toHaveValue(String(levels - 3));

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog').getByText(label).locator('+ dd')).toHaveText(keys);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('fourier');
  await page.keyboard.press('Enter');
  await expect(unwoundStatus(page)).toContainText('FFT(16)');
});

test('axe finds no violation in a menu or a dialog', async ({ page }) => {
  await renameDesign(page, 'Mine');
  const openers = [
    () => page.getByRole('button', { name: 'View', exact: true }).click(),
    () => page.keyboard.press('Control+k'),
    () => page.keyboard.press('?'),
    () => chooseMenu(page, 'File', 'My designs…'),
    () => chooseMenu(page, 'File', 'Share or embed…'),
  ];
  const opened = page.locator('[role=menu], [role=dialog]');
  for (const open of openers) {
    await open();
    await expect(opened).toBeVisible();
    await expectAccessible(page, '[role=menu], [role=dialog]');
    await page.keyboard.press('Escape');
    await expect(opened).toHaveCount(0);
  }
});

test('a file dropped anywhere opens in the panel that reads it', async ({ page }) => {
  const open = page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { selected: true });
  const drops: [panel: string, files: Record<string, string>][] = [
    ['FPGA', { 'and.blif': '.model and\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.end\n' }],
    ['DCVS', { 'XOR.PLA': '.i 2\n.o 1\n01 1\n10 1\n.e\n' }],
    ['Channels', { 'two.flp': 'a 0.001 0.001 0 0\nb 0.001 0.001 0.002 0\n' }],
    ['Thermal', { 'heat.csv': '50,60\n60,70\n' }],
    ['Wafer', { 'one.kgraph': KGRAPH }],
    ['Channels', { 'plan.json': '{"boundary": [0, 0, 9, 9], "modules": [[[3, 3], [6, 3], [6, 6], [3, 6]]]}' }],
    ['FPGA', { 'packed.net': '.input a\npinlist: a\n.output out:a\npinlist: a\n' }],
    ['Channels', { 'shelf.blocks': 'a hardrectilinear 4 (0, 0) (0, 3) (3, 3) (3, 0)', 'shelf.pl': 'a 0 0' }],
    ['Wafer', { 'one.paint': 'only = conv(8 8 16 16 1 1 1 1 2 2 8 8) only : place(0 0 R0)' }],
  ];
  for (const [panel, files] of drops) {
    await dropTexts(page, files);
    await expect(open).toHaveText(panel);
    await expect(page.getByRole('tabpanel', { name: panel })).toContainText(Object.keys(files)[0].split('.')[0], {
      ignoreCase: true,
    });
  }
  await expect(messages(page)).toBeEmpty();

  // A design is known by its content, and comes into view from behind a tool.
  await dropTexts(page, { 'mail attachment.txt': writeDesign(exampleDesign('tally')) });
  await expect(unwoundStatus(page)).toContainText('TALLY');
  await expect(page.getByRole('application', { name: 'Drawing of TALLY(n)' })).toBeVisible();
});
