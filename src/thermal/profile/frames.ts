import { InputError } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { parseQuantity, type Row, type Table } from '../../common/table.ts';

/** Which of several maps in one file was read, counting from 1. */
export interface FrameChoice {
  taken: number;
  count: number;
}

/** `Frame 2`, as cameras write it, or `t = 0.01`, as HotSpot does. */
const LABEL =
  /^(?:(?:frame|image|snapshot|scan|bild)[ _]?(?:no\.?|number|#)?\s*[:=]?\s*\d+|t\s*=\s*\d[\d.e+-]*\s*m?s?):?$/i;
/** `[Data]`, `Emissivity:` or `Units = C`, but not the label of a row or of a HotSpot layer. */
const SETTING = /^(?!y\b|row|layer)(?:\[.*\]|\p{L}[^=:]*[=:])/iu;
const LONGEST_LABEL = 4;
const ROWS_COMPARED = 256;

const numberIn = (cell: string): number => parseQuantity(cell)?.value ?? NaN;
const numbersIn = ({ cells }: Row): number[] => cells.map(numberIn).filter((value) => !Number.isNaN(value));

/** How many cells at the start of a row are a frame's label; blanks part one into several. */
function labelLength({ cells }: Row): number {
  if (!/^\p{L}/u.test(cells[0] ?? '')) return 0;
  for (let length = 1; length <= LONGEST_LABEL; length++)
    if (LABEL.test(cells.slice(0, length).join(' '))) return length;
  return 0;
}

/** A camera's settings count as comments, wherever they stand. */
export function withoutSettings(table: Table): Table {
  const isSetting = (row: Row): boolean => SETTING.test(row.cells.slice(0, 4).join(' ')) && labelLength(row) === 0;
  const data = table.rows.find((row) => !isSetting(row) && labelLength(row) === 0 && numbersIn(row).length > 0);
  if (!data) return table;
  const settings = new Set(
    table.rows.filter(
      (row) => isSetting(row) && numbersIn(row).length < Math.max(2, numbersIn(data).length) && !isHeader(row, data),
    ),
  );
  return { ...table, rows: table.rows.filter((row) => !settings.has(row)), comments: [...table.comments, ...settings] };
}

/** A row as full as the data is part of the table, whatever marks it has. */
function isHeader({ cells }: Row, data: Row): boolean {
  const filled = (all: string[]): number => all.filter(Boolean).length;
  return filled(cells) === filled(data.cells) && (/^\p{L}/u.test(data.cells[0]) || !/[=:]/.test(cells[0]));
}

/** FLIR puts the label in a first column of its own, beside the frame's first row. */
function unlabelled([first, ...rest]: Row[]): Row[] {
  const length = labelLength(first);
  if (length === 0) return [first, ...rest];
  const head = { ...first, cells: first.cells.slice(length) };
  const isBeside =
    numbersIn(head).length >= Math.max(2, rest.length > 0 ? numbersIn(rest[rest.length - 1]).length / 2 : 0);
  const isIndented = rest.every(({ cells }) => cells[0] === '');
  const others = isIndented ? rest.map(({ line, cells }) => ({ line, cells: cells.slice(1) })) : rest;
  return isBeside ? [head, ...others] : others;
}

function splitBefore(rows: Row[], starts: (row: Row, index: number) => boolean): Row[][] {
  const parts: Row[][] = [];
  rows.forEach((row, i) => (i === 0 || starts(row, i) ? parts.push([row]) : parts[parts.length - 1].push(row)));
  return parts;
}

/** The frames that a table marks by labels, or by starting its layers again. */
export function labelledFrames(table: Table): Table[] {
  // In any language, a word and a number beside the first of some indented rows is a label.
  const rows = table.rows.map((row, i) =>
    /^\p{L}+ ?\d+$/u.test(row.cells[0]) && table.rows.at(i + 1)?.cells[0] === ''
      ? { ...row, cells: row.cells.with(0, 'Frame 1') }
      : row,
  );
  const isFirstLayer = ({ cells }: Row): boolean => /^layer\s*0\s*:\s*$/i.test(cells.join(' '));
  const starts = rows.some(labelLength) ? (row: Row) => labelLength(row) > 0 : isFirstLayer;
  const first = rows.findIndex(starts);
  if (first < 0) return [table];
  const titles = rows.slice(0, first);
  const frames = splitBefore(rows.slice(first), starts)
    .map(unlabelled)
    .filter((frame) => frame.length > 0);
  // Labels on every row name readings, not maps.
  if (frames.every((frame) => frame.length === 1) && frames.length !== 1) return [table];
  // Only the later frames may have labels.
  const isFrame = titles.filter((row) => numbersIn(row).length > 0).length >= frames[0].length;
  const comments = isFrame ? table.comments : [...table.comments, ...titles];
  return [...(isFrame ? [titles] : []), ...frames].map((rows) => ({ ...table, rows, comments }));
}

/** The mean difference between rows that lie `distance` apart. */
function differenceAt(values: number[][], distance: number): number {
  const differences = values
    .slice(distance, distance + ROWS_COMPARED)
    .flatMap((row, r) => row.map((value, c) => Math.abs(value - values[r][c])));
  return differences.reduce((sum, difference) => sum + difference, 0) / differences.length;
}

/** A grid's frames: blocks of one height between empty lines, comments or headers. The last may have been cut off. */
export function spacedFrames(body: Row[]): Row[][] {
  const rows = body.filter((row) => numbersIn(row).length > 0);
  const blocks = splitBefore(rows, (row, i) => row.line > rows[i - 1].line + 1);
  const values = rows.map(numbersIn);
  const areAlike = (height: number): boolean => differenceAt(values, height) <= differenceAt(values, 1);
  const height = blocks.at(0)?.length ?? 0;
  const frames = blocks.length > 2 && blocks[blocks.length - 1].length < height ? blocks.slice(0, -1) : blocks;
  if (frames.length < 2) return [body];
  if (height > 1 && frames.every((frame) => frame.length === height)) {
    // A square may be one map with a gap in it, whose neighbouring rows are more alike than its parts.
    return rows.length > values[values.length - 1].length || areAlike(height) ? frames : [body];
  }
  // Among stray empty lines, those that fall where the rows repeat part the frames.
  const period = repeatingHeight(rows);
  const firsts = new Set(blocks.map(([first]) => first));
  const repeats = period ? splitBefore(rows, (_, i) => i % period === 0) : [];
  return period && blocks.length < rows.length && repeats.every(([first]) => firsts.has(first)) ? repeats : [body];
}

/** The height after which a tall grid repeats itself, as frames with nothing between them do. */
export function repeatingHeight(body: Row[]): number | undefined {
  const values = body.map((row) => numbersIn({ ...row, cells: row.cells.slice(0, 64) }));
  if (body.length <= body[0].cells.length) return undefined;
  const neighbours = differenceAt(values, 1);
  for (let height = 2; 2 * height <= body.length; height++)
    if (body.length % height === 0 && differenceAt(values, height) < neighbours / 2) return height;
  return undefined;
}

/** The last is nearest to a steady state. */
export function pickFrame<T>(frames: T[], file: string, chosen = frames.length): [T, FrameChoice | undefined] {
  const count = frames.length;
  if (!(chosen - 1 in frames))
    throw new InputError(`there is no frame ${chosen}; the file has ${counted(count, 'frame')}`, { file });
  return [frames[chosen - 1], count > 1 ? { taken: chosen, count } : undefined];
}
