import type { Sizing } from '../shape-curves.ts';
import type { Network } from '../network.ts';
import { cutSizes } from '../order.ts';
import { adaptersBetween, type Shape } from '../shape.ts';

/**
 * The kernels in a line. Charging each gap for the edges that pass it gives the wirelength of a straight run exactly,
 * and never too little for turns or adapters.
 */
export interface Line {
  order: number[];
  cuts: Int32Array;
}

/** Every kernel of a line sized for a run of one thickness, with dx along the run. All arrays are by position. */
export interface Band {
  thickness: number;
  shapes: (Shape | undefined)[];
  /** The length of the kernels before a position. */
  reach: Int32Array;
  /** The cost of wires and adapters from the first kernel's centre to this one's. */
  cost: Float64Array;
}

/** The length of a kernel that does not fit a band: more than any fabric has. */
export const UNFIT = 1 << 14;

export function lineOf(network: Network, order: number[]): Line {
  return { order, cuts: cutSizes(network, order) };
}

export function bandOf({ parameters }: Network, { cuts }: Line, thickness: number, shapes: Band['shapes']): Band {
  const reach = new Int32Array(shapes.length + 1);
  const cost = new Float64Array(shapes.length);
  for (let i = 0; i < shapes.length; i++) {
    const shape = shapes[i];
    reach[i + 1] = reach[i] + (shape ? shape.dx : UNFIT);
    if (i === 0) continue;
    const before = shapes[i - 1];
    const adapters = before && shape ? adaptersBetween(before, shape) : 0;
    const distance = (reach[i + 1] - reach[i - 1]) / 2;
    cost[i] = cost[i - 1] + cuts[i] * (parameters.wlength * distance + parameters.wadapter * adapters);
  }
  return { thickness, shapes, reach, cost };
}

/** Bands of the narrowest shapes, by rising thickness: one for each thickness at which some kernel gets narrower. */
export function narrowestBands(network: Network, line: Line, { curves }: Sizing): Band[] {
  const thicknesses = new Set<number>();
  for (const curve of new Set(curves)) for (const shape of curve.shapes) thicknesses.add(shape.dy);
  return [...thicknesses]
    .sort((a, b) => a - b)
    .map((thickness) => {
      const shapes = line.order.map((kernel) => curves[kernel].within[thickness]);
      return bandOf(network, line, thickness, shapes);
    });
}
