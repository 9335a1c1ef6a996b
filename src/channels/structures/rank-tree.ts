export const NONE = -1;

const NEXT = 3;
const PREVIOUS = 4;
const VALUE = 5;

const highestBit = (word: number): number => 31 - Math.clz32(word);

/**
 * An ordered map from ranks to numbers: a B+ tree with 32 children a node, each node one word. Every possible key has its leaf in
 * advance, so the tree is always balanced. The keys are linked, which gives a key's neighbours in constant time.
 */
export class RankTree {
  /** Leaves first. A bit is set if its subtree holds a key. */
  private readonly levels: Int32Array[] = [];
  /** Three numbers for each key, side by side so that they are fetched together. NONE has the first three. */
  private readonly leaves: Int32Array;

  constructor(size: number) {
    let words = size;
    do this.levels.push(new Int32Array((words = Math.ceil(words / 32))));
    while (words > 1);
    this.leaves = new Int32Array(3 * (size + 1)).fill(NONE);
  }

  has(key: number): boolean {
    return (this.levels[0][key >> 5] & (1 << key)) !== 0;
  }

  /** NONE for a key that is not in the tree, and for NONE itself. */
  get(key: number): number {
    return this.leaves[3 * key + VALUE];
  }

  /** The key must be in the tree. */
  set(key: number, value: number): void {
    this.leaves[3 * key + VALUE] = value;
  }

  /** The value of the key before one that is in the tree. */
  getBelow(key: number): number {
    return this.get(this.predecessor(key));
  }

  /** The key after one that is in the tree, or NONE. */
  successor(key: number): number {
    return this.leaves[3 * key + NEXT];
  }

  /** The key before one that is in the tree, or NONE. */
  predecessor(key: number): number {
    return this.leaves[3 * key + PREVIOUS];
  }

  /** The greatest key less than any rank, or NONE. */
  below(rank: number): number {
    const { levels } = this;
    for (let level = 0, node = rank; level < levels.length; level++, node >>= 5) {
      const earlier = levels[level][node >> 5] & ~(-1 << node);
      if (earlier === 0) continue;
      node = (node & ~31) | highestBit(earlier);
      while (level-- > 0) node = (node << 5) | highestBit(levels[level][node]);
      return node;
    }
    return NONE;
  }

  /** A new key takes the value of the one before, as if it split that key's span. Returns whether the key is new. */
  insert(key: number): boolean {
    if (this.has(key)) return false;
    const before = this.below(key);
    this.link(key, this.successor(before));
    this.link(before, key);
    this.set(key, this.get(before));
    for (let level = 0, node = key; level < this.levels.length; level++, node >>= 5) {
      this.levels[level][node >> 5] |= 1 << node;
    }
    return true;
  }

  /** Removes a key that is in the tree. */
  delete(key: number): void {
    this.set(key, NONE);
    this.link(this.predecessor(key), this.successor(key));
    for (let level = 0, node = key; level < this.levels.length; level++, node >>= 5) {
      if ((this.levels[level][node >> 5] &= ~(1 << node)) !== 0) break;
    }
  }

  /** Gives the span between two keys the value NONE, and removes the keys that then mark nothing. */
  clear(low: number, high: number): void {
    while (this.successor(low) !== high) this.delete(this.successor(low));
    this.set(low, NONE);
    if (this.get(high) === NONE) this.delete(high);
    if (this.getBelow(low) === NONE) this.delete(low);
  }

  private link(before: number, after: number): void {
    this.leaves[3 * before + NEXT] = after;
    this.leaves[3 * after + PREVIOUS] = before;
  }
}
