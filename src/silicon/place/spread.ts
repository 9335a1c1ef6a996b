import type { Bounds } from '../../common/geometry/bounds.ts';

/** The x of every gate's middle, and its y. */
export type Positions = readonly [Float64Array, Float64Array];

/** Fills a box evenly with the gates, keeping their order from left to right and from bottom to top as far as it can. */
export function spread(positions: Positions, widths: readonly number[], box: Bounds): Positions {
  const count = widths.length;
  const sorted = positions.map((at) => Int32Array.from(widths.keys()).sort((a, b) => at[a] - at[b] || a - b));
  const result: Positions = [new Float64Array(count), new Float64Array(count)];
  const isLow = new Uint8Array(count);
  const spare = new Int32Array(count);

  function divide(from: number, to: number, x0: number, y0: number, x1: number, y1: number, total: number): void {
    if (to - from === 1) {
      result[0][sorted[0][from]] = (x0 + x1) / 2;
      result[1][sorted[0][from]] = (y0 + y1) / 2;
      return;
    }
    const axis = x1 - x0 > y1 - y0 ? 0 : 1;
    const [along, other] = [sorted[axis], sorted[1 - axis]];
    let [middle, low] = [from, 0];
    do low += widths[along[middle++]];
    while (middle < to - 1 && low + widths[along[middle]] / 2 < total / 2);
    for (let i = from; i < to; i++) isLow[along[i]] = Number(i < middle);
    for (let i = from, a = from, b = middle; i < to; i++) spare[isLow[other[i]] ? a++ : b++] = other[i];
    for (let i = from; i < to; i++) other[i] = spare[i];
    const cut = axis === 0 ? x0 + ((x1 - x0) * low) / total : y0 + ((y1 - y0) * low) / total;
    divide(from, middle, x0, y0, axis === 0 ? cut : x1, axis === 0 ? y1 : cut, low);
    divide(middle, to, axis === 0 ? cut : x0, axis === 0 ? y0 : cut, x1, y1, total - low);
  }

  if (count > 0)
    divide(
      0,
      count,
      ...box,
      widths.reduce((sum, width) => sum + width),
    );
  return result;
}
