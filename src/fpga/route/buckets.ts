import { doubled } from '../../common/maths/doubled.ts';
import { NONE } from '../circuit.ts';

/** Priorities within a quarter of a wire of each other count as equal. */
const PER_UNIT = 4;
const LAST_BUCKET = (1 << 16) - 1;

/**
 * A queue of whole numbers, least priority first, that takes constant time where a heap would not. Of equals, the last
 * in comes out first, which carries a search straight on towards its goal.
 */
export class Buckets {
  private readonly top = new Int32Array(LAST_BUCKET + 1).fill(NONE);
  /** For each push: the item, the push below it in its bucket, and the bucket. */
  private pushes = new Int32Array(3 * 256);
  private end = 0;
  private size = 0;
  private lowest = LAST_BUCKET;

  clear(): void {
    const { top, pushes } = this;
    for (let at = this.end - 1; at > 0; at -= 3) top[pushes[at]] = NONE;
    this.end = this.size = 0;
    this.lowest = LAST_BUCKET;
  }

  push(item: number, priority: number): void {
    if (this.end === this.pushes.length) this.pushes = doubled(this.pushes);
    const { top, pushes, end } = this;
    const bucket = priority < LAST_BUCKET / PER_UNIT ? (priority * PER_UNIT) | 0 : LAST_BUCKET;
    pushes[end] = item;
    pushes[end + 1] = top[bucket];
    pushes[end + 2] = bucket;
    top[bucket] = end;
    this.end = end + 3;
    this.size++;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  /** NONE if no priority is under `limit`. */
  pop(limit: number): number {
    if (this.size === 0) return NONE;
    const { top, pushes } = this;
    let bucket = this.lowest;
    while (top[bucket] === NONE) bucket++;
    if (bucket >= limit * PER_UNIT) return NONE;
    const at = top[bucket];
    top[bucket] = pushes[at + 1];
    this.lowest = bucket;
    this.size--;
    return pushes[at];
  }
}
