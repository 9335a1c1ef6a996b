import { InputError, quote } from '../../common/errors.ts';
import { readTable, sections, type Sections, type Table } from '../../common/table.ts';
import type { TextFile } from '../../common/text.ts';
import { calibrate } from './calibration.ts';
import { readGrid } from './grid-table.ts';
import { isIndexedGrid, isUnitList, readIndexedGrid, readUnitList, type GridChoices } from './hotspot.ts';
import { pointColumns, readPoints, type Chip } from './point-table.ts';
import { valueReader, type RawProfile, type TopRow } from './raw.ts';
import { upsideDown, type Reading, type Readings } from './reading.ts';
import { decideUnit, toCelsius, type Decided, type Unit } from './units.ts';

export interface ProfileFiles {
  profile: TextFile;
  /** The .flp of a HotSpot .steady file. */
  floorplan?: TextFile;
  /** Temperatures against counts, if the profile holds ring-oscillator counts. */
  calibration?: TextFile;
}

/** The user's answers, where a file leaves something open or is misjudged. */
export interface ProfileChoices extends GridChoices {
  unit?: Unit;
  topRow?: TopRow;
}

export interface Profile
  extends Readings, Pick<RawProfile, 'format' | 'topRow' | 'hasCoordinates' | 'dieArea' | 'doubt'> {
  name: string;
  unit: Decided<Unit | 'counts'>;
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

function readRaw(
  table: Table,
  { floorplan, calibration }: ProfileFiles,
  chip: Chip,
  choices: ProfileChoices,
): RawProfile {
  const read = calibration ? valueReader(table, 'count') : valueReader(table, 'reading', LARGEST_READING);
  if (isIndexedGrid(table.rows)) return readIndexedGrid(table, read, choices);
  if (isUnitList(table.rows)) {
    if (floorplan) return readUnitList(table, floorplan, read, choices);
    throw new InputError('these are temperatures by name; add the .flp floorplan that places them', {
      file: table.file,
    });
  }
  const parts = sections(table);
  const columns = pointColumns(parts, table.file);
  refuseSummaries(parts, !columns, table.file);
  return columns ? readPoints(table, parts, columns, read, chip) : readGrid(table, parts, read);
}

/** Reads a temperature profile in any of its formats, telling them apart by content. */
export function readProfile(files: ProfileFiles, chip: Chip, choices: ProfileChoices = {}): Profile {
  const { name } = files.profile;
  const { samples, headings, ...found } = readRaw(readTable(files.profile), files, chip, choices);
  const values = samples.map(({ raw }) => raw);
  let unit: Profile['unit'] = { value: 'counts', by: 'stated' };
  let temperatures: number[];
  if (files.calibration) temperatures = calibrate(values, name, files.calibration, choices.unit);
  else {
    const { value } = (unit = decideUnit(values, headings, name, choices.unit));
    // Megahertz look just like kelvin.
    if (unit.by === 'detected' && /\bcounts?\b|freq|[kMG]Hz/i.test(headings) && !/temp|\bT\b/i.test(headings)) {
      throw new InputError('the heading speaks of counts; add a calibration table, or choose the unit', { file: name });
    }
    temperatures = values.map((each) => toCelsius(each, value, name));
  }
  const topRow: Decided<TopRow> = choices.topRow ? { value: choices.topRow, by: 'chosen' } : found.topRow;
  const readings = samples.map(({ zone }, i): Reading => {
    const { left, bottom, right, top } = topRow.value === found.topRow.value ? zone : upsideDown(zone);
    return { left, bottom, right, top, celsius: temperatures[i] };
  });
  return { ...found, name, unit, topRow, readings };
}
