/** Binary operators, loosest first. Bit operators bind tighter than comparisons, so `a & 1 == 1` reads as it looks. */
export const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['|'],
  ['xor'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;

/** `^` is the power: it binds tightest, and to the right. */
export type BinaryOperator = (typeof LEVELS)[number][number] | '^';
export type UnaryOperator = '-' | '!' | '~';

export type Expr =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expr }
  | { kind: 'binary'; operator: BinaryOperator; left: Expr; right: Expr }
  | { kind: 'choice'; test: Expr; then: Expr; otherwise: Expr }
  | { kind: 'call'; name: string; args: Expr[] };

/** A user's mistake in an expression. Callers turn it into a diagnostic. */
export class ExpressionError extends Error {
  readonly code: 'syntax' | 'unknown-name' | 'fraction' | 'negative' | 'arithmetic';

  constructor(code: ExpressionError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

export function operandsOf(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'unary':
      return [expr.operand];
    case 'binary':
      return [expr.left, expr.right];
    case 'choice':
      return [expr.test, expr.then, expr.otherwise];
    case 'call':
      return expr.args;
    default:
      return [];
  }
}

export function mentions(expr: Expr, name: string): boolean {
  return expr.kind === 'name' ? expr.name === name : operandsOf(expr).some((operand) => mentions(operand, name));
}
