/** A rectangle in fractions of the die's width and height, y up. */
export interface Zone {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** A sensor that stands alone has a zone of no size. */
export interface Reading extends Zone {
  celsius: number;
}

export interface Readings {
  readings: Reading[];
  /** Whether each is the mean over its zone, as for a floorplan's units, rather than taken at its centre. */
  averaged: boolean;
}

/** One of `columns` by `rows` equal zones; row 0 is at the bottom. */
export function gridZone(column: number, row: number, columns: number, rows: number): Zone {
  return { left: column / columns, bottom: row / rows, right: (column + 1) / columns, top: (row + 1) / rows };
}

export function centreOf({ left, bottom, right, top }: Zone): [x: number, y: number] {
  return [(left + right) / 2, (bottom + top) / 2];
}

export function upsideDown({ left, bottom, right, top }: Zone): Zone {
  return { left, bottom: 1 - top, right, top: 1 - bottom };
}

export function celsiusOf({ readings }: Readings): Float64Array {
  return Float64Array.from(readings, ({ celsius }) => celsius);
}
