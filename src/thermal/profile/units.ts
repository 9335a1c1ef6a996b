import { InputError, quote, type Place } from '../../common/errors.ts';
import { MAX_CELSIUS, MIN_CELSIUS } from '../limits.ts';

export const UNITS = ['celsius', 'kelvin', 'fahrenheit'] as const;
export type Unit = (typeof UNITS)[number];

/** A choice about how to read a file, and how it was made: by the user, by the file, from the values, or by default. */
export interface Decided<T> {
  value: T;
  by: 'chosen' | 'stated' | 'detected' | 'assumed';
}

/** A number as a file gives it, with the unit beside it, if any. */
export interface RawValue {
  value: number;
  unit: string;
  line: number;
  column: number;
}

const ZERO_CELSIUS = 273.15;
/** No chip works at 150 K, and few at 150 °C; between this and the greatest Celsius reading, one has to ask. */
const SURELY_CELSIUS = 150;
/** A working chip is warmer than this in any unit, and a table of watts is often not. */
const SURELY_WARM = 10;
const POWER_HEADING = /\bwatts\b|[([]m?W[)\]]|\bpower[_ ](?:m?W\b|map|trace)/i;
const SYMBOLS: Record<Unit, string> = { celsius: '°C', kelvin: 'K', fahrenheit: '°F' };
const BESIDE_A_VALUE: [Unit, RegExp][] = [
  ['celsius', /^(?:(?:[°º]|deg(?:rees?)?)?\s?c(?:elsius)?|℃)$/i],
  ['kelvin', /^(?:[°º]|deg(?:rees?)?)?\s?k(?:elvins?)?$/i],
  ['fahrenheit', /^(?:(?:[°º]|deg(?:rees?)?)?\s?f(?:ahrenheit)?|℉)$/i],
];
const IN_A_HEADING: [Unit, RegExp][] = [
  ['celsius', /celsius|℃|(?:[°º([]|deg|\bin |(?:\bt|temp|temperature)[_/])\s?c\b/i],
  ['kelvin', /kelvin|(?:[°º([]|deg|\bin |(?:\bt|temp|temperature)[_/])\s?k\b/i],
  ['fahrenheit', /fahrenheit|℉|(?:[°º([]|deg|\bin |(?:\bt|temp|temperature)[_/])\s?f\b/i],
];

export function median(values: readonly { value: number }[]): number {
  return Float64Array.from(values, ({ value }) => value).sort()[values.length >> 1];
}

function unitBeside({ unit, line, column }: RawValue, file: string): Unit | undefined {
  if (/^(?:|[°º]|deg(?:rees?)?)$/i.test(unit)) return undefined;
  const known = BESIDE_A_VALUE.find(([, pattern]) => pattern.test(unit));
  if (known) return known[0];
  throw new InputError(`${quote(unit)} in column ${column + 1} is not a unit of temperature`, { file, line });
}

/** `headings` is the text above the values, which may name their unit. */
export function decideUnit(values: RawValue[], headings: string, file: string, chosen?: Unit): Decided<Unit> {
  if (chosen) return { value: chosen, by: 'chosen' };
  const marked = values.find((value) => unitBeside(value, file));
  const named = IN_A_HEADING.filter(([, pattern]) => pattern.test(headings));
  const stated = marked ? unitBeside(marked, file) : named.length === 1 ? named[0][0] : undefined;
  if (stated) return { value: stated, by: 'stated' };
  const typical = median(values);
  if (
    (POWER_HEADING.test(headings) && !/temp/i.test(headings)) ||
    (typical < SURELY_WARM && values.every(({ value }) => value >= 0))
  ) {
    const advice = 'if they are temperatures, choose the unit (--unit)';
    throw new InputError(`values around ${typical} look like power in watts, not temperatures; ${advice}`, { file });
  }
  if (typical <= SURELY_CELSIUS) return { value: 'celsius', by: 'detected' };
  if (typical > MAX_CELSIUS + ZERO_CELSIUS) {
    const advice = 'if they are ring-oscillator counts, add a calibration table';
    throw new InputError(`values around ${typical} are not temperatures; ${advice}`, { file });
  }
  if (typical > MAX_CELSIUS) return { value: 'kelvin', by: 'detected' };
  throw new InputError(`values around ${typical} could be Celsius, kelvin or Fahrenheit; choose the unit (--unit)`, {
    file,
  });
}

function checkPlausible(celsius: number, what: string, place: Place): number {
  if (celsius >= MIN_CELSIUS && celsius <= MAX_CELSIUS) return celsius;
  throw new InputError(`${what}, outside ${MIN_CELSIUS} to ${MAX_CELSIUS} °C`, place);
}

/** A unit beside the value itself outranks the file's. */
export function toCelsius(raw: RawValue, ofFile: Unit, file: string): number {
  const { value, line, column } = raw;
  const unit = (raw.unit && unitBeside(raw, file)) || ofFile;
  const celsius = unit === 'kelvin' ? value - ZERO_CELSIUS : unit === 'fahrenheit' ? (value - 32) / 1.8 : value;
  return checkPlausible(celsius, `the value in column ${column + 1} is ${value} ${SYMBOLS[unit]}`, { file, line });
}
