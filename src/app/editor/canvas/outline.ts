import { isOnPin, type PinRef } from '../../../escher/edit/pins.ts';
import { holderOf, type Sheet } from '../../../escher/edit/sheet.ts';
import type { ElementId, Point, Rect } from '../../../escher/model/design.ts';
import { subcellRect } from '../../../escher/model/geometry.ts';

/** Where some elements are drawn. */
export interface Outline {
  boxes: Rect[];
  paths: Point[][];
  points: Point[];
}

/** A pin, if one is given, stands in place of the elements. */
export function outlineOf(sheet: Sheet, ids: ReadonlySet<ElementId>, pin?: PinRef): Outline {
  if (pin) return { boxes: [], paths: [], points: sheet.posts.filter(({ end }) => isOnPin(end, pin)) };
  const { subcells, wires } = sheet.drawing;
  return {
    boxes: subcells.filter(({ id }) => ids.has(id)).map((subcell) => subcellRect(subcell, sheet.cells)),
    paths: wires.filter(({ id }) => ids.has(id)).map((wire) => sheet.path(wire)),
    points: sheet.posts.filter(
      ({ end }) => ('connector' in end || end.subcell === undefined) && ids.has(holderOf(end)),
    ),
  };
}
