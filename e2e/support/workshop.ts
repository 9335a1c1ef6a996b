import { sheetAt, type Sheet } from '../../src/escher/edit/sheet.ts';
import { writeDesign } from '../../src/escher/model/design-file.ts';
import type { Design, Subcell } from '../../src/escher/model/design.ts';
import { basicCell, compositeCell, Sketch } from '../../src/escher/testing/build.ts';
import { referenceNets } from '../../src/escher/testing/reference-netlist.ts';
import { openApp } from './app.ts';
import { Editor } from './drawing.ts';
import { test as base } from './test.ts';

/**
 * TOP(n) is 36 by 26. Down the line x = 6, its input passes the inverters `one`, centred at (6, 5), and `two`, at (6, 15).
 * The inverters `three`, at (18, 9), and `four`, at (30, 19), are not wired.
 */
function workshop(): Design {
  const not = basicCell('NOT', [4, 2], 'bit', [
    ['a', 'north', 2],
    ['y', 'south', 2, '~a'],
  ]);
  const sketch = new Sketch(36, 26, [not]);
  const places = { one: [4, 4], two: [4, 14], three: [16, 8], four: [28, 18] };
  const [one, two] = Object.entries(places).map(([name, at]) => sketch.subcell(name, 'NOT', { at }));
  sketch.port(one('a'), 'north', 'x');
  sketch.wire(one('y'), two('a'));
  sketch.port(two('y'), 'south', 'y');
  const ports: Parameters<typeof compositeCell>[3] = [
    ['x', 'north', 'in', '1'],
    ['y', 'south', 'out', '1'],
  ];
  const top = compositeCell('TOP', ['n'], 'bit', ports, [['', sketch]]);
  return { name: 'Workshop', top: { cell: 'TOP', args: [4] }, cells: [top, not] };
}

/** The last drawing of a cell, as it was saved. */
export class Saved {
  readonly sheet: Sheet;

  constructor(
    readonly design: Design,
    readonly name: string,
  ) {
    const cell = design.cells.find((candidate) => candidate.name === name);
    const address = { cell: cell?.id ?? '', case: cell?.kind === 'composite' ? cell.cases.at(-1)?.id : undefined };
    this.sheet = sheetAt(design, address) as Sheet;
  }

  subcell(name: string): Subcell | undefined {
    return this.sheet.drawing.subcells.find((subcell) => subcell.name === name);
  }

  /** The top left corner of each subcell, such as `one 4,4`. */
  get corners(): string[] {
    return this.sheet.drawing.subcells.map(({ name, x, y }) => `${name} ${x},${y}`);
  }

  /** Each wire's corners, such as `6,0 6,4`. */
  get paths(): string[] {
    const paths = this.sheet.drawing.wires.map((wire) => this.sheet.path(wire));
    return paths.map((path) => path.map(({ x, y }) => `${x},${y}`).join(' '));
  }

  /** The flat nets that join anything, with the arguments on show. */
  get nets(): string[] {
    return referenceNets(this.design, this.design.top ?? { cell: '', args: [] }).filter((net) => net.includes(' '));
  }
}

export async function saved(editor: Editor, cell = 'TOP'): Promise<Saved> {
  return new Saved(await editor.design(), cell);
}

/** A test whose `editor` has the workshop open. */
export const test = base.extend<{ editor: Editor }>({
  editor: async ({ page }, use) => {
    await openApp(page);
    const editor = new Editor(page);
    await editor.open(writeDesign(workshop()), 'TOP');
    await use(editor);
  },
});
