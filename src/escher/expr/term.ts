import { MAX_TERM_SIZE } from '../limits.ts';
import type { Poly } from './polynomial.ts';
import { ExpressionError } from './syntax.ts';
import { WHOLE } from './whole.ts';

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** `/`, `>>` and `log2` round down, and `%` takes the sign of the divisor. No count or exponent may be negative. */
export type Arithmetic = keyof typeof WHOLE;

/** `exact`, in sizes only, is a division that leaves nothing over. */
export type Operator = Arithmetic | Comparison | 'exact' | '&&' | '||' | '!' | '?';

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
  /** Set by `fitted` on `<<` and `^`: the bits to work out, and whether those are all, the lowest, or the limit. */
  room?: { bits: Poly; holds: 'all' | 'lowest' | 'limit' };
}

export const constant = (value: number): Term => ({ op: 'constant', value });

export function isConstant(term: Term, value: number): boolean {
  return term.op === 'constant' && term.value === value;
}

export function isTest(op: Term['op']): boolean {
  return op === '&&' || op === '||' || op === '!' || COMPARISONS.some((comparison) => comparison === op);
}

export const COMPARE: Record<Comparison, <T>(a: T, b: T) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** The value of an operation on constants, if it has one that a double holds. */
function folded(op: Operator, [a, b]: number[]): number | undefined {
  if (op === '&&' || op === '||' || op === '!') return Number(Boolean(op === '!' ? !a : op === '&&' ? a && b : a || b));
  if (op in COMPARE) return Number(COMPARE[op as Comparison](a, b));
  try {
    const value = Number(WHOLE[op === 'exact' ? '/' : (op as Arithmetic)](BigInt(a), BigInt(b ?? 0)));
    return Number.isSafeInteger(value) ? value : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** How often Verilog, which lacks these operators, repeats their operands. */
const REPEATS: Partial<Record<Operator, number>> = { min: 2, max: 2, '/': 4, '%': 3 };

export function operation(op: Operator, ...args: Term[]): Term {
  const [a, b, c] = args;
  if ((op === '*' || op === '/' || op === 'exact') && isConstant(b, 1)) return a;
  if ((op === '<<' || op === '>>') && isConstant(b, 0)) return a;
  if (op === '*' && isConstant(a, 1)) return b;
  if (op === '?' && a.op === 'constant') return a.value ? b : c;
  const values = args.flatMap((arg) => (arg.op === 'constant' ? arg.value : []));
  const value = values.length === args.length ? folded(op, values) : undefined;
  if (value !== undefined) return constant(value);
  const size = 1 + (REPEATS[op] ?? 1) * args.reduce((sum, arg) => sum + ('size' in arg ? arg.size : 1), 0);
  if (size > MAX_TERM_SIZE) throw new ExpressionError('syntax', 'too intricate for one expression; split the cell');
  return { op, args, size };
}

export function someTerm(term: Term, holds: (term: Term) => boolean): boolean {
  return holds(term) || ('args' in term && term.args.some((arg) => someTerm(arg, holds)));
}

export const hasSignal = (term: Term): boolean => someTerm(term, ({ op }) => op === 'signal' || op === 'ones');

/** True only if the term is 0 or more whatever its signals and parameters are. */
export function neverNegative(term: Term): boolean {
  if (!('args' in term)) return term.op !== 'constant' || term.value >= 0;
  const { op, args } = term;
  if (isTest(op) || op === 'log2') return true;
  if (op === '%') return neverNegative(args[1]);
  if (op === '^' || op === '<<' || op === '>>') return neverNegative(args[0]);
  if (op === 'max' || op === '&') return args.some(neverNegative);
  return op !== '-' && args.slice(op === '?' ? 1 : 0).every(neverNegative);
}
