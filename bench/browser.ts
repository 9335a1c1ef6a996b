import { execSync } from 'node:child_process';
import type { AddressInfo } from 'node:net';
import { chromium, type Locator, type Page } from '@playwright/test';
import { findChromium } from '../e2e/support/chromium.ts';
import { serveFolder } from '../src/cli/static-server.ts';

const FRAMES = 180;
/** Three frames take 50 ms, give or take the clock's jitter, and that is too long. */
export const UNDER_THREE_FRAMES = 49;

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

/** Moves the view in every animation frame, from inside the page: events sent from outside would leave frames idle. */
export function moveView(
  view: Locator,
  zoom: number,
  motion: 'pan' | 'zoom',
): Promise<{ gaps: number[]; began: number }> {
  return view.evaluate(
    async (canvas, { zoom, motion, frames }) => {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      // The upper part of the layout is the densest.
      const at = { clientX: left + width * 0.47, clientY: top + height * 0.12, cancelable: true };
      const wheel = (init: WheelEventInit): boolean =>
        canvas.dispatchEvent(new WheelEvent('wheel', { ...at, ...init }));
      const pinch = (factor: number): boolean => wheel({ deltaX: 1, deltaY: -100 * Math.log(factor), ctrlKey: true });
      pinch(zoom);
      await new Promise((resolve) => setTimeout(resolve, 500));
      const began = performance.now();
      const stamps: number[] = [];
      for (let frame = 0; frame <= frames; frame++) {
        const phase = (4 * Math.PI * frame) / frames;
        if (motion === 'pan') wheel({ deltaX: 8 * Math.cos(phase), deltaY: 5 * Math.sin(phase) });
        else pinch(1 + 0.04 * Math.cos(phase));
        stamps.push(await new Promise(requestAnimationFrame));
      }
      return { gaps: stamps.slice(1).map((stamp, i) => stamp - stamps[i]), began };
    },
    { zoom, motion, frames: FRAMES },
  );
}
