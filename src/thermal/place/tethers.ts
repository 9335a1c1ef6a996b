import { NONE } from '../../fpga/circuit.ts';
import type { Swaps } from './swaps.ts';

/** Pairs of blocks, each with a price for every tile between the two. */
export class Tethers {
  /** Both ends of every tether, as a linked list for each block. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly other: Int32Array;
  private readonly price: Float64Array;
  private ends = 0;

  constructor(
    private readonly swaps: Swaps,
    most: number,
  ) {
    this.first = new Int32Array(swaps.placement.x.length).fill(NONE);
    [this.next, this.other] = [new Int32Array(2 * most), new Int32Array(2 * most)];
    this.price = new Float64Array(2 * most);
  }

  clear(): void {
    this.first.fill(NONE);
    this.ends = 0;
  }

  private addEnd(block: number, other: number, price: number): void {
    const end = this.ends++;
    this.next[end] = this.first[block];
    this.first[block] = end;
    this.other[end] = other;
    this.price[end] = price;
  }

  add(a: number, b: number, price: number): void {
    if (a === b) return;
    this.addEnd(a, b, price);
    this.addEnd(b, a, price);
  }

  /** What a block's tethers gain as it goes from one place to another. Its partner in the swap stays as far away. */
  private pull(block: number, partner: number, fromX: number, fromY: number): number {
    const { next, other, price } = this;
    const { x, y } = this.swaps.placement;
    const toX = x[block];
    const toY = y[block];
    let sum = 0;
    for (let end = this.first[block]; end !== NONE; end = next[end]) {
      const at = other[end];
      if (at === partner) continue;
      sum +=
        price[end] *
        (Math.abs(x[at] - toX) + Math.abs(y[at] - toY) - Math.abs(x[at] - fromX) - Math.abs(y[at] - fromY));
    }
    return sum;
  }

  /** What the applied swap costs. */
  stretch(): number {
    const { a, b, fromX, fromY, placement } = this.swaps;
    return this.pull(a, b, fromX, fromY) + (b === NONE ? 0 : this.pull(b, a, placement.x[a], placement.y[a]));
  }
}
