import { InputError } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { quantityAt, type Row, type Table } from '../../common/table.ts';
import type { FrameChoice } from './frames.ts';
import type { Zone } from './reading.ts';
import type { Decided, RawValue } from './units.ts';

export const TOP_ROWS = ['first', 'last'] as const;
/** Which end of the file is the top of the die. For rows with coordinates, "first" means the least y. */
export type TopRow = (typeof TOP_ROWS)[number];

/** A profile as a format's reader finds it, before its values become degrees Celsius. */
export interface RawProfile {
  /** Such as "10 x 10 grid". */
  format: string;
  /** In the file's order, and the way up that `topRow` says. */
  samples: { zone: Zone; raw: RawValue }[];
  averaged: boolean;
  topRow: Decided<TopRow>;
  /** Whether rows carry a y, so that `topRow` tells which way y grows. */
  hasCoordinates: boolean;
  /** Text that may name the unit. */
  headings: string;
  /** In square metres, where the file tells. */
  dieArea?: number;
  /** Reasons to look at the file again, as sentences. */
  doubts?: (string | undefined)[];
  frame?: FrameChoice;
}

/** Reads the value in one cell of a row. */
export type ValueReader = (row: Row, column: number) => RawValue;

/** `most` is the largest value that makes sense. */
export function valueReader(table: Table, what: string, most?: number): ValueReader {
  return (row, column) => {
    const { value, unit } = quantityAt(table, row, column, what, most);
    return { value, unit, line: row.line, column: table.margins.left + column };
  };
}

export function headingsOf(rows: readonly Row[]): string {
  return rows
    .slice(0, 50)
    .flatMap((row) => row.cells.slice(0, 50))
    .join(' ');
}

/** The width that most rows have. A row of another width is refused. */
export function commonWidth(rows: readonly Row[], file: string): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width] = [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most));
  const ragged = rows.find(({ cells }) => cells.length !== width);
  if (!ragged) return width;
  throw new InputError(`this row has ${counted(ragged.cells.length, 'value')} where the others have ${width}`, {
    file,
    line: ragged.line,
  });
}

/** Whether numbers advance by one constant step, give or take their rounding. */
export function isEvenlySpaced(values: readonly number[]): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return step !== 0 && values.every((value, i) => Math.abs(value - values[0] - i * step) <= 0.02 * Math.abs(step));
}

/** Whether numbers count up by ones from 0 or 1. */
export function isCounting(values: readonly number[]): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i);
}
