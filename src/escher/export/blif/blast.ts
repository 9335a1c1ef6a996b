import type { Operation, Term } from '../../expr/term.ts';
import { FALSE, not, TRUE, type Gates, type Literal } from './gates.ts';

/** A whole number in two's complement, lowest bit first. The last bit is the sign, and repeats for ever. */
export type Bits = Literal[];

export const bitAt = (bits: Bits, i: number): Literal => bits[Math.min(i, bits.length - 1)];
const signOf = (bits: Bits): Literal => bits[bits.length - 1];
const flag = (literal: Literal): Bits => [literal, FALSE];
const ZERO: Bits = [FALSE];

function build(length: number, bit: (i: number) => Literal): Bits {
  const bits = Array.from({ length }, (_, i) => bit(i));
  while (bits.length > 1 && bits.at(-1) === bits.at(-2)) bits.pop();
  return bits;
}

export const bitsOfNumber = (value: bigint): Bits =>
  build(value.toString(2).length + 1, (i) => Number((value >> BigInt(i)) & 1n));

const cut = (bits: Bits, length: number): Bits => bits.slice(0, length);

function bitwise(a: Bits, b: Bits, apply: (x: Literal, y: Literal) => Literal): Bits {
  return build(Math.max(a.length, b.length), (i) => apply(bitAt(a, i), bitAt(b, i)));
}

/** Turns terms into gates. Nothing overflows: each result has as many bits as it can need. */
export class Blaster {
  private readonly gates: Gates;
  private readonly signals: Bits[];
  private readonly wordWidth: number;

  constructor(gates: Gates, signals: Bits[], wordWidth: number) {
    this.gates = gates;
    this.signals = signals;
    this.wordWidth = wordWidth;
  }

  /** The term's parameters must have been filled in, and the term `fitted`. */
  bits(term: Term): Bits {
    if (term.op === 'signal') return this.signals[term.index];
    if ('args' in term) return this.operation(term);
    return bitsOfNumber(BigInt(term.op === 'constant' ? term.value : 2 ** this.wordWidth - 1));
  }

  /** Holds where the term is not 0. */
  truth(term: Term): Literal {
    return this.differ(this.bits(term), ZERO);
  }

  private operation({ op, args, room }: Operation): Bits {
    const { gates } = this;
    const [a, b, c] = args.map((arg) => this.bits(arg));
    const length = (room?.bits.constant ?? 0) + 1;
    const results: Partial<Record<Operation['op'], () => Bits>> = {
      '+': () => this.add(a, b, FALSE),
      '-': () => this.subtract(a, b),
      '*': () => this.multiply(a, b),
      '/': () => this.divide(a, b).quotient,
      '%': () => this.divide(a, b).remainder,
      '&': () => bitwise(a, b, (x, y) => gates.and(x, y)),
      '|': () => bitwise(a, b, (x, y) => gates.or(x, y)),
      xor: () => bitwise(a, b, (x, y) => gates.xor(x, y)),
      '<<': () =>
        this.shift(cut(a, length), b, (bits, by) => build(length, (i) => (i < by ? FALSE : bitAt(bits, i - by)))),
      '>>': () => this.shift(a, b, (bits, by) => build(bits.length, (i) => bitAt(bits, i + by))),
      '^': () => this.power(cut(a, length), b, length),
      log2: () => a.reduce((log, bit, i) => this.choose(bit, bitsOfNumber(BigInt(i)), log), ZERO),
      min: () => this.choose(this.less(a, b), a, b),
      max: () => this.choose(this.less(a, b), b, a),
      '<': () => flag(this.less(a, b)),
      '>': () => flag(this.less(b, a)),
      '<=': () => flag(not(this.less(b, a))),
      '>=': () => flag(not(this.less(a, b))),
      '==': () => flag(not(this.differ(a, b))),
      '!=': () => flag(this.differ(a, b)),
      '&&': () => flag(gates.and(this.differ(a, ZERO), this.differ(b, ZERO))),
      '||': () => flag(gates.or(this.differ(a, ZERO), this.differ(b, ZERO))),
      '!': () => flag(not(this.differ(a, ZERO))),
      '?': () => this.choose(this.differ(a, ZERO), b, c),
    };
    const result = results[op];
    if (!result) throw new Error(`"${op}" is left in a term whose parameters are known`);
    return result();
  }

  add(a: Bits, b: Bits, carryIn: Literal): Bits {
    const { gates } = this;
    let carry = carryIn;
    return build(Math.max(a.length, b.length) + 1, (i) => {
      const [x, y] = [bitAt(a, i), bitAt(b, i)];
      const sum = gates.xor(gates.xor(x, y), carry);
      carry = gates.majority(x, y, carry);
      return sum;
    });
  }

  private subtract(a: Bits, b: Bits): Bits {
    return this.add(a, b.map(not), TRUE);
  }

  private less(a: Bits, b: Bits): Literal {
    return signOf(this.subtract(a, b));
  }

  private differ(a: Bits, b: Bits): Literal {
    return bitwise(a, b, (x, y) => this.gates.xor(x, y)).reduce((x, y) => this.gates.or(x, y));
  }

  private choose(test: Literal, a: Bits, b: Bits): Bits {
    return bitwise(a, b, (x, y) => this.gates.choose(test, x, y));
  }

  private multiply(a: Bits, b: Bits): Bits {
    return b.reduce((product, bit, shift) => {
      if (bit === FALSE) return product;
      const row = build(a.length + shift, (i) => (i < shift ? FALSE : this.gates.and(a[i - shift], bit)));
      return shift < b.length - 1 ? this.add(product, row, FALSE) : this.subtract(product, row);
    }, ZERO);
  }

  /** A barrel shifter: one stage for each bit of the count. */
  private shift(a: Bits, count: Bits, move: (bits: Bits, by: number) => Bits): Bits {
    return count.slice(0, -1).reduce((bits, bit, i) => this.choose(bit, move(bits, 2 ** i), bits), a);
  }

  /** Squares and multiplies, keeping `length` bits. */
  private power(a: Bits, exponent: Bits, length: number): Bits {
    const times = (x: Bits, y: Bits): Bits => cut(this.multiply(x, y), length);
    return exponent.slice(0, -1).reduceRight((power, bit) => {
      const square = times(power, power);
      return bit === FALSE ? square : this.choose(bit, times(square, a), square);
    }, flag(TRUE));
  }

  /** Restoring division, rounded down. With a negative dividend it uses floor(a / d) = ~(~a / d). */
  private divide(a: Bits, b: Bits): { quotient: Bits; remainder: Bits } {
    const flipped = (bits: Bits): Bits => this.choose(signOf(b), this.subtract(ZERO, bits), bits);
    const [dividend, divisor] = [flipped(a), flipped(b)];
    const negative = signOf(dividend);
    const quotient = [negative];
    let rest = ZERO;
    for (const bit of dividend.slice(0, -1).reverse()) {
      rest = [this.gates.xor(bit, negative), ...rest];
      const reduced = this.subtract(rest, divisor);
      quotient.unshift(this.gates.xor(not(signOf(reduced)), negative));
      const kept = this.choose(signOf(reduced), rest, reduced);
      rest = build(divisor.length + 1, (i) => (i < divisor.length ? bitAt(kept, i) : FALSE));
    }
    return { quotient, remainder: flipped(this.choose(negative, this.add(divisor, rest.map(not), FALSE), rest)) };
  }
}
