import { InputError } from '../../../common/errors.ts';
import { formatNumber } from '../../../common/format.ts';
import { MAX_BLIF_PARTS } from '../../../common/logic/limits.ts';

/** Twice the number of a node, plus one if it is inverted. Node 0 is the constant 0. */
export type Literal = number;
export const FALSE = 0;
export const TRUE = 1;
export const not = (literal: Literal): Literal => literal ^ 1;

/** A gate as a sum of products of its literals. */
export interface LogicGate {
  inputs: Literal[];
  rows: string[];
}

export function checkGateCount(count: number, what: string): void {
  if (count <= MAX_BLIF_PARTS) return;
  throw new InputError(
    `${what} needs more than ${formatNumber(MAX_BLIF_PARTS)} gates; try a smaller size or word width`,
  );
}

/** Small gates, with constants folded and equal gates shared. Nodes 1 to `inputCount` are the inputs. */
export class Gates {
  /** By node; undefined for the constant and the inputs. */
  readonly nodes: (LogicGate | undefined)[];
  private readonly shared = new Map<string, Literal>();

  constructor(inputCount: number) {
    this.nodes = Array.from({ length: inputCount + 1 }, () => undefined);
  }

  /** One more input. */
  input(): Literal {
    return 2 * (this.nodes.push(undefined) - 1);
  }

  gate(inputs: Literal[], rows: string[]): Literal {
    const key = `${inputs} ${rows}`;
    const literal = this.shared.get(key) ?? 2 * (this.nodes.push({ inputs, rows }) - 1);
    this.shared.set(key, literal);
    checkGateCount(this.nodes.length, 'one behaviour');
    return literal;
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === not(b)) return FALSE;
    return a === TRUE || a === b ? b : this.gate([a, b], ['11']);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a > b) return this.xor(b, a);
    if (a <= TRUE) return b ^ a;
    return a >> 1 === b >> 1 ? a ^ b : this.gate([a & ~1, b & ~1], ['10', '01']) ^ ((a ^ b) & 1);
  }

  choose(test: Literal, a: Literal, b: Literal): Literal {
    if (a === b) return a;
    if (Math.min(test, a, b) <= TRUE || new Set([test >> 1, a >> 1, b >> 1]).size < 3) {
      return this.or(this.and(test, a), this.and(not(test), b));
    }
    return this.gate([test, a, b], ['11-', '0-1']);
  }

  majority(a: Literal, b: Literal, c: Literal): Literal {
    const [x, y, z] = [a, b, c].sort((p, q) => p - q);
    if (x <= TRUE) return x === TRUE ? this.or(y, z) : this.and(y, z);
    if (x >> 1 === y >> 1) return x === y ? x : z;
    if (y >> 1 === z >> 1) return y === z ? y : x;
    return this.gate([x, y, z], ['11-', '1-1', '-11']);
  }
}
