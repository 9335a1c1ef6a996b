import { expect, type Locator, type Page } from '@playwright/test';

/** Where a point of a tool's scene lies on the page, once the picture has come to rest. */
export async function scenePoint(canvas: Locator, x: number, y: number): Promise<[number, number]> {
  await expect(canvas).toHaveAttribute('data-view');
  return canvas.evaluate(
    async (element, point): Promise<[number, number]> => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      const [scale, scaleY, left, top] = (element.dataset.view ?? '').split(',').map(Number);
      const box = element.getBoundingClientRect();
      return [box.left + left + point.x * scale, box.top + top + point.y * scaleY];
    },
    { x, y },
  );
}

/** Drops files, given as their texts by name, on the window. */
export async function dropTexts(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}
