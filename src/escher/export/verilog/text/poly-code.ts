import { Poly, type Monomial } from '../../../expr/polynomial.ts';
import { infix, numberCode, prefix, word, type Code } from './code.ts';

function sumCode(monomials: Monomial[], first?: Code): Code | undefined {
  const product = ({ factor, atoms }: Monomial): Code =>
    [...(Math.abs(factor) === 1 && atoms.length > 0 ? [] : [numberCode(Math.abs(factor))]), ...atoms].reduce((a, b) =>
      infix(a, '*', b),
    );
  const rank = ({ factor, atoms }: Monomial): number => 2 * Number(factor < 0) + Number(atoms.length === 0);
  return monomials
    .toSorted((a, b) => rank(a) - rank(b))
    .reduce<Code | undefined>((sum, monomial) => {
      if (sum) return infix(sum, monomial.factor < 0 ? '-' : '+', product(monomial));
      return monomial.factor < 0 ? prefix('-', product(monomial)) : product(monomial);
    }, first);
}

/** The fractions stand over one divisor, since only their sum is sure to be whole. */
function plainCode({ monomials, divisor }: Poly): Code {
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

/** How hard it is to read: its terms, its fraction, and what is in them besides names. */
function weight({ monomials, isWhole }: Poly): number {
  const intricate = monomials.flatMap(({ atoms }) => atoms).filter(({ text }) => /\W/.test(text));
  return monomials.length + Number(!isWhole) + 3 * intricate.length;
}

/** With definitions' names in the place of their values, where that is easier to read. */
export function withNames(poly: Poly): Poly {
  const renamed = poly.contexts
    .flatMap(({ names }) => names)
    .flatMap(({ name, value }) =>
      [1, -1].flatMap((sign) => {
        const rest = poly.minus(value.times(sign));
        const named = rest.plus(Poly.of({ ...word(name), least: 0 }).times(sign));
        const isExact = rest.equals(0) && plainCode(value).level < word(name).level;
        return rest.isWhole && (isExact || weight(named) < weight(poly)) ? named : [];
      }),
    );
  return renamed.length > 0 ? withNames(renamed.reduce((a, b) => (weight(b) < weight(a) ? b : a))) : poly;
}

export const codeOf = (poly: Poly): Code => plainCode(withNames(poly));
