import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { checkCount } from '../functions.ts';
import { MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS, MAX_TABLE_LENGTH } from '../limits.ts';
import type { Cube, CubeTable } from './cubes.ts';
import { chosenSpan, countVectors, guessedSpan, type Span } from './split.ts';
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

/** The inputs stand before the table's one divider, if it has one. */
function markedSpan(first: Line, header: Line | undefined, width: number): Span | undefined {
  const { groups } = first;
  if (groups.length === 2) return [0, rowOf({ ...first, groups: [groups[0]] }).length];
  const named = header?.groups.map((group) => group.flatMap(bitNames).length);
  if (named?.length === 2 && named[0] + named[1] === width) return [0, named[0]];
  const cells = groups.flat();
  return cells.length === 2 && VALUES.test(cells[0]) ? [0, cells[0].length] : undefined;
}

/** Logisim heads the columns of a bus `B[3..0]`, and others `B[3:0]`. */
function bitNames(name: string): string[] {
  const [, stem, first, last] = /^(.+)\[(\d{1,3})(?:\.\.|:)(\d{1,3})\]$/.exec(name) ?? [];
  if (!stem) return [name];
  return Array.from(
    { length: Math.abs(+last - +first) + 1 },
    (_, i) => `${stem}[${+first + i * Math.sign(+last - +first)}]`,
  );
}

/** A name for each column. One name above a cell of several bits is that of a bus. */
function namesOf(header: Line, first: Line, width: number): string[] | undefined {
  const [heads, cells] = [header.groups.flat(), first.groups.flat()];
  const asBus = (head: string, i: number): string[] => {
    const bits = symbolsOf(cells[i])!.length;
    return bitNames(bits > 1 && !head.endsWith(']') ? `${head}[${bits - 1}:0]` : head);
  };
  const readings = [heads, heads.flatMap(bitNames), heads.length === cells.length ? heads.flatMap(asBus) : []];
  return readings.find((names) => names.length === width);
}

/**
 * Reads a table with a row for each combination of inputs, as typed, or pasted from a spreadsheet or Markdown.
 * `chosen` is the number of inputs or their names.
 */
export function readTruthTable(text: string, warn: (text: string) => void, chosen?: string): CubeTable {
  checkCount(text.length, MAX_TABLE_LENGTH, 'characters in the table');
  const { header, body } = tableLinesOf(text, warn);
  const rows = body.map(rowOf);
  const width = widthOf(rows, body);
  checkCount(width, MAX_INPUTS + MAX_OUTPUTS, 'columns');
  const names = header && namesOf(header, body[0], width);
  const [from, to] = chosen
    ? chosenSpan(chosen, names, width)
    : (markedSpan(body[0], header, width) ?? guessedSpan(rows, names, warn));
  const count = to - from;
  checkCount(count, MAX_INPUTS, 'inputs');
  checkCount(width - count, MAX_OUTPUTS, 'outputs');
  if (header && !names) warn(`line ${header.line} does not name ${width} columns, so it was taken as a title`);
  const cubes = rows.map((row, i): Cube => ({
    inputs: row.slice(from, to),
    outputs: row.slice(0, from) + row.slice(to),
    line: body[i].line,
  }));
  const listed = countVectors(cubes.map((cube) => cube.inputs));
  if (count <= MAX_TABLE_INPUTS && listed < 2 ** count)
    warn(`the table lists ${listed} of ${2 ** count} input vectors; the others give 0`);
  if (names) return { inputs: names.slice(from, to), outputs: names.toSpliced(from, count), cubes, type: 'fdr' };
  const outputs = width - count === 1 ? ['f'] : Array.from({ length: width - count }, (_, i) => `f${i}`);
  return { inputs: letterNames(count), outputs, cubes, type: 'fdr' };
}
