import { figuresOf } from '../src/escher/layout/figures.ts';
import { unwind } from '../src/escher/layout/unwinder.ts';
import { setParameter, unwoundStatus } from './support/app.ts';
import { exampleDesign } from './support/designs.ts';
import { openWith } from './support/examples.ts';
import { expect, test } from './support/test.ts';

/** Records every caption, as a draft may be gone before the test could look. */
function captionsOf(status) {
  return status.evaluateHandle((element) => {
    const seen: string[] = [];
    const record = () => seen.push(element.textContent);
    new MutationObserver(record).observe(element, { subtree: true, childList: true, characterData: true });
    return seen;
  });
}

test('the layout holds still when a subcell is only nudged, and follows a flip', async ({ page }) => {
  const design = exampleDesign('sort');
  const editor = await openWith(page, design);
  const status = unwoundStatus(page);
  await setParameter(page, 'n', 64);
  await expect(status).toHaveText(/^SORT\(64\).* wire [\d,]+$/);
  const tight = await status.textContent();
  const [{ x, y }] = design.cells[0].cases.at(-1).drawing.subcells;
  await editor.click([x + 1, y + 1]);
  const captions = await captionsOf(status);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => captions.jsonValue()).toEqual([`${tight} · a draft, being tightened`, tight]);
  await page.keyboard.press('Shift+H');
  await expect.poll(async () => (await captions.jsonValue()).some((one) => !one.startsWith(tight))).toBe(true);
});

test('a draft says that it is one, and gives way to the tight layout', async ({ page }) => {
  const design = exampleDesign('prefix');
  await openWith(page, design);
  const status = unwoundStatus(page);
  await expect(status).toContainText('PFX(16)');
  const captions = await captionsOf(status);
  const fades = await page.evaluateHandle(() => {
    const started: string[] = [];
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      started.push(this.tagName);
      return animate.apply(this, args);
    };
    return started;
  });
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await setParameter(page, 'n', 64);
  const { area } = figuresOf(unwind(design, { cell: 'PFX', args: [64] }).layout!);
  await expect(status).toHaveText(new RegExp(`^PFX\\(64\\).* area ${area.toLocaleString('en-US')} · wire [\\d,]+$`));
  expect((await captions.jsonValue()).join()).toMatch(/PFX\(64\).*a draft/);
  expect(await fades.jsonValue()).toContain('CANVAS');
  await expect(page.locator('.result span > canvas')).toHaveCount(0);
});
