import { test as base, expect, type BrowserContext } from '@playwright/test';

/** Collects the console errors, uncaught exceptions and requests to other hosts of every page of a context. */
export function watchFaults(context: BrowserContext): string[] {
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith('http') && hostname !== '127.0.0.1') faults.push(`outside request: ${request.url()}`);
  });
  return faults;
}

/** Playwright's `test`, failing on any such fault. One that causes a fault on purpose pushes a pattern on `expectedErrors`. */
export const test = base.extend<{ expectedErrors: RegExp[] }>({
  expectedErrors: [
    async ({ context }, use) => {
      const faults = watchFaults(context);
      const expected: RegExp[] = [];
      await use(expected);
      expect(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
