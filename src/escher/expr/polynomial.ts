/** A number that algebra cannot look into: a parameter, an index, or something like floor(n/3). */
export interface Atom {
  /** Atoms with the same text are the same number. */
  text: string;
  /** How tightly the text binds, for whoever prints it. */
  level: number;
  /** It is never below this. */
  least: number;
  context?: Context;
}

/** What else is known in the place where an atom is used. */
export interface Context {
  /** Each is whole, and 0 or more. */
  facts: Poly[];
  /** Shorter ways to write some values. */
  names: { name: string; value: Poly }[];
}

export interface Monomial {
  factor: number;
  /** Sorted by their text. */
  atoms: Atom[];
}

export function gcd(a: number, b: number): number {
  return b ? gcd(b, a % b) : Math.abs(a);
}

/** Products of sums are multiplied out only up to this many terms. */
export const MOST_TERMS = 64;

const keyOf = (atoms: Atom[]): string => atoms.map(({ text }) => text).join('\n');

/**
 * A count of lanes or members for all values of the parameters: a sum of products with whole factors, over a common
 * divisor. Equal counts have equal forms often enough that n/2 + n/2 is seen to be n.
 */
export class Poly {
  readonly monomials: readonly Monomial[];
  readonly divisor: number;

  private constructor(monomials: readonly Monomial[], divisor: number) {
    const merged = new Map<string, Monomial>();
    for (const { factor, atoms } of monomials) {
      const key = keyOf(atoms);
      merged.set(key, { factor: factor + (merged.get(key)?.factor ?? 0), atoms });
    }
    const kept = [...merged.values()].filter(({ factor }) => factor !== 0);
    const common = kept.reduce((g, { factor }) => gcd(g, factor), Math.abs(divisor)) * Math.sign(divisor);
    this.monomials = kept.map(({ factor, atoms }) => ({ factor: factor / common, atoms }));
    this.divisor = divisor / common;
  }

  static of(value: number | Atom | Poly): Poly {
    if (value instanceof Poly) return value;
    return new Poly([typeof value === 'number' ? { factor: value, atoms: [] } : { factor: 1, atoms: [value] }], 1);
  }

  static sum(parts: readonly Poly[]): Poly {
    return parts.reduce((sum, part) => sum.plus(part), Poly.of(0));
  }

  /** The largest factor of each term: at least as large as every part, if all are whole and no atom is negative. */
  static above(parts: readonly Poly[]): Poly {
    const largest = new Map<string, Monomial>();
    for (const monomial of parts.flatMap(({ monomials }) => monomials)) {
      const key = keyOf(monomial.atoms);
      if (monomial.factor > (largest.get(key)?.factor ?? 0)) largest.set(key, monomial);
    }
    return new Poly([...largest.values()], 1);
  }

  plus(value: Poly | number): Poly {
    const other = Poly.of(value);
    const scaled = ({ monomials }: Poly, by: number): Monomial[] =>
      monomials.map((m) => ({ ...m, factor: m.factor * by }));
    return new Poly([...scaled(this, other.divisor), ...scaled(other, this.divisor)], this.divisor * other.divisor);
  }

  minus(value: Poly | number): Poly {
    return this.plus(Poly.of(value).times(-1));
  }

  times(value: Poly | number): Poly {
    const other = Poly.of(value);
    const products = this.monomials.flatMap((a) =>
      other.monomials.map((b) => ({
        factor: a.factor * b.factor,
        atoms: [...a.atoms, ...b.atoms].sort((x, y) => (x.text < y.text ? -1 : 1)),
      })),
    );
    return new Poly(products, this.divisor * other.divisor);
  }

  over(divisor: number): Poly {
    return new Poly(this.monomials, this.divisor * divisor);
  }

  equals(value: Poly | number): boolean {
    return this.minus(value).monomials.length === 0;
  }

  /** The same for equal forms, unless their terms stand in another order. */
  get key(): string {
    return `${this.monomials.map(({ factor, atoms }) => `${factor} ${keyOf(atoms)}`).join('\n\n')}\n/${this.divisor}`;
  }

  /** How many terms it has. */
  get length(): number {
    return this.monomials.length;
  }

  /** Whether its form alone shows it to be whole. */
  get isWhole(): boolean {
    return this.divisor === 1;
  }

  /** The part with no atom in it. */
  get offset(): number {
    return (this.monomials.find(({ atoms }) => atoms.length === 0)?.factor ?? 0) / this.divisor;
  }

  /** Its value, if it has no atoms. */
  get constant(): number | undefined {
    return this.monomials.every(({ atoms }) => atoms.length === 0) ? this.offset : undefined;
  }

  /** A bound that it is never below; -Infinity if none is known. */
  get least(): number {
    const own = this.leastByTerms;
    // Nobody asks for more than this, and the facts take time.
    if (own >= 2) return own;
    return Math.max(own, ...this.contexts.flatMap(({ facts }) => facts.map((fact) => this.minus(fact).leastByTerms)));
  }

  get contexts(): Context[] {
    return [...new Set(this.monomials.flatMap(({ atoms }) => atoms.flatMap(({ context }) => context ?? [])))];
  }

  private get leastByTerms(): number {
    let sum = 0;
    for (const { factor, atoms } of this.monomials) {
      if (atoms.length > 0 && (factor < 0 || atoms.some(({ least }) => least < 0))) return -Infinity;
      sum += atoms.reduce((product, { least }) => product * least, factor);
    }
    return Math.ceil(sum / this.divisor);
  }
}

/** Works a function of a polynomial out once for each form. */
export function remembered<T>(work: (value: Poly) => T): (value: Poly) => T {
  const known = new Map<string, T>();
  return (value) => {
    const { key } = value;
    if (!known.has(key)) known.set(key, work(value));
    return known.get(key) as T;
  };
}
