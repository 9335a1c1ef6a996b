import type { Page } from '@playwright/test';

/**
 * Counts gestures from the events that the page really gets, and answers with a way to read the count. Each press of a
 * mouse button is one, and so is each key outside a text field. In a field, all the keys up to Enter, Tab or Escape are one.
 */
export async function countGestures(page: Page): Promise<() => Promise<number>> {
  const counter = await page.evaluateHandle(() => {
    const state = { gestures: 0, typing: false };
    function onKey({ key, target }: KeyboardEvent): void {
      if (['Shift', 'Control', 'Alt', 'Meta'].includes(key)) return;
      if (!state.typing) state.gestures++;
      const inField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
      state.typing = inField && !['Enter', 'Tab', 'Escape'].includes(key);
    }
    addEventListener('keydown', onKey, true);
    addEventListener('pointerdown', () => Object.assign(state, { gestures: state.gestures + 1, typing: false }), true);
    return state;
  });
  return () => counter.evaluate(({ gestures }) => gestures);
}
