import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import type { ValueType } from '../model/design.ts';
import { formatValue, isKnown, real, type Value } from '../simulate/value.ts';

export type Radix = 'binary' | 'decimal' | 'hex';

/** Lanes of bits as one number of any size, lane 0 lowest. Undefined if a lane is not known. */
export function numberOfBits(bits: readonly Value[]): bigint | undefined {
  return bits.every(isKnown) ? BigInt(`0b0${binaryDigits(bits)}`) : undefined;
}

/** Highest bit first. */
export function binaryDigits(bits: readonly Value[], unknown = '?'): string {
  return bits
    .map((bit) => (isKnown(bit) ? bit.re : unknown))
    .reverse()
    .join('');
}

/** A bus of bits as text that `parseBits` reads back. If some are not known, binary shows which. */
export function formatBits(bits: readonly Value[], radix: Radix): string {
  if (radix === 'binary') return `0b${binaryDigits(bits)}`;
  const number = numberOfBits(bits);
  if (number === undefined) return '?';
  if (radix === 'decimal') return String(number);
  return `0x${number.toString(16).padStart(Math.ceil(bits.length / 4), '0')}`;
}

/** The largest number that fits, without filling a message with its digits. */
function largest(lanes: number): string {
  return lanes <= 64 ? String(2n ** BigInt(lanes) - 1n) : `2^${lanes} - 1`;
}

/** A whole number in decimal, or after `0x` or `0b`; undefined for other text. */
function parseWhole(text: string): bigint | undefined {
  const digits = text.trim().replace(/^\+|(?<=[\da-f])_(?=[\da-f])/gi, '');
  return /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) ? BigInt(digits) : undefined;
}

export function parseBits(text: string, lanes: number): Value[] {
  const digits = parseWhole(text)?.toString(2);
  const room = `a whole number from 0 to ${largest(lanes)}`;
  if (digits === undefined) throw new InputError(`${quote(text)} is not ${room}`);
  if (digits.length > lanes) {
    throw new InputError(`${quote(text)} does not fit ${counted(lanes, 'bit')}, which hold ${room}`);
  }
  return Array.from({ length: lanes }, (_, lane) => real(Number(digits[digits.length - 1 - lane] ?? 0)));
}

/** Enough to tell values apart at a glance. */
export const LABEL_DECIMALS = 2;

/** Lanes that are read together: a bus of bits as one number, and any others one by one. */
export function formatLanes(type: ValueType, values: readonly Value[], radix: Radix): string[] {
  if (type === 'bit' && values.length > 1) return [formatBits(values, radix)];
  return values.map((value) => formatValue(value, LABEL_DECIMALS));
}
