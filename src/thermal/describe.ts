import { counted, formatNumber } from '../common/format.ts';
import { writeCsv } from '../common/table.ts';
import type { Cooling, Figures, Method } from './cool.ts';
import { statistics, type ArraySize, type Field } from './grid.ts';
import { DIE_FIELDS } from './model/die.ts';
import type { Costs } from './place/budgets.ts';
import { celsiusOf } from './profile/reading.ts';
import type { Decided } from './profile/units.ts';
import type { Analysis } from './analysis.ts';

type Reading = NonNullable<Analysis['reading']>;

/** From this RMS misfit in °C, predictions deserve a warning. */
const DOUBTFUL_MISFIT = 1;
/** So does a peak this far above the hottest reading. */
const DOUBTFUL_UNSEEN_HEAT = 10;
const UNIT_NAMES = { celsius: 'Celsius', kelvin: 'kelvin', fahrenheit: 'Fahrenheit', counts: 'ring-oscillator counts' };
const HOW: Record<Decided<unknown>['by'], string> = {
  chosen: 'your choice',
  stated: 'from the file',
  detected: 'detected',
  assumed: 'assumed',
};

export const METHOD_NAMES: Record<Method, string> = { best: 'Best', teshop: 'TeSHoP' };

export function degrees(celsius: number): string {
  return `${celsius.toFixed(1)} °C`;
}

/** Such as "+4.9%". */
export function growth(before: number, after: number): string {
  const percent = before > 0 ? (100 * (after - before)) / before : 0;
  return `${percent < 0 ? '-' : '+'}${Math.abs(percent).toFixed(1)}%`;
}

export function describeFormat({ format, frame }: Reading): string {
  return frame ? `${format}, frame ${frame.taken} of ${frame.count}` : format;
}

export function describeUnit({ unit }: Reading): string {
  return `${UNIT_NAMES[unit.value]} (${HOW[unit.by]})`;
}

/** What the top of the die is called, if it comes first and if it comes last. */
export function topRowNames(hasCoordinates: boolean): [first: string, last: string] {
  return hasCoordinates ? ['Least y', 'Greatest y'] : ['First row', 'Last row'];
}

export function describeTopRow({ topRow, hasCoordinates }: Reading): string {
  const [first, last] = topRowNames(hasCoordinates);
  return `the ${(topRow.value === 'first' ? first : last).toLowerCase()} (${HOW[topRow.by]})`;
}

/** The values that stand in for missing die data, or undefined if none is missing. */
export function describeAssumptions({ assumed, die }: Analysis): string | undefined {
  const values = DIE_FIELDS.filter(({ key }) => assumed.includes(key)).map(({ key, label, unit }) =>
    unit === 'm' ? `${label} ${formatNumber(die[key] * 1000, 3)} mm` : `${label} ${formatNumber(die[key], 3)} ${unit}`,
  );
  if (values.length === 0) return undefined;
  return `${values.length === DIE_FIELDS.length ? 'No die data, so defaults' : 'Defaults'} are used: ${values.join(', ')}.`;
}

/** Reasons to doubt the predictions. */
export function warningsOf({ looksUpsideDown, unexplained, misfit, reading, profile, before }: Analysis): string[] {
  const unseen = statistics(before).peak - statistics(celsiusOf(profile)).peak;
  return [
    reading?.doubt,
    looksUpsideDown && 'The profile would suit this placement better upside down. Which row is the top of the die?',
    unexplained &&
      reading &&
      !looksUpsideDown &&
      'The blocks do not explain all the heat, and the rest is taken to stay where it is. Was the profile taken with this placement?',
    misfit > DOUBTFUL_MISFIT &&
      `The model misses the readings by ${degrees(misfit)} RMS, so its predictions are rough.`,
    unseen > DOUBTFUL_UNSEEN_HEAT &&
      `The model's peak is ${degrees(unseen)} above any reading: the sensors are too few, or miss the blocks.`,
  ].filter((warning) => typeof warning === 'string');
}

export interface FigureRow {
  label: string;
  before: string;
  after: string;
  change: string;
}

export function figureRows({ before, after, routed }: Pick<Cooling, 'before' | 'after' | 'routed'>): FigureRow[] {
  const heat = (label: string, of: (figures: Figures) => number): FigureRow => {
    const change = Math.round(10 * (of(after) - of(before))) / 10;
    return {
      label,
      before: degrees(of(before)),
      after: degrees(of(after)),
      change: `${change < 0 ? '' : '+'}${degrees(change)}`,
    };
  };
  const cost = (label: string, pair: { before: Costs; after: Costs }, key: keyof Costs, unit: string): FigureRow => {
    const [from, to] = [pair.before, pair.after].map((figures) => `${formatNumber(figures[key], 5)} ${unit}`);
    return { label, before: from, after: to, change: growth(pair.before[key], pair.after[key]) };
  };
  return [
    heat('Peak', ({ peak }) => peak),
    heat('Spread', ({ peak, least }) => peak - least),
    heat('Standard deviation', ({ deviation }) => deviation),
    cost('Wirelength', { before, after }, 'wirelength', 'tiles'),
    cost('Delay', { before, after }, 'delay', 'ns'),
    ...(routed
      ? [cost('Routed wirelength', routed, 'wirelength', 'tiles'), cost('Routed delay', routed, 'delay', 'ns')]
      : []),
  ];
}

export function describeDrop({ drop, moved, trace }: Cooling): string {
  if (moved === 0 && trace)
    return 'No swap got past delta, epsilon and the cost. Try a lower delta, a higher epsilon or a higher gamma.';
  if (moved === 0) return 'No cooler placement was found within the budgets. Larger ones may allow one.';
  const change = `${drop.expected < 0 ? 'rise' : 'fall'} by ${Math.abs(drop.expected).toFixed(1)} ± ${degrees(drop.uncertainty)}`;
  return `The real peak is predicted to ${change}. Unlike the maps, this allows for heat that the sensors cannot see.`;
}

/** What the budgets were held against. */
export function describeBudgets({ routed, moved }: Cooling): string {
  if (!routed) return 'Wirelength and delay are estimated from the placement. Routed, they may grow by more.';
  const tracks = `${counted(routed.width, 'track')} a channel`;
  return moved === 0 && routed.tries > 0
    ? `In ${counted(routed.tries, 'try', 'tries')}, no cooled placement kept within the budgets when routed with ${tracks}. Try larger budgets, or another seed.`
    : `The budgets hold both as estimated from the placement and as routed, with ${tracks} before and after.`;
}

/** °C by tile with the top of the die first, which reads back as a profile. */
export function writeMap(map: Field, { nx, ny }: ArraySize): string {
  const row = (y: number): number[] =>
    Array.from(map.subarray(y * nx, (y + 1) * nx), (celsius) => Number(celsius.toFixed(2)));
  return writeCsv(Array.from({ length: ny }, (_, i) => row(ny - 1 - i)));
}
