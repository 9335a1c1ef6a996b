import { InputError } from '../../common/errors.ts';
import { isMissing, parseQuantity, type Row, type Sections, type Table } from '../../common/table.ts';
import {
  commonWidth,
  headingsOf,
  isCounting,
  isEvenlySpaced,
  type RawProfile,
  type TopRow,
  type ValueReader,
} from './raw.ts';
import { gridZone, upsideDown } from './reading.ts';
import type { Decided } from './units.ts';

const numberIn = (cell: string): number => parseQuantity(cell)?.value ?? NaN;
const isWord = (cell: string): boolean => !isMissing(cell) && !parseQuantity(cell);

/** `labelled` says that the corner cell holds no number, which makes any even scale that starts near zero an axis. */
function isAxis(cells: string[], labelled: boolean): boolean {
  const values = cells.map(numberIn);
  if (values.length < 2) return false;
  if (isCounting(values) || isCounting(values.toReversed())) return true;
  const nearest = Math.min(values[0], values[values.length - 1]);
  return labelled && isEvenlySpaced(values) && nearest <= Math.abs(values[1] - values[0]);
}

/** Takes off the row and the column of labels that spreadsheets and data frames put around a grid. */
function stripLabels({ body, header }: Sections): { rows: Row[]; skip: number; corner: string } {
  const [first = '', ...rest] = body[0].cells;
  const headed = body.length > 1 && (isAxis(body[0].cells, false) || isAxis(rest, !parseQuantity(first)));
  const rows = headed ? body.slice(1) : body;
  const top = headed ? body[0] : header;
  const corner = top?.cells[0] ?? '';
  const labels = rows.map((row) => row.cells[0]);
  const labelled = top !== undefined && !parseQuantity(corner) && (headed || /^(?:$|y|row)/i.test(corner));
  const hasLabels = rows[0].cells.length > 1 && ((rows.length > 1 && labels.every(isWord)) || isAxis(labels, labelled));
  return { rows, skip: hasLabels ? 1 : 0, corner };
}

function topRowByLabels(rows: Row[], corner: string): Decided<TopRow> {
  const [first, last] = [rows[0], rows[rows.length - 1]].map(({ cells }) =>
    numberIn(cells[0].replace(/^y\s*=?\s*/i, '')),
  );
  if (first > last) return { value: 'first', by: 'stated' };
  const byY = /^y\b|\by$/i.test(corner) || /^y/i.test(rows[0].cells[0]);
  return first < last && byY ? { value: 'last', by: 'stated' } : { value: 'first', by: 'assumed' };
}

/** `51,5,50,8` is four readings or two. Whole numbers that jump from each column to the next give the latter away. */
function refuseSplitDecimals(rows: Row[], file: string): void {
  const cells = rows.slice(0, 100).map((row) => row.cells);
  if (cells[0].length % 2 !== 0 || cells[0].length < 4 || !cells.flat().every((cell) => /^\d{1,3}$/.test(cell))) return;
  const meanJump = (distance: number): number => {
    const jumps = cells.flatMap((row) =>
      row.flatMap((cell, i) => (i % 2 || i + 2 >= row.length ? [] : Math.abs(+row[i + distance] - +cell))),
    );
    return jumps.reduce((total, jump) => total + jump, 0) / jumps.length;
  };
  if (meanJump(1) < 15 || meanJump(1) < 4 * meanJump(2)) return;
  const reason =
    'commas seem to mark both the decimals and the columns; save the table with semicolons or decimal points';
  throw new InputError(reason, { file, line: rows[0].line });
}

/** Empty rows and columns are layout as a rule. One that would complete a square may be a line of dead sensors. */
function doubtOf({ margins }: Table, rows: Row[], columns: number): string | undefined {
  const read = `so the grid is read as ${columns} x ${rows.length}. Are its readings missing?`;
  if (columns === rows.length - 1 && margins.left + margins.right > 0) return `An empty column is left out, ${read}`;
  const gaps = rows.filter((row, i) => i > 0 && row.line > rows[i - 1].line + 1);
  if (columns === rows.length + 1 && gaps.length === 1) return `Line ${gaps[0].line - 1} is left out as empty, ${read}`;
  return undefined;
}

/** A grid of readings, each from the centre of its zone. */
export function readGrid(table: Table, sections: Sections, read: ValueReader): RawProfile {
  const { rows, skip, corner } = stripLabels(sections);
  const columns = commonWidth(rows, table.file) - skip;
  if (skip === 0) refuseSplitDecimals(rows, table.file);
  const topRow: Decided<TopRow> = skip ? topRowByLabels(rows, corner) : { value: 'first', by: 'assumed' };
  const samples = rows.flatMap((row, r) =>
    Array.from({ length: columns }, (_, c) => {
      const zone = gridZone(c, r, columns, rows.length);
      return { zone: topRow.value === 'first' ? upsideDown(zone) : zone, raw: read(row, c + skip) };
    }),
  );
  const headings = `${headingsOf([...table.comments, ...sections.preamble])} ${corner}`;
  return {
    format: `${columns} x ${rows.length} grid`,
    samples,
    averaged: false,
    topRow,
    hasCoordinates: false,
    headings,
    doubts: [doubtOf(table, rows, columns)],
  };
}
