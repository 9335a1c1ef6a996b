import { boundsBetween, type Bounds } from '../../common/geometry/bounds.ts';
import type { Point } from '../model/design.ts';
import type { Box, BoxKind, Keyframe, Strand } from './keyframe.ts';
import { pairCorners } from './pair-corners.ts';

/** Before and after. */
export type Both<T> = readonly [T, T];

export interface GlidingBox extends Pick<Box, 'label' | 'hue'> {
  /** Undefined in the frame that lacks it. */
  kinds: Both<BoxKind | undefined>;
  bounds: Both<Bounds>;
}

/** A strand's weight in a frame. */
export const [ABSENT, LANE, BUS] = [0, 1, 2];

/** How one frame turns into the next. Every number moves in a straight line from its value before to its value after. */
export interface Glide {
  bounds: Both<Bounds>;
  /** Parents before children. */
  boxes: GlidingBox[];
  /** For each corner of each strand: x and y before, then x and y after. */
  corners: Float32Array;
  /** For each strand: its number of corners, and its weight before and after. */
  strands: Int32Array;
}

type Move = (point: Point) => Point;

function stretch([x0, y0, x1, y1]: Bounds, [toX0, toY0, toX1, toY1]: Bounds): Move {
  const [across, down] = [(toX1 - toX0) / (x1 - x0 || 1), (toY1 - toY0) / (y1 - y0 || 1)];
  return ({ x, y }) => ({ x: toX0 + (x - x0) * across, y: toY0 + (y - y0) * down });
}

/** For each box of a frame, how it carries what is in it to the other frame. One that is not there goes with its parent. */
function carriers(frame: Keyframe, others: Map<number, Box>): Map<number | undefined, Move> {
  const moves = new Map<number | undefined, Move>();
  for (const { id, parent, bounds } of frame.boxes) {
    const other = others.get(id);
    moves.set(id, other ? stretch(bounds, other.bounds) : (moves.get(parent) as Move));
  }
  return moves;
}

function carried({ id, bounds: [x0, y0, x1, y1] }: Box, moves: Map<number | undefined, Move>): Bounds {
  const move = moves.get(id) as Move;
  return boundsBetween(move({ x: x0, y: y0 }), move({ x: x1, y: y1 }));
}

function weightOf(strand: Strand | undefined): number {
  return strand ? (strand.bundled ? BUS : LANE) : ABSENT;
}

export function glideBetween(before: Keyframe, after: Keyframe): Glide {
  const [oldBoxes, newBoxes] = [before, after].map(({ boxes }) => new Map(boxes.map((box) => [box.id, box])));
  const [forth, back] = [carriers(before, newBoxes), carriers(after, oldBoxes)];
  const boxes = [...new Map([...newBoxes, ...oldBoxes]).values()].map((box): GlidingBox => {
    const [from, to] = [oldBoxes.get(box.id), newBoxes.get(box.id)];
    const bounds = [from?.bounds ?? carried(box, back), to?.bounds ?? carried(box, forth)] as const;
    return { label: box.label, hue: box.hue, kinds: [from?.kind, to?.kind], bounds };
  });

  const [oldStrands, newStrands] = [before, after].map(({ strands }) => new Map(strands.map((one) => [one.key, one])));
  const [corners, strands]: number[][] = [[], []];
  for (const { key, owner, points } of new Map([...newStrands, ...oldStrands]).values()) {
    const [from, to] = [oldStrands.get(key), newStrands.get(key)];
    const move = (from ? forth : back).get(owner) as Move;
    const alone = (point: Point): Point[] => (from ? [point, move(point)] : [move(point), point]);
    const pairs = from && to ? pairCorners(from.points, to.points) : points.map(alone);
    for (const [a, b] of pairs) corners.push(a.x, a.y, b.x, b.y);
    strands.push(pairs.length, weightOf(from), weightOf(to));
  }
  const bounds = [before.bounds, after.bounds] as const;
  return { bounds, boxes, corners: Float32Array.from(corners), strands: Int32Array.from(strands) };
}

export function between(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function boundsAt([from, to]: Both<Bounds>, share: number): Bounds {
  const edge = (i: number): number => between(from[i], to[i], share);
  return [edge(0), edge(1), edge(2), edge(3)];
}
