import { clamp } from '../../common/maths/clamp.ts';
import type { Connector, ElementId, End, Orientation, Pin, Point, Rect, Subcell, Wire } from '../model/design.ts';
import { SIDES } from '../model/design.ts';
import { elementBoxes, mapElements } from '../model/elements/elements.ts';
import { compose, orientPoint, orientSize, reversesSide, swapsAxes } from '../model/orientation.ts';
import { settleWithRoom, type Shifted } from './boundary.ts';
import { alongSide, pinsOn, sideLength } from './frame.ts';
import { boundsOf, centreOf, farCorner, minus, ORIGIN, plus, rectBetween } from '../../common/geometry/plane.ts';
import { holderOf, isBus, otherEnd, withOptional, type Sheet } from './sheet.ts';
import { centreConnectors } from './wiring/tidy.ts';

type Ids = ReadonlySet<ElementId>;

/** The connectors of wiring whose pins all lie on chosen things: they belong with those things. */
export function innerConnectors(sheet: Sheet, ids: Ids): ElementId[] {
  return sheet.pieces.flatMap((wires) => {
    const ends = wires.flatMap(({ from, to }) => [from, to]);
    const pins = ends.filter((end) => 'pin' in end);
    const inner = pins.length > 0 && pins.every((end) => ids.has(holderOf(end)));
    return inner ? ends.filter((end) => 'connector' in end).map(holderOf) : [];
  });
}

/** A connector that stands square to pins that move slides with them, so that its wires stay straight. */
function follower(sheet: Sheet, connector: Connector, moves: ReadonlyMap<ElementId, Point>): Point {
  const end: End = { connector: connector.id };
  const slide = (key: 'x' | 'y'): number => {
    const square = sheet
      .wiresAt(end)
      .filter((wire) => sheet.path(wire).every((point) => point[key] === connector[key]))
      .map((wire) => otherEnd(wire, end));
    const pulls = square.map((other) => ('pin' in other ? (moves.get(holderOf(other))?.[key] ?? 0) : 0));
    return pulls.length > 0 && pulls.every((pull) => pull === pulls[0]) ? pulls[0] : 0;
  };
  return { x: slide('x'), y: slide('y') };
}

/** Boundary pins slide along their sides, and stop short of their neighbours: passing one would change the circuit. */
function slidPins({ drawing }: Sheet, moves: ReadonlyMap<ElementId, Point>): Pin[] {
  const slid = new Map<ElementId, Pin>();
  for (const side of SIDES) {
    const row = pinsOn(drawing.pins, side);
    const step = (pin: Pin): number => alongSide(moves.get(pin.id) ?? ORIGIN, side);
    const order = [...row.keys()];
    for (const i of row.some((pin) => step(pin) > 0) ? order.reverse() : order) {
      if (step(row[i]) === 0) continue;
      const [least, most] = [row[i - 1]?.offset ?? 0, row[i + 1]?.offset ?? sideLength(drawing, side)];
      row[i] = { ...row[i], offset: clamp(row[i].offset + step(row[i]), least + 1, most - 1) };
      slid.set(row[i].id, row[i]);
    }
  }
  return drawing.pins.map((pin) => slid.get(pin.id) ?? pin);
}

function moveEach(sheet: Sheet, moves: ReadonlyMap<ElementId, Point>): Shifted {
  const wired = new Set(
    sheet.drawing.wires.flatMap(({ from, to }) =>
      [from, to].some((end) => moves.has(holderOf(end))) ? [from, to].map(holderOf) : [],
    ),
  );
  const followers = sheet.items('connector').filter(({ id }) => wired.has(id) && !moves.has(id));
  const all = new Map([...moves, ...followers.map((one) => [one.id, follower(sheet, one, moves)] as const)]);
  const drawing = mapElements(sheet.drawing, (item, kind) => {
    const by = all.get(item.id);
    return by && (by.x || by.y) && kind.bounds(item, sheet.cells) ? kind.moved(item, by) : item;
  });
  return settleWithRoom(sheet, sheet.with({ ...drawing, pins: slidPins(sheet, moves) }));
}

/** Moves elements. Wires follow their ends. */
export function moveElements(sheet: Sheet, ids: Ids, by: Point): Shifted {
  return moveEach(sheet, new Map([...ids, ...innerConnectors(sheet, ids)].map((id) => [id, by])));
}

/** The boxes of the chosen elements that take room. */
export function boxesOf(sheet: Sheet, ids: Ids): (Rect & { id: ElementId })[] {
  return elementBoxes(sheet.drawing, sheet.cells).filter(({ id }) => ids.has(id));
}

/** Turns a subcell where it stands. Its buses are marked reversed wherever that keeps their lanes on the same pins. */
function turned(sheet: Sheet, subcell: Subcell, turn: Orientation): Subcell {
  const orientation = compose(turn, subcell.orientation);
  const buses = sheet.nets.filter((net) => isBus(net) || net.labels.length > 0).flatMap(({ terminals }) => terminals);
  const pins = subcell.pins.map((pin) => {
    const flips = reversesSide(pin.side, orientation) !== reversesSide(pin.side, subcell.orientation);
    const matters = buses.some((end) => end.subcell === subcell.id && end.pin === pin.id);
    return flips && matters ? withOptional(pin, 'reversed', !pin.reversed) : pin;
  });
  const { group } = subcell;
  if (!group || !swapsAxes(turn)) return { ...subcell, orientation, pins };
  return { ...subcell, orientation, pins, group: { ...group, axis: group.axis === 'row' ? 'column' : 'row' } };
}

/** Rotates or flips the chosen things as one, about their centre. */
export function turnElements(sheet: Sheet, chosen: Ids, turn: Orientation): Shifted {
  const ids = new Set([...chosen, ...innerConnectors(sheet, chosen)]);
  const boxes = boxesOf(sheet, chosen);
  if (boxes.length === 0) return { sheet, shift: ORIGIN };
  const whole = boundsOf(boxes);
  const size = orientSize(whole, turn);
  // Rounding toward zero brings things back where they were after four turns.
  const corner = plus(whole, {
    x: Math.trunc((whole.width - size.width) / 2),
    y: Math.trunc((whole.height - size.height) / 2),
  });
  const map = (point: Point): Point => plus(corner, orientPoint(minus(point, whole), whole, turn));
  const placed = mapElements(sheet.drawing, (item, kind) => {
    const box = ids.has(item.id) && kind.bounds(item, sheet.cells);
    return box ? kind.moved(item, minus(rectBetween(map(box), map(farCorner(box))), box)) : item;
  });
  const inside = ({ from, to }: Wire): boolean =>
    [from, to].every((end) => ids.has(holderOf(end)) && ('connector' in end || end.subcell !== undefined));
  const { wires } = sheet.drawing;
  const settled = settleWithRoom(
    sheet,
    sheet.with({
      ...placed,
      subcells: placed.subcells.map((subcell) => (ids.has(subcell.id) ? turned(sheet, subcell, turn) : subcell)),
      wires: wires.map((wire) => (inside(wire) ? { ...wire, bends: sheet.path(wire).slice(1, -1).map(map) } : wire)),
    }),
  );
  const outer = wires.filter((wire) => !inside(wire) && [wire.from, wire.to].some((end) => ids.has(holderOf(end))));
  return { ...settled, sheet: centreConnectors(settled.sheet, new Set(outer.map(({ id }) => id))) };
}

export type Coordinate = 'x' | 'y';
export type Alignment = 'start' | 'middle' | 'end';

export function alignElements(sheet: Sheet, ids: Ids, key: Coordinate, alignment: Alignment): Shifted {
  const boxes = boxesOf(sheet, ids);
  const line = (box: Rect): number => ({ start: box, middle: centreOf(box), end: farCorner(box) })[alignment][key];
  const target = line(boundsOf(boxes));
  return moveEach(sheet, new Map(boxes.map((box) => [box.id, { ...ORIGIN, [key]: Math.floor(target - line(box)) }])));
}

/** Evens out the gaps between things, and leaves the two outermost where they are. */
export function distributeElements(sheet: Sheet, ids: Ids, key: Coordinate): Shifted {
  const boxes = boxesOf(sheet, ids).sort((a, b) => centreOf(a)[key] - centreOf(b)[key]);
  const extent = (box: Rect): number => farCorner(box)[key] - box[key];
  const whole = boundsOf(boxes);
  const gap = (extent(whole) - boxes.reduce((sum, box) => sum + extent(box), 0)) / Math.max(1, boxes.length - 1);
  let at = whole[key];
  const moves = boxes.map((box): [ElementId, Point] => {
    const by = Math.round(at - box[key]);
    at += extent(box) + gap;
    return [box.id, { ...ORIGIN, [key]: by }];
  });
  return moveEach(sheet, new Map(moves));
}
