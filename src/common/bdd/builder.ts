import type { Cover } from '../logic/netlist.ts';
import { Algebra, Overflow } from './algebra.ts';
import { Bdd, TRUE, type Edge } from './bdd.ts';
import { siftOnce } from './sift.ts';

export interface BuildLimits {
  /** Live nodes. */
  nodes: number;
  /** Steps in all, and those of them that may go to sifting. */
  work: number;
  siftWork: number;
  /** What is thrown when a limit is passed. */
  refusal(limit: 'nodes' | 'work'): Error;
}

const FIRST_CEILING = 4000;
/** Room for garbage above the limit on live nodes. */
const HEADROOM = 1.5;
const SIFT_GROWTH = 0.05;

/** Multiplies held edges, collecting garbage and sifting whenever the store outgrows its ceiling. */
export class Builder {
  readonly bdd: Bdd;
  private readonly algebra: Algebra;
  private readonly limits: BuildLimits;
  private siftWork: number;

  constructor(order: number[], limits: BuildLimits) {
    this.limits = limits;
    this.siftWork = limits.siftWork;
    this.bdd = new Bdd(order, true);
    this.algebra = new Algebra(this.bdd, FIRST_CEILING, limits.work);
  }

  /** The held function of a cover, given the held functions of its inputs. */
  cover({ rows, value }: Pick<Cover, 'rows' | 'value'>, pins: Edge[]): Edge {
    const { bdd } = this;
    // From the leaves up, each literal adds one node to a cube.
    const columns = [...pins.keys()].sort((a, b) => bdd.level(pins[b]) - bdd.level(pins[a]));
    // The complements of sums of 1, 2, 4... rows: joining equals keeps the operands small.
    const partial: Edge[] = [];
    rows.forEach((row, index) => {
      let cube = TRUE;
      for (const column of columns) {
        if (row[column] !== '-') cube = this.multiply(cube, bdd.hold(pins[column] ^ Number(row[column] === '0')));
      }
      let none = cube ^ 1;
      for (let carry = index; carry & 1; carry >>= 1) none = this.multiply(none, partial.pop()!);
      partial.push(none);
    });
    return partial.reduceRight((product, none) => this.multiply(product, none), TRUE) ^ value;
  }

  /** Takes over the holds on both factors, and holds the product. */
  private multiply(f: Edge, g: Edge): Edge {
    for (let retry = false; ; retry = true) {
      try {
        const product = this.bdd.hold(this.algebra.and(f, g));
        this.bdd.release(f);
        this.bdd.release(g);
        return product;
      } catch (error) {
        if (!(error instanceof Overflow)) throw error;
        this.makeRoom(retry);
      }
    }
  }

  private makeRoom(retry: boolean): void {
    const { algebra, bdd, limits } = this;
    const lastCeiling = HEADROOM * limits.nodes;
    algebra.collect();
    if (bdd.work > limits.work) throw limits.refusal('work');
    if (bdd.size > limits.nodes || (retry && algebra.maxSize === lastCeiling)) throw limits.refusal('nodes');
    if (!retry && 2 * bdd.size < algebra.maxSize) return;
    const start = bdd.work;
    siftOnce(bdd, start + this.siftWork, SIFT_GROWTH);
    this.siftWork -= bdd.work - start;
    algebra.maxSize = Math.min(lastCeiling, Math.max(algebra.maxSize * (retry ? 2 : 1), 4 * bdd.size));
  }
}
