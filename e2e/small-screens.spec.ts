import type { Locator, Page } from '@playwright/test';
import { expectAccessible, setParameter, unwoundStatus } from './support/app.ts';
import { Editor, type At } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

const tab = (page: Page, name: string): Locator =>
  page.getByRole('navigation', { name: 'Panes' }).getByRole('button', { name });

async function choosePanel(page: Page, name: string): Promise<void> {
  await tab(page, 'Panels').tap();
  await page.getByRole('menuitem', { name }).tap();
}

/** One pane, no control off the screen unless its pane scrolls to it, and a picture, if one is wanted, of 40% or more. */
async function expectToFit(page: Page, picture = true): Promise<void> {
  await expect(page.locator('[data-pane]:visible')).toHaveCount(1);
  const off = await page.locator('button:visible, input:visible, select:visible, a:visible').evaluateAll((controls) =>
    controls.flatMap((control) => {
      const { left, right, top, bottom } = control.getBoundingClientRect();
      const scrolls = control.closest('.side-panel, .cells-pane, .dialog-body');
      const outside = left < -1 || right > innerWidth + 1 || (!scrolls && (top < -1 || bottom > innerHeight + 1));
      return outside ? control.outerHTML.slice(0, 120) : [];
    }),
  );
  expect(off).toEqual([]);
  if (!picture) return;
  const { width, height } = page.viewportSize()!;
  const area = async (): Promise<number> => {
    const box = await page.locator('[data-pane]:visible canvas').first().boundingBox();
    return box ? (box.width * box.height) / (width * height) : 0;
  };
  await expect.poll(area).toBeGreaterThanOrEqual(0.4);
}

async function simulateAndStep(page: Page, open: (panel: string) => Promise<void>): Promise<void> {
  await open('Simulate');
  await page.getByRole('button', { name: 'Set all to 0' }).tap();
  await expectToFit(page, false);
  await tab(page, 'Layout').tap();
  await expectToFit(page);
  await open('Steps');
  await page.getByRole('button', { name: 'Next step' }).tap();
  await expect(page.getByRole('group', { name: 'Player' })).toContainText('2 of');
  await expectToFit(page);
}

async function swipe(editor: Editor, from: At, to: At): Promise<void> {
  const session = await editor.page.context().newCDPSession(editor.page);
  const [start, end] = (await editor.onPage(from, to)).map(([x, y]) => ({ x, y }));
  const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
  const touches = [
    ['touchStart', [start]],
    ['touchMove', [middle]],
    ['touchMove', [end]],
    ['touchEnd', []],
  ] as const;
  for (const [type, points] of touches)
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: [...points] });
}

for (const viewport of [
  { width: 390, height: 844 },
  { width: 640, height: 360 },
]) {
  test.describe(`at ${viewport.width} x ${viewport.height}`, () => {
    test.use({ viewport, hasTouch: true, isMobile: true });

    test('the window and an embed fit, and view, simulate and step by touch', async ({ page }) => {
      await page.goto('./');
      await expect(page.getByRole('complementary', { name: 'Welcome' })).toContainText('unwinds to');
      await expectToFit(page);
      await tab(page, 'Layout').tap();
      await expectToFit(page);
      await setParameter(page, 'n', 4);
      await expect(unwoundStatus(page)).toContainText('SORT(4)');
      await expectAccessible(page);
      await simulateAndStep(page, (name) => choosePanel(page, name));

      await page.getByRole('button', { name: 'Menu' }).tap();
      await page.getByRole('dialog').getByText('File', { exact: true }).tap();
      await page.getByRole('button', { name: 'Share or embed' }).tap();
      await page.getByRole('switch', { name: 'Embed with Simulate' }).tap();
      await expectToFit(page, false);
      const code = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();
      await page.goto('about:blank');
      await page.goto(/src="([^"]*)"/.exec(code)![1].replaceAll('&amp;', '&'));
      await expect(page.getByRole('group', { name: 'Player' })).toContainText('2 of');
      await page.getByRole('button', { name: 'Previous step' }).tap();
      await tab(page, 'Drawing').tap();
      await expectToFit(page);
      await simulateAndStep(page, (name) => page.locator('.top-bar > button', { hasText: name }).tap());
      await expectAccessible(page);
    });

    test('the first exercise is solved by touch', async ({ page }) => {
      const editor = new Editor(page);
      await page.goto('./');
      await page.getByRole('button', { name: 'Tutorial' }).tap();
      await page.getByRole('button', { name: 'A row of inverters' }).tap();
      await page.getByRole('button', { name: 'Draw INVERT' }).tap();
      await page.getByRole('button', { name: 'Group tool' }).tap();
      await page.getByRole('combobox', { name: 'Cell to place' }).selectOption('NOT');
      await expectToFit(page);
      const [place] = await editor.onPage([8, 10]);
      await page.touchscreen.tap(...place);
      await editor.answer('0 .. n-1');
      await page.getByRole('button', { name: 'Bus tool' }).tap();
      await swipe(editor, [14, 0], [14, 9]);
      await swipe(editor, [14, 22], [14, 11]);
      await expect(page.locator('.reminder')).toContainText('Solved');
    });
  });
}
