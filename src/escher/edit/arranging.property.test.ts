import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../app/editor/testing/desk.ts';
import { Random } from '../../common/random.ts';
import { layoutFile } from '../layout/layout-file.ts';
import { ORIENTATIONS } from '../model/design.ts';
import { elementsOf } from '../model/elements/elements.ts';
import { subcellRect } from '../model/geometry.ts';
import { extractNets } from '../testing/extract.ts';
import { randomDesign } from '../testing/random-design.ts';
import { referenceNets } from '../testing/reference-netlist.ts';
import { unwind } from '../layout/unwinder.ts';
import { alignElements, distributeElements, moveElements, turnElements } from './arrange.ts';
import { boundaryOf, resizeBoundary } from './boundary.ts';
import { drawnPin, movePin } from './pins.ts';
import { segmentsOf, touches } from '../../common/geometry/plane.ts';
import { changeGroup, resizeSubcell } from './subcells.ts';
import { makeRoom } from './wiring/make-room.ts';
import { moveSegment } from './wiring/segments.ts';
import { tidyWires } from './wiring/tidy.ts';

const rounds = Number(process.env.ESCHER_SEEDS ?? 1);
const EXAMPLES = readdirSync('public/examples').flatMap(
  (file) => /^(?!library)(.*)\.escher\.json$/.exec(file)?.[1] ?? [],
);

const offset = (random, most = 6) => ({ x: random.int(2 * most + 1) - most, y: random.int(2 * most + 1) - most });
const some = (items, random) => new Set(random.shuffle(items.map(({ id }) => id)).slice(0, 1 + random.int(3)));

function pulled(rect, random) {
  const [a, b] = [offset(random, 2), offset(random, 3)];
  const [width, height] = [Math.max(2, rect.width + b.x), Math.max(2, rect.height + b.y)];
  return { x: rect.x + a.x, y: rect.y + a.y, width, height };
}

/** Every edit that promises to keep the circuit. Each answers with nothing if it finds nothing to act on. */
const GESTURES = {
  move: (sheet, random) =>
    moveElements(
      sheet,
      some(
        elementsOf(sheet.drawing).map(({ item }) => item),
        random,
      ),
      offset(random),
    ),
  moveSubcells: (sheet, random) => moveElements(sheet, some(sheet.drawing.subcells, random), offset(random)),
  turn: (sheet, random) => turnElements(sheet, some(sheet.drawing.subcells, random), random.pick(ORIENTATIONS)),
  resize(sheet, random) {
    const subcell = random.pick(sheet.drawing.subcells);
    return subcell && resizeSubcell(sheet, subcell, pulled(subcellRect(subcell, sheet.cells), random), subcell);
  },
  resizeBoundary: (sheet, random) => resizeBoundary(sheet, pulled(boundaryOf(sheet), random)),
  align: (sheet, random) =>
    alignElements(
      sheet,
      some(sheet.drawing.subcells, random),
      random.pick('xy'),
      random.pick(['start', 'middle', 'end']),
    ),
  distribute: (sheet, random) => distributeElements(sheet, some(sheet.drawing.subcells, random), random.pick('xy')),
  turnGroup(sheet, random) {
    const subcell = random.pick(sheet.drawing.subcells);
    return subcell && changeGroup(sheet, subcell, { axis: random.pick(['row', 'column']) });
  },
  moveSegment(sheet, random) {
    const wire = random.pick(sheet.drawing.wires);
    return wire && moveSegment(sheet, wire, random.int(sheet.path(wire).length - 1), offset(random, 3));
  },
  slidePin(sheet, random) {
    const end = random.pick(sheet.posts)?.end;
    const pin = end?.pin && drawnPin(sheet, end);
    const moved = pin && movePin(sheet, end, { side: pin.side, offset: pin.offset + offset(random, 2).x });
    return moved?.reordered ? undefined : moved;
  },
  tidy: (sheet, random) => tidyWires(sheet, some(sheet.drawing.wires, random)),
};

function openAny(desk, random) {
  const cell = random.pick(desk.design.cells.filter(({ kind }) => kind === 'composite'));
  desk.open(cell.name, random.int(3) === 0 ? 0 : -1);
}

/** The connections that the geometry of the unwound layout shows. */
function laidOutNets(design) {
  const { layout, diagnostics } = unwind(design, design.top, { draft: true });
  expect(diagnostics).toEqual([]);
  return extractNets(layoutFile(layout));
}

function expectSameCircuit(design, seed, steps) {
  const random = new Random(seed);
  const desk = new Desk(design);
  const meant = referenceNets(design, design.top);
  const interfaces = (of) => of.cells.map(({ ports }) => ports);
  for (let step = 0; step < steps; step++) {
    openAny(desk, random);
    const name = random.pick(Object.keys(GESTURES));
    desk.draw((sheet) => GESTURES[name](sheet, random) ?? sheet);
    const place = `seed ${seed}, step ${step}: ${name} in ${desk.cell.name}`;
    expect(referenceNets(desk.design, design.top), place).toEqual(meant);
    expect(interfaces(desk.design), place).toEqual(interfaces(design));
  }
  expect(laidOutNets(desk.design), `seed ${seed}`).toEqual(laidOutNets(design));
}

describe('moving, resizing, rotating and flipping never change the circuit', () => {
  it.each(EXAMPLES)('of the example %s', (file) => {
    for (let seed = 1; seed <= rounds; seed++) expectSameCircuit(example(file), seed + file.length, 20);
  });

  it('of random drawings, with pins on all sides, groups, buses, reversals and fan-out', () => {
    for (let seed = 1; seed <= 4 * rounds; seed++) expectSameCircuit(randomDesign(seed), seed, 10);
  });

  it.each(Array.from({ length: 6 * rounds }, (_, i) => i + 1))(
    'of random drawing %i with taps, labels, named pins, notes and groups of one or none',
    (seed) => expectSameCircuit(randomDesign(seed, 2), seed, 10),
  );
});

/** The wires that run through or along a subcell, or along a wire of another net. */
function tangles(sheet) {
  const shared = (a, b) =>
    Math.min(a.x + a.width, b.x + b.width) -
    Math.max(a.x, b.x) +
    Math.min(a.y + a.height, b.y + b.height) -
    Math.max(a.y, b.y);
  const pieces = sheet.nets.flatMap((net) =>
    net.wires.flatMap((wire) => segmentsOf(sheet.path(wire)).map((segment) => ({ ...segment, net, id: wire.id }))),
  );
  const inTheWay = (piece) => [...sheet.boxes, ...pieces.filter(({ net }) => net !== piece.net)];
  return pieces
    .filter((piece) => inTheWay(piece).some((other) => touches(piece, other) && shared(piece, other) > 0))
    .map(({ id }) => id);
}

it('keeps wires off subcells and off each other after any gesture, however crowded', () => {
  const bad = [];
  let tried = 0;
  for (const file of EXAMPLES) {
    const desk = new Desk(example(file));
    for (let seed = 1; seed <= 30 * rounds; seed++) {
      const random = new Random(seed + 1000 * file.length);
      openAny(desk, random);
      const name = random.pick(Object.keys(GESTURES));
      const result = GESTURES[name](desk.sheet, random);
      if (!result) continue;
      const sheet = makeRoom(desk.sheet.drawing, result.sheet ?? result);
      tried++;
      if (tangles(sheet).length > 0) bad.push(`${file}, seed ${seed}: ${name}`);
    }
  }
  expect(tried).toBeGreaterThan(300);
  expect(bad).toEqual([]);
});
