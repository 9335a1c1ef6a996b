import { quote } from '../../common/errors.ts';
import { MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_LENGTH } from '../limits.ts';
import { ExpressionError, LEVELS, type BinaryOperator, type Expr } from './syntax.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol';
  text: string;
  at: number;
}

const TOKEN = /(\d+(?:\.\d+)?)|([\p{L}_][\p{L}\p{N}_]*)|(\|\||&&|[=!<>]=|<<|>>|\S)/gu;

/** Symbols as books and the canvas set them. */
const SPELLINGS: Record<string, string> = { '−': '-', '·': '*', '⋅': '*', '×': '*', '≤': '<=', '≥': '>=', '≠': '!=' };

/** Never fails, so that renaming and completion work on half-typed text too. */
export function tokenize(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map((match) => ({
    kind: match[1] ? 'number' : match[2] && match[2] !== 'xor' ? 'name' : 'symbol',
    text: match[3] ? (SPELLINGS[match[3]] ?? match[3]) : match[0],
    at: match.index,
  }));
}

/** Whether expressions can refer to a parameter, index or port of this name. */
export function isIdentifier(text: string): boolean {
  const [token] = tokenize(text);
  return token?.kind === 'name' && token.text === text;
}

/** Whether the factor at token `i` follows `/`, `%` or `^`. Readers differ on whether `n/2m` divides by m, or `2^2n` is 4^n. */
export function bindsOneFactor(tokens: readonly Token[], i: number): boolean {
  const before = tokens.slice(0, i).findLast(({ text }) => !['-', '!', '~'].includes(text));
  return ['/', '%', '^'].includes(before?.text ?? '');
}

const LEVEL_OF = new Map<string, number>(LEVELS.flatMap((level, i) => level.map((operator) => [operator, i] as const)));

class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;
  /** The first token of the number, name, call or bracket that was read last. */
  private lastAtom = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
  }

  whole(): Expr {
    const expr = this.choice();
    if (this.next < this.tokens.length) this.fail('an operator');
    return expr;
  }

  private fail(expected: string): never {
    const token = this.tokens[this.next];
    const found = token ? `${quote(token.text)} at column ${token.at + 1}` : 'the end';
    const hint = token?.text === '=' ? '; write == to compare' : '';
    throw new ExpressionError('syntax', `expected ${expected}, found ${found}${hint}`);
  }

  private take(symbol: string): boolean {
    const found = this.tokens[this.next]?.text === symbol;
    if (found) this.next++;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(quote(symbol));
  }

  private nested(read: () => Expr): Expr {
    if (++this.depth > MAX_EXPRESSION_DEPTH) {
      throw new ExpressionError('syntax', `nested deeper than the limit of ${MAX_EXPRESSION_DEPTH}`);
    }
    const expr = read();
    this.depth--;
    return expr;
  }

  private choice(): Expr {
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const then = this.nested(() => this.choice());
    this.expect(':');
    return { kind: 'choice', test, then, otherwise: this.nested(() => this.choice()) };
  }

  /** Whether a product goes on with no sign, as in `2n`, `2(n - 1)` and `(n - 1)(n - 2)`. */
  private impliesProduct(): boolean {
    const [last, next] = [this.tokens[this.next - 1], this.tokens.at(this.next)];
    const touches = next?.kind === 'name' && last.kind === 'number' && last.at + last.text.length === next.at;
    if (!next || !(touches || next.text === '(')) return false;
    if (!bindsOneFactor(this.tokens, this.lastAtom)) return true;
    throw new ExpressionError(
      'syntax',
      `the product at column ${next.at + 1} can be read two ways; write * or brackets`,
    );
  }

  private binary(loosest: number): Expr {
    let left = this.unary();
    for (;;) {
      const implied = this.impliesProduct();
      const operator = implied ? '*' : (this.tokens[this.next]?.text as BinaryOperator);
      const level = LEVEL_OF.get(operator);
      if (level === undefined || level < loosest) return left;
      if (!implied) this.next++;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expr {
    for (const operator of ['-', '!', '~'] as const) {
      if (this.take(operator)) return { kind: 'unary', operator, operand: this.nested(() => this.unary()) };
    }
    const start = this.next;
    const left = this.atom();
    this.lastAtom = start;
    return this.take('^') ? { kind: 'binary', operator: '^', left, right: this.nested(() => this.unary()) } : left;
  }

  private atom(): Expr {
    if (this.take('(')) {
      const inner = this.nested(() => this.choice());
      this.expect(')');
      return inner;
    }
    const token = this.tokens[this.next];
    if (!token || token.kind === 'symbol') this.fail('a number or a name');
    this.next++;
    if (token.kind === 'number') return { kind: 'number', value: Number(token.text) };
    if (!this.take('(')) return { kind: 'name', name: token.text };
    const args: Expr[] = [];
    do args.push(this.nested(() => this.choice()));
    while (this.take(','));
    this.expect(')');
    return { kind: 'call', name: token.text, args };
  }
}

const CACHE_SIZE = 4096;
const cache = new Map<string, Expr>();

/** One grammar for sizes and behaviours. Throws ExpressionError. The tree is shared, so never change it. */
export function parseExpression(text: string): Expr {
  let expr = cache.get(text);
  if (expr) return expr;
  if (text.length > MAX_EXPRESSION_LENGTH) {
    throw new ExpressionError('syntax', `longer than the limit of ${MAX_EXPRESSION_LENGTH} characters`);
  }
  expr = new Parser(text).whole();
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(text, expr);
  return expr;
}
