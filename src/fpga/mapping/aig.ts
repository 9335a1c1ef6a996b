import { InputError } from '../../common/errors.ts';
import type { Cover } from '../../common/logic/netlist.ts';
import { MAX_AND_GATES } from '../limits.ts';

/** Twice a node's index, plus one if inverted. Node 0 is the constant 0. */
export type Literal = number;
export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/** Deeper than this, a cover is left as a flat sum of products. */
const FACTORING_DEPTH = 64;

/** An and-inverter graph with structural hashing. Every node comes after its fanins. */
export class Aig {
  /** A node's two fanins; both are FALSE for an input and for the constant. */
  readonly left: Literal[] = [FALSE];
  readonly right: Literal[] = [FALSE];
  private readonly level = [0];
  private readonly known = new Map<number, Literal>();

  get size(): number {
    return this.left.length;
  }

  isGate(node: number): boolean {
    return this.left[node] !== FALSE;
  }

  private add(left: Literal, right: Literal, level: number): Literal {
    if (this.size >= MAX_AND_GATES) {
      throw new InputError(
        `the logic comes to over ${MAX_AND_GATES.toLocaleString('en-US')} two-input gates, the limit for mapping`,
      );
    }
    this.left.push(left);
    this.right.push(right);
    return 2 * (this.level.push(level) - 1);
  }

  input(): Literal {
    return this.add(FALSE, FALSE, 0);
  }

  private and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    const key = a * 2 * MAX_AND_GATES + b;
    const gate = this.known.get(key) ?? this.add(a, b, 1 + Math.max(this.level[a >> 1], this.level[b >> 1]));
    this.known.set(key, gate);
    return gate;
  }

  /** Always joins the two shallowest terms, as in Huffman coding, which gives the least depth. */
  private all(terms: Literal[]): Literal {
    const deepestFirst = terms.toSorted((a, b) => this.level[b >> 1] - this.level[a >> 1] || b - a);
    const joined: Literal[] = [];
    let next = 0;
    const shallowest = (): Literal => {
      const term = deepestFirst.at(-1);
      const takeJoined =
        next < joined.length && (term === undefined || this.level[joined[next] >> 1] <= this.level[term >> 1]);
      return takeJoined ? joined[next++] : (deepestFirst.pop() ?? TRUE);
    };
    for (let joins = 1; joins < terms.length; joins++) joined.push(this.and(shallowest(), shallowest()));
    return shallowest();
  }

  private any(terms: Literal[]): Literal {
    return this.all(terms.map((term) => term ^ 1)) ^ 1;
  }

  /** Algebraic factoring: pulls out the most frequent literal, with whatever else its cubes all share. */
  private factor(cubes: Literal[][], depth: number): Literal {
    const terms: Literal[] = [];
    let rest = cubes;
    while (depth < FACTORING_DEPTH) {
      const [pivot, count] = [...countLiterals(rest)].reduce((a, b) => (b[1] > a[1] ? b : a), [FALSE, 0]);
      if (count < 2) break;
      const divided = rest.filter((cube) => cube.includes(pivot));
      const counts = countLiterals(divided);
      const shared = (literal: Literal): boolean => counts.get(literal) === count;
      const quotient = divided.map((cube) => cube.filter((literal) => !shared(literal)));
      terms.push(this.all([...divided[0].filter(shared), this.factor(quotient, depth + 1)]));
      rest = rest.filter((cube) => !cube.includes(pivot));
    }
    return this.any([...terms, ...rest.map((cube) => this.all(cube))]);
  }

  /** The cover's function of `inputs`. */
  cover({ rows, value }: Cover, inputs: Literal[]): Literal {
    const cubeOf = (row: string): Literal[] =>
      inputs.flatMap((input, i) => (row[i] === '-' ? [] : input ^ Number(row[i] === '0')));
    return (
      this.factor(
        rows.map((row) => [...new Set(cubeOf(row))]),
        0,
      ) ^
      (1 - value)
    );
  }
}

function countLiterals(cubes: Literal[][]): Map<Literal, number> {
  const counts = new Map<Literal, number>();
  for (const cube of cubes) for (const literal of cube) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  return counts;
}
