import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { checkCount } from '../functions.ts';
import { MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS, MAX_TABLE_LENGTH } from '../limits.ts';
import type { Cube, CubeTable } from './cubes.ts';
import { symbolsOf, tableLinesOf, VALUES, type Line } from './table-lines.ts';

/** A, B, C and so on, as in the paper. */
export function letterNames(count: number): string[] {
  return Array.from({ length: count }, (_, i) => (count <= 26 ? String.fromCharCode(65 + i) : `x${i}`));
}

/** A minterm's row, where input 0 is the lowest bit. */
export function mintermRow(minterm: number, inputs: number): string {
  return Array.from({ length: inputs }, (_, bit) => (minterm >> bit) & 1).join('');
}

function rowOf({ groups, line }: Line): string {
  const cells = groups.flat();
  const bad = cells.find((cell) => symbolsOf(cell) === undefined);
  if (bad) throw new InputError(`${quote(bad)} is not a value of a truth table; expected 0, 1 or -`, { line });
  return cells.map(symbolsOf).join('');
}

/** The width of most rows; any other is at fault. */
function widthOf(rows: string[], body: Line[]): number {
  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1];
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd < 0) return width;
  const reason = `this row has ${counted(rows[odd].length, 'value')}, and others have ${width}`;
  throw new InputError(reason, { line: body[odd].line });
}

/** The first input column, and the one after the last. */
type Span = [from: number, to: number];

/** The inputs stand before the table's one divider, or else in the columns at either side that count through every minterm. */
function inputSpan(first: Line, header: Line | undefined, rows: string[], warn: (text: string) => void): Span {
  const width = rows[0].length;
  const { groups } = first;
  if (groups.length === 2) return [0, rowOf({ ...first, groups: [groups[0]] }).length];
  if (header?.groups.length === 2 && header.groups.flat().length === width) return [0, header.groups[0].length];
  const cells = groups.flat();
  if (cells.length === 2 && VALUES.test(cells[0])) return [0, cells[0].length];
  const count = Math.log2(rows.length);
  const sides: Span[] = [
    [0, count],
    [width - count, width],
  ];
  const complete = Number.isInteger(count) && count > 0 && count < width;
  const vectors = (span: Span): string[] => rows.map((row) => row.slice(...span)).filter((bits) => !bits.includes('-'));
  const counting = complete && sides.find((span) => new Set(vectors(span)).size === rows.length);
  if (counting && counting[0] > 0)
    warn(`the last ${counted(count, 'column')} count through every vector, so they were taken as the inputs`);
  if (counting) return counting;
  if (width > 2)
    warn('the last column was taken as the only output; put a | between inputs and outputs to say otherwise');
  return [0, width - 1];
}

/** Reads a table with a row for each combination of inputs, as typed, or pasted from a spreadsheet or Markdown. */
export function readTruthTable(text: string, warn: (text: string) => void): CubeTable {
  checkCount(text.length, MAX_TABLE_LENGTH, 'characters in the table');
  const { header, body } = tableLinesOf(text, warn);
  const rows = body.map(rowOf);
  const width = widthOf(rows, body);
  const names = header?.groups.flat();
  const [from, to] = inputSpan(body[0], header, rows, warn);
  const count = to - from;
  checkCount(count, MAX_INPUTS, 'inputs');
  checkCount(width - count, MAX_OUTPUTS, 'outputs');
  if (header && names!.length !== width)
    warn(`line ${header.line} does not name ${width} columns, so it was taken as a title`);
  const cubes = rows.map((row, i): Cube => ({
    inputs: row.slice(from, to),
    outputs: row.slice(0, from) + row.slice(to),
    line: body[i].line,
  }));
  const listed = cubes.reduce((sum, cube) => sum + 2 ** (cube.inputs.split('-').length - 1), 0);
  if (count <= MAX_TABLE_INPUTS && listed < 2 ** count)
    warn(`the table lists ${listed} of ${2 ** count} input vectors; the others give 0`);
  if (names?.length === width)
    return { inputs: names.slice(from, to), outputs: names.toSpliced(from, count), cubes, type: 'fdr' };
  const outputs = width - count === 1 ? ['f'] : Array.from({ length: width - count }, (_, i) => `f${i}`);
  return { inputs: letterNames(count), outputs, cubes, type: 'fdr' };
}
