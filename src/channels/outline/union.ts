import { MAX_SEGMENTS } from '../limits.ts';
import { Outline, type Segment } from './outline.ts';
import { orderBy } from '../structures/ranks.ts';
import { tooIntricate, type Rectangles } from './rectangles.ts';

const SOME = 1;
const ALL = 2;

/** A segment tree that counts the rectangles over each row, and reports the rows that are covered or bared. */
class CoverTree {
  private readonly count: Int32Array;
  /** Whether SOME and ALL of the rows under a node are covered, by it or by nodes below. */
  private readonly covered: Uint8Array;
  private readonly leaves: number;
  private found: Segment[] = [];

  constructor(rows: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(rows));
    this.count = new Int32Array(2 * this.leaves);
    this.covered = new Uint8Array(2 * this.leaves);
  }

  /** Adds or removes a cover, and appends the rows that changed between bare and covered to `found`. */
  change(low: number, high: number, by: 1 | -1, found: Segment[]): void {
    this.found = found;
    this.descend(1, 0, this.leaves, low, high, by, false);
  }

  private descend(
    node: number,
    from: number,
    to: number,
    low: number,
    high: number,
    by: number,
    hidden: boolean,
  ): void {
    const { count } = this;
    if (low <= from && to <= high) {
      if (by > 0 && !hidden) this.reportBare(node, from, to);
      count[node] += by;
      this.refresh(node);
      if (by < 0 && !hidden) this.reportBare(node, from, to);
      return;
    }
    const middle = (from + to) >> 1;
    hidden ||= count[node] > 0;
    if (low < middle) this.descend(2 * node, from, middle, low, high, by, hidden);
    if (high > middle) this.descend(2 * node + 1, middle, to, low, high, by, hidden);
    this.refresh(node);
  }

  private refresh(node: number): void {
    const { covered } = this;
    if (this.count[node] > 0) covered[node] = SOME | ALL;
    else if (node >= this.leaves) covered[node] = 0;
    else
      covered[node] =
        ((covered[2 * node] | covered[2 * node + 1]) & SOME) | (covered[2 * node] & covered[2 * node + 1] & ALL);
  }

  private reportBare(node: number, from: number, to: number): void {
    if (this.covered[node] === 0) return append(this.found, from, to);
    if (this.covered[node] & ALL) return;
    const middle = (from + to) >> 1;
    this.reportBare(2 * node, from, middle);
    this.reportBare(2 * node + 1, middle, to);
  }
}

function append(segments: Segment[], low: number, high: number): void {
  const last = segments.at(-1);
  if (last?.high === low) last.high = high;
  else segments.push({ low, high });
}

function joined(pieces: Segment[]): Segment[] {
  if (pieces.length < 2) return pieces;
  const segments: Segment[] = [];
  for (const { low, high } of pieces.sort((a, b) => a.low - b.low)) append(segments, low, high);
  return segments;
}

/**
 * Unites the modules with each other and with the outside, and gives the vertical edges of what is left.
 * At each x, rectangles enter before others leave, so an edge that two of them share is never seen.
 */
export function traceOutline({ xs, ys, boxes }: Rectangles): Outline {
  const rows = ys.length - 1;
  const tree = new CoverTree(rows);
  const [entering, leaving] = [orderBy(boxes, 4, 0), orderBy(boxes, 4, 2)];
  const outline = new Outline();
  tree.change(0, rows, 1, []);
  for (let x = 0, entered = 0, left = 0; x < xs.length; x++) {
    const closing: Segment[] = [];
    const opening: Segment[] = [];
    if (x === xs.length - 1) tree.change(0, rows, 1, closing);
    for (; entered < entering.length && boxes[4 * entering[entered]] === x; entered++) {
      tree.change(boxes[4 * entering[entered] + 1], boxes[4 * entering[entered] + 3], 1, closing);
    }
    for (; left < leaving.length && boxes[4 * leaving[left] + 2] === x; left++) {
      tree.change(boxes[4 * leaving[left] + 1], boxes[4 * leaving[left] + 3], -1, opening);
    }
    if (x === 0) tree.change(0, rows, -1, opening);
    if (closing.length + opening.length === 0) continue;
    outline.add({ x, closing: joined(closing), opening: joined(opening) });
    if (outline.segments > MAX_SEGMENTS) throw tooIntricate();
  }
  return outline;
}
