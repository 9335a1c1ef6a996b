import type { Page } from '@playwright/test';
import { writeDesign } from '../../src/escher/model/design-file.ts';
import type { Design } from '../../src/escher/model/design.ts';
import { openApp, openPanel } from './app.ts';
import { Editor } from './drawing.ts';

/** Opens the app on a design, with a panel beside it. */
export async function openWith(page: Page, design: Design, panel?: string): Promise<Editor> {
  const editor = new Editor(page);
  await openApp(page);
  await editor.open(writeDesign(design), design.cells.find(({ id }) => id === design.top?.cell)?.name ?? '');
  if (panel) await openPanel(page, panel);
  return editor;
}
