import { expect, type Locator, type Page } from '@playwright/test';
import { readDesign } from '../../src/escher/model/design-file.ts';
import type { Design } from '../../src/escher/model/design.ts';
import { chooseMenu, downloaded, openApp, unwoundStatus } from './app.ts';
import { dropTexts } from './picture.ts';

/** A point of the open drawing in grid units. The boundary's top left corner is [0, 0]. */
export type At = readonly [x: number, y: number];

export interface DragOptions {
  /** A key that is held throughout, such as Shift. */
  holding?: string;
  /** False leaves the button down. */
  release?: boolean;
}

/** Works the editor as a user does, with real mouse and key events. */
export class Editor {
  readonly surface: Locator;
  readonly cells: Locator;
  readonly hint: Locator;
  readonly problems: Locator;
  readonly result: Locator;
  /** The field that edits a text where it stands. */
  readonly inPlace: Locator;

  constructor(readonly page: Page) {
    this.surface = page.getByRole('application', { name: /^Drawing of/ });
    this.cells = page.locator('.cell-list');
    this.hint = page.locator('.drawing-hint');
    this.problems = page.getByRole('region', { name: 'Problems' });
    this.result = unwoundStatus(page);
    this.inPlace = page.locator('.in-place input');
  }

  /** Loads the page and starts an empty design. */
  async startEmpty(): Promise<void> {
    await openApp(this.page);
    await chooseMenu(this.page, 'File', 'New design');
    await expect(this.surface).toBeHidden();
  }

  /** Drops the text of a design file on the page, and waits for the drawing and the layout of its top cell. */
  async open(text: string, top: string): Promise<void> {
    await dropTexts(this.page, { 'design.escher.json': text });
    await expect(this.surface).toHaveAccessibleName(new RegExp(`^Drawing of ${top}`));
    await expect(this.result).toContainText(top);
  }

  /** Makes a cell from a signature such as `TALLY(n)`, and waits for its drawing. */
  async newCell(signature: string, button = 'New cell'): Promise<void> {
    await this.page.getByRole('button', { name: button, exact: true }).click();
    await this.page.getByRole('dialog').getByLabel('Name').fill(signature);
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('dialog')).toBeHidden();
    await expect(this.surface).toHaveAccessibleName(`Drawing of ${signature.replace('()', '')}`);
    await expect(this.surface).toBeFocused();
  }

  /** The camera: a grid point p is at p * scale + (x, y) on the page. */
  async view(): Promise<{ x: number; y: number; scale: number }> {
    await expect(this.surface.locator('canvas').first()).toBeAttached();
    return this.surface.evaluate((element) => {
      const [x, y, scale] = (element.dataset.view ?? '').split(' ').map(Number);
      const { left, top } = element.getBoundingClientRect();
      return { x: left + x, y: top + y, scale };
    });
  }

  /** Where some grid points are on the page. */
  async onPage(...points: At[]): Promise<[number, number][]> {
    const { x, y, scale } = await this.view();
    return points.map((at) => [x + at[0] * scale, y + at[1] * scale]);
  }

  async hover(at: At): Promise<void> {
    const [point] = await this.onPage(at);
    await this.page.mouse.move(...point);
  }

  async click(at: At, options: { button?: 'right'; clickCount?: number; holding?: string } = {}): Promise<void> {
    const [point] = await this.onPage(at);
    await this.holding(options.holding, () => this.page.mouse.click(...point, options));
  }

  async drag(from: At, to: At, { holding, release = true }: DragOptions = {}): Promise<void> {
    const [start, end] = await this.onPage(from, to);
    const { mouse } = this.page;
    await this.holding(holding, async () => {
      await mouse.move(...start);
      await mouse.down();
      await mouse.move(...end, { steps: 2 });
      if (release) await mouse.up();
    });
  }

  private async holding(key: string | undefined, act: () => Promise<void>): Promise<void> {
    if (key) await this.page.keyboard.down(key);
    await act();
    if (key) await this.page.keyboard.up(key);
  }

  /** A cell's row in the list, the design's own or the library's. */
  row(name: string): Locator {
    return this.cells.getByRole('button', { name: new RegExp(`^${name}\\b`) });
  }

  /** Drags a cell from the list, and drops it with its centre at a point. */
  async dragIn(name: string, at: At): Promise<void> {
    await this.row(name).hover();
    const [point] = await this.onPage(at);
    await this.page.mouse.down();
    await this.page.mouse.move(...point, { steps: 2 });
    await this.page.mouse.up();
  }

  async tool(name: 'Select' | 'Subcell' | 'Group' | 'Wire' | 'Bus' | 'Pin' | 'Connector' | 'Text'): Promise<void> {
    await this.page.getByRole('button', { name: `${name} tool` }).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types into the field that has opened on the drawing, and confirms it. */
  async answer(text: string): Promise<void> {
    await expect(this.inPlace).toBeFocused();
    await this.page.keyboard.type(text);
    await this.press('Enter');
    await expect(this.inPlace).toBeHidden();
  }

  /** Leaves the field that has opened on the drawing as it is, since it proposes the right text. */
  async accept(text: string): Promise<void> {
    await expect(this.inPlace).toHaveValue(text);
  }

  /** Picks one of the selections that the open field offers. */
  async choose(offer: string): Promise<void> {
    await this.page.locator('.in-place').getByRole('option', { name: offer }).click();
    await expect(this.inPlace).toBeHidden();
  }

  /** Right-clicks a point and picks an item. */
  async contextMenu(at: At, item: string): Promise<void> {
    await this.click(at, { button: 'right' });
    await this.page.getByRole('menuitem', { name: item }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  /** The design, as Save writes it. */
  async design(): Promise<Design> {
    return readDesign(await downloaded(this.page, () => this.press('ControlOrMeta+s')));
  }
}
