import { quote } from '../../../../common/errors.ts';
import { parseExpression } from '../../../expr/parse.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import { lowerCondition, lowerCount, NotWhole, type Names } from '../../../expr/lower.ts';
import { constant, isConstant, isTest, operation, type Operator, type Term } from '../../../expr/term.ts';
import {
  clog2,
  INTEGER_BITS,
  infix,
  isCondition,
  numberCode,
  operationCode,
  signed,
  word,
  type Code,
} from '../text/code.ts';
import { MOST_TERMS, Poly } from '../../../expr/polynomial.ts';
import type { Cell } from '../../../model/design.ts';
import { codeOf, withNames } from '../text/poly-code.ts';

/** What the names of a cell's expressions stand for. */
export interface Bindings {
  definitions: Cell['definitions'];
  params: ReadonlyMap<string, Poly>;
  /** Of groups and selections. They hide other names. */
  indices: ReadonlyMap<string, Poly>;
}

/** With values for the first parameters. */
export function bindingsOf({ params, definitions }: Pick<Cell, 'params' | 'definitions'>, values: Poly[]): Bindings {
  return { definitions, params: new Map(values.map((value, i) => [params[i], value])), indices: new Map() };
}

export function bound(outer: Bindings, index: string, value: Poly): Bindings {
  return { ...outer, indices: new Map(outer.indices).set(index, value) };
}

export const ZERO = Poly.of(0);
export const ONE = Poly.of(1);
const TWO = Poly.of(2);

export function variable(name: string, least = 0): Poly {
  return Poly.of({ ...word(name), least });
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

/** What is known round its operands is known round it. */
const atomOf = (code: Code, least: number, operands: Poly[]): Poly =>
  Poly.of({ ...code, least, context: operands.flatMap(({ contexts }) => contexts).at(0) });

const opaque = (op: Operator, args: Poly[]): Poly => atomOf(signed(operationOf(op, args)), leastOf(op, args), args);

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
  return x.constant === undefined ? atomOf(clog2(codeOf(x)), least, [x]) : Poly.of(least);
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
  const folded =
    args.every(({ constant }) => Number.isSafeInteger(constant)) &&
    operation(op, ...args.map(({ offset }) => constant(offset)));
  if (folded && folded.op === 'constant') return Poly.of(folded.value);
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
  if (b?.constant && (op === 'exact' || (op === '/' && (b.equals(1) || a.over(b.constant).isWhole))))
    return a.over(b.constant);
  return (op === '/' && b.constant ? knownQuotient(a.over(b.constant)) : undefined) ?? opaque(op, args);
}

/** The floor of a fraction that differs by a constant from something that is known to be whole. */
function knownQuotient(fraction: Poly): Poly | undefined {
  const wholes = [...fraction.contexts.flatMap(({ facts }) => facts), ZERO];
  const rests = wholes.map((whole) => fraction.minus(whole));
  const found = rests.find((rest) =>
    rest.monomials.every(({ factor, atoms }) => atoms.length === 0 || factor % rest.divisor === 0),
  );
  return (
    found &&
    fraction.minus(Poly.of(Math.round((found.offset - Math.floor(found.offset)) * found.divisor)).over(found.divisor))
  );
}

/** `n >= 2`, with the constants on the right. */
export function atLeast(poly: Poly, least: number): Code {
  const value = withNames(poly);
  const offset = value.isWhole && value.constant === undefined ? value.offset : 0;
  const rest = value.minus(offset);
  if (rest.monomials.some(({ factor }) => factor > 0)) return infix(codeOf(rest), '>=', numberCode(least - offset));
  return infix(codeOf(rest.times(-1)), '<=', numberCode(offset - least));
}

/** `a` where the condition holds, and `b` elsewhere. */
export function either(condition: Code, a: Poly, b: Poly): Poly {
  if (a.equals(b)) return a;
  return atomOf(operationCode('?', [condition, codeOf(a), codeOf(b)], false), Math.min(a.least, b.least), [a, b]);
}

function polyOf(term: Term, bindings: Bindings): Poly {
  if (term.op === 'parameter')
    return bindings.params.get(term.name) ?? bindings.indices.get(term.name.slice(INDEX.length)) ?? ZERO;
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

/** In a term, an index is a parameter with this before its name. */
const INDEX = '#';

function lowered(text: string, { params, indices, definitions }: Bindings, lower: typeof lowerCount): Term {
  const term: Names['term'] = (name, inDefinition) => {
    if (indices.has(name) && !inDefinition) return { op: 'parameter', name: INDEX + name };
    if (params.has(name)) return { op: 'parameter', name };
    throw new ExpressionError('unknown-name', `unknown name ${quote(name)}`);
  };
  try {
    return lower(parseExpression(text), { known: new Map(), term, definitions, hides: (name) => indices.has(name) });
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

function factsIn(term: Term, holds: boolean, bindings: Bindings): Poly[] {
  if (!('args' in term)) return [];
  const { op, args } = term;
  if (op === '!') return factsIn(args[0], !holds, bindings);
  if (op === (holds ? '&&' : '||')) return args.flatMap((arg) => factsIn(arg, holds, bindings));
  if (!['<', '<=', '>', '>='].includes(op)) return [];
  const [a, b] = args.map((arg) => polyOf(arg, bindings));
  const excess = op.startsWith('>') === holds ? a.minus(b) : b.minus(a);
  return [op.endsWith('=') === holds ? excess : excess.minus(1)];
}

/** What is 0 or more where a guard holds, or where it does not. Throws ExpressionError. */
export function factsOf(guard: string, holds: boolean, bindings: Bindings): Poly[] {
  return factsIn(lowered(guard, bindings, lowerCondition), holds, bindings);
}

/** Undefined if an expression is at fault. */
export function ifWritable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
