import type { Locator, Page } from '@playwright/test';
import { readDesign } from '../src/escher/model/design-file.ts';
import { chooseMenu, downloaded, expectAccessible, openApp, openPanel } from './support/app.ts';
import { Editor, type At } from './support/drawing.ts';
import { expect, test } from './support/test.ts';

const panel = (page: Page): Locator => page.getByRole('tabpanel', { name: 'Exercise' });
const marks = (page: Page): Locator => panel(page).getByRole('list', { name: 'Marks' });

async function expectSolved(page: Page): Promise<void> {
  await expect(panel(page).getByRole('status')).toContainText('Solved');
}

async function expectWrong(page: Page, why: string | RegExp): Promise<void> {
  await expect(marks(page)).toHaveAttribute('aria-busy', 'false');
  await expect(marks(page).locator('.failed').first()).toContainText(why);
  await expect(panel(page).getByRole('status')).not.toContainText('Solved');
}

async function group(editor: Editor, cell: string, at: At, range = '0 .. n-1'): Promise<void> {
  await editor.dragIn(cell, at);
  await editor.press('g');
  await editor.answer(range);
}

async function strokes(editor: Editor, tool: 'Bus' | 'Wire', ...lines: [At, At, string?][]): Promise<void> {
  await editor.tool(tool);
  for (const [from, to, text] of lines) {
    await editor.drag(from, to);
    if (text) await editor.answer(text);
  }
}

async function undo(editor: Editor): Promise<void> {
  await editor.page.getByRole('button', { name: 'Undo' }).click();
}

async function throughBaseCase(editor: Editor): Promise<void> {
  await editor.problems.getByRole('button', { name: 'Add base case' }).first().click();
  await expect(editor.surface).toHaveAccessibleName(/ when /);
  await strokes(editor, 'Wire', [
    [9, 0],
    [9, 14],
  ]);
}

/** Each draws a wrong answer on the way to the right one, by the exercise's own hints. */
const ANSWERS: Record<string, (editor: Editor) => Promise<void>> = {
  async 'A row of inverters'(editor) {
    await strokes(editor, 'Bus', [
      [14, 0],
      [14, 22],
    ]);
    await expectWrong(editor.page, /x = .*y = /);
    await undo(editor);
    await group(editor, 'NOT', [8, 10]);
    await strokes(
      editor,
      'Bus',
      [
        [14, 0],
        [14, 9],
      ],
      [
        [14, 22],
        [14, 11],
      ],
    );
  },
  async 'A mask'(editor) {
    await group(editor, 'AND', [8, 14.5]);
    await strokes(
      editor,
      'Bus',
      [
        [14, 0],
        [13, 13],
      ],
      [
        [14, 22],
        [14, 16],
      ],
    );
    await expectWrong(editor.page, /y = \?/);
    await strokes(
      editor,
      'Wire',
      [
        [9, 13],
        [15, 13],
      ],
      [
        [0, 11],
        [9, 13],
      ],
    );
  },
  async 'A tree for any n'(editor) {
    await editor.dragIn('ALL', [8, 7]);
    await editor.answer('floor(n/2)');
    await editor.dragIn('ALL', [21, 7]);
    await editor.answer('ceil(n/2)');
    await editor.dragIn('AND', [14, 15.5]);
    await strokes(
      editor,
      'Bus',
      [
        [14, 0],
        [8, 5],
      ],
      [
        [21, 0],
        [21, 5],
      ],
    );
    await strokes(
      editor,
      'Wire',
      [
        [14, 17],
        [14, 22],
      ],
      [
        [8, 9],
        [13, 14],
      ],
      [
        [21, 9],
        [15, 14],
      ],
    );
    await expectWrong(editor.page, /ALL\(1\)/);
    await throughBaseCase(editor);
  },
  async 'An adder'(editor) {
    await group(editor, 'FA', [8, 11]);
    await strokes(
      editor,
      'Bus',
      [
        [8, 0],
        [13, 9],
      ],
      [
        [22, 0],
        [15, 9],
      ],
      [
        [14, 22],
        [14, 13],
      ],
    );
    await strokes(
      editor,
      'Wire',
      [
        [0, 11],
        [6, 11],
      ],
      [
        [22, 11],
        [29, 11],
      ],
    );
    await expectWrong(editor.page, /\?/);
    await strokes(editor, 'Wire', [
      [10, 11],
      [12, 11],
    ]);
  },
  async 'A rotation'(editor) {
    await strokes(editor, 'Bus', [
      [14, 0],
      [24, 10],
    ]);
    await strokes(editor, 'Wire', [[14, 22], [18, 10], 'n-1, 0 .. n-2']);
    await expectWrong(editor.page, 'y[0] is 0, not 1');
    await panel(editor.page).getByRole('button', { name: 'Start again' }).click();
    await strokes(editor, 'Bus', [
      [14, 0],
      [24, 10],
    ]);
    await strokes(editor, 'Wire', [[14, 22], [18, 10], '1 .. n-1, 0']);
  },
  async 'A prefix network'(editor) {
    await group(editor, 'XOR', [11, 7.5], 'd .. n-1');
    await editor.dragIn('PREFIX', [14, 17]);
    await editor.answer('n, 2d');
    await strokes(editor, 'Bus', [
      [14, 0],
      [3, 3],
    ]);
    await strokes(
      editor,
      'Bus',
      [
        [14, 15],
        [3, 12],
      ],
      [
        [14, 19],
        [14, 22],
      ],
    );
    await strokes(editor, 'Wire', [[16, 6], [12, 3], 'k - d'], [[18, 6], [14, 2], 'k'], [[17, 9], [12, 12], 'k']);
    await expectWrong(editor.page, /y = \?/);
    await editor.drag([6, 3], [6, 12]);
    await editor.choose('Before those of');
  },
  async 'A sorter'(editor) {
    for (const [cell, x, y] of [
      ['SORT', 8, 6],
      ['SORT', 21, 6],
      ['MERGE', 14, 15],
    ] as const) {
      await editor.dragIn(cell, [x, y]);
      if (cell === 'MERGE') await editor.click([x, y - 0.5], { clickCount: 2 });
      await editor.answer('n/2');
    }
    await strokes(
      editor,
      'Bus',
      [
        [14, 0],
        [8, 4],
      ],
      [
        [21, 0],
        [21, 4],
      ],
      [
        [14, 17],
        [14, 22],
      ],
    );
    await strokes(
      editor,
      'Bus',
      [
        [8, 8],
        [12, 13],
      ],
      [
        [21, 8],
        [16, 13],
      ],
    );
    await expectWrong(editor.page, /SORT\(1\)/);
    await throughBaseCase(editor);
  },
};

for (const [name, draw] of Object.entries(ANSWERS)) {
  test(`the course: ${name} fails while it is wrong, and is solved by mouse`, async ({ page }) => {
    await openApp(page);
    await openPanel(page, 'Exercise');
    await panel(page).getByRole('button', { name }).click();
    await expect(marks(page)).toBeVisible();
    await draw(new Editor(page));
    await expectSolved(page);
  });
}

test('a teacher sets an exercise, whose link and file hold no answer', async ({ page }) => {
  await openApp(page);
  await chooseMenu(page, 'Learn', 'Make an exercise…');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Task').fill('<b>Sort</b> them.');
  await dialog.getByLabel('Hints').fill('Halve.\nMerge.');
  await dialog.getByLabel('CMP').selectOption('Left out');
  await expect(dialog).toContainText('CMP cannot be left out');
  await dialog.getByLabel('CMP').selectOption('Given');
  await dialog.getByRole('combobox', { name: 'SORT(n)' }).selectOption('Some cases to draw');
  await dialog.getByLabel('Greatest depth').fill('9');
  await expect(dialog.locator('.failed')).toContainText('It has depth 10');
  await dialog.getByLabel('Greatest depth').fill('10');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Make the exercise' }).click();
  await expect(panel(page)).toContainText('<b>Sort</b> them.');

  await page.getByRole('button', { name: 'Share', exact: true }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await panel(page).getByRole('button', { name: 'Hint 1 of 2' }).click();
  await expect(panel(page).getByRole('list', { name: 'Hints' })).toHaveText('Halve.');
  await expectWrong(page, /y = \?/);
  await expectAccessible(page, '.side-pane');
  const task = readDesign(await downloaded(page, () => panel(page).getByText('Save to hand in').click()));
  const sort = [...task.cells, ...task.exercise!.handedOut].filter(({ name }) => name === 'SORT');
  const subcells = sort.map((cell) =>
    (cell.kind === 'composite' ? cell.cases : []).map((c) => c.drawing.subcells.length),
  );
  expect([subcells, task.exercisePlan]).toEqual([
    [
      [1, 0],
      [1, 0],
    ],
    undefined,
  ]);
});

test('the teacher is warned of an exercise that is solved already, or that their own design fails', async ({
  page,
}) => {
  await page.goto('./');
  await chooseMenu(page, 'Examples', 'Population count');
  await expect(page.getByRole('textbox', { name: 'Design name' })).toHaveValue('Population count');
  await chooseMenu(page, 'Learn', 'Make an exercise…');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('Yours: 10');
  await dialog.getByLabel('Most basic cells').fill('8');
  await expect(dialog.getByText('Your own design fails POPCOUNT(12): at most 8 basic cells')).toBeInViewport();
  await dialog.getByLabel('Most basic cells').fill('10');
  await dialog.getByRole('combobox', { name: 'POPCOUNT(n)' }).selectOption('Some cases to draw');
  await dialog.getByRole('switch', { name: 'n == 0' }).click();
  await dialog.getByRole('switch', { name: 'otherwise' }).click();
  await expect(dialog.getByText('The blank drawing passes already')).toBeInViewport();
});
