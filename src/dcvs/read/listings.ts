import { InputError, quote } from '../../common/errors.ts';
import { checkCount } from '../functions.ts';
import { MAX_TABLE_INPUTS } from '../limits.ts';
import { plainSymbols } from './table-lines.ts';

const LIST = String.raw`\s*\(([\d\s,]*)\)`;
const MINTERMS = new RegExp(
  String.raw`^(?:([Σ∑]|sum)\s*m?|m|([Π∏]|prod)\s*M?|(M))${LIST}(?:\s*[+*·,]?\s*[Σ∑Π∏]?\s*[dD]c?${LIST})?$`,
  'u',
);

function bitString(text: string, declared: number | undefined): string | undefined {
  const packed = text.replace(/[\s_]/g, '');
  const hex = /^0x([\da-f]+)$/i.exec(packed)?.[1];
  const symbols = /^[01xX-]{2,}$/.test(packed) && /[01-]/.test(packed) && !/^[xX][01]*$|^([xX][01])+$/.test(packed);
  // `0x10` could be either; a declared input count or else hexadecimal wins.
  if (hex && !(symbols && packed.length === 2 ** (declared ?? 0))) {
    return [...hex]
      .map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0'))
      .join('')
      .split('')
      .reverse()
      .join('');
  }
  return symbols ? plainSymbols(packed) : undefined;
}

function mintermList(text: string, declared: number | undefined, line: number): string | undefined {
  const match = MINTERMS.exec(text);
  if (!match) return undefined;
  const numbers = (list = ''): number[] => list.match(/\d+/g)?.map(Number) ?? [];
  const [listed, free] = [numbers(match[4]), numbers(match[5])];
  const largest = [...listed, ...free].reduce((most, term) => Math.max(most, term), 1);
  const count = declared ?? Math.floor(Math.log2(largest)) + 1;
  checkCount(count, MAX_TABLE_INPUTS, 'inputs in a list of minterms', line);
  if (largest >= 2 ** count) throw new InputError(`${count} inputs have no minterm ${largest}`, { line });
  // Textbooks number minterms with the first input as the highest bit.
  const mirrored = (term: number): number => parseInt([...term.toString(2).padStart(count, '0')].reverse().join(''), 2);
  const [inside, outside] = (match[2] ?? match[3]) ? '01' : '10';
  const table = new Array<string>(2 ** count).fill(outside);
  for (const term of listed) table[mirrored(term)] = inside;
  for (const term of free) table[mirrored(term)] = '-';
  return table.join('');
}

/**
 * A function given by its values (`10010011`, `0xc9`, `m(0, 3) + d(7)`), as one of `01-` for each minterm with the first
 * input as the lowest bit. Undefined for a formula. `declared` is the number of inputs, if they are listed.
 */
export function readListing(text: string, declared: number | undefined, line: number): string | undefined {
  const table = mintermList(text, declared, line) ?? bitString(text, declared);
  if (table === undefined) return undefined;
  const count = Math.log2(table.length);
  checkCount(Math.ceil(count), MAX_TABLE_INPUTS, 'inputs in a string of values', line);
  if (!Number.isInteger(count) || (declared ?? count) !== count) {
    const wanted =
      declared === undefined ? 'a truth table has 2, 4, 8, 16 and so on' : `${declared} inputs need ${2 ** declared}`;
    throw new InputError(`${quote(text)} has ${table.length} values, but ${wanted}`, { line });
  }
  return table;
}
