import { memoised } from '../../../common/memoised.ts';
import { SEGMENT, type Block } from '../../../escher/layout/layout.ts';
import type { Point } from '../../../escher/model/design.ts';

export interface Junction extends Point {
  net: number;
}

/** The points where a net of a block branches: three or four of its wires leave them. */
export const junctionsOf = memoised(({ segments }: Block): Junction[] => {
  const byNet = new Map<number, number[]>();
  for (let i = 0; i < segments.length; i += SEGMENT) {
    const own = byNet.get(segments[i + 4]);
    if (own) own.push(i);
    else byNet.set(segments[i + 4], [i]);
  }
  return [...byNet].flatMap(([net, own]) =>
    own.length > 1 ? branchesOf(segments, own).map((point) => ({ ...point, net })) : [],
  );
});

function branchesOf(segments: Int32Array, own: number[]): Point[] {
  // Rows are keyed by 2y and columns by 2x + 1.
  const lines = new Map<number, number[]>();
  for (const i of own) {
    const key = segments[i + 1] === segments[i + 3] ? 2 * segments[i + 1] : 2 * segments[i] + 1;
    if (!lines.get(key)?.push(i)) lines.set(key, [i]);
  }
  function ways(key: number, axis: 0 | 1, at: number): number {
    let [back, ahead] = [0, 0];
    for (const i of lines.get(key) ?? []) {
      if (segments[i + axis] < at && at <= segments[i + axis + 2]) back = 1;
      if (segments[i + axis] <= at && at < segments[i + axis + 2]) ahead = 1;
    }
    return back + ahead;
  }
  const ends = own.flatMap((i) => [i, i + 2]).map((i) => ({ x: segments[i], y: segments[i + 1] }));
  const branches = ends.filter(({ x, y }) => ways(2 * y, 0, x) + ways(2 * x + 1, 1, y) >= 3);
  return [...new Map(branches.map((point) => [`${point.x} ${point.y}`, point])).values()];
}
