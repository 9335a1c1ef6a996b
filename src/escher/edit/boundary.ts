import { InputError } from '../../common/errors.ts';
import { MAX_COORDINATE } from '../limits.ts';
import type { Point, Rect, Size } from '../model/design.ts';
import { elementBoxes, shiftedDrawing } from '../model/elements/elements.ts';
import { pinsOn, resizedFrame } from './frame.ts';
import {
  boundsOf,
  farCorner,
  grown,
  holds,
  minus,
  ORIGIN,
  rectBetween,
  samePoint,
} from '../../common/geometry/plane.ts';
import type { Sheet } from './sheet.ts';
import { knotsOf } from './wiring/clearance.ts';
import { makeRoom } from './wiring/make-room.ts';
import { isBuried, rivalsOf } from './wiring/reroute.ts';
import { rewire } from './wiring/rewire.ts';

/** The boundary's corner is always the origin, so moving it left or up shifts everything else. A view can follow. */
export interface Shifted {
  sheet: Sheet;
  shift: Point;
}

/** The room that a boundary leaves round what pushes it outward. */
const MARGIN = 2;

export function boundaryOf({ drawing }: Sheet): Rect {
  return { x: 0, y: 0, width: drawing.width, height: drawing.height };
}

/** Moves the boundary to `rect`, and nothing else as the user sees it. */
function reframed(sheet: Sheet, rect: Rect): Sheet {
  if (Math.max(rect.width, rect.height) > MAX_COORDINATE) {
    throw new InputError(`A drawing can be at most ${MAX_COORDINATE} units wide and high.`);
  }
  const by = minus(ORIGIN, rect);
  const frame = resizedFrame(sheet.drawing, rect, rect);
  if (samePoint(by, ORIGIN)) return sheet.with(frame);
  return sheet.with({ ...shiftedDrawing(sheet.drawing, by), ...frame });
}

/** The boundary, grown where it must to hold everything. */
function holdingAll(sheet: Sheet): Rect {
  const boundary = boundaryOf(sheet);
  const room = boundsOf([grown(boundary, -1), ...elementBoxes(sheet.drawing, sheet.cells)]);
  const reach = (inner: number, edge: number, way: number): number =>
    (inner - edge) * way >= 0 ? inner + way * MARGIN : edge;
  const corner = { x: reach(room.x, 0, -1), y: reach(room.y, 0, -1) };
  const far = { x: reach(farCorner(room).x, boundary.width, 1), y: reach(farCorner(room).y, boundary.height, 1) };
  return rectBetween(corner, far);
}

function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** Finishes an edit that moved things: the boundary grows to hold them, and the wires follow. */
export function settle(before: Sheet, after: Sheet, boundary = holdingAll(after)): Shifted {
  const shift = minus(ORIGIN, boundary);
  const old = new Set(before.drawing.wires);
  const redrawn = new Set(after.drawing.wires.filter((wire) => !old.has(wire)).map(({ id }) => id));
  const framed = sameSize(boundary, after.drawing) ? after : reframed(after, boundary);
  return { sheet: rewire(before, framed, shift, redrawn), shift };
}

/** For a drawing that changes with another, and so is finished at once. */
export function settleForGood(before: Sheet, after: Sheet): Sheet {
  return makeRoom(before.drawing, settle(before, after).sheet);
}

/** Where the wires that an edit has changed lie on others or on subcells, in the coordinates of before the edit. */
function knotsAfter(before: Sheet, { sheet, shift }: Shifted): Point[] {
  const old = new Set(before.drawing.wires);
  const changed = sheet.drawing.wires.filter((wire) => !old.has(wire));
  if (changed.some((wire) => isBuried(sheet, wire))) return [];
  const knots = changed.flatMap((wire) => {
    const path = sheet.path(wire);
    const onBoxes = wire.bends.filter((bend) => sheet.boxes.some((box) => holds(box, bend)));
    return [...onBoxes, ...rivalsOf(sheet, wire.id).flatMap((rival) => knotsOf(path, sheet.path(rival)))];
  });
  return knots.map((knot) => minus(knot, shift));
}

/** How near to the boundary a knot must be for more room there to help, and how often room is added. */
const CROWDED = 4;
const MOST_WIDENINGS = 3;

/** Like `settle`, but the boundary also gives way where wires are squeezed onto each other against it. */
export function settleWithRoom(before: Sheet, after: Sheet): Shifted {
  let boundary = holdingAll(after);
  let best = settle(before, after, boundary);
  let knots = knotsAfter(before, best);
  for (let i = 0; i < MOST_WIDENINGS; i++) {
    const wider = boundsOf([boundary, ...knots.map((knot) => grown(rectBetween(knot, knot), CROWDED + i))]);
    if (sameSize(wider, boundary)) break;
    const tried = settle(before, after, wider);
    const left = knotsAfter(before, tried);
    if (left.length >= knots.length) break;
    [boundary, best, knots] = [wider, tried, left];
  }
  return best;
}

/** The boundary stops short of the things inside it, and leaves a place for each of its pins. */
export function resizeBoundary(sheet: Sheet, wanted: Rect): Shifted {
  const { pins } = sheet.drawing;
  const least = {
    width: Math.max(1, pinsOn(pins, 'north').length, pinsOn(pins, 'south').length) + 1,
    height: Math.max(1, pinsOn(pins, 'west').length, pinsOn(pins, 'east').length) + 1,
  };
  const rect = boundsOf([
    wanted,
    { x: wanted.x, y: wanted.y, ...least },
    ...elementBoxes(sheet.drawing, sheet.cells).map((box) => grown(box, 1)),
  ]);
  const shift = minus(ORIGIN, rect);
  return { sheet: rewire(sheet, reframed(sheet, rect), shift, new Set()), shift };
}
