import { InputError, quote } from '../../common/errors.ts';
import { coverOf, type Cover } from '../../common/logic/netlist.ts';
import { MAX_EXPRESSION_DEPTH } from '../limits.ts';
import type { Token, TokenKind } from './tokens.ts';

type Operator = (bits: boolean[]) => boolean;

const AND: Operator = ([a, b]) => a && b;

/** The binary operators, loosest first. */
const PRECEDENCE: Partial<Record<TokenKind, Operator>>[] = [
  { or: ([a, b]) => a || b, nor: ([a, b]) => !(a || b) },
  { xor: ([a, b]) => a !== b, xnor: ([a, b]) => a === b },
  { and: AND, nand: ([a, b]) => !(a && b) },
];
const STARTS_FACTOR: (TokenKind | undefined)[] = ['name', 'constant', 'not', '('];

/** Parses one formula into a gate for each operator. Each method returns the net of what it read. */
class FormulaParser {
  readonly covers: Cover[] = [];
  private readonly tokens: Token[];
  private readonly fresh: () => string;
  private readonly line: number;
  private at = 0;
  private depth = 0;

  constructor(tokens: Token[], fresh: () => string, line: number) {
    this.tokens = tokens;
    this.fresh = fresh;
    this.line = line;
  }

  whole(): string {
    const net = this.choice();
    if (this.at < this.tokens.length) this.fail('an operator');
    return net;
  }

  private fail(expected: string): never {
    const [before, found] = [this.tokens[this.at - 1], this.tokens[this.at]];
    const where = before ? ` after ${quote(before.text)}` : '';
    const instead = found ? `, not ${quote(found.text)}` : '';
    throw new InputError(`expected ${expected}${where}${instead}`, { line: this.line });
  }

  private accept(kind: TokenKind): boolean {
    const matches = this.tokens[this.at]?.kind === kind;
    if (matches) this.at++;
    return matches;
  }

  private gate(inputs: string[], operator: Operator): string {
    const output = this.fresh();
    this.covers.push(coverOf(inputs, output, operator));
    return output;
  }

  private choice(): string {
    if (this.depth++ > MAX_EXPRESSION_DEPTH) {
      throw new InputError(`the expression nests over ${MAX_EXPRESSION_DEPTH} deep`, { line: this.line });
    }
    let net = this.binary(0);
    if (this.accept('?')) {
      const chosen = this.choice();
      if (!this.accept(':')) this.fail('":"');
      net = this.gate([net, chosen, this.choice()], ([select, high, low]) => (select ? high : low));
    }
    this.depth--;
    return net;
  }

  private binary(rank: number): string {
    if (rank === PRECEDENCE.length) return this.factor();
    for (let net = this.binary(rank + 1); ;) {
      const kind = this.tokens[this.at]?.kind;
      const written = PRECEDENCE[rank][kind];
      const operator = written ?? (rank === PRECEDENCE.length - 1 && STARTS_FACTOR.includes(kind) ? AND : undefined);
      if (!operator) return net;
      if (written) this.at++;
      net = this.gate([net, this.binary(rank + 1)], operator);
    }
  }

  private factor(): string {
    let inverted = false;
    while (this.accept('not')) inverted = !inverted;
    const net = this.operand();
    while (this.accept('prime')) inverted = !inverted;
    return inverted ? this.gate([net], ([a]) => !a) : net;
  }

  private operand(): string {
    const token = this.tokens[this.at];
    if (this.accept('name')) return token.text;
    if (this.accept('constant')) return this.gate([], () => token.text === '1');
    if (!this.accept('(')) this.fail('a name or "("');
    const net = this.choice();
    if (!this.accept(')')) this.fail('")"');
    return net;
  }
}

/** The gates that drive `output` with a formula's value. `fresh` names the nets between them. */
export function formulaCovers(tokens: Token[], output: string, fresh: () => string, line: number): Cover[] {
  const parser = new FormulaParser(tokens, fresh, line);
  const net = parser.whole();
  return [...parser.covers, { inputs: [net], output, rows: ['1'], value: 1, line }];
}
