import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { figuresOf } from './figures.ts';
import { layoutFile, layoutFileText } from './layout-file.ts';
import { parseCall } from '../model/call.ts';
import { readDesign } from '../model/design-file.ts';
import { extractNets } from '../testing/extract.ts';
import { referenceNets } from '../testing/reference-netlist.ts';
import { describeDiagnostic } from '../unwind/diagnostic.ts';
import { unwind, Unwinder } from './unwinder.ts';
import { workingValues } from '../unwind/working-values.ts';

const example = (name) => readDesign({ name, text: readFileSync(`public/examples/${name}.escher.json`, 'utf8') });
const run = (design, call, compact = true) => unwind(design, parseCall(call, design), { compact });
const sort = example('sort');
const lastDrawing = (design, name) => design.cells.find((cell) => cell.name === name).cases.at(-1).drawing;

describe("the paper's circuits", () => {
  it.each([
    ['tally', 'TALLY(6)', 'MUX', 27],
    ['tally', 'TALLY(20)', 'MUX', 230],
    ['sort', 'SORT(16)', 'CMP', 80],
    ['sort', 'SORT(32)', 'CMP', 240],
    ['fft', 'FFT(16)', 'MAC', 32],
    ['prefix', 'PFX(16)', 'OP', 26],
    ['prefix', 'PFX(64)', 'OP', 120],
  ])('%s: %s has its cells and nets, and compacts', (file, call, type, count) => {
    const design = example(file);
    const [compact, roomy] = [true, false].map((compacted) => {
      const { layout, diagnostics } = run(design, call, compacted);
      expect(diagnostics).toEqual([]);
      expect(extractNets(layoutFile(layout))).toEqual(referenceNets(design, parseCall(call, design)));
      return figuresOf(layout);
    });
    expect(compact.cellsByType.get(type)).toBe(count);
    expect(compact.area).toBeLessThan(roomy.area);
    expect(compact.wireLength).toBeLessThan(roomy.wireLength);
  });

  it('have one node for each call', () => {
    const labels = run(sort, 'SORT(4)').layout.nodes.map(({ label }) => label);
    expect(labels.toSorted()).toEqual(['CMP', 'MERGE(1)', 'MERGE(2)', 'PASS(2)', 'SORT(2)', 'SORT(4)']);
  });

  it('give the chain of calls to a fault', () => {
    expect(run(sort, 'SORT(6)').diagnostics.map(describeDiagnostic)).toContainEqual(
      expect.stringMatching(/^SORT\(6\) > SORT\(3\): .*floor\(n\/2\)/),
    );
  });

  it('are refused past the limit, with the size that they would have', () => {
    const { layout, diagnostics } = run(sort, 'SORT(65536)');
    expect(layout).toBeUndefined();
    expect(diagnostics[0].message).toContain('it would have 4,456,448 basic cells');
  });

  it('work at the values that the control offers', () => {
    expect(workingValues(sort, sort.top, 0).slice(0, 10)).toEqual([2, 4, 8, 16, 32, 64, 128, 256, 512, 1024]);
    const tally = example('tally');
    expect(workingValues(tally, tally.top, 0).slice(0, 4)).toEqual([1, 2, 3, 4]);
  });

  it('are streamed as the same file', () => {
    const { layout } = run(sort, 'SORT(32)');
    expect(JSON.parse([...layoutFileText(layout)].join(''))).toEqual(layoutFile(layout));
  });
});

describe.each([true, false])('compact: %s', (compact) => {
  it('a subcell moved in the drawing moves in the layout', () => {
    const placesIn = (design) => {
      const { children, regions } = run(design, 'SORT(8)', compact).layout.top;
      const outermost = [...children, ...regions].filter(({ region }) => region < 0);
      return lastDrawing(design, 'SORT').subcells.map(({ id }) =>
        outermost.find(({ instance }) => instance.subcell === id),
      );
    };
    const moved = (move) => produce(sort, (draft) => void move(...lastDrawing(draft, 'SORT').subcells));
    const [left, right, merge] = placesIn(sort);
    expect([left.x < right.x, left.y < merge.y]).toEqual([true, true]);
    const swapped = placesIn(moved((a, b) => ([a.x, b.x] = [b.x, a.x])));
    expect(swapped[0].x).toBeGreaterThan(swapped[1].x);
    const sunk = placesIn(moved((a) => (a.y += 40)));
    // Compaction may lift its first rows, but those wired to the merger stay under the merger's first.
    const bottom = ({ y, height, block }) => y + (height ?? block.height);
    expect(bottom(left)).toBeLessThanOrEqual(merge.y);
    expect(compact ? bottom(sunk[0]) : sunk[0].y).toBeGreaterThan(sunk[2].y);
  });
});

it('an edit recomputes only the nodes that depend on it', () => {
  const unwinder = new Unwinder();
  const call = parseCall('SORT(16)', sort);
  const before = unwinder.unwind(sort, call);
  expect(before.recomputed).toBe(before.layout.nodes.length);

  const edited = produce(sort, (draft) => void (lastDrawing(draft, 'SORT').subcells[0].orientation = 'M0'));
  const after = unwinder.unwind(edited, call);
  const fresh = after.layout.blocks.filter((block) => !before.layout.blocks.includes(block));
  expect(fresh.map(({ node }) => node.label)).toEqual(['SORT(4)', 'SORT(8)', 'SORT(16)']);
  expect(after.recomputed).toBe(3);
  expect(layoutFile(after.layout)).toEqual(layoutFile(unwind(edited, call).layout));
  expect(unwinder.unwind(sort, call).recomputed).toBe(0);
});
