import type { Locator, Page } from '@playwright/test';

/** For tests about a tool's settings, which are folded away on a first visit. Call it before the app opens. */
export async function unfoldSettings(page: Page): Promise<void> {
  await page.addInitScript(() => localStorage.setItem('escher.tool-settings', 'open'));
}

export const toolFigures = (page: Page): Locator => page.getByRole('table', { name: 'Figures' });

/** Waits until a method's run has finished. */
export async function finished(page: Page, method: string): Promise<void> {
  await toolFigures(page).getByRole('columnheader', { name: method, exact: true }).waitFor();
}
