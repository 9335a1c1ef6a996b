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

/** With a definition's name in the place of its value, where that saves terms or brackets. */
export function codeOf(poly: Poly): Code {
  const weight = (each: Poly): number =>
    each.monomials.reduce(
      (sum, { atoms }) => sum + 1 + atoms.filter(({ text }) => /\W/.test(text)).length,
      Number(!each.isWhole),
    );
  let best = poly;
  for (const { name, value } of poly.contexts.flatMap(({ names }) => names)) {
    for (const sign of [1, -1]) {
      const rest = poly.minus(value.times(sign));
      const named = rest.plus(Poly.of({ ...word(name), least: 0 }).times(sign));
      const isExact = rest.equals(0) && plainCode(value).level < word(name).level;
      if (rest.isWhole && (weight(named) < weight(best) || isExact)) best = named;
    }
  }
  return plainCode(best);
}
