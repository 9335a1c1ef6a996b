import { Random } from '../../common/random.ts';
import { SIDE_ORDERS, SIDES, SYMBOLS } from '../model/design.ts';
import type { BasicCell, BusPort, Cell, CompositeCell, Design, Direction, Pin } from '../model/design.ts';
import { isHorizontal } from '../model/orientation.ts';
import { basicCell } from './build.ts';
import { RandomDrawing } from './random-drawing.ts';
import { NAMES, RandomTappedDrawing } from './random-taps.ts';

function randomBasic(name: string, random: Random): BasicCell {
  const [width, height] = [2 + random.int(4), 2 + random.int(4)];
  const places = SIDES.flatMap((side) =>
    Array.from({ length: (isHorizontal(side) ? width : height) - 1 }, (_, i) => [side, i + 1] as const),
  );
  const inputs = ['a', 'b', 'c'].slice(0, 1 + random.int(2) + random.int(2));
  const names = [...inputs, ...['y', 'z'].slice(0, 1 + random.int(2))].slice(0, places.length);
  const behaviour = (): string => `~(${inputs.join(random.pick([' & ', ' xor ', ' | ']))})`;
  random.shuffle(places);
  return basicCell(
    name,
    [width, height],
    'bit',
    names.map((pin, i) => [pin, ...places[i], i < inputs.length ? undefined : behaviour()]),
  );
}

function randomComposite(
  name: string,
  cells: Cell[],
  subcells: number,
  drawing: RandomDrawing,
  random: Random,
): CompositeCell {
  const small = cells.filter(
    (cell) => cell.kind === 'basic' || cell.ports.reduce((sum, { width }) => sum + Number(width), 0) <= 24,
  );
  for (let i = 0; i < subcells && drawing.ports.size < 40; i++) drawing.addSubcell(random.pick(small));
  drawing.addOutputs();
  const ports: BusPort[] = [];
  for (const pin of drawing.sketch.drawing.pins.toSorted(
    (a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || a.offset - b.offset,
  )) {
    const { dir, lanes } = drawing.ports.get(pin.id) as { dir: Direction; lanes: number };
    // Inputs interleaved with outputs would not fit ports of one direction each.
    if (ports.at(-1)?.dir !== dir) pin.interleave = false;
    ports.push({ id: pin.id, name: pin.id, side: pin.side, dir, type: 'bit', width: `${lanes}` });
  }
  return {
    kind: 'composite',
    id: name,
    name,
    params: [],
    ports,
    cases: [{ id: 'only', guard: '', drawing: drawing.sketch.drawing }],
  };
}

/** Gives a cell names, notes and side orders, and often ports that are shuffled and drawn as several named pins. */
function withNames(cell: CompositeCell, { labelled, rows }: RandomTappedDrawing, random: Random): CompositeCell {
  const [only] = cell.cases;
  const pinsByName = random.int(2) > 0;
  const ports: BusPort[] = [];
  for (const port of cell.ports) {
    const pin = only.drawing.pins.find(({ id }) => id === port.id) as Pin;
    const shared = ports.filter(({ id, side, dir }) => side === port.side && dir === port.dir && !labelled.has(id));
    const mates = only.drawing.pins.filter(({ id }) => rows.find((row) => row.includes(port.id))?.includes(id));
    const mate = ports.find(({ name }) => mates.some((other) => other.name === name));
    const owner = mate ?? (pinsByName && !labelled.has(port.id) && random.int(2) > 0 && shared.at(random.int(2)));
    if (owner) owner.width = `${Number(owner.width) + Number(port.width)}`;
    else ports.push({ ...port });
    if (pinsByName || (labelled.has(port.id) && random.int(2) > 0)) pin.name = (owner || port).name;
  }
  const sides = Object.fromEntries(
    SIDES.flatMap((side) => (random.int(2) > 0 ? [] : [[side, random.pick(SIDE_ORDERS)]])),
  );
  const drawing = { ...only.drawing, notes: [{ id: 'note', x: 1, y: 1, text: `This is ${cell.name}.` }] };
  return {
    ...cell,
    ...structuredClone(NAMES),
    ports: pinsByName ? random.shuffle(ports) : ports,
    sides,
    cases: [{ ...only, ...(pinsByName && { pinsByName }), drawing }],
  };
}

/**
 * A valid design of a few levels, with pins on all sides, all orientations, groups, buses, reversals and fan-out. In format
 * version 2 it has all that this adds, too.
 */
export function randomDesign(seed: number, version: 1 | 2 = 1): Required<Pick<Design, 'top'>> & Design {
  const random = new Random(seed);
  const cells: Cell[] = ['A', 'B', 'C'].map((name) => ({
    ...randomBasic(name, random),
    ...(version > 1 && { symbol: random.pick(SYMBOLS) }),
  }));
  const sizes = [0, random.int(3), 1 + random.int(3), 1 + random.int(8)];
  for (const [level, subcells] of sizes.entries()) {
    const drawing = new (version > 1 ? RandomTappedDrawing : RandomDrawing)(cells, random);
    const cell = randomComposite(`L${level}`, cells, subcells, drawing, random);
    cells.push(drawing instanceof RandomTappedDrawing ? withNames(cell, drawing, random) : cell);
  }
  return { name: `random ${seed}`, top: { cell: `L${sizes.length - 1}`, args: version > 1 ? [2, 3] : [] }, cells };
}
