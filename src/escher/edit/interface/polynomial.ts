import { parseExpression } from '../../expr/parse.ts';
import { ExpressionError, type Expr } from '../../expr/syntax.ts';
import type { Expression } from '../../model/design.ts';

/**
 * A sum of products, by which widths are added and simplified. A key lists its factors, sorted; each is a name or the text
 * of something that cannot be multiplied out, such as `floor(n/2)`. The empty key is the constant.
 */
export type Polynomial = ReadonlyMap<string, number>;
export type Bindings = ReadonlyMap<string, Polynomial>;

const JOIN = '\n';
const TOLERANCE = 1e-9;
const MOST_TERMS = 64;
const MOST_DENOMINATOR = 4096;
const MOST_POWER = 4;

export function constant(value: number): Polynomial {
  return new Map(value === 0 ? [] : [['', value]]);
}

export function variable(text: string): Polynomial {
  return new Map([[text, 1]]);
}

export function constantOf(p: Polynomial): number | undefined {
  return [...p.keys()].every((key) => key === '') ? (p.get('') ?? 0) : undefined;
}

function collect(terms: Iterable<[string, number]>): Polynomial {
  const sums = new Map<string, number>();
  for (const [key, factor] of terms) sums.set(key, (sums.get(key) ?? 0) + factor);
  return new Map([...sums].filter(([, factor]) => Math.abs(factor) > TOLERANCE));
}

export function scaled(p: Polynomial, by: number): Polynomial {
  return collect([...p].map(([key, factor]) => [key, factor * by]));
}

/** Knows that the two halves of a name, floor(n/2) and ceil(n/2), make the whole. */
export function sum(...parts: Polynomial[]): Polynomial {
  const total = collect(parts.flatMap((part) => [...part]));
  for (const [key, factor] of total) {
    const name = /^floor\(([\p{L}\p{N}_]+)\/2\)$/u.exec(key)?.[1];
    const upper = `ceil(${name}/2)`;
    if (name && total.get(upper) === factor) {
      return sum(collect([...total, [key, -factor], [upper, -factor], [name, factor]]));
    }
  }
  return total;
}

export function difference(a: Polynomial, b: Polynomial): Polynomial {
  return sum(a, scaled(b, -1));
}

export function equal(a: Polynomial, b: Polynomial): boolean {
  return difference(a, b).size === 0;
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  if (a.size * b.size > MOST_TERMS) return variable(`(${bracketed(a)}*${bracketed(b)})`);
  const joined = (x: string, y: string): string =>
    [...x.split(JOIN), ...y.split(JOIN)].filter(Boolean).sort().join(JOIN);
  return collect([...a].flatMap(([x, m]) => [...b].map(([y, n]): [string, number] => [joined(x, y), m * n])));
}

/** Rounds a polynomial whose names are whole numbers. Whole constants come outside. */
export function rounded(how: 'floor' | 'ceil', p: Polynomial): Polynomial {
  const value = constantOf(p);
  if (value !== undefined) return constant(Math[how](value));
  if ([...p].every(([key, factor]) => Number.isInteger(factor) && !/[/^]|log2/.test(key))) return p;
  const whole = constant(Math.trunc(p.get('') ?? 0));
  return sum(variable(`${how}(${print(difference(p, whole))})`), whole);
}

function power(base: Polynomial, exponent: Polynomial): Polynomial {
  const [b, e] = [constantOf(base), constantOf(exponent)];
  if (b !== undefined && e !== undefined && Number.isFinite(b ** e)) return constant(b ** e);
  if (e !== undefined && Number.isInteger(e) && e >= 0 && e <= MOST_POWER) {
    return Array.from({ length: e }, () => base).reduce(product, constant(1));
  }
  // 2^(n - 1) is half of 2^n, so that two of them add up.
  const offset =
    b !== undefined && b > 1 && Math.abs(exponent.get('') ?? 0) <= MOST_POWER ? (exponent.get('') ?? 0) : 0;
  const rest = variable(`${bracketed(base)}^${bracketed(difference(exponent, constant(offset)))}`);
  return scaled(rest, (b ?? 1) ** offset);
}

function binary(operator: string, left: Polynomial, right: Polynomial): Polynomial {
  const divisor = constantOf(right);
  if (operator === '+') return sum(left, right);
  if (operator === '-') return difference(left, right);
  if (operator === '*') return product(left, right);
  if (operator === '^') return power(left, right);
  if (operator === '/' && divisor) return scaled(left, 1 / divisor);
  return variable(`(${bracketed(left)} ${operator} ${bracketed(right)})`);
}

function convert(expr: Expr, bindings: Bindings): Polynomial {
  const of = (operand: Expr): Polynomial => convert(operand, bindings);
  switch (expr.kind) {
    case 'number':
      return constant(expr.value);
    case 'name':
      return bindings.get(expr.name) ?? variable(expr.name);
    case 'unary':
      return expr.operator === '-'
        ? scaled(of(expr.operand), -1)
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
export function polynomialOf(text: Expression, bindings: Bindings = new Map()): Polynomial | undefined {
  try {
    return convert(parseExpression(text), bindings);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

function printTerm(key: string, size: number): string {
  let denominator = 1;
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < TOLERANCE;
  while (denominator < MOST_DENOMINATOR && !isWhole(size * denominator)) denominator++;
  const numerator = isWhole(size * denominator) ? Math.round(size * denominator) : size * denominator;
  const factors = [...(numerator === 1 && key ? [] : [numerator]), ...(key ? key.split(JOIN) : [])];
  return factors.join('*') + (denominator > 1 ? `/${denominator}` : '');
}

/** What is added comes before what is taken away, and constants last: `2*n - m + 1` is written `2*n + 1 - m`. */
export function print(p: Polynomial): Expression {
  const degree = (key: string): number => (key ? key.split(JOIN).length : 0);
  const terms = [...p].sort(
    ([x, m], [y, n]) => Math.sign(n) - Math.sign(m) || degree(y) - degree(x) || (x < y ? -1 : 1),
  );
  const text = terms.map(([key, factor]) => `${factor < 0 ? '-' : '+'} ${printTerm(key, Math.abs(factor))}`).join(' ');
  return text.replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

function bracketed(p: Polynomial): string {
  const text = print(p);
  return /^[\p{L}\p{N}_]+$/u.test(text) ? text : `(${text})`;
}
