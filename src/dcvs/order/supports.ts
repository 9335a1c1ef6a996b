import { TRUE, type Bdd, type Edge } from '../../common/bdd/bdd.ts';

/** The set of levels that each node depends on, worked out on demand. The store must only grow meanwhile. */
export class Supports {
  private readonly bdd: Bdd;
  /** A node's record is the size of its set, 0 until known, and then the set's bits. */
  private readonly stride: number;
  private records: Int32Array;

  constructor(bdd: Bdd) {
    this.bdd = bdd;
    this.stride = 1 + Math.ceil(bdd.order.length / 32);
    this.records = new Int32Array(64 * this.stride);
  }

  /** Call this for an edge before asking anything else about it. */
  size(edge: Edge): number {
    const at = (edge >> 1) * this.stride;
    if (edge <= TRUE) return 0;
    if (at < this.records.length && this.records[at] > 0) return this.records[at];
    const level = this.bdd.level(edge);
    const low = this.bdd.low(edge, level);
    const high = this.bdd.high(edge, level);
    this.size(low);
    this.size(high);
    if (at >= this.records.length) this.grow(at);
    const { records, stride } = this;
    records[at + 1 + (level >> 5)] = 1 << level;
    for (let word = 1; word < stride; word++) {
      records[at + word] |= records[(low >> 1) * stride + word] | records[(high >> 1) * stride + word];
      for (let bits = records[at + word]; bits; bits &= bits - 1) records[at]++;
    }
    return records[at];
  }

  has(edge: Edge, level: number): boolean {
    return (this.records[(edge >> 1) * this.stride + 1 + (level >> 5)] & (1 << level)) !== 0;
  }

  isProperSubset(inner: Edge, outer: Edge): boolean {
    const { records, stride } = this;
    const a = (inner >> 1) * stride;
    const b = (outer >> 1) * stride;
    for (let word = 1; word < stride; word++) if (records[a + word] & ~records[b + word]) return false;
    return records[a] < records[b];
  }

  /** Adds one to the count of each level in the edge's set. */
  tally(edge: Edge, counts: Int32Array): void {
    const { records, stride } = this;
    for (let word = 1; word < stride; word++) {
      for (let bits = records[(edge >> 1) * stride + word]; bits; bits &= bits - 1) {
        counts[32 * word - 1 - Math.clz32(bits & -bits)]++;
      }
    }
  }

  private grow(past: number): void {
    const larger = new Int32Array(this.stride * Math.ceil((1.5 * past) / this.stride + 1));
    larger.set(this.records);
    this.records = larger;
  }
}
