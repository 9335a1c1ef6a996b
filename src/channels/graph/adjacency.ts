import { orderBy, reorder } from '../structures/ranks.ts';

/** Walks the far sides of the boxes along one axis beside their near sides, both in the same order. */
function touchingAlong(boxes: Int32Array, axis: number, pairs: number[]): void {
  const [from, to] = [1 - axis, 3 - axis];
  const [ending, beginning] = [orderBy(boxes, 4, axis + 2, from), orderBy(boxes, 4, axis, from)];
  const [ends, beginnings] = [reorder(boxes, 4, ending), reorder(boxes, 4, beginning)];
  for (let a = 0, b = 0; a < boxes.length && b < boxes.length;) {
    const gap = beginnings[b + axis] - ends[a + axis + 2];
    const shared = Math.min(ends[a + to], beginnings[b + to]) - Math.max(ends[a + from], beginnings[b + from]);
    if (gap === 0 && shared > 0) pairs.push(ending[a / 4], beginning[b / 4]);
    if (gap > 0 || (gap === 0 && ends[a + to] < beginnings[b + to])) a += 4;
    else b += 4;
  }
}

/** The pairs that share a stretch of boundary, among boxes of ranks that do not overlap. */
export function adjacencyOf(boxes: Int32Array): Int32Array {
  const pairs: number[] = [];
  touchingAlong(boxes, 0, pairs);
  touchingAlong(boxes, 1, pairs);
  return new Int32Array(pairs);
}
