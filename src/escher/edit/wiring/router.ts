import { MinHeap } from '../../../common/heap.ts';
import type { Point, Rect, Size } from '../../model/design.ts';
import {
  boundsOf,
  centreOf,
  farCorner,
  grown,
  holds,
  rectBetween,
  segmentsOf,
  straightened,
  touches,
} from '../plane.ts';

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

/** The grid lines that matter in a window: those of the things in it, and their neighbours. */
function linesOf(coordinates: number[], least: number, most: number): number[] {
  const lines = new Set(coordinates.flatMap((at) => [at - 1, at, at + 1]));
  return [...lines].filter((at) => at >= least && at <= most).sort((a, b) => a - b);
}

function span(lines: number[], from: number, to: number): [number, number] {
  const first = lines.findIndex((at) => at >= from);
  return [first < 0 ? lines.length : first, lines.findLastIndex((at) => at <= to)];
}

class Field {
  readonly xs: number[];
  readonly ys: number[];
  /** By axis, the price of the step from a node to the right or downward. */
  readonly steps: [Float32Array, Float32Array];
  readonly nodes: Float32Array;

  constructor(window: Rect, points: Point[]) {
    const lines = (key: 'x' | 'y'): number[] =>
      linesOf(
        points.map((point) => point[key]),
        window[key],
        farCorner(window)[key],
      );
    this.xs = lines('x');
    this.ys = lines('y');
    const count = this.xs.length * this.ys.length;
    this.nodes = new Float32Array(count);
    this.steps = [new Float32Array(count).fill(LENGTH.free), new Float32Array(count).fill(LENGTH.free)];
  }

  nodeAt({ x, y }: Point): number {
    return this.ys.indexOf(y) * this.xs.length + this.xs.indexOf(x);
  }

  pointOf(node: number): Point {
    return { x: this.xs[node % this.xs.length], y: this.ys[Math.floor(node / this.xs.length)] };
  }

  /** Adds to the price of every step and node in a box, edges included. */
  charge({ x, y, width, height }: Rect, length: number, point: number): void {
    const [left, right] = span(this.xs, x, x + width);
    const [top, bottom] = span(this.ys, y, y + height);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const node = row * this.xs.length + column;
        this.nodes[node] += point;
        if (column < right) this.steps[0][node] = Math.max(LENGTH.trunk, this.steps[0][node] + length);
        if (row < bottom) this.steps[1][node] = Math.max(LENGTH.trunk, this.steps[1][node] + length);
      }
    }
  }
}

function outline(rect: Rect): Rect[] {
  const far = farCorner(rect);
  return segmentsOf([rect, { x: far.x, y: rect.y }, far, { x: rect.x, y: far.y }, rect]);
}

function fieldFor(from: Point, to: Point, { boundary, boxes, posts, paths, trunks }: Surroundings): Field {
  const direct = rectBetween(from, to);
  const reach = grown(boundsOf([direct, ...boxes.filter((box) => touches(box, grown(direct, 1)))]), MARGIN);
  const frame = { x: 0, y: 0, width: boundary.width, height: boundary.height };
  const window = boundsOf([
    direct,
    { x: Math.max(0, reach.x), y: Math.max(0, reach.y) },
    { x: Math.min(frame.width, farCorner(reach).x), y: Math.min(frame.height, farCorner(reach).y) },
  ]);
  const near = (rects: readonly Rect[]): Rect[] => rects.filter((rect) => touches(rect, window));
  const blocks = near(boxes);
  const wires = near(paths.flatMap(segmentsOf));
  const shared = near(trunks.flatMap(segmentsOf));
  const corners = [...posts, ...paths.flat()].filter((point) => holds(window, point));
  const { x, y } = centreOf(direct);
  const rects = [window, ...blocks.map((box) => grown(box, 1)), ...wires, ...shared];
  const marks = [from, to, { x: Math.floor(x), y: Math.floor(y) }, ...corners, ...rects, ...rects.map(farCorner)];

  const field = new Field(window, marks);
  for (const segment of shared) field.charge(segment, LENGTH.trunk - LENGTH.free, 0);
  for (const box of [...blocks, ...outline(frame)]) field.charge(box, LENGTH.box, POINT.box);
  for (const edge of [...blocks.map((box) => grown(box, 1)), grown(frame, -1)].flatMap(outline)) {
    field.charge(edge, LENGTH.besideBox, 0);
  }
  for (const segment of wires) field.charge(segment, LENGTH.wire, POINT.crossing);
  for (const corner of corners) field.charge(rectBetween(corner, corner), 0, POINT.corner);
  return field;
}

/** A* over nodes and the axis along which each is reached. */
function search(field: Field, from: Point, to: Point): Point[] {
  const { xs, ys, steps, nodes } = field;
  const goal = field.nodeAt(to);
  const centre = centreOf(rectBetween(from, to));
  const costs = new Float64Array(2 * nodes.length).fill(Infinity);
  const parents = new Int32Array(2 * nodes.length).fill(-1);
  const done = new Uint8Array(2 * nodes.length);
  const heap = new MinHeap();
  const reach = (state: number, cost: number, parent: number): void => {
    if (done[state] || cost >= costs[state]) return;
    const { x, y } = field.pointOf(state >> 1);
    costs[state] = cost;
    parents[state] = parent;
    heap.push(state, cost + Math.abs(x - to.x) + Math.abs(y - to.y));
  };
  for (const axis of [0, 1]) reach(2 * field.nodeAt(from) + axis, 0, -1);

  let state = heap.pop();
  for (; state >> 1 !== goal; state = heap.pop()) {
    if (done[state]) continue;
    done[state] = 1;
    const node = state >> 1;
    const axis = (state & 1) as Axis;
    const [column, row] = [node % xs.length, Math.floor(node / xs.length)];
    const offCentre = Math.abs(xs[column] - centre.x) + Math.abs(ys[row] - centre.y);
    reach(state ^ 1, costs[state] + BEND + OFF_CENTRE * offCentre, state);
    const [lines, line, stride] = axis === 0 ? [xs, column, 1] : [ys, row, xs.length];
    for (const way of [-1, 1]) {
      if (lines[line + way] === undefined) continue;
      const next = node + way * stride;
      const price = steps[axis][Math.min(node, next)] * Math.abs(lines[line + way] - lines[line]);
      reach(2 * next + axis, costs[state] + price + (next === goal ? 0 : nodes[next]), state);
    }
  }
  const path: Point[] = [];
  for (; state >= 0; state = parents[state]) path.push(field.pointOf(state >> 1));
  return straightened(path.reverse());
}

/** A rectilinear path that goes round boxes, keeps off other wires, and has few bends and crossings. */
export function route(from: Point, to: Point, surroundings: Surroundings): Point[] {
  return search(fieldFor(from, to, surroundings), from, to);
}
