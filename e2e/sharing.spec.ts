import { deflateRawSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { expectAccessible, openApp, setParameter, unwoundStatus } from './support/app.ts';
import { designName, expectKept, messages, renameDesign } from './support/designs.ts';
import { Editor } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

const NAME = '<script>"__proto__" & =1+1';

async function share(page: Page, field: string): Promise<string> {
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  return page.getByRole('textbox', { name: field }).inputValue();
}

test('a link holds the design and its parameters in the fragment', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openApp(page);
  await renameDesign(page, NAME);
  await setParameter(page, 'n', 8);
  const link = await share(page, 'Link');
  expect(link).toMatch(/^http:\/\/[\d.:]+\/#design=1\.[\w-]{200,4000}$/);
  await page.getByRole('button', { name: 'Copy: Link' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  // Someone else's browser has nothing but the link.
  await page.goto('about:blank');
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin: new URL(link).origin, storageTypes: 'all' });
  await openApp(page, link);
  await expect(designName(page)).toHaveValue(NAME);
  await expect(unwoundStatus(page)).toContainText('SORT(8) 24 cells');
  await renameDesign(page, 'My copy');
  await page.reload();
  await expect(designName(page)).toHaveValue('My copy');
  await expectKept(page, ['My copy']);
});

test('a link that inflates, is cut short or is newer is refused, and the work stays', async ({ page }) => {
  const payload = (bytes: Buffer) => deflateRawSync(bytes).toString('base64url');
  await openApp(page, `#design=1.${payload(Buffer.alloc(64 * 2 ** 20, ' '))}`);
  await expect(messages(page)).toContainText('larger than the limit of 8 MB');

  await renameDesign(page, 'Mine');
  const link = await share(page, 'Link');
  await page.keyboard.press('Escape');
  const refusals = [
    [link.slice(0, -300), 'damaged or was cut short'],
    [link.replace('=1.', '=2.'), 'version 2, from a newer Escher'],
    [`#design=1.${payload(Buffer.from('['.repeat(100_000)))}`, 'not valid JSON'],
  ];
  for (const [address, cause] of refusals) {
    await page.goto(address);
    await expect(messages(page)).toContainText(cause);
  }
  await expect(designName(page)).toHaveValue('Mine');
});

test('the embed code gives a course page a view that explores but does not edit', async ({ page }) => {
  await openApp(page);
  await renameDesign(page, NAME);
  const code = await share(page, 'Embed code');
  const body = `<link rel=icon href=data:,>${code}`;
  await page.route('**/course', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto('course');
  const frame = page.frameLocator('iframe');
  await expect(page.locator('iframe')).toHaveAttribute('title', NAME);
  await expect(frame.getByRole('heading', { level: 1 })).toHaveText(NAME);
  await expect(frame.getByRole('status', { name: 'Unwound layout' })).toContainText('SORT(16) 80 cells');

  await openApp(page, (await page.locator('iframe').getAttribute('src'))!);
  await expect(page.getByRole('button', { name: /tool$|^File$/ })).toHaveCount(0);
  const editor = new Editor(page);
  await editor.click([8, 7]);
  await editor.press('Delete');
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4) 6 cells');
  await expectAccessible(page);

  const [opened] = await Promise.all([page.waitForEvent('popup'), page.getByText('Open in Escher').click()]);
  await expect(designName(opened)).toHaveValue(NAME);
  await expectKept(opened, [NAME]);
});
