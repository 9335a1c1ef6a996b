import { evaluate, type Scope } from './evaluate.ts';
import { parseExpression } from './parse.ts';
import { gcd } from './polynomial.ts';
import { comparison, isPositive, isShift, quotient, remainder, shiftedRight, times } from './shifts.ts';
import { ExpressionError, operandsOf, type BinaryOperator, type Expr } from './syntax.ts';
import { constant, isConstant, isTest, neverNegative, operation, type Comparison, type Term } from './term.ts';

/** The expression needs real or complex numbers, so no `Term` stands for it. */
export class NotWhole extends Error {}

export interface Names {
  /** Parameters whose values are known. */
  known: Scope;
  /** What any other name stands for. May throw NotWhole. */
  term(name: string, inDefinition: boolean): Term;
  /** Each may use the parameters and the definitions before it. They are written out, as they may be fractions. */
  definitions?: readonly { name: string; value: string }[];
  /** Names such as a group's index, which hide a definition, but not from other definitions. */
  hides?(name: string): boolean;
}

/** Fractions are carried along exactly, and rounded only where the expression says so. */
interface Ratio {
  top: Term;
  bottom: Term;
  /** It stands in for a logarithm: it lies between the same two whole numbers, or is the same one. */
  rough?: boolean;
}

/**
 * What is known of a value beforehand. A size is `whole`. A `part` of one may be a fraction, but no logarithm or root
 * that does not come out. Under `floor`, in a comparison or in a behaviour it can be `any` number.
 */
type Kind = 'whole' | 'part' | 'any';

const [ZERO, ONE] = [constant(0), constant(1)];
const LARGEST_UNROLLED_POWER = 16;
/** Up to this c, 2^(k - c) is 2^k / 2^c, which spares asking which of k and c is larger. */
const SMALL_OFFSET = 4;

const whole = (top: Term): Ratio => ({ top, bottom: ONE });
const isWhole = ({ bottom }: Ratio): boolean => isConstant(bottom, 1);
const inverse = ({ top, bottom }: Ratio): Ratio => ({ top: bottom, bottom: top });
const negated = (term: Term): Term => operation('-', ZERO, term);
const isLog = (expr: Expr): boolean => expr.kind === 'call' && expr.name === 'log2';

const floor = ({ top, bottom }: Ratio): Term => quotient(top, bottom);
const exact = ({ top, bottom }: Ratio): Term => operation('exact', top, bottom);

function ceil(ratio: Ratio): Term {
  const { top, bottom } = ratio;
  if (isWhole(ratio)) return top;
  if (bottom.op !== 'constant' || bottom.value < 0) return negated(quotient(negated(top), bottom));
  return operation('/', operation('+', top, constant(bottom.value - 1)), bottom);
}

function reduced(ratio: Ratio): Ratio {
  const { top, bottom } = ratio;
  if (top.op !== 'constant' || bottom.op !== 'constant' || bottom.value === 0) return ratio;
  const common = gcd(top.value, bottom.value) * Math.sign(bottom.value);
  const lowest = { top: constant(top.value / common + 0), bottom: constant(bottom.value / common) };
  return isWhole(lowest) ? lowest : { ...ratio, ...lowest };
}

function decimal(value: number): Ratio {
  for (let bottom = 1; bottom <= 1e9; bottom *= 10) {
    const top = Math.round(value * bottom);
    if (Number.isSafeInteger(top) && top / bottom === value) return { top: constant(top), bottom: constant(bottom) };
  }
  throw new NotWhole(`the number ${value}`);
}

/** A rough value gives right answers only beside a whole number. */
function checkRough(a: Ratio, b: Ratio, allowed = true): boolean {
  if (!a.rough && !b.rough) return false;
  if (!allowed || !(isWhole(a) || isWhole(b))) throw new NotWhole('this use of log2');
  return true;
}

function compare(op: Comparison, a: Ratio, b: Ratio): Term {
  checkRough(a, b);
  // Multiplying through by squares keeps the order when the sign of a divisor is not known.
  const sign = isPositive(a.bottom) && isPositive(b.bottom) ? ONE : times(a.bottom, b.bottom);
  return comparison(op, times(a.top, b.bottom, sign), times(b.top, a.bottom, sign));
}

function choose(test: Term, a: Ratio, b: Ratio): Ratio {
  const bottom = isWhole(a) && isWhole(b) ? ONE : operation('?', test, a.bottom, b.bottom);
  return { top: operation('?', test, a.top, b.top), bottom, rough: a.rough || b.rough };
}

function extreme(op: 'min' | 'max', ratios: Ratio[]): Ratio {
  if (ratios.length === 1) return ratios[0];
  const half = ratios.length >> 1;
  const [a, b] = [extreme(op, ratios.slice(0, half)), extreme(op, ratios.slice(half))];
  if (isWhole(a) && isWhole(b) && isShift(a.top) === isShift(b.top)) return whole(operation(op, a.top, b.top));
  return choose(compare(op === 'min' ? '<' : '>', a, b), a, b);
}

function combine(op: Exclude<BinaryOperator, '^'>, a: Ratio, b: Ratio): Ratio {
  switch (op) {
    case '+':
    case '-':
    case '%': {
      const [x, y] = [times(a.top, b.bottom), times(b.top, a.bottom)];
      const rough = checkRough(a, b, op !== '%' || !b.rough);
      return { top: op === '%' ? remainder(x, y) : operation(op, x, y), bottom: times(a.bottom, b.bottom), rough };
    }
    case '*':
      return { top: times(a.top, b.top), bottom: times(a.bottom, b.bottom), rough: checkRough(a, b, false) };
    case '/':
      return { top: times(a.top, b.bottom), bottom: times(a.bottom, b.top), rough: checkRough(a, b, !b.rough) };
    case '&':
    case '|':
    case 'xor':
    case '<<':
      return whole(operation(op, floor(a), floor(b)));
    case '>>':
      return whole(shiftedRight(floor(a), floor(b)));
    case '&&':
    case '||':
      return whole(operation(op, a.top, b.top));
    default:
      return whole(compare(op, a, b));
  }
}

function raised(base: Ratio, exponent: Term): Ratio {
  const raise = (term: Term): Term => {
    const log = term.op === 'constant' ? Math.round(Math.log2(term.value)) : NaN;
    if (log === 0 && isConstant(term, 1)) return term;
    return log > 0 && isConstant(term, 2 ** log)
      ? operation('<<', ONE, times(constant(log), exponent))
      : operation('^', term, exponent);
  };
  return { top: raise(base.top), bottom: raise(base.bottom) };
}

function power(base: Ratio, exponent: Term, kind: Kind): Ratio {
  if (exponent.op === 'constant' && exponent.value < 0) return inverse(power(base, constant(-exponent.value), kind));
  if (exponent.op === 'constant' && exponent.value <= LARGEST_UNROLLED_POWER) {
    return Array.from({ length: exponent.value }).reduce<Ratio>((product) => combine('*', product, base), whole(ONE));
  }
  if (neverNegative(exponent) || (kind === 'whole' && isWhole(base))) return raised(base, exponent);
  const [more, less] = exponent.op === '-' ? exponent.args : [];
  const isNear = less?.op === 'constant' && less.value >= 0 && less.value <= SMALL_OFFSET && neverNegative(more);
  if (isNear && isPositive(base.top)) return combine('/', raised(base, more), raised(base, less));
  const [up, down] = [exponent, negated(exponent)].map((term) => raised(base, operation('max', term, ZERO)));
  return combine('/', up, down);
}

/** The whole numbers on either side of log2(x). */
function logBounds(x: Ratio): { below: Term; above: Term } {
  if (x.rough) throw new NotWhole('log2 of log2');
  const of = (down: Term, up: Term): Term[] => [
    operation('log2', down),
    operation('log2', operation('-', times(constant(2), up), ONE)),
  ];
  const scale = x.bottom.op === 'constant' ? Math.round(Math.log2(x.bottom.value)) : NaN;
  if (scale >= 0 && isConstant(x.bottom, 2 ** scale)) {
    const [below, above] = of(x.top, x.top).map((log) => (scale ? operation('-', log, constant(scale)) : log));
    return { below, above };
  }
  const [large, small] = [x, inverse(x)].map((each) => of(floor(each), ceil(each)));
  const isLarge = compare('>=', x, whole(ONE));
  const [below, above] = [0, 1].map((i) => operation('?', isLarge, large[i], negated(small[1 - i])));
  return { below, above };
}

/** Whether the form of an expression shows it to be whole. */
function isPlain(expr: Expr): boolean {
  if (expr.kind === 'number') return Number.isInteger(expr.value);
  const divides = expr.kind === 'binary' && (expr.operator === '/' || expr.operator === '^');
  return !divides && !isLog(expr) && operandsOf(expr).every(isPlain);
}

class Lowering {
  private readonly names: Names;
  private readonly defined = new Map<string, Ratio>();
  /** The number of the definition that is being written out. */
  private within = Infinity;

  constructor(names: Names) {
    this.names = names;
  }

  ratio(expr: Expr, kind: Kind): Ratio {
    try {
      return reduced(this.exactly(expr, kind));
    } catch (error) {
      // A root or a product of logarithms may still come out whole, where all in it is known.
      const value = error instanceof NotWhole ? this.knownValue(expr) : NaN;
      if (!Number.isSafeInteger(value)) throw error;
      return whole(constant(value + 0));
    }
  }

  private exactly(expr: Expr, kind: Kind): Ratio {
    switch (expr.kind) {
      case 'number':
        return decimal(expr.value);
      case 'name':
        return this.name(expr.name, kind);
      case 'unary': {
        const operand = this.ratio(expr.operand, expr.operator === '!' ? 'any' : kind);
        return expr.operator === '-' ? { ...operand, top: negated(operand.top) } : whole(operation('!', operand.top));
      }
      case 'choice': {
        const test = this.ratio(expr.test, 'any').top;
        if (test.op === 'constant') return this.ratio(test.value ? expr.then : expr.otherwise, kind);
        return choose(test, this.ratio(expr.then, kind), this.ratio(expr.otherwise, kind));
      }
      case 'call':
        return this.call(expr.name, expr.args, kind);
      case 'binary':
        return this.binary(expr.operator, expr.left, expr.right, kind);
    }
  }

  private name(name: string, kind: Kind): Ratio {
    const { known, term, definitions = [], hides } = this.names;
    const outer = this.within;
    const number = outer === Infinity && hides?.(name) ? -1 : definitions.findIndex((each) => each.name === name);
    if (number < 0 || number >= outer) {
      const value = known.get(name);
      return value === undefined ? whole(term(name, outer < Infinity)) : decimal(value);
    }
    const key = `${number} ${kind}`;
    this.within = number;
    try {
      if (!this.defined.has(key)) this.defined.set(key, this.ratio(parseExpression(definitions[number].value), kind));
    } finally {
      this.within = outer;
    }
    return this.defined.get(key) as Ratio;
  }

  private knownValue(expr: Expr): number {
    try {
      return evaluate(expr, this.names.known);
    } catch (error) {
      if (error instanceof ExpressionError) return NaN;
      throw error;
    }
  }

  private binary(operator: BinaryOperator, left: Expr, right: Expr, kind: Kind): Ratio {
    const beside = (other: Expr): Kind => {
      if (kind === 'any' || isTest(operator)) return 'any';
      if (['&', '|', 'xor', '<<', '>>'].includes(operator)) return 'whole';
      return kind === 'whole' && (operator === '+' || operator === '-') && isPlain(other) ? 'whole' : 'part';
    };
    const [a, b] = [this.ratio(left, beside(right)), this.ratio(right, beside(left))];
    if (operator !== '^') return combine(operator, a, b);
    // A size is whole, so its exponent is taken to be.
    const isWholePower = isWhole(b) || (kind !== 'any' && b.top.op !== 'constant');
    if (a.rough || b.rough || !isWholePower) throw new NotWhole('this power');
    return power(a, exact(b), kind);
  }

  private call(name: string, args: Expr[], kind: Kind): Ratio {
    const [arg] = args;
    if (name === 'min' || name === 'max') {
      const ratios = args.map((each) => this.ratio(each, kind === 'any' ? kind : 'part'));
      return extreme(name, ratios);
    }
    if (name === 'floor' || name === 'ceil') {
      if (isLog(arg))
        return whole(logBounds(this.ratio(operandsOf(arg)[0], 'any'))[name === 'floor' ? 'below' : 'above']);
      return whole((name === 'floor' ? floor : ceil)(this.ratio(arg, 'any')));
    }
    if (name !== 'log2') throw new NotWhole(name);
    const { below, above } = logBounds(this.ratio(arg, kind === 'any' ? kind : 'part'));
    return kind === 'any' ? { top: operation('+', below, above), bottom: constant(2), rough: true } : whole(above);
  }
}

/** A behaviour, rounded down. */
export function lowerValue(expr: Expr, names: Names): Term {
  const rounded: Expr = { kind: 'call', name: 'floor', args: [expr] };
  return new Lowering(names).ratio(rounded, 'any').top;
}

/** A width, index or argument. */
export function lowerCount(expr: Expr, names: Names): Term {
  return exact(new Lowering(names).ratio(expr, 'whole'));
}

/** A guard: it holds where the term is not 0. */
export function lowerCondition(expr: Expr, names: Names): Term {
  return new Lowering(names).ratio(expr, 'any').top;
}
