import { MAX_EXACT_BITS } from '../limits.ts';

/** Arithmetic on whole numbers of any size. Where there is no value, as for a division by zero, it throws RangeError. */

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
export const bitLength = (a: bigint): number => (a === 0n ? 0 : (a < 0n ? -a : a).toString(2).length);

function noValue(why: string): never {
  throw new RangeError(why);
}

const count = (b: bigint): bigint => (b < 0n ? noValue('a shift by a negative count') : b);
const tooLarge = (): never => noValue(`a number of more than ${MAX_EXACT_BITS} bits`);
const limited = (a: bigint): bigint => (bitLength(a) > MAX_EXACT_BITS ? tooLarge() : a);

export const WHOLE = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (a - modulo(a, b)) / b,
  '%': modulo,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  xor: (a, b) => a ^ b,
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
  '<<': (a, b) => (count(b) > MAX_EXACT_BITS && a !== 0n ? tooLarge() : limited(a << b)),
  '>>': (a, b) => a >> count(b),
  '^': (a, b) => ((bitLength(a) - 1) * Number(count(b)) > MAX_EXACT_BITS ? tooLarge() : limited(a ** b)),
  log2: (a) => (a > 0n ? BigInt(bitLength(a) - 1) : noValue('log2 of a number that is not positive')),
} satisfies Record<string, (a: bigint, b: bigint) => bigint>;

/** The lowest `bits` bits of a shift or a power, which may itself be far too large to hold. */
export function lowBits(op: '<<' | '^', a: bigint, b: bigint, bits: number): bigint {
  if (op === '<<') return count(b) < bits ? BigInt.asUintN(bits, a << b) : 0n;
  return [...count(b).toString(2)].reduce(
    (power, bit) => BigInt.asUintN(bits, power * power * (bit === '1' ? a : 1n)),
    1n,
  );
}
