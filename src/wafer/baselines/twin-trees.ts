const NONE = -1;

/** A binary tree whose nodes, in order, are 0 to n - 1. */
class Tree {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly parent: Int32Array;

  constructor(size: number) {
    [this.left, this.right, this.parent] = [0, 1, 2].map(() => new Int32Array(size).fill(NONE));
  }

  link(parent: number, child: number): void {
    (child < parent ? this.left : this.right)[parent] = child;
    this.parent[child] = parent;
  }

  /** Lifts a node above its parent, which keeps the order. */
  lift(node: number): void {
    const parent = this.parent[node];
    const above = this.parent[parent];
    const [towards, away] = node < parent ? [this.right, this.left] : [this.left, this.right];
    const inner = towards[node];
    away[parent] = NONE;
    if (inner !== NONE) this.link(parent, inner);
    this.link(node, parent);
    if (above === NONE) this.parent[node] = NONE;
    else this.link(above, node);
  }
}

export interface Packing {
  xs: Int32Array;
  ys: Int32Array;
  width: number;
  height: number;
}

/**
 * Twin binary sequences (Young, Chu and Shen), held as the two trees that they encode. The trees share their order,
 * and each room but the last has a right child in exactly one of them. That describes any mosaic floorplan.
 */
export class TwinTrees {
  private readonly trees: [Tree, Tree];
  private readonly packing: Packing;
  /** The rooms on the two open sides of the part packed so far, from the far end to the open corner. */
  private readonly open: [number[], number[]] = [[], []];

  /** Starts as rows of `columns` rooms. */
  constructor(
    private readonly size: number,
    columns: number,
  ) {
    const [beside, above] = (this.trees = [new Tree(size), new Tree(size)]);
    for (let room = 1; room < size; room++) {
      if (room % columns > 0) {
        beside.link(room - 1, room);
        above.link(room, room - 1);
      } else {
        beside.link(room, room - columns);
        above.link(room - 1, Math.min(size, room + columns) - 1);
      }
    }
    this.packing = { xs: new Int32Array(size), ys: new Int32Array(size), width: 0, height: 0 };
  }

  /** Rotates one tree at a room. Returns the room at which to rotate to undo it, or undefined if twins cannot result. */
  rotate(which: number, room: number): number | undefined {
    const [tree, twin] = [this.trees[which], this.trees[1 - which]];
    const parent = tree.parent[room];
    if (parent === NONE) return undefined;
    // Between neighbours in the order, a rotation flips their label, so the twin must flip it too.
    if (Math.abs(parent - room) === 1) {
      if (twin.parent[parent] !== room) return undefined;
      twin.lift(parent);
    }
    tree.lift(room);
    return parent;
  }

  /** Compact packing, in one pass from the last room to the first. The result is overwritten by the next call. */
  pack(widths: ArrayLike<number>, heights: ArrayLike<number>): Packing {
    const { packing, open, trees } = this;
    const { xs, ys } = packing;
    const last = this.size - 1;
    xs[last] = ys[last] = open[0].length = open[1].length = 0;
    for (let room = last; room >= 0; room--) {
      if (room < last && trees[0].right[room] !== NONE) this.push(room, 0, xs, widths, ys);
      else if (room < last) this.push(room, 1, ys, heights, xs);
      open[0].push(room);
      open[1].push(room);
    }
    packing.width = open[0].reduce((most, room) => Math.max(most, xs[room] + widths[room]), 0);
    packing.height = open[1].reduce((most, room) => Math.max(most, ys[room] + heights[room]), 0);
    return packing;
  }

  /** Adds a room on one open side, where it covers the rooms up to its right child and shares that child's wall. */
  private push(room: number, side: number, along: Int32Array, sizes: ArrayLike<number>, across: Int32Array): void {
    const child = this.trees[side].right[room];
    along[room] = 0;
    for (let covered = NONE; covered !== child;) {
      covered = this.open[side].pop()!;
      along[room] = Math.max(along[room], along[covered] + sizes[covered]);
    }
    across[room] = across[child];
  }
}
