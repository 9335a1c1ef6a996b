import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './support/app.ts';
import { exampleDesign } from './support/designs.ts';
import { openWith } from './support/examples.ts';
import { expect, test } from './support/test.ts';

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
const box = (page: Page, name: string): Locator => page.getByRole('textbox', { name, exact: true });
const tests = (page: Page): Locator => page.getByRole('list', { name: 'Tests' }).getByRole('listitem');

async function addProperty(page: Page, property: string, sizes: string): Promise<void> {
  await button(page, 'Add test').click();
  await page.getByRole('menuitem', { name: /A property/ }).click();
  await box(page, 'Property').fill(property);
  await page.getByRole('textbox', { name: /^At / }).fill(sizes);
  await button(page, 'Save').click();
}

test('an adder is proved, a rare fault is found, and two adders are proved the same', async ({ page }) => {
  await openWith(page, exampleDesign('ripple'), 'Simulate');
  await expect(tests(page).first()).toContainText('proved for every input');

  await box(page, 'The other call').fill('SKLANSKY(8)');
  await button(page, 'Prove equal').click();
  await expect(page.getByText('RIPPLE(8) and SKLANSKY(8) are the same')).toBeVisible();
  await expectAccessible(page);
  await box(page, 'The other call').fill('SORT(4)');
  await button(page, 'Prove equal').click();
  await expect(page.getByText(/the inputs differ/i)).toBeVisible();

  await addProperty(page, 'number(s) != 654321', '20');
  await expect(tests(page).last()).toContainText('does not hold for RIPPLE(20)');
});

test('a proof that takes long can be stopped, and then claims no more than its sample', async ({ page }) => {
  await openWith(page, exampleDesign('multiplier'), 'Simulate');
  await addProperty(page, 'number(p) == number(b) * number(a)', '16, 16');
  await expect(tests(page).last()).toContainText('proving…');
  await button(page, 'Stop').click();
  await expect(tests(page).last()).toContainText('not proved; held on 101 vectors');
  await expect(tests(page).last().getByRole('button', { name: 'Prove' })).toBeVisible();
});
