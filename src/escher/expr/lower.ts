import { evaluate, type Scope } from './evaluate.ts';
import { ExpressionError, operandsOf, type BinaryOperator, type Expr } from './syntax.ts';
import { COMPARISONS, constant, isConstant, operation, someTerm, type Comparison, type Term } from './term.ts';

/** The expression needs real or complex numbers, so no `Term` stands for it. */
export class NotWhole extends Error {}

export interface Names {
  /** Parameters whose values are known. */
  known: Scope;
  /** What any other name stands for. May throw NotWhole. */
  term(name: string): Term;
}

/** Fractions are carried along exactly, and rounded only where the expression says so. */
interface Ratio {
  top: Term;
  bottom: Term;
}

const ONE = constant(1);
const LARGEST_UNROLLED_POWER = 16;

const whole = (top: Term): Ratio => ({ top, bottom: ONE });
const isWhole = ({ bottom }: Ratio): boolean => isConstant(bottom, 1);
const times = (...factors: Term[]): Term => factors.reduce((a, b) => operation('*', a, b));
const negated = (term: Term): Term => operation('-', constant(0), term);
const isPositive = (term: Term): boolean => term.op === 'constant' && term.value > 0;
const isLog = (expr: Expr): boolean => expr.kind === 'call' && expr.name === 'log2';
const hasSignal = ({ top, bottom }: Ratio): boolean =>
  [top, bottom].some((term) => someTerm(term, ({ op }) => op === 'signal' || op === 'ones'));

const floor = ({ top, bottom }: Ratio): Term => operation('/', top, bottom);
const exact = ({ top, bottom }: Ratio): Term => operation('exact', top, bottom);

function ceil(ratio: Ratio): Term {
  const { top, bottom } = ratio;
  if (isWhole(ratio)) return top;
  if (bottom.op !== 'constant' || bottom.value < 0) return negated(operation('/', negated(top), bottom));
  return operation('/', operation('+', top, constant(bottom.value - 1)), bottom);
}

function decimal(value: number): Ratio {
  for (let bottom = 1; bottom <= 1e9; bottom *= 10) {
    const top = Math.round(value * bottom);
    if (Number.isSafeInteger(top) && top / bottom === value) return { top: constant(top), bottom: constant(bottom) };
  }
  throw new NotWhole(`the number ${value}`);
}

function compare(op: Comparison, a: Ratio, b: Ratio): Term {
  // Multiplying through by squares keeps the order when the sign of a divisor is not known.
  const sign = isPositive(a.bottom) && isPositive(b.bottom) ? ONE : times(a.bottom, b.bottom);
  return operation(op, times(a.top, b.bottom, sign), times(b.top, a.bottom, sign));
}

function choose(test: Term, a: Ratio, b: Ratio): Ratio {
  const bottom = isWhole(a) && isWhole(b) ? ONE : operation('?', test, a.bottom, b.bottom);
  return { top: operation('?', test, a.top, b.top), bottom };
}

function extreme(op: 'min' | 'max', ratios: Ratio[]): Ratio {
  if (ratios.length === 1) return ratios[0];
  const half = ratios.length >> 1;
  const [a, b] = [extreme(op, ratios.slice(0, half)), extreme(op, ratios.slice(half))];
  if (isWhole(a) && isWhole(b)) return whole(operation(op, a.top, b.top));
  return choose(compare(op === 'min' ? '<' : '>', a, b), a, b);
}

function combine(op: Exclude<BinaryOperator, '^'>, a: Ratio, b: Ratio): Ratio {
  switch (op) {
    case '+':
    case '-':
    case '%':
      return { top: operation(op, times(a.top, b.bottom), times(b.top, a.bottom)), bottom: times(a.bottom, b.bottom) };
    case '*':
      return { top: times(a.top, b.top), bottom: times(a.bottom, b.bottom) };
    case '/':
      return { top: times(a.top, b.bottom), bottom: times(a.bottom, b.top) };
    case '&':
    case '|':
    case 'xor':
      return whole(operation(op, floor(a), floor(b)));
    case '&&':
    case '||':
      return whole(operation(op, a.top, b.top));
    default:
      return whole(compare(op, a, b));
  }
}

/** `loose` is set where a value may be a fraction, as under `floor`; elsewhere a size is known to come out whole. */
class Lowering {
  private readonly names: Names;

  constructor(names: Names) {
    this.names = names;
  }

  ratio(expr: Expr, loose: boolean): Ratio {
    const value = this.knownValue(expr);
    if (Number.isSafeInteger(value)) return whole(constant(value + 0));
    switch (expr.kind) {
      case 'number':
        return decimal(expr.value);
      case 'name':
        return whole(this.names.term(expr.name));
      case 'unary': {
        const { top, bottom } = this.ratio(expr.operand, loose || expr.operator === '!');
        return expr.operator === '-' ? { top: negated(top), bottom } : whole(operation('!', top));
      }
      case 'choice':
        return choose(this.ratio(expr.test, true).top, this.ratio(expr.then, loose), this.ratio(expr.otherwise, loose));
      case 'call':
        return this.call(expr.name, expr.args, loose);
      case 'binary': {
        const { operator, left, right } = expr;
        if (operator === '^') return this.power(left, right, loose);
        if (loose && operator === '*' && (isLog(left) || isLog(right))) throw new NotWhole('a multiple of log2');
        const inner = loose || [...COMPARISONS, '&&', '||'].includes(operator);
        return combine(operator, this.ratio(left, inner), this.ratio(right, inner));
      }
    }
  }

  private isKnown(expr: Expr): boolean {
    return expr.kind === 'name' ? this.names.known.has(expr.name) : operandsOf(expr).every((e) => this.isKnown(e));
  }

  private knownValue(expr: Expr): number {
    try {
      return this.isKnown(expr) ? evaluate(expr, this.names.known) : NaN;
    } catch (error) {
      if (error instanceof ExpressionError) return NaN;
      throw error;
    }
  }

  private power(left: Expr, right: Expr, loose: boolean): Ratio {
    const base = this.ratio(left, loose);
    const count = this.knownValue(right);
    if (Number.isInteger(count) && count >= 0 && count <= LARGEST_UNROLLED_POWER) {
      return Array.from({ length: count }).reduce<Ratio>((product) => combine('*', product, base), whole(ONE));
    }
    const exponent = this.ratio(right, loose);
    if (hasSignal(base) || hasSignal(exponent) || this.isKnown(right) || (loose && !isWhole(exponent))) {
      throw new NotWhole('this power');
    }
    const raise = (term: Term): Term => (isConstant(term, 1) ? term : operation('^', term, exact(exponent)));
    return { top: raise(base.top), bottom: raise(base.bottom) };
  }

  private log(arg: Expr): { below: Term; above: Term } {
    const x = this.ratio(arg, true);
    if (hasSignal(x) || this.isKnown(arg)) throw new NotWhole('log2');
    const below = operation('-', operation('clog2', operation('+', floor(x), ONE)), ONE);
    return { below, above: operation('clog2', ceil(x)) };
  }

  private call(name: string, args: Expr[], loose: boolean): Ratio {
    const [arg] = args;
    if (name === 'min' || name === 'max') {
      return extreme(
        name,
        args.map((each) => this.ratio(each, loose)),
      );
    }
    if (name === 'floor' || name === 'ceil') {
      if (isLog(arg)) return whole(this.log(operandsOf(arg)[0])[name === 'floor' ? 'below' : 'above']);
      return whole((name === 'floor' ? floor : ceil)(this.ratio(arg, true)));
    }
    if (name !== 'log2') throw new NotWhole(name);
    const { below, above } = this.log(arg);
    // Halfway between two whole numbers compares and rounds as the true logarithm does.
    return loose ? { top: operation('+', below, above), bottom: constant(2) } : whole(above);
  }
}

/** A behaviour, rounded down. */
export function lowerValue(expr: Expr, names: Names): Term {
  return floor(new Lowering(names).ratio(expr, true));
}

/** A width, index or argument. */
export function lowerCount(expr: Expr, names: Names): Term {
  return exact(new Lowering(names).ratio(expr, false));
}

/** A guard: it holds where the term is not 0. */
export function lowerCondition(expr: Expr, names: Names): Term {
  return new Lowering(names).ratio(expr, true).top;
}
