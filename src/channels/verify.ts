import { adjacencyOf } from './adjacency.ts';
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
function tiles({ stops }: Region, boxes: Int32Array): boolean {
  let rest = 0;
  for (const { x, closing, opening } of stops) {
    for (const { low, high } of closing) rest = (rest + moment(x, low, high)) | 0;
    for (const { low, high } of opening) rest = (rest - moment(x, low, high)) | 0;
  }
  for (let i = 0; i < boxes.length; i += 4) {
    if (boxes[i] >= boxes[i + 2] || boxes[i + 1] >= boxes[i + 3]) return false;
    rest = (rest - moment(boxes[i + 2], boxes[i + 1], boxes[i + 3]) + moment(boxes[i], boxes[i + 1], boxes[i + 3])) | 0;
  }
  return rest === 0;
}

function fingerprint(pairs: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < pairs.length; i += 2) sum = (sum + scramble(scramble(pairs[i]) + scramble(pairs[i + 1]))) | 0;
  return sum;
}

/** Checks a result in linear time, by means that share nothing with the sweeps. A failure is a bug. */
export function verifyTiling(region: Region, { boxes, pairs }: Tiling): void {
  if (!tiles(region, boxes)) throw new Error('the channels do not tile the routing region');
  if (fingerprint(pairs) !== fingerprint(adjacencyOf(boxes))) throw new Error('the graph does not match the channels');
}
