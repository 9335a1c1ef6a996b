// The fixtures were made in the app, and never change: each has a tool's record, its link, and what the panel showed.
import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { openApp, openPanel, setParameter, unwoundStatus } from './support/app.ts';
import { expect, test } from './support/test.ts';
import { toolFigures } from './support/tools.ts';

const TOOLS = ['Channels', 'DCVS', 'FPGA', 'Thermal', 'Wafer'];

const fixture = (tool: string) => JSON.parse(readFileSync(`e2e/fixtures/tools-1/${tool.toLowerCase()}.json`, 'utf8'));
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const unpacked = (link: string) =>
  JSON.parse(inflateRawSync(Buffer.from(link.split('#tool=1.')[1], 'base64url')).toString());

/** In a fixture, what JSON cannot hold is `[type, ...parts]`, and `['seen', n]` is the nth object again. */
function plantWork(texts: string[]): Promise<unknown> {
  function revive(value, seen: object[]) {
    if (typeof value !== 'object' || value === null) return value;
    const [type, ...parts] = Array.isArray(value) ? value : ['Object'];
    if (type === 'seen') return seen[parts[0]];
    if (type === 'undefined') return undefined;
    if (type === 'Number') return Number(parts[0]);
    const place = seen.push({}) - 1;
    const each = (part) => revive(part, seen);
    if (type === 'Object') seen[place] = Object.fromEntries(Object.entries(value).map(([key, v]) => [key, each(v)]));
    else seen[place] = type === 'Array' ? parts.map(each) : new globalThis[type](parts.map(each));
    return seen[place];
  }
  const opening = indexedDB.open('escher-tools', 1);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('work', { keyPath: 'id' });
    for (const text of texts) store.put(revive(JSON.parse(text), []));
  };
  return new Promise((resolve) => (opening.onsuccess = () => resolve(opening.result.close())));
}

async function openKept(page: Page, tools: string[]): Promise<void> {
  await openApp(page);
  await setParameter(page, 'n', 4);
  await expect(unwoundStatus(page)).toContainText('SORT(4)');
  await page.evaluate(
    plantWork,
    tools.map((tool) => JSON.stringify(fixture(tool).record)),
  );
}

for (const tool of TOOLS) {
  const { input, figures, link } = fixture(tool);

  test(`${tool}: work that was kept in version 1 opens whole, and is not out of date`, async ({ page }) => {
    await openKept(page, [tool]);
    await openPanel(page, tool);
    await expect(page.locator('.input-card')).toContainText(input);
    await expect(toolFigures(page).locator('td')).toContainText(figures.slice(1).flatMap((row) => row.slice(1)));
    await expect(page.getByRole('group', { name: 'Instances' })).toHaveCount(tool === 'Wafer' ? 0 : 1);
    await expect(page.locator('.out-of-date')).toBeHidden();
    await button(page, 'Step through').click();
    await expect(page.getByRole('group', { name: 'Steps' })).toContainText('1 of');
  });

  test(`${tool}: a link of version 1 brings its whole input and settings`, async ({ page }) => {
    await page.goto(`./${link}`);
    await expect(page.locator('.input-card')).toContainText(input.replace(/\W.*/, ''));
    await toolFigures(page).waitFor();
    await button(page, 'Share').click();
    expect(unpacked(await page.getByRole('textbox', { name: 'Link' }).inputValue())).toMatchObject(unpacked(link));
  });
}

test("Thermal offers FPGA's kept result before FPGA has been opened", async ({ page }) => {
  await openKept(page, ['FPGA']);
  await openPanel(page, 'Thermal');
  await button(page, "Use the FPGA panel's result").click();
  await expect(page.locator('.input-card')).toContainText('SORT(4)');
  await expect(button(page, "Use the FPGA panel's result")).toBeHidden();
});
