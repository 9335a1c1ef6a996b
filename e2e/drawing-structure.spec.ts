import { chooseMenu, downloaded, enter, openApp } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { expect } from './support/test.ts';
import { saved, test } from './support/workshop.ts';

test('a subcell becomes a group, and takes a bus, a chain or a rail in one gesture', async ({ editor }) => {
  const netsOfGroup = async () => (await saved(editor)).nets.filter((net) => net.includes('three'));
  await editor.click([18, 9]);
  await editor.press('g', 'Enter');

  await editor.drag([18, 10], [24, 8], { release: false });
  await expect(editor.hint).toContainText('A chain');
  await editor.page.mouse.up();
  expect(await netsOfGroup()).toEqual([0, 1, 2].map((i) => `three[${i}].y three[${i + 1}].a`));
  await editor.press('ControlOrMeta+z');

  await editor.drag([18, 8], [30, 8]);
  expect(await netsOfGroup()).toEqual(['three[0].a three[1].a three[2].a three[3].a']);
  await editor.press('ControlOrMeta+z');

  await editor.tool('Bus');
  await editor.drag([24, 0], [24, 8]);
  expect((await saved(editor)).paths.slice(3)).toEqual(['18,0 18,8', '24,0 24,8', '30,0 30,8']);
  expect(await netsOfGroup()).toEqual([0, 1, 2, 3].map((i) => `@${i + 1} three[${i}].a`));
  await expect(editor.page.getByRole('group', { name: 'Port x' }).getByLabel('Width')).toHaveValue('n + 1');
});

test('pins are put on boundaries and subcells, and split', async ({ editor }) => {
  await editor.dragIn('TOP', [18, 20]);
  await editor.answer('n - 1');
  await editor.tool('Pin');
  await editor.click([36, 5]);
  await editor.click([15, 20]);
  await editor.tool('Select');
  await editor.contextMenu([18, 18], 'Split pin');
  const after = await saved(editor);
  expect(after.sheet.drawing.pins).toContainEqual(expect.objectContaining({ side: 'east', offset: 5 }));
  const sides = after.subcell('top')?.pins.map(({ side }) => side);
  expect(sides?.sort()).toEqual(['east', 'north', 'north', 'south', 'west']);
});

test('names and expressions are edited in place, with completion and the current value', async ({ editor, page }) => {
  await editor.click([6, 10], { clickCount: 2 });
  await page.keyboard.type('fl');
  await expect(page.getByRole('option')).toContainText(['floor(']);
  await editor.press('Tab');
  await page.keyboard.type('n/3');
  await expect(page.locator('.in-place .expression-error')).toContainText(')');
  await page.keyboard.type(')');
  await expect(page.locator('.in-place .expression-value')).toHaveText('= 1');
  await editor.press('Enter');

  await editor.click([18, 9], { clickCount: 2 });
  await editor.answer('spare');
  await editor.click([30, 19], { clickCount: 2 });
  await page.keyboard.type('dropped');
  await editor.press('Escape');
  await editor.click([6, -1], { clickCount: 2 });
  await editor.answer('input');
  await editor.row('TOP').dblclick();
  await enter(page.getByLabel('Name and parameters'), 'MAIN(size)');

  const { sheet, corners, design } = await saved(editor, 'MAIN');
  expect(sheet.drawing.wires[1].width).toBe('floor(size/3)');
  expect(corners.slice(2)).toEqual(['spare 16,8', 'four 28,18']);
  expect(design.cells[0].ports[0].name).toBe('input');
});

test('renaming a cell or a parameter updates its uses; deleting a cell in use says where', async ({ page }) => {
  await openApp(page);
  const editor = new Editor(page);
  const before = await saved(editor, 'SORT');
  await editor.row('PASS').click();
  await enter(page.getByLabel('Name', { exact: true }), 'DEAL');
  await enter(page.getByLabel('Parameters'), 'lanes');
  await expect(page.getByRole('group', { name: 'Cases of DEAL' })).toContainText('lanes ==');
  expect((await saved(editor, 'SORT')).nets).toEqual(before.nets);

  await editor.row('DEAL').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete cell' }).click();
  const dialog = page.getByRole('dialog', { name: 'DEAL is in use' });
  await dialog.getByRole('button', { name: 'MERGE, otherwise: 2 subcells' }).click();
  await expect(editor.surface).toHaveAccessibleName('Drawing of MERGE(n)');
  await expect(page.getByRole('heading', { name: '2 elements selected' })).toBeVisible();
  const { text } = await downloaded(page, () => chooseMenu(page, 'Export', 'Drawing as SVG'));
  expect(text).toContain('DEAL(n)');
});

test('a selection is extracted into a new cell', async ({ editor, page }) => {
  await editor.drag([2, 3], [10, 17]);
  await editor.contextMenu([5, 5], 'Extract into a new cell');
  await enter(page.getByRole('dialog').getByLabel('Name'), 'PAIR');
  await expect(editor.row('PAIR')).toBeVisible();
  expect((await saved(editor)).nets).toEqual(['@0 pair/one.a', '@1 pair/two.y', 'pair/one.y pair/two.a']);
});

test('a fault is marked in the drawing, and its diagnostic adds the base case', async ({ editor, page }) => {
  await editor.dragIn('TOP', [18, 20]);
  await editor.answer('n - 1');
  await editor.hover([17, 20]);
  await expect(editor.hint).toContainText('TOP(4) > TOP(3)');
  await editor.problems.getByRole('button', { name: 'Add base case' }).click();
  await expect(editor.surface).toHaveAccessibleName(/when n == 0/);
  await page.getByRole('button', { name: /^n == 0/ }).dblclick();
  await enter(page.getByLabel('Guard of this case'), 'n <= 2');
  await expect(editor.result).toContainText('TOP(4) 8 cells');
});

test("a user's own basic cell is drawn, given a behaviour, and used", async ({ editor, page }) => {
  await editor.newCell('MAJ()', 'New basic cell');
  await editor.drag([4, 1.5], [6, 1.5]);
  await editor.drag([2, 3], [3, 3]);
  await editor.tool('Pin');
  await editor.click([5, 0]);
  await enter(page.getByLabel('Behaviour of y'), 'a & b | q');
  await expect(editor.problems.getByText('unknown name "q"')).toBeVisible();
  await enter(page.getByLabel('Behaviour of y'), 'a & b | b & c | a & c');

  await editor.newCell('VOTE()');
  await editor.dragIn('MAJ', [13, 9.5]);
  await editor.tool('Wire');
  for (const x of [11, 13, 15]) await editor.drag([x, 0], [x, 8]);
  await editor.drag([13, 11], [13, 22]);
  await expect(editor.result).toContainText('VOTE 1 cell');
  // The two that are left are the workshop's own unwired inverters.
  await expect(editor.problems).toContainText('2 problems');
  await expect(page.getByRole('button', { name: /^(VOTE|MAJ)/ }).locator('.fault-dot')).toHaveCount(0);
  const { text } = await downloaded(page, () => chooseMenu(page, 'Export', 'Verilog'));
  expect(text.replace(/[() ]/g, '')).toContain('a&b|b&c|a&c');
});

test('a recursive cell is drawn by keyboard alone', async ({ page }) => {
  await openApp(page);
  const editor = new Editor(page);
  const command = async (name: string) => {
    await editor.press('ControlOrMeta+k');
    await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await page.keyboard.type(name);
    await expect(page.getByRole('option', { selected: true })).toContainText(name);
    await editor.press('Enter');
  };
  const times = (count: number, key: string) => Array<string>(count).fill(key);
  await command('New design');
  await expect(editor.surface).toBeHidden();
  await editor.press('Alt+n');
  await expect(page.getByRole('dialog').getByLabel('Name')).toBeFocused();
  await page.keyboard.type('CHAIN(n)\n');
  await expect(editor.surface).toBeFocused();

  // The caret starts in the middle, at (14, 11).
  await editor.press('s', 'Shift+ArrowUp', 'Enter');
  await editor.answer('n - 1');
  await editor.press('s');
  await expect(page.getByLabel('Cell to place')).toContainText('NOT');
  await editor.press('Shift+Tab');
  await page.keyboard.type('NOT');
  await editor.press('Tab', ...times(2, 'Shift+ArrowDown'), 'Enter');
  await editor.press('w', 'n', 'Enter', 'Shift+ArrowDown', 'Enter');
  await editor.press(...times(3, 'Shift+n'), 'Enter', 'Shift+n', 'Enter');
  await editor.press(...times(4, 'ArrowUp'), 'Enter', ...times(4, 'ArrowUp'), 'Enter');

  await command('Add a case');
  await expect(page.getByLabel('Guard of this case')).toBeFocused();
  await page.keyboard.type('n == 0\n');
  await editor.press('n', 'Enter', 'n', 'Enter');
  await expect(editor.result).toContainText('CHAIN(4) 4 cells');
  await expect(editor.problems).toContainText('No problems');

  await test.step('the keys also select, move and resize, and say where they are', async () => {
    await editor.press('Escape', 'PageDown', 'n', 'n', 'n', 'n');
    await expect(editor.hint).toContainText('Subcell chain, CHAIN(n - 1)');
    await editor.press('ArrowLeft', 'ControlOrMeta+ArrowRight');
    expect((await saved(editor, 'CHAIN')).subcell('chain')).toMatchObject({ x: 10, width: 7 });
  });
});
