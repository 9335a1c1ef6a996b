import { InputError, quote } from '../../common/errors.ts';
import { checkCount } from '../functions.ts';
import { MAX_EXPRESSION_LENGTH } from '../limits.ts';

export interface Line {
  /** The cells on each side of the marks that may part the inputs from the outputs. */
  groups: string[][];
  line: number;
}

/** The rows of values, and the line that names their columns, if one does. */
export interface TableLines {
  header?: Line;
  body: Line[];
}

export const VALUES = /^[01xX?*–-]+$/;
const SPREADSHEET_BIT = /^[01]([.,]0+(e[-+]?0+)?|e[-+]?0+)$/i;
const TRUTH_WORDS = new Map(Object.entries({ true: '1', t: '1', yes: '1', false: '0', f: '0', no: '0', d: '-' }));
/** A spreadsheet's error, such as `#N/A`, is no comment. */
const COMMENT = /^\s*(#(?![A-Z][A-Z/0]+[!?A])|sep=)/;

export function plainSymbols(symbols: string): string {
  return symbols.replace(/[^01]/g, '-');
}

/** One of `01-` for each value in a cell; undefined if it holds something else. */
export function symbolsOf(cell: string): string | undefined {
  if (cell === '0' || cell === '1') return cell;
  const plain = cell.normalize('NFKC');
  if (VALUES.test(plain)) return plainSymbols(plain);
  return SPREADSHEET_BIT.test(plain) ? plain[0] : TRUTH_WORDS.get(plain.toLowerCase());
}

/** Cells are split by the first of tab, semicolon, comma and blank that the line has. A bar or an empty cell parts groups. */
function splitLine(text: string): string[][] {
  const delimiter = [/\t/, /;/, /,/].find((pattern) => pattern.test(text)) ?? /\s+/;
  const cells = (group: string): string[] =>
    group
      .trim()
      .split(delimiter)
      .map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      );
  const groups: string[][] = [[]];
  for (const cell of text.split(/" *\| *"|\||->|=>|→/).flatMap((group) => [...cells(group), ''])) {
    if (cell) groups[groups.length - 1].push(cell);
    else groups.push([]);
  }
  return groups.filter((group) => group.length > 0);
}

function linesOf(text: string): Line[] {
  return text.split('\n').flatMap((content, index) => {
    checkCount(content.length, MAX_EXPRESSION_LENGTH, 'characters on the line', index + 1);
    const isRule = /^[\s|:+=~─-]*$/.test(content) && /[|:+=~─]|^\s*-+\s*$/.test(content) && !/(^|\s)-\s/.test(content);
    const groups = isRule || COMMENT.test(content) ? [] : splitLine(content.replace(/\s#\s.*/, ''));
    return groups.length > 0 ? [{ groups, line: index + 1 }] : [];
  });
}

const cellsOf = ({ groups }: Line): string[] => groups.flat();
/** Not `x` or `f`, which could as well name a column. */
const isSurelyValue = (cell: string): boolean => !/^\p{L}$/u.test(cell) && /[01]/.test(symbolsOf(cell) ?? '');

/** A row with a bad cell counts too, so that it is never taken for the header. */
function isRow(line: Line): boolean {
  const cells = cellsOf(line);
  const values = cells.filter((cell) => symbolsOf(cell) !== undefined);
  if (values.length === cells.length) return cells.some(isSurelyValue) || cells.every((cell) => /^[TF]$/.test(cell));
  return values.filter(isSurelyValue).length >= Math.max(2, cells.length / 2);
}

/** Whether the text has a row of values in several cells, and so is a table and not an expression. */
export function looksLikeTable(text: string): boolean {
  const lines = linesOf(text.slice(0, 20_000));
  return (
    lines.length > 1 &&
    lines.some((line) => cellsOf(line).length > 1 && isRow(line) && !/[=+&^]/.test(cellsOf(line).join()))
  );
}

/** Rows of units, such as `(V)` or `-`, may stand between the names and the values. */
function headerAmong(lines: Line[]): Line | undefined {
  const isUnits = (line: Line): boolean => cellsOf(line).every((cell) => /^([-–]+|\(.*\)|\[.*\])$/.test(cell));
  return lines.findLast((line) => !isUnits(line));
}

/** The table less its first or last column, if that only numbers the rows or holds remarks. */
function withoutSideColumn(table: TableLines, end: 0 | -1, warn: (text: string) => void): TableLines {
  const { header, body } = table;
  const width = cellsOf(body[0]).length;
  const column = body.map(({ groups }) => groups.at(end)!.at(end)!);
  const strays = column.filter((cell) => symbolsOf(cell) === undefined);
  if (strays.length < 2 || width < 3) return table;
  const counts = end === 0 && [0, 1].some((from) => column.every((cell, row) => cell === String(from + row)));
  const remarks = strays.length === column.length && strays.every((cell) => /\p{L}/u.test(cell));
  if (!counts && !remarks) return table;
  if (remarks) warn(`the column that begins with ${quote(column[0])} holds no values, and was left out`);
  const cut = ({ groups, line }: Line): Line => ({
    line,
    groups: groups.with(end, groups.at(end)!.toSpliced(end, 1)).filter((group) => group.length > 0),
  });
  return { header: header && cellsOf(header).length === width ? cut(header) : header, body: body.map(cut) };
}

export function tableLinesOf(text: string, warn: (text: string) => void): TableLines {
  const lines = linesOf(text);
  let start = lines.findIndex(isRow);
  if (start < 0) throw new InputError('the table has no row of 0s and 1s');
  // No column is named 0 or 1, so such a line is a row with too many bad cells to look like one.
  const isBadRow = (line: Line): boolean =>
    cellsOf(line).length === cellsOf(lines[start]).length && cellsOf(line).some((cell) => /^[01]$/.test(cell));
  while (start > 0 && isBadRow(lines[start - 1])) start--;
  const table = { header: headerAmong(lines.slice(0, start)), body: lines.slice(start) };
  return withoutSideColumn(withoutSideColumn(table, 0, warn), -1, warn);
}
