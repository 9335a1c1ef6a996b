import { Algebra, unlessOverflow } from '../../common/bdd/algebra.ts';
import { forestOf } from '../bdd/forest.ts';
import { boundTables, type Interval } from '../interval.ts';
import { irredundantLiterals } from './irredundant.ts';
import { minimumLiterals } from './minimum.ts';

const MAX_NODES = 1_000_000;
const MAX_MINIMISED_INPUTS = 10;

/** The conventional gate: unshared series-parallel networks for a function and its complement, an nFET a literal. */
export interface AoiGate {
  nfets: number;
  /** Whether both sums of products are proven to have the fewest literals. Otherwise they are irredundant. */
  minimal: boolean;
}

/** Undefined if the sums of products are too large to count within the budget. */
export function aoiGate(interval: Interval, budget: number): AoiGate | undefined {
  const { bdd, roots } = forestOf(interval, true);
  const [lower, upper] = roots;
  const algebra = new Algebra(bdd, MAX_NODES, budget);
  const counts = unlessOverflow(() => [
    irredundantLiterals(algebra, lower, upper),
    irredundantLiterals(algebra, upper ^ 1, lower ^ 1),
  ]);
  if (!counts) return undefined;
  const inputs = interval.order.length;
  if (inputs > MAX_MINIMISED_INPUTS || 10 * 3 ** inputs > budget)
    return { nfets: counts[0] + counts[1], minimal: false };
  const [required, allowed] = boundTables(interval);
  const inverse = (table: Uint8Array): Uint8Array => table.map((bit) => 1 - bit);
  const on = minimumLiterals(required, allowed, counts[0], budget / 20);
  const off = minimumLiterals(inverse(allowed), inverse(required), counts[1], budget / 20);
  return { nfets: on.literals + off.literals, minimal: on.proven && off.proven };
}
