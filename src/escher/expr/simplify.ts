import { parseExpression } from './parse.ts';
import { gcd, MOST_TERMS, Poly, type Monomial } from './polynomial.ts';
import { ExpressionError, type Expr } from './syntax.ts';

// Expressions as polynomials and back, by which the editor adds and compares widths.

export type Bindings = ReadonlyMap<string, Poly>;

const MOST_POWER = 4;
const [ONE, TWO] = [Poly.of(1), Poly.of(2)];

/** The text must need no brackets in a product. */
export function variable(text: string): Poly {
  return Poly.of({ text, level: Infinity, least: -Infinity });
}

/** Knows that the two halves of a name, floor(n/2) and ceil(n/2), make the whole. */
export function sum(...parts: Poly[]): Poly {
  const total = Poly.sum(parts);
  const factors = new Map(total.monomials.map(({ atoms, factor }) => [atoms.map(({ text }) => text).join(), factor]));
  for (const [text, factor] of factors) {
    const name = /^floor\(([\p{L}\p{N}_]+)\/2\)$/u.exec(text)?.[1];
    const upper = `ceil(${name}/2)`;
    if (name && factors.get(upper) === factor) {
      const nothing = variable(name).minus(variable(text)).minus(variable(upper));
      return sum(total, nothing.times(factor).over(total.divisor));
    }
  }
  return total;
}

export function difference(a: Poly, b: Poly): Poly {
  return sum(a, b.times(-1));
}

export function equal(a: Poly, b: Poly): boolean {
  return difference(a, b).equals(0);
}

export function product(a: Poly, b: Poly): Poly {
  return a.length * b.length > MOST_TERMS ? variable(`(${bracketed(a)}*${bracketed(b)})`) : a.times(b);
}

/** Rounds a polynomial whose names are whole numbers. Whole constants come outside. */
export function rounded(how: 'floor' | 'ceil', p: Poly): Poly {
  if (p.constant !== undefined) return Poly.of(Math[how](p.constant));
  if (p.isWhole && !p.monomials.some(({ atoms }) => atoms.some(({ text }) => /[/^.]|log2/.test(text)))) return p;
  const whole = Math.trunc(p.offset);
  return variable(`${how}(${print(p.minus(whole))})`).plus(whole);
}

function power(base: Poly, exponent: Poly): Poly {
  const [b, e] = [base.constant, exponent.constant];
  if (b !== undefined && e !== undefined && Number.isSafeInteger(b ** e)) return Poly.of(b ** e);
  if (e !== undefined && Number.isInteger(e) && e >= 0 && e <= MOST_POWER) {
    return Array.from({ length: e }, () => base).reduce(product, ONE);
  }
  const opaque = (rest: Poly): Poly => (rest.equals(0) ? ONE : variable(`${bracketed(base)}^${bracketed(rest)}`));
  // 2^(n - 1) is half of 2^n, so that two of them add up.
  const { offset } = exponent;
  const scale = (b ?? 0) > 1 && Math.abs(offset) <= MOST_POWER ? (b ?? 0) ** Math.abs(offset) : NaN;
  if (!Number.isSafeInteger(scale)) return opaque(exponent);
  const rest = opaque(exponent.minus(constant(offset)));
  return offset < 0 ? rest.over(scale) : rest.times(scale);
}

/** A decimal number as a fraction. */
function constant(value: number): Poly {
  const scale = 10 ** (String(value).split('.')[1]?.length ?? 0);
  const top = Math.round(value * scale);
  return Number.isSafeInteger(top) && top / scale === value ? Poly.of(top).over(scale) : variable(String(value));
}

function binary(operator: string, left: Poly, right: Poly): Poly {
  if (operator === '+') return sum(left, right);
  if (operator === '-') return difference(left, right);
  if (operator === '*') return product(left, right);
  if (operator === '^') return power(left, right);
  if (operator === '<<') return product(left, power(TWO, right));
  if (operator === '>>' && right.constant !== undefined) return rounded('floor', binary('/', left, power(TWO, right)));
  if (operator === '/' && right.constant) return left.times(right.divisor).over(right.monomials[0].factor);
  return variable(`(${bracketed(left)} ${operator} ${bracketed(right)})`);
}

function convert(expr: Expr, bindings: Bindings): Poly {
  const of = (operand: Expr): Poly => convert(operand, bindings);
  switch (expr.kind) {
    case 'number':
      return constant(expr.value);
    case 'name':
      return bindings.get(expr.name) ?? variable(expr.name);
    case 'unary':
      return expr.operator === '-'
        ? of(expr.operand).times(-1)
        : variable(`(${expr.operator}${bracketed(of(expr.operand))})`);
    case 'binary':
      return binary(expr.operator, of(expr.left), of(expr.right));
    case 'choice':
      return variable(`(${print(of(expr.test))} ? ${print(of(expr.then))} : ${print(of(expr.otherwise))})`);
    case 'call': {
      const args = expr.args.map(of);
      if ((expr.name === 'floor' || expr.name === 'ceil') && args.length === 1) return rounded(expr.name, args[0]);
      return variable(`${expr.name}(${args.map(print).join(', ')})`);
    }
  }
}

/** With some names replaced. Undefined if the text is not an expression. */
export function polynomialOf(text: string, bindings: Bindings = new Map()): Poly | undefined {
  try {
    return convert(parseExpression(text), bindings);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

function printTerm({ factor, atoms }: Monomial, divisor: number): string {
  const [top, bottom] = [Math.abs(factor), divisor].map((part) => part / gcd(factor, divisor));
  const factors = [...(top === 1 && atoms.length > 0 ? [] : [top]), ...atoms.map(({ text }) => text)];
  return `${factor < 0 ? '-' : '+'} ${factors.join('*')}${bottom > 1 ? `/${bottom}` : ''}`;
}

/** What is added comes before what is taken away, and constants last: `2*n - m + 1` is written `2*n + 1 - m`. */
export function print({ monomials, divisor }: Poly): string {
  const key = ({ atoms }: Monomial): string => atoms.map(({ text }) => text).join('\n');
  const terms = monomials.toSorted(
    (a, b) =>
      Math.sign(b.factor) - Math.sign(a.factor) || b.atoms.length - a.atoms.length || (key(a) < key(b) ? -1 : 1),
  );
  const text = terms.map((term) => printTerm(term, divisor)).join(' ');
  return text.replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

function bracketed(p: Poly): string {
  const text = print(p);
  return /^[\p{L}\p{N}_]+$/u.test(text) ? text : `(${text})`;
}
