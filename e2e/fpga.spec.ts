import type { Page } from '@playwright/test';
import { writeBlif } from '../src/common/logic/write-blif.ts';
import { textFile } from '../src/common/text.ts';
import { adder } from '../src/fpga/examples.ts';
import { readCircuit, readPlace } from '../src/fpga/index.ts';
import { TOGGLE_BLIF, TOGGLE_PLACE } from '../src/fpga/testing.ts';
import { chooseMenu, downloaded, enter, expectAccessible, openApp, openPanel, unwoundStatus } from './support/app.ts';
import { dropTexts, scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

/** Runs are bounded by work, so a busy machine takes longer. */
const PATIENT = { timeout: 90_000 };

const side = (page: Page) => page.getByRole('tabpanel', { name: 'FPGA' });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).click();
const figure = (page: Page, name: string) => side(page).getByRole('row', { name }).getByRole('cell').last();
const routedChip = (page: Page) => page.getByRole('img', { name: /routed at width/ });
const file = async (page: Page, label: string) =>
  (await downloaded(page, () => button(page, `Download ${label}`).click())).text;
const finished = (page: Page, method: string) =>
  expect(side(page).getByRole('columnheader', { name: method, exact: true })).toBeVisible(PATIENT);

/** The downloaded files must describe the chip whose figures are shown. */
async function expectFilesToMatch(page: Page) {
  const { circuit } = readCircuit(textFile('c.net', await file(page, '.net')));
  const { placement } = readPlace(textFile('c.place', await file(page, '.place')), circuit);
  const route = await file(page, '.route');
  const wires = new Set(route.match(/CHAN.*/g));
  const width = [...wires].reduce((most, wire) => Math.max(most, 1 + Number(wire.split('Track:')[1])), 0);
  await expect(figure(page, 'Channel width')).toHaveText(String(width));
  await expect(figure(page, 'Routed wire')).toHaveText(wires.size.toLocaleString('en-US'));
  const sinks = circuit.nets.flatMap(({ global, sinks }) => (global ? [] : sinks));
  expect(route.match(/SINK \S+/g)).toEqual(sinks.map((block) => `SINK (${placement.x[block]},${placement.y[block]})`));
  return { circuit, width };
}

test('MULT(4, 4) goes from the editor to a routed chip', async ({ page }) => {
  await openApp(page);
  await chooseMenu(page, 'Examples', 'Array multiplier');
  await expect(unwoundStatus(page)).toContainText('MULT(4, 4)');
  await openPanel(page, 'FPGA');
  await button(page, 'Use MULT(4, 4) from the editor').click();
  await expect(side(page)).toContainText(/Mapped \d+ gates/);
  await expect(side(page)).toContainText('16 pads');
  await finished(page, 'Best');
  await expect(routedChip(page)).toBeVisible();
  const { circuit, width } = await expectFilesToMatch(page);
  expect(width).toBeLessThanOrEqual(4);
  expect(circuit.blocks.map(({ name }) => name)).toEqual(expect.arrayContaining(['a[0]', 'b[3]', 'out:p[7]']));

  await page.getByRole('switch', { name: 'Critical path' }).click();
  const end = page.getByRole('table', { name: 'Critical path' }).getByRole('row').last();
  await expect(end).toContainText('out:p[');
  await expect(end).toContainText(Number(await figure(page, 'Delay').textContent()).toFixed(2));
  await expectAccessible(page);
});

test('a run that is stopped midway keeps its best chip', async ({ page }) => {
  await openApp(page);
  await openPanel(page, 'FPGA');
  await side(page).getByLabel('Effort').selectOption({ label: 'Thorough' });
  await button(page, 'Example inputs').click();
  await page.getByRole('menuitem', { name: '16-bit multiply-accumulate' }).click();
  await expect(page.getByRole('img', { name: /^mac16 .*routed at width/ })).toBeVisible(PATIENT);
  await expect(page.getByRole('group', { name: 'Working on' })).toBeVisible();
  await button(page, 'Stop').click();
  await finished(page, 'Best (stopped)');
  await expect(page.getByRole('group', { name: 'Working on' })).toBeHidden();
  await expectFilesToMatch(page);
  await expect(button(page, 'Run')).toBeEnabled();
});

test('Gambit is stepped through, and stands beside best', async ({ page }) => {
  await openApp(page);
  await dropTexts(page, { 'ADDER.BLIF': writeBlif(adder(6)) });
  await finished(page, 'Best');
  await choose(page, 'Gambit');
  await button(page, 'Run').click();
  await finished(page, 'Gambit');
  await page.getByRole('switch', { name: 'Beside Best' }).click();
  await expect(routedChip(page)).toHaveCount(2);

  await button(page, 'Step through').click();
  const steps = page.getByRole('group', { name: 'Steps' });
  for (const phase of ['partition', 'thumbnails', 'virtual terminals', 'conflict graph']) {
    await expect(steps).toContainText(`Level 1: ${phase}.`);
    await button(page, 'Next step').click();
  }
  await expect(steps).toContainText('Base cases');
});

test('what does not route or fit says why, and shows its congestion', async ({ page }) => {
  await openApp(page);
  await dropTexts(page, { 'adder.blif': writeBlif(adder(4)) });
  await finished(page, 'Best');
  await enter(side(page).getByLabel('Channel width'), 1);
  await button(page, 'Run').click();
  await expect(side(page)).toContainText('The circuit did not route with 1 track a channel', PATIENT);
  await expect(page.getByRole('img', { name: /too crowded for width 1/ })).toBeVisible();
  await expect(page.getByRole('radio', { name: 'Congestion' })).toBeChecked();
  await expect(button(page, 'Download .route')).toBeHidden();

  await enter(side(page).getByLabel('Array'), '2 x 2');
  await button(page, 'Run').click();
  await expect(side(page)).toContainText('has 9 logic blocks but a 2 x 2 array has room for 4; 3 x 3 would hold it');

  await dropTexts(page, { 'bad.net': '.input a\npinlist: a b' });
  await expect(side(page)).toContainText('bad.net, line 2: block "a" has 2 pins, not 1');
  await expect(side(page)).toContainText('adder.blif');
});

test('a given placement is routed unmoved, and several nets are highlighted', async ({ page }) => {
  const hostile = (text: string) => text.replaceAll(/\bq\b/g, '<img/src=x>');
  await openApp(page);
  await dropTexts(page, { 'toggle.blif': hostile(TOGGLE_BLIF), 'toggle.place': hostile(TOGGLE_PLACE) });
  await finished(page, 'Best');
  expect(await file(page, '.place')).toContain('<img/src=x>\t1\t1\t0\ny\t2\t2\t0');

  await page.mouse.click(...(await scenePoint(routedChip(page), 1, 1)));
  await expect(page.getByRole('tooltip')).toContainText('<img/src=x>');
  await page.keyboard.down('Shift');
  await page.mouse.click(...(await scenePoint(routedChip(page), 2, 2)));
  await page.keyboard.up('Shift');
  await expect(side(page).getByRole('button', { pressed: true })).toHaveText([/^<img\/src=x>/, /^y/]);
  expect(await file(page, 'SVG')).toContain('&lt;img/src=x&gt;');
});
