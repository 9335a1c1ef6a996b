import type { Page } from '@playwright/test';
import type { Bounds } from '../src/common/geometry/bounds.ts';
import { figuresOf } from '../src/escher/layout/figures.ts';
import { layoutFile, type FileWire } from '../src/escher/layout/layout-file.ts';
import { unwind } from '../src/escher/layout/unwinder.ts';
import { enter, expectAccessible, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { exampleDesign } from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { scenePoint } from './support/picture.ts';
import { expect, test } from './support/test.ts';
import { clickLayout, hoverLayout, layoutCanvas, painted, pictureOf } from './support/viewer.ts';

const sort = exampleDesign('sort');
const sortLayout = (n: number, compact = true) => unwind(sort, { cell: 'SORT', args: [n] }, { compact }).layout!;
/** What the first visit shows, flattened by the engine. */
const flat = layoutFile(sortLayout(16));
const boxes = flat.cells.map(({ box }) => box);
const cellAt = (path: string) => flat.cells.find((cell) => cell.path === path)!.box;
const centre = ([x0, y0, x1, y1]: Bounds): [number, number] => [(x0 + x1) / 2, (y0 + y1) / 2];
const middle = ({ from, to }: FileWire) => centre([...from, ...to]);
const number = (value: number) => value.toLocaleString('en-US');

const card = (page: Page) => page.locator('.hover-card');
const problems = (page: Page) => page.getByRole('region', { name: 'Problems' });
const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true });
const figure = (page: Page, label: string) => page.locator('dt').getByText(label, { exact: true }).locator('+ dd');
const scaleOf = async (page: Page) => Number((await layoutCanvas(page).getAttribute('data-view'))?.split(',')[0]);

test.beforeEach(({ page }) => openApp(page));

test('the layout follows the parameter through the values that work, and the compaction switch', async ({ page }) => {
  await expect(unwoundStatus(page)).toContainText('SORT(16) 80 cells');
  await expect.poll(() => painted(page, 'basic', boxes)).toEqual(boxes.map(() => true));

  const slider = page.getByRole('slider', { name: 'Step n' });
  await expect(slider).toBeEnabled();
  await slider.press('ArrowRight');
  await expect(unwoundStatus(page)).toContainText('SORT(32) 240 cells');
  await slider.press('Home');
  await expect(unwoundStatus(page)).toContainText('SORT(2) 1 cell');
  const field = page.getByRole('textbox', { name: 'Parameter n' });
  await field.press('ArrowUp');
  await field.press('ArrowUp');
  await expect(unwoundStatus(page)).toContainText(`SORT(8) 24 cells · area ${number(figuresOf(sortLayout(8)).area)} `);

  await page.getByRole('switch', { name: 'Compact' }).uncheck();
  await expect(unwoundStatus(page)).toContainText(`area ${number(figuresOf(sortLayout(8, false)).area)} `);
  await page.getByRole('combobox', { name: 'Cell to unwind' }).selectOption('MERGE');
  await expect(unwoundStatus(page)).toContainText('MERGE(8) 32 cells');
});

test('a broken drawing keeps the last good layout, dimmed, and its problems lead to their place', async ({ page }) => {
  const editor = new Editor(page);
  await editor.click([8, 7]);
  await editor.press('Enter');
  await editor.inPlace.fill('n/3');
  await editor.press('Enter');
  await expect(problems(page)).toContainText('floor(n/3)');
  await expect(layoutCanvas(page)).toHaveCSS('opacity', '0.35');
  await expect(unwoundStatus(page)).toContainText('SORT(16) 80 cells');
  await page.keyboard.press('Alt+Shift+5');
  await expectAccessible(page);

  await editor.row('PASS').click();
  await problems(page)
    .getByRole('button', { name: /^error argument of SORT.*floor\(n\/3\)/ })
    .click();
  await expect(editor.surface).toHaveAccessibleName('Drawing of SORT(n)');
  await expect(page.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue('left');

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(problems(page)).toContainText('No problems');
  await expect(layoutCanvas(page)).toHaveCSS('opacity', '1');
});

test('a request past the size limit is refused with the size it would have had', async ({ page }) => {
  await setParameter(page, 'n', 65_536);
  // n/4 log n (log n + 1)
  await expect(problems(page)).toContainText('it would have 4,456,448 basic cells');
  await expect(page.locator('.result-trouble')).toContainText('too big to unwind');
  await setParameter(page, 'n', 256);
  await expect(unwoundStatus(page)).toContainText('SORT(256) 4,608 cells');
});

test('a worker that dies gives a message, and a fresh one takes over', async ({ page }) => {
  await expect(page.getByRole('slider', { name: 'Step n' })).toBeEnabled();
  for (const worker of page.workers()) {
    await worker.evaluate(() => void (onmessage = () => postMessage({ kind: 'crashed', message: 'out of memory' })));
  }
  await setParameter(page, 'n', 8);
  await expect(page.locator('.result-trouble')).toContainText('out of memory');
  await expect(problems(page)).not.toContainText('No problems');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(unwoundStatus(page)).toContainText('SORT(8) 24 cells');
});

test('the wheel zooms at the pointer, a drag pans, and the minimap steers', async ({ page }) => {
  const canvas = layoutCanvas(page);
  const target = centre(cellAt('left/left/left/cmp'));
  const [x, y] = (await scenePoint(canvas, ...target)).map(Math.round);
  const offset = async () => (await scenePoint(canvas, ...target)).map((at, axis) => at - [x, y][axis]);
  const whole = await scaleOf(page);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -600);
  await expect.poll(() => scaleOf(page)).toBeGreaterThan(2 * whole);
  expect(Math.hypot(...(await offset()))).toBeLessThan(3);

  const before = await offset();
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 90, { steps: 2 });
  await page.mouse.up();
  expect(await offset()).toEqual([expect.closeTo(before[0] + 40), expect.closeTo(before[1] + 90)]);

  const minimap = page.getByRole('img', { name: 'Minimap' });
  await minimap.click();
  const [view, [centreX, centreY]] = [(await canvas.boundingBox())!, await scenePoint(canvas, ...centre(flat.box))];
  expect(Math.hypot(centreX - view.x - view.width / 2, centreY - view.y - view.height / 2)).toBeLessThan(30);

  await page.keyboard.press('0');
  await expect.poll(() => scaleOf(page)).toBe(whole);
  await expect(minimap).toBeHidden();
});

test('the depth control closes instances into boxes, which a click opens and closes', async ({ page }) => {
  const showsCells = (wanted: (path: string) => boolean) =>
    expect.poll(() => painted(page, 'basic', boxes)).toEqual(flat.cells.map(({ path }) => wanted(path)));
  const depth = page.getByRole('slider', { name: 'Depth' });
  await depth.fill('1');
  await showsCells(() => false);

  const inMerge = centre(cellAt('merge/cmp[3]'));
  await hoverLayout(page, ...inMerge);
  await expect(card(page)).toContainText('MERGE(8)');
  await clickLayout(page, ...inMerge);
  await showsCells((path) => path.startsWith('merge/cmp'));

  // Between two comparators of the row there is nothing but the instance itself.
  const gap = cellAt('merge/cmp[3]');
  await clickLayout(page, gap[2] + 0.5, centre(gap)[1]);
  await showsCells(() => false);

  await page.keyboard.press(']');
  await showsCells((path) => path.split('/').length === 2);
  await depth.press('End');
  await showsCells(() => true);

  const byDepth = await pictureOf(page);
  await page.getByRole('combobox', { name: 'Colour' }).selectOption('By cell');
  await expect(page.locator('.result-caption .legends')).toHaveText(/SORT.*MERGE.*PASS/);
  await expect.poll(() => pictureOf(page)).not.toBe(byDepth);
});

test('hover names a copy, a click lights a whole net, and selection is linked both ways', async ({ page }) => {
  const editor = new Editor(page);
  const path = 'right/merge/cmp[1]';
  await hoverLayout(page, ...centre(cellAt(path)));
  await expect(card(page)).toContainText('CMPright / merge / cmp[1]');

  // A copy leads to the drawing that made it, where the group lights all its copies.
  await clickLayout(page, ...centre(cellAt(path)));
  await expect(editor.surface).toHaveAccessibleName('Drawing of MERGE(n)');
  await expect(page.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue('cmp');
  await editor.row('SORT').click();
  await page.getByRole('button', { name: 'n == 2' }).click();
  await editor.click([6.5, 5]);
  const inBaseCase = flat.cells.map((cell) => !cell.path.includes('merge'));
  const topEdges = boxes.map(([x0, y0, x1]): Bounds => [x0 + 1.4, y0, x1 - 1.4, y0]);
  await expect.poll(() => painted(page, 'accent', topEdges)).toEqual(inBaseCase);

  // The last comparator of the left half drives a net that leaves SORT(8) and enters MERGE(8).
  const { net } = flat.cells.find((cell) => cell.path === 'left/merge/cmp[3]')!.pins.find(({ dir }) => dir === 'out')!;
  const own = flat.wires.filter((wire) => wire.net === net);
  const others = flat.wires.filter((wire) => wire.net !== net);
  const length = ({ from, to }: FileWire) => Math.abs(to[0] - from[0] + to[1] - from[1]);
  const [longest] = own.toSorted((a, b) => length(b) - length(a));
  // Half a unit from the grid, no other wire crosses.
  const step = longest.from[0] === longest.to[0] ? [0, 0.5] : [0.5, 0];
  await clickLayout(page, longest.from[0] + step[0], longest.from[1] + step[1]);
  const spots = (points: [number, number][]) => points.map((point): Bounds => [...point, ...point]);
  await expect.poll(() => painted(page, 'glow', spots(own.map(middle)))).toEqual(own.map(() => true));
  expect(await painted(page, 'glow', spots(others.map(({ from }) => from)))).not.toContain(true);
});

test('Inspect gives the figures, and a hierarchy with search', async ({ page }) => {
  const { width, height, area, wireLength, bends } = figuresOf(sortLayout(16));
  await openPanel(page, 'Inspect');
  const figures = { Area: area, 'Wire length': wireLength, Bends: bends, CMP: 80, 'Logic depth': 10 };
  for (const [label, value] of Object.entries(figures)) await expect(figure(page, label)).toHaveText(number(value));
  await expect(figure(page, 'Size')).toHaveText(`${width} × ${height}`);

  await tab(page, 'Hierarchy').click();
  const rows = page.getByRole('treeitem');
  await expect(rows).toHaveText([/^SORT\(16\)/, /^SORT\(8\)left/, /^SORT\(8\)right/, /^MERGE\(8\)merge/]);
  await rows.nth(1).click();
  for (const key of ['ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText(/^SORT\(4\)left/);
  await clickLayout(page, ...centre(cellAt('right/right/right/cmp')));
  await expect(page.getByRole('treeitem', { selected: true })).toHaveAttribute('aria-level', '5');
  await expectAccessible(page);

  await page.getByRole('searchbox').fill('sort(2)');
  await expect(rows).toHaveCount(8);
  await rows.first().click();
  const firstAndLast = [cellAt('left/left/left/cmp'), cellAt('right/right/right/cmp')];
  const around = firstAndLast.map(([x0, y0, x1, y1]): Bounds => [x0 - 1, y0 - 1, x1 + 1, y1 + 1]);
  await expect.poll(() => painted(page, 'glow', around)).toEqual([true, false]);
});

test('Inspect draws the nesting graph with its uses, and plots growth', async ({ page }) => {
  await setParameter(page, 'n', 4);
  await openPanel(page, 'Inspect');
  await tab(page, 'Graph').click();
  const graph = page.getByRole('img', { name: 'The nesting graph' });
  // The second box of the first column.
  const box = await scenePoint(graph, 38, 71);
  await page.mouse.move(...box);
  await expect(page.getByRole('tabpanel', { name: 'Graph' })).toContainText(/SORT\(2\)\s*used 2 times/);
  await page.mouse.click(...box);
  const { cells } = layoutFile(sortLayout(4));
  const aside = cells.map(({ box: [x0, y0, x1, y1] }): Bounds => [x0 - 1, y0 - 1, x1 + 1, y1]);
  await expect.poll(() => painted(page, 'accent', aside)).toEqual(cells.map(({ path }) => !path.includes('merge')));

  await tab(page, 'Growth').click();
  const point = (name: string) => page.getByRole('button', { name, exact: true });
  const { area, wireLength } = figuresOf(sortLayout(4));
  await expect(point(`n 4: Area ${number(area)}`)).toBeVisible();
  await expect(point(`n 4: Wire length ${number(wireLength)}`)).toBeVisible();
  await expect(page.getByRole('status', { name: 'Growth of Cells' })).toHaveText('as n log² n');
  await expect(page.getByRole('status', { name: 'Growth of Logic depth' })).toHaveText('as log² n');
  await point('n 2: Cells 1').press('Enter');
  await expect(unwoundStatus(page)).toContainText('SORT(2)');
});

test('a wire has a card, the ruler measures, and the critical path lights', async ({ page }) => {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4)');
  const layout = sortLayout(4);
  const [x, y] = layoutFile(layout).ports.find(({ name }) => name === 'x[1]')!.at;
  await clickLayout(page, x, y);
  const card = page.getByRole('group', { name: 'Wire', exact: true });
  await expect(card).toContainText('input x[1]');
  await expect(card.getByRole('button', { name: /\.b$/ })).toHaveCount(1);
  await card.getByRole('button', { name: 'Close' }).click();

  await page.getByRole('button', { name: 'Ruler' }).click();
  await expect(page.getByRole('status', { name: 'Ruler' })).toBeVisible();
  await hoverLayout(page, 1, 2);
  await page.mouse.down();
  await hoverLayout(page, 4, 9);
  await page.mouse.up();
  await expect(page.getByRole('status', { name: 'Ruler' })).toHaveText('3 across, 7 down: 10 pitches of wire');
  await page.keyboard.press('Escape');

  await openPanel(page, 'Inspect');
  const whole = [[0, 0, layout.top.width, layout.top.height] as const];
  expect(await painted(page, 'glow', whole)).toEqual([false]);
  await page.getByRole('switch', { name: 'Light the critical path' }).check();
  await expect(page.getByRole('status', { name: 'Critical path' })).toHaveText(/^From x\[\d\] through 3 cells to y/);
  await expect.poll(() => painted(page, 'glow', whole)).toEqual([true]);
});

test('the legend lists the depths on show, and two calls stand side by side', async ({ page }) => {
  await openApp(page);
  const depths = page.getByRole('group', { name: 'Legend' }).locator('i');
  await page.getByRole('slider', { name: 'Depth' }).fill('1');
  await expect(depths).toHaveText(['0', '1']);

  await openPanel(page, 'Compare');
  await enter(page.getByLabel('First call'), 'RIPPLE(8)');
  await enter(page.getByLabel('Second call'), 'NOTHING(8)');
  await expect(page.getByRole('alert')).toContainText('"NOTHING"');
  await enter(page.getByLabel('Second call'), 'RIPPLE(16)');
  await expect(page.getByRole('img', { name: 'RIPPLE(8) beside RIPPLE(16), at one scale' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'Logic depth' }).getByRole('cell')).toHaveText(['8', '16', '× 2']);
  await enter(page.getByLabel('Second call'), 'SKLANSKY(8)');
  await expect(page.getByRole('img', { name: /beside SKLANSKY/ })).toBeVisible();
  await page.getByRole('button', { name: 'Prove equal' }).click();
  await expect(page.getByText('RIPPLE(8) and SKLANSKY(8) are the same')).toBeVisible();
});
