export const NONE = -1;

const highestBit = (word: number): number => 31 - Math.clz32(word);

/**
 * An ordered set of ranks: a B+ tree with 32 children a node, each node one word. Every possible key has its leaf in
 * advance, so the tree is always balanced. The keys are linked, which gives a key's neighbours in constant time.
 */
export class RankTree {
  /** Leaves first. A bit is set if its subtree holds a key. */
  private readonly levels: Int32Array[] = [];
  /** Indexed by key + 1, so that NONE heads and ends the list. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(size: number) {
    let words = size;
    do this.levels.push(new Int32Array((words = Math.ceil(words / 32))));
    while (words > 1);
    this.next = new Int32Array(size + 1).fill(NONE);
    this.previous = new Int32Array(size + 1).fill(NONE);
  }

  has(key: number): boolean {
    return (this.levels[0][key >> 5] & (1 << key)) !== 0;
  }

  /** The key after one that is in the tree, or NONE. */
  successor(key: number): number {
    return this.next[key + 1];
  }

  /** The key before one that is in the tree, or NONE. */
  predecessor(key: number): number {
    return this.previous[key + 1];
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

  /** Whether the key is new. */
  insert(key: number): boolean {
    if (this.has(key)) return false;
    const before = this.below(key);
    this.link(key, this.successor(before));
    this.link(before, key);
    for (let level = 0, node = key; level < this.levels.length; level++, node >>= 5) {
      this.levels[level][node >> 5] |= 1 << node;
    }
    return true;
  }

  /** Removes a key that is in the tree. */
  delete(key: number): void {
    this.link(this.predecessor(key), this.successor(key));
    for (let level = 0, node = key; level < this.levels.length; level++, node >>= 5) {
      if ((this.levels[level][node >> 5] &= ~(1 << node)) !== 0) break;
    }
  }

  private link(before: number, after: number): void {
    this.next[before + 1] = after;
    this.previous[after + 1] = before;
  }
}
