import type { BinaryOperator, Expr } from '../expr/syntax.ts';
import { exactCall, exactly } from './exact.ts';
import { agree, isKnown, real, roundDown, UNKNOWN, type Value } from './value.ts';

export const truth = (holds: boolean): Value => real(Number(holds));
export const isTrue = ({ re, im }: Value): boolean => re !== 0 || im !== 0;

export const add = (a: Value, b: Value): Value => ({ re: a.re + b.re, im: a.im + b.im });
const multiply = (a: Value, b: Value): Value => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const exp = ({ re, im }: Value): Value => ({ re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) });

function divide(a: Value, b: Value): Value {
  if (b.im === 0) return { re: a.re / b.re, im: a.im / b.re };
  return divide(multiply(a, { re: b.re, im: -b.im }), real(b.re ** 2 + b.im ** 2));
}

function power(a: Value, b: Value): Value {
  if (a.im === 0 && b.im === 0 && (a.re >= 0 || Number.isInteger(b.re))) return real(a.re ** b.re);
  return exp(multiply(b, { re: Math.log(Math.hypot(a.re, a.im)), im: Math.atan2(a.im + 0, a.re) }));
}

const bitwise =
  (apply: (a: bigint, b: bigint) => bigint) =>
  (a: Value, b: Value): Value =>
    real(Number(apply(BigInt(roundDown(a.re)), BigInt(roundDown(b.re)))));

const shift =
  (direction: number) =>
  (a: Value, b: Value): Value =>
    roundDown(b.re) < 0 ? UNKNOWN : real(Math.floor(roundDown(a.re) * 2 ** (direction * roundDown(b.re))));

/** What has no meaning for complex numbers looks at their real parts. */
const OPERATORS: Record<Exclude<BinaryOperator, '&&' | '||'>, (a: Value, b: Value) => Value> = {
  '+': add,
  '-': (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  '*': multiply,
  '/': divide,
  '%': (a, b) => real(a.re - b.re * Math.floor(a.re / b.re)),
  '^': power,
  '&': bitwise((a, b) => a & b),
  '|': bitwise((a, b) => a | b),
  xor: bitwise((a, b) => a ^ b),
  '<<': shift(1),
  '>>': shift(-1),
  '==': (a, b) => truth(agree(a, b)),
  '!=': (a, b) => truth(!agree(a, b)),
  '<': (a, b) => truth(a.re < b.re),
  '<=': (a, b) => truth(a.re <= b.re),
  '>': (a, b) => truth(a.re > b.re),
  '>=': (a, b) => truth(a.re >= b.re),
};

const FUNCTIONS = new Map<string, (args: Value[]) => Value>([
  ['min', (args) => args.reduce((a, b) => (a.re < b.re ? a : b))],
  ['max', (args) => args.reduce((a, b) => (a.re > b.re ? a : b))],
  ['floor', ([x]) => real(roundDown(x.re))],
  ['ceil', ([x]) => real(0 - roundDown(-x.re))],
  ['log2', ([x]) => real(Math.log2(x.re))],
  ['exp', ([x]) => exp(x)],
]);

export interface Environment {
  name(name: string): Value;
  /** A function of the caller's own, which gets its arguments unevaluated; undefined leaves it to the usual ones. */
  call?(name: string, args: Expr[]): Value | undefined;
  /** Keeps whole numbers and fractions exact, at any size. */
  isExact?: boolean;
}

function binary(operator: BinaryOperator, left: Value, right: () => Value, isExact = false): Value {
  if (!isKnown(left)) return UNKNOWN;
  const logical = operator === '&&' || operator === '||';
  if (logical && isTrue(left) === (operator === '||')) return truth(isTrue(left));
  const other = right();
  if (!isKnown(other)) return UNKNOWN;
  return logical
    ? truth(isTrue(other))
    : (isExact && exactly(operator, left, other)) || OPERATORS[operator](left, other);
}

/** Evaluates a checked expression in floating point. `~` has no width to go by here, so it is read as `!`. */
export function evaluateComplex(expr: Expr, environment: Environment): Value {
  const valueOf = (operand: Expr): Value => evaluateComplex(operand, environment);
  switch (expr.kind) {
    case 'number':
      return real(expr.value);
    case 'name':
      return environment.name(expr.name);
    case 'unary':
      if (expr.operator === '-') return binary('-', real(0), () => valueOf(expr.operand), environment.isExact);
      return binary('==', valueOf(expr.operand), () => real(0));
    case 'binary':
      return binary(expr.operator, valueOf(expr.left), () => valueOf(expr.right), environment.isExact);
    case 'choice': {
      const test = valueOf(expr.test);
      return isKnown(test) ? valueOf(isTrue(test) ? expr.then : expr.otherwise) : UNKNOWN;
    }
    case 'call': {
      const own = environment.call?.(expr.name, expr.args);
      if (own) return own;
      const args = expr.args.map(valueOf);
      if (!args.every(isKnown)) return UNKNOWN;
      return (environment.isExact && exactCall(expr.name, args)) || (FUNCTIONS.get(expr.name)?.(args) ?? UNKNOWN);
    }
  }
}
