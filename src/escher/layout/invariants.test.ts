import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { MEMBERS, ORIENTATIONS, SIDES } from '../model/design.ts';
import { cellsOf, memberRect } from '../model/geometry.ts';
import { integrityFault } from '../model/integrity.ts';
import { orientPoint, orientSize, pointOnSide } from '../model/orientation.ts';
import { extractNets } from '../testing/extract.ts';
import { randomDesign } from '../testing/random-design.ts';
import { referenceNets } from '../testing/reference-netlist.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { NestedLayouts } from './nested-layout.ts';
import { sideLanes } from './plan/side-lanes.ts';
import { flatBlocks } from './rows/flat-block.ts';
import { FlatCircuit } from './rows/flat-circuit.ts';
import { rowsByRecipe } from './rows/search.ts';
import { unwind } from './unwinder.ts';
import { figuresOf } from './figures.ts';
import { layoutFile } from './layout-file.ts';

const count = Number(process.env.ESCHER_SEEDS ?? 120);
const allSeeds = Array.from({ length: count }, (_, i) => i + 1);

const layoutOf = (nodes, blocks) => ({
  nodes: nodes.map(({ info }) => info),
  blocks,
  top: blocks.at(-1),
  compact: true,
});

/** The search seldom picks rows for a random drawing, and never the worse recipes. So this follows a random one. */
function inRows(design, seed) {
  const { nodes, diagnostics } = buildCircuit(design, design.top);
  if (nodes.at(-1).wiresOnly) return unwind(design, design.top);
  const random = new Random(seed);
  const toss = (...names) => Object.fromEntries(names.map((name) => [name, random.next() < 0.5]));
  const recipe = {
    reading: { flow: seed % 2, ...toss('folded', 'packed', 'tilted') },
    habits: { lean: (seed % 3) - 1, ...toss('mingles', 'loose', 'centred', 'turnsEarly', 'weaves', 'splitsSides') },
    refinements: ['rewire', 'liken', 'balance', 'centre', 'shaveQuarter', 'match'].filter(() => random.next() < 0.3),
  };
  const circuit = new FlatCircuit(nodes);
  return { layout: layoutOf(nodes, flatBlocks(circuit, rowsByRecipe(circuit, recipe))), diagnostics };
}

function inBlocks(design, seed) {
  const { nodes, diagnostics } = buildCircuit(design, design.top);
  const blocks = new NestedLayouts(seed % 4 === 0 ? 'draft' : 'tight').blocks(nodes);
  return { layout: layoutOf(nodes, blocks), diagnostics };
}

const METHODS = {
  uncompacted: (design) => unwind(design, design.top, { compact: false }),
  nested: inBlocks,
  rows: inRows,
  tightest: (design) => unwind(design, design.top),
};

function laidOut(seed, method) {
  const design = randomDesign(seed, seed % 3 === 0 ? 1 : 2);
  const { layout, diagnostics } = METHODS[method](design, seed);
  expect(diagnostics, `seed ${seed}`).toEqual([]);
  return { design, layout };
}

function keepsShape({ box: [x0, y0, x1, y1], pins }, cell) {
  return ORIENTATIONS.some((orientation) => {
    const { width, height } = orientSize(cell, orientation);
    const placed = ({ name, side, offset }) => {
      const { x, y } = orientPoint(pointOnSide(cell, side, offset), cell, orientation);
      return `${pins.find((pin) => pin.name === name).at}` === `${x0 + x},${y0 + y}`;
    };
    return width === x1 - x0 && height === y1 - y0 && cell.ports.every(placed);
  });
}

describe.each(Object.keys(METHODS))('random drawings, %s', (method) => {
  const seeds = allSeeds.slice(0, method === 'tightest' ? count / 8 : count);
  const half = seeds.slice(0, seeds.length / 2);

  it('show in their geometry exactly the connections that they mean, and keep their basic cells', () => {
    for (const seed of seeds) {
      const { design, layout } = laidOut(seed, method);
      expect(integrityFault(design)).toBeUndefined();
      const file = layoutFile(layout);
      expect(extractNets(file), `seed ${seed}`).toEqual(referenceNets(design, design.top));
      const cells = cellsOf(design);
      expect(file.cells.filter((cell) => !keepsShape(cell, cells.get(cell.type)))).toEqual([]);
      const length = file.wires.reduce(
        (sum, { from, to }) => sum + Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]),
        0,
      );
      expect(figuresOf(layout)).toMatchObject({ wireLength: length, cells: file.cells.length });
    }
  });

  it('stay legal when wires are missing', () => {
    for (const seed of half) {
      const [design, random] = [randomDesign(seed, 1 + (seed % 2)), new Random(seed)];
      for (const { drawing } of design.cells.flatMap((cell) => cell.cases ?? []))
        drawing.wires = drawing.wires.filter(() => random.next() < 0.8);
      const { layout } = METHODS[method](design, seed);
      expect(() => extractNets(layoutFile(layout)), `seed ${seed}`).not.toThrow();
    }
  });

  it('keep the order of the pins on each side, after compaction at the top alone', () => {
    for (const seed of half) {
      const { layout } = laidOut(seed, method);
      for (const { node, laneOffsets } of layout.compact ? [layout.top] : layout.blocks) {
        for (const side of SIDES) {
          const { lanes, free } = sideLanes(node, side);
          const offsets = lanes.map((lane) => laneOffsets[lane]);
          if (free) offsets.sort((a, b) => a - b);
          expect(offsets).toEqual([...new Set(offsets)].sort((a, b) => a - b));
        }
      }
    }
  });

  it('give the same layout every time', () => {
    for (const seed of seeds.slice(0, 5)) {
      expect(layoutFile(laidOut(seed, method).layout)).toEqual(layoutFile(laidOut(seed, method).layout));
    }
  });
});

const above = (a, b) => a.y + a.height <= b.y;
const leftOf = (a, b) => a.x + a.width <= b.x;
const precedes = (a, b) => above(a, b) || (!above(b, a) && leftOf(a, b));

/** In a staircase, a precedes b, b precedes c, and c is above a: there is then no order to keep. */
function isOrder(rects) {
  const rest = rects.filter((b) => rects.some((a) => precedes(a, b)));
  return rects.length === 0 || (rest.length < rects.length && isOrder(rest));
}

/** Each child of a block, as drawn and as placed. */
function boxesOf(block, cells) {
  const { subcells } = cells.get(block.node.cell).cases[0].drawing;
  return block.children.map(({ instance: { subcell, member, members }, x, y, orientation, block: child }) => ({
    drawn: memberRect(
      subcells.find(({ id }) => id === subcell),
      cells,
      MEMBERS[member === 0 ? 0 : member === members - 1 ? 2 : 1],
    ),
    single: members === 1,
    placed: { x, y, ...orientSize(child, orientation) },
  }));
}

it('keeps the position order of subcells before compaction', () => {
  let [drawings, ordered] = [0, 0];
  for (const seed of allSeeds) {
    const { design, layout } = laidOut(seed, 'uncompacted');
    for (const block of layout.blocks.filter(({ node }) => node.kind === 'composite')) {
      const boxes = boxesOf(block, cellsOf(design));
      const keeps = (relation, among) =>
        among.every((a) => among.every((b) => !relation(a.drawn, b.drawn) || relation(a.placed, b.placed)));
      expect(keeps(above, boxes), `seed ${seed}`).toBe(true);
      expect(
        keeps(
          leftOf,
          boxes.filter(({ single }) => single),
        ),
        `seed ${seed}`,
      ).toBe(true);
      drawings++;
      if (!isOrder(boxes.map(({ drawn }) => drawn))) continue;
      ordered++;
      expect(keeps(precedes, boxes), `seed ${seed}`).toBe(true);
    }
  }
  expect(drawings).toBeGreaterThan(count);
  expect(ordered / drawings).toBeGreaterThan(0.8);
});
