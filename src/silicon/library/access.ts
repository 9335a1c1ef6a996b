import { DisjointSets } from '../../common/disjoint-sets.ts';
import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import { areaOf, around, gapBetween, isCovered, square } from '../model/boxes.ts';
import type { Access, Macro, Pin } from '../model/library.ts';
import { MANUFACTURING_GRID, METALS, SITE, TRACK, TRACKS_IN_ROW } from '../model/process.ts';

const { cut, pad: PAD, width: SPACE } = METALS[0];
/** How far a contact may stand from its node, and still be enclosed by the usual pad. */
const PLAY = 15;

function offsets(most: number): number[] {
  const steps = Array.from({ length: most / MANUFACTURING_GRID }, (_, i) => (i + 1) * MANUFACTURING_GRID);
  return [0, ...steps.flatMap((step) => [step, -step])];
}

const within = (most: number): XY[] => offsets(most).flatMap((dx) => offsets(PLAY).map((dy): XY => [dx, dy]));
const [NEAR, FAR] = [within(PLAY), within(SITE / 2)];

export function nodePoint(column: number, track: number): XY {
  return [(column + 0.5) * SITE, (track + 0.5) * TRACK];
}

/** A pin may be in pieces that only poly joins. Wires keep to one, so that no signal runs through poly. */
export function largestPiece(boxes: Bounds[]): Bounds[] {
  const sets = new DisjointSets(boxes.length);
  boxes.forEach((a, i) => boxes.forEach((b, j) => gapBetween(a, b) === 0 && sets.union(i, j)));
  const pieces = boxes.map((_, root) => boxes.filter((_, i) => sets.find(i) === root));
  const size = (piece: Bounds[]): number => piece.reduce((sum, box) => sum + areaOf(box), 0);
  return pieces.reduce((a, b) => (size(b) > size(a) ? b : a), []);
}

function accessAt(
  { layer, boxes }: Pin,
  macro: Macro,
  column: number,
  track: number,
  shifts: XY[],
): Access | undefined {
  const [x, y] = nodePoint(column, track);
  if (layer === 'met1') return isCovered(around([x, y], PAD), boxes) ? { column, track, reach: 0 } : undefined;
  if (!boxes.some((box) => gapBetween(box, [x, y, x, y]) < SITE / 2)) return undefined;
  const contact = shifts.find(([dx, dy]) => {
    const box = square([x + dx, y + dy], cut.side);
    // A LEF of another release may say more than the layout has.
    return isCovered(box, boxes) && isCovered(box, macro.shapes.li1);
  });
  if (!contact) return undefined;
  const reach = Math.abs(contact[0]) > PLAY ? Math.sign(contact[0]) : 0;
  const isClear = (at: number): boolean => {
    const pad = around(nodePoint(at, track), PAD);
    return at >= 0 && at < macro.sites && macro.shapes.met1.every((box) => gapBetween(box, pad) >= SPACE);
  };
  return isClear(column) && isClear(column + reach) ? { column, track, contact, reach } : undefined;
}

function accessesOf(pin: Pin, macro: Macro, shifts: XY[]): Access[] {
  const accesses: Access[] = [];
  for (let column = 0; column < macro.sites; column++) {
    for (let track = 1; track < TRACKS_IN_ROW - 1; track++) {
      const access = accessAt(pin, macro, column, track, shifts);
      if (access) accesses.push(access);
    }
  }
  return accesses;
}

function clash(a: Access, b: Access): boolean {
  const columns = [a.column, a.column + a.reach];
  return Math.abs(a.track - b.track) <= 1 && (columns.includes(b.column) || columns.includes(b.column + b.reach));
}

/**
 * Finds where wires can reach each pin, such that no two pins' contacts are too close whichever are taken. Returns a pin
 * that cannot be reached, if there is one.
 */
export function findAccesses(pins: Pin[], macro: Macro): Pin | undefined {
  const isFree = (access: Access): boolean =>
    pins.every(({ accesses }) => !accesses.some((other) => clash(access, other)));
  const options = pins.map((pin) => ({ pin, near: accessesOf(pin, macro, NEAR) }));
  // Every pin gets one before any gets more, and those with the least choice go first.
  for (const { pin, near } of options.toSorted((a, b) => (a.near.length || 1.5) - (b.near.length || 1.5))) {
    const rivals = options.flatMap((other) => (other.pin === pin ? [] : other.near));
    const harm = (access: Access): number => rivals.filter((rival) => clash(access, rival)).length;
    const [first] = (near.some(isFree) ? near : accessesOf(pin, macro, FAR))
      .filter(isFree)
      .sort((a, b) => harm(a) - harm(b));
    if (!first) return pin;
    pin.accesses.push(first);
  }
  for (const { pin, near } of options) {
    const isOwn = (access: Access): boolean =>
      pins.every((other) => other === pin || !other.accesses.some((taken) => clash(access, taken)));
    if (pin.accesses[0].reach === 0) pin.accesses = near.filter(isOwn);
  }
  return undefined;
}
