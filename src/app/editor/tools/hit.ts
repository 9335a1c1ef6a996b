import { boundaryOf } from '../../../escher/edit/boundary.ts';
import { nearestSeat } from '../../../escher/edit/frame.ts';
import { farCorner, grown, holds, nearestIn, plus, snap } from '../../../common/geometry/plane.ts';
import type { MemberBox, Post, Sheet } from '../../../escher/edit/sheet.ts';
import type { Target } from '../../../escher/edit/wiring/connect.ts';
import type { Point, Rect } from '../../../escher/model/design.ts';
import { pointOnSide } from '../../../escher/model/orientation.ts';
import { nearest, postAt, segmentAt } from '../elements/near.ts';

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
