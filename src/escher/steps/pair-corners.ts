import type { Point } from '../model/design.ts';

function slope(a: Point, b: Point): 'across' | 'down' | undefined {
  return a.y === b.y ? 'across' : a.x === b.x ? 'down' : undefined;
}

/** Each corner as a share of the path's length. */
function shares(path: readonly Point[]): number[] {
  let length = 0;
  const lengths = path.map(({ x, y }, i) => (length += i && Math.abs(x - path[i - 1].x) + Math.abs(y - path[i - 1].y)));
  return lengths.map((part) => part / (length || 1));
}

/**
 * Matches the corners of two paths in order, repeating some, so that one can glide into the other. A level piece is
 * matched only with a level one or with a point, and likewise an upright one, so the wire is rectilinear all the way.
 */
export function pairCorners(a: readonly Point[], b: readonly Point[]): [Point, Point][] {
  const [alongA, alongB] = [shares(a), shares(b)];
  const costs = new Float64Array(a.length * b.length);
  const cost = (i: number, j: number): number => (i < 0 || j < 0 ? Infinity : costs[i * b.length + j]);
  const together = (i: number, j: number): number => {
    if (i === 0 || j === 0) return Infinity;
    const [one, other] = [slope(a[i - 1], a[i]), slope(b[j - 1], b[j])];
    return one && other && one !== other ? Infinity : cost(i - 1, j - 1);
  };
  for (let i = 0; i < a.length; i++) {
    for (let j = i === 0 ? 1 : 0; j < b.length; j++) {
      const before = Math.min(together(i, j), cost(i - 1, j), cost(i, j - 1));
      costs[i * b.length + j] = before + Math.abs(alongA[i] - alongB[j]);
    }
  }
  let [i, j] = [a.length - 1, b.length - 1];
  const pairs: [Point, Point][] = [[a[i], b[j]]];
  while (i + j > 0) {
    if (together(i, j) <= Math.min(cost(i - 1, j), cost(i, j - 1))) [i, j] = [i - 1, j - 1];
    else if (cost(i - 1, j) <= cost(i, j - 1)) i--;
    else j--;
    pairs.push([a[i], b[j]]);
  }
  return pairs.reverse();
}
