import type { Scope } from '../expr/evaluate.ts';
import { Poly } from '../expr/polynomial.ts';
import { fitted, measureAt, spanOf } from '../expr/span.ts';
import { COMPARE, someTerm, type Arithmetic, type Comparison, type Term } from '../expr/term.ts';
import { lowBits, WHOLE } from '../expr/whole.ts';
import { ONES, signalOf, wholeTermOf, type Behaviour, type Formula } from './behaviour.ts';
import { evaluateComplex, type Environment } from './complex.ts';
import { isKnown, rangeOf, real, wrap, type Value } from './value.ts';

/** A value for each flat net, then one for each register. */
export interface Values {
  re: Float64Array;
  im: Float64Array;
}

/** Computes one formula: reads the cell's signals from the slots `signals`, and sets the slot `target`. */
export type Kernel = (values: Values, signals: Int32Array, target: number) => void;

interface Numbers<T> {
  from(value: number): T;
  /** Division by zero throws a RangeError. */
  apply: Partial<Record<Arithmetic, (a: T, b: T) => T>>;
  lowBits?(op: '<<' | '^', a: T, b: T, bits: number): T;
}

function quotient(a: number, b: number): number {
  if (b === 0) throw new RangeError('division by zero');
  return Math.floor(a / b);
}

/** Exact up to this many bits, which is as far as JavaScript's bit operators go. */
const SMALL_BITS = 31;

const SMALL: Numbers<number> = {
  from: (value) => value,
  apply: {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': quotient,
    '%': (a, b) => a - b * quotient(a, b),
    '&': (a, b) => a & b,
    '|': (a, b) => a | b,
    xor: (a, b) => a ^ b,
    min: Math.min,
    max: Math.max,
  },
};

const LARGE: Numbers<bigint> = { from: BigInt, apply: WHOLE, lowBits };

/** A tree of closures, so no text is ever run as code. The term's parameters must have been filled in. */
function closureOf<T>(term: Term, numbers: Numbers<T>, signals: Float64Array, wordWidth: number): () => T {
  const { from } = numbers;
  if (term.op === 'signal') return () => from(signals[term.index]);
  if (!('args' in term)) {
    const value = from(term.op === 'constant' ? term.value : 2 ** wordWidth - 1);
    return () => value;
  }
  const [a, b, c] = term.args.map((arg) => closureOf(arg, numbers, signals, wordWidth));
  const [no, yes] = [from(0), from(1)];
  if (term.op === '?') return () => (a() ? b() : c());
  if (term.op === '!') return () => (a() ? no : yes);
  if (term.op === '&&') return () => (a() && b() ? yes : no);
  if (term.op === '||') return () => (a() || b() ? yes : no);
  const compare = COMPARE[term.op as Comparison];
  if (compare) return () => (compare(a(), b()) ? yes : no);
  const { op, room } = term;
  const bits = room?.holds === 'lowest' ? room.bits.constant : undefined;
  if (bits) return () => numbers.lowBits?.(op as '<<' | '^', a(), b(), bits) as T;
  const apply = numbers.apply[op as Arithmetic] as (a: T, b?: T) => T;
  return b ? () => apply(a(), b()) : () => apply(a());
}

function wholeKernel(whole: Term, { reads, type }: Formula, ranges: number[], wordWidth: number): Kernel {
  const inputs = new Float64Array(ranges.length);
  const range = rangeOf(type === 'bit' ? 'bit' : 'word', wordWidth);
  const measure = measureAt(wordWidth);
  const term = fitted(whole, Poly.of(Math.log2(range)), measure);
  const needsLarge = someTerm(term, ({ op }) => op in WHOLE && !(op in SMALL.apply));
  let compute: () => number;
  if (!needsLarge && spanOf(term, measure).offset <= SMALL_BITS) compute = closureOf(term, SMALL, inputs, wordWidth);
  else {
    const large = closureOf(term, LARGE, inputs, wordWidth);
    compute = () => Number(large() % BigInt(range));
  }
  return ({ re }, signals, target) => {
    re[target] = NaN;
    for (const signal of reads) {
      inputs[signal] = wrap(re[signals[signal]], ranges[signal]);
      if (Number.isNaN(inputs[signal])) return;
    }
    try {
      re[target] = wrap(compute(), range);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  };
}

const cut = (value: Value, range: number): Value => (range < Infinity ? real(wrap(value.re, range)) : value);

function signalRanges({ signalTypes }: Behaviour, wordWidth: number): number[] {
  return signalTypes.map((type) => (type === 'complex' ? Infinity : rangeOf(type, wordWidth)));
}

/** What the names in a cell's formulas stand for, given the values and the slots of its signals. */
export function environmentOf(
  behaviour: Behaviour,
  scope: Scope,
  wordWidth: number,
): (values: Values, signals: Int32Array) => Environment {
  const ranges = signalRanges(behaviour, wordWidth);
  return ({ re, im }, signals) => ({
    name(text) {
      const signal = signalOf(text);
      if (signal >= 0) return cut({ re: re[signals[signal]], im: im[signals[signal]] }, ranges[signal]);
      const known = text === ONES ? 2 ** wordWidth - 1 : scope.get(text);
      return known === undefined ? { re: 0, im: 1 } : real(known);
    },
  });
}

function complexKernel({ expr, type }: Formula, behaviour: Behaviour, scope: Scope, wordWidth: number): Kernel {
  const environment = environmentOf(behaviour, scope, wordWidth);
  const range = type === 'complex' ? Infinity : rangeOf(type, wordWidth);
  return (values, signals, target) => {
    const value = cut(evaluateComplex(expr, environment(values, signals)), range);
    [values.re[target], values.im[target]] = isKnown(value) ? [value.re, value.im] : [NaN, 0];
  };
}

/** Compiles a formula for the parameter values in `scope`. */
export function kernelOf(formula: Formula, behaviour: Behaviour, scope: Scope, wordWidth: number): Kernel {
  const term = wholeTermOf(formula, behaviour, [], scope);
  return term
    ? wholeKernel(term, formula, signalRanges(behaviour, wordWidth), wordWidth)
    : complexKernel(formula, behaviour, scope, wordWidth);
}
