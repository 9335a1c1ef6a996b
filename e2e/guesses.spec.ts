import type { Page } from '@playwright/test';
import { enter, openApp, openPanel } from './support/app.ts';
import { dropTexts } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { unfoldSettings } from './support/tools.ts';

test.beforeEach(({ page }) => unfoldSettings(page));

const TWO_TOPS = [
  '.model small\n.inputs a\n.outputs y\n.names a y\n0 1\n.end',
  '.model large\n.inputs a b c\n.outputs y z\n.names a b y\n11 1\n.names b c z\n01 1\n.end',
].join('\n');

async function drop(page: Page, panel: string, files: Record<string, string>) {
  await openApp(page);
  await openPanel(page, panel);
  const side = page.getByRole('tabpanel', { name: panel });
  await expect(side.getByRole('button', { name: 'Open files' })).toBeVisible();
  await dropTexts(page, files);
  return side;
}

test('the FPGA panel names the top model that it took, and takes another', async ({ page }) => {
  const side = await drop(page, 'FPGA', { 'two.blif': TWO_TOPS });
  await expect(side).toContainText('"small" was taken');
  await side.getByLabel('Top model').selectOption('large');
  await expect(side).toContainText('2 logic blocks, 5 pads');
  await expect(side).not.toContainText('was taken');
});

test('the DCVS panel asks for the inputs of an encoder', async ({ page }) => {
  const side = await drop(page, 'DCVS', { 'e.csv': 'p,q,r,s,u,v\n0,0,0,1,0,0\n0,0,1,0,0,1\n0,1,0,0,1,0\n1,0,0,0,1,1' });
  await expect(side).toContainText('does not show which columns are its inputs');
  await enter(side.getByRole('textbox', { name: 'Inputs' }), '4');
  await expect(side).toContainText('4 inputs, 2 outputs');
});

test('the Thermal panel says which frame it took, and takes another', async ({ page }) => {
  const side = await drop(page, 'Thermal', { 'two.blif': TWO_TOPS, 'ir.csv': '50,52\n55,70\n\n51,53\n56,71\n' });
  await expect(side).toContainText('The file has 2 frames');
  await enter(side.getByLabel('Frame'), '1');
  await expect(side).toContainText('frame 1 of 2');
  await side.getByLabel('Top model').selectOption('large');
  await expect(side).toContainText('2 logic blocks on');
});

test('the Channels panel says what it left out', async ({ page }) => {
  const side = await drop(page, 'Channels', { 'a.flp': 'l .001 .001 0 0\nr .001 .001 .002 0\ngap 0 .001 .001 0' });
  await expect(side).toContainText('Left out for having no area: "gap"');
});

test('the Wafer panel says which rules a graph does not set', async ({ page }) => {
  const side = await drop(page, 'Wafer', { 'a.kgraph': '(* width=90 height=90 *)\ndblock[1] h=14 w=14 f=64' });
  await expect(side).toContainText('The file does not set Memory limit');
});
