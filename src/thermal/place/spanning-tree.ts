import { distance, type Placement } from '../../fpga/placement.ts';

/** A tree over a net's blocks. Each block but the first hangs on its parent. */
export class SpanningTree {
  readonly blocks: Int32Array;
  readonly parents: Int32Array;
  private readonly gaps: Float64Array;

  constructor(
    blocks: number[],
    private readonly placement: Placement,
  ) {
    this.blocks = Int32Array.from(blocks);
    this.parents = new Int32Array(blocks.length);
    this.gaps = new Float64Array(blocks.length);
    this.shorten();
  }

  /** Makes it the shortest for the placement as it now is, by Prim's algorithm. */
  shorten(): void {
    const { blocks, parents, gaps, placement } = this;
    gaps.fill(Infinity);
    for (let open = 1; open < blocks.length; open++) {
      const joined = blocks[open - 1];
      let nearest = open;
      for (let i = open; i < blocks.length; i++) {
        const gap = distance(placement, joined, blocks[i]);
        if (gap < gaps[i]) {
          gaps[i] = gap;
          parents[i] = joined;
        }
        if (gaps[i] < gaps[nearest]) nearest = i;
      }
      exchange(blocks, open, nearest);
      exchange(parents, open, nearest);
      gaps[nearest] = gaps[open];
    }
  }

  /** In tiles. */
  get length(): number {
    let sum = 0;
    for (let i = 1; i < this.blocks.length; i++) sum += distance(this.placement, this.blocks[i], this.parents[i]);
    return sum;
  }
}

function exchange(list: Int32Array, i: number, j: number): void {
  const held = list[i];
  list[i] = list[j];
  list[j] = held;
}
