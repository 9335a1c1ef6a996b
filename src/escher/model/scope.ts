import { evaluate, evaluateCount, scopeOf } from '../expr/evaluate.ts';
import { parseExpression, tokenize } from '../expr/parse.ts';
import { ExpressionError } from '../expr/syntax.ts';
import type { Cell, Expression } from './design.ts';

type Names = Pick<Cell, 'params' | 'defaults' | 'definitions'>;

/** How many arguments a call must give. */
export function requiredArguments({ params, defaults = [] }: Names): number {
  return Math.max(0, params.length - defaults.length);
}

export function defaultOf({ params, defaults = [] }: Names, parameter: number): Expression | undefined {
  return defaults[parameter - params.length + defaults.length];
}

export function takesArguments(cell: Names, count: number): boolean {
  return count >= requiredArguments(cell) && count <= cell.params.length;
}

/** `n` and `d = 1`, as in KOGGE(n, d = 1). */
export function paramTexts(cell: Names): string[] {
  return cell.params.map((param, i) => (defaultOf(cell, i) === undefined ? param : `${param} = ${defaultOf(cell, i)}`));
}

/** Fills in the arguments that a call leaves out, if they have defaults. Throws ExpressionError. */
export function withDefaults(cell: Names, args: readonly number[]): number[] {
  const all = [...args];
  if (!takesArguments(cell, args.length)) return all;
  for (let i = args.length; i < cell.params.length; i++) {
    all.push(evaluateCount(defaultOf(cell, i) ?? '', scopeOf(cell.params.slice(0, i), all)));
  }
  return all;
}

/**
 * The values of a cell's parameters and definitions. A definition may be a fraction, negative or without a value (NaN):
 * it is a fault only where it is used, since a base case need not make sense of it. `onFault` hears of each mistake.
 */
export function cellScope(
  cell: Names,
  args: readonly number[],
  onFault?: (name: string, error: ExpressionError) => void,
): Map<string, number> {
  const scope = scopeOf(cell.params, args);
  for (const { name, value } of cell.definitions ?? []) {
    try {
      if (scope.has(name)) throw new ExpressionError('syntax', `the name ${name} is already in use`);
      scope.set(name, evaluate(parseExpression(value), scope));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      if (error.code !== 'arithmetic') onFault?.(name, error);
      if (!scope.has(name)) scope.set(name, NaN);
    }
  }
  return scope;
}

/** Puts expressions, in brackets, in the place of names. */
export function substituted(text: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return tokenize(text).reduceRight((result, { kind, text: name, at }) => {
    const value = kind === 'name' ? values.get(name) : undefined;
    return value === undefined ? result : `${result.slice(0, at)}(${value})${result.slice(at + name.length)}`;
  }, text);
}

/** A subcell's arguments with the defaults written out, in the caller's terms. */
export function argumentTexts(source: Names, args: readonly Expression[]): Expression[] {
  const all = [...args];
  if (!takesArguments(source, args.length)) return all;
  for (let i = args.length; i < source.params.length; i++) {
    all.push(substituted(defaultOf(source, i) ?? '', new Map(all.map((arg, at) => [source.params[at], arg]))));
  }
  return all;
}
