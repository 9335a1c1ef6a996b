/** Twice a node's number, plus one if it is complemented. Node 0 is the constant. */
export type Edge = number;
export const FALSE: Edge = 0;
export const TRUE: Edge = 1;

const CONSTANT_LEVEL = 2 ** 30;
const MIN_BUCKETS = 4;
/** What a swap costs beyond its nodes, in units of work. */
const SWAP_OVERHEAD = 6;

/** The nodes of one level, hashed by their two edges and chained through `next`. */
interface Table {
  buckets: Int32Array;
  count: number;
}

export function hashPair(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * A store of decision-diagram nodes whose levels can be swapped in place. Without complement edges a node is a DCVS
 * block; with them, nodes are counted as CUDD counts. An edge survives `collect` and `swap` only while it is held.
 */
export class Bdd {
  /** The input at each level, root first. */
  readonly order: number[];
  readonly complementEdges: boolean;
  /** Nodes in the store, garbage included and the constant excluded. */
  size = 0;
  /** Steps taken so far. Budgets count these and not time, so that a run is repeatable. */
  work = 0;

  private levels: Int32Array = new Int32Array(64);
  private lows: Int32Array = new Int32Array(64);
  private highs: Int32Array = new Int32Array(64);
  private next: Int32Array = new Int32Array(64);
  private references: Int32Array = new Int32Array(64);
  private readonly tables: Table[];
  private used = 1;
  private free = 0;

  constructor(order: readonly number[], complementEdges: boolean) {
    this.order = [...order];
    this.complementEdges = complementEdges;
    this.tables = order.map(() => ({ buckets: new Int32Array(MIN_BUCKETS), count: 0 }));
    this.levels[0] = CONSTANT_LEVEL;
  }

  /** Greater than any real level for a constant. */
  level(edge: Edge): number {
    return this.levels[edge >> 1];
  }

  /** The function with the input at `level` set to 0. The edge must not start above that level. */
  low(edge: Edge, level: number): Edge {
    return this.levels[edge >> 1] === level ? this.lows[edge >> 1] ^ (edge & 1) : edge;
  }

  high(edge: Edge, level: number): Edge {
    return this.levels[edge >> 1] === level ? this.highs[edge >> 1] ^ (edge & 1) : edge;
  }

  width(level: number): number {
    return this.tables[level].count;
  }

  hold(edge: Edge): Edge {
    this.references[edge >> 1]++;
    return edge;
  }

  release(edge: Edge): void {
    this.references[edge >> 1]--;
  }

  /** The one node with these edges: the paper's rules 1 and 2. */
  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const flip = this.complementEdges ? low & 1 : 0;
    low ^= flip;
    high ^= flip;
    const table = this.tables[level];
    const { lows, highs, next } = this;
    for (let node = table.buckets[hashPair(low, high) & (table.buckets.length - 1)]; node; node = next[node]) {
      if (lows[node] === low && highs[node] === high) return 2 * node + flip;
    }
    const node = this.allocate();
    this.levels[node] = level;
    this.link(table, node, low, high);
    return 2 * node + flip;
  }

  /** Frees every node that no held edge reaches. */
  collect(): void {
    for (let level = 0; level < this.tables.length; level++) this.sweep(level);
  }

  /** Exchanges a level with the next one down: the paper's rule 3 on a reduced diagram. There must be no garbage. */
  swap(level: number): void {
    const { tables, order } = this;
    const below = level + 1;
    const upper = tables[level];
    const lower = tables[below];
    let node = this.detachEntangled(level);
    this.work += SWAP_OVERHEAD;
    tables[level] = lower;
    tables[below] = upper;
    const input = order[level];
    order[level] = order[below];
    order[below] = input;
    while (node) {
      const following = this.next[node];
      const low = this.lows[node];
      const high = this.highs[node];
      const newLow = this.node(below, this.low(low, below), this.low(high, below));
      const newHigh = this.node(below, this.high(low, below), this.high(high, below));
      this.release(low);
      this.release(high);
      this.link(lower, node, newLow, newHigh);
      this.work += 3;
      node = following;
    }
    this.sweep(level);
  }

  /** Unhooks and chains the nodes of a level that have a child on the next; the others just move down. */
  private detachEntangled(level: number): number {
    const { levels, lows, highs, next } = this;
    const table = this.tables[level];
    const { buckets } = table;
    let entangled = 0;
    this.work += table.count;
    for (let bucket = 0; bucket < buckets.length; bucket++) {
      let kept = 0;
      for (let node = buckets[bucket], following; node; node = following) {
        following = next[node];
        if (levels[lows[node] >> 1] === level + 1 || levels[highs[node] >> 1] === level + 1) {
          next[node] = entangled;
          entangled = node;
          table.count--;
        } else {
          levels[node] = level + 1;
          next[node] = kept;
          kept = node;
        }
      }
      buckets[bucket] = kept;
    }
    return entangled;
  }

  /** Frees the unreferenced nodes of a level's table, and marks the others as being on that level. */
  private sweep(level: number): void {
    const { levels, lows, highs, next, references } = this;
    const table = this.tables[level];
    const { buckets } = table;
    this.work += table.count;
    for (let bucket = 0; bucket < buckets.length; bucket++) {
      let kept = 0;
      for (let node = buckets[bucket], following; node; node = following) {
        following = next[node];
        if (references[node] > 0) {
          levels[node] = level;
          next[node] = kept;
          kept = node;
        } else {
          references[lows[node] >> 1]--;
          references[highs[node] >> 1]--;
          next[node] = this.free;
          this.free = node;
          table.count--;
          this.size--;
        }
      }
      buckets[bucket] = kept;
    }
    if (buckets.length > 4 * MIN_BUCKETS && 8 * table.count < buckets.length) this.rehash(table, buckets.length >> 2);
  }

  private allocate(): number {
    this.size++;
    const recycled = this.free;
    if (recycled) {
      this.free = this.next[recycled];
      return recycled;
    }
    if (this.used === this.levels.length) {
      this.levels = doubled(this.levels);
      this.lows = doubled(this.lows);
      this.highs = doubled(this.highs);
      this.next = doubled(this.next);
      this.references = doubled(this.references);
    }
    return this.used++;
  }

  private link(table: Table, node: number, low: Edge, high: Edge): void {
    this.lows[node] = this.hold(low);
    this.highs[node] = this.hold(high);
    if (++table.count > 2 * table.buckets.length) this.rehash(table, 4 * table.buckets.length);
    this.chain(table.buckets, node);
  }

  private chain(buckets: Int32Array, node: number): void {
    const bucket = hashPair(this.lows[node], this.highs[node]) & (buckets.length - 1);
    this.next[node] = buckets[bucket];
    buckets[bucket] = node;
  }

  private rehash(table: Table, bucketCount: number): void {
    const buckets = new Int32Array(bucketCount);
    for (const first of table.buckets) {
      for (let node = first, following; node; node = following) {
        following = this.next[node];
        this.chain(buckets, node);
      }
    }
    table.buckets = buckets;
  }
}
