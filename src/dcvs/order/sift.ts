import type { Bdd } from '../bdd/bdd.ts';

/** An input is not carried further once the diagram has grown by this factor. */
const MAX_GROWTH = 1.2;
const GROWTH_ALLOWANCE = 4;

/** A run of neighbouring levels that moves as one. */
export class Slider {
  private readonly bdd: Bdd;
  private readonly length: number;
  /** The run's level nearest the root. */
  top: number;

  constructor(bdd: Bdd, top: number, length: number) {
    this.bdd = bdd;
    this.top = top;
    this.length = length;
  }

  moveTo(top: number): void {
    const { bdd, length } = this;
    for (; this.top < top; this.top++) for (let i = length - 1; i >= 0; i--) bdd.swap(this.top + i);
    for (; this.top > top; this.top--) for (let i = 0; i < length; i++) bdd.swap(this.top - 1 + i);
  }

  /**
   * Visits positions on both sides, the shorter first, turning back where the size is `slack` above the least seen.
   * Returns the size at each position, and Infinity at those not reached.
   */
  explore(slack: number): number[] {
    const { bdd, top: start } = this;
    const last = bdd.order.length - this.length;
    const sizes = new Array<number>(last + 1).fill(Infinity);
    let least = (sizes[start] = bdd.size);
    for (const step of 2 * start < last ? [-1, 1] : [1, -1]) {
      for (let top = start + step; top >= 0 && top <= last && sizes[top - step] <= least + slack; top += step) {
        this.moveTo(top);
        least = Math.min(least, (sizes[top] = bdd.size));
      }
    }
    return sizes;
  }
}

export function siftingSlack(size: number): number {
  return (MAX_GROWTH - 1) * size + GROWTH_ALLOWANCE;
}

/** Rudell's sifting: each input in turn, from the widest level down, moves to where the diagram is smallest. */
export function siftOnce(bdd: Bdd, untilWork: number): void {
  const levels = [...bdd.order.keys()].sort((a, b) => bdd.width(b) - bdd.width(a));
  for (const input of levels.map((level) => bdd.order[level])) {
    if (bdd.work >= untilWork) return;
    const slider = new Slider(bdd, bdd.order.indexOf(input), 1);
    const sizes = slider.explore(siftingSlack(bdd.size));
    slider.moveTo(sizes.indexOf(Math.min(...sizes)));
  }
}

/** Sifts until a pass gains nothing. */
export function sift(bdd: Bdd, untilWork: number): void {
  for (let before = Infinity; bdd.size < before; siftOnce(bdd, untilWork)) before = bdd.size;
}
