import { MinHeap } from '../../../common/heap.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Point, Rect, Size } from '../../model/design.ts';
import {
  boundsOf,
  centreOf,
  extentOf,
  farCorner,
  grown,
  holds,
  rectBetween,
  nearestIn,
  straightened,
  touches,
} from '../../../common/geometry/plane.ts';

export interface Surroundings {
  boundary: Size;
  boxes: readonly Rect[];
  /** Pins and connectors. */
  posts: readonly Point[];
  /** Wires to keep off. */
  paths: readonly Point[][];
  /** Wires that share an end with the new one, which does well to run along them and branch off. */
  trunks: readonly Point[][];
}

/** Nothing is forbidden, only dear, so there is always a route. Lengths are per unit; points are per visit. */
const LENGTH = { free: 1, trunk: 0.7, besideBox: 0.12, wire: 20, box: 60 };
const POINT = { crossing: 1.5, corner: 30, box: 60 };
const BEND = 3;
/** Among equal routes, this picks the one that bends halfway. */
const OFF_CENTRE = 0.001;
const MARGIN = 5;

type Axis = 0 | 1;

/** An array that each route borrows, filled with a value: a drag routes dozens of wires a frame, and new ones cost more than the search. */
function scratch<T extends Float64Array | Float32Array | Int32Array | Uint8Array>(
  Kind: new (length: number) => T,
): (length: number, value: number) => T {
  let array = new Kind(0);
  return (length, value) => {
    if (array.length < length) array = new Kind(2 * length);
    return array.fill(value, 0, length) as T;
  };
}

const SCRATCH = {
  wanted: scratch(Uint8Array),
  ranks: [scratch(Int32Array), scratch(Int32Array)],
  nodes: scratch(Float32Array),
  steps: [scratch(Float32Array), scratch(Float32Array)],
  costs: scratch(Float64Array),
  parents: scratch(Int32Array),
  done: scratch(Uint8Array),
};

/** The grid lines that matter along one axis of a window: those of the things in it, and their neighbours. */
class Lines {
  readonly at: number[] = [];
  /** For each coordinate from the least, how many lines lie before it. */
  private readonly ranks: Int32Array;

  constructor(
    private readonly least: number,
    private readonly length: number,
    coordinates: readonly number[],
    axis: Axis,
  ) {
    const wanted = SCRATCH.wanted(length + 1, 0);
    // What is written outside the window is dropped, or never read.
    for (const one of coordinates) wanted[one - least - 1] = wanted[one - least] = wanted[one - least + 1] = 1;
    this.ranks = SCRATCH.ranks[axis](length + 2, 0);
    for (let i = 0; i <= length; i++) {
      if (wanted[i]) this.at.push(least + i);
      this.ranks[i + 1] = this.at.length;
    }
  }

  /** The index of the first line at or after a coordinate. */
  rank(coordinate: number): number {
    return this.ranks[clamp(coordinate - this.least, 0, this.length + 1)];
  }
}

class Field {
  readonly columns: Lines;
  readonly rows: Lines;
  /** By axis, the price of the step from a node to the right or downward. */
  readonly steps: [Float32Array, Float32Array];
  readonly nodes: Float32Array;

  constructor(window: Rect, points: readonly Point[], rects: readonly Rect[]) {
    const xs = points.map(({ x }) => x);
    const ys = points.map(({ y }) => y);
    for (const { x, y, width, height } of rects) {
      xs.push(x, x + width);
      ys.push(y, y + height);
    }
    this.columns = new Lines(window.x, window.width, xs, 0);
    this.rows = new Lines(window.y, window.height, ys, 1);
    const count = this.columns.at.length * this.rows.at.length;
    this.nodes = SCRATCH.nodes(count, 0);
    this.steps = [SCRATCH.steps[0](count, LENGTH.free), SCRATCH.steps[1](count, LENGTH.free)];
  }

  nodeAt({ x, y }: Point): number {
    return this.rows.rank(y) * this.columns.at.length + this.columns.rank(x);
  }

  /** Adds to the price of every step and node in a box, edges included. */
  charge(x: number, y: number, width: number, height: number, length: number, point: number): void {
    const { columns, rows, nodes } = this;
    const [across, down] = this.steps;
    const left = columns.rank(x);
    const right = columns.rank(x + width + 1) - 1;
    const bottom = rows.rank(y + height + 1) - 1;
    for (let row = rows.rank(y); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const node = row * columns.at.length + column;
        nodes[node] += point;
        if (column < right) across[node] = Math.max(LENGTH.trunk, across[node] + length);
        if (row < bottom) down[node] = Math.max(LENGTH.trunk, down[node] + length);
      }
    }
  }

  chargeAll(rects: readonly Rect[], length: number, point: number): void {
    for (const { x, y, width, height } of rects) this.charge(x, y, width, height, length, point);
  }

  chargeOutline({ x, y, width, height }: Rect, length: number, point: number): void {
    this.charge(x, y, width, 0, length, point);
    this.charge(x, y + height, width, 0, length, point);
    this.charge(x, y, 0, height, length, point);
    this.charge(x + width, y, 0, height, length, point);
  }
}

/** The segments and corners of some paths that lie in a window. */
function partsIn(window: Rect, paths: readonly Point[][]): { segments: Rect[]; corners: Point[] } {
  const segments: Rect[] = [];
  const corners: Point[] = [];
  for (const path of paths) {
    const extent = extentOf(path);
    if (!touches(extent.bounds, window)) continue;
    for (const segment of extent.segments) if (touches(segment, window)) segments.push(segment);
    for (const corner of path) if (holds(window, corner)) corners.push(corner);
  }
  return { segments, corners };
}

function fieldFor(from: Point, to: Point, { boundary, boxes, posts, paths, trunks }: Surroundings): Field {
  const direct = rectBetween(from, to);
  const beside = grown(direct, 1);
  const reach = grown(boundsOf([direct, ...boxes.filter((box) => touches(box, beside))]), MARGIN);
  const frame = { x: 0, y: 0, width: boundary.width, height: boundary.height };
  const window = boundsOf([direct, rectBetween(nearestIn(frame, reach), nearestIn(frame, farCorner(reach)))]);
  const blocks = boxes.filter((box) => touches(box, window));
  const margins = blocks.map((box) => grown(box, 1));
  const wires = partsIn(window, paths);
  const shared = partsIn(window, trunks).segments;
  const corners = wires.corners.concat(posts.filter((post) => holds(window, post)));
  const { x, y } = centreOf(direct);
  const points = corners.concat(from, to, { x: Math.floor(x), y: Math.floor(y) });

  const field = new Field(window, points, margins.concat(window, wires.segments, shared));
  field.chargeAll(shared, LENGTH.trunk - LENGTH.free, 0);
  field.chargeAll(blocks, LENGTH.box, POINT.box);
  field.chargeOutline(frame, LENGTH.box, POINT.box);
  for (const margin of margins.concat(grown(frame, -1))) field.chargeOutline(margin, LENGTH.besideBox, 0);
  field.chargeAll(wires.segments, LENGTH.wire, POINT.crossing);
  for (const corner of corners) field.charge(corner.x, corner.y, 0, 0, 0, POINT.corner);
  return field;
}

/** A* over nodes and the axis along which each is reached. */
function search(field: Field, from: Point, to: Point): Point[] {
  const { steps, nodes } = field;
  const [xs, ys] = [field.columns.at, field.rows.at];
  const xOf = (state: number): number => xs[(state >> 1) % xs.length];
  const yOf = (state: number): number => ys[Math.floor((state >> 1) / xs.length)];
  const goal = field.nodeAt(to);
  const centre = centreOf(rectBetween(from, to));
  const states = 2 * xs.length * ys.length;
  const [costs, parents, done] = [
    SCRATCH.costs(states, Infinity),
    SCRATCH.parents(states, -1),
    SCRATCH.done(states, 0),
  ];
  const heap = new MinHeap();
  const reach = (state: number, cost: number, parent: number): void => {
    if (done[state] || cost >= costs[state]) return;
    costs[state] = cost;
    parents[state] = parent;
    const dx = Math.abs(xOf(state) - to.x);
    const dy = Math.abs(yOf(state) - to.y);
    const mustBend = (state & 1 ? dx : dy) > 0;
    heap.push(state, cost + dx + dy + (mustBend ? BEND : 0));
  };
  for (const axis of [0, 1]) reach(2 * field.nodeAt(from) + axis, 0, -1);

  let state = heap.pop();
  for (; state >> 1 !== goal; state = heap.pop()) {
    if (done[state]) continue;
    done[state] = 1;
    const node = state >> 1;
    const axis = (state & 1) as Axis;
    const offCentre = Math.abs(xOf(state) - centre.x) + Math.abs(yOf(state) - centre.y);
    reach(state ^ 1, costs[state] + BEND + OFF_CENTRE * offCentre, state);
    const lines = axis === 0 ? xs : ys;
    const line = axis === 0 ? node % xs.length : Math.floor(node / xs.length);
    for (let way = -1; way <= 1; way += 2) {
      if (line + way < 0 || line + way >= lines.length) continue;
      const next = node + way * (axis === 0 ? 1 : xs.length);
      const price = steps[axis][Math.min(node, next)] * Math.abs(lines[line + way] - lines[line]);
      reach(2 * next + axis, costs[state] + price + (next === goal ? 0 : nodes[next]), state);
    }
  }
  const path: Point[] = [];
  for (; state >= 0; state = parents[state]) path.push({ x: xOf(state), y: yOf(state) });
  return straightened(path.reverse());
}

/** A rectilinear path that goes round boxes, keeps off other wires, and has few bends and crossings. */
export function route(from: Point, to: Point, surroundings: Surroundings): Point[] {
  return search(fieldFor(from, to, surroundings), from, to);
}
