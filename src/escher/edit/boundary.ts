import { InputError } from '../../common/errors.ts';
import { MAX_COORDINATE } from '../limits.ts';
import type { Point, Rect } from '../model/design.ts';
import { pinsOn, resizedFrame } from './frame.ts';
import { boundsOf, farCorner, grown, minus, ORIGIN, rectBetween, samePoint, shifted } from './plane.ts';
import type { Sheet } from './sheet.ts';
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
  const { subcells, connectors, wires } = sheet.drawing;
  const frame = resizedFrame(sheet.drawing, rect, rect);
  if (samePoint(by, ORIGIN)) return sheet.with(frame);
  return sheet.with({
    ...frame,
    subcells: subcells.map((subcell) => shifted(subcell, by)),
    connectors: connectors.map((connector) => shifted(connector, by)),
    wires: wires.map((wire) => ({ ...wire, bends: wire.bends.map((bend) => shifted(bend, by)) })),
  });
}

function contents(sheet: Sheet): Rect[] {
  return [...sheet.boxes, ...sheet.drawing.connectors.map((connector) => rectBetween(connector, connector))];
}

/** Finishes an edit that moved things: the boundary grows to hold them, and the wires follow. */
export function settle(before: Sheet, after: Sheet): Shifted {
  const boundary = boundaryOf(after);
  const room = boundsOf([grown(boundary, -1), ...contents(after)]);
  const reach = (inner: number, edge: number, way: number): number =>
    (inner - edge) * way >= 0 ? inner + way * MARGIN : edge;
  const corner = { x: reach(room.x, 0, -1), y: reach(room.y, 0, -1) };
  const far = { x: reach(farCorner(room).x, boundary.width, 1), y: reach(farCorner(room).y, boundary.height, 1) };
  const shift = minus(ORIGIN, corner);
  const fits = samePoint(corner, ORIGIN) && samePoint(far, farCorner(boundary));
  const old = new Set(before.drawing.wires);
  const redrawn = new Set(after.drawing.wires.filter((wire) => !old.has(wire)).map(({ id }) => id));
  return { sheet: rewire(before, fits ? after : reframed(after, rectBetween(corner, far)), shift, redrawn), shift };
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
    ...contents(sheet).map((box) => grown(box, 1)),
  ]);
  const shift = minus(ORIGIN, rect);
  return { sheet: rewire(sheet, reframed(sheet, rect), shift, new Set()), shift };
}
