import type { BinaryOperator } from '../expr/syntax.ts';
import { COMPARE, type Comparison } from '../expr/term.ts';
import { bitLength, WHOLE } from '../expr/whole.ts';
import { real, type Value } from './value.ts';

// Properties speak of numbers of any size, such as a product of two 64-bit buses. Such a value carries its exact fraction.

type Fraction = [top: bigint, bottom: bigint];
type Quantity = Value & { exact?: Fraction };

const MOST_BITS = 2 ** 16;

function fractionOf({ re, im, exact }: Quantity): Fraction | undefined {
  return exact ?? (im === 0 && Number.isSafeInteger(re) ? [BigInt(re), 1n] : undefined);
}

function quantity(top: bigint, bottom = 1n): Quantity {
  if (bottom < 0n) return quantity(-top, -bottom);
  if (bottom !== 1n && top % bottom === 0n) return quantity(top / bottom);
  const spare = BigInt(Math.max(0, bitLength(bottom) - 512));
  const near = Number(top >> spare) / Number(bottom >> spare);
  if (bottom === 1n && Number.isSafeInteger(near)) return real(near);
  return { re: Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, near)), im: 0, exact: [top, bottom] };
}

const floor = ([top, bottom]: Fraction): bigint => WHOLE['/'](top, bottom);

function power([p, q]: Fraction, exponent: bigint): Quantity | undefined {
  if (exponent < 0n) return p === 0n ? undefined : power([q, p], -exponent);
  const fits = (Math.max(bitLength(p), bitLength(q)) - 1) * Number(exponent) <= MOST_BITS;
  return fits ? quantity(p ** exponent, q ** exponent) : undefined;
}

function onFractions(operator: Exclude<BinaryOperator, '&&' | '||'>, a: Fraction, b: Fraction): Quantity | undefined {
  const [[p, q], [r, s]] = [a, b];
  if (bitLength(q) + bitLength(s) > MOST_BITS || bitLength(p) + bitLength(r) > MOST_BITS) return undefined;
  switch (operator) {
    case '+':
    case '-':
    case '%':
      return operator === '%' && r === 0n ? undefined : quantity(WHOLE[operator](p * s, r * q), q * s);
    case '*':
      return quantity(p * r, q * s);
    case '/':
      return r === 0n ? undefined : quantity(p * s, q * r);
    case '^':
      return s === 1n ? power(a, r) : undefined;
    case '<<':
      return floor(b) < 0n || floor(b) > MOST_BITS ? undefined : quantity(floor(a) << floor(b));
    case '>>':
      return floor(b) < 0n ? undefined : quantity(floor(a) >> floor(b));
    case '&':
    case '|':
    case 'xor':
      return quantity(WHOLE[operator](floor(a), floor(b)));
    default:
      return real(Number(COMPARE[operator as Comparison](p * s, r * q)));
  }
}

/** Undefined where floating point must serve. */
export function exactly(
  operator: Exclude<BinaryOperator, '&&' | '||'>,
  a: Quantity,
  b: Quantity,
): Quantity | undefined {
  // Nearly all numbers are small, and a sum of those is quicker in floating point.
  const isSmall = (value: Quantity): boolean => !value.exact && Math.abs(value.re) < 2 ** 26;
  if (isSmall(a) && isSmall(b) && !['/', '^', '<<'].includes(operator)) return undefined;
  const [x, y] = [fractionOf(a), fractionOf(b)];
  return x && y && onFractions(operator, x, y);
}

/** The same for a function. */
export function exactCall(name: string, args: Quantity[]): Quantity | undefined {
  const fractions = args.map(fractionOf);
  if (!fractions.every((each) => each !== undefined)) return undefined;
  const [[p, q]] = fractions;
  if (name === 'floor' || name === 'ceil') return quantity(name === 'floor' ? floor([p, q]) : -floor([-p, q]));
  if (name === 'min' || name === 'max')
    return args.reduce((a, b) => ((exactly('<', a, b)?.re ?? Number(a.re < b.re)) === Number(name === 'min') ? a : b));
  if (name !== 'log2' || q !== 1n || p <= 0n) return undefined;
  // Rounding must not bring the logarithm of 2^60 - 1 up to 60.
  const below = bitLength(p) - 1;
  if (p === 1n << BigInt(below)) return real(below);
  return real(Math.max(below + 1e-6, Math.min(below + 1 - 1e-6, Math.log2(Number(p)))));
}
