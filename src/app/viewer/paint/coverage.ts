/**
 * How much of each pixel many rectangles cover. A rectangle costs the same at any size: only its corners are marked,
 * each shared among four pixels, and one running sum in both directions then fills them all in, antialiased.
 */
export class Coverage {
  private marks = new Float32Array(0);
  /** Row length: two spare columns, and as many spare rows, take the marks on the far edges. */
  private stride = 0;
  private width = 0;
  private height = 0;

  reset(width: number, height: number): void {
    [this.width, this.height, this.stride] = [width, height, width + 2];
    const size = this.stride * (height + 2);
    if (this.marks.length < size) this.marks = new Float32Array(size);
    else this.marks.fill(0, 0, size);
  }

  add(left: number, top: number, right: number, bottom: number, weight: number): void {
    const x0 = left > 0 ? left : 0;
    const y0 = top > 0 ? top : 0;
    const x1 = right < this.width ? right : this.width;
    const y1 = bottom < this.height ? bottom : this.height;
    if (x0 >= x1 || y0 >= y1) return;
    this.mark(x0, y0, weight);
    this.mark(x1, y0, -weight);
    this.mark(x0, y1, -weight);
    this.mark(x1, y1, weight);
  }

  private mark(x: number, y: number, weight: number): void {
    const { marks, stride } = this;
    const column = x | 0;
    const row = y | 0;
    const at = row * stride + column;
    const across = x - column;
    const below = weight * (y - row);
    const above = weight - below;
    marks[at] += above - above * across;
    marks[at + 1] += above * across;
    marks[at + stride] += below - below * across;
    marks[at + stride + 1] += below * across;
  }

  /** Adds one row's marks to `sums`, which holds the coverage of the row above and then holds this row's. */
  accumulate(row: number, sums: Float32Array): void {
    const { marks, width } = this;
    let run = 0;
    for (let x = 0, at = row * this.stride; x < width; x++, at++) sums[x] += run += marks[at];
  }
}
