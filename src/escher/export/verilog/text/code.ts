import { isConstant, isTest, neverNegative, type Operator, type Term } from '../../../expr/term.ts';

/** A Verilog expression, and how tightly it binds. */
export interface Code {
  text: string;
  level: number;
  /** Its value is one unsigned bit, which would make all the arithmetic round it unsigned. */
  test?: boolean;
}

const ORDER = ['?', '||', '&&', '|', '^', '&', '== !=', '< <= > >=', '+ -', '* / %', '**'];
const LEVELS = new Map(ORDER.flatMap((symbols, level) => symbols.split(' ').map((symbol) => [symbol, level] as const)));
const UNARY = ORDER.length;

export const word = (text: string): Code => ({ text, level: UNARY + 1 });
export const numberCode = (value: number): Code => ({ text: String(value), level: value < 0 ? UNARY : UNARY + 1 });
export const callCode = (name: string, ...args: Code[]): Code =>
  word(`${name}(${args.map(({ text }) => text).join(', ')})`);

const within = (code: Code, level: number): string => (code.level < level ? `(${code.text})` : code.text);

export function prefix(symbol: string, operand: Code): Code {
  return { text: symbol + within(operand, UNARY + 1), level: UNARY };
}

export function infix(left: Code, symbol: string, right: Code): Code {
  const level = LEVELS.get(symbol) ?? 0;
  const gap = ['*', '/', '**'].includes(symbol) ? '' : ' ';
  // Few readers know how the bit operators rank, so a mix of them gets brackets.
  const least = ['|', '^', '&'].includes(symbol) ? UNARY : level + 1;
  const first = left.level === level && symbol !== '**' ? left.text : within(left, least);
  return { text: first + gap + symbol + gap + within(right, least), level };
}

export function choice(test: Code, then: Code, otherwise: Code): Code {
  return { text: `${within(test, 1)} ? ${within(then, 1)} : ${otherwise.text}`, level: 0 };
}

/** For a place where signed arithmetic may meet it. */
export function signed(code: Code): Code {
  return code.test ? choice(code, numberCode(1), numberCode(0)) : code;
}

/** Verilog rounds a quotient towards 0; `natural` says that no operand is negative, so that this is the same as down. */
export function operationCode(op: Operator, [a, b, c]: Code[], natural: boolean): Code {
  const remainder = (): Code => infix(infix(infix(a, '%', b), '+', b), '%', b);
  switch (op) {
    case '?':
      return choice(a, b, c);
    case '!':
      return { ...prefix('!', a), test: true };
    case 'min':
    case 'max':
      return choice(infix(a, op === 'min' ? '<' : '>', b), a, b);
    case 'clog2':
      // Some tools take the result of $clog2 to be unsigned.
      return callCode('$signed', callCode('$clog2', a));
    case '%':
      return natural ? infix(a, op, b) : remainder();
    case '/':
      return infix(natural ? a : infix(a, '-', remainder()), op, b);
    default:
      return { ...infix(a, { exact: '/', '^': '**', xor: '^' }[op as string] ?? op, b), test: isTest(op) };
  }
}

/** Whether operand `i` is only looked at to see if it is 0. */
export function isCondition(op: Operator, i: number): boolean {
  return op === '&&' || op === '||' || op === '!' || (op === '?' && i === 0);
}

export type Leaf = Extract<Term, { op: 'parameter' | 'signal' | 'ones' }>;

export function termCode(term: Term, leafCode: (leaf: Leaf) => Code, isSigned: boolean): Code {
  if (term.op === 'constant') {
    // A number with no size has 32 bits.
    if (Math.abs(term.value) < 2 ** 31) return numberCode(term.value);
    const size = word(`64'sd${Math.abs(term.value)}`);
    return term.value < 0 ? prefix('-', size) : size;
  }
  if (!('args' in term)) return leafCode(term);
  const args = term.args.map((arg, i) => {
    const code = termCode(arg, leafCode, isSigned);
    return isSigned && !isCondition(term.op, i) ? signed(code) : code;
  });
  if (term.op === '-' && isConstant(term.args[0], 0)) return prefix('-', args[1]);
  return operationCode(term.op, args, term.args.every(neverNegative));
}
