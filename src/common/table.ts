import Papa from 'papaparse';
import { InputError, quote } from './errors.ts';
import type { TextFile } from './text.ts';

export const MAX_TABLE_CELLS = 1_000_000;

export interface Row {
  line: number;
  /** Trimmed and unquoted. */
  cells: string[];
}

export interface Table {
  file: string;
  /** Without blank rows, comments, and columns at either side that are empty throughout. */
  rows: Row[];
  /** The lines that begin with `#`, without it. Some tools write their header there. */
  comments: Row[];
  /** Which of `.` and `,` the table shows to mark decimals, so that `1,250` or `1.250` cannot be 1250. */
  decimalMarks: string[];
  /** How many empty columns were left out at each side. */
  margins: { left: number; right: number };
}

export interface Quantity {
  value: number;
  /** What follows the number, such as `°C`, or ''. */
  unit: string;
}

const UNIT = String.raw`(?:[°º]\s?|deg(?:rees?)?\s)?[\p{L}%℃℉°]{1,12}`;
const QUANTITY = new RegExp(String.raw`^([-+−]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*(${UNIT})?$`, 'iu');
const LONE_UNIT = /^(?:[°º]?[CKF]|℃|℉|degC|[kMG]?Hz|[mk]?W|%)$/;
/** `1,234.5`, `1.234,5`, `1,234,567`, `1 234` and `1'234` can be read in only one way. */
const GROUPED =
  /^[-+−]?[1-9]\d{0,2}(?:(?:[ \u00a0\u202f'’]\d{3})+|(?:,\d{3})+(?=\.\d)|(?:\.\d{3})+(?=,\d)|(?:,\d{3}){2,}|(?:\.\d{3}){2,})(?!\d)/;
const DECIMALS_OR_THOUSANDS = /^[-+−]?[1-9]\d{0,2}([.,])\d{3}(?![\de.,])/i;
const UNIT_HEADING = /^(?:[([].*[)\]]|[°º]?[CKF]|℃|℉|deg ?[CF]|[kMG]?Hz|[cmuµμ]?m|[mk]?W|%|-+)$/;
const NO_VALUE = /^(?:nan|n\/?a|null|none|[-?–—]+|#[A-Z/0]+[!?]?)$/i;
const SPREADSHEET_ERROR = /^#(?:N\/A|[A-Z/0]+[!?])$/;
const BLANKS = ' ';
const SAMPLE_CHARACTERS = 50_000;

function ungrouped(cell: string): string {
  return cell.replace(GROUPED, (digits) => digits.replace(/[^-+−\d]/g, ''));
}

/** A number with a decimal point or comma and perhaps a unit; undefined for any other text. */
export function parseQuantity(cell: string): Quantity | undefined {
  const match = cell.length <= 64 ? (QUANTITY.exec(cell) ?? QUANTITY.exec(ungrouped(cell))) : null;
  const value = match ? Number(match[1].replace(',', '.').replace('−', '-')) : NaN;
  return Number.isFinite(value) ? { value, unit: match?.[2] ?? '' } : undefined;
}

/** Whether a cell is empty or holds one of the usual marks for no value. */
export function isMissing(cell: string | undefined): boolean {
  return !cell || NO_VALUE.test(cell);
}

function splitAtBlanks(line: string): string[] {
  const cells: string[] = [];
  for (const word of line.split(/\s+/)) {
    const last = cells.length - 1;
    if (last >= 0 && LONE_UNIT.test(word) && parseQuantity(cells[last])?.unit === '') cells[last] += ` ${word}`;
    else if (word) cells.push(word.replace(/^"(.*)"$/, '$1'));
  }
  return cells;
}

function split(text: string, delimiter: string): { rows: Row[]; badQuote?: number } {
  if (delimiter === BLANKS) {
    return { rows: text.split('\n').map((line, i) => ({ line: i + 1, cells: splitAtBlanks(line) })) };
  }
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return { line, cells: cells.map((cell) => cell.trim()) };
  });
  return { rows, badQuote: errors.length > 0 ? (rows[errors[0].row ?? 0]?.line ?? 1) : undefined };
}

/** Of the delimiters that split most rows, the one that leaves most digits inside well-formed numbers. */
function chooseDelimiter(text: string): string {
  const head = text.slice(0, SAMPLE_CHARACTERS).replace(/^#.*/gm, '');
  // An instrument's settings, as in `Emissivity = 0.95`, may outnumber the rows.
  const data = head.replace(/^\p{L}[^=:\n]*[=:].*/gmu, '');
  const sample = /\d/.test(data) ? data : head;
  let best = { delimiter: BLANKS, digits: -1 };
  for (const delimiter of ['\t', ';', ',', BLANKS]) {
    const rows = split(sample, delimiter).rows.filter((row) => row.cells.some(Boolean));
    const numeric = rows.filter((row) => row.cells.some((cell) => /\d/.test(cell)));
    const voters = numeric.length > 0 ? numeric : rows;
    if (voters.filter((row) => row.cells.length > 1).length * 2 < voters.length) continue;
    const numbers = rows.flatMap((row) => row.cells.filter(parseQuantity));
    const digits = numbers.join('').replace(/\D/g, '').length;
    if (digits > best.digits) best = { delimiter, digits };
  }
  return best.delimiter;
}

function exceeds(text: string, pattern: RegExp, most: number): boolean {
  for (let count = 0; pattern.test(text);) if (++count > most) return true;
  return false;
}

function checkSize({ name, text }: TextFile, delimiter: string): void {
  const separators = delimiter === BLANKS ? /\n|[^\S\n]+/g : new RegExp(`[\n${delimiter}]`, 'g');
  if (exceeds(text, separators, MAX_TABLE_CELLS) || exceeds(text, /"/g, 2 * MAX_TABLE_CELLS)) {
    throw new InputError(`the table has over ${MAX_TABLE_CELLS.toLocaleString('en-US')} cells`, { file: name });
  }
}

function trimMargins(rows: Row[]): Pick<Table, 'rows' | 'margins'> {
  const first = rows.reduce((least, row) => Math.min(least, row.cells.findIndex(Boolean)), Infinity);
  const last = rows.reduce((most, row) => Math.max(most, row.cells.findLastIndex(Boolean)), 0);
  return {
    rows: rows.map(({ line, cells }) => ({ line, cells: cells.slice(first, last + 1) })),
    margins: { left: first, right: Math.max(0, rows[rows.length - 1].cells.length - 1 - last) },
  };
}

/** The marks of those numbers that leave no doubt. With none, semicolons suggest a decimal comma. */
function decimalMarksOf(rows: Row[], delimiter: string): string[] {
  const shows = (cell: string, mark: string): boolean =>
    cell.includes(mark) && !DECIMALS_OR_THOUSANDS.test(cell) && !!parseQuantity(cell) && ungrouped(cell).includes(mark);
  const shown = ['.', ','].filter((mark) => rows.some((row) => row.cells.some((cell) => shows(cell, mark))));
  return shown.length > 0 ? shown : [delimiter === ';' ? ',' : '.'];
}

/** Reads cells set apart by commas, semicolons, tabs or blanks, whichever the file uses. */
export function readTable(file: TextFile): Table {
  const delimiter = chooseDelimiter(file.text);
  checkSize(file, delimiter);
  const { rows: all, badQuote } = split(file.text, delimiter);
  if (badQuote) throw new InputError('a quoted cell is not closed properly', { file: file.name, line: badQuote });
  const rows: Row[] = [];
  const comments: Row[] = [];
  for (const row of all) {
    const [first = '', ...rest] = row.cells;
    if (first.startsWith('#') && !SPREADSHEET_ERROR.test(first)) {
      comments.push({ line: row.line, cells: [first.slice(1).trim(), ...rest].filter(Boolean) });
    } else if (row.cells.some(Boolean)) rows.push(row);
  }
  if (rows.length === 0) throw new InputError('the table is empty', { file: file.name });
  return { file: file.name, ...trimMargins(rows), comments, decimalMarks: decimalMarksOf(rows, delimiter) };
}

export interface Sections {
  /** Everything above the data: titles, then perhaps a header. */
  preamble: Row[];
  /** The last row of the preamble, or failing that of the comments above the data, that is as wide as the data. */
  header?: Row;
  body: Row[];
}

/** A row of units, or a rule of dashes. */
function isSubheading({ cells }: Row): boolean {
  return cells.every((cell) => !cell || UNIT_HEADING.test(cell));
}

/** The last of some rows of headings. If that holds only units, they join the names above, as in `x (mm)`. */
function headerOf(headings: Row[]): Row | undefined {
  const [names, last] = [headings.at(-2), headings.at(-1)];
  if (!names || !last || !isSubheading(last)) return last;
  const units = last.cells.map((cell) => cell.replace(/^[([]|[)\]]$|^-+$/g, ''));
  return { line: names.line, cells: names.cells.map((name, i) => (units[i] ? `${name} (${units[i]})` : name)) };
}

/** Sets titles and a header apart from the rows that hold numbers. */
export function sections({ file, rows, comments }: Table): Sections {
  const width = rows[rows.length >> 1].cells.length;
  const start = rows.findIndex((row, i) => {
    if (i > 0 && isSubheading(row)) return false;
    const filled = row.cells.filter(Boolean);
    const values = filled.filter((cell) => isMissing(cell) || parseQuantity(cell)).length;
    // A full row with one number is data with bad cells, which must be reported rather than skipped.
    return filled.length >= width ? values > 0 : values * 2 > filled.length;
  });
  if (start < 0) throw new InputError('the table holds no numbers', { file });
  const preamble = rows.slice(0, start);
  const fits = (row: Row): boolean =>
    row.line < rows[start].line &&
    row.cells.filter(Boolean).length >= Math.max(2, width - 1) &&
    row.cells.length === width;
  return { preamble, header: headerOf(preamble.filter(fits)) ?? comments.findLast(fits), body: rows.slice(start) };
}

/**
 * The number in a cell, or a message with its line and column. `what` names the value, as in "reading". `most` is the
 * largest value that makes sense, which may settle whether `1,250` is 1.25 or 1250.
 */
export function quantityAt(table: Table, row: Row, column: number, what: string, most = Infinity): Quantity {
  const cell = row.cells[column];
  const refuse = (cause: string): never => {
    throw new InputError(`the ${what} in column ${table.margins.left + column + 1} ${cause}`, {
      file: table.file,
      line: row.line,
    });
  };
  if (isMissing(cell)) refuse('is missing');
  const quantity = parseQuantity(cell) ?? refuse(`is ${quote(cell)}, which is not a number`);
  const mark = DECIMALS_OR_THOUSANDS.exec(cell)?.[1];
  if (mark && !table.decimalMarks.includes(mark) && Math.abs(quantity.value) * 1000 <= most) {
    const advice = 'write thousands with no mark, and decimals with other than three digits';
    refuse(`is ${quote(cell)}, whose ${mark === ',' ? 'comma' : 'point'} could mark decimals or thousands; ${advice}`);
  }
  return quantity;
}

/** CSV text. A name that a spreadsheet would run as a formula gets an apostrophe in front. */
export function writeCsv(rows: readonly (readonly (string | number)[])[]): string {
  return `${Papa.unparse(rows as (string | number)[][], { newline: '\n', escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}
