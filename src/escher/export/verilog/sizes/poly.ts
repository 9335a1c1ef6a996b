import { infix, numberCode, prefix, type Code } from '../text/code.ts';

/** A whole number that algebra cannot look into: a parameter, a loop variable, or something like floor(n/3). */
export interface Atom {
  code: Code;
  /** It is never below this. */
  least: number;
}

interface Monomial {
  factor: number;
  atoms: Atom[];
}

function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

const keyOf = (atoms: Atom[]): string => atoms.map(({ code }) => code.text).join('\n');

function sumCode(monomials: Monomial[], first?: Code): Code | undefined {
  const product = ({ factor, atoms }: Monomial): Code =>
    [
      ...(Math.abs(factor) === 1 && atoms.length > 0 ? [] : [numberCode(Math.abs(factor))]),
      ...atoms.map(({ code }) => code),
    ].reduce((a, b) => infix(a, '*', b));
  const rank = ({ factor, atoms }: Monomial): number => 2 * Number(factor < 0) + Number(atoms.length === 0);
  return monomials
    .toSorted((a, b) => rank(a) - rank(b))
    .reduce<Code | undefined>((sum, monomial) => {
      if (sum) return infix(sum, monomial.factor < 0 ? '-' : '+', product(monomial));
      return monomial.factor < 0 ? prefix('-', product(monomial)) : product(monomial);
    }, first);
}

/**
 * A count of lanes or members for all values of the parameters: a polynomial over a common divisor, known to come out
 * whole. Equal counts have equal forms often enough that n/2 + n/2 is seen to be n.
 */
export class Poly {
  private readonly monomials: Monomial[];
  private readonly divisor: number;

  private constructor(monomials: Monomial[], divisor: number) {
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
        atoms: [...a.atoms, ...b.atoms].sort((x, y) => (x.code.text < y.code.text ? -1 : 1)),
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
    let sum = 0;
    for (const { factor, atoms } of this.monomials) {
      if (atoms.length > 0 && (factor < 0 || atoms.some(({ least }) => least < 0))) return -Infinity;
      sum += atoms.reduce((product, { least }) => product * least, factor);
    }
    return Math.ceil(sum / this.divisor);
  }

  /** The fractions stand over one divisor, since only their sum is sure to be whole. */
  get code(): Code {
    const { monomials, divisor } = this;
    const wholes = monomials
      .filter(({ factor }) => factor % divisor === 0)
      .map((m) => ({ ...m, factor: m.factor / divisor }));
    const parts = monomials.filter(({ factor }) => factor % divisor !== 0);
    const sign = wholes.length > 0 && parts.every(({ factor }) => factor < 0) ? -1 : 1;
    const top = sumCode(parts.map((m) => ({ ...m, factor: sign * m.factor })));
    const fraction = top && infix(top, '/', numberCode(divisor));
    const sum = sumCode(wholes, sign > 0 ? fraction : undefined) ?? numberCode(0);
    return fraction && sign < 0 ? infix(sum, '-', fraction) : sum;
  }
}
