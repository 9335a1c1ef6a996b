import type { Poly } from '../../../expr/polynomial.ts';
import { parseSelection, type LaneRun } from '../../../expr/selection.ts';
import { apply, atLeast, bound, either, noLater, ONE, sizeOf, ZERO, type Bindings } from './sizes.ts';

/** A part of a tap's selection, for all arguments at once. */
export interface Stretch {
  /** How many lanes of the selection come before it. */
  start: Poly;
  count: Poly;
  /** The lane of the bus at a place in the stretch. */
  lane(place: Poly): Poly;
}

/** How many values there are from `first` to `last`, both included. */
export function rangeLength(first: Poly, last: Poly, step: Poly): Poly {
  const reach = last.minus(first).plus(step);
  if (step.least > 0) return apply('/', [apply('max', [reach, ZERO]), step]);
  if (step.times(-1).least > 0) return rangeLength(last, first, step.times(-1));
  return apply('max', [apply('/', [reach, step]), ZERO]);
}

function stretchOf({ from, to, step, map }: LaneRun, start: Poly, bindings: Bindings): Stretch {
  const [first, stride] = [sizeOf(from, bindings), step === undefined ? ONE : sizeOf(step, bindings)];
  return {
    start,
    count: to === undefined ? ONE : rangeLength(first, sizeOf(to, bindings), stride),
    lane(place) {
      const value = to === undefined ? first : first.plus(place.times(stride));
      return map ? sizeOf(map.lane, bound(bindings, map.name, value)) : value;
    },
  };
}

/** Throws ExpressionError. */
export function stretchesOf(selection: string, bindings: Bindings): Stretch[] {
  const stretches: Stretch[] = [];
  for (const run of parseSelection(selection)) stretches.push(stretchOf(run, lengthOf(stretches), bindings));
  return stretches;
}

export function lengthOf(stretches: Stretch[]): Poly {
  const last = stretches.at(-1);
  return last ? last.start.plus(last.count) : ZERO;
}

/** The lane of the bus at a place in the whole selection. */
export function selectedLane(stretches: Stretch[], place: Poly): Poly {
  const [first, ...others] = stretches.map(({ start, lane }) => ({ start, lane: lane(place.minus(start)) }));
  return others.reduce((earlier, { start, lane }) => {
    if (noLater(start, place) || noLater(place.plus(1), start)) return noLater(start, place) ? lane : earlier;
    return either(atLeast(place.minus(start), 0), lane, earlier);
  }, first.lane);
}
