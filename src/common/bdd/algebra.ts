import { FALSE, hashPair, TRUE, type Bdd, type Edge } from './bdd.ts';

/** Thrown when an operation passes the algebra's `maxSize` or `maxWork`. The store stays sound. */
export class Overflow extends Error {}

/** Runs `work`, giving undefined if it overflows. */
export function unlessOverflow<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}

const MAX_MEMO_SLOTS = 2 ** 20;

/** Remembers results by two keys, the first never 0. A newer result may push an older one out. */
class Memo {
  private cells = new Int32Array(3 * 256);
  private mask = 255;
  private writes = 0;

  /** -1 if unknown. */
  get(a: number, b: number): number {
    const { cells } = this;
    const at = 3 * (hashPair(a, b) & this.mask);
    return cells[at] === a && cells[at + 1] === b ? cells[at + 2] : -1;
  }

  set(a: number, b: number, result: number): number {
    if (++this.writes > 2 * this.mask && this.mask + 1 < MAX_MEMO_SLOTS) {
      this.mask = 4 * this.mask + 3;
      this.cells = new Int32Array(3 * (this.mask + 1));
    }
    const at = 3 * (hashPair(a, b) & this.mask);
    this.cells[at] = a;
    this.cells[at + 1] = b;
    this.cells[at + 2] = result;
    return result;
  }

  clear(): void {
    this.cells.fill(0);
  }
}

/** Boolean operations on a store. `or` and negation (`edge ^ 1`) need complement edges. */
export class Algebra {
  readonly bdd: Bdd;
  maxSize: number;
  maxWork: number;
  private readonly products = new Memo();
  private readonly implications = new Memo();
  private readonly cofactors = new Memo();

  constructor(bdd: Bdd, maxSize: number, maxWork: number) {
    this.bdd = bdd;
    this.maxSize = maxSize;
    this.maxWork = maxWork;
  }

  /** Counts work, and stops it at the limits. */
  spend(work: number): void {
    if ((this.bdd.work += work) > this.maxWork || this.bdd.size > this.maxSize) throw new Overflow();
  }

  /** Frees garbage. The levels may be swapped after this, until the next operation. */
  collect(): void {
    this.bdd.collect();
    for (const memo of [this.products, this.implications, this.cofactors]) memo.clear();
  }

  and(f: Edge, g: Edge): Edge {
    if (f > g) return this.and(g, f);
    if (f === TRUE || f === g) return g;
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    const known = this.products.get(f, g);
    if (known >= 0) return known;
    this.spend(4);
    const { bdd } = this;
    const top = Math.min(bdd.level(f), bdd.level(g));
    const low = this.and(bdd.low(f, top), bdd.low(g, top));
    return this.products.set(f, g, bdd.node(top, low, this.and(bdd.high(f, top), bdd.high(g, top))));
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  implies(f: Edge, g: Edge): boolean {
    if (f === FALSE || g === TRUE || f === g) return true;
    if (f === TRUE || g === FALSE || f === (g ^ 1)) return false;
    const known = this.implications.get(f, g);
    if (known >= 0) return known === 1;
    this.spend(2);
    const { bdd } = this;
    const top = Math.min(bdd.level(f), bdd.level(g));
    const holds = this.implies(bdd.low(f, top), bdd.low(g, top)) && this.implies(bdd.high(f, top), bdd.high(g, top));
    return this.implications.set(f, g, Number(holds)) === 1;
  }

  /** `f` with the input at `level` fixed to `value`, 0 or 1. */
  cofactor(f: Edge, level: number, value: number): Edge {
    const { bdd } = this;
    const top = bdd.level(f);
    if (top >= level) return value ? bdd.high(f, level) : bdd.low(f, level);
    const known = this.cofactors.get(f, 2 * level + value);
    if (known >= 0) return known;
    this.spend(6);
    const low = this.cofactor(bdd.low(f, top), level, value);
    const high = this.cofactor(bdd.high(f, top), level, value);
    return this.cofactors.set(f, 2 * level + value, bdd.node(top, low, high));
  }
}
