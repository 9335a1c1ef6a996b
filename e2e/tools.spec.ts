import type { Page } from '@playwright/test';
import {
  chooseMenu,
  downloaded,
  enter,
  expectAccessible,
  openApp,
  openPanel,
  setParameter,
  unwoundStatus,
} from './support/app.ts';
import { designName, messages, renameDesign } from './support/designs.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { finished, toolFigures } from './support/tools.ts';

const TOOLS = [
  ['Channels', 'Channel decomposition', 'Best'],
  ['DCVS', 'Differential cascode voltage switch logic', 'Best'],
  ['FPGA', 'FPGA placement and routing', 'Best'],
  ['Thermal', 'Thermal-hotspot placement', 'Best'],
  ['Wafer', 'Wafer-scale kernel placement', 'CU.POKer'],
];
const HALF_ADDER = '.model half\n.inputs a b\n.outputs s c\n.names a b s\n01 1\n10 1\n.names a b c\n11 1\n.end\n';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const kept = (page: Page) => expect(page.getByTestId('kept')).toHaveText('Kept in this browser');
const outOfDate = (page: Page) => page.locator('.out-of-date');

async function openHalfAdder(page: Page, name = 'half.blif'): Promise<void> {
  await dropTexts(page, { [name]: HALF_ADDER });
  await page.getByText(name, { exact: true }).waitFor();
  await finished(page, 'Best');
  await kept(page);
}

async function reloadInto(page: Page, tool: string): Promise<void> {
  await page.reload();
  await expect(page.getByRole('tab', { name: tool })).toHaveAttribute('aria-selected', 'true');
}

for (const [tab, name, method] of TOOLS) {
  test(`${tab} opens on a finished example, which a reload keeps, a link repeats and Present plays`, async ({
    page,
    browser,
  }) => {
    await openApp(page);
    await openPanel(page, tab);
    await expect(page.getByRole('heading', { name })).toBeVisible();
    await finished(page, method);
    await expect(page.getByRole('radiogroup', { name: 'Method' })).toBeHidden();
    const rows = toolFigures(page).getByRole('rowheader');
    await expect(rows.locator('[title$="."]')).toHaveCount(await rows.count());
    const figures = await toolFigures(page).innerText();
    await kept(page);

    // No worker can start, so what shows has not been run again.
    await page.addInitScript('Worker.prototype.postMessage = () => {}');
    await reloadInto(page, tab);
    await expect(toolFigures(page)).toHaveText(figures, { useInnerText: true });

    await button(page, 'Share').click();
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    expect(link).not.toContain('design=');
    await page.keyboard.press('Escape');
    await button(page, 'Present').click();
    await expect(page.getByRole('dialog', { name: 'Presentation' })).toContainText(name);

    const stranger = await browser.newPage({ serviceWorkers: 'block' });
    await stranger.goto(link);
    await expect(toolFigures(stranger)).toHaveText(figures, { useInnerText: true, timeout: 60_000 });
    await stranger.close();
  });
}

test('a result is marked when a setting or the design changes, and commands act on the tool', async ({ page }) => {
  await openApp(page);
  await renameDesign(page, 'Hidden');
  await setParameter(page, 'n', 2);
  await expect(unwoundStatus(page)).toContainText('SORT(2)');
  await openPanel(page, 'FPGA');
  await button(page, 'Use SORT(2) from the editor').click();
  await page.getByRole('group', { name: 'Instances' }).waitFor();
  await finished(page, 'Best');

  await page.locator('.stage canvas').hover();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designName(page)).toHaveValue('Hidden');
  expect((await downloaded(page, () => chooseMenu(page, 'Export', '.route'))).text).toContain('Routing:');

  await page.locator('summary', { hasText: 'Settings' }).click();
  await enter(page.getByLabel('Seed'), 2);
  await expect(outOfDate(page)).toContainText('The settings have changed');
  await expectAccessible(page);
  await button(page, 'Run again').click();
  await finished(page, 'Best');
  await expect(outOfDate(page)).toBeHidden();

  await button(page, 'Show the design').click();
  await setParameter(page, 'n', 4);
  await openPanel(page, 'FPGA');
  await button(page, 'Run again on SORT(4)').click();
  await expect(page.locator('.input-card')).toContainText('SORT(4)');
  await finished(page, 'Best');
  await expect(outOfDate(page)).toBeHidden();
});

test('an instance lights its blocks in each picture, and a block selects its instance', async ({ page }) => {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4)');
  await page.getByRole('application').focus();
  await page.keyboard.press('ControlOrMeta+A');
  const probe = page.getByRole('group', { name: 'Instances' });

  await openPanel(page, 'Channels');
  await button(page, 'Use SORT(4) from the editor').click();
  await expect(probe).toContainText('6 lit');
  await probe.getByLabel('Colour by instance').selectOption({ index: 1 });
  await expect(probe.locator('.probe-key')).toHaveCount(3);

  await openPanel(page, 'FPGA');
  await button(page, 'Use SORT(4) from the editor').click();
  await probe.waitFor();
  await finished(page, 'Best');
  await probe.getByRole('button', { name: /^right/ }).click();
  await expect(probe.getByRole('status')).toHaveText(/\d+ lit, in right/);
  const lit = await probe.getByRole('status').innerText();
  await kept(page);
  await reloadInto(page, 'FPGA');
  await expect(probe.getByRole('status')).toHaveText(lit);
  await button(page, 'Present').click();
  await page.getByRole('button', { name: /^Next slide/ }).press('End');
  await expect(page.getByRole('dialog').getByRole('group', { name: 'Legend' })).toContainText('Instanceleftmergeright');
  await button(page, 'End the presentation').click();

  await openPanel(page, 'Thermal');
  await button(page, "Use the FPGA panel's result").click();
  await expect(page.getByText(/Heat needs room, so it was placed afresh/)).toBeVisible();
  await expect(probe.locator('.probe-key')).toHaveCount(3);
  await button(page, 'Run').click();
  await expect(page.getByText(/The result that you sent from FPGA had \d+ tiles/)).toBeVisible();
});

test('a DCVS block selects the instance that reads its input, whose blocks then light up', async ({ page }) => {
  await openApp(page);
  await chooseMenu(page, 'Examples', 'Ripple-carry adder');
  await expect(unwoundStatus(page)).toContainText('RIPPLE');
  await setParameter(page, 'n', 2);
  await openPanel(page, 'DCVS');
  await button(page, 'Use RIPPLE(2) from the editor').click();
  const probe = page.getByRole('group', { name: 'Instances' });
  await probe.getByLabel('Colour by instance').selectOption({ index: 1 });
  const output = page.getByRole('combobox', { name: 'Output' });
  await output.selectOption({ label: 's[1]' });
  await expect(probe.locator('.probe-key')).toHaveText(['fa[0] FA', 'fa[1] FA']);

  await output.selectOption({ label: 's[0]' });
  // The handle of the root's level.
  await page.mouse.click(...(await scenePoint(page.locator('.stage canvas'), -30, -11)));
  await expect(probe.getByRole('status')).toHaveText('5 blocks lit, on the inputs that the selection reads');
  await page.keyboard.press('Delete');
  await button(page, 'Make the trees of FA').click();
  await expect(page.locator('.input-card')).toContainText('3 inputs, 2 outputs');
  await button(page, 'Show the design').click();
  await expect(unwoundStatus(page)).toContainText('RIPPLE(2) 2 cells');
  await expect(page.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue('fa');
  await expect(button(page, 'Duplicate')).toBeVisible();
});

test('Thermal takes the design with room to spare, and takes it afresh when it changes', async ({ page }) => {
  await openApp(page);
  await setParameter(page, 'n', 2);
  await openPanel(page, 'Thermal');
  await button(page, 'Use SORT(2) from the editor').click();
  await expect(page.locator('.input-card')).toContainText(/SORT\(2\).* [1-6]\d% used; words of 4 bits/);
  await button(page, 'Show the design').click();
  await setParameter(page, 'n', 4);
  await openPanel(page, 'Thermal');
  await button(page, 'Run again on SORT(4)').click();
  await expect(page.locator('.input-card')).toContainText('SORT(4)');
  await expect(toolFigures(page)).toBeVisible();
  await expect(outOfDate(page)).toBeHidden();
});

test('a result whose last input was refused is still out of date after a reload', async ({ page }) => {
  await openApp(page);
  await openPanel(page, 'DCVS');
  await finished(page, 'Best');
  await page.getByRole('textbox', { name: 'Function' }).fill('f = A + (');
  await expect(outOfDate(page)).toContainText('The last input was not taken');
  await kept(page);
  await reloadInto(page, 'DCVS');
  await expect(outOfDate(page)).toContainText('The last input was not taken');
});

test('two tabs each keep their own work', async ({ page, context }) => {
  await openApp(page);
  await openHalfAdder(page, 'first.blif');
  const other = await context.newPage();
  await openApp(other);
  await openPanel(other, 'FPGA');
  await expect(other.getByText('first.blif')).toBeVisible();
  await openHalfAdder(other, 'second.blif');
  await reloadInto(page, 'FPGA');
  await expect(page.getByText('first.blif')).toBeVisible();
});

for (const [damage, message] of [
  ['record.work.state.input.circuit.nets.pop()', 'its record is damaged'],
  ['record.version = 99', 'saved by a newer Escher'],
]) {
  test(`kept work that cannot be read is named: ${message}`, async ({ page }) => {
    await openApp(page);
    await openHalfAdder(page);
    await page.evaluate(`new Promise((done) => (indexedDB.open('escher-tools').onsuccess = ({ target }) => {
      const store = target.result.transaction('work', 'readwrite').objectStore('work');
      store.getAll().onsuccess = ({ target: { result: [record] } }) => { ${damage}; store.put(record).onsuccess = () => done(); };
    }))`);
    await reloadInto(page, 'FPGA');
    await expect(messages(page)).toContainText(message);
    await openHalfAdder(page);
  });
}

test('full storage is told, and the work goes on', async ({ page }) => {
  await page.addInitScript(
    `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`,
  );
  await openApp(page);
  await dropTexts(page, { 'half.blif': HALF_ADDER });
  await finished(page, 'Best');
  await expect(page.getByText("The browser's storage is full, so this work")).toBeVisible();
});
