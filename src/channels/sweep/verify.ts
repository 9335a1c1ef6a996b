import type { Tiling } from './channel-sweep.ts';
import type { Region } from './region.ts';

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15) ^ 0x9e3779b9, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}

/** The area to the left of an edge when every rank stands for a scrambled coordinate, modulo 2^32. */
const moment = (x: number, low: number, high: number): number =>
  Math.imul(scramble(x), scramble(~high) - scramble(~low));

/** Channels tile a region just if their areas add up to its own under any coordinates, so scrambled ones test it. */
function tiles({ outline }: Region, boxes: Int32Array): boolean {
  let rest = 0;
  for (const { x, closing, opening } of outline) {
    for (const { low, high } of closing) rest = (rest + moment(x, low, high)) | 0;
    for (const { low, high } of opening) rest = (rest - moment(x, low, high)) | 0;
  }
  for (let i = 0; i < boxes.length; i += 4) {
    if (boxes[i] >= boxes[i + 2] || boxes[i + 1] >= boxes[i + 3]) return false;
    rest = (rest - moment(boxes[i + 2], boxes[i + 1], boxes[i + 3]) + moment(boxes[i], boxes[i + 1], boxes[i + 3])) | 0;
  }
  return rest === 0;
}

function outlineLength({ outline, ys }: Region): number {
  const crossing = new Uint8Array(ys.length);
  let [length, edges, last] = [0, 0, 0];
  for (const { x, closing, opening } of outline) {
    length += edges * (x - last);
    last = x;
    for (const { low, high } of closing.concat(opening)) {
      length += high - low;
      edges += 2 * (1 - crossing[low] - crossing[high]);
      crossing[low] ^= 1;
      crossing[high] ^= 1;
    }
  }
  return length;
}

/** Each pair must touch, and what the pairs share must be all of the channels' sides that is not on the outline. */
function accountsForAllSides(region: Region, { boxes, pairs }: Tiling): boolean {
  const overlap = (a: number, b: number): number => Math.min(boxes[a + 2], boxes[b + 2]) - Math.max(boxes[a], boxes[b]);
  let rest = -outlineLength(region);
  for (let i = 0; i < boxes.length; i += 4) rest += 2 * (overlap(i, i) + overlap(i + 1, i + 1));
  for (let i = 0; i < pairs.length; i += 2) {
    const [width, height] = [overlap(4 * pairs[i], 4 * pairs[i + 1]), overlap(4 * pairs[i] + 1, 4 * pairs[i + 1] + 1)];
    if (Math.min(width, height) !== 0 || width + height === 0) return false;
    rest -= 2 * (width + height);
  }
  return rest === 0;
}

/** Checks a result in linear time, by means that share nothing with the sweeps. A failure is a bug. */
export function verifyTiling(region: Region, tiling: Tiling): void {
  if (!tiles(region, tiling.boxes)) throw new Error('the channels do not tile the routing region');
  if (!accountsForAllSides(region, tiling)) throw new Error('the graph does not match the channels');
}
