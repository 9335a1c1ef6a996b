import { InputError } from '../../common/errors.ts';
import { bitAt, Blaster, type Bits } from '../export/blif/blast.ts';
import { FALSE, Gates, TRUE, type Literal } from '../export/blif/gates.ts';
import { MAX_PROOF_GATES } from '../limits.ts';
import type { Obstacle } from '../simulate/verdict.ts';

/** Thrown where a claim cannot be put as gates. */
export class Unprovable extends Error {
  readonly obstacle: Obstacle;

  constructor(obstacle: Obstacle) {
    super(obstacle);
    this.obstacle = obstacle;
  }
}

export function obstacleOf(error: unknown): Obstacle {
  if (error instanceof Unprovable) return error.obstacle;
  // The gate builder has a limit of its own.
  if (error instanceof InputError) return 'size';
  throw error;
}

/** What a lane carries, as a function of the inputs. */
export interface Signal {
  /** Gives the order in which words are added. */
  id: number;
  /** Lowest first, with no sign. A sum is built only when this is first called. */
  bits(): Literal[];
  /** Holds where the simulator would give `?`. */
  unknown: Literal;
  /** Of a sum of words. */
  addends?: Signal[];
}

/** What an input of the gates stands for. */
export interface InputBit {
  node: number;
  tick: number;
  lane: number;
  bit: number;
}

const MOST_ADDENDS = 2048;

export const signed = (bits: Literal[]): Bits => [...bits, FALSE];

/** The gates of one proof, and the signals made of them. */
export class Signals {
  readonly gates = new Gates(0);
  readonly inputs: InputBit[] = [];
  readonly wordWidth: number;
  readonly zero: Signal;
  readonly nothing: Signal;
  private count = 0;
  private readonly sums = new Map<string, Signal>();

  constructor(wordWidth: number) {
    this.wordWidth = wordWidth;
    this.zero = this.of([FALSE]);
    this.nothing = this.of([FALSE], TRUE);
  }

  of(bits: Literal[], unknown: Literal = FALSE): Signal {
    if (this.gates.nodes.length > MAX_PROOF_GATES) throw new Unprovable('size');
    return { id: this.count++, bits: () => bits, unknown };
  }

  input(width: number, tick: number, lane: number): Signal {
    const bits = Array.from({ length: width }, () => this.gates.input());
    this.inputs.push(...bits.map((literal, bit) => ({ node: literal >> 1, tick, lane, bit })));
    return this.of(bits);
  }

  any(literals: Literal[]): Literal {
    return literals.reduce((a, b) => this.gates.or(a, b), FALSE);
  }

  /**
   * A sum that wraps round as a word does. Sums of the same words are one signal however they were bracketed, so two
   * prefix networks are seen to be equal with no search.
   */
  sum(terms: Signal[]): Signal {
    const nonzero = terms.filter((term) => term !== this.zero);
    const all = nonzero.flatMap((term) => term.addends ?? term);
    // A word that comes twice may come a million times soon after.
    const isPlain = all.length <= MOST_ADDENDS && new Set(all).size === all.length;
    const addends = (isPlain ? all : nonzero).sort((a, b) => a.id - b.id);
    let bits: Literal[] | undefined;
    const built = (): Literal[] => (bits ??= addends.reduce((total, term) => this.plus(total, term), this.zero).bits());
    const unknown = this.any(terms.map((term) => term.unknown));
    if (!isPlain) return this.of(built(), unknown);
    return { id: this.count++, bits: built, unknown, addends };
  }

  private plus(a: Signal, b: Signal): Signal {
    const key = `${a.id} ${b.id}`;
    let total = this.sums.get(key);
    if (!total) {
      const sum = new Blaster(this.gates, [], this.wordWidth).add(signed(a.bits()), signed(b.bits()), FALSE);
      this.sums.set(key, (total = this.of(Array.from({ length: this.wordWidth }, (_, i) => bitAt(sum, i)))));
    }
    return total;
  }
}
