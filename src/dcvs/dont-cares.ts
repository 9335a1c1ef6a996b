import type { Random } from '../common/random.ts';
import { Algebra, Overflow, unlessOverflow } from '../common/bdd/algebra.ts';
import { FALSE, TRUE, type Edge } from '../common/bdd/bdd.ts';
import { diagramOf, forestOf, reorder, type Forest } from './bdd/forest.ts';
import type { Diagram } from './diagram.ts';
import { boundTables, type Interval } from './interval.ts';
import { MAX_DIAGRAM_NODES } from './limits.ts';
import { solveExactly } from './order/exact.ts';
import { Problem } from './order/problem.ts';
import { reduceTree } from './paper/full-tree.ts';

const TRIES_PER_INPUT_PAIR = 12;
/** About the work of the exact search on n inputs, divided by 3^n. */
const EXACT_WORK = 60;

/** Some function between two bounds, still to be chosen. It ends as a constant, another's twin or a block. */
interface Need {
  lower: Edge;
  upper: Edge;
  twin?: Need;
  block?: { level: number; low: Need; high: Need };
  edge?: Edge;
}

/** Narrows `need` to also lie between the bounds, if they overlap it. */
function narrow(algebra: Algebra, need: Need, lower: Edge, upper: Edge): boolean {
  algebra.spend(1);
  if (!algebra.implies(lower, need.upper) || !algebra.implies(need.lower, upper)) return false;
  need.lower = algebra.or(need.lower, lower);
  need.upper = algebra.and(need.upper, upper);
  return true;
}

/** Rules 1 and 2 on one level, with "equal" relaxed to "can be made equal". Returns the needs of the next. */
function matchLevel(algebra: Algebra, needs: Need[], level: number, mergeFirst: () => boolean): Need[] {
  const { bdd } = algebra;
  const low = ({ lower, upper }: Need): Need => ({ lower: bdd.low(lower, level), upper: bdd.low(upper, level) });
  const high = ({ lower, upper }: Need): Need => ({ lower: bdd.high(lower, level), upper: bdd.high(upper, level) });
  const blocks: Need[] = [];
  const merge = (need: Need): boolean =>
    (need.twin = blocks.find((block) => narrow(algebra, block, need.lower, need.upper))) !== undefined;
  const wires = new Map<Need, Need>();
  for (const need of needs) {
    const [wire, { lower, upper }] = [low(need), high(need)];
    if (narrow(algebra, wire, lower, upper)) wires.set(need, wire);
    else if (!merge(need)) blocks.push(need);
  }
  const next: Need[] = [];
  for (const [need, wire] of wires) if (!(mergeFirst() && merge(need))) next.push((need.twin = wire));
  for (const need of blocks) {
    need.block = { level, low: low(need), high: high(need) };
    next.push(need.block.low, need.block.high);
  }
  return next.filter(({ lower, upper }) => lower !== FALSE && upper !== TRUE);
}

/** A small function between the forest's two roots under its present order. Without `random`, the plain greedy one. */
function complete(algebra: Algebra, { bdd, roots }: Forest, random?: Random): Diagram {
  const root: Need = { lower: roots[0], upper: roots[1] };
  const eagerness = random?.next() ?? 0;
  const mergeFirst = (): boolean => random !== undefined && random.next() < eagerness;
  let needs = [root];
  for (const level of bdd.order.keys()) needs = matchLevel(algebra, random?.shuffle(needs) ?? needs, level, mergeFirst);
  function edgeOf(need: Need): Edge {
    const { twin, block, lower } = need;
    if (twin) return edgeOf(twin);
    if (block) return (need.edge ??= bdd.node(block.level, edgeOf(block.low), edgeOf(block.high)));
    return lower === FALSE ? FALSE : TRUE;
  }
  return diagramOf({ bdd, roots: [edgeOf(root)] });
}

/** Keeps the smallest completion over the orders that it is asked to try. */
class Completer {
  best?: Diagram;
  private readonly forest: Forest;
  private readonly algebra: Algebra;

  constructor(interval: Interval, budget: number) {
    this.forest = forestOf(interval, true);
    this.algebra = new Algebra(this.forest.bdd, 4 * MAX_DIAGRAM_NODES, budget);
  }

  attempt(order: number[], random?: Random): void {
    this.algebra.collect();
    this.algebra.spend(100 * order.length);
    if (!reorder(this.forest.bdd, order, MAX_DIAGRAM_NODES)) throw new Overflow();
    const diagram = complete(this.algebra, this.forest, random);
    if (diagram.blocks.length <= (this.best?.blocks.length ?? Infinity)) this.best = diagram;
  }
}

/** The smallest greedy completion under any of the orders. */
export function completeUnder(interval: Interval, orders: number[][], budget: number): Diagram | undefined {
  const completer = new Completer(interval, budget);
  unlessOverflow(() => orders.forEach((order) => completer.attempt(order)));
  return completer.best;
}

/** Climbs from the order `start` by moving one input at a time, completing afresh under each order. */
export function searchCompletions(
  interval: Interval,
  start: number[],
  budget: number,
  random: Random,
): Diagram | undefined {
  const completer = new Completer(interval, budget);
  const inputs = interval.order.length;
  unlessOverflow(() => {
    completer.attempt([...new Set([...start, ...interval.order])].filter((input) => interval.order.includes(input)));
    for (let tries = TRIES_PER_INPUT_PAIR * inputs ** 2; tries > 0; tries--) {
      const order = [...completer.best!.order];
      order.splice(random.int(inputs), 0, ...order.splice(random.int(inputs), 1));
      completer.attempt(order, random);
    }
  });
  return completer.best;
}

/** The smallest tree over every choice of the don't-cares and every order, or undefined if there are too many. */
export function completeExactly(interval: Interval, budget: number): Diagram | undefined {
  const workEach = EXACT_WORK * 3 ** interval.order.length;
  if (2 * workEach > budget) return undefined;
  const [leaves, allowed] = boundTables(interval);
  const free = [...leaves.keys()].filter((minterm) => leaves[minterm] !== allowed[minterm]);
  if (2 ** free.length * workEach > budget) return undefined;
  let best: Problem | undefined;
  for (let choice = 0; choice < 2 ** free.length; choice++) {
    free.forEach((minterm, bit) => (leaves[minterm] = (choice >> bit) & 1));
    const problem = new Problem(reduceTree({ controls: interval.order, leaves }).diagram, false);
    solveExactly(problem, Infinity);
    if (!problem.optimal) return undefined;
    if (!best || problem.size < best.size) best = problem;
  }
  return best?.diagram;
}
