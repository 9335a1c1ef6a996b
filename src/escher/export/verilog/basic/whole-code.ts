import type { Poly } from '../../../expr/polynomial.ts';
import { fitted, mayPassLimit, mostOf, spanOf, type Measure } from '../../../expr/span.ts';
import { isConstant, isTest, neverNegative, type Operation, type Term } from '../../../expr/term.ts';
import { codeOf } from '../text/poly-code.ts';
import {
  callCode,
  clog2,
  INTEGER_BITS,
  isCondition,
  numberCode,
  operationCode,
  prefix,
  signed,
  word,
  type Code,
} from '../text/code.ts';
import { forLoop, range } from '../text/statements.ts';

export type Leaf = Extract<Term, { op: 'parameter' | 'signal' | 'ones' }>;

/** What a formula needs of the module that it is in. */
export interface Surroundings {
  measure: Measure;
  leaf(leaf: Leaf): Code;
  /** Declares something once, under a name near `wish`. */
  helper(wish: string, declare: (name: string) => string[]): string;
}

/** Whether Verilog's unsigned arithmetic, at whatever width, gives the term's exact value. */
function isExact(term: Term): boolean {
  if (!('args' in term)) return term.op !== 'constant' || term.value >= 0;
  const keeps = isTest(term.op) || ['?', '&', '|', 'xor', 'min', 'max', '/', '%', '>>'].includes(term.op);
  return keeps && term.args.every(isExact);
}

/** Whether it gives at least the term's low bits, which are all that an output keeps. */
function hasExactLowBits(term: Term): boolean {
  if (!('args' in term)) return true;
  if (term.op === '?') return isExact(term.args[0]) && term.args.slice(1).every(hasExactLowBits);
  if (term.op === '<<') return hasExactLowBits(term.args[0]) && isExact(term.args[1]);
  return ['+', '-', '*', '&', '|', 'xor'].includes(term.op) ? term.args.every(hasExactLowBits) : isExact(term);
}

function constantCode(value: number): Code {
  if (Math.abs(value) < 2 ** INTEGER_BITS) return numberCode(value);
  const size = word(`64'sd${Math.abs(value)}`);
  return value < 0 ? prefix('-', size) : size;
}

function plainCode({ op, args }: Operation, codes: Code[], isSigned: boolean): Code {
  if (op === '-' && isConstant(args[0], 0)) return prefix('-', codes[1]);
  return operationCode(op, codes, op === '>>' ? !isSigned : args.every(neverNegative));
}

function narrowCode(term: Term, around: Surroundings): Code {
  if (!('args' in term)) return term.op === 'constant' ? constantCode(term.value) : around.leaf(term);
  const codes = term.args.map((arg) => narrowCode(arg, around));
  return plainCode(term, codes, false);
}

/** Whether a name among the operands makes Verilog work the term out at that name's width. */
function takesWidth(term: Term): boolean {
  if (!('args' in term)) return term.op !== 'constant';
  const { op, args } = term;
  if (op === '^' || op === 'log2' || op === '<<') return true;
  return !isTest(op) && (op === '?' ? args.slice(1) : op === '>>' ? args.slice(0, 1) : args).some(takesWidth);
}

/** Writes a term on signed copies of its names, wide enough that nothing that matters overflows. */
class WideWriter {
  private readonly around: Surroundings;
  private readonly span: Poly;
  private readonly type: string;

  constructor(around: Surroundings, span: Poly) {
    this.around = around;
    this.span = span;
    this.type = `signed ${range(codeOf(span))}`;
  }

  code(term: Term): Code {
    if (term.op === 'constant') return constantCode(term.value);
    if (!('args' in term)) {
      const narrow = this.around.leaf(term);
      const fits = term.op === 'parameter' && this.span.equals(INTEGER_BITS);
      return fits ? narrow : this.widened(narrow, `${term.op === 'ones' ? 'ones' : narrow.text}_wide`);
    }
    const { op, args } = term;
    const codes = args.map((arg, i) => (isCondition(op, i) ? this.code(arg) : signed(this.code(arg))));
    if (op === 'log2') return callCode(this.log2(), codes[0]);
    if (op === '^') return callCode(this.power(args[1]), ...codes);
    const overflows =
      op === '<<' ? !takesWidth(args[0]) : !takesWidth(term) && ['+', '-', '*'].includes(op) && this.isLong(term);
    return plainCode(term, overflows ? codes.with(0, this.widened(codes[0], 'wide')) : codes, true);
  }

  private isLong(term: Term): boolean {
    return (spanOf(term, this.around.measure).constant ?? Infinity) > INTEGER_BITS;
  }

  private widened(narrow: Code, wish: string): Code {
    return word(this.around.helper(wish, (name) => [`wire ${this.type} ${name} = ${narrow.text};`]));
  }

  /** Yosys takes $clog2 of constants only. */
  private log2(): string {
    return this.around.helper('log2', (name) => [
      `function ${this.type} ${name}(input ${this.type} x$);`,
      '  integer i$;',
      '  begin',
      `    ${name} = 0;`,
      `    ${forLoop(word('i$'), codeOf(this.span))}`,
      `      if (x$[i$]) ${name} = i$;`,
      '  end',
      'endfunction',
    ]);
  }

  /** Yosys has no gates for `**`, so this squares and multiplies. */
  private power(exponent: Term): string {
    const { measure } = this.around;
    const most = mostOf(exponent, measure);
    const bits = most ? clog2(codeOf(most.plus(1))) : codeOf(spanOf(exponent, measure));
    return this.around.helper('power', (name) => [
      `function ${this.type} ${name}(input ${this.type} base$, input ${this.type} exponent$);`,
      '  integer i$;',
      `  reg ${this.type} square$;`,
      '  begin',
      `    ${name} = 1;`,
      '    square$ = base$;',
      `    ${forLoop(word('i$'), bits)} begin`,
      `      if ((exponent$ >> i$) & 1) ${name} = ${name}*square$;`,
      '      square$ = square$*square$;',
      '    end',
      '  end',
      'endfunction',
    ]);
  }
}

/** Code for the lowest `bits` bits of a term. If `limited`, it is right only while its numbers keep within the limit. */
export function wholeCode(term: Term, bits: Poly, around: Surroundings): { code: Code; limited: boolean } {
  if (hasExactLowBits(term)) return { code: narrowCode(term, around), limited: false };
  const fit = fitted(term, bits, around.measure);
  return { code: signed(new WideWriter(around, spanOf(fit, around.measure)).code(fit)), limited: mayPassLimit(fit) };
}
