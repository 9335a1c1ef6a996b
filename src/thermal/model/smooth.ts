import type { ArraySize, Field } from '../grid.ts';

/** Gaussian bumps along one axis, `values[cell * count + bump]`, scaled so that each cell's squares sum to 1. */
interface Bumps {
  cells: number;
  count: number;
  values: Float64Array;
}

function bumpsAlong(cells: number, correlation: number): Bumps {
  const width = Math.max(0.5, correlation / Math.SQRT2);
  const spacing = Math.max(1, 1.25 * width);
  const count = Math.ceil(cells / spacing) + 2;
  const values = new Float64Array(cells * count);
  for (let cell = 0; cell < cells; cell++) {
    const offset = (bump: number): number => cell - (cells - 1) / 2 - (bump - (count - 1) / 2) * spacing;
    const row = Array.from({ length: count }, (_, bump) => Math.exp(-0.5 * (offset(bump) / width) ** 2));
    const norm = Math.hypot(...row);
    // Far tails would be denormal numbers, which are slow.
    row.forEach((value, bump) => (values[cell * count + bump] = value < 1e-9 ? 0 : value / norm));
  }
  return { cells, count, values };
}

/** Maps every row of a matrix from bumps to cells, or back, and transposes it; twice over does both axes. */
function mapRows(matrix: Float64Array, { cells, count, values }: Bumps, toCells: boolean): Float64Array {
  const [from, to, inStep, outStep] = toCells ? [count, cells, 1, count] : [cells, count, count, 1];
  const rows = matrix.length / from;
  const result = new Float64Array(rows * to);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < to; j++) {
      let total = 0;
      for (let i = 0; i < from; i++) total += matrix[row * from + i] * values[i * inStep + j * outStep];
      result[j * rows + row] = total;
    }
  }
  return result;
}

/**
 * Random fields of unit variance, as sums of bumps. Tiles are correlated by exp(-d² / 2·correlation²), with d in
 * fractions of the array's width and height.
 */
export class SmoothFields {
  private readonly columns: Bumps;
  private readonly rows: Bumps;

  constructor({ nx, ny }: ArraySize, correlation: number) {
    this.columns = bumpsAlong(nx, correlation * nx);
    this.rows = bumpsAlong(ny, correlation * ny);
  }

  private fromBumps(heights: Float64Array): Field {
    return mapRows(mapRows(heights, this.columns, true), this.rows, true);
  }

  sample(normal: () => number): Field {
    return this.fromBumps(Float64Array.from({ length: this.columns.count * this.rows.count }, normal));
  }

  /** The covariance matrix times a field. */
  correlate(field: Field): Field {
    return this.fromBumps(mapRows(mapRows(field, this.columns, false), this.rows, false));
  }
}
