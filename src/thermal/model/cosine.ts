/** `target[to..] = matrix * source[from..]`, for a square matrix. Two rows at a time, which halves the loads. */
function multiply(
  matrix: Float64Array,
  size: number,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  for (let row = 0; row < size; row += 2) {
    const next = Math.min(row + 1, size - 1);
    const upper = row * size;
    const lower = next * size;
    let first = 0;
    let second = 0;
    for (let k = 0; k < size; k++) {
      const value = source[from + k];
      first += matrix[upper + k] * value;
      second += matrix[lower + k] * value;
    }
    target[to + row] = first;
    target[to + next] = second;
  }
}

function square(size: number, entry: (row: number, column: number) => number): Float64Array {
  return Float64Array.from({ length: size * size }, (_, i) => entry(Math.floor(i / size), i % size));
}

/**
 * The orthonormal DCT-II of a line. Even modes see only the sum of mirrored points and odd modes only their difference,
 * which halves the work; so the even modes are stored first, then the odd ones.
 */
export class CosineTransform {
  private readonly size: number;
  private readonly evens: number;
  private readonly odds: number;
  private readonly forwards: [even: Float64Array, odd: Float64Array];
  private readonly backwards: [even: Float64Array, odd: Float64Array];
  private readonly folded: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.odds = size >> 1;
    this.evens = size - this.odds;
    const basis = (mode: number, k: number): number =>
      Math.sqrt((mode === 0 ? 1 : 2) / size) * Math.cos((Math.PI * mode * (k + 0.5)) / size);
    this.forwards = [square(this.evens, (m, k) => basis(2 * m, k)), square(this.odds, (m, k) => basis(2 * m + 1, k))];
    this.backwards = [square(this.evens, (k, m) => basis(2 * m, k)), square(this.odds, (k, m) => basis(2 * m + 1, k))];
    this.folded = new Float64Array(size);
  }

  /** What the line's second difference, negated, multiplies the mode stored at `slot` by. */
  eigenvalue(slot: number): number {
    const mode = slot < this.evens ? 2 * slot : 2 * (slot - this.evens) + 1;
    return 2 - 2 * Math.cos((Math.PI * mode) / this.size);
  }

  forward(points: Float64Array, start: number, stride: number, modes: Float64Array, at: number): void {
    const { size, evens, odds, folded } = this;
    for (let k = 0; k < odds; k++) {
      const near = points[start + k * stride];
      const far = points[start + (size - 1 - k) * stride];
      folded[k] = near + far;
      folded[evens + k] = near - far;
    }
    if (evens > odds) folded[odds] = points[start + odds * stride];
    multiply(this.forwards[0], evens, folded, 0, modes, at);
    multiply(this.forwards[1], odds, folded, evens, modes, at + evens);
  }

  backward(modes: Float64Array, at: number, points: Float64Array, start: number, stride: number): void {
    const { size, evens, odds, folded } = this;
    multiply(this.backwards[0], evens, modes, at, folded, 0);
    multiply(this.backwards[1], odds, modes, at + evens, folded, evens);
    for (let k = 0; k < odds; k++) {
      points[start + k * stride] = folded[k] + folded[evens + k];
      points[start + (size - 1 - k) * stride] = folded[k] - folded[evens + k];
    }
    if (evens > odds) points[start + odds * stride] = folded[odds];
  }
}
