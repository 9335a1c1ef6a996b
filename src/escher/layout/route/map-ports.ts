import { bisect } from '../../../common/maths/bisect.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Pair } from '../axis.ts';

/** Where each port's wire comes to its side, in port order. Undefined for a port that has no such wire. */
export type Wishes = (number | undefined)[];

/** Makes positions rise by at least 1 within the span, moving each as little as it can. */
function spread(positions: number[], [first, last]: Pair<number>): number[] {
  for (let i = 0, least = first; i < positions.length; least = positions[i++] + 1)
    positions[i] = Math.max(positions[i], least);
  for (let i = positions.length - 1, most = last; i >= 0; most = positions[i--] - 1)
    positions[i] = Math.min(positions[i], most);
  return positions;
}

/** Fills the gaps between fixed ports, each free one as near its wish as the order allows. */
function between(fixed: Wishes, wishes: Wishes, span: Pair<number>, pitch: number): number[] {
  const most = new Array<number>(fixed.length);
  for (let i = fixed.length - 1, limit = Infinity; i >= 0; i--) {
    most[i] = fixed[i] ?? limit;
    limit = most[i] - pitch;
  }
  let least = -Infinity;
  const positions = fixed.map((at, i) => {
    const wish = at ?? wishes[i] ?? (least > -Infinity ? least : most[i] < Infinity ? most[i] : span[0]);
    const position = at ?? clamp(wish, least, most[i]);
    least = position + pitch;
    return position;
  });
  return spread(positions, span);
}

/** The ports take the wires' columns in their own order, so the channel is a pure permutation. */
function permuted(wishes: Wishes, span: Pair<number>): number[] {
  const sorted = Int32Array.from(wishes.filter((wish) => wish !== undefined)).sort();
  let next = 0;
  return between(
    wishes.map((wish) => (wish === undefined ? wish : sorted[next++])),
    wishes,
    span,
    1,
  );
}

/** As many ports as can line up with their wires and leave room for those between: a longest rising subsequence. */
function straightPorts(wishes: Wishes, span: Pair<number>, pitch: number): Wishes {
  const level = (i: number): number => (wishes[i] as number) - pitch * i;
  const tails: number[] = [];
  const before = new Int32Array(wishes.length);
  wishes.forEach((wish, i) => {
    if (wish === undefined || wish - pitch * i < span[0] || wish + pitch * (wishes.length - 1 - i) > span[1]) return;
    const length = bisect(0, tails.length, (probe) => level(tails[probe]) > level(i));
    before[i] = length > 0 ? tails[length - 1] : -1;
    tails[length] = i;
  });
  const fixed: Wishes = wishes.map(() => undefined);
  for (let i = tails.at(-1) ?? -1; i >= 0; i = before[i]) fixed[i] = wishes[i];
  return fixed;
}

/** Ways to place the ports of one side in their order, for the router to choose from. The span must hold them all. */
export function orderedPlacements(wishes: Wishes, span: Pair<number>, pitch: number): number[][] {
  const first = permuted(wishes, span);
  if (first.every((position, i) => position === (wishes[i] ?? position))) return [first];
  // If many ports cannot stay straight, they would crowd together, and the parent would pay for spreading them again.
  const straight = straightPorts(wishes, span, pitch);
  const count = (ports: Wishes): number => ports.filter((port) => port !== undefined).length;
  return 3 * count(straight) > 2 * count(wishes) ? [first, between(straight, wishes, span, pitch)] : [first];
}

/** With no order to keep, every port lines up with its wire, and those with none take the free columns next to their neighbours. */
export function freePlacement(wishes: Wishes, [first, last]: Pair<number>): number[] {
  const taken = new Uint8Array(last - first + 1);
  for (const wish of wishes) if (wish !== undefined) taken[wish - first] = 1;
  let at = 0;
  return wishes.map((wish) => {
    if (wish !== undefined) at = wish - first;
    else while (taken[at]) at = (at + 1) % taken.length;
    taken[at] = 1;
    return first + at;
  });
}
