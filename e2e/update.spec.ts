import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { execSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { serveFolder } from '../src/cli/static-server.ts';
import { chooseMenu, openApp, openPanel, unwoundStatus } from './support/app.ts';
import { exampleDesign } from './support/designs.ts';
import { expect, test } from './support/test.ts';

test.use({ serviceWorkers: 'allow' });

/** Builds another release in `folder`: its FFT opens at 8, and a changed panel gives most scripts new names. */
function buildNextRelease(folder: string): string {
  for (const name of [
    'src',
    'public',
    'docs',
    'scripts',
    'README.md',
    'index.html',
    'package.json',
    'vite.config.ts',
    'tsconfig.json',
  ]) {
    cpSync(name, join(folder, name), { recursive: true });
  }
  const change = (file: string, edit: (text: string) => string): void =>
    writeFileSync(join(folder, file), edit(readFileSync(file, 'utf8')));
  change('public/examples/fft.escher.json', (text) => {
    const design = JSON.parse(text);
    return JSON.stringify({ ...design, top: { ...design.top, args: [8] } });
  });
  change('src/app/inspect/FiguresTab.tsx', (text) => text.replaceAll('Logic depth', 'Next depth'));
  // The folder lies inside the clone, so Node finds our node_modules above it.
  execSync(`node "${resolve('node_modules/vite/bin/vite.js')}" build --logLevel error`, { cwd: folder });
  return join(folder, 'dist/site');
}

async function expectRelease(page: Page, fft: string, label: string): Promise<void> {
  await chooseMenu(page, 'Examples', exampleDesign('fft').name);
  await expect(unwoundStatus(page)).toContainText(fft);
  await openPanel(page, 'Inspect');
  await expect(page.getByText(label, { exact: true })).toBeVisible();
}

const storedFiles = (page: Page): Promise<string[]> =>
  page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url));

test('a new release takes over beside an open tab, and both work online and offline', async ({ context }, info) => {
  const host = info.outputPath('host');
  const next = buildNextRelease(info.outputPath('next'));
  cpSync('dist/site', host, { recursive: true });
  const server = await serveFolder(host, 0);
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const visit = async (): Promise<Page> => {
    const page = await context.newPage();
    await openApp(page, address);
    return page;
  };

  let old, oldOffline, fresh;
  try {
    [old, oldOffline] = [await visit(), await visit()];
    await old.waitForFunction(() => navigator.serviceWorker.controller);
    const replaced = old.evaluate(
      () => new Promise((done) => navigator.serviceWorker.addEventListener('controllerchange', () => done(true))),
    );
    rmSync(host, { recursive: true });
    cpSync(next, host, { recursive: true });

    fresh = await visit();
    await expectRelease(fresh, 'FFT(8)', 'Next depth');
    await replaced;
    await expectRelease(old, 'FFT(16)', 'Logic depth');
  } finally {
    server.closeAllConnections();
    await once(server.close(), 'close');
  }

  await expectRelease(oldOffline, 'FFT(16)', 'Logic depth');
  await openPanel(fresh, 'DCVS');
  await expect(fresh.getByRole('button', { name: 'Run', exact: true })).toBeVisible();

  const copies = async (): Promise<number> => (await storedFiles(fresh)).filter((url) => url.includes('/fft.')).length;
  expect(await copies()).toBe(2);
  await Promise.all([old.close(), oldOffline.close()]);
  await fresh.reload();
  await expect.poll(copies).toBe(1);
  await expectRelease(fresh, 'FFT(8)', 'Next depth');
});
