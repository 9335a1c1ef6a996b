import { quote } from '../../../../common/errors.ts';
import { parseExpression } from '../../../expr/parse.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import { lowerCondition, lowerCount, NotWhole, type Names } from '../../../expr/lower.ts';
import { isConstant, isTest, type Operator, type Term } from '../../../expr/term.ts';
import { clog2, INTEGER_BITS, infix, isCondition, operationCode, signed, word, type Code } from '../text/code.ts';
import { MOST_TERMS, Poly } from '../../../expr/polynomial.ts';
import type { Signature } from '../ports/signature.ts';
import { codeOf } from '../text/poly-code.ts';

/** What each parameter or index stands for. */
export type Bindings = ReadonlyMap<string, Poly>;

export const ZERO = Poly.of(0);
export const ONE = Poly.of(1);
const TWO = Poly.of(2);

export function variable(name: string, least = 0): Poly {
  return Poly.of({ ...word(name), least });
}

/** A module's own parameters. */
export function parameterBindings({ cell, params }: Signature): Bindings {
  return new Map(cell.params.map((param, i) => [param, variable(params[i])]));
}

/** 2^(k + c) is written with 2^k for offsets up to this, so that halves of a power are seen to add up. */
const SMALL_OFFSET = 2;

function leastOf(op: Operator, [a, b, c]: Poly[]): number {
  if (isTest(op)) return 0;
  if (op === '?') return Math.min(b.least, c.least);
  if (op === 'min' || op === 'max') return Math[op](a.least, b.least);
  if (op === '%') return b.least > 0 ? 0 : -Infinity;
  if (op === '&' && Math.max(a.least, b.least) >= 0) return 0;
  if (op === '>>' && a.least >= 0) return 0;
  if (op === '^' && a.least >= 1) return Math.min(a.least ** Math.max(0, b.least), 2 ** 31);
  if (a.least < 0 || b.least < 0) return -Infinity;
  return op === '/' && b.constant ? Math.floor(a.least / b.constant) : 0;
}

function operationOf(op: Operator, args: Poly[]): Code {
  const natural = args.every(({ least }) => least >= 0);
  return operationCode(op, args.map(codeOf), natural);
}

const opaque = (op: Operator, args: Poly[]): Poly =>
  Poly.of({ ...signed(operationOf(op, args)), least: leastOf(op, args) });

function power(base: Poly, exponent: Poly): Poly {
  const { offset } = exponent;
  if (!base.constant || !Number.isInteger(offset) || Math.abs(offset) > SMALL_OFFSET)
    return opaque('^', [base, exponent]);
  const rest = exponent.minus(offset);
  if (rest.least < 0) return opaque('^', [base, exponent]);
  const raised = rest.equals(0) ? ONE : opaque('^', [base, rest]);
  return offset < 0 ? raised.over(base.constant ** -offset) : raised.times(base.constant ** offset);
}

function ceilLog(x: Poly): Poly {
  const least = Math.ceil(Math.log2(Math.max(1, x.least)));
  return x.constant === undefined ? Poly.of({ ...clog2(codeOf(x)), least }) : Poly.of(least);
}

/** Rounded down. That of 2x - 1 is how a term says ceil(log2(x)). */
function floorLog(x: Poly): Poly {
  const { monomials, divisor } = x.plus(1);
  const isEven = divisor === 1 && monomials.every(({ factor }) => factor % 2 === 0);
  return isEven ? ceilLog(x.plus(1).over(2)) : ceilLog(x.plus(1)).minus(1);
}

export const noLater = (a: Poly, b: Poly): boolean => b.minus(a).least >= 0;

export function apply(op: Operator, args: Poly[]): Poly {
  const [a, b] = args;
  if (op === '+') return a.plus(b);
  if (op === '-') return a.minus(b);
  if (op === '*' && a.length * b.length <= MOST_TERMS) return a.times(b);
  if (op === '^') return power(a, b);
  if (op === '<<') return apply('*', [a, power(TWO, b)]);
  if (op === '>>' && b.constant !== undefined && b.constant >= 0 && b.constant < INTEGER_BITS) {
    return apply('/', [a, Poly.of(2 ** b.constant)]);
  }
  if (op === 'log2') return floorLog(a);
  if ((op === 'min' || op === 'max') && (noLater(a, b) || noLater(b, a)))
    return noLater(a, b) === (op === 'min') ? a : b;
  if (op === '/' && a.constant !== undefined && b.constant) return Poly.of(Math.floor(a.constant / b.constant));
  if (b?.constant && (op === 'exact' || (op === '/' && (b.equals(1) || a.over(b.constant).isWhole))))
    return a.over(b.constant);
  return opaque(op, args);
}

/** `a` where the condition holds, and `b` elsewhere. */
export function either(condition: Code, a: Poly, b: Poly): Poly {
  if (a.equals(b)) return a;
  return Poly.of({
    ...operationCode('?', [condition, codeOf(a), codeOf(b)], false),
    least: Math.min(a.least, b.least),
  });
}

function polyOf(term: Term, bindings: Bindings): Poly {
  if (term.op === 'parameter') return bindings.get(term.name) ?? ZERO;
  if (!('args' in term)) return Poly.of(term.op === 'constant' ? term.value : 0);
  const [test, a, b] = term.args;
  if (term.op === '?') return either(conditionCode(test, bindings), polyOf(a, bindings), polyOf(b, bindings));
  return apply(
    term.op,
    term.args.map((arg) => polyOf(arg, bindings)),
  );
}

function conditionCode(term: Term, bindings: Bindings): Code {
  if (!('args' in term) || !isTest(term.op)) return codeOf(polyOf(term, bindings));
  const { op } = term;
  const [one, shifted] = term.args;
  if ((op === '>' || op === '<=') && isConstant(one, 1) && shifted.op === '>>') {
    // A term compares with 2^k in this way, so that nothing overflows. A logarithm reads better.
    const [value, k] = shifted.args.map((arg) => polyOf(arg, bindings));
    if (value.least >= -1) return infix(codeOf(k), op === '>' ? '>=' : '<', codeOf(ceilLog(value.plus(1))));
  }
  const args = term.args.map((arg, i) =>
    isCondition(op, i) ? conditionCode(arg, bindings) : codeOf(polyOf(arg, bindings)),
  );
  return operationCode(op, args, false);
}

function lowered(text: string, bindings: Bindings, lower: typeof lowerCount): Term {
  const term: Names['term'] = (name) => {
    if (bindings.has(name)) return { op: 'parameter', name };
    throw new ExpressionError('unknown-name', `unknown name ${quote(name)}`);
  };
  try {
    return lower(parseExpression(text), { known: new Map(), term });
  } catch (error) {
    if (!(error instanceof NotWhole)) throw error;
    throw new ExpressionError(
      'arithmetic',
      `Verilog's whole numbers cannot express ${error.message} in ${quote(text)}`,
    );
  }
}

/** A width, index or argument. Throws ExpressionError. */
export function sizeOf(text: string, bindings: Bindings): Poly {
  return polyOf(lowered(text, bindings, lowerCount), bindings);
}

/** Throws ExpressionError. */
export function guardCode(text: string, bindings: Bindings): Code {
  return conditionCode(lowered(text, bindings, lowerCondition), bindings);
}
