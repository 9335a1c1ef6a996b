import { expect } from '@playwright/test';
import type { Editor } from './drawing.ts';

async function addBaseCase(editor: Editor, signature: string, guard: string): Promise<void> {
  await editor.problems.getByRole('button', { name: 'Add base case' }).first().click();
  await expect(editor.surface).toHaveAccessibleName(`Drawing of ${signature} when ${guard}`);
}

async function drawTallyStep(editor: Editor): Promise<void> {
  await editor.drag([14, 22], [14, 29]);
  await editor.dragIn('TALLY', [6, 10]);
  await editor.answer('n - 1');
  await editor.drag([6, 12], [6, 24]);
  await editor.dragIn('MUX', [21.5, 7]);
  await editor.contextMenu([21.5, 7], 'Make a group');
  await editor.answer('0 .. n - 1');
  await editor.dragIn('MUX', [21.5, 25]);
  await editor.dragIn('GND', [13.5, 6]);
  await editor.dragIn('GND', [13.5, 26]);

  await editor.tool('Wire');
  await editor.drag([15, 6], [20, 6]);
  await editor.drag([15, 26], [20, 26]);
  // Each `a` goes to the next `c`, and each such link taps one output of the smaller tally.
  await editor.drag([20, 8], [20, 12]);
  await editor.drag([20, 20], [20, 24]);
  for (const y of [10, 16, 22]) await editor.drag([9, y], [19, y]);
  await editor.drag([17, 0], [20, 7], { holding: 'Shift' });
  await editor.drag([20, 19], [20, 25]);

  await editor.tool('Bus');
  await editor.drag([6, 0], [6, 8]);
  await editor.answer('n - 1');
  await editor.drag([28, 13], [23, 13]);
  await editor.tool('Wire');
  await editor.drag([23, 25], [28, 25]);
}

async function drawTallyBase(editor: Editor): Promise<void> {
  await editor.dragIn('MUX', [13.5, 4]);
  await editor.dragIn('MUX', [13.5, 11]);
  await editor.dragIn('GND', [3.5, 3]);
  await editor.dragIn('VDD', [3.5, 7]);
  await editor.dragIn('GND', [3.5, 12]);
  await editor.tool('Wire');
  await editor.drag([5, 3], [12, 3]);
  await editor.drag([5, 12], [12, 12]);
  await editor.drag([5, 7], [12, 5]);
  await editor.drag([5, 7], [12, 10]);
  await editor.drag([9, 0], [12, 4]);
  await editor.drag([9, 0], [12, 11]);
  await editor.drag([15, 4], [18, 4]);
  await editor.drag([15, 11], [18, 11]);
}

/** Draws the paper's tally circuit in the open design. */
export async function drawTally(editor: Editor): Promise<void> {
  await editor.newCell('TALLY(n)');
  await drawTallyStep(editor);
  await addBaseCase(editor, 'TALLY(n)', 'n <= 1');
  await drawTallyBase(editor);
}

/** Draws the parity of n bits as that of its two halves: the walk-through of docs/drawing.md. */
export async function drawParity(editor: Editor): Promise<void> {
  await editor.newCell('PARITY(n)');
  for (const x of [8, 20]) {
    await editor.dragIn('PARITY', [x, 7]);
    await editor.answer('n/2');
  }
  await editor.dragIn('XOR', [14, 15.5]);
  await editor.tool('Bus');
  await editor.drag([8, 0], [8, 5]);
  await editor.answer('n/2');
  await editor.tool('Wire');
  // One unit off the pin that the subcell has just been given, as a hand might be.
  await editor.drag([21, 0], [21, 5]);
  await editor.drag([14, 17], [14, 22]);
  await editor.drag([8, 9], [13, 14]);
  await editor.drag([20, 9], [15, 14]);
  await addBaseCase(editor, 'PARITY(n)', 'n <= 1');
  await editor.drag([7, 0], [7, 14]);
}
