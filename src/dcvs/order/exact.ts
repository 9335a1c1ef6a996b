import { Algebra, unlessOverflow } from '../../common/bdd/algebra.ts';
import { TRUE, type Edge } from '../../common/bdd/bdd.ts';
import { reorder } from '../bdd/forest.ts';
import type { Problem } from './problem.ts';
import { Supports } from './supports.ts';
import { symmetryClasses } from './symmetry.ts';

/** These bound the memory of a search to about 500 MB. */
const MAX_NODES = 8_000_000;
const MAX_STATES = 500_000;
const MAX_CUT_CELLS = 10_000_000;
const STATE_WORK = 20;

/** A set of inputs placed nearest the root, with the cheapest way found to arrange them. */
interface State {
  /** Nodes on the placed levels. */
  cost: number;
  /** The input placed last, by its level in the store, and the state before that. */
  last: number;
  parent?: State;
  /** The distinct functions left to build, which depend on the set alone. Kept only until the next layer is done. */
  cut?: Edge[];
}

/**
 * Friedman and Supowit's dynamic program over sets of inputs, run from the root down so that a bound can prune it:
 * the nodes on a level depend on which inputs are above it, and not on their order.
 */
class SubsetSearch {
  private readonly algebra: Algebra;
  private readonly supports: Supports;
  private readonly bound: number;
  /** Members of a class are placed in their order, so a set is a count for each class: a digit of the state's key. */
  private readonly classes: { members: number[]; weight: number }[] = [];
  private readonly widths: Int32Array;
  private readonly signMask: number;
  private seen = new Int32Array(0);
  private stamp = 0;

  constructor(algebra: Algebra, bound: number) {
    this.algebra = algebra;
    this.supports = new Supports(algebra.bdd);
    this.bound = bound;
    this.widths = new Int32Array(algebra.bdd.order.length);
    this.signMask = algebra.bdd.complementEdges ? ~1 : ~0;
  }

  /** The levels in an order that beats the bound and all others; 'none' if none does; undefined if it cannot tell. */
  run(roots: Edge[]): number[] | 'none' | undefined {
    let weight = 1;
    for (const members of symmetryClasses(this.algebra, roots)) {
      this.classes.push({ members, weight });
      weight *= members.length + 1;
    }
    if (weight > Number.MAX_SAFE_INTEGER) return undefined;
    let layer = new Map<number, State>([[0, { cost: 0, last: -1, cut: this.distinct(roots) }]]);
    for (let left = this.widths.length; left > 0; left--) {
      const next = new Map<number, State>();
      let cells = 0;
      for (const [key, state] of layer) {
        cells += this.expand(key, state, left, next);
        if (next.size > MAX_STATES || cells > MAX_CUT_CELLS) return undefined;
      }
      for (const { parent } of layer.values()) if (parent) parent.cut = undefined;
      layer = next;
    }
    const levels: number[] = [];
    for (let [state] = layer.values(); state?.parent; state = state.parent) levels.unshift(state.last);
    return layer.size > 0 ? levels : 'none';
  }

  /** Offers the next layer each way on from a state with `left` inputs to place. Returns the cut cells it keeps. */
  private expand(key: number, state: State, left: number, next: Map<number, State>): number {
    const { widths, supports, bound } = this;
    const cut = state.cut ?? this.cutAfter(state.parent!.cut!, state.last);
    this.algebra.spend(STATE_WORK + 2 * cut.length);
    if (state.cost + this.leastNodes(cut) >= bound) return 0;
    state.cut = cut;
    this.algebra.spend(3 * this.classes.length + ((cut.length * left) >> 2));
    widths.fill(0);
    for (const edge of cut) supports.tally(edge, widths);
    const forced = this.forcedLevel(cut);
    for (const { members, weight } of this.classes) {
      const last = members[Math.floor(key / weight) % (members.length + 1)];
      if (last === undefined || (forced >= 0 && !members.includes(forced))) continue;
      const cost = state.cost + widths[last];
      if (cost + left - 1 >= bound) continue;
      const rival = next.get(key + weight);
      if (!rival) next.set(key + weight, { cost, last, parent: state, cut: undefined });
      else if (cost < rival.cost) {
        rival.cost = cost;
        rival.last = last;
        rival.parent = state;
      }
    }
    return cut.length;
  }

  /**
   * Each function of a cut is a node. The one with most inputs needs a node for each, and only a function of
   * fewer of those same inputs can be among them.
   */
  private leastNodes(cut: Edge[]): number {
    const { supports } = this;
    let widest = cut[0];
    for (const edge of cut) if (supports.size(edge) > supports.size(widest)) widest = edge;
    let outside = 0;
    for (const edge of cut) if (!supports.isProperSubset(edge, widest)) outside++;
    return Math.max(cut.length, outside + supports.size(widest) - 1);
  }

  /**
   * An input that only one function uses, and that makes it constant on one side, is best placed at once:
   * it costs its one unavoidable node and leaves a restriction of the cut, which no order makes larger.
   */
  private forcedLevel(cut: Edge[]): number {
    const { algebra, supports, widths } = this;
    for (let level = 0; level < widths.length; level++) {
      if (widths[level] !== 1) continue;
      const user = cut.find((edge) => supports.has(edge, level))!;
      if (algebra.cofactor(user, level, 0) <= TRUE || algebra.cofactor(user, level, 1) <= TRUE) return level;
    }
    return -1;
  }

  private cutAfter(cut: Edge[], level: number): Edge[] {
    const halves: Edge[] = [];
    for (const edge of cut) {
      if (!this.supports.has(edge, level)) halves.push(edge);
      else halves.push(this.algebra.cofactor(edge, level, 0), this.algebra.cofactor(edge, level, 1));
    }
    return this.distinct(halves);
  }

  /** One edge for each node among `edges`, the constant aside. */
  private distinct(edges: Edge[]): Edge[] {
    const { size } = this.algebra.bdd;
    if (this.seen.length <= size) this.seen = new Int32Array(Math.ceil(1.5 * size) + 1);
    const { seen } = this;
    const stamp = ++this.stamp;
    const kept: Edge[] = [];
    for (const edge of edges) {
      if (edge <= TRUE || seen[edge >> 1] === stamp) continue;
      seen[edge >> 1] = stamp;
      kept.push(edge & this.signMask);
    }
    return kept;
  }
}

/** Finds the best order and marks the problem optimal, or leaves it as it was if the budget or memory runs out. */
export function solveExactly(problem: Problem, budget: number): number {
  if (problem.optimal) return 0;
  const { bdd, roots } = problem.open();
  const maxNodes = MAX_NODES / Math.ceil(bdd.order.length / 128);
  const levels = unlessOverflow(() => new SubsetSearch(new Algebra(bdd, maxNodes, budget), problem.size).run(roots));
  if (levels === undefined) return bdd.work;
  if (levels !== 'none') {
    const forest = problem.open();
    const order = levels.map((level) => bdd.order[level]);
    reorder(forest.bdd, order);
    problem.offer(forest);
  }
  problem.markOptimal();
  return bdd.work;
}
