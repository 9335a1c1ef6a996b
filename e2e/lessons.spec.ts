import type { Locator, Page } from '@playwright/test';
import { listExamples } from '../scripts/list-examples.ts';
import { chooseMenu, enter, expectAccessible, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { designName } from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

test.use({ viewport: { width: 1280, height: 720 }, contextOptions: { reducedMotion: 'reduce' } });

const deck = (page: Page): Locator => page.getByRole('dialog', { name: 'Presentation' });
const layout = (page: Page): Locator => page.getByRole('img', { name: /^The layout of/ });
const scaleOf = async (page: Page): Promise<number> => parseFloat((await layout(page).getAttribute('data-view')) ?? '');

async function addView(page: Page, title: string, caption: string, picture: string): Promise<void> {
  await page.keyboard.press('Alt+l');
  await page.getByLabel('Title').fill(title);
  await page.getByLabel('Caption').fill(caption);
  await page.getByRole('radio', { name: picture }).click();
  await page.getByRole('button', { name: 'Add as slide' }).click();
}

async function followLink(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.goto('about:blank');
  await page.goto(link);
}

/** Notes each text that a canvas is given, since the canvas was last cleared. */
function recordTexts(): void {
  const { fillText, reset } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.reset = function () {
    Object.assign(this.canvas, { texts: [] });
    reset.call(this);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const [ink, matrix] = [this.measureText(text), this.getTransform()];
    const a = matrix.transformPoint({ x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent });
    const b = matrix.transformPoint({ x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent });
    const size = parseFloat(/[\d.]+px/.exec(this.font)![0]) * Math.hypot(matrix.a, matrix.b);
    const box = [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)];
    (this.canvas as { texts?: object[] }).texts?.push({ text, size, box });
    fillText.call(this, text, x, y);
  };
}

interface Written {
  text: string;
  size: number;
  box: number[];
}

/** Turns through a deck from the slide on show, and reads each. */
function readSlides(page: Page): Promise<{ title: string; words: number; cut: boolean; texts: Written[] }[]> {
  return page.locator('.deck').evaluate(async (element) => {
    const [slides, progress] = [[], element.querySelector('progress')!];
    for (let left = progress.max - progress.value; left >= 0; left--) {
      for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame);
      const words = element.querySelector('.deck-words')!;
      const sizes = [...element.querySelectorAll('p, h2, span')].map((one) =>
        parseFloat(getComputedStyle(one).fontSize),
      );
      slides.push({
        title: element.querySelector('h2')!.innerText,
        words: Math.min(...sizes),
        cut: words.scrollHeight > words.clientHeight + 1,
        texts: [...element.querySelectorAll('canvas')].flatMap(
          (canvas) => (canvas as { texts?: Written[] }).texts ?? [],
        ),
      });
      element.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
    }
    return slides;
  });
}

const EXAMPLES = listExamples('public/examples');
/** Words, bits with a clock, and taps. ESCHER_ALL_EXAMPLES=1 tries every one. */
const SHOWN = EXAMPLES.filter(({ file }) => process.env.ESCHER_ALL_EXAMPLES ?? /^(sort|shift|kogge)/.test(file));

test('slides have distinct titles, and no text that is small, cut off or on other text', async ({ page }) => {
  test.setTimeout(60_000 * SHOWN.length);
  await page.addInitScript(recordTexts);
  await openApp(page);
  for (const { name } of SHOWN) {
    await chooseMenu(page, 'Examples', name);
    await expect(designName(page)).toHaveValue(name);
    await page.keyboard.press('Alt+p');
    await expect(page.locator('.deck')).toHaveAttribute('aria-busy', 'false', { timeout: 50_000 });
    const slides = await readSlides(page);
    const faults = slides.flatMap(({ title, words, cut, texts }) => {
      const meet = ({ box: a }: Written, { box: b }: Written) =>
        a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
      const bad = texts.filter((one, i) => one.size < 15.9 || texts.slice(0, i).some((other) => meet(one, other)));
      return [...bad.map(({ text }) => text), ...(words < 16 || cut ? ['the words'] : [])].map(
        (what) => `${title}: ${what}`,
      );
    });
    expect.soft(faults, name).toEqual([]);
    expect.soft(new Set(slides.map(({ title }) => title)).size, name).toBe(slides.length);
    expect.soft(slides.flatMap(({ texts }) => texts).length, name).toBeGreaterThan(0);
    const values = (slide: number): string[] =>
      slides.at(slide)!.texts.flatMap(({ text, size }) => (size >= 20 && /^\d+$/.test(text) ? text : []));
    // Sixteen inputs, and two outputs for each of 80 comparators.
    if (name === EXAMPLES[0].name) expect(values(-1)).toHaveLength(16 + 160);
    const ticked = slides.findIndex(({ title }) => title === 'After 1 tick');
    if (name === 'Shift register') {
      for (let i = slides.length - 1; i > ticked; i--) await page.keyboard.press('ArrowLeft');
      // The input, and then the outputs. They come from a worker, a moment after the slide.
      const bits = (canvas: HTMLElement & { texts?: Written[] }) =>
        canvas.texts
          ?.map(({ text }) => text)
          .filter((text) => /^\d$/.test(text))
          .join('');
      await expect.poll(() => deck(page).getByRole('img').evaluate(bits)).toMatch(/^[01]10000000$/);
    }
    await page.keyboard.press('Escape');
  }
});

test('a lesson is made of views, goes with the link, and leaves the window as it was', async ({ page }) => {
  await page.addInitScript(recordTexts);
  await openApp(page);
  await new Editor(page).row('MERGE').click();
  await addView(page, 'Merging', '<img src=x> & *stars*', 'Drawing');
  await setParameter(page, 'n', 4);
  await openPanel(page, 'Simulate');
  await enter(page.getByRole('textbox', { name: 'x[0]' }), 777);
  await addView(page, 'Four words', '', 'Values');
  await openPanel(page, 'Steps');
  await page.getByRole('button', { name: 'Jogs straighten' }).click();
  await addView(page, 'A step', '', 'Steps');
  await chooseMenu(page, 'Learn', 'Edit the lesson…');
  await page.getByRole('button', { name: 'Move slide 3 up' }).click();
  await expectAccessible(page, '.dialog');
  await page.getByRole('button', { name: 'Close' }).click();
  await setParameter(page, 'n', 8);

  await followLink(page);
  const player = page.getByRole('group', { name: 'Player' });
  await expect(player).toContainText('Jogs straighten');
  await page.getByRole('button', { name: 'Present' }).click();
  await expect(deck(page).getByRole('status')).toContainText('<img src=x> & *stars*');
  await expect(deck(page).getByRole('img', { name: 'The drawing of MERGE' })).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(deck(page).getByRole('img', { name: 'Jogs straighten' })).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(deck(page).getByRole('img', { name: 'Values in SORT(4)' })).toBeVisible();
  expect((await readSlides(page))[0].texts.filter(({ text }) => text === '777')).toHaveLength(4);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('textbox', { name: 'Parameter n', exact: true })).toHaveValue('8');
});

test('a link and a reload keep the view, and Back and Forward move between cells and designs', async ({ page }) => {
  const editor = new Editor(page);
  await openApp(page);
  await setParameter(page, 'n', 8);
  await editor.row('MERGE').click();
  await page.reload();
  await expect(unwoundStatus(page)).toContainText('SORT(8)');
  await expect(editor.surface).toHaveAccessibleName(/MERGE/);
  await expect(page.getByRole('complementary', { name: 'Welcome' })).toBeVisible();

  await enter(designName(page), 'Mine');
  await chooseMenu(page, 'Examples', /^Tally/);
  await expect(editor.surface).toHaveAccessibleName(/TALLY/);
  await page.goBack();
  await expect(editor.surface).toHaveAccessibleName(/MERGE/);
  await page.goBack();
  await expect(editor.surface).toHaveAccessibleName(/SORT/);
  await expect(designName(page)).toHaveValue('Mine');
  await page.goForward();
  await expect(editor.surface).toHaveAccessibleName(/MERGE/);

  await expect(unwoundStatus(page)).toContainText('SORT(8)');
  await page.getByRole('slider', { name: 'Depth' }).fill('2');
  const fitted = await scaleOf(page);
  for (let i = 0; i < 2; i++) await page.locator('.result-pane').getByRole('button', { name: 'Zoom in' }).click();
  await openPanel(page, 'Verilog');
  await followLink(page);
  await expect(page.getByRole('tabpanel', { name: 'Verilog' })).toBeVisible();
  await expect(editor.surface).toHaveAccessibleName(/MERGE/);
  await expect(page.getByRole('slider', { name: 'Depth' })).toHaveValue('2');
  await expect.poll(() => scaleOf(page)).toBeGreaterThan(1.4 * fitted);
});

test('the manual opens at a panel, is searched, and follows its links', async ({ page }) => {
  await openApp(page);
  await openPanel(page, 'Verilog');
  await page.getByRole('button', { name: 'In the manual' }).click();
  const manual = page.getByRole('dialog', { name: 'Manual' });
  await expect(manual.getByRole('heading', { name: 'Verilog', exact: true }).first()).toBeInViewport();
  await manual.getByRole('searchbox').fill('embedding');
  await manual.getByRole('link', { name: 'Keeping work: Embedding' }).click();
  await expect(manual.getByRole('heading', { name: 'Embedding' })).toBeInViewport();
  await expectAccessible(page, '.dialog');
  await manual.getByRole('link', { name: 'Input files' }).last().click();
  await expect(manual.getByRole('article')).toHaveAccessibleName('Input files');
});
