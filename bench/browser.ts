import { execSync } from 'node:child_process';
import type { AddressInfo } from 'node:net';
import { chromium, type Page } from '@playwright/test';
import { findChromium } from '../e2e/support/chromium.ts';
import { serveFolder } from '../src/cli/static-server.ts';

let built = false;

/** Builds the site, and runs `work` on its first visit in Chromium. */
export async function withApp<T>(work: (page: Page) => Promise<T>): Promise<T> {
  if (!built) execSync('npm run -s build:site', { stdio: 'inherit' });
  built = true;
  const server = await serveFolder('dist/site', 0);
  const browser = await chromium.launch(findChromium());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await page.getByRole('status', { name: 'Unwound layout' }).waitFor();
    return await work(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The time between animation frames, in milliseconds, for as long as `action` takes. */
export async function frameTimes(page: Page, action: () => Promise<unknown>): Promise<number[]> {
  const record = await page.evaluateHandle(() => {
    const state = { stamps: [] as number[], on: true };
    requestAnimationFrame(function tick(stamp) {
      state.stamps.push(stamp);
      if (state.on) requestAnimationFrame(tick);
    });
    return state;
  });
  await action();
  const stamps = await record.evaluate((state) => Object.assign(state, { on: false }).stamps);
  return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
}
