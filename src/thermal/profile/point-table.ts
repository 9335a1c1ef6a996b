import { InputError } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { parseQuantity, type Row, type Sections, type Table } from '../../common/table.ts';
import type { ArraySize } from '../grid.ts';
import {
  commonWidth,
  headingsOf,
  isCounting,
  isEvenlySpaced,
  valueReader,
  type RawProfile,
  type ValueReader,
} from './raw.ts';
import { gridZone, upsideDown, type Zone } from './reading.ts';
import type { RawValue } from './units.ts';

export interface PointColumns {
  x: number;
  y: number;
  value: number;
}

export interface Chip extends ArraySize {
  /** In metres, if the user gave it. */
  tilePitch?: number;
}

interface Point {
  x: RawValue;
  y: RawValue;
}

interface Located {
  zones: Zone[];
  format: string;
}

const X_HEAD = /^(?:(?:tile|pos|sensor)[_ ]?)?(?:x|col|column)(?![a-z\d])/i;
const Y_HEAD = /^(?:(?:tile|pos|sensor)[_ ]?)?(?:y|row)(?![a-z\d])/i;
const VALUE_HEAD = /^t(?![a-z])|temp|°|celsius|kelvin|deg|count|freq|reading|value/i;
const METRES = new Map([
  ['m', 1],
  ['cm', 1e-2],
  ['mm', 1e-3],
  ['um', 1e-6],
  ['µm', 1e-6],
  ['μm', 1e-6],
]);

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

export function columnsByHeader({ cells, line }: Row, file: string): PointColumns | undefined {
  const [x, y] = [X_HEAD, Y_HEAD].map((head) => cells.findIndex((cell) => head.test(cell)));
  if (x < 0 || y < 0 || cells.filter((cell) => X_HEAD.test(cell)).length > 1) return undefined;
  const others = [...cells.keys()].filter((i) => i !== x && i !== y);
  const named = others.length === 1 ? others : others.filter((i) => VALUE_HEAD.test(cells[i]));
  if (named.length === 1) return { x, y, value: named[0] };
  throw new InputError('beside x and y, exactly one column must be headed "temperature" or "count"', { file, line });
}

/** Where the coordinates stand if the table lists points, or undefined if it is a grid. */
export function pointColumns({ header, body }: Sections, file: string): PointColumns | undefined {
  const named = header && columnsByHeader(header, file);
  if (named) return named;
  const full = body.filter(({ cells }) => cells.length === 3).slice(0, 5000);
  if (full.length * 2 <= body.length && full.length < 5000) return undefined;
  const rows = full
    .map(({ cells }) => cells.map((cell) => parseQuantity(cell)?.value ?? NaN))
    .filter((row) => !row.some(Number.isNaN));
  const [xs, ys, values] = [0, 1, 2].map((i) => distinct(rows.map((row) => row[i])));
  // A grid's three columns hold like values; a coordinate comes near zero, as no temperature of the same chip does.
  if (rows.length > 0 && Math.max(xs[0], ys[0]) < values[0] / 2) return { x: 0, y: 1, value: 2 };
  const whole = (column: number[]): boolean => column.every(Number.isInteger);
  if (header || !(rows.length > 12 || (rows.length > 3 && whole(xs) && whole(ys)))) return undefined;
  const advice = 'add a header row: "x,y,temperature" for points, or "a,b,c" for a grid';
  throw new InputError(`three columns could be x, y and temperature, or a grid; ${advice}`, {
    file,
    line: body[0].line,
  });
}

/** Points that count off a grid's zones, or that stand at the centres of zones in any unit. */
function onLattice(points: Point[], chip: Chip, file: string): Located | undefined {
  const [xs, ys] = [distinct(points.map(({ x }) => x.value)), distinct(points.map(({ y }) => y.value))];
  if (xs.length < 2 || ys.length < 2 || points.length * 2 <= xs.length * ys.length) return undefined;
  const centred = (axis: number[]): boolean => isEvenlySpaced([-axis[0], ...axis]);
  const inTiles = (axis: number[], tiles: number): boolean =>
    axis.every(Number.isInteger) && axis[axis.length - 1] <= tiles;
  const counting = isCounting(xs) && isCounting(ys);
  if (!counting && (!centred(xs) || !centred(ys) || (inTiles(xs, chip.nx) && inTiles(ys, chip.ny)))) return undefined;
  const [columns, rows] = [xs, ys].map((axis) => new Map(axis.map((value, i) => [value, i])));
  const cells = points.map(({ x, y }) => (rows.get(y.value) ?? 0) * xs.length + (columns.get(x.value) ?? 0));
  const taken = new Set(cells);
  for (let cell = 0; cell < xs.length * ys.length; cell++) {
    if (taken.has(cell)) continue;
    const place = `x = ${xs[cell % xs.length]}, y = ${ys[Math.floor(cell / xs.length)]}`;
    throw new InputError(`the reading at ${place} is missing from the ${xs.length} x ${ys.length} grid`, { file });
  }
  return {
    zones: cells.map((cell) => gridZone(cell % xs.length, Math.floor(cell / xs.length), xs.length, ys.length)),
    format: `x, y rows that fill a ${xs.length} x ${ys.length} grid`,
  };
}

/** How coordinates become tiles from the die's corner. */
function scaleOf(
  points: Point[],
  lengthUnit: string,
  chip: Chip,
  file: string,
): { name: string; x: number; y: number; offset: number } {
  const metres = METRES.get(lengthUnit);
  if (metres && !chip.tilePitch)
    throw new InputError(`x and y are in ${lengthUnit}, so the die data must give tilePitch`, { file });
  if (metres && chip.tilePitch)
    return { name: lengthUnit, x: metres / chip.tilePitch, y: metres / chip.tilePitch, offset: 0 };
  const largest = points.reduce((most, { x, y }) => Math.max(most, x.value, y.value), 0);
  if (largest < 0.1)
    throw new InputError('x and y are too small to be tiles; name their unit in the header, as in "x (m)"', { file });
  if (largest <= 1) return { name: 'fractions of the die', x: chip.nx, y: chip.ny, offset: 0 };
  return { name: 'tiles', x: 1, y: 1, offset: -0.5 };
}

function scattered(points: Point[], lengthUnit: string, chip: Chip, file: string): Located {
  const scale = scaleOf(points, lengthUnit, chip, file);
  const zones = points.map(({ x, y }): Zone => {
    const [across, up] = [x.value * scale.x + scale.offset, y.value * scale.y + scale.offset];
    if (across < -1 || up < -1 || across > chip.nx + 1 || up > chip.ny + 1) {
      const reason = `(${x.value}, ${y.value}), read in ${scale.name}, lies outside the ${chip.nx} x ${chip.ny} array`;
      throw new InputError(reason, { file, line: x.line });
    }
    const [left, bottom] = [clamp(across / chip.nx, 0, 1), clamp(up / chip.ny, 0, 1)];
    return { left, bottom, right: left, top: bottom };
  });
  return { zones, format: `${counted(points.length, 'point')} with x and y in ${scale.name}` };
}

function refuseRepeats(points: Point[], file: string): void {
  const lines = new Map<string, number>();
  for (const { x, y } of points) {
    const place = `(${x.value}, ${y.value})`;
    if (lines.has(place))
      throw new InputError(`${place} already has a reading, on line ${lines.get(place)}`, { file, line: x.line });
    lines.set(place, x.line);
  }
}

/** Rows of x, y and a reading. y grows upwards, unless its column is headed "row". */
export function readPoints(
  table: Table,
  sections: Sections,
  columns: PointColumns,
  read: ValueReader,
  chip: Chip,
): RawProfile {
  const { file } = table;
  const { header, body, preamble } = sections;
  commonWidth(body, file);
  const coordinate = valueReader(table, 'coordinate');
  const points = body.map((row) => ({ x: coordinate(row, columns.x), y: coordinate(row, columns.y) }));
  refuseRepeats(points, file);
  const lengthUnit =
    points[0].x.unit || (/[^\p{L}]([cmuµμ]?m)[)\]]?$/u.exec(header?.cells[columns.x] ?? '')?.[1] ?? '');
  const measured = METRES.has(lengthUnit) && chip.tilePitch !== undefined;
  const { zones, format } = (!measured && onLattice(points, chip, file)) || scattered(points, lengthUnit, chip, file);
  const downwards = /row/i.test(header?.cells[columns.y] ?? '');
  return {
    format,
    samples: zones.map((zone, i) => ({ zone: downwards ? upsideDown(zone) : zone, raw: read(body[i], columns.value) })),
    averaged: false,
    topRow: { value: downwards ? 'first' : 'last', by: 'assumed' },
    hasCoordinates: true,
    headings: headingsOf([...table.comments, ...preamble]),
  };
}
