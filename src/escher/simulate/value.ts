import { InputError, quote } from '../../common/errors.ts';
import { MAX_WORD_WIDTH } from '../limits.ts';
import type { ValueType } from '../model/design.ts';

/** What a lane carries. Bits and words have no imaginary part, and `re` is NaN where the value is not known. */
export interface Value {
  re: number;
  im: number;
}

export const real = (re: number): Value => ({ re, im: 0 });
export const UNKNOWN = real(NaN);

export const DEFAULT_WORD_WIDTH = 16;

export function checkWordWidth(bits: number): void {
  if (Number.isInteger(bits) && bits >= 1 && bits <= MAX_WORD_WIDTH) return;
  throw new InputError(`a word has from 1 to ${MAX_WORD_WIDTH} bits, not ${bits}`);
}

/** Room for the rounding errors of complex arithmetic. */
export const TOLERANCE = 1e-9;

/** The values that a test expects are typed with a few decimals. */
export const TYPED_TOLERANCE = 1e-3;

export function isKnown({ re, im }: Value): boolean {
  return Number.isFinite(re) && Number.isFinite(im);
}

export function roundDown(x: number): number {
  return Math.floor(x + TOLERANCE);
}

/** How many values a bit or a word has. */
export function rangeOf(type: 'bit' | 'word', wordWidth: number): number {
  return type === 'bit' ? 2 : 2 ** wordWidth;
}

export function wrap(x: number, range: number): number {
  const whole = roundDown(x);
  return whole - range * Math.floor(whole / range);
}

/** Whole numbers must be equal; others may differ by `tolerance`, relative to their size. */
export function agree(a: Value, b: Value, tolerance = TOLERANCE): boolean {
  if ([a.re, a.im, b.re, b.im].every(Number.isInteger)) return a.re === b.re && a.im === b.im;
  return Math.hypot(a.re - b.re, a.im - b.im) <= tolerance * Math.max(1, Math.hypot(a.re, a.im));
}

/** `5`, `0.5-2i`, or `?`. */
export function formatValue(value: Value, decimals = 3): string {
  if (!isKnown(value)) return '?';
  const [re, im] = [value.re, value.im].map((part) => Number(part.toFixed(decimals)) + 0);
  if (im === 0) return String(re);
  const imaginary = `${Math.abs(im) === 1 ? '' : Math.abs(im)}i`;
  return re === 0 ? `${im < 0 ? '-' : ''}${imaginary}` : `${re}${im < 0 ? '-' : '+'}${imaginary}`;
}

export function formatValues(values: readonly Value[], decimals?: number): string {
  return values.map((value) => formatValue(value, decimals)).join(', ');
}

const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(`^(?:([+-]?${NUMBER})(?=$|[+-]))?(?:([+-]?)(${NUMBER})?([ij]))?$`, 'i');

function parseComplex(text: string): Value {
  const [matched, re, sign, im, unit] = COMPLEX.exec(text) ?? [];
  return matched ? { re: Number(re ?? 0), im: unit ? Number(`${sign}${im ?? 1}`) : 0 } : UNKNOWN;
}

/** Reads what `formatValue` writes, and words such as `0xff`. */
export function parseValue(typed: string, type: ValueType, wordWidth: number): Value {
  const text = typed.replace(/\s/g, '');
  if (text === '?') return UNKNOWN;
  if (type === 'complex') {
    const value = parseComplex(text);
    if (isKnown(value)) return value;
    throw new InputError(`${quote(typed)} is not a complex number such as 1.5-2i`);
  }
  const value = text === '' ? NaN : Number(text);
  const range = rangeOf(type, wordWidth);
  if (Number.isInteger(value) && value >= 0 && value < range) return real(value);
  throw new InputError(`${quote(typed)} is not ${type === 'bit' ? '0 or 1' : `a whole number from 0 to ${range - 1}`}`);
}

/** The values in a list with commas, semicolons or blanks between them. */
export function splitValues(text: string): string[] {
  return text
    .replaceAll('\u2212', '-')
    .split(/[\s,;]+/)
    .join(' ')
    .replace(/ ([+-]) /g, '$1')
    .split(' ')
    .filter(Boolean);
}

/** One value for each type. */
export function parseValues(text: string, types: readonly ValueType[], wordWidth: number): Value[] {
  const words = splitValues(text);
  if (words.length !== types.length) throw new InputError(`expected ${types.length} value(s), found ${words.length}`);
  return words.map((word, lane) => parseValue(word, types[lane], wordWidth));
}
