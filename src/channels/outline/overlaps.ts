import type { Outline } from './outline.ts';
import { orderBy } from '../structures/ranks.ts';
import type { Rectangles } from './rectangles.ts';

/** Over ranges of rows: raises each to a value, and gives the greatest. */
class MaxTree {
  private readonly whole: Int32Array;
  private readonly within: Int32Array;

  constructor(private readonly rows: number) {
    this.whole = new Int32Array(4 * rows);
    this.within = new Int32Array(4 * rows);
  }

  /** Returns the greatest value that the range held before. */
  raise(low: number, high: number, value: number, node = 1, from = 0, to = this.rows): number {
    if (high <= from || to <= low) return 0;
    const before = this.within[node];
    this.within[node] = Math.max(before, value);
    if (low <= from && to <= high) {
      this.whole[node] = Math.max(this.whole[node], value);
      return before;
    }
    const middle = (from + to) >> 1;
    const lower = this.raise(low, high, value, 2 * node, from, middle);
    return Math.max(this.whole[node], lower, this.raise(low, high, value, 2 * node + 1, middle, to));
  }
}

/** Areas in ranks are whole numbers, so they add up exactly unless some rectangles overlap. */
function areasAddUp({ xs, ys, boxes }: Rectangles, outline: Outline): boolean {
  let rest = (xs.length - 1) * (ys.length - 1);
  for (let i = 0; i < boxes.length; i += 4) rest -= (boxes[i + 2] - boxes[i]) * (boxes[i + 3] - boxes[i + 1]);
  for (const { x, closing, opening } of outline) {
    for (const { low, high } of closing) rest -= x * (high - low);
    for (const { low, high } of opening) rest += x * (high - low);
  }
  return rest === 0;
}

/** The modules that share area with another, in O(n log n) however many pairs do. */
export function overlappingModules(rectangles: Rectangles, outline: Outline): number[] {
  if (areasAddUp(rectangles, outline)) return [];
  const { xs, ys, boxes, owners } = rectangles;
  const order = orderBy(boxes, 4, 0);
  const [earlier, later] = [new MaxTree(ys.length), new MaxTree(ys.length)];
  const found = new Set<number>();
  for (const i of order) {
    const reach = earlier.raise(boxes[4 * i + 1], boxes[4 * i + 3], boxes[4 * i + 2]);
    if (reach > boxes[4 * i]) found.add(owners[i]);
  }
  for (const i of order.reverse()) {
    const start = xs.length - later.raise(boxes[4 * i + 1], boxes[4 * i + 3], xs.length - boxes[4 * i]);
    if (start < boxes[4 * i + 2]) found.add(owners[i]);
  }
  return [...found].sort((a, b) => a - b);
}
