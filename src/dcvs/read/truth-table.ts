import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { checkCount } from '../functions.ts';
import { MAX_COVER_SYMBOLS, MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS } from '../limits.ts';
import type { Cube, CubeTable } from './cubes.ts';

interface Line {
  /** The cells on each side of the marks that may part the inputs from the outputs. */
  groups: string[][];
  line: number;
}

const VALUES = /^[01xX?*–-]+$/;
const TRUTH_WORDS = new Map(Object.entries({ true: '1', t: '1', false: '0', f: '0', d: '-' }));

/** A, B, C and so on, as in the paper. */
export function letterNames(count: number): string[] {
  return Array.from({ length: count }, (_, i) => (count <= 26 ? String.fromCharCode(65 + i) : `x${i}`));
}

export function plainSymbols(symbols: string): string {
  return symbols.replace(/[^01]/g, '-');
}

/** A minterm's row, where input 0 is the lowest bit. */
export function mintermRow(minterm: number, inputs: number): string {
  return Array.from({ length: inputs }, (_, bit) => (minterm >> bit) & 1).join('');
}

/** Cells are split by the first of tab, semicolon, comma and blank that the line has. A bar or an empty cell parts groups. */
function splitLine(text: string): string[][] {
  const delimiter = [/\t/, /;/, /,/].find((pattern) => pattern.test(text)) ?? /\s+/;
  const cells = (group: string): string[] =>
    group
      .trim()
      .split(delimiter)
      .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  const groups: string[][] = [[]];
  for (const cell of text.split(/\||->|=>|→/).flatMap((group) => [...cells(group), ''])) {
    if (cell) groups[groups.length - 1].push(cell);
    else groups.push([]);
  }
  return groups.filter((group) => group.length > 0);
}

function linesOf(text: string): Line[] {
  return text.split('\n').flatMap((content, index) => {
    const isRule = /^[\s|:+=─-]*$/.test(content) && /[|:+=─]|^\s*-+\s*$/.test(content) && !/(^|\s)-\s/.test(content);
    const groups = isRule || /^\s*(#|sep=)/.test(content) ? [] : splitLine(content);
    return groups.length > 0 ? [{ groups, line: index + 1 }] : [];
  });
}

function symbolsOf(cell: string): string | undefined {
  return VALUES.test(cell) ? plainSymbols(cell) : TRUTH_WORDS.get(cell.toLowerCase());
}

function isData({ groups }: Line): boolean {
  const cells = groups.flat();
  // `x f` is a header, though each of its cells could be a value.
  return (
    cells.every((cell) => symbolsOf(cell) !== undefined) &&
    (cells.some((cell) => /[01]|^(true|false)$/i.test(cell)) || cells.every((cell) => /^[TF]$/.test(cell)))
  );
}

/** Whether the text has a row of values in several cells, and so is a table and not an expression. */
export function looksLikeTable(text: string): boolean {
  const lines = linesOf(text.slice(0, 20_000));
  return lines.length > 1 && lines.some((line) => line.groups.flat().length > 1 && isData(line));
}

function rowOf({ groups, line }: Line, width?: number): string {
  const cells = groups.flat();
  const bad = cells.find((cell) => symbolsOf(cell) === undefined);
  if (bad) throw new InputError(`${quote(bad)} is not a value of a truth table; expected 0, 1 or -`, { line });
  const row = cells.map(symbolsOf).join('');
  if (width !== undefined && row.length !== width) {
    throw new InputError(`this row has ${counted(row.length, 'value')}, and the first has ${width}`, { line });
  }
  return row;
}

/** Where the outputs start: at the table's one divider, or else after the columns that count through every minterm. */
function inputCountOf(first: Line, header: Line | undefined, rows: string[], warn: (text: string) => void): number {
  const width = rows[0].length;
  const { groups } = first;
  if (groups.length === 2) return rowOf({ ...first, groups: [groups[0]] }).length;
  if (header?.groups.length === 2 && header.groups.flat().length === width) return header.groups[0].length;
  const cells = groups.flat();
  if (cells.length === 2 && VALUES.test(cells[0])) return cells[0].length;
  const count = Math.log2(rows.length);
  const complete = Number.isInteger(count) && count > 0 && count < width;
  if (complete && new Set(rows.map((row) => row.slice(0, count))).size === rows.length) return count;
  if (width > 2)
    warn('the last column was taken as the only output; put a | between inputs and outputs to say otherwise');
  return width - 1;
}

/** Reads a table with a row for each combination of inputs, as typed, or pasted from a spreadsheet or Markdown. */
export function readTruthTable(text: string, warn: (text: string) => void): CubeTable {
  checkCount(text.length, MAX_COVER_SYMBOLS / 4, 'characters in the table');
  const lines = linesOf(text);
  const start = lines.findIndex(isData);
  if (start < 0) throw new InputError('the table has no row of 0s and 1s');
  const [header, body] = [lines[start - 1] as Line | undefined, lines.slice(start)];
  const width = rowOf(body[0]).length;
  const rows = body.map((line) => rowOf(line, width));
  const names = header?.groups.flat();
  for (const line of lines.slice(0, start))
    if (line.groups.flat().length === width && /^\d+$/.test(line.groups[0][0])) rowOf(line);
  const count = inputCountOf(body[0], header, rows, warn);
  checkCount(count, MAX_INPUTS, 'inputs');
  checkCount(width - count, MAX_OUTPUTS, 'outputs');
  if (header && names!.length !== width)
    warn(`line ${header.line} does not name ${width} columns, so it was taken as a title`);
  const cubes = rows.map((row, i): Cube => ({
    inputs: row.slice(0, count),
    outputs: row.slice(count),
    line: body[i].line,
  }));
  const listed = cubes.reduce((sum, cube) => sum + 2 ** (cube.inputs.split('-').length - 1), 0);
  if (count <= MAX_TABLE_INPUTS && listed < 2 ** count)
    warn(`the table lists ${listed} of ${2 ** count} input vectors; the others give 0`);
  const outputs = width - count === 1 ? ['f'] : Array.from({ length: width - count }, (_, i) => `f${i}`);
  const columns = names?.length === width ? names : [...letterNames(count), ...outputs];
  return { inputs: columns.slice(0, count), outputs: columns.slice(count), cubes, type: 'fdr' };
}
