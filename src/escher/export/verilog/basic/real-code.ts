import { ExpressionError, type BinaryOperator, type Expr } from '../../../expr/syntax.ts';
import { MAX_TERM_SIZE } from '../../../limits.ts';
import { TOLERANCE } from '../../../simulate/value.ts';
import { callCode, choice, infix, prefix, word, type Code } from '../text/code.ts';

/** A complex value as two `real` expressions. A part that is absent is 0. */
export interface Parts {
  re?: Code;
  im?: Code;
}

type Part = Code | undefined;

const ONE = word('1.0');
const NOUGHT = word('0.0');
export const orZero = (part: Part): Code => part ?? NOUGHT;

const plus = (a: Part, b: Part): Part => (a && b ? infix(a, '+', b) : (a ?? b));
const minus = (a: Part, b: Part): Part => (b ? (a ? infix(a, '-', b) : prefix('-', b)) : a);
const times = (a: Part, b: Part): Part => a && b && (a === ONE ? b : b === ONE ? a : infix(a, '*', b));
const over = (a: Part, b: Part): Part => a && infix(a, '/', orZero(b));
const truth = (test: Code): Parts => ({ re: choice(test, ONE, NOUGHT) });
const norm = ({ re, im }: Parts): Code => orZero(plus(times(re, re), times(im, im)));
const isTrue = (z: Parts): Code => infix(z.im ? norm(z) : orZero(z.re), '!=', NOUGHT);
/** Rounds down as the simulator does. Assigned to a vector, it gives the low bits, however large it is. */
export const floor = (x: Part): Code => callCode('$floor', infix(orZero(x), '+', word(String(TOLERANCE))));

const integer = (x: Part): Code => callCode('$rtoi', floor(x));

function multiply(a: Parts, b: Parts): Parts {
  return { re: minus(times(a.re, b.re), times(a.im, b.im)), im: plus(times(a.re, b.im), times(a.im, b.re)) };
}

function divide(a: Parts, b: Parts): Parts {
  const [top, bottom] = b.im ? [multiply(a, { re: b.re, im: minus(undefined, b.im) }), norm(b)] : [a, b.re];
  return { re: over(top.re, bottom), im: over(top.im, bottom) };
}

function exp({ re, im }: Parts): Parts {
  const size = re ? callCode('$exp', re) : ONE;
  return im ? { re: times(size, callCode('$cos', im)), im: times(size, callCode('$sin', im)) } : { re: size };
}

function power(a: Parts, b: Parts): Parts {
  if (!a.im && !b.im) return { re: callCode('$pow', orZero(a.re), orZero(b.re)) };
  const [x, y] = [orZero(a.re), orZero(a.im)];
  return exp(multiply(b, { re: callCode('$ln', callCode('$hypot', x, y)), im: callCode('$atan2', y, x) }));
}

function select(test: Code, a: Parts, b: Parts): Parts {
  const part = (x: Part, y: Part): Part => (x ?? y) && choice(test, orZero(x), orZero(y));
  return { re: part(a.re, b.re), im: part(a.im, b.im) };
}

function binary(operator: BinaryOperator, a: Parts, b: Parts): Parts {
  switch (operator) {
    case '+':
      return { re: plus(a.re, b.re), im: plus(a.im, b.im) };
    case '-':
      return { re: minus(a.re, b.re), im: minus(a.im, b.im) };
    case '*':
      return multiply(a, b);
    case '/':
      return divide(a, b);
    case '^':
      return power(a, b);
    case '%':
      return { re: minus(a.re, times(b.re, callCode('$floor', orZero(over(a.re, b.re))))) };
    case '&':
    case '|':
    case 'xor':
      return { re: callCode('$itor', infix(integer(a.re), operator === 'xor' ? '^' : operator, integer(b.re))) };
    case '<<':
    case '>>': {
      const scale = callCode('$pow', word(operator === '<<' ? '2.0' : '0.5'), floor(b.re));
      return { re: callCode('$floor', infix(floor(a.re), '*', scale)) };
    }
    case '&&':
    case '||':
      return truth(infix(isTrue(a), operator, isTrue(b)));
    case '==':
    case '!=':
      return truth(infix(norm(binary('-', a, b)), operator === '==' ? '<' : '>=', word(String(TOLERANCE ** 2))));
    default:
      return truth(infix(orZero(a.re), operator, orZero(b.re)));
  }
}

function call(name: string, args: Parts[]): Parts {
  const [x] = args;
  if (name === 'exp') return exp(x);
  if (name === 'floor') return { re: floor(x.re) };
  if (name === 'ceil') return { re: prefix('-', floor(minus(undefined, x.re))) };
  if (name === 'log2') return { re: over(callCode('$ln', orZero(x.re)), word('$ln(2.0)')) };
  return args.reduce((a, b) => bounded(select(infix(orZero(a.re), name === 'min' ? '<' : '>', orZero(b.re)), a, b)));
}

/** Each complex product doubles the text, so it is checked as it grows. */
function bounded(parts: Parts): Parts {
  if (orZero(parts.re).text.length + orZero(parts.im).text.length <= MAX_TERM_SIZE) return parts;
  throw new ExpressionError('syntax', 'too intricate for one expression; split the cell');
}

/** A formula in Verilog's `real` arithmetic, which simulates but does not synthesise. `named` gives undefined for i. */
export function partsOf(expr: Expr, named: (name: string) => Parts | undefined): Parts {
  const of = (operand: Expr): Parts => bounded(partsOf(operand, named));
  switch (expr.kind) {
    case 'number':
      return { re: word(Number.isSafeInteger(expr.value) ? expr.value.toFixed(1) : String(expr.value)) };
    case 'name':
      return named(expr.name) ?? { im: ONE };
    case 'unary':
      return expr.operator === '-' ? binary('-', {}, of(expr.operand)) : truth(prefix('!', isTrue(of(expr.operand))));
    case 'binary':
      return binary(expr.operator, of(expr.left), of(expr.right));
    case 'choice':
      return select(isTrue(of(expr.test)), of(expr.then), of(expr.otherwise));
    case 'call':
      return call(expr.name, expr.args.map(of));
  }
}
