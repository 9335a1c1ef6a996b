import type { Page } from '@playwright/test';
import { Editor } from './support/drawing.ts';
import { countGestures } from './support/gestures.ts';
import { expect, test } from './support/test.ts';

// Each goes from a blank page to a passing test, as docs/drawing.md tells it, with nothing but real clicks, drags and keys.

async function blankPage(page: Page): Promise<{ editor: Editor; gestures: () => Promise<number> }> {
  const editor = new Editor(page);
  await editor.startEmpty();
  return { editor, gestures: await countGestures(page) };
}

async function newCell(editor: Editor, signature: string, button = 'New cell'): Promise<void> {
  await editor.page.getByRole('button', { name: button, exact: true }).click();
  await expect(editor.page.getByRole('dialog').getByLabel('Name')).toBeFocused();
  await editor.page.keyboard.type(`${signature}\n`);
  await expect(editor.surface).toHaveAccessibleName(`Drawing of ${signature}`);
  await expect(editor.surface).toBeFocused();
}

async function addBaseCase(editor: Editor, guard: string): Promise<void> {
  await editor.problems.getByRole('button', { name: 'Add base case' }).first().click();
  await expect(editor.surface).toHaveAccessibleName(new RegExp(` when ${guard}$`));
}

async function expectToPass({ page, problems }: Editor, property: string, sizes: string): Promise<void> {
  await page.getByRole('tab', { name: 'Simulate' }).click();
  await page.getByRole('button', { name: 'Add test' }).click();
  await page.getByRole('menuitem', { name: 'A property' }).click();
  await expect(page.getByRole('dialog').getByLabel('Property')).toBeFocused();
  await page.keyboard.type(property);
  await page.keyboard.press('Tab');
  await page.keyboard.type(`${sizes}\n`);
  await expect(page.getByRole('list', { name: 'Tests' }).locator('.test')).toContainText(/proved|holds|passe/i);
  await expect(problems).toContainText('No problems');
}

function report(gestures: number): number {
  test.info().annotations.push({ type: 'gestures', description: String(gestures) });
  return gestures;
}

test('a Kogge-Stone network for any n takes at most 30 gestures', async ({ page }) => {
  const { editor, gestures } = await blankPage(page);
  await newCell(editor, 'KOGGE(n, d = 1)');
  await editor.dragIn('OP', [11.5, 8]);
  await editor.press('g');
  await editor.answer('d .. n-1');
  await editor.dragIn('KOGGE', [14, 17]);
  await editor.answer('n, 2d');

  await editor.tool('Bus');
  await editor.drag([3, 0], [25, 3]);
  await editor.answer('n');
  await editor.drag([16, 7], [16, 3]);
  await editor.choose('From the first lane');
  await editor.drag([17, 7], [17, 3]);
  await editor.choose('Each its own lane');
  await editor.drag([14, 15], [3, 12]);
  await editor.drag([17, 9], [12, 12]);
  await editor.choose('Each its own lane');
  await editor.drag([6, 3], [6, 12]);
  await editor.choose('Before those of op');
  await editor.drag([14, 19], [14, 22]);

  await addBaseCase(editor, 'd >= n');
  await editor.drag([9, 0], [9, 14]);
  await expectToPass(editor, 'all(t, 0, n-1, y[t] == word(sum(j, 0, t, x[j])))', '1; 2; 5; 8; 13');
  expect(report(await gestures())).toBeLessThanOrEqual(30);
});

test('a bitonic sorter takes at most 40', async ({ page }) => {
  const { editor, gestures } = await blankPage(page);
  await newCell(editor, 'MERGE(n)');
  await editor.dragIn('CMP', [8.5, 8]);
  await editor.press('g');
  await editor.answer('0 .. n/2 - 1');
  await editor.dragIn('MERGE', [7, 17]);
  await editor.answer('n/2');
  await editor.dragIn('MERGE', [21, 17]);
  await editor.tool('Bus');
  await editor.drag([3, 0], [22, 3]);
  await editor.accept('n');
  await editor.drag([14, 7], [14, 3]);
  await editor.choose('Up to the last lane');
  await editor.drag([13, 7], [13, 3]);
  await editor.accept('k');
  await editor.drag([13, 9], [7, 15]);
  await editor.drag([14, 9], [21, 15]);
  await editor.drag([7, 19], [7, 22]);
  await editor.drag([21, 19], [21, 22]);
  await addBaseCase(editor, 'n (==|<=) 1');
  await editor.drag([9, 0], [9, 14]);

  await newCell(editor, 'BITONIC(n)');
  await editor.dragIn('BITONIC', [7, 6]);
  await editor.answer('n/2');
  await editor.dragIn('BITONIC', [21, 6]);
  await editor.dragIn('MERGE', [14, 16]);
  await editor.tool('Bus');
  await editor.drag([7, 0], [7, 4]);
  await editor.accept('n/2');
  await editor.drag([21, 0], [21, 4]);
  await editor.drag([14, 18], [14, 22]);
  await editor.drag([7, 8], [12, 14]);
  await editor.drag([21, 8], [16, 14]);
  await editor.press('t');
  await addBaseCase(editor, 'n (==|<=) 1');
  await editor.drag([9, 0], [9, 14]);
  await expectToPass(editor, 'sorted(y) && permutation(x, y)', '2; 4; 8');
  expect(report(await gestures())).toBeLessThanOrEqual(40);
});

test('an m x n mesh takes at most 25, with its basic cell', async ({ page }) => {
  const { editor, gestures } = await blankPage(page);
  await newCell(editor, 'NODE', 'New basic cell');
  await editor.drag([1, 0], [0, 1]);
  await editor.tool('Pin');
  await editor.click([4, 1]);
  await page.getByLabel('Behaviour of z').click();
  await page.keyboard.type('a | b\n');

  await newCell(editor, 'MESH(m, n)');
  await editor.dragIn('NODE', [8, 5.5]);
  await editor.press('g');
  await editor.answer('0 .. n-1');
  await editor.press('g');
  await editor.tool('Bus');
  await editor.drag([14, 4], [14, 0]);
  await editor.drag([14, 17], [14, 22]);
  await editor.drag([6, 11], [0, 11]);
  await editor.drag([22, 11], [28, 11]);
  await expectToPass(editor, 'sum(x) + sum(x2) == sum(y) + sum(y2)', '1, 1; 2, 3; 4, 4');
  expect(report(await gestures())).toBeLessThanOrEqual(25);
});
