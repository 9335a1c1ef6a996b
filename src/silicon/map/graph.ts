import { ALWAYS, applyTruth, cofactor, INPUT_TABLES, supportOf } from '../model/library.ts';

/** Twice a node's index, plus one if inverted. Node 0 is the constant 0. */
export type Literal = number;
export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/** One way to compute a node: the AND of two literals, inverted if `inverted` is 1. */
export type Form = readonly [a: Literal, b: Literal, inverted: number];

const ROTATIONS = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
];
const [X, Y, Z] = INPUT_TABLES;

/**
 * An and-inverter graph in which a node may have several forms, so that the mapper can choose among the usual ways to
 * build an XOR, a multiplexer or a carry. Constants fold everywhere, but only the gates of one part are shared. Every
 * node comes after those that its forms read.
 */
export class Graph {
  /** Empty for the constant and the inputs. */
  readonly forms: Form[][] = [[]];
  readonly parts: number[] = [-1];
  /** The part that new nodes belong to. */
  part = -1;
  private readonly known = new Map<string, Literal>();

  get size(): number {
    return this.forms.length;
  }

  input(): Literal {
    this.parts.push(-1);
    return 2 * (this.forms.push([]) - 1);
  }

  private node(what: string, forms: () => Form[]): Literal {
    const key = `${this.part}${what}`;
    let literal = this.known.get(key);
    if (literal === undefined) {
      literal = 2 * (this.forms.push(forms()) - 1);
      this.parts.push(this.part);
      this.known.set(key, literal);
    }
    return literal;
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    return a === TRUE || a === b ? b : this.node(`&${a},${b}`, () => [[a, b, 0]]);
  }

  or(a: Literal, b: Literal): Literal {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  private choiceForms(test: Literal, a: Literal, b: Literal): Form[] {
    return [
      [this.and(test, a) ^ 1, this.and(test ^ 1, b) ^ 1, 1],
      [this.or(test ^ 1, a), this.or(test, b), 0],
    ];
  }

  private xor(a: Literal, b: Literal): Literal {
    if (a > b) return this.xor(b, a);
    if (a <= TRUE || a >> 1 === b >> 1) return a ^ b;
    const [x, y] = [a & ~1, b & ~1];
    return this.node(`^${x},${y}`, () => this.choiceForms(x, y ^ 1, y)) ^ ((a ^ b) & 1);
  }

  private choose(test: Literal, a: Literal, b: Literal): Literal {
    if (a === (b ^ 1)) return this.xor(test, b);
    if (a <= TRUE) return a === TRUE ? this.or(test, b) : this.and(test ^ 1, b);
    if (b <= TRUE) return this.choose(test ^ 1, b, a);
    return this.node(`?${test},${a},${b}`, () => this.choiceForms(test, a, b));
  }

  private parity(inputs: Literal[]): Literal {
    return this.node(`^${inputs}`, () =>
      ROTATIONS.flatMap(([a, b, c]) => {
        const pair = this.xor(inputs[a], inputs[b]);
        return this.choiceForms(inputs[c], pair ^ 1, pair);
      }),
    );
  }

  private majority(inputs: Literal[]): Literal {
    return this.node(`m${inputs}`, () =>
      ROTATIONS.flatMap((order) =>
        [0, 1].flatMap((dual): Form[] => {
          const [a, b, c] = order.map((i) => inputs[i] ^ dual);
          return [this.or(a, b), this.xor(a, b)].map((either) => [
            this.and(a, b) ^ 1,
            this.and(c, either) ^ 1,
            dual ^ 1,
          ]);
        }),
      ),
    );
  }

  /** A function of up to four literals, which may be constant or repeated. */
  table(truth: number, inputs: readonly Literal[]): Literal {
    const nodes = [...new Set(inputs.map((literal) => literal >> 1))].filter(Boolean).sort((a, b) => a - b);
    const tables = inputs.map(
      (literal) => (literal > TRUE ? INPUT_TABLES[nodes.indexOf(literal >> 1)] : 0) ^ -(literal & 1),
    );
    const plain = applyTruth(truth, tables) & ALWAYS;
    const support = supportOf(plain);
    const literals = nodes.map((node) => 2 * node);
    if (support.length === 0) return plain & 1;
    if (support.length === nodes.length) return this.decompose(plain, literals);
    const kept = applyTruth(
      plain,
      nodes.map((_, i) => INPUT_TABLES[support.indexOf(i)] ?? 0),
    );
    return this.decompose(
      kept & ALWAYS,
      support.map((i) => literals[i]),
    );
  }

  /** The function depends on every input, and they are distinct plain nodes. */
  private decompose(truth: number, inputs: Literal[]): Literal {
    if (inputs.length === 1) return inputs[0] ^ (truth & 1);
    if (inputs.length === 3) {
      if ((truth ^ -(truth & 1) ^ X ^ Y ^ Z) % (ALWAYS + 1) === 0) return this.parity(inputs) ^ (truth & 1);
      for (let flips = 0; flips < 8; flips++) {
        const [a, b, c] = [X, Y, Z].map((table, i) => table ^ -((flips >> i) & 1));
        if ((((a & b) | (c & (a | b))) & ALWAYS) === truth)
          return this.majority(inputs.map((x, i) => x ^ ((flips >> i) & 1)));
      }
    }
    return (inputs.length > 2 ? this.joinPair(truth, inputs) : undefined) ?? this.split(truth, inputs);
  }

  /** Finds two inputs that matter only through one gate, and puts that gate in their place. */
  private joinPair(truth: number, inputs: Literal[]): Literal | undefined {
    for (let j = 1; j < inputs.length; j++) {
      for (let i = 0; i < j; i++) {
        const quarters = [0, 1, 2, 3].map((m) => cofactor(cofactor(truth, i, m & 1), j, m >> 1));
        if (new Set(quarters).size !== 2) continue;
        const gate = quarters.reduce((bits, quarter, m) => bits | (Number(quarter !== quarters[0]) << m), 0);
        const rest =
          (INPUT_TABLES[i] & quarters.find((quarter) => quarter !== quarters[0])!) | (~INPUT_TABLES[i] & quarters[0]);
        return this.table(rest, inputs.with(i, this.table(gate, [inputs[i], inputs[j]])));
      }
    }
    return undefined;
  }

  /** Shannon's expansion on the input that leaves the least to do. */
  private split(truth: number, inputs: Literal[]): Literal {
    const halves = inputs.map((_, i) => [1, 0].map((value) => cofactor(truth, i, value)));
    const work = halves.map(([a, b]) => supportOf(a).length + (a === (b ^ ALWAYS) ? 0 : supportOf(b).length));
    const pivot = work.indexOf(Math.min(...work));
    const [a, b] = halves[pivot].map((half) => this.table(half, inputs));
    return this.choose(inputs[pivot], a, b);
  }
}
