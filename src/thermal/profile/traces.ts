import { InputError, listNames, quote } from '../../common/errors.ts';
import { readFlp } from '../../common/flp.ts';
import { parseQuantity, type Row, type Sections, type Table } from '../../common/table.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { commonWidth, isCounting, isEvenlySpaced } from './raw.ts';

// Tables whose rows are moments and whose columns are sensors or units. Read as a grid, they would pass for a map.

const TIME_HEAD =
  /^(?:(?:elapsed|rel|run|log|sim|unix)[\w ]*|time.*|date.*|zeit.*|(?:t|s|ms|sec(?:ond)?s?|min(?:ute)?s?|millis|epoch|sample|step|cycle|tick|iter(?:ation)?|frame|scan)s?(?![\p{L}\d]).*)$/iu;
const CLOCK = /^\d{1,2}:\d\d|^\d{4}[-/]\d\d?[-/]\d|^\d\d?[./]\d\d?[./]\d{2,4}\b/;
/** Headings that say where a column lies, or nothing. */
const PLACE_HEAD =
  /^(?:|\p{L}{1,2}|[cxv]\W?[\d.,]+.*|(?:col|column|var|field|unnamed|zone|pixel|tile|spalte).*|[^\p{L}]*|.*(?:left|right|mid|cent|west|east).*)$/iu;
const OVER_TIME =
  'these are readings over time, not a map; give one moment as a grid, or as rows of x, y and temperature';

/** `hasPlaces` says that the header names x and y, so that a column of times does no harm. */
export function refuseLog({ header, body }: Sections, file: string, hasPlaces: boolean): void {
  if (hasPlaces || body.length < 2) return;
  const refuse = (why: string, { line }: Row): never => {
    throw new InputError(`${why}: ${OVER_TIME}`, { file, line });
  };
  const numbers = (cells: string[]): number[] => cells.map((cell) => parseQuantity(cell)?.value ?? NaN);
  const rises = (values: number[]): boolean =>
    values[0] < values[values.length - 1] && values.every((value, i) => i === 0 || value >= values[i - 1]);
  const column = (index: number): string[] => body.map(({ cells }) => cells[index] ?? '');
  const clocked = body.filter(({ cells }) => cells.some((cell) => CLOCK.test(cell)));
  if (2 * clocked.length > body.length) refuse('the rows are stamped with a time', clocked[0]);
  const isTime = (head: string, cells: string[]): boolean => TIME_HEAD.test(head) && rises(numbers(cells));
  // A lone letter could head any column of a grid, so it means time only in the first.
  const timed = header?.cells.find((head, i) => (i === 0 || head.length > 1) && isTime(head, column(i)));
  if (header && timed) refuse(`the column ${quote(timed)} tells the time`, header);
  const [label, ...across] = body[0].cells;
  if (isTime(label, across)) refuse(`the row ${quote(label)} tells the time`, body[0]);
  const first = numbers(column(0));
  const isScale = body.length > 2 && rises(first) && isEvenlySpaced(first) && first[0] <= first[1] - first[0];
  const isHeaded = header !== undefined || !parseQuantity(label);
  if (isScale && !isHeaded && !isCounting(first) && body[0].cells.length !== 3) {
    const reason = `the first column counts up evenly. If it is y, head it so; if it is the time, ${OVER_TIME}`;
    throw new InputError(reason, { file, line: body[0].line });
  }
}

/** The headings that name things, as `core0` and `cache` do, if most of a grid's are such. */
export function namedColumns({ header }: Sections): string[] | undefined {
  const names = header?.cells.filter((cell) => !PLACE_HEAD.test(cell)) ?? [];
  return header && 2 * names.length > header.cells.length && new Set(names).size > 1 ? names : undefined;
}

export function doubtOfNames(names: string[]): string {
  return `The columns are headed ${listNames(names)}, and were read as a map from left to right. If each row is a moment, this is no map; a HotSpot trace needs its floorplan (--flp).`;
}

export function refusePowerTrace({ name }: TextFile): void {
  if (extensionOf(name) !== '.ptrace') return;
  const reason =
    'this is a HotSpot power trace, in watts; run HotSpot on it, and give the .steady or .ttrace that it writes';
  throw new InputError(reason, { file: name });
}

/** The row of a HotSpot trace that names the units, if the table is one. */
export function traceHeader({ file, rows, comments }: Table, floorplan?: TextFile): Row | undefined {
  const isNamed = extensionOf(file) === '.ttrace';
  if (isNamed && !floorplan)
    throw new InputError('this is a HotSpot temperature trace; add the floorplan (--flp) that places its units', {
      file,
    });
  if (!floorplan) return undefined;
  const units = new Set(readFlp(floorplan).map(({ name }) => name));
  const namesUnits = ({ cells }: Row): boolean =>
    cells.filter((cell) => units.has(cell.replace(/^layer_\d+_/, '')) && !parseQuantity(cell)).length >=
      Math.min(2, units.size) && !cells.some(parseQuantity);
  const header = [...rows.slice(0, 50), ...comments.slice(0, 50)].find(namesUnits);
  if (isNamed && !header) throw new InputError(`its header names no units of ${floorplan.name}`, { file });
  return header;
}

/** The rows of a trace, each a moment. */
export function momentsOf({ file, rows }: Table, header: Row): Row[] {
  const moments = rows.filter(({ line }) => line > header.line);
  if (moments.length === 0) throw new InputError('the trace has no rows', { file });
  commonWidth([header, ...moments], file);
  return moments;
}
