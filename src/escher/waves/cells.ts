import { InputError, quote } from '../../common/errors.ts';
import { isMissing } from '../../common/table.ts';
import { parseValue, type Value } from '../simulate/value.ts';
import { parseBits } from './buses.ts';
import type { Signal } from './signals.ts';

// A spreadsheet's cell as the values of a signal. Whole numbers stay text until they are BigInts, so no digit is lost.

const TRUTHS = new Map(Object.entries({ true: '1', false: '0' }));
const GROUPED = /^[1-9]\d{0,2}([,.\s'’])\d{3}(?:\1\d{3})*(?=$|(?!\1)[.,]0+$)/;
const SCIENTIFIC = /^(\d)(?:[.,](\d+))?e\+?(\d{1,4})$/i;
/** A spreadsheet keeps this many digits of a number. */
const KEPT_DIGITS = 15;

/** Without what a spreadsheet adds to keep a cell as text. */
function bare(cell: string): string {
  return cell
    .replace(/^="(.*)"$|^'/, '$1')
    .replaceAll('\u2212', '-')
    .trim();
}

function fromScientific(text: string): string {
  const [matched, first, rest = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (!matched) return text;
  const places = Number(exponent);
  if (places > rest.length || places > KEPT_DIGITS) {
    throw new InputError(
      `${quote(text)} may have lost digits to rounding; format the column as text, and write them all`,
    );
  }
  return `${first}${rest.slice(0, places)}.${rest.slice(places)}0`;
}

/** `1,000` is a thousand or one, so the table must show which, or only one of them fit. */
function ungrouped(text: string, decimalMarks: readonly string[], most: number): string {
  const [digits, mark] = GROUPED.exec(text) ?? [];
  if (!digits) return text;
  const whole = digits.replaceAll(mark, '');
  const maybeDecimal = digits === text && /^\d+[.,]\d+$/.test(text);
  if (!maybeDecimal) return whole;
  if (!text.endsWith('000')) return decimalMarks.includes(mark) ? text : whole;
  if (decimalMarks.includes(mark) || Number(whole) > most) return text;
  throw new InputError(`${quote(text)} could be ${text.slice(0, -4)} or ${whole}; write it with no mark`);
}

/** `decimalMarks` are those of the table. Throws an InputError with no place. */
export function parseCell(cell: string, signal: Signal, decimalMarks: readonly string[], wordWidth: number): Value[] {
  const { type, lanes } = signal;
  const text = bare(cell);
  if (isMissing(text)) throw new InputError(text ? `${quote(text)} is not a value` : 'the value is missing');
  if (type === 'complex') {
    const marked = decimalMarks.includes(',') || !/,\d{3}(?!\d)/.test(text) ? text.replaceAll(',', '.') : text;
    return [parseValue(marked.replace(/^\((.*)\)$/, '$1'), type, wordWidth)];
  }
  const most = 2 ** (type === 'bit' ? lanes.length : wordWidth) - 1;
  const number = TRUTHS.get(text.toLowerCase()) ?? fromScientific(ungrouped(text, decimalMarks, most));
  const whole = number.replace(/(?<=^\+?\d+)[.,]0*$/, '');
  return lanes.length > 1 ? parseBits(whole, lanes.length) : [parseValue(whole, type, wordWidth)];
}
