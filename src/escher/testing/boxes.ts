import { layoutFile } from '../layout/layout-file.ts';
import { unwind } from '../layout/unwinder.ts';
import type { Cell, CompositeCell, Design, Group } from '../model/design.ts';
import { basicCell, compositeCell, Sketch, type PinPicker } from './build.ts';
import { extractNets } from './extract.ts';

// Small drawings of one basic cell, for tests that write out the nets that a rule must give.

export const BOX = basicCell('BOX', [3, 2], 'bit', [
  ['a', 'north', 1],
  ['b', 'north', 2],
  ['w', 'west', 1],
  ['y', 'south', 1, 'a'],
  ['e', 'east', 1, 'w'],
]);

export function row(sketch: Sketch, name = 'g', y = 4, group: Partial<Group> = {}): PinPicker {
  return sketch.subcell(name, 'BOX', { at: [3, y], group: { axis: 'row', to: 'n - 1', ...group } });
}

/** TOP(n), whose ports are the north inputs `ports`, by name and width. */
export function boxDesign(
  draw: (sketch: Sketch) => void,
  ports: Record<string, string>,
  extra: Partial<CompositeCell> = {},
  others: Cell[] = [],
): Design {
  const sketch = new Sketch(24, 16, [BOX]);
  draw(sketch);
  const inputs = Object.entries(ports).map(([name, width]): [string, 'north', 'in', string] => [
    name,
    'north',
    'in',
    width,
  ]);
  return {
    name: '',
    cells: [{ ...compositeCell('TOP', ['n'], 'bit', inputs, [['', sketch]]), ...extra }, BOX, ...others],
  };
}

/** The nets with two or more ends, read from the geometry. `@i` is the top cell's lane i. Throws on an error. */
export function netsIn(design: Design, ...args: number[]): string[] {
  const { layout, diagnostics } = unwind(design, { cell: 'TOP', args });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error || !layout) throw new Error(`${error?.element}: ${error?.message}`);
  return extractNets(layoutFile(layout)).filter((net) => net.includes(' '));
}
