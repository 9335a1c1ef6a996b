/** The two things whose coverage is counted. */
export const WIRES = 0;
export const CELLS = 1;
export type Layer = typeof WIRES | typeof CELLS;

/** Steps in which each layer's coverage is told apart. */
export const WIRE_SHADES = 128;
export const CELL_SHADES = 32;

/**
 * How much of each pixel many rectangles cover. A rectangle costs the same at any size: only its corners are marked,
 * each shared among four pixels, and one running sum in both directions then fills them all in, antialiased.
 */
export class Coverage {
  /** The two layers lie side by side, pixel for pixel. */
  private marks = new Float32Array(0);
  /** Row length: two spare columns, and as many spare rows, take the marks on the far edges. */
  private stride = 0;
  private width = 0;
  private height = 0;

  reset(width: number, height: number): void {
    [this.width, this.height, this.stride] = [width, height, 2 * (width + 2)];
    const size = this.stride * (height + 2);
    if (this.marks.length < size) this.marks = new Float32Array(size);
    else this.marks.fill(0, 0, size);
  }

  add(layer: Layer, left: number, top: number, right: number, bottom: number, weight: number): void {
    const x0 = left > 0 ? left : 0;
    const y0 = top > 0 ? top : 0;
    const x1 = right < this.width ? right : this.width;
    const y1 = bottom < this.height ? bottom : this.height;
    if (x0 >= x1 || y0 >= y1) return;
    const { marks, stride } = this;
    const west = 2 * (x0 | 0) + layer;
    const east = 2 * (x1 | 0) + layer;
    const pastWest = x0 - (x0 | 0);
    const pastEast = x1 - (x1 | 0);
    // The top edge and the bottom one are each shared between two rows.
    for (let edge = 0; edge < 4; edge++) {
      const y = edge < 2 ? y0 : y1;
      const share = edge & 1 ? y - (y | 0) : 1 - y + (y | 0);
      const amount = edge < 2 ? weight * share : -weight * share;
      const row = ((y | 0) + (edge & 1)) * stride;
      marks[row + west] += amount - amount * pastWest;
      marks[row + west + 2] += amount * pastWest;
      marks[row + east] -= amount - amount * pastEast;
      marks[row + east + 2] -= amount * pastEast;
    }
  }

  /** Gives each pixel the entry of `shades` for its two coverages: a row of wire shades for each cell shade. */
  develop(output: Uint32Array, shades: Uint32Array): void {
    const { marks, stride, width, height } = this;
    const above = new Float64Array(2 * width);
    for (let y = 0; y < height; y++) developRow(marks.subarray(y * stride), above, output.subarray(y * width), shades);
  }
}

function developRow(marks: Float32Array, sums: Float64Array, output: Uint32Array, shades: Uint32Array): void {
  let wireRun = 0;
  let cellRun = 0;
  for (let at = 0; at < sums.length; at += 2) {
    const wire = ((sums[at] += wireRun += marks[at]) * WIRE_SHADES) | 0;
    const cell = ((sums[at + 1] += cellRun += marks[at + 1]) * CELL_SHADES) | 0;
    output[at >> 1] = shades[Math.min(cell, CELL_SHADES - 1) * WIRE_SHADES + Math.min(wire, WIRE_SHADES - 1)];
  }
}
