import type { Random } from '../../common/random.ts';
import type { ValueType } from '../model/design.ts';
import { rangeOf, real, type Value } from './value.ts';

/** Random inputs. Words stay below `bound`, and so does the spread of each part of a complex number. */
export function randomValues(types: readonly ValueType[], bound: number, wordWidth: number, random: Random): Value[] {
  const part = (): number => random.int(bound) - Math.floor((bound - 1) / 2);
  return types.map((type) =>
    type === 'complex' ? { re: part(), im: part() } : real(random.int(Math.min(bound, rangeOf(type, wordWidth)))),
  );
}

/** The lanes as the bits of `count`, lane 0 lowest. */
export function countingValues(lanes: number, count: number): Value[] {
  return Array.from({ length: lanes }, (_, lane) => real((count >> lane) & 1));
}
