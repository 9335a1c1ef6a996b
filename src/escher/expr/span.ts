import { MAX_EXACT_BITS } from '../limits.ts';
import { Poly } from './polynomial.ts';
import { constant, isTest, neverNegative, operation, someTerm, type Operation, type Term } from './term.ts';

/** What bounds are given in: numbers for the simulator and BLIF, and a module's parameters for Verilog. */
export interface Measure {
  wordWidth: Poly;
  parameter(name: string): Poly;
}

/** For terms whose parameters have been filled in. */
export const measureAt = (wordWidth: number): Measure => ({ wordWidth: Poly.of(wordWidth), parameter: () => ZERO });

const [ZERO, ONE] = [Poly.of(0), Poly.of(1)];
const PARAMETER_BITS = 31;

const grows = ({ op }: Term): boolean => op === '<<' || op === '^';

/** Enough bits for the magnitude of a fitted term, and of every step on the way to it. */
export function spanOf(term: Term, measure: Measure): Poly {
  if (term.op === 'constant') return Poly.of(Math.abs(term.value).toString(2).length);
  if (term.op === 'parameter') return Poly.of(PARAMETER_BITS);
  if (!('args' in term)) return term.op === 'ones' || term.type === 'word' ? measure.wordWidth : ONE;
  const spans = term.args.map((arg) => spanOf(arg, measure));
  if (term.op === '*') return Poly.sum(spans);
  const carries =
    ['+', '-', '/', '%'].includes(term.op) || (['&', '|', 'xor'].includes(term.op) && !neverNegative(term));
  return Poly.above([...spans, term.room?.bits ?? ZERO]).plus(Number(carries));
}

/** A bound on a count or an exponent, unless it can be as large as a word. */
export function mostOf(term: Term, measure: Measure): Poly | undefined {
  if (term.op === 'constant') return Poly.of(Math.max(0, term.value));
  if (term.op === 'parameter') return measure.parameter(term.name);
  if (!('args' in term)) return term.op === 'signal' && term.type === 'bit' ? ONE : undefined;
  const { op, args } = term;
  if (isTest(op)) return ONE;
  if (op === 'log2') return someTerm(term, grows) ? undefined : spanOf(args[0], measure);
  const [a, b, c] = args.map((arg) => mostOf(arg, measure));
  const [naturalA, naturalB] = args.map(neverNegative);
  if (op === '?') return b && c && Poly.above([b, c]);
  if (op === 'max') return a && b && Poly.above([a, b]);
  if (op === 'min') return b ?? a;
  if (op === '%') return b;
  if (op === '&') return (naturalB ? b : undefined) ?? (naturalA ? a : undefined);
  if (op === '>>' || ((op === '-' || op === '/') && naturalB)) return a;
  if (op === '+' || ((op === '|' || op === 'xor') && naturalA && naturalB)) return a && b?.plus(a);
  return op === '*' && naturalA && naturalB ? a && b?.times(a) : undefined;
}

function roomFor({ op, args: [base, count] }: Operation, low: Poly | undefined, measure: Measure): Operation['room'] {
  if (low) return { bits: low, holds: 'lowest' };
  const [span, most] = [spanOf(base, measure), mostOf(count, measure)];
  const bits = most && (op === '<<' ? span.plus(most) : Poly.above([span.times(most), ONE]));
  if (bits && (bits.constant ?? 0) <= MAX_EXACT_BITS) return { bits, holds: 'all' };
  return { bits: Poly.of(MAX_EXACT_BITS), holds: 'limit' };
}

/** A division by a power of two looks at only some of the bits, which its form then shows. */
function asBits(term: Operation): Term {
  const [a, b] = term.args;
  const log = b?.op === 'constant' ? Math.round(Math.log2(b.value)) : NaN;
  if (b?.op !== 'constant' || 2 ** log !== b.value || log < 0) return term;
  if (term.op === '/') return operation('>>', a, constant(log));
  return term.op === '%' ? operation('&', a, constant(b.value - 1)) : term;
}

/** How many low bits of each operand decide the `low` lowest bits of the result. Undefined is all of them. */
function demands({ op, args }: Operation, low: Poly | undefined, measure: Measure): (Poly | undefined)[] {
  const asMask = (term: Term): Poly | undefined =>
    neverNegative(term) && !someTerm(term, grows) ? spanOf(term, measure) : undefined;
  if (op === '&') return [low ?? asMask(args[1]), low ?? asMask(args[0])];
  if (op === '?') return [undefined, low, low];
  if (op === '<<' || op === '^') return [low];
  if (op === '>>') return [low && mostOf(args[1], measure)?.plus(low)];
  return ['+', '-', '*', '|', 'xor'].includes(op) ? [low, low] : [];
}

/** Gives each shift and power its `room`, where only the `low` lowest bits of the term's value are kept. */
export function fitted(term: Term, low: Poly | undefined, measure: Measure): Term {
  if (!('args' in term) || !someTerm(term, grows)) return term;
  const plain = asBits(term);
  if (plain !== term) return fitted(plain, low, measure);
  const wanted = demands(term, low, measure);
  const result = { ...term, args: term.args.map((arg, i) => fitted(arg, wanted[i], measure)) };
  return grows(term) ? { ...result, room: roomFor(result, low, measure) } : result;
}

/** Whether a fitted term may need a number past the limit, and so have no value. */
export const mayPassLimit = (term: Term): boolean =>
  someTerm(term, (each) => 'args' in each && each.room?.holds === 'limit');
