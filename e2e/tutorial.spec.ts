import type { Locator, Page } from '@playwright/test';
import { chooseMenu, enter, expectAccessible, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

const panel = (page: Page): Locator => page.getByRole('tabpanel', { name: 'Exercise' });
const button = (page: Page, name: string): Locator => panel(page).getByRole('button', { name, exact: true });
const hint = (page: Page): Locator => panel(page).getByRole('status');

async function expectStep(page: Page, title: string): Promise<void> {
  await expect(panel(page).getByRole('heading').first()).toHaveText(title);
}

test('a newcomer follows the tutorial with the mouse, and is helped over three mistakes', async ({ page }) => {
  const editor = new Editor(page);
  await openApp(page);
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByRole('banner').getByRole('button', { name: 'Tutorial' }).click();
  await button(page, 'Start the tutorial').click();

  await expectStep(page, 'Make a cell');
  await editor.newCell('PARITY(n)');

  await expectStep(page, 'Put it inside itself');
  await editor.dragIn('PARITY', [7, 7]);
  await editor.answer('n - 1');
  await expect(hint(page)).toContainText('is 15 at n = 16, where half is 8');
  await editor.click([7, 6.5], { clickCount: 2 });
  await editor.answer('n/2');
  await expect(hint(page)).toContainText('That is one half');
  await editor.dragIn('PARITY', [21, 8]);
  await editor.answer('n/2');

  await expectStep(page, 'Add a gate');
  await editor.dragIn('AND', [14, 15.5]);
  await expect(hint(page)).toContainText('AND gives 0, but the parity is 1');
  await expectAccessible(page);
  await button(page, 'Show me where').click();
  await editor.press('Delete');
  await expect(hint(page)).toBeHidden();
  await editor.dragIn('XOR', [14, 15.5]);

  await expectStep(page, 'Bring the bits in');
  await editor.tool('Bus');
  await editor.drag([7, 0], [7, 5]);
  await editor.answer('n/2');
  await expect(hint(page)).toContainText('Now the other half');
  await editor.drag([21, 0], [21, 6]);

  await expectStep(page, 'Wire the answers');
  await editor.tool('Wire');
  await editor.drag([14, 17], [14, 20]);
  await expect(hint(page)).toContainText('stops short');
  await editor.drag([14, 20], [14, 22]);
  await expect(hint(page)).toContainText('Still to wire: pin a and pin b');
  await editor.drag([7, 9], [13, 14]);
  await editor.drag([21, 10], [15, 14]);

  await expectStep(page, 'Stop the recursion');
  await editor.problems.getByRole('button', { name: 'Add base case' }).click();

  await expectStep(page, 'Draw the base case');
  await editor.drag([9, 0], [9, 14]);

  await expectStep(page, 'Unwind it');
  await editor.press('ControlOrMeta+z');
  await expectStep(page, 'Draw the base case');
  await editor.press('ControlOrMeta+Shift+z');
  await setParameter(page, 'n', 16);
  await expect(unwoundStatus(page)).toContainText('PARITY(16) 15 cells');
  await expectStep(page, 'You have drawn a recursive circuit');
  await button(page, 'Watch it unwind').click();
  await expect(page.getByRole('group', { name: 'Player' })).toContainText('With n = 16');
});

test('the tutorial leaves other work alone, outlasts a reload, and can be done by keyboard', async ({ page }) => {
  const name = page.getByRole('textbox', { name: 'Design name' });
  await openApp(page);
  await enter(name, 'My own sorter');
  await chooseMenu(page, 'Learn', /^Tutorial/);
  await expectStep(page, 'Draw a first recursive cell');
  await expectAccessible(page);
  await button(page, 'Start the tutorial').press('Enter');
  for (const title of ['Put it inside itself', 'Add a gate']) {
    await button(page, 'Do it for me').press('Enter');
    await expectStep(page, title);
  }

  await chooseMenu(page, 'File', 'My designs…');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^My own sorter/ })
    .click();
  await expect(name).toHaveValue('My own sorter');
  await page.reload();
  await openPanel(page, 'Exercise');
  await button(page, 'Go on with it').press('Enter');
  await expectStep(page, 'Add a gate');

  await button(page, 'Do it for me').focus();
  for (let step = 4; step <= 8; step++) {
    await page.keyboard.press('Enter');
    await expect(panel(page)).toContainText(`Step ${step} of 8`);
  }
  await page.keyboard.press('Enter');
  await expectStep(page, 'You have drawn a recursive circuit');
  await expect(unwoundStatus(page)).toContainText('PARITY(16) 15 cells');
});
