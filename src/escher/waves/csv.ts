import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { readTable, writeCsv, type Row, type Table } from '../../common/table.ts';
import type { TextFile } from '../../common/text.ts';
import { laneNames } from '../simulate/lanes.ts';
import { formatValue, type Value } from '../simulate/value.ts';
import type { LanePort, NestingNode } from '../unwind/nesting-node.ts';
import { formatBits } from './buses.ts';
import { parseCell } from './cells.ts';
import { signalsOf, type Signal } from './signals.ts';

export interface InputTable {
  /** In the file's order, over the input lanes. */
  columns: Signal[];
  /** A value for each input lane at each tick. */
  ticks: Value[][];
}

const NAMES_SHOWN = 8;
/** Past this, a complex number's digits are the noise of rounding. */
const WRITTEN_DECIMALS = 12;

const loosely = (name: string): string => name.replace(/\s|^'/g, '').toLowerCase();

function listed(names: string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function laneSignals(ports: readonly LanePort[], dir: LanePort['dir']): Signal[] {
  const lanes = ports.flatMap((port) => (port.dir === dir ? laneNames(port).map((name) => ({ ...port, name })) : []));
  return lanes.map(({ name, type }, lane) => ({ name, type, lanes: [lane] }));
}

/** Finds a lane or a bus of bits by its name. Case and blanks count only where two names differ by nothing else. */
function finder(ports: readonly LanePort[], dir: LanePort['dir']): (heading: string) => Signal | undefined {
  const exact = new Map([...laneSignals(ports, dir), ...signalsOf(ports, dir)].map((each) => [each.name, each]));
  const loose = new Map<string, Signal | undefined>();
  for (const [name, signal] of exact) loose.set(loosely(name), loose.has(loosely(name)) ? undefined : signal);
  return (heading) => exact.get(heading) ?? loose.get(loosely(heading));
}

function describeInputs({ label, ports }: NestingNode): string {
  const names = ports.flatMap((port) => {
    if (port.dir !== 'in' || port.lanes === 0) return [];
    const lanes = laneNames(port);
    return port.type === 'bit' ? port.name : lanes.length > 1 ? `${lanes[0]} to ${lanes.at(-1)}` : lanes;
  });
  return names.length > 0 ? `the inputs of ${label} are ${listed(names)}` : `${label} has no inputs`;
}

/** Titles may stand above it, but no values: a row of those would be lost. */
function headerOf({ rows, comments }: Table, find: (heading: string) => Signal | undefined): Row {
  const firstValues = rows.find(({ cells }) => cells.every((cell) => /^[-+]?\d|^$/.test(cell)))?.line ?? Infinity;
  const above = [...rows, ...comments].filter(({ line }) => line < firstValues);
  const named = (row: Row): number => row.cells.filter(find).length;
  return above.reduce((best, row) => (named(row) > named(best) ? row : best), rows[0]);
}

function columnsOf({ cells }: Row, node: NestingNode, find: (heading: string) => Signal | undefined): Signal[] {
  const takenBy = new Map<number, Signal>();
  const columns = cells.slice(0, cells.findLastIndex(Boolean) + 1).map((heading, column) => {
    const signal = find(heading);
    if (!signal) {
      const cause = finder(node.ports, 'out')(heading) ? 'is an output' : 'is unknown';
      const what = heading ? `the column ${quote(heading)} ${cause}` : `column ${column + 1} has no name`;
      throw new InputError(`${what}; ${describeInputs(node)}`);
    }
    for (const lane of signal.lanes) {
      const other = takenBy.get(lane);
      if (other) throw new InputError(`the column ${quote(heading)} repeats what ${quote(other.name)} gives`);
      takenBy.set(lane, signal);
    }
    return signal;
  });
  const lanes = laneSignals(node.ports, 'in');
  const missing = signalsOf(node.ports, 'in').flatMap((signal) => {
    const left = signal.lanes.filter((lane) => !takenBy.has(lane));
    return left.length === signal.lanes.length ? signal.name : left.map((lane) => lanes[lane].name);
  });
  if (missing.length > 0) throw new InputError(`a column is missing for ${listed(missing)}`);
  return columns;
}

/** Reads a row of inputs for each tick. The header names lanes, or whole buses of bits. */
export function readInputs(file: TextFile, node: NestingNode, wordWidth: number): InputTable {
  function at<T>({ line }: Row, what: string, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${what}: ${error.reason}`, { file: file.name, line }) : error;
    }
  }
  const table = readTable(file);
  const find = finder(node.ports, 'in');
  const header = headerOf(table, find);
  const columns = at(header, 'in the header row', () => columnsOf(header, node, find));
  const body = table.rows.filter(({ line }) => line > header.line);
  if (body.length === 0) throw new InputError('no row of values follows the header', { file: file.name });
  const ticks = body.map((row) => {
    const filled = row.cells.findLastIndex(Boolean) + 1;
    if (filled > columns.length) {
      const cause = `this row has ${counted(filled, 'value')}, but the header has ${counted(columns.length, 'column')}`;
      throw new InputError(cause, { file: file.name, line: row.line });
    }
    const values: Value[] = [];
    columns.forEach((signal, column) => {
      const read = (): Value[] => parseCell(row.cells[column] ?? '', signal, table.decimalMarks, wordWidth);
      at(row, `in column ${signal.name} of this row`, read).forEach((value, i) => (values[signal.lanes[i]] = value));
    });
    return values;
  });
  return { columns, ticks };
}

/** A row for each tick. The values are numbers of our own making, so only the header needs quoting. */
export function* tableCsv(signals: readonly Signal[], ticks: Iterable<readonly Value[]>): Generator<string> {
  yield writeCsv([signals.map(({ name }) => name)]);
  for (const values of ticks) {
    const cells = signals.map(({ lanes }) =>
      lanes.length > 1
        ? formatBits(
            lanes.map((lane) => values[lane]),
            'decimal',
          )
        : formatValue(values[lanes[0]], WRITTEN_DECIMALS),
    );
    yield `${cells.join(',')}\n`;
  }
}
