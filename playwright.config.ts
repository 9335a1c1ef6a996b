import { defineConfig } from '@playwright/test';
import { findChromium } from './e2e/support/chromium.ts';

const port = Number(process.env.ESCHER_TEST_PORT ?? 4817);

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: process.env.CI ? 2 : undefined,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: findChromium(),
    serviceWorkers: 'block',
  },
  webServer: { command: `node dist/cli/escher.js serve --port ${port}`, port },
});
