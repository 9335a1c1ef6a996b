import type { Random } from '../random.ts';
import type { Bdd } from './bdd.ts';

/** An input is not carried further once the diagram has grown by this share. */
const USUAL_GROWTH = 0.2;
/** Nodes of growth that even a tiny diagram is allowed. */
const ALLOWANCE = 4;

/** A run of neighbouring levels that moves as one. */
class Slider {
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
   * Visits positions on both sides, the shorter first, turning back where the size is `growth` above the least seen.
   * Returns the size at each position, and Infinity at those not reached.
   */
  explore(growth: number): number[] {
    const { bdd, top: start } = this;
    const last = bdd.order.length - this.length;
    const sizes = new Array<number>(last + 1).fill(Infinity);
    let least = (sizes[start] = bdd.size);
    for (const step of 2 * start < last ? [-1, 1] : [1, -1]) {
      for (
        let top = start + step;
        top >= 0 && top <= last && sizes[top - step] <= least * (1 + growth) + ALLOWANCE;
        top += step
      ) {
        this.moveTo(top);
        least = Math.min(least, (sizes[top] = bdd.size));
      }
    }
    return sizes;
  }
}

/** Moves `length` levels from `top` on to where the diagram is smallest. Ties go to the root, or fall at random. */
export function siftRun(bdd: Bdd, top: number, length: number, growth: number, random?: Random): void {
  const slider = new Slider(bdd, top, length);
  const scores = slider.explore(growth).map((size) => size + (random?.next() ?? 0));
  slider.moveTo(scores.indexOf(Math.min(...scores)));
}

/** Rudell's sifting: each input in turn, from the widest level down, moves to where the diagram is smallest. */
export function siftOnce(bdd: Bdd, untilWork: number, growth = USUAL_GROWTH): void {
  const levels = [...bdd.order.keys()].sort((a, b) => bdd.width(b) - bdd.width(a));
  for (const input of levels.map((level) => bdd.order[level])) {
    if (bdd.work < untilWork) siftRun(bdd, bdd.order.indexOf(input), 1, growth);
  }
}

/** Sifts until a pass gains nothing. */
export function sift(bdd: Bdd, untilWork: number): void {
  for (let before = Infinity; bdd.size < before; siftOnce(bdd, untilWork)) before = bdd.size;
}
