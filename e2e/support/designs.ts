import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import { readDesign } from '../../src/escher/model/design-file.ts';
import type { Design } from '../../src/escher/model/design.ts';
import { chooseMenu, enter } from './app.ts';

export function exampleDesign(stem: string): Design {
  const name = `public/examples/${stem}.escher.json`;
  return readDesign({ name, text: readFileSync(name, 'utf8') });
}

export const designName = (page: Page): Locator => page.getByRole('textbox', { name: 'Design name' });
export const savedState = (page: Page): Locator => page.locator('.saved-state');
export const messages = (page: Page): Locator => page.getByRole('region', { name: 'Messages' });

/** The simplest edit there is. Waits until it is saved. */
export async function renameDesign(page: Page, name: string): Promise<void> {
  await enter(designName(page), name);
  await expect(savedState(page)).toHaveText('Saved');
}

/** Opens a file through the File menu and the browser's picker. */
export async function openFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseMenu(page, 'File', 'Open a file…')]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Checks the names under My designs, in any order. */
export async function expectKept(page: Page, names: string[]): Promise<void> {
  await chooseMenu(page, 'File', 'My designs…');
  const listed = page.getByRole('dialog').getByRole('listitem').locator('strong');
  await expect.poll(async () => (await listed.allTextContents()).sort()).toEqual(names.toSorted());
  await page.getByRole('button', { name: 'Close' }).click();
}

/** Puts a record in the browser's storage, as another release would have, and makes it the one that was last open. */
export async function plantRecord(page: Page, record: { id: string; [field: string]: unknown }): Promise<void> {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=data:,>' }),
  );
  await page.goto('blank');
  await page.evaluate(async (value) => {
    localStorage.setItem('escher.open', `design:${value.id}`);
    const request = indexedDB.open('escher', 1);
    request.onupgradeneeded = () => request.result.createObjectStore('designs', { keyPath: 'id' });
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction('designs', 'readwrite');
    transaction.objectStore('designs').put(value);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, record);
}
