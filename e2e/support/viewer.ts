import type { Locator, Page } from '@playwright/test';
import { TOKENS, type Tokens } from '../../src/app/theme/tokens.ts';
import { channelsOf } from '../../src/common/colour.ts';
import type { Bounds } from '../../src/common/geometry/bounds.ts';
import { scenePoint } from './picture.ts';

export function layoutCanvas(page: Page): Locator {
  return page.getByRole('img', { name: /^The layout of/ });
}

export async function hoverLayout(page: Page, x: number, y: number): Promise<void> {
  await page.mouse.move(...(await scenePoint(layoutCanvas(page), x, y)));
}

export async function clickLayout(page: Page, x: number, y: number, clickCount = 1): Promise<void> {
  await page.mouse.click(...(await scenePoint(layoutCanvas(page), x, y)), { clickCount });
}

/** For each area of the layout, widened by two pixels, whether any of its pixels has a colour of the light theme. */
export function painted(page: Page, token: keyof Tokens, areas: Bounds[]): Promise<boolean[]> {
  return layoutCanvas(page).evaluate(
    (canvas: HTMLCanvasElement, { colour, areas }) => {
      const [scale, , left, top] = (canvas.dataset.view ?? '').split(',').map(Number);
      const context = canvas.getContext('2d') as CanvasRenderingContext2D;
      return areas.map(([x0, y0, x1, y1]) => {
        const [width, height] = [(x1 - x0) * scale + 5, (y1 - y0) * scale + 5];
        const { data } = context.getImageData(left + x0 * scale - 2, top + y0 * scale - 2, width, height);
        return data.some((_, i) => i % 4 === 0 && colour.every((channel, c) => data[i + c] === channel));
      });
    },
    { colour: channelsOf(TOKENS.light[token]), areas },
  );
}

/** Everything on the canvas, as a text that changes whenever a pixel does. */
export function pictureOf(page: Page): Promise<string> {
  return layoutCanvas(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}
