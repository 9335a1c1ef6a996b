import { InputError } from '../../common/errors.ts';
import { bisect } from '../../common/maths/bisect.ts';
import { isMissing, parseQuantity, readTable, sections } from '../../common/table.ts';
import type { TextFile } from '../../common/text.ts';
import { commonWidth, headingsOf, valueReader } from './raw.ts';
import { decideUnit, median, toCelsius, type RawValue, type Unit } from './units.ts';

/** How far past the calibrated range the end segments are trusted, in °C. */
const EXTRAPOLATION = 10;
const LARGEST_TEMPERATURE = 1000;

/** Sorted by count. */
type CalibrationCurve = { count: number; celsius: number }[];

function temperatureColumn(heads: string[], columns: RawValue[][], file: string): number {
  const named = heads.findIndex((head) => /^t(?![a-z])|temp|°|celsius|kelvin/i.test(head));
  if (named >= 0) return named;
  const small = [...columns.keys()].filter((i) => median(columns[i]) < LARGEST_TEMPERATURE);
  if (small.length === 1) return small[0];
  throw new InputError('cannot tell the temperatures from the counts; add the header row "temperature,count"', {
    file,
  });
}

function curveOf(counts: RawValue[], temperatures: number[], file: string): CalibrationCurve {
  const points = counts.map(({ value, line }, i) => ({ count: value, celsius: temperatures[i], line }));
  points.sort((a, b) => a.celsius - b.celsius);
  const direction = Math.sign(points[points.length - 1].count - points[0].count);
  const turn = points.find(
    ({ count, celsius }, i) =>
      i > 0 && (celsius === points[i - 1].celsius || (count - points[i - 1].count) * direction <= 0),
  );
  if (!turn) return direction > 0 ? points : points.reverse();
  const reason = `the counts in column ${counts[0].column + 1} must only fall, or only rise, as the temperature rises`;
  throw new InputError(reason, { file, line: turn.line });
}

/** One curve for all sensors, or one for each. */
function readCurves(file: TextFile, unit?: Unit): CalibrationCurve[] {
  const table = readTable(file);
  const { header, body, preamble } = sections(table);
  const isNote = (column: number): boolean =>
    body.every(({ cells }) => !parseQuantity(cells[column])) && body.some(({ cells }) => !isMissing(cells[column]));
  const used = Array.from({ length: commonWidth(body, file.name) }, (_, column) => column).filter((c) => !isNote(c));
  if (used.length < 2 || body.length < 2) {
    throw new InputError('a calibration table needs two rows or more, each with a temperature and a count', {
      file: file.name,
    });
  }
  const read = valueReader(table, 'value');
  const columns = used.map((column) => body.map((row) => read(row, column)));
  const heads = used.map((column) => header?.cells[column] ?? '');
  const [degrees] = columns.splice(temperatureColumn(heads, columns, file.name), 1);
  const { value } = decideUnit(degrees, headingsOf([...table.comments, ...preamble]), file.name, unit);
  const temperatures = degrees.map((raw) => toCelsius(raw, value, file.name));
  return columns.map((counts) => curveOf(counts, temperatures, file.name));
}

function interpolate(curve: CalibrationCurve, count: number): number {
  const high = bisect(1, curve.length - 1, (index) => curve[index].count > count);
  const [a, b] = [curve[high - 1], curve[high]];
  return a.celsius + ((b.celsius - a.celsius) * (count - a.count)) / (b.count - a.count);
}

/** Ring-oscillator counts from `file`, in °C by a calibration table. */
export function calibrate(counts: RawValue[], file: string, calibration: TextFile, unit?: Unit): number[] {
  const curves = readCurves(calibration, unit);
  if (curves.length !== 1 && curves.length !== counts.length) {
    const reason = `there are ${curves.length} columns of counts; give one, or one for each of the ${counts.length} sensors`;
    throw new InputError(reason, { file: calibration.name });
  }
  return counts.map(({ value, line, column }, sensor) => {
    const curve = curves[sensor % curves.length];
    const [first, last] = [curve[0], curve[curve.length - 1]];
    const celsius = interpolate(curve, value);
    if (
      Math.abs(celsius - (first.celsius + last.celsius) / 2) <=
      Math.abs(first.celsius - last.celsius) / 2 + EXTRAPOLATION
    )
      return celsius;
    const range = `${calibration.name} covers ${first.count} to ${last.count}`;
    throw new InputError(`the count in column ${column + 1} is ${value}, but ${range}`, { file, line });
  });
}
