import type { Algebra } from '../../common/bdd/algebra.ts';
import { FALSE, TRUE, type Edge } from '../../common/bdd/bdd.ts';

interface Sum {
  edge: Edge;
  cubes: number;
  literals: number;
}

/** The literals of an irredundant sum of primes between two functions, by Minato and Morreale's recursion. */
export function irredundantLiterals(algebra: Algebra, lower: Edge, upper: Edge): number {
  const { bdd } = algebra;
  const known = new Map<number, Sum>();
  function sum(least: Edge, most: Edge): Sum {
    if (least === FALSE) return { edge: FALSE, cubes: 0, literals: 0 };
    if (most === TRUE) return { edge: TRUE, cubes: 1, literals: 0 };
    const key = least * 2 ** 26 + most;
    let result = known.get(key);
    if (result) return result;
    algebra.spend(16);
    const top = Math.min(bdd.level(least), bdd.level(most));
    const [least0, least1] = [bdd.low(least, top), bdd.high(least, top)];
    const [most0, most1] = [bdd.low(most, top), bdd.high(most, top)];
    const low = sum(algebra.and(least0, most1 ^ 1), most0);
    const high = sum(algebra.and(least1, most0 ^ 1), most1);
    const missed = algebra.or(algebra.and(least0, low.edge ^ 1), algebra.and(least1, high.edge ^ 1));
    const rest = sum(missed, algebra.and(most0, most1));
    result = {
      edge: algebra.or(bdd.node(top, low.edge, high.edge), rest.edge),
      cubes: low.cubes + high.cubes + rest.cubes,
      literals: low.literals + low.cubes + high.literals + high.cubes + rest.literals,
    };
    known.set(key, result);
    return result;
  }
  return sum(lower, upper).literals;
}
