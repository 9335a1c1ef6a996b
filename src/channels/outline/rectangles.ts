import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { rankOf } from '../../common/maths/bisect.ts';
import type { Floorplan } from '../floorplan.ts';
import { MAX_SEGMENTS } from '../limits.ts';
import { NONE, RankTree } from '../structures/rank-tree.ts';
import { distinct } from '../structures/ranks.ts';

/** The modules, cut into rectangles of ranks. One module's rectangles do not overlap each other. */
export interface Rectangles {
  xs: Float64Array;
  ys: Float64Array;
  /** x0, y0, x1, y1 of each. */
  boxes: Int32Array;
  /** The module of each. */
  owners: number[];
}

type Edge = [x: number, low: number, high: number];

export function tooIntricate(): InputError {
  return new InputError(`the modules cross so often that their outline has over ${formatNumber(MAX_SEGMENTS)} edges`);
}

function coordinates({ boundary, modules }: Floorplan, axis: number): Float64Array {
  const values = [boundary[axis], boundary[axis + 2]];
  for (const { points } of modules) {
    // Every other corner repeats the coordinate before it.
    for (let i = axis; i < points.length; i += 2) if (i < 2 || points[i] !== points[i - 2]) values.push(points[i]);
  }
  return distinct(new Float64Array(values));
}

/** Sweeps one polygon after another; each vertical edge turns what it spans inside out. */
class PolygonCutter {
  readonly boxes: number[] = [];
  private readonly tree: RankTree;
  /** For each key, the x since which the span above it has been inside, or NONE if it is outside. */
  private readonly since: Int32Array;

  constructor(height: number) {
    this.tree = new RankTree(height);
    this.since = new Int32Array(height);
  }

  cross([x, low, high]: Edge): void {
    const { tree, since } = this;
    this.split(low);
    this.split(high);
    for (let y = low; y !== high; y = tree.successor(y)) {
      if (since[y] === NONE) since[y] = x;
      else this.finish(y, x, NONE);
    }
    this.join(low, x);
    this.join(high, x);
  }

  private sinceAt(y: number): number {
    return y === NONE ? NONE : this.since[y];
  }

  private split(y: number): void {
    if (this.tree.insert(y)) this.since[y] = this.sinceAt(this.tree.predecessor(y));
  }

  private finish(y: number, x: number, since: number): void {
    if (this.since[y] < x) this.boxes.push(this.since[y], y, x, this.tree.successor(y));
    if (this.boxes.length > 4 * MAX_SEGMENTS) throw tooIntricate();
    this.since[y] = since;
  }

  private join(y: number, x: number): void {
    const below = this.tree.predecessor(y);
    const inside = this.since[y] !== NONE;
    if (inside !== (this.sinceAt(below) !== NONE)) return;
    if (inside) [below, y].forEach((key) => this.finish(key, x, x));
    this.tree.delete(y);
  }
}

/** `transposed` exchanges x and y, so that the same sweeps extend the vertical edges first. */
export function cutIntoRectangles(floorplan: Floorplan, transposed: boolean): Rectangles {
  const [u, v] = transposed ? [1, 0] : [0, 1];
  const [xs, ys] = [coordinates(floorplan, u), coordinates(floorplan, v)];
  const cutter = new PolygonCutter(ys.length);
  const owners: number[] = [];
  floorplan.modules.forEach(({ points }, module) => {
    const edges: Edge[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const [from, to] = [points[i + v], points[(i + 2 + v) % points.length]];
      if (from === to) continue;
      edges.push([rankOf(xs, points[i + u]), rankOf(ys, Math.min(from, to)), rankOf(ys, Math.max(from, to))]);
    }
    for (const edge of edges.sort((a, b) => a[0] - b[0])) cutter.cross(edge);
    while (owners.length < cutter.boxes.length / 4) owners.push(module);
  });
  return { xs, ys, boxes: new Int32Array(cutter.boxes), owners };
}
