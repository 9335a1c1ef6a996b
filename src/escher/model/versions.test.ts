import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { layoutFile } from '../layout/layout-file.ts';
import { unwind } from '../layout/unwinder.ts';
import { example } from '../simulate/testing.ts';
import { simulate } from '../simulate/ports.ts';
import { randomDesign } from '../testing/random-design.ts';
import { designFromJson, designToJson, readDesign, writeDesign } from './design-file.ts';
import { DESIGN_VERSION } from './versions.ts';

const fixture = (version, name = 'design') =>
  readFileSync(`e2e/fixtures/version-${version}/${name}.escher.json`, 'utf8');
const read = (text) => readDesign({ name: 'a.json', text });

describe('the fixture of', () => {
  const versions = Array.from({ length: DESIGN_VERSION }, (_, i) => i + 1);
  it.each(versions)('version %i opens, unwinds and is written back whole', (version) => {
    const design = read(fixture(version));
    expect(unwind(design, design.top).diagnostics).toEqual([]);
    expect(JSON.parse(writeDesign(design))).toEqual({ ...JSON.parse(fixture(version)), version });
  });

  it("version 2 keeps a student's exercise whole", () => {
    expect(JSON.parse(writeDesign(read(fixture(2, 'exercise'))))).toEqual(JSON.parse(fixture(2, 'exercise')));
  });

  it('version 2 adds x backward to x rotated, and counts the ones', () => {
    const design = read(fixture(2));
    const { layout } = unwind(design, design.top);
    // Lowest bit first, that is 0b101100 + 0b010011 + 1.
    expect(simulate(design, layout)({ x: [1, 0, 1, 1, 0, 0] })).toEqual({ y: [0, 0, 0, 0, 0, 0], count: [0, 0, 0] });
    // And 0b010010 + 0b100100.
    expect(simulate(design, layout)({ x: [0, 1, 0, 0, 1, 0] })).toEqual({ y: [0, 1, 1, 0, 1, 1], count: [0, 0, 1] });
    expect(layoutFile(layout).top).toBe('MIXED(6, 1)');
  });
});

describe('a design is written as', () => {
  function changed(change) {
    const design = structuredClone(example('TALLY(3)').design);
    const [cell, basic] = design.cells;
    change({ design, cell, basic, drawing: cell.cases[1].drawing, wire: cell.cases[1].drawing.wires[0] });
    return designToJson(design);
  }

  it.each([
    ['nothing new', () => undefined],
    ['an empty list of notes', ({ drawing }) => (drawing.notes = [])],
    ['sides that are all in order', ({ cell }) => (cell.sides = { north: undefined })],
    ['a mark that was inferred', ({ wire }) => (wire.inferred = true)],
    ['old expressions that look new', ({ wire }) => (wire.width = 'log2(n2) > 1 && (n) || 2 * (n)')],
    ['bit operators in a behaviour', ({ basic }) => (basic.ports[3].behaviour = '(a & b) xor 1 xor c')],
  ])('version 1 with %s', (_, change) => expect(changed(change).version).toBe(1));

  it.each([
    ['a tap', ({ wire }) => (wire.from.lanes = '0')],
    ['a label', ({ wire }) => (wire.label = 'z')],
    ['a note', ({ drawing }) => (drawing.notes = [{ id: 'n', x: 1, y: 1, text: '' }])],
    ['a default', ({ cell }) => (cell.defaults = ['2'])],
    ['named pins', ({ cell }) => (cell.cases[0].pinsByName = true)],
    ['a symbol', ({ basic }) => (basic.symbol = 'mux')],
    ['a product with no sign', ({ wire }) => (wire.width = '2(n - 1)')],
    ['a bit operator in a size', ({ cell }) => (cell.cases[0].guard = 'n & 1')],
    ['a shift in a behaviour', ({ basic }) => (basic.ports[3].behaviour = 'a << 1')],
    ['a shift in a test', ({ cell }) => (cell.tests[0].property = 'number(y) == 1 << sum(x)')],
    ['any field that version 1 lacks', ({ design }) => (design.later = 0)],
  ])('version 2 with %s', (_, change) => expect(changed(change).version).toBe(2));
});

it("version 1 keeps ignoring keys that it did not know, even those of version 2's", () => {
  const design = randomDesign(1);
  const stored = structuredClone(designToJson(design));
  const { drawing } = stored.cells.at(-1).cases[0];
  drawing.notes = 'a remark';
  for (const wire of drawing.wires) wire.label = 'all the same';
  expect(designFromJson(stored)).toEqual(design);
});
