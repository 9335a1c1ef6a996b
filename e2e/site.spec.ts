import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { serveFolder } from '../src/cli/static-server.ts';
import { chooseMenu, openApp, openPanel, unwoundStatus } from './support/app.ts';
import { designName, exampleDesign, renameDesign } from './support/designs.ts';
import { expect, test } from './support/test.ts';

test('the first load is at most 400 kB gzipped', async ({ page, context }) => {
  const paths = new Set<string>();
  context.on('request', (request) => paths.add(new URL(request.url()).pathname.replace(/\/$/, '/index.html')));
  await openApp(page);
  await page.waitForLoadState('networkidle');
  const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/site${path}`)).length, 0);
  test.info().annotations.push({ type: 'gzipped bytes', description: String(bytes) });
  // The count takes in what the worker loads, and the font.
  expect([...paths].join(' ')).toMatch(/^(?=.*\/tasks-)(?=.*\.woff2)/);
  expect(bytes).toBeLessThanOrEqual(400_000);
});

test('the content security policy stops inline scripts and requests to other origins', async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/Content Security Policy/);
  await openApp(page);
  const violated = await page.evaluate(async () => {
    const violation = () =>
      new Promise((resolve) =>
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective), { once: true }),
      );
    document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    const script = await violation();
    // The same server under another name is another origin.
    fetch(`http://localhost:${location.port}/`).catch(() => undefined);
    return [script, await violation()];
  });
  expect(violated).toEqual(['script-src-elem', 'connect-src']);
  await expect(page).not.toHaveTitle('ran');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('the site works under a sub-path, can be installed, and works offline after one visit', async ({
    page,
    context,
  }, info) => {
    cpSync('dist/site', info.outputPath('host/course/escher'), { recursive: true });
    const server = await serveFolder(info.outputPath('host'), 0);
    const asked: string[] = [];
    server.on('request', ({ url }) => asked.push(url));
    try {
      await openApp(page, `http://127.0.0.1:${(server.address() as AddressInfo).port}/course/escher/`);
      await renameDesign(page, 'On the train');
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const session = await context.newCDPSession(page);
      const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
      // A test's window is a private one, which is the only thing against it.
      expect(installabilityErrors.map(({ errorId }) => errorId)).toEqual(['in-incognito']);
    } finally {
      server.closeAllConnections();
      await once(server.close(), 'close');
    }
    expect(asked.filter((url) => !url.startsWith('/course/escher/'))).toEqual([]);

    await page.reload();
    await expect(designName(page)).toHaveValue('On the train');
    await chooseMenu(page, 'Examples', exampleDesign('fft').name);
    await expect(unwoundStatus(page)).toContainText('FFT(16) 32 cells');
    await openPanel(page, 'Inspect');
    await expect(page.getByText('Logic depth', { exact: true }).locator('+ dd')).toHaveText('4');
  });
});

test('opened from the disk, the page says how to serve it', async ({ page, expectedErrors }) => {
  expectedErrors.push(/CORS|Failed to load|Content Security Policy/);
  for (const file of ['index.html', 'dist/site/index.html']) {
    await page.goto(pathToFileURL(file).href);
    await expect(page.getByText('npm start')).toBeVisible();
  }
});

test('persistent storage is asked for once a design is saved, and not before', async ({ page }) => {
  let asked = 0;
  await page.exposeFunction('persistAsked', () => ++asked);
  await page.addInitScript('navigator.storage.persist = () => persistAsked()');
  await openApp(page);
  expect(asked).toBe(0);
  await renameDesign(page, 'Mine');
  await renameDesign(page, 'Still mine');
  expect(asked).toBe(1);
});

test('shortcuts work on a Russian keyboard', async ({ page, context }) => {
  await openApp(page);
  const before = await designName(page).inputValue();
  await renameDesign(page, 'Сортировка');
  await designName(page).blur();
  const session = await context.newCDPSession(page);
  await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'я', code: 'KeyZ', modifiers: 2 });
  await expect(designName(page)).toHaveValue(before);
});
