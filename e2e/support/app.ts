import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';

/** The line under the layout, such as "SORT(16) 80 cells · area …". */
export function unwoundStatus(page: Page): Locator {
  return page.getByRole('status', { name: 'Unwound layout' });
}

/** Opens the app and waits for its first layout. */
export async function openApp(page: Page, address = './'): Promise<void> {
  await page.goto(address);
  await expect(unwoundStatus(page)).toBeVisible();
}

export async function chooseMenu(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await page.getByRole('banner').getByRole('button', { name: menu, exact: true }).click();
  const entries = page.getByRole('menu').locator('[role^=menuitem]');
  await entries.filter({ has: page.getByText(item, { exact: true }) }).click();
}

export async function openPanel(page: Page, title: string): Promise<void> {
  await page.getByRole('tablist', { name: 'Panels' }).getByRole('tab', { name: title }).click();
}

/** Types a text into a field and commits it. */
export async function enter(field: Locator, text: string | number): Promise<void> {
  await field.fill(String(text));
  await field.press('Enter');
}

export function setParameter(page: Page, name: string, value: number): Promise<void> {
  return enter(page.getByRole('textbox', { name: `Parameter ${name}`, exact: true }), value);
}

/** The file that an action downloads. */
export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<{ name: string; text: string }> {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') };
}

/** Runs axe on the page as it stands, or on the part that a selector picks, in the dark theme and in the light. */
export async function expectAccessible(page: Page, part?: string): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (part ? axe.include(part) : axe).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.failureSummary} ${node.html}`),
    );
    expect(found, `axe, ${colorScheme}`).toEqual([]);
  }
}
