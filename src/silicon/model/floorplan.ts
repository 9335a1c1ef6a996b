import type { Bounds } from '../../common/geometry/bounds.ts';
import { moved } from './boxes.ts';
import type { Macro } from './library.ts';
import { ROW, SITE, type Supply } from './process.ts';

/** A die of fixed size with its ports on met4 along the top edge, such as a tile of Tiny Tapeout. */
export interface Tile {
  name: string;
  width: number;
  height: number;
  /** By the name of a port's bit. */
  pins: Map<string, Bounds>;
}

/** An upright stripe of met4. It comes down to its rails over two columns of the grid, the left of which is at `x`. */
export interface Strap {
  supply: Supply;
  x: number;
  box: Bounds;
}

export interface Floorplan {
  die: Bounds;
  /** The rows of cells. */
  core: Bounds;
  rows: number;
  sites: number;
  /** The routing grid: its lower left corner, and its size in nodes. */
  grid: { x: number; y: number; columns: number; tracks: number };
  straps: Strap[];
  /** Without one, each port comes out where its wire reaches the edge soonest. */
  tile?: Tile;
}

/** Where a cell stands. Odd rows are upside down. */
export interface Seat {
  row: number;
  site: number;
  mirrored: boolean;
}

export interface Placed extends Seat {
  macro: Macro;
}

/** A box of a cell's layout, on the die. */
export function onDie({ core }: Floorplan, { macro, row, site, mirrored }: Placed, [x0, y0, x1, y1]: Bounds): Bounds {
  const width = macro.sites * SITE;
  if (mirrored) [x0, x1] = [width - x1, width - x0];
  if (row % 2 === 1) [y0, y1] = [ROW - y1, ROW - y0];
  return moved([x0, y0, x1, y1], core[0] + site * SITE, core[1] + row * ROW);
}

export function outlineOf(plan: Floorplan, placed: Placed): Bounds {
  return onDie(plan, placed, [0, 0, placed.macro.sites * SITE, ROW]);
}
