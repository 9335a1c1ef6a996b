import { boundaryOf } from '../../../escher/edit/boundary.ts';
import { nearestSeat } from '../../../escher/edit/frame.ts';
import {
  boundsOf,
  distanceTo,
  extentOf,
  farCorner,
  grown,
  holds,
  nearestIn,
  plus,
  rectBetween,
  segmentsOf,
  snap,
  touches,
} from '../../../escher/edit/plane.ts';
import { holderOf, type MemberBox, type Post, type Sheet } from '../../../escher/edit/sheet.ts';
import type { Target } from '../../../escher/edit/wiring/connect.ts';
import type { ElementId, Point, Rect, Subcell, Wire } from '../../../escher/model/design.ts';
import { subcellRect } from '../../../escher/model/geometry.ts';
import { pointOnSide } from '../../../escher/model/orientation.ts';

export type Hit =
  | { kind: 'post'; post: Post }
  | { kind: 'wire'; wire: Wire; segment: number }
  | { kind: 'subcell'; subcell: Subcell; box?: MemberBox };

export function idOf(hit: Hit): ElementId {
  return hit.kind === 'post' ? holderOf(hit.post.end) : hit.kind === 'wire' ? hit.wire.id : hit.subcell.id;
}

function nearest<T>(items: readonly T[], distance: (item: T) => number, reach: number): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const away = distance(item);
    if (away <= reach) [best, reach] = [item, away];
  }
  return best;
}

function postAt(sheet: Sheet, at: Point, reach: number): Post | undefined {
  return nearest(sheet.posts, ({ x, y }) => Math.hypot(x - at.x, y - at.y), reach);
}

function segmentAt(sheet: Sheet, at: Point, reach: number): { wire: Wire; segment: number; rect: Rect } | undefined {
  const near = sheet.drawing.wires.filter((wire) => distanceTo(extentOf(sheet.path(wire)).bounds, at) <= reach);
  const segments = near.flatMap((wire) =>
    segmentsOf(sheet.path(wire)).map((rect, segment) => ({ wire, segment, rect })),
  );
  return nearest(segments, ({ rect }) => distanceTo(rect, at), reach);
}

/** Pins stand a unit apart, so nothing may reach further than this or it would hide its neighbours. */
const MOST_REACH = 0.6;

export function hitAt(sheet: Sheet, at: Point, reach: number): Hit | undefined {
  const post = postAt(sheet, at, Math.min(reach, MOST_REACH));
  if (post) return { kind: 'post', post };
  const box = sheet.boxes.findLast((one) => holds(one, at));
  if (box) return { kind: 'subcell', subcell: box.subcell, box };
  const found = segmentAt(sheet, at, reach);
  if (found) return { kind: 'wire', wire: found.wire, segment: found.segment };
  const subcell = sheet.drawing.subcells.findLast((one) => holds(grown(subcellRect(one, sheet.cells), 0.5), at));
  return subcell && { kind: 'subcell', subcell };
}

/** The nearest place for a new pin: on the boundary, or on a composite subcell. */
export function edgeAt(sheet: Sheet, at: Point, reach: number): (Target & { kind: 'edge' }) | undefined {
  const boundary = boundaryOf(sheet);
  const boxes: (Rect & Partial<MemberBox>)[] = [
    boundary,
    ...sheet.boxes.filter(({ subcell }) => sheet.compositeSource(subcell)),
  ];
  const edges = boxes.map((box) => ({ box, ...nearestSeat(box, at), within: holds(box, at) === (box !== boundary) }));
  const edge = nearest(edges, ({ distance, within }) => (within ? 0 : distance), reach);
  if (!edge) return undefined;
  const { box, side, offset } = edge;
  const place = plus(box, pointOnSide(box, side, offset));
  return { kind: 'edge', subcell: box.subcell?.id, member: box.member, seat: { side, offset }, at: place };
}

function endAt({ x, y, end }: Post): Target {
  return { kind: 'end', end, at: { x, y } };
}

/** What a wire would end on. Inside a basic subcell that is its nearest pin. */
export function targetAt(sheet: Sheet, at: Point, reach: number): Target {
  const post = postAt(sheet, at, Math.max(reach, 0.7));
  if (post) return endAt(post);
  const box = sheet.boxes.findLast((one) => holds(grown(one, 0.5), at));
  const edge = edgeAt(sheet, at, 0.5);
  const deep = box && (!edge || nearestSeat(box, at).distance > 0.7);
  const pin = deep ? nearest(sheet.postsOf(box), ({ x, y }) => Math.hypot(x - at.x, y - at.y), Infinity) : undefined;
  if (pin) return endAt(pin);
  const found = edge ? undefined : segmentAt(sheet, at, Math.max(reach, 0.5));
  const place = edge?.at ?? (found ? nearestIn(found.rect, snap(at)) : snap(at));
  const there = postAt(sheet, place, 0);
  if (there) return endAt(there);
  return edge ?? (found ? { kind: 'wire', wire: found.wire.id, at: place } : { kind: 'point', at: place });
}

/** Which edges of a box a point is on: for each axis -1 for the near one, 1 for the far one, or 0. */
export function gripAt(rect: Rect, at: Point, reach: number): Point | undefined {
  if (!holds(grown(rect, reach), at)) return undefined;
  const side = (key: 'x' | 'y'): number =>
    Math.abs(at[key] - farCorner(rect)[key]) <= reach ? 1 : Math.abs(at[key] - rect[key]) <= reach ? -1 : 0;
  const grip = { x: side('x'), y: side('y') };
  return grip.x || grip.y ? grip : undefined;
}

/** Subcells that a marquee touches, and the pins, connectors and wires that it holds. */
export function within(sheet: Sheet, marquee: Rect): ElementId[] {
  const inside = (rect: Rect): boolean => holds(marquee, rect) && holds(marquee, farCorner(rect));
  const posts = sheet.posts.filter(({ end }) => 'connector' in end || end.subcell === undefined);
  const ids = [
    ...sheet.boxes.filter((box) => touches(box, marquee)).map(({ subcell }) => subcell.id),
    ...posts.filter((post) => inside(rectBetween(post, post))).map(({ end }) => holderOf(end)),
    ...sheet.drawing.wires.filter((wire) => inside(boundsOf(sheet.path(wire)))).map(({ id }) => id),
  ];
  return [...new Set(ids)];
}
