import { isTest, type Operator } from '../../../expr/term.ts';

/** A Verilog expression, and how tightly it binds. */
export interface Code {
  text: string;
  level: number;
  /** Its value is one unsigned bit, which would make all the arithmetic round it unsigned. */
  test?: boolean;
}

/** An `integer`, and a number with no size, has this many bits and a sign. */
export const INTEGER_BITS = 31;

const ORDER = ['?', '||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >> >>>', '+ -', '* / %', '**'];
const LEVELS = new Map(ORDER.flatMap((symbols, level) => symbols.split(' ').map((symbol) => [symbol, level] as const)));
const UNARY = ORDER.length;

export const word = (text: string): Code => ({ text, level: UNARY + 1 });
export const numberCode = (value: number): Code => ({ text: String(value), level: value < 0 ? UNARY : UNARY + 1 });
export const callCode = (name: string, ...args: Code[]): Code =>
  word(`${name}(${args.map(({ text }) => text).join(', ')})`);

const within = (code: Code, level: number): string => (code.level < level ? `(${code.text})` : code.text);

/** For a place beside a colon. */
export const enclosed = (code: Code): string => within(code, 1);

export function prefix(symbol: string, operand: Code): Code {
  return { text: symbol + within(operand, UNARY + 1), level: UNARY };
}

export function infix(left: Code, symbol: string, right: Code): Code {
  const level = LEVELS.get(symbol) ?? 0;
  const gap = ['*', '/', '**'].includes(symbol) ? '' : ' ';
  // Few readers know how the bit operators rank, so a mix of them gets brackets.
  const least = ['|', '^', '&', '<<', '>>', '>>>'].includes(symbol) ? UNARY : level + 1;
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

/** Some tools take the result of $clog2 to be unsigned. */
export const clog2 = (x: Code): Code => callCode('$signed', callCode('$clog2', x));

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
    case '>>':
      return infix(a, natural ? op : '>>>', b);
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
