import { readFileSync } from 'node:fs';
import { openApp } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

/** The sorter, with a change to one of its cells. */
function sorter(change: (named: (name: string) => { ports: Record<string, string>[] }) => void): string {
  const design = JSON.parse(readFileSync('public/examples/sort.escher.json', 'utf8'));
  change((name) => design.cells.find((cell: { name: string }) => cell.name === name));
  return JSON.stringify(design);
}

test('an opened design shows what is wrong with it, down to a failing test, and a button mends it', async ({
  page,
}) => {
  const editor = new Editor(page);
  await openApp(page);
  await editor.open(
    sorter((named) => (named('SORT').ports[0].type = 'bit')),
    'SORT',
  );
  await expect(editor.problems).toContainText('input x takes bits, but only ever feeds words');
  await expect(editor.cells.getByTitle(/^Has a/)).toHaveCount(1);
  await editor.problems.getByRole('button', { name: 'Make x words' }).click();
  await expect(editor.problems).toContainText('No problems');

  await editor.open(
    sorter((named) => (named('CMP').ports[2].behaviour = 'a')),
    'SORT',
  );
  await editor.problems.getByRole('button', { name: /of SORT fails/ }).click();
  await expect(page.getByRole('tabpanel', { name: 'Simulate' })).toBeVisible();
});

test("a wire's end is dragged to another pin, in a pane that takes the room", async ({ page }) => {
  const editor = new Editor(page);
  const width = async (): Promise<number> => (await editor.surface.boundingBox())?.width ?? 0;
  await editor.startEmpty();
  await editor.newCell('TOP()');
  await editor.dragIn('AND', [12, 10.5]);
  await expect.poll(width).toBeGreaterThan(590);
  await editor.press('f');
  await expect.poll(width).toBeGreaterThan(1300);

  await editor.drag([11, 9], [11, 0]);
  await expect(editor.problems).toContainText('input b of and is not connected');
  await editor.click([11, 4]);
  await editor.drag([11, 9], [13, 9]);
  await expect(editor.problems).toContainText('input a of and is not connected');
  await editor.press('f');
  await expect(editor.result).toBeVisible();
});
