import type { Rect, Subcell } from '../../model/design.ts';
import { shapeOf, subcellRect, type Cells } from '../../model/geometry.ts';
import { orientSide } from '../../model/orientation.ts';
import { normalAxis, other, spanOf, type Axis } from '../axis.ts';

/** A slicing tree: an item, or parts that stand one after another along an axis. */
export type Slices<T> = { item: T } | { axis: Axis; parts: Slices<T>[] };

interface Box {
  subcell: Subcell;
  rect: Rect;
  /** Its pins on north and south, less those on west and east. */
  verticalFlow: number;
}

export interface SlicedDrawing {
  slices: Slices<Subcell>;
  /** The axis along which most wires run. */
  flow: Axis;
  /** Whether a pinwheel or an overlap left no clean cut somewhere. */
  forced: boolean;
}

function flowOf(boxes: Box[]): Axis {
  return boxes.reduce((sum, box) => sum + box.verticalFlow, 0) >= 0 ? 1 : 0;
}

/** Splits at every line across `axis` that passes through no box. */
function cut(boxes: Box[], axis: Axis): Box[][] {
  const bands: Box[][] = [];
  let reach = -Infinity;
  for (const box of boxes.toSorted((a, b) => spanOf(a.rect, axis)[0] - spanOf(b.rect, axis)[0])) {
    const [from, to] = spanOf(box.rect, axis);
    if (from >= reach) bands.push([]);
    bands[bands.length - 1].push(box);
    reach = Math.max(reach, to);
  }
  return bands;
}

/** Splits left from right, by centres: unlike a cut across, that puts nothing above what it was drawn beside. */
function forceCut(boxes: Box[]): Box[][] {
  const sorted = boxes.toSorted((a, b) => 2 * a.rect.x + a.rect.width - 2 * b.rect.x - b.rect.width);
  const half = Math.ceil(sorted.length / 2);
  return [sorted.slice(0, half), sorted.slice(half)];
}

/** Reads the rows and columns of a drawing. Where both ways work, stages follow each other along the flow. */
export function sliceDrawing(subcells: Subcell[], cells: Cells): SlicedDrawing {
  const all = subcells.map((subcell): Box => {
    const axes = shapeOf(subcell, cells).pins.map(({ side }) => normalAxis(orientSide(side, subcell.orientation)));
    return {
      subcell,
      rect: subcellRect(subcell, cells),
      verticalFlow: axes.reduce<number>((sum, axis) => sum + 2 * axis - 1, 0),
    };
  });
  let forced = false;

  function slice(boxes: Box[]): Slices<Subcell> {
    if (boxes.length === 1) return { item: boxes[0].subcell };
    const flow = flowOf(boxes);
    for (const axis of [flow, other(flow)]) {
      const bands = cut(boxes, axis);
      if (bands.length !== 1) return { axis, parts: bands.map(slice) };
    }
    forced = true;
    return { axis: 0, parts: forceCut(boxes).map(slice) };
  }

  const slices = slice(all);
  return { slices, flow: flowOf(all), forced };
}
