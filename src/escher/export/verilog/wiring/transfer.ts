import { remembered, type Poly } from '../../../expr/polynomial.ts';
import type { ElementId } from '../../../model/design.ts';
import { floor } from '../basic/real-code.ts';
import { isWholeBus, slice, type Bus } from '../ports/bus.ts';
import { atLeast, ONE, ZERO } from '../sizes/sizes.ts';
import { callCode, infix, numberCode, word, type Code } from '../text/code.ts';
import { indented, type Line } from '../text/line.ts';
import { codeOf } from '../text/poly-code.ts';
import { forLoop, ifAll } from '../text/statements.ts';
import type { End } from './end.ts';
import type { Need } from './small-groups.ts';

/** `lanes` lanes of one bus, from lane `from` on, drive as many of another, from lane `to` on. */
export interface Run {
  from: Poly;
  to: Poly;
  lanes: Poly;
  /** Set if the lanes do not lie in order at both ends, or some may be missing. It then stands for `from` and `to`. */
  scattered?(offset: Poly): { from: Poly; to: Poly; limits: Code[] };
}

/** A run, repeated for each copy of a net or each member of a group. */
export interface Transfer {
  from: Bus;
  to: Bus;
  count: Poly;
  at(copy: Poly): Run;
  needs: Need[];
  /** The members of the group that `count` leaves some out of, if there may be so few that it comes out negative. */
  shortOf?: Poly;
  /** The members of a group, if it is there only when that has none. */
  empty?: Poly;
  /** The wires, connectors and boundary pins that it stands for. */
  elements: ElementId[];
}

/** What writing a module's statements needs: the word width's name, and loop variables for copies and lanes. */
export interface Loops {
  width: string;
  copy: Poly;
  lane: Poly;
}

export const isSingle = ({ count }: Transfer): boolean => count.equals(1);
export const isAlways = ({ needs, empty }: Transfer): boolean => needs.length === 0 && !empty;

/** Whether it can be written with part-selects, and need not go lane by lane. */
export function isStraight({ from, to, at }: Transfer, copy: Poly): boolean {
  return from.type === to.type && !at(copy).scattered;
}

/** The run of each copy between two ends. `window` gives the offsets in the copy that it is for. */
export function runBetween(driver: End, sink: End, window: NonNullable<End['window']>, loops: Loops): Transfer['at'] {
  const stepOf = ({ lane }: End): number | undefined =>
    lane(loops.copy, loops.lane.plus(1)).minus(lane(loops.copy, loops.lane)).constant;
  const isLimited = Boolean(driver.limits ?? sink.limits);
  const [fromStep, toStep] = isLimited || window(loops.copy).lanes.equals(1) ? [1, 1] : [stepOf(driver), stepOf(sink)];
  const isScattered = isLimited || fromStep !== toStep || Math.abs(toStep ?? 0) !== 1;
  return remembered((copy): Run => {
    const { start, lanes } = window(copy);
    // The sink's lanes are taken in rising order.
    const offsetAt = (place: Poly): Poly => start.plus(toStep === -1 ? lanes.minus(1).minus(place) : place);
    const scattered: Run['scattered'] = (place) => {
      const offset = offsetAt(place);
      const limits = [driver, sink].flatMap((end) => end.limits?.(copy, offset) ?? []);
      return { from: driver.lane(copy, offset), to: sink.lane(copy, offset), limits };
    };
    const [from, to] = [driver, sink].map(({ lane }) => lane(copy, offsetAt(ZERO)));
    return { from, to, lanes, scattered: isScattered ? scattered : undefined };
  });
}

const isZero = (count: Poly): Code => infix(codeOf(count), '==', numberCode(0));
export const ifAny = (lanes: Poly): string => ifAll(atLeast(lanes, 1));

/** Between bits and words, Verilog's own padding and cutting are right. */
function converted(lane: string, { from, to }: Transfer): string {
  if (to.type === 'complex' && from.type !== 'complex') return `$realtobits(1.0*${lane})`;
  if (from.type !== 'complex' || to.type === 'complex') return lane;
  return floor(callCode('$bitstoreal', word(lane.replace(/ \+: 128\]$/, ' +: 64]').replace(/[^\]]$/, '$&[63:0]'))))
    .text;
}

function joinsWholeBuses({ from, to }: Transfer, run: Run): boolean {
  return isWholeBus(from, run.from, run.lanes) && isWholeBus(to, run.to, run.lanes);
}

/** Verilog has no empty bus: one of no lanes has two spare bits, which are tied off unless another such bus drives them. */
export function emptyBusLines(bus: Bus, transfers: Transfer[], { copy }: Loops): Line[] {
  const fills = (each: Transfer): boolean =>
    each.to === bus &&
    isSingle(each) &&
    isAlways(each) &&
    isStraight(each, copy) &&
    joinsWholeBuses(each, each.at(ZERO));
  if (bus.lanes.least >= 1 || transfers.some(fills)) return [];
  const tie = `assign ${bus.name} = 0;`;
  return [{ text: bus.lanes.equals(0) ? tie : `${ifAll(isZero(bus.lanes))} ${tie}` }];
}

/** Headers, outermost first, and then the assignment. */
function statementOf(transfer: Transfer, run: Run, { width, copy, lane }: Loops): string[] {
  const { from, to } = transfer;
  if (isStraight(transfer, copy)) {
    const guard = joinsWholeBuses(transfer, run) || run.lanes.least >= 1 ? [] : [ifAny(run.lanes)];
    return [...guard, `assign ${slice(to, run.to, run.lanes, width)} = ${slice(from, run.from, run.lanes, width)};`];
  }
  const offset = run.lanes.equals(1) ? ZERO : lane;
  const at = run.scattered?.(offset) ?? { from: run.from.plus(offset), to: run.to.plus(offset), limits: [] };
  return [
    ...(run.lanes.equals(1) ? [] : [forLoop(codeOf(lane), codeOf(run.lanes))]),
    ...(at.limits.length > 0 ? [ifAll(...at.limits)] : []),
    `assign ${slice(to, at.to, ONE, width)} = ${converted(slice(from, at.from, ONE, width), transfer)};`,
  ];
}

export function transferLines(transfer: Transfer, loops: Loops): Line[] {
  const single = isSingle(transfer);
  const statement = statementOf(transfer, transfer.at(single ? ZERO : loops.copy), loops);
  const { needs, empty } = transfer;
  const tests = [
    ...needs.map(({ members, least }) => atLeast(members, least)),
    ...(empty && !empty.equals(0) ? [isZero(empty)] : []),
  ];
  return [
    ...(tests.length > 0 ? [ifAll(...tests)] : []),
    ...(single ? [] : [forLoop(codeOf(loops.copy), codeOf(transfer.count))]),
    ...statement,
  ].reduceRight<Line[]>((inner, text) => [{ text, elements: transfer.elements }, ...indented(inner)], []);
}
