import { doubled } from '../maths/doubled.ts';

/** Twice a node's number, plus one if it is complemented. Node 0 is the constant. */
export type Edge = number;
export const FALSE: Edge = 0;
export const TRUE: Edge = 1;

const LEVEL = 0;
const LOW = 1;
const HIGH = 2;
const NEXT = 3;

const CONSTANT_LEVEL = 2 ** 30;
const MIN_BUCKETS = 4;
/** What a swap costs beyond its nodes, in units of work. */
const SWAP_OVERHEAD = 6;

/** The nodes of one level, hashed by their two edges and chained through NEXT. */
interface Table {
  buckets: Int32Array;
  count: number;
}

export function hashPair(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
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

  /** A node's fields lie side by side, so that visiting it costs one cache miss. */
  private nodes: Int32Array = new Int32Array(4 * 64);
  private references: Int32Array = new Int32Array(64);
  private readonly tables: Table[];
  private used = 1;
  private free = 0;

  constructor(order: readonly number[], complementEdges: boolean) {
    this.order = [...order];
    this.complementEdges = complementEdges;
    this.tables = order.map(() => ({ buckets: new Int32Array(MIN_BUCKETS), count: 0 }));
    this.nodes[LEVEL] = CONSTANT_LEVEL;
  }

  /** Greater than any real level for a constant. */
  level(edge: Edge): number {
    return this.nodes[4 * (edge >> 1) + LEVEL];
  }

  /** The function with the input at `level` set to 0. The edge must not start above that level. */
  low(edge: Edge, level: number): Edge {
    return this.level(edge) === level ? this.nodes[4 * (edge >> 1) + LOW] ^ (edge & 1) : edge;
  }

  high(edge: Edge, level: number): Edge {
    return this.level(edge) === level ? this.nodes[4 * (edge >> 1) + HIGH] ^ (edge & 1) : edge;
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
    const { nodes } = this;
    const first = table.buckets[hashPair(low, high) & (table.buckets.length - 1)];
    for (let node = first; node; node = nodes[4 * node + NEXT]) {
      if (nodes[4 * node + LOW] === low && nodes[4 * node + HIGH] === high) return 2 * node + flip;
    }
    const node = this.allocate();
    this.nodes[4 * node + LEVEL] = level;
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
      const following = this.nodes[4 * node + NEXT];
      const low = this.nodes[4 * node + LOW];
      const high = this.nodes[4 * node + HIGH];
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
    const { nodes } = this;
    const table = this.tables[level];
    const { buckets } = table;
    let entangled = 0;
    this.work += table.count;
    for (let bucket = 0; bucket < buckets.length; bucket++) {
      let kept = 0;
      for (let node = buckets[bucket], following; node; node = following) {
        following = nodes[4 * node + NEXT];
        if (this.level(nodes[4 * node + LOW]) === level + 1 || this.level(nodes[4 * node + HIGH]) === level + 1) {
          nodes[4 * node + NEXT] = entangled;
          entangled = node;
          table.count--;
        } else {
          nodes[4 * node + LEVEL] = level + 1;
          nodes[4 * node + NEXT] = kept;
          kept = node;
        }
      }
      buckets[bucket] = kept;
    }
    return entangled;
  }

  /** Frees the unreferenced nodes of a level's table, and marks the others as being on that level. */
  private sweep(level: number): void {
    const { nodes, references } = this;
    const table = this.tables[level];
    const { buckets } = table;
    this.work += table.count;
    for (let bucket = 0; bucket < buckets.length; bucket++) {
      let kept = 0;
      for (let node = buckets[bucket], following; node; node = following) {
        following = nodes[4 * node + NEXT];
        if (references[node] > 0) {
          nodes[4 * node + LEVEL] = level;
          nodes[4 * node + NEXT] = kept;
          kept = node;
        } else {
          references[nodes[4 * node + LOW] >> 1]--;
          references[nodes[4 * node + HIGH] >> 1]--;
          nodes[4 * node + NEXT] = this.free;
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
      this.free = this.nodes[4 * recycled + NEXT];
      return recycled;
    }
    if (this.used === this.references.length) {
      this.nodes = doubled(this.nodes);
      this.references = doubled(this.references);
    }
    return this.used++;
  }

  private link(table: Table, node: number, low: Edge, high: Edge): void {
    this.nodes[4 * node + LOW] = this.hold(low);
    this.nodes[4 * node + HIGH] = this.hold(high);
    if (++table.count > table.buckets.length) this.rehash(table, 4 * table.buckets.length);
    this.chain(table.buckets, node);
  }

  private chain(buckets: Int32Array, node: number): void {
    const bucket = hashPair(this.nodes[4 * node + LOW], this.nodes[4 * node + HIGH]) & (buckets.length - 1);
    this.nodes[4 * node + NEXT] = buckets[bucket];
    buckets[bucket] = node;
  }

  private rehash(table: Table, bucketCount: number): void {
    const buckets = new Int32Array(bucketCount);
    for (const first of table.buckets) {
      for (let node = first, following; node; node = following) {
        following = this.nodes[4 * node + NEXT];
        this.chain(buckets, node);
      }
    }
    table.buckets = buckets;
  }
}
