import { InputError, quote } from '../../common/errors.ts';
import { parseQuantity, readTable, sections, type Row, type Sections, type Table } from '../../common/table.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { calibrate } from './calibration.ts';
import { readGrid } from './grid-table.ts';
import { isIndexedGrid, isUnitList, readIndexedGrid, readUnitList, type GridChoices } from './hotspot.ts';
import { columnsByHeader, pointColumns, readPoints, type Chip } from './point-table.ts';
import { valueReader, type RawProfile, type TopRow, type ValueReader } from './raw.ts';
import { upsideDown, type Reading, type Readings } from './reading.ts';
import { decideUnit, toCelsius, type Decided, type Unit } from './units.ts';
import { refuseForeign } from '../../common/foreign-formats.ts';
import { MAX_CELSIUS } from '../limits.ts';
import { labelledFrames, pickFrame, repeatingHeight, spacedFrames, withoutSettings } from './frames.ts';
import { doubtOfNames, momentsOf, namedColumns, refuseLog, refusePowerTrace, traceHeader } from './traces.ts';

export interface ProfileFiles {
  profile: TextFile;
  /** The .flp of a HotSpot .steady file or temperature trace. */
  floorplan?: TextFile;
  /** Temperatures against counts, if the profile holds ring-oscillator counts. */
  calibration?: TextFile;
}

/** The user's answers, where a file leaves something open or is misjudged. */
export interface ProfileChoices extends GridChoices {
  unit?: Unit;
  topRow?: TopRow;
  /** Which of several frames, or of the rows of a trace, from 1. The last by default. */
  frame?: number;
}

export interface Profile
  extends Readings, Pick<RawProfile, 'format' | 'topRow' | 'hasCoordinates' | 'dieArea' | 'frame'> {
  name: string;
  unit: Decided<Unit | 'counts'>;
  /** Reasons to look at the file again. */
  doubt?: string;
}

/** No temperature is this large in any unit. */
const LARGEST_READING = 999;

const SUMMARY = /^(?:totals?|sum|mean|average|avg|min(?:imum)?|max(?:imum)?):?$/i;

/** A spreadsheet's averages look just like readings. `columns` says whether a column of them would be read too. */
function refuseSummaries({ header, body }: Sections, columns: boolean, file: string): void {
  for (const { cells, line } of columns && header ? [header, ...body] : body) {
    const label = cells.find((cell) => SUMMARY.test(cell));
    if (label) throw new InputError(`${quote(label)} sums up the readings; remove its row or column`, { file, line });
  }
}

const isKelvin = (cell: string): boolean => (parseQuantity(cell)?.value ?? 0) > MAX_CELSIUS;

/** One moment of a HotSpot trace, on its floorplan. Power and temperature traces differ only in their names and values. */
function readTrace(
  table: Table,
  header: Row,
  floorplan: TextFile,
  read: ValueReader,
  choices: ProfileChoices,
): RawProfile {
  const { file } = table;
  const [moment, frame] = pickFrame(momentsOf(table, header), file, choices.frame);
  const isStated =
    extensionOf(file) === '.ttrace' || choices.unit || moment.cells.some((cell) => parseQuantity(cell)?.unit);
  if (!isStated && !moment.cells.some(isKelvin)) {
    const reason =
      'this is a trace by unit, and may be a power trace in watts; if it holds temperatures, choose the unit (--unit)';
    throw new InputError(reason, { file });
  }
  const columns = new Map(header.cells.map((name, column) => [{ line: moment.line, cells: [name] }, column]));
  const raw = readUnitList(
    { ...table, rows: [...columns.keys()] },
    floorplan,
    (row) => read(moment, columns.get(row)!),
    choices,
  );
  return { ...raw, frame };
}

/** A grid or rows of points. Empty lines part the frames of a grid. */
function readPlain(table: Table, read: ValueReader, chip: Chip, chosen?: number): RawProfile {
  const { file } = table;
  const parts = sections(table);
  refuseLog(parts, file, Boolean(parts.header && columnsByHeader(parts.header, file)));
  const columns = pointColumns(parts, file);
  refuseSummaries(parts, !columns, file);
  if (columns) return readPoints(table, parts, columns, read, chip);
  const frames = spacedFrames(parts.body);
  const [body, frame] = pickFrame(frames, file, frames.length > 1 ? chosen : undefined);
  const grid = readGrid(table, { ...parts, body }, read);
  const [names, height] = [namedColumns(parts), repeatingHeight(body)];
  const repeats =
    height && `The rows repeat after every ${height}. If these are frames, put an empty line between them.`;
  return { ...grid, frame, doubts: [...(grid.doubts ?? []), names && doubtOfNames(names), repeats || undefined] };
}

function readFrame(
  table: Table,
  { floorplan, calibration }: ProfileFiles,
  chip: Chip,
  choices: ProfileChoices,
): RawProfile {
  const read = calibration ? valueReader(table, 'count') : valueReader(table, 'reading', LARGEST_READING);
  const header = traceHeader(table, floorplan);
  if (header && floorplan) return readTrace(table, header, floorplan, read, choices);
  if (isIndexedGrid(table.rows)) return readIndexedGrid(table, read, choices);
  if (isUnitList(table.rows)) {
    refuseLog({ preamble: [], body: table.rows }, table.file, false);
    if (floorplan) return readUnitList(table, floorplan, read, choices);
    throw new InputError('these are temperatures by name; add the .flp floorplan that places them', {
      file: table.file,
    });
  }
  const raw = readPlain(table, read, chip, choices.frame);
  const unused = floorplan && `${floorplan.name} is not used, since the profile names none of its units.`;
  return { ...raw, doubts: [...(raw.doubts ?? []), unused] };
}

function readRaw(files: ProfileFiles, chip: Chip, choices: ProfileChoices): RawProfile {
  const { name } = files.profile;
  refusePowerTrace(files.profile);
  refuseForeign(files.profile, { reads: "grids of temperatures, rows of x, y and temperature, and HotSpot's results" });
  const frames = labelledFrames(withoutSettings(readTable(files.profile)));
  if (frames.length > 1) {
    const [table, frame] = pickFrame(frames, name, choices.frame);
    return { ...readFrame(table, files, chip, { ...choices, frame: undefined }), frame };
  }
  const raw = readFrame(frames[0], files, chip, choices);
  if (!raw.frame) pickFrame(frames, name, choices.frame);
  return raw;
}

/** Reads a temperature profile in any of its formats, telling them apart by content. */
export function readProfile(files: ProfileFiles, chip: Chip, choices: ProfileChoices = {}): Profile {
  const { name } = files.profile;
  const { samples, headings, doubts = [], ...found } = readRaw(files, chip, choices);
  const values = samples.map(({ raw }) => raw);
  let unit: Profile['unit'] = { value: 'counts', by: 'stated' };
  let temperatures: number[];
  if (files.calibration) temperatures = calibrate(values, name, files.calibration, choices.unit);
  else {
    const { value } = (unit = decideUnit(values, headings, name, choices.unit));
    // Megahertz look just like kelvin.
    if (unit.by === 'detected' && /\bcounts?\b|freq|[kMG]Hz/i.test(headings) && !/temp|\bT\b/i.test(headings)) {
      throw new InputError('the heading speaks of counts; add a calibration table, or choose the unit (--unit)', {
        file: name,
      });
    }
    temperatures = values.map((each) => toCelsius(each, value, name));
  }
  const topRow: Decided<TopRow> = choices.topRow ? { value: choices.topRow, by: 'chosen' } : found.topRow;
  const readings = samples.map(({ zone }, i): Reading => {
    const { left, bottom, right, top } = topRow.value === found.topRow.value ? zone : upsideDown(zone);
    return { left, bottom, right, top, celsius: temperatures[i] };
  });
  const { frame } = found;
  const untold = frame && choices.frame === undefined;
  const frames =
    untold &&
    `The file has ${frame.count} frames, and the last was taken; choose the frame (--frame N) to take another.`;
  return { ...found, name, unit, topRow, readings, doubt: [frames, ...doubts].filter(Boolean).join(' ') || undefined };
}
