import type { Page } from '@playwright/test';
import { Editor, type At } from '../e2e/support/drawing.ts';
import { writeDesign } from '../src/escher/model/design-file.ts';
import type { Design } from '../src/escher/model/design.ts';
import { elementIds } from '../src/escher/model/elements/elements.ts';
import { basicCell, compositeCell, Sketch, type PinPicker } from '../src/escher/testing/build.ts';
import { frameTimes, withApp } from './browser.ts';
import { percentile, type Suite } from './suite.ts';

const PITCH = { x: 9, y: 8 };
/** Moves of the pointer in one circle, and the circles that are measured. */
const LAP = 50;
const LAPS = 6;

/** Rows of gates, each fed by the gate above it and by that one's neighbour, with a pin for each column's ends. */
function mesh(columns: number, rows: number): Design {
  const gate = basicCell('HA', [4, 3], 'bit', [
    ['a', 'north', 1],
    ['b', 'north', 3],
    ['s', 'south', 1, 'a xor b'],
    ['c', 'south', 3, 'a & b'],
  ]);
  const sketch = new Sketch(columns * PITCH.x + 3, rows * PITCH.y + 5, [gate]);
  let above: PinPicker[] = [];
  for (let row = 0; row < rows; row++) {
    const y = 4 + row * PITCH.y;
    const gates = Array.from({ length: columns }, (_, i) =>
      sketch.subcell(`g${row}_${i}`, 'HA', { at: [4 + i * PITCH.x, y] }),
    );
    gates.forEach((here, i) => {
      if (row === 0) for (const pin of ['a', 'b']) sketch.port(here(pin), 'north', 'x');
      if (row === rows - 1) sketch.port(here('s'), 'south', 'y');
      if (row === 0) return;
      const swapped = (i + row) % 2 === 0 ? i + 1 : i - 1;
      sketch.wire(above[i]('s'), here('a'));
      if (above[swapped]) sketch.wire(above[swapped]('c'), here('b'), { bends: crossing(swapped, i, y) });
      else sketch.wire(above[i]('c'), here('b'));
    });
    above = gates;
  }
  const ports: Parameters<typeof compositeCell>[3] = [
    ['x', 'north', 'in', `${2 * columns}`],
    ['y', 'south', 'out', `${columns}`],
  ];
  const cell = compositeCell('MESH', [], 'bit', ports, [['', sketch]]);
  return { name: 'Mesh', top: { cell: cell.id, args: [] }, cells: [cell, gate] };
}

/** Two wires that swap columns pass each other on tracks of their own. */
function crossing(from: number, to: number, y: number): [number, number][] {
  const [x0, x1] = [from, to].map((column) => 7 + column * PITCH.x);
  if (from < to)
    return [
      [x0, y - 4],
      [x0 + 2, y - 4],
      [x0 + 2, y - 1],
      [x1, y - 1],
    ];
  return [
    [x0, y - 2],
    [x1, y - 2],
  ];
}

interface Drag {
  name: string;
  from: At;
  prepare(editor: Editor): Promise<void>;
}

const centreOf = (column: number, row: number): At => [6 + column * PITCH.x, 5.5 + row * PITCH.y];

const DRAGS: Drag[] = [
  { name: 'one subcell', from: centreOf(3, 3), prepare: (editor) => editor.press('v') },
  {
    name: 'nine subcells',
    from: centreOf(3, 3),
    prepare: (editor) => editor.drag([2 + 2 * PITCH.x, 3.5 + 2 * PITCH.y], centreOf(4, 4)),
  },
  { name: 'a new wire', from: [7 + 3 * PITCH.x, 7 + 3 * PITCH.y], prepare: (editor) => editor.tool('Wire') },
  { name: 'a marquee', from: [2 + 2 * PITCH.x, 3.5 + 2 * PITCH.y], prepare: (editor) => editor.press('v') },
];

/** Loops the pointer round at 60 moves a second, about one grid unit a move, so that nearly every frame is a new edit. */
async function loop(page: Page, [x, y]: number[], scale: number, moves: number): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const radius = (scale * LAP) / (2 * Math.PI);
  const start = performance.now();
  const sent: Promise<unknown>[] = [];
  for (let i = 1; i <= moves; i++) {
    await new Promise((resolve) => setTimeout(resolve, start + (i * 1000) / 60 - performance.now()));
    const angle = (2 * Math.PI * i) / LAP;
    const at = { x: x + radius * Math.sin(angle), y: y + radius * (1 - Math.cos(angle)) };
    // Like a real mouse, this does not wait for the page to keep up.
    sent.push(session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', button: 'left', buttons: 1, ...at }));
  }
  await Promise.all(sent);
}

/** Runs `action`, and answers with the processor time of the page's main thread, in milliseconds. */
async function mainThreadTime(page: Page, action: () => Promise<void>): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const read = async (): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN;
  const before = await read();
  await action();
  const after = await read();
  await session.detach();
  return 1000 * (after - before);
}

async function measure(editor: Editor, drag: Drag): Promise<{ frames: number[]; cpu: number }> {
  const { page } = editor;
  await drag.prepare(editor);
  const [[from], { scale }] = [await editor.onPage(drag.from), await editor.view()];
  await page.mouse.move(...from);
  await page.mouse.down();
  // One lap goes unmeasured, for the compiler to warm up.
  await loop(page, from, scale, LAP);
  let frames: number[] = [];
  const cpu = await mainThreadTime(page, async () => {
    frames = await frameTimes(page, () => loop(page, from, scale, LAPS * LAP));
  });
  await editor.press('Escape');
  await page.mouse.up();
  await editor.press('Escape', 'Escape');
  return { frames, cpu: cpu / frames.length };
}

const round = (value: number): number => Number(value.toFixed(1));

export default (async (bench) => {
  const design = mesh(8, 8);
  const [cell] = design.cells;
  const elements = cell.kind === 'composite' ? elementIds(cell.cases[0].drawing).length : 0;
  const rows = await withApp(async (page) => {
    const editor = new Editor(page);
    await editor.open(writeDesign(design), 'MESH');
    const measured = [];
    for (const drag of DRAGS.filter(({ name }) => bench.wants(name))) {
      const { frames, cpu } = await measure(editor, drag);
      measured.push({
        Dragging: drag.name,
        'Frames a second': Math.round((1000 * frames.length) / frames.reduce((sum, ms) => sum + ms, 0)),
        Target: 60,
        'Median frame, ms': round(percentile(frames, 0.5)),
        '95th percentile, ms': round(percentile(frames, 0.95)),
        'Main thread per frame, ms': round(cpu),
      });
    }
    return measured;
  });
  bench.table(`Dragging in a drawing of ${elements} elements, with the layout unwinding beside it`, rows);
  for (const row of rows) bench.target(`frames a second, ${row.Dragging}`, row['Frames a second'], '>=', row.Target);
}) satisfies Suite;
