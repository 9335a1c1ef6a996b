import type { Gates, Literal } from '../export/blif/gates.ts';
import { MAX_PROOF_INPUTS } from '../limits.ts';
import { coneOf, type Cone, type Finding } from './cone.ts';
import { tryDiagrams } from './diagrams.ts';
import { costOfAll, tryAll, tryRandom } from './patterns.ts';

/** Steps on diagrams at an effort of 1. Budgets count steps and not time, so that a verdict is repeatable. */
const WORK = 40_000_000;
/** A step on diagrams takes about as long as this many gates on 32 patterns. */
const GATES_PER_STEP = 6;
/** Shares of the budget: for random patterns, for a first try with each order, and for sifting in the last try. */
const RANDOM_SHARE = 1 / 200;
const TRY_SHARE = 1 / 16;
const SIFT_SHARE = 1 / 4;
const MOST_RANDOM_PASSES = 256;

/** Orders of the input nodes that are worth a try, root first. */
export type Orders = (inputs: number[]) => number[][];

function withDiagrams(cone: Cone, orders: Orders, work: number): Finding {
  const candidates = [...orders(cone.inputs), cone.inputs, cone.inputs.toReversed()];
  let best = { order: candidates[0], progress: -1, cleared: 0 };
  for (const order of new Map(candidates.map((each) => [each.join(), each])).values()) {
    const { finding, progress } = tryDiagrams(cone, order, work * TRY_SHARE, 0);
    if ('ones' in finding || finding.cleared === cone.goals.length) return finding;
    if (progress > best.progress) best = { order, progress, cleared: finding.cleared };
  }
  if (costOfAll(cone) <= work * GATES_PER_STEP) return tryAll(cone);
  const { finding } = tryDiagrams(cone, best.order, work, work * SIFT_SHARE);
  return 'ones' in finding || finding.cleared > best.cleared ? finding : { cleared: best.cleared };
}

/** Finds inputs on which one of the goals holds, or clears as many goals as the budget allows. Cheap means come first. */
export function decide(gates: Gates, goals: Literal[], orders: Orders, effort: number): Finding {
  const cone = coneOf(gates, goals);
  const work = WORK * effort;
  if (costOfAll(cone) <= work * TRY_SHARE) return tryAll(cone);
  const passes = (work * RANDOM_SHARE * GATES_PER_STEP) / (cone.gates.length + cone.inputs.length);
  const sampled = tryRandom(cone, Math.min(MOST_RANDOM_PASSES * effort, Math.ceil(passes)));
  if ('ones' in sampled) return sampled;
  if (cone.inputs.length <= MAX_PROOF_INPUTS) return withDiagrams(cone, orders, work);
  return goals.length > 1 ? decide(gates, goals.slice(0, goals.length >> 1), orders, effort) : sampled;
}
