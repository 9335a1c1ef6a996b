import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { readDesign, writeDesign } from '../src/escher/model/design-file.ts';
import { chooseMenu, downloaded, enter, openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import {
  designName,
  exampleDesign,
  expectKept,
  messages,
  openFile,
  plantRecord,
  renameDesign,
  savedState,
} from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

const tally = exampleDesign('tally');
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const storageWarning = (page: Page) => page.getByRole('region', { name: 'Storage' });

test('an edit is saved at once, and outlasts a reload and a killed tab', async ({ page, context }) => {
  await openApp(page);
  await expect(savedState(page)).toHaveText('Autosave on');
  await setParameter(page, 'n', 8);
  await renameDesign(page, 'Mine');
  await page.reload();
  await expect(page).toHaveTitle('Mine · Escher');
  await expect(unwoundStatus(page)).toContainText('SORT(8)');

  const editor = new Editor(page);
  await editor.drag([8, 7], [7, 8]);
  const drawn = await editor.design();
  expect(drawn.cells).not.toEqual(exampleDesign('sort').cells);
  await expect(savedState(page)).toHaveText('Saved');
  // A crash runs no unload handler.
  const session = await context.newCDPSession(page);
  session.send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
  const next = await context.newPage();
  await openApp(next);
  expect(await new Editor(next).design()).toEqual(drawn);
  await expectKept(next, ['Mine']);
});

test('leaving while a text is half typed asks first', async ({ page }) => {
  await openApp(page);
  await designName(page).click();
  await designName(page).fill('Half ty');
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  await question.dismiss();
  await expect(savedState(page)).toHaveText('Saved');
  await expectKept(page, ['Half ty']);
});

test('the list of designs opens, duplicates, downloads and deletes', async ({ page }) => {
  await openApp(page);
  await renameDesign(page, '<b>First</b>');
  await chooseMenu(page, 'File', 'New design');
  await expect(page.getByText('Nothing to unwind yet')).toBeVisible();
  await renameDesign(page, 'Second');

  await chooseMenu(page, 'File', 'My designs…');
  const file = await downloaded(page, () => button(page, 'Download <b>First</b>').click());
  expect(readDesign(file).cells).toEqual(exampleDesign('sort').cells);
  await button(page, 'Delete Second').click();
  await button(page, 'Delete for good').click();
  await button(page, 'Duplicate <b>First</b>').click();
  await expect(designName(page)).toHaveValue('<b>First</b> (copy)');

  await chooseMenu(page, 'File', 'My designs…');
  await button(page, /^<b>First<\/b> \d cells/).click();
  await expect(designName(page)).toHaveValue('<b>First</b>');
  await expectKept(page, ['<b>First</b>', '<b>First</b> (copy)']);
});

test('an example, a file or a link never replaces what the user had', async ({ page }) => {
  await openApp(page);
  await renameDesign(page, 'Mine');
  const saved = await downloaded(page, () => page.keyboard.press('Control+s'));
  expect(saved.name).toBe('Mine.escher.json');

  await chooseMenu(page, 'Examples', tally.name);
  await expect(unwoundStatus(page)).toContainText('TALLY');
  await openFile(page, 'same name.JSON', writeDesign({ ...tally, name: 'Mine' }));
  await expect(designName(page)).toHaveValue('Mine');
  await page.goto(readFileSync('e2e/fixtures/version-1/link.txt', 'utf8').trim());
  await expect(designName(page)).toHaveValue('Kept as a link');

  // The saved file is the first design again, so no second record is made for it.
  await openFile(page, saved.name, Buffer.from(`\uFEFF${saved.text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(unwoundStatus(page)).toContainText('SORT(16)');
  await expectKept(page, ['Mine', 'Mine', 'Kept as a link']);
});

test('a file that is newer, damaged or no design is refused by name', async ({ page }) => {
  await openApp(page);
  const text = writeDesign(tally);
  const refusals = [
    ['next.escher.json', text.replace('"version": 1', '"version": 99'), /format version 99, from a newer Escher/],
    ['cut.escher.json', text.slice(0, 500), /not valid JSON/],
    ['odd.escher.json', text.replace('"north"', '"up"'), /cells\[0\]/],
    ['notes.doc', 'Dear all', /neither a design nor/],
  ] as const;
  for (const [name, content, cause] of refusals) {
    await openFile(page, name, content);
    await expect(messages(page).getByRole('alert').filter({ hasText: name })).toContainText(cause);
  }
  await expect(unwoundStatus(page)).toContainText('SORT(16)');
  await expectKept(page, []);
});

test('full storage is said plainly, with a download, and saving resumes once there is room', async ({
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await openApp(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await enter(designName(page), 'No room');
  await expect(storageWarning(page)).toContainText('storage is full');
  await expect(savedState(page)).toHaveText('Not saved');
  expect(readDesign(await downloaded(page, () => button(page, 'Download the design').click())).name).toBe('No room');

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await renameDesign(page, 'Room again');
  await expect(storageWarning(page)).toBeHidden();
});

test('with storage shut the app says so, works on, and warns before the tab closes', async ({ page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('The user denied permission', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get: refuse });
  });
  await openApp(page);
  await expect(storageWarning(page)).toContainText('storage is unavailable');
  await enter(designName(page), 'In this tab only');
  await expect(savedState(page)).toHaveText('Not saved');

  await chooseMenu(page, 'Examples', tally.name);
  await expect(unwoundStatus(page)).toContainText('TALLY');
  await button(page, 'My designs').click();
  await button(page, /^In this tab only/).click();
  await expect(unwoundStatus(page)).toContainText('SORT(16)');
  const file = await downloaded(page, () => button(page, 'Download the design').click());
  expect(readDesign(file).name).toBe('In this tab only');

  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();
});

test('a second tab follows the first, and a stale tab never overwrites newer work', async ({ page, context }) => {
  await openApp(page);
  await renameDesign(page, 'Shared');
  const other = await context.newPage();
  await openApp(other);
  await renameDesign(other, 'From the second tab');
  await expect(designName(page)).toHaveValue('From the second tab');

  // As when a tab is frozen, the first one hears of the next save too late.
  await other.evaluate(() => (BroadcastChannel.prototype.postMessage = () => undefined));
  await renameDesign(other, 'Newer');
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4)');
  await enter(designName(page), 'Stale');
  await expect(messages(page)).toContainText('Another tab saved newer work');
  await expect(designName(page)).toHaveValue('Stale (copy)');
  await expect(savedState(page)).toHaveText('Saved');

  await other.reload();
  await expect(designName(other)).toHaveValue('Newer');
  await expectKept(other, ['Newer', 'Stale (copy)']);
});

test('a damaged or newer record is kept, and can be downloaded', async ({ page }) => {
  const text = writeDesign(tally).slice(0, 700);
  await plantRecord(page, { id: 'newer', version: 2, name: 'From next year', parts: [1, 2] });
  await plantRecord(page, { id: 'torn', version: 1, revision: 3, name: 'Torn', savedAt: 1, text });
  await openApp(page);
  await expect(messages(page)).toContainText('"Torn" cannot be opened');
  expect((await downloaded(page, () => button(page, 'Download it').click())).text).toBe(text);

  await renameDesign(page, 'Fresh');
  await chooseMenu(page, 'File', 'My designs…');
  await expect(button(page, /^From next year.*saved by a newer Escher/)).toBeDisabled();
  expect((await downloaded(page, () => button(page, 'Download Torn').click())).text).toBe(text);
  const newer = await downloaded(page, () => button(page, 'Download From next year').click());
  expect(JSON.parse(newer.text).parts).toEqual([1, 2]);
});

test('a crash in one panel leaves the rest, and the design, intact', async ({ page, expectedErrors }) => {
  expectedErrors.push(/out of order/);
  await openApp(page);
  await renameDesign(page, 'Survivor');

  await openPanel(page, 'Inspect');
  await page.getByRole('tab', { name: 'Hierarchy' }).click();
  // The tree measures itself when a row is picked.
  await page.getByRole('tree').evaluate((tree) =>
    Object.defineProperty(tree, 'clientHeight', {
      get() {
        throw new Error('out of order');
      },
    }),
  );
  await page.getByRole('treeitem').nth(1).click();
  await expect(page.getByText('The Inspect panel stopped working')).toBeVisible();

  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4) 6 cells');
  await button(page, 'Try again').click();
  await expect(page.getByRole('treeitem').first()).toContainText('SORT(4)');
  await button(page, 'Undo').click();
  await expect(designName(page)).toHaveValue(exampleDesign('sort').name);
});

for (const [version, top] of [
  [1, 'TALLY'],
  [2, 'MIXED'],
]) {
  test(`a file, a browser record and a link of version ${version} still open`, async ({ page }) => {
    const fixture = (name: string) => readFileSync(`e2e/fixtures/version-${version}/${name}`, 'utf8');
    await plantRecord(page, JSON.parse(fixture('record.json')));
    await openApp(page);
    await expect(designName(page)).toHaveValue('Kept in a browser');
    await expect(unwoundStatus(page)).toContainText(`${top}(5`);

    await openFile(page, 'design.escher.json', fixture('design.escher.json'));
    await expect(designName(page)).toHaveValue('Kept as a file');
    await expect(unwoundStatus(page)).toContainText(`${top}(6`);

    await page.goto(fixture('link.txt').trim());
    await expect(designName(page)).toHaveValue('Kept as a link');
    await expect(unwoundStatus(page)).toContainText(`${top}(4`);
    await expect(page.getByRole('switch', { name: 'Compact' })).not.toBeChecked();
    await expect(page.getByRole('region', { name: 'Problems' })).toContainText('No problems');
  });
}
