import type { Page } from '@playwright/test';
import type { LayoutFile } from '../src/escher/layout/layout-file.ts';
import { extractNets } from '../src/escher/testing/extract.ts';
import { chooseMenu, downloaded, setParameter } from './support/app.ts';
import { Editor } from './support/drawing.ts';
import { drawParity, drawTally } from './support/recursive-cells.ts';
import { expect, test } from './support/test.ts';

const GATES: Record<string, (pin: (name: string) => number) => number> = {
  MUX: (pin) => (pin('b') ? pin('c') : pin('a')),
  XOR: (pin) => pin('a') ^ pin('b'),
  GND: () => 0,
  VDD: () => 1,
};

/** Runs a layout file with gates of its own, so that nothing of the product's simulator is taken on trust. */
function outputsOf({ ports, cells }: LayoutFile, bits: number[]): number[] {
  const inputs = ports.filter(({ dir }) => dir === 'in').map(({ net }) => net);
  function value(net: number | undefined): number {
    const cell = cells.find(({ pins }) => pins.some((pin) => pin.dir === 'out' && pin.net === net));
    if (cell) return GATES[cell.type]((name) => value(cell.pins.find((pin) => pin.name === name)?.net));
    if (net === undefined || !inputs.includes(net)) throw new Error(`nothing drives net ${net}`);
    return bits[inputs.indexOf(net)];
  }
  return ports.filter(({ dir }) => dir === 'out').map(({ net }) => value(net));
}

function expectForAllInputs(layout: LayoutFile, n: number, expected: (ones: number) => number[]): void {
  const vectors = Array.from({ length: 2 ** n }, (_, value) => Array.from({ length: n }, (_, i) => (value >> i) & 1));
  expect(vectors.map((bits) => outputsOf(layout, bits))).toEqual(
    vectors.map((bits) => expected(bits.filter(Boolean).length)),
  );
}

async function exportedLayout(page: Page): Promise<LayoutFile> {
  const { text } = await downloaded(page, () => chooseMenu(page, 'Export', 'Layout as JSON'));
  const layout = JSON.parse(text) as LayoutFile;
  // This throws unless the file's net numbers are those that its geometry shows.
  extractNets(layout);
  return layout;
}

test('TALLY, drawn from an empty design, has 27 multiplexers at n = 6 and counts', async ({ page }) => {
  const editor = new Editor(page);
  await editor.startEmpty();
  await drawTally(editor);
  await setParameter(page, 'n', 6);
  await expect(editor.result).toContainText('TALLY(6)');
  await expect(editor.problems).toContainText('No problems');

  const layout = await exportedLayout(page);
  expect(layout.cells.filter(({ type }) => type === 'MUX')).toHaveLength(27);
  expectForAllInputs(layout, 6, (ones) => Array.from({ length: 7 }, (_, k) => Number(k === ones)));
});

test('a cell with two recursive calls, drawn from an empty design, unwinds into a tree', async ({ page }) => {
  const editor = new Editor(page);
  await editor.startEmpty();
  await drawParity(editor);
  await expect(editor.result).toContainText('PARITY(4) 3 cells');
  await setParameter(page, 'n', 8);
  await expect(editor.result).toContainText('PARITY(8) 7 cells');
  await expect(editor.problems).toContainText('No problems');
  expectForAllInputs(await exportedLayout(page), 8, (ones) => [ones % 2]);
});
