import { chooseMenu, expectAccessible, openApp } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { expect } from './support/test.ts';
import { saved, test } from './support/workshop.ts';

const AT_FIRST = ['one 4,4', 'two 4,14', 'three 16,8', 'four 28,18'];

test('moving, resizing, rotating and flipping keep the wires and the circuit', async ({ page }) => {
  await openApp(page);
  const editor = new Editor(page);
  const before = await saved(editor, 'SORT');
  const [box] = before.sheet.boxes;
  const { x, y, width, height } = box;

  await editor.drag([x + 2, y + 2], [x + 1, y + 3]);
  await editor.drag([x - 1 + width, y + 1 + height], [x - 2 + width, y + 2 + height]);
  const resized = await saved(editor, 'SORT');
  expect(resized.subcell(box.subcell.name)).toMatchObject({ x: x - 1, y: y + 1, width: width - 1, height: height + 1 });
  await editor.press('r');
  await page.getByRole('button', { name: 'Flip left to right' }).click();

  const after = await saved(editor, 'SORT');
  expect(after.subcell(box.subcell.name)?.orientation).toBe('M270');
  expect(after.paths).toHaveLength(before.paths.length);
  for (const wire of after.sheet.drawing.wires) expect(after.sheet.path(wire).slice(1, -1)).toEqual(wire.bends);
  expect(after.nets).toEqual(before.nets);
  await expect(editor.problems).toContainText('No problems');
});

test('one gesture is one undo step, and Escape cancels it', async ({ editor, page }) => {
  const undo = page.getByRole('button', { name: 'Undo', exact: true });
  await editor.drag([6, 15], [12, 18], { release: false });
  await editor.press('Escape');
  await page.mouse.up();
  await editor.drag([18, 10], [24, 14], { release: false });
  await expect(editor.hint).toContainText('Escape cancels');
  await editor.press('Escape');
  await page.mouse.up();
  await expect(undo).toBeDisabled();

  await editor.drag([6, 15], [9, 20], { release: false });
  for (const x of [10, 11, 12]) await editor.hover([x, 15]);
  await page.mouse.up();
  expect((await saved(editor)).paths).toEqual(['6,0 6,4', '6,6 6,10 12,10 12,14', '12,16 12,21 6,21 6,26']);
  await undo.click();
  await expect(undo).toBeDisabled();
  expect((await saved(editor)).corners).toEqual(AT_FIRST);
  await editor.press('ControlOrMeta+Shift+z');
  expect((await saved(editor)).corners[1]).toBe('two 10,14');
});

test('wire segments and pins are dragged, and a new wire goes round subcells', async ({ editor, page }) => {
  await editor.drag([6, 10], [10, 10]);
  await editor.drag([6, 0], [3, 0]);
  await editor.tool('Wire');
  await editor.drag([0, 19], [36, 19]);
  await editor.click([12, 0]);
  await editor.click([12, 3]);
  await editor.click([18, 8]);
  await editor.tool('Connector');
  await editor.click([6, 23]);
  const { paths, sheet } = await saved(editor);
  expect(paths.slice(0, 2)).toEqual(['3,0 3,2 6,2 6,4', '6,6 6,7 10,7 10,13 6,13 6,14']);
  expect(paths[4]).toMatch(/^0,19 \d+,19 \d+,(16|17|21|22) \d+,\1 \d+,19 36,19$/);
  expect(paths[5]).toBe('12,0 12,3 18,3 18,8');
  expect(sheet.drawing.connectors).toMatchObject([{ x: 6, y: 23 }]);

  await test.step('a pin that passes another says that the circuit changes', async () => {
    await editor.tool('Select');
    const before = await saved(editor);
    await editor.drag([3, 0], [14, 0], { release: false });
    await expect(editor.hint).toContainText('this changes the circuit');
    await page.mouse.up();
    expect((await saved(editor)).nets).not.toEqual(before.nets);
  });
});

test('marquee and Shift select; nudge, align, distribute and delete act on the selection', async ({ editor, page }) => {
  await editor.drag([14, 6], [34, 22]);
  await expect(page.getByRole('heading', { name: '2 elements selected' })).toBeVisible();
  await editor.press('ArrowRight', 'Shift+ArrowUp');
  expect((await saved(editor)).corners.slice(2)).toEqual(['three 17,3', 'four 29,13']);

  await editor.click([6, 5], { holding: 'Shift' });
  await page.getByRole('button', { name: 'Align top' }).click();
  await editor.drag([19, 4], [19, 5], { holding: 'Shift' });
  await editor.click([19, 5], { holding: 'Shift' });
  await expect(page.getByRole('heading', { name: '2 elements selected' })).toBeVisible();
  await editor.click([19, 5]);
  await editor.press('Shift+ArrowLeft');
  await editor.drag([34, 2], [2, 4.5]);
  await editor.contextMenu([31, 5], 'Distribute across');
  expect((await saved(editor)).corners).toEqual(['one 4,4', 'two 4,14', 'three 17,4', 'four 29,4']);

  await editor.press('Delete');
  const after = await saved(editor);
  expect([after.corners, after.paths]).toEqual([['two 4,14'], ['6,16 6,26']]);
});

test('copy, cut, paste and duplicate, also between cells and of a cell into itself', async ({ editor, page }) => {
  await editor.drag([2, 3], [10, 17]);
  await editor.press('ControlOrMeta+c');
  await editor.hover([24, 10]);
  await editor.press('ControlOrMeta+v');
  await editor.click([30, 19]);
  await editor.press('ControlOrMeta+d');
  await editor.drag([18, 9], [18, 21], { holding: 'Alt' });
  const { corners, nets } = await saved(editor);
  expect(corners).toEqual([...AT_FIRST, 'one2 22,4', 'two2 22,14', 'four2 28,22', 'three2 16,20']);
  expect(nets).toContain('one2.y two2.a');

  await editor.press('ControlOrMeta+x');
  await editor.newCell('OTHER(m)');
  await editor.contextMenu([10, 5], 'Paste');
  await editor.row('OTHER').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy' }).click();
  await editor.hover([14, 15]);
  await editor.press('ControlOrMeta+v');
  const other = await saved(editor, 'OTHER');
  expect(other.corners).toEqual(['three2 8,4', 'other 11,13']);
  expect(other.subcell('other')).toMatchObject({ source: other.design.top?.cell, args: ['m - 1'] });
  expect((await saved(editor)).subcell('three2')).toBeUndefined();
});

test('what is copied in one tab is pasted in another, with the cells that it needs', async ({ editor, context }) => {
  await editor.drag([2, 3], [10, 17]);
  await editor.press('ControlOrMeta+c');
  const second = new Editor(await context.newPage());
  await openApp(second.page);
  await chooseMenu(second.page, 'File', 'New design');
  await second.newCell('ELSEWHERE()');
  await second.click([14, 11]);
  await second.press('ControlOrMeta+v');
  const { design, nets } = await saved(second, 'ELSEWHERE');
  expect(design.cells.map(({ name }) => name)).toEqual(['ELSEWHERE', 'NOT']);
  expect(nets).toEqual(['one.y two.a']);
});

test.describe('the view', () => {
  test('zooms at the pointer, and pans by pad, by Space and at the edge of a drag', async ({ editor, page }) => {
    const start = await editor.view();
    const [fixed] = await editor.onPage([30, 19]);
    await page.mouse.move(...fixed);
    await page.mouse.wheel(0, -240);
    await expect.poll(async () => (await editor.view()).scale).toBeGreaterThan(1.3 * start.scale);
    const [still] = await editor.onPage([30, 19]);
    expect(Math.hypot(still[0] - fixed[0], still[1] - fixed[1])).toBeLessThan(1.5);

    const zoomed = await editor.view();
    await editor.drag([30, 19], [28, 17], { holding: 'Space' });
    const dragged = await editor.view();
    expect(dragged.x).toBeCloseTo(zoomed.x - 2 * zoomed.scale, 0);
    await page.mouse.wheel(12, 9);
    await expect.poll(() => editor.view()).toEqual({ ...dragged, x: dragged.x - 12, y: dragged.y - 9 });
    expect((await saved(editor)).corners).toEqual(AT_FIRST);

    await editor.press('0');
    await editor.drag([30, 19], [42, 19], { release: false });
    await expect.poll(async () => (await editor.view()).x).toBeLessThan(start.x - 50);
    await page.mouse.up();
    expect((await saved(editor)).sheet.drawing.width).toBeGreaterThan(46);
  });

  test.use({ hasTouch: true });

  test('takes pen and touch: a drag moves, two fingers pinch, a long press opens the menu', async ({
    editor,
    page,
  }) => {
    const session = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...points: number[][]) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    const pen = (type: 'mousePressed' | 'mouseMoved' | 'mouseReleased', [x, y]: number[]) =>
      session.send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1, pointerType: 'pen' });

    const [three, moved, output, input, four] = await editor.onPage([17, 9], [23, 5], [24, 6], [30, 18], [29, 19]);
    // Sent together, since a pause between them would be a long press.
    await Promise.all([touch('touchStart', three), touch('touchMove', moved)]);
    await touch('touchEnd');
    await pen('mousePressed', output);
    await pen('mouseMoved', input);
    await pen('mouseReleased', input);
    const drawn = await saved(editor);
    expect(drawn.corners[2]).toBe('three 22,4');
    expect(drawn.nets).toContain('four.a three.y');

    await touch('touchStart', four);
    await expect(page.getByRole('menuitem', { name: 'Rotate right' })).toBeVisible();
    await touch('touchEnd');
    await editor.press('Escape');
    await expect(page.getByRole('menu')).toBeHidden();

    const { scale } = await editor.view();
    const [x, y] = four;
    await touch('touchStart', [x, y], [x - 80, y]);
    await touch('touchMove', [x + 40, y], [x - 120, y]);
    // A later timer than the menu's: a slow pinch is no long press.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 800)));
    await expect(page.getByRole('menu')).toBeHidden();
    await touch('touchEnd');
    await expect.poll(async () => (await editor.view()).scale).toBeCloseTo(2 * scale, 1);
    expect((await saved(editor)).corners).toEqual(drawn.corners);
  });
});

test('axe finds no violation in the editor, in either theme', async ({ editor, page }) => {
  await editor.click([18, 9]);
  await editor.press('g');
  await editor.inPlace.pressSequentially('m');
  await expect(page.getByRole('listbox', { name: 'Completions' })).toBeVisible();
  await expectAccessible(page);
  await editor.press('Escape');
  await editor.row('NOT').click();
  await editor.click([6, 5], { button: 'right' });
  await expect(page.getByRole('menu')).toBeVisible();
  await expectAccessible(page);
});
