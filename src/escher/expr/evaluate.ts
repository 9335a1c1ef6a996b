import { quote } from '../../common/errors.ts';
import { parseExpression } from './parse.ts';
import { ExpressionError, mentions, type BinaryOperator, type Expr } from './syntax.ts';
import { WHOLE } from './whole.ts';

/** The values of parameters and indices. */
export type Scope = ReadonlyMap<string, number>;

export function scopeOf(names: readonly string[], values: readonly number[]): Map<string, number> {
  return new Map(names.map((name, i) => [name, values[i]]));
}

/** Each with the least and the most arguments that it takes. */
export const FUNCTIONS = new Map<string, { arity: [number, number]; apply(...args: number[]): number }>([
  ['min', { arity: [2, Infinity], apply: Math.min }],
  ['max', { arity: [2, Infinity], apply: Math.max }],
  ['floor', { arity: [1, 1], apply: Math.floor }],
  ['ceil', { arity: [1, 1], apply: Math.ceil }],
  ['log2', { arity: [1, 1], apply: Math.log2 }],
]);

function divisor(value: number): number {
  if (value === 0) throw new ExpressionError('arithmetic', 'division by zero');
  return value;
}

function bitwise(operator: '&' | '|' | 'xor' | '<<' | '>>'): (a: number, b: number) => number {
  return (a, b) => {
    const broken = [a, b].find((operand) => !Number.isInteger(operand));
    if (broken !== undefined) {
      throw new ExpressionError('fraction', `${operator} takes whole numbers, not ${Number(broken.toPrecision(6))}`);
    }
    try {
      return Number(WHOLE[operator](BigInt(a), BigInt(b)));
    } catch (error) {
      throw error instanceof RangeError ? new ExpressionError('arithmetic', error.message) : error;
    }
  };
}

const OPERATORS: Record<Exclude<BinaryOperator, '&&' | '||'>, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a - b * Math.floor(a / divisor(b)),
  '^': (a, b) => a ** b,
  '&': bitwise('&'),
  '|': bitwise('|'),
  xor: bitwise('xor'),
  '<<': bitwise('<<'),
  '>>': bitwise('>>'),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function call(name: string, args: number[], scope: Scope): number {
  const known = FUNCTIONS.get(name);
  if (!known) {
    const advice = scope.has(name) ? `write ${name}*(...) for a product` : `use ${[...FUNCTIONS.keys()].join(', ')}`;
    throw new ExpressionError('unknown-name', `unknown function ${quote(name)}; ${advice}`);
  }
  const [least, most] = known.arity;
  if (args.length < least || args.length > most) {
    throw new ExpressionError('syntax', `${name} takes ${least === most ? 'one argument' : 'two or more arguments'}`);
  }
  return known.apply(...args);
}

/** True is 1 and false is 0. `%` takes the sign of the divisor. Throws ExpressionError. */
export function evaluate(expr: Expr, scope: Scope): number {
  switch (expr.kind) {
    case 'number':
      return expr.value;
    case 'name': {
      const value = scope.get(expr.name);
      if (value !== undefined) return value;
      const known = scope.size > 0 ? `; known here: ${[...scope.keys()].join(', ')}` : '';
      throw new ExpressionError('unknown-name', `unknown name ${quote(expr.name)}${known}`);
    }
    case 'unary':
      if (expr.operator === '~') throw new ExpressionError('syntax', `"~" works only in a basic cell's behaviour`);
      return expr.operator === '-' ? -evaluate(expr.operand, scope) : Number(!evaluate(expr.operand, scope));
    case 'choice':
      return evaluate(evaluate(expr.test, scope) ? expr.then : expr.otherwise, scope);
    case 'call':
      return call(
        expr.name,
        expr.args.map((arg) => evaluate(arg, scope)),
        scope,
      );
    case 'binary': {
      const left = evaluate(expr.left, scope);
      if (expr.operator === '&&') return left ? Number(evaluate(expr.right, scope) !== 0) : 0;
      if (expr.operator === '||') return left ? 1 : Number(evaluate(expr.right, scope) !== 0);
      return Number(OPERATORS[expr.operator](left, evaluate(expr.right, scope)));
    }
  }
}

/** A width, index or argument: whole and not negative. Throws ExpressionError. */
export function evaluateCount(text: string, scope: Scope): number {
  const expr = parseExpression(text);
  const value = evaluate(expr, scope);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value) && value >= 0) return value + 0;

  const used = [...scope]
    .filter(([name]) => expr.kind !== 'name' && mentions(expr, name))
    .map(([name, v]) => `${name} = ${v}`);
  const at = used.length > 0 ? ` at ${used.join(', ')}` : '';
  const source = text.trim();
  if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new ExpressionError('arithmetic', `${source} is too large, or has no value${at}`);
  }
  const shown = Number(value.toPrecision(6));
  if (value < 0) throw new ExpressionError('negative', `${source} is ${shown}${at}, but must be 0 or more`);
  throw new ExpressionError('fraction', `${source} is ${shown}${at}, not a whole number; try floor(${source})`);
}

/** An empty guard is "otherwise". Throws ExpressionError. */
export function guardHolds(guard: string, scope: Scope): boolean {
  return guard.trim() === '' || Boolean(evaluate(parseExpression(guard), scope));
}
