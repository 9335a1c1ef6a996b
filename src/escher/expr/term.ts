import { ExpressionError } from './syntax.ts';
import { MAX_TERM_SIZE } from '../limits.ts';

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** `/` rounds down, and `%` takes the sign of the divisor. */
export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '&' | '|' | 'xor' | 'min' | 'max';

/** Over parameters only. `exact` is a division that leaves nothing over, and `clog2` is ceil(log2(x)). */
export type Static = 'exact' | '^' | 'clog2';

export type Operator = Arithmetic | Comparison | Static | '&&' | '||' | '!' | '?';

/** An expression over unbounded whole numbers: the one meaning that the simulator, Verilog and BLIF share. */
export type Term =
  | { op: 'constant'; value: number }
  | { op: 'parameter'; name: string }
  /** An input or a register of a basic cell. */
  | { op: 'signal'; index: number; type: 'bit' | 'word' }
  /** The word of all ones. */
  | { op: 'ones' }
  | Operation;

export interface Operation {
  op: Operator;
  args: Term[];
  /** How many operators it has once written out in full. */
  size: number;
}

export const constant = (value: number): Term => ({ op: 'constant', value });

export function isConstant(term: Term, value: number): boolean {
  return term.op === 'constant' && term.value === value;
}

export function isTest(op: Term['op']): boolean {
  return op === '&&' || op === '||' || op === '!' || COMPARISONS.some((comparison) => comparison === op);
}

/** How often Verilog, which lacks these operators, repeats their operands. */
const REPEATS: Partial<Record<Operator, number>> = { min: 2, max: 2, '/': 4, '%': 3 };

export function operation(op: Operator, ...args: Term[]): Term {
  const [a, b] = args;
  if ((op === '*' || op === '/' || op === 'exact') && isConstant(b, 1)) return a;
  if (op === '*' && isConstant(a, 1)) return b;
  if (op === '*' && a.op === 'constant' && b.op === 'constant' && Number.isSafeInteger(a.value * b.value)) {
    return constant(a.value * b.value);
  }
  const size = 1 + (REPEATS[op] ?? 1) * args.reduce((sum, arg) => sum + ('size' in arg ? arg.size : 1), 0);
  if (size > MAX_TERM_SIZE) throw new ExpressionError('syntax', 'too intricate for one expression; split the cell');
  return { op, args, size };
}

export function someTerm(term: Term, holds: (term: Term) => boolean): boolean {
  return holds(term) || ('args' in term && term.args.some((arg) => someTerm(arg, holds)));
}

/** True only if the term is 0 or more whatever its signals and parameters are. */
export function neverNegative(term: Term): boolean {
  if (!('args' in term)) return term.op !== 'constant' || term.value >= 0;
  const { op, args } = term;
  if (isTest(op) || op === 'clog2') return true;
  if (op === '%') return neverNegative(args[1]);
  if (op === '^') return neverNegative(args[0]);
  if (op === 'max' || op === '&') return args.some(neverNegative);
  return op !== '-' && args.slice(op === '?' ? 1 : 0).every(neverNegative);
}

/** `words` times the word width, plus `bits`. */
export interface Span {
  words: number;
  bits: number;
}

const PARAMETER_BITS = 31;

/** Enough bits for the magnitude of the term and of every step on the way to it. */
export function spanOf(term: Term): Span {
  if (term.op === 'constant') return { words: 0, bits: Math.abs(term.value).toString(2).length };
  if (term.op === 'parameter' || term.op === '^') return { words: 0, bits: PARAMETER_BITS };
  if (!('args' in term))
    return term.op === 'ones' || term.type === 'word' ? { words: 1, bits: 0 } : { words: 0, bits: 1 };
  const spans = term.args.map(spanOf);
  if (term.op === '*') return { words: spans[0].words + spans[1].words, bits: spans[0].bits + spans[1].bits };
  const grows = ['+', '-', '/', '%'].includes(term.op) || (['&', '|', 'xor'].includes(term.op) && !neverNegative(term));
  return {
    words: Math.max(...spans.map((span) => span.words)),
    bits: Math.max(...spans.map((span) => span.bits)) + Number(grows),
  };
}
