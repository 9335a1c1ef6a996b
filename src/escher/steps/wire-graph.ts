import { straightened } from '../../common/geometry/plane.ts';
import type { Point } from '../model/design.ts';

export type Segment = readonly [Point, Point];

interface Vertex extends Point {
  next: Vertex[];
  /** Of the search that reached it: where that began, and the vertex before this one. */
  root?: Vertex;
  back?: Vertex;
  /** Whether a path has run from `back` to here. */
  used?: boolean;
}

/** Follows wires by their geometry alone: segments are joined where one ends on another, and a crossing joins nothing. */
export class WireGraph {
  private readonly vertices = new Map<string, Vertex>();
  /** Rows are keyed by 2y and columns by 2x + 1. */
  private readonly lines = new Map<number, Vertex[]>();

  /** `stops` are the points that paths will be asked for. */
  constructor(segments: readonly Segment[], stops: readonly Point[]) {
    for (const point of [segments.flat(), stops].flat()) this.vertexAt(point);
    for (const line of this.lines.values()) line.sort((a, b) => a.x - b.x || a.y - b.y);
    for (const [a, b] of segments) {
      const line = this.lines.get(a.y === b.y ? 2 * a.y : 2 * a.x + 1) as Vertex[];
      const [from, to] = [a, b].map((end) => line.indexOf(this.vertexAt(end))).sort((i, j) => i - j);
      for (let i = from; i < to; i++) {
        if (line[i].next.includes(line[i + 1])) continue;
        line[i].next.push(line[i + 1]);
        line[i + 1].next.push(line[i]);
      }
    }
  }

  private vertexAt({ x, y }: Point): Vertex {
    const key = `${x} ${y}`;
    let vertex = this.vertices.get(key);
    if (vertex) return vertex;
    this.vertices.set(key, (vertex = { x, y, next: [] }));
    for (const line of [2 * y, 2 * x + 1]) if (!this.lines.get(line)?.push(vertex)) this.lines.set(line, [vertex]);
    return vertex;
  }

  private search(root: Vertex): void {
    const seen = new Set([Object.assign(root, { root, back: undefined }) as Vertex]);
    for (const back of seen) {
      for (const vertex of back.next) if (!seen.has(vertex)) seen.add(Object.assign(vertex, { root, back }));
    }
  }

  /** The corners on the way from one stop to another, if the wires join them. */
  path(from: Point, to: Point): Point[] | undefined {
    const [start, end] = [this.vertexAt(from), this.vertexAt(to)];
    if (start.root !== start) this.search(start);
    if (end.root !== start) return undefined;
    const points: Point[] = [];
    for (let at: Vertex | undefined = end; at; at = at.back) {
      points.push({ x: at.x, y: at.y });
      at.used = true;
    }
    return straightened(points.reverse());
  }

  /** For each stop but the first of its net: the index of that first one, and the path from there. */
  paths(stops: readonly Point[]): { from: number; to: number; points: Point[] }[] {
    const firsts = new Map<Vertex | undefined, number>();
    return stops.flatMap((stop, to) => {
      const vertex = this.vertexAt(stop);
      const from = firsts.get(vertex.root);
      if (from !== undefined) return { from, to, points: this.path(stops[from], stop) as Point[] };
      this.search(vertex);
      firsts.set(vertex, to);
      return [];
    });
  }

  /** After `paths`: the pieces of wire that none of them took, such as the stub of a pin that leads nowhere. */
  spurs(): Point[][] {
    const taken = (a: Vertex, b: Vertex): boolean => a.used === true && a.back === b;
    return [...this.vertices.values()].flatMap((a) =>
      a.next
        .filter((b) => a.x + a.y < b.x + b.y && !taken(a, b) && !taken(b, a))
        .map((b) => [a, b].map(({ x, y }) => ({ x, y }))),
    );
  }

  /** Where three or four wires meet. */
  branches(): Point[] {
    return [...this.vertices.values()].filter(({ next }) => next.length > 2).map(({ x, y }) => ({ x, y }));
  }
}
