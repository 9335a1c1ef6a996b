import type { CompositeCell } from '../src/escher/model/design.ts';
import { expectAccessible } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { expect, test as base } from './support/test.ts';

const test = base.extend<{ editor: Editor }>({
  editor: async ({ page }, use) => {
    const editor = new Editor(page);
    await editor.startEmpty();
    await editor.newCell('TOP(n)');
    await use(editor);
  },
});

async function top(editor: Editor): Promise<CompositeCell> {
  return (await editor.design()).cells[0] as CompositeCell;
}

test('labels join pins without wires, and a note stands beside them', async ({ editor, page }) => {
  await editor.dragIn('NOT', [6, 7]);
  await editor.press('g');
  await editor.answer('j = 0 .. h-1');
  await editor.dragIn('XOR', [22, 15.5]);
  await editor.press('Escape');
  await page.getByLabel('Definitions').fill('h = floor(n/2)');
  await editor.tool('Bus');
  await editor.drag([24, 0], [24, 4]);
  await editor.answer('n');
  await editor.drag([3, 14], [16, 14]);
  await editor.answer('h');
  await editor.drag([12, 8], [12, 14]);
  await editor.choose('Each its own lane');

  await editor.tool('Text');
  await editor.click([24, 2]);
  await editor.answer('x');
  await editor.click([12, 6]);
  await editor.answer('x[2j]');
  await editor.click([5, 14]);
  await editor.answer('low');
  await editor.click([21, 14]);
  await editor.answer('low[0]');
  await editor.click([23, 14]);
  await editor.answer('x[1]');
  await editor.click([2, 18]);
  await editor.answer('Only the even lanes of x are inverted, and only the first of those is used.');
  // Nothing typed leaves nothing behind.
  await editor.click([2, 11]);
  await editor.press('Escape');
  await editor.tool('Wire');
  await editor.drag([22, 17], [22, 22]);
  await expect(editor.result).toContainText('3 cells');

  const { cases, definitions, ports } = await top(editor);
  expect(definitions).toEqual([{ name: 'h', value: 'floor(n/2)' }]);
  expect(ports.map(({ name, width }) => `${name}: ${width}`)).toEqual(['x: n', 'y: 1']);
  expect(cases[0].drawing.notes).toHaveLength(1);
  await expect(editor.problems).not.toContainText('nothing drives');
});

test('a tap is drawn and chosen by keyboard alone, and a wrong text shows while it is typed', async ({
  editor,
  page,
}) => {
  await editor.press('b', 'Shift+ArrowUp', 'Enter', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Enter', 'Enter');
  await editor.answer('n');
  await editor.press('Shift+ArrowLeft', 'Enter', 'Shift+ArrowDown', 'Enter', 'Enter');
  await editor.press('ArrowDown', 'ArrowDown');
  await expect(editor.inPlace).toHaveValue('n/2 .. n - 1');
  await expectAccessible(page);
  await editor.inPlace.fill('0 .. q');
  await expect(editor.inPlace).toHaveAttribute('aria-invalid', 'true');
  await editor.inPlace.fill('[0 … n−1 by 2]');
  await expect(page.locator('.in-place')).toContainText('= 0, 2');
  await editor.press('Enter', 'Shift+L');
  await editor.inPlace.fill('two words');
  await editor.press('Enter');
  await expect(page.locator('.in-place')).toContainText('cannot name a net');
  await editor.inPlace.fill('evens');
  await editor.press('Enter');
  const { wires } = (await top(editor)).cases[0].drawing;
  expect(wires.at(-1)).toMatchObject({ from: { lanes: '0 .. n-1 by 2' }, label: 'evens' });
});

test('one pin is renamed alone, and several subcells get another cell and keep their wires', async ({
  editor,
  page,
}) => {
  for (const x of [7, 19]) await editor.dragIn('AND', [x, 10.5]);
  await editor.tool('Wire');
  for (const x of [6, 8, 18, 20]) await editor.drag([x, 0], [x, 9]);
  for (const x of [7, 19]) await editor.drag([x, 12], [x, 22]);
  await editor.tool('Select');
  for (const x of [8, 20]) {
    await editor.click([x, 0], { clickCount: 2 });
    await editor.answer('b');
  }
  await editor.drag([3, 10], [24, 11]);
  await page.getByRole('combobox', { name: 'Cell', exact: true }).selectOption('XNOR');
  await editor.dragIn('HA', [19, 10.5]);
  await editor.click([3, 18]);
  await page.getByLabel('North').selectOption('interleaved');

  const { cases, ports, sides } = await top(editor);
  expect(ports.map(({ name, width }) => `${name}: ${width}`)).toEqual(['x: 2', 'b: 2', 'y: 2']);
  expect([cases[0].pinsByName, sides]).toEqual([true, { north: 'interleaved' }]);
  expect(cases[0].drawing.subcells.map(({ name }) => name)).toEqual(['xnor', 'ha']);
  await expect(editor.problems).toContainText('No problems');
});
