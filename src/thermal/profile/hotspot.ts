import { InputError, quote } from '../../common/errors.ts';
import { absurdSize, readFlp, type FlpUnit } from '../../common/flp.ts';
import { counted, sentence } from '../../common/format.ts';
import { isMissing, parseQuantity, type Row, type Table } from '../../common/table.ts';
import type { TextFile } from '../../common/text.ts';
import { MAX_OVERLAP } from '../limits.ts';
import { commonWidth, type RawProfile, type ValueReader } from './raw.ts';
import { gridZone, upsideDown } from './reading.ts';

/** What a HotSpot grid file may leave open. */
export interface GridChoices {
  /** The grid's width, if it is not square. */
  columns?: number;
  /** The layer that holds the die. */
  layer?: number;
}

const isLayerHeading = ({ cells }: Row): boolean => /^layer\s*\d+\s*:$/i.test(cells.join(' ').trim());

/** Lines of an index and a temperature, from HotSpot 7 with its `Layer n:` headings or from HotSpot 6 without. */
export function isIndexedGrid(rows: readonly Row[]): boolean {
  if (isLayerHeading(rows[0])) return true;
  const numbered = rows.slice(0, 4).every(({ cells }, i) => cells.length === 2 && cells[0] === String(i));
  return rows.length >= 4 && numbered;
}

/** Lines of a name and a temperature. */
export function isUnitList(rows: readonly Row[]): boolean {
  const named = rows.filter(({ cells }) => cells.length === 2 && !isMissing(cells[0]) && !parseQuantity(cells[0]));
  return named.length > rows.length / 2 && named.some(({ cells }) => parseQuantity(cells[1]));
}

/** With the secondary heat path or a stack of dies, the die is not layer 0; but heat flows from it, so it is hottest. */
function dieLayer<T>(layers: Map<number, T>, peakOf: (layer: T) => number, file: string, chosen?: number): [number, T] {
  const entries = [...layers].map(([index, layer]) => ({ index, layer, peak: peakOf(layer) }));
  const found =
    chosen === undefined
      ? entries.reduce((a, b) => (b.peak > a.peak ? b : a))
      : entries.find(({ index }) => index === chosen);
  if (!found) throw new InputError(`there is no layer ${chosen} among the file's ${layers.size}`, { file });
  return [found.index, found.layer];
}

function peakOfRows(rows: Iterable<Row>, read: ValueReader): number {
  return [...rows].reduce((peak, row) => Math.max(peak, read(row, 1).value), -Infinity);
}

function splitLayers(rows: readonly Row[]): Map<number, Row[]> {
  const layers = new Map<number, Row[]>();
  let current: Row[] = [];
  if (!isLayerHeading(rows[0])) layers.set(0, current);
  for (const row of rows) {
    if (isLayerHeading(row)) layers.set(layers.size, (current = []));
    else current.push(row);
  }
  return layers;
}

/** HotSpot 6 ends each row of the grid with a blank line. HotSpot 7 does not tell the shape. */
function widthOf(rows: Row[], file: string, chosen?: number): number {
  const gaps = rows.flatMap((row, i) => (i > 0 && row.line > rows[i - 1].line + 1 ? [i] : []));
  const regular =
    gaps[0] > 1 && gaps.every((at, i) => at === gaps[0] * (i + 1)) && rows.length === gaps[0] * (gaps.length + 1);
  const width = chosen ?? (regular ? gaps[0] : Math.sqrt(rows.length));
  if (Number.isInteger(width) && rows.length % width === 0) return width;
  const reason = chosen
    ? `do not make rows of ${chosen}`
    : 'do not make a square, and the file does not tell its shape; choose the number of columns (--columns N)';
  throw new InputError(`${counted(rows.length, 'cell')} ${reason}`, { file });
}

export function readIndexedGrid({ file, rows: all }: Table, read: ValueReader, choices: GridChoices): RawProfile {
  const layers = splitLayers(all);
  const [layer, rows] = dieLayer(layers, (rows) => peakOfRows(rows, read), file, choices.layer);
  if (rows.length === 0) throw new InputError(`layer ${layer} has no temperatures`, { file });
  commonWidth(rows, file);
  const skipped = rows.findIndex(({ cells }, i) => cells[0] !== String(i));
  if (skipped >= 0)
    throw new InputError(`the reading of cell ${skipped} is missing`, { file, line: rows[skipped].line });
  const columns = widthOf(rows, file, choices.columns);
  const height = rows.length / columns;
  return {
    format: `HotSpot grid of ${columns} x ${height}${layers.size > 1 ? `, layer ${layer} of 0 to ${layers.size - 1}` : ''}`,
    samples: rows.map((row, i) => ({
      zone: upsideDown(gridZone(i % columns, Math.floor(i / columns), columns, height)),
      raw: read(row, 1),
    })),
    averaged: false,
    topRow: { value: 'first', by: 'stated' },
    hasCoordinates: false,
    headings: '',
  };
}

/** The rows that name a unit of the floorplan, by layer; those of the package are left out. */
function unitsByLayer({ file, rows }: Table, units: FlpUnit[]): Map<number, Map<string, Row>> {
  const names = new Set(units.map(({ name }) => name));
  const layers = new Map<number, Map<string, Row>>();
  for (const row of rows) {
    const prefix = names.has(row.cells[0]) ? null : /^layer_(\d+)_/.exec(row.cells[0]);
    const [name, index] = [row.cells[0].slice(prefix?.[0].length), Number(prefix?.[1] ?? 0)];
    if (!names.has(name)) continue;
    const layer = layers.get(index) ?? new Map<string, Row>();
    if (layer.has(name)) throw new InputError(`${quote(name)} has a second temperature`, { file, line: row.line });
    layers.set(index, layer.set(name, row));
  }
  return layers;
}

/** A .steady file with its floorplan, which is stretched over the array. */
export function readUnitList(table: Table, floorplan: TextFile, read: ValueReader, choices: GridChoices): RawProfile {
  const { file } = table;
  const doubts: string[] = [];
  const units = readFlp(floorplan, (warning) => doubts.push(sentence(warning)));
  const layers = unitsByLayer(table, units);
  if (layers.size === 0) throw new InputError(`no name here is a unit of ${floorplan.name}`, { file });
  const [layer, rows] = dieLayer(layers, (layer) => peakOfRows(layer.values(), read), file, choices.layer);
  const least = (of: (unit: FlpUnit) => number): number =>
    units.reduce((low, unit) => Math.min(low, of(unit)), Infinity);
  const [x0, y0] = [least((unit) => unit.left), least((unit) => unit.bottom)];
  const [width, height] = [
    -least((unit) => x0 - unit.left - unit.width),
    -least((unit) => y0 - unit.bottom - unit.height),
  ];
  const covered = units.reduce((area, unit) => area + (unit.width / width) * (unit.height / height), 0);
  if (!(covered > 0 && covered <= MAX_OVERLAP)) {
    throw new InputError(`the units cover the die ${Math.round(covered)} times over; this is no floorplan`, {
      file: floorplan.name,
    });
  }
  const samples = units.map((unit) => {
    const row = rows.get(unit.name);
    if (!row)
      throw new InputError(`${quote(unit.name)} has no temperature in ${file}`, {
        file: floorplan.name,
        line: unit.line,
      });
    const [left, bottom] = [(unit.left - x0) / width, (unit.bottom - y0) / height];
    return {
      zone: { left, bottom, right: left + unit.width / width, top: bottom + unit.height / height },
      raw: read(row, 1),
    };
  });
  const absurd = absurdSize(width, height);
  if (absurd) doubts.push(`${sentence(absurd)} Give the true tilePitch in the die data (--die).`);
  const format = `HotSpot floorplan of ${counted(units.length, 'unit')}${layers.size > 1 ? `, layer ${layer}` : ''}`;
  const topRow = { value: 'last', by: 'stated' } as const;
  return {
    format,
    samples,
    averaged: true,
    topRow,
    hasCoordinates: true,
    headings: '',
    dieArea: width * height,
    doubts,
  };
}
