import { inFile, InputError, quote } from '../../common/errors.ts';
import { parseQuantity, quantityAt, readTable, writeCsv, type Row, type Table } from '../../common/table.ts';
import type { TextFile } from '../../common/text.ts';
import {
  checkNetwork,
  createKernel,
  DEFAULT_PARAMETERS,
  FORMALS,
  isKernelKind,
  type Edge,
  type Network,
  type Parameters,
} from '../network.ts';
import { MAX_KERNELS } from '../limits.ts';
import { checkLength, percentEscape } from './source.ts';

export const FORMAL_COLUMNS = ['H', 'W', 'C', 'K', 'R', 'S', 'T', 'U', 'F'] as const;
export type Formal = (typeof FORMAL_COLUMNS)[number];

/** A kernel as one row of a table. */
export interface KernelRow {
  name: string;
  kind: string;
  formals: Partial<Record<Formal, number>>;
  /** The names of the kernels that feed it, set apart by blanks. */
  inputs: string;
  line?: number;
}

/** What a blank formal stands for: images and filters are square, and the stride is 1. */
const DEFAULTS: Partial<Record<Formal, Formal | 1>> = { W: 'H', R: 1, S: 'R', T: 1, U: 'T' };

function formalIn(formals: KernelRow['formals'], formal: Formal): number {
  const fallback = DEFAULTS[formal];
  return formals[formal] ?? (typeof fallback === 'string' ? formalIn(formals, fallback) : (fallback ?? NaN));
}

/** A name as one word of the inputs column. */
export function inputWord(name: string): string {
  return percentEscape(name, /[\s,;]/g);
}

export function inputsOf({ inputs }: KernelRow): string[] {
  return inputs.match(/[^\s,;]+/g) ?? [];
}

export function rowsOf({ kernels, edges }: Network): KernelRow[] {
  const inputs = kernels.map((): string[] => []);
  for (const [from, to] of edges) inputs[to].push(inputWord(kernels[from].name));
  return kernels.map(({ name, kind, formals }, i) => ({
    name,
    kind,
    formals: Object.fromEntries(FORMALS[kind].map((formal, j) => [formal, formals[j]])),
    inputs: inputs[i].join(' '),
  }));
}

export function networkOf(name: string, parameters: Parameters, rows: KernelRow[]): Network {
  const kernels = rows.map(({ name, kind, formals, line }) => {
    if (!isKernelKind(kind))
      throw new InputError(`unknown kernel ${quote(kind)}; there are conv, dblock and cblock`, { line });
    const values = FORMALS[kind].map((formal) => formalIn(formals, formal));
    return createKernel(name, kind, values, { line });
  });
  const indices = new Map(rows.map((row, i) => [inputWord(row.name), i]));
  const edges = rows.flatMap(({ name, line }, to) =>
    inputsOf(rows[to]).map((input): Edge => {
      const from = indices.get(input);
      if (from === undefined)
        throw new InputError(`${quote(name)} has an unknown kernel ${quote(input)} as an input`, { line });
      return [from, to];
    }),
  );
  const lines = { kernels: rows.map((row) => row.line), edges: edges.map(([, to]) => rows[to].line) };
  return checkNetwork({ name, parameters, kernels, edges }, lines);
}

const REMARKS = /^(remarks?|notes?|comments?|description)$/i;
const TOTAL = /^(grand )?(totals?|sum):?$/i;

function columnsOf({ cells, line }: Row): Map<string, number> {
  const columns = new Map<string, number>();
  cells.forEach((cell, i) => {
    if (cell && columns.has(cell.toLowerCase())) throw new InputError(`two columns are named ${quote(cell)}`, { line });
    columns.set(cell.toLowerCase(), i);
  });
  const known = ['name', 'kind', 'inputs', ...FORMAL_COLUMNS];
  // A misspelt formal would silently take its default.
  const unknown = cells.find(
    (cell) => cell && !REMARKS.test(cell) && !known.some((title) => title.toLowerCase() === cell.toLowerCase()),
  );
  if (unknown) throw new InputError(`unknown column ${quote(unknown)}; there are ${known.join(', ')}`, { line });
  return columns;
}

/** A formal is whole, so the mark in 2,048 or 2.048 is one of thousands. Only the likes of 1.000 are in doubt. */
function formalAt(table: Table, row: Row, column: number, formal: Formal): number {
  const cell = row.cells[column];
  if (/^[1-9]\d{0,2}[.,](?!000)\d{3}$/.test(cell)) return Number(cell.replace(/[.,]/, ''));
  if (/^[1-9]\d{0,2}[.,]000$/.test(cell)) {
    const reason = `the mark in ${quote(cell)} could be one of decimals or of thousands; write ${formal} without it`;
    throw new InputError(reason, { line: row.line });
  }
  const { value, unit } = quantityAt(table, row, column, formal);
  return /^[kMG]$/i.test(unit) ? NaN : value;
}

/** A row of units names no kernel and holds no number. */
function isUnits({ cells }: Row, columns: Map<string, number>): boolean {
  return !/\w/.test(cells[columns.get('name')!] ?? '') && !cells.some((cell) => /\d/.test(cell));
}

/** Whether the last row is a spreadsheet's sum of the others, rather than a kernel that is named like one. */
function endsInTotal(rows: Row[], columns: Map<string, number>): boolean {
  const [name, kind, H] = ['name', 'kind', 'h'].map((title) => columns.get(title) ?? -1);
  const last = rows.at(-1)?.cells;
  if (!last || !TOTAL.test(last[name]) || last[kind]) return false;
  const heights = rows.map(({ cells }) => parseQuantity(cells[H] ?? '')?.value ?? 0);
  const total = heights.pop();
  return total === 0 || total === heights.reduce((sum, height) => sum + height, 0);
}

function readRow(table: Table, row: Row, columns: Map<string, number>): KernelRow {
  // An apostrophe keeps a name from being taken for a formula or a comment.
  const text = (title: string): string => (row.cells[columns.get(title) ?? -1] ?? '').replace(/^'(?=[=+\-@#])/, '');
  const formals = FORMAL_COLUMNS.filter((formal) => text(formal.toLowerCase())).map((formal) => [
    formal,
    formalAt(table, row, columns.get(formal.toLowerCase())!, formal),
  ]);
  const kind = text('kind').toLowerCase() || 'conv';
  return { name: text('name'), kind, formals: Object.fromEntries(formals), inputs: text('inputs'), line: row.line };
}

/** A table with a header row and a row for each kernel. Without an inputs column, each kernel feeds the next. */
export function readKernelTable(file: TextFile, parameters = DEFAULT_PARAMETERS): Network {
  return inFile(file.name, () => {
    checkLength(file.text);
    const table = readTable(file);
    const isHeader = ({ cells }: Row): boolean =>
      ['name', 'h'].every((title) => cells.some((c) => c.toLowerCase() === title));
    const start = table.rows.findIndex(isHeader);
    if (start < 0) throw new InputError('a kernel table needs a header row with at least the columns name and H');
    const columns = columnsOf(table.rows[start]);
    const width = table.rows[start].cells.length;
    const body = table.rows.slice(start + 1);
    if (body.length > 0 && isUnits(body[0], columns)) body.shift();
    if (endsInTotal(body, columns)) body.pop();
    if (body.length > MAX_KERNELS) throw new InputError(`${body.length} kernels; the limit is ${MAX_KERNELS}`);
    const rows = body.map((row) => {
      if (row.cells.slice(width).some(Boolean))
        throw new InputError('this row has more cells than the header', { line: row.line });
      return readRow(table, row, columns);
    });
    if (!columns.has('inputs')) rows.forEach((row, i) => (row.inputs = i > 0 ? inputWord(rows[i - 1].name) : ''));
    return networkOf(file.name, parameters, rows);
  });
}

export function writeKernelTable(network: Network): string {
  const body = rowsOf(network).map(({ name, kind, formals, inputs }) => [
    name.replace(/^#/, "'#"),
    kind,
    ...FORMAL_COLUMNS.map((formal) => formals[formal] ?? ''),
    inputs,
  ]);
  return writeCsv([['name', 'kind', ...FORMAL_COLUMNS, 'inputs'], ...body]);
}
