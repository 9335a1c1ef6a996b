import { clamp } from '../../common/maths/clamp.ts';
import type { ArraySize, Statistics } from '../grid.ts';
import { networkOf, SINK_RESISTANCE } from './conduction.ts';
import type { Die } from './die.ts';
import { IDLE_SHARE } from './power.ts';

/** In °C; keeps some power in a chip whose readings are all alike. */
const LEAST_CONTRAST = 0.1;

/**
 * A default package may be too warm for the coolest reading, or leave too little power to make the hottest. Then the
 * convection is lowered, and failing that the ambient; never a value that the user gave.
 */
export function fitPackage(die: Die, given: Partial<Die>, size: ArraySize, { mean, least }: Statistics): Die {
  const overPackage = Math.max(LEAST_CONTRAST, mean - least) / (1 - IDLE_SHARE);
  const watts = overPackage * networkOf(die, size).vertical * size.nx * size.ny;
  const warmestPackage = mean - overPackage;
  const convectionResistance =
    given.convectionResistance ??
    clamp((warmestPackage - die.ambient) / watts - SINK_RESISTANCE, 0, die.convectionResistance);
  const highestAmbient = warmestPackage - watts * (convectionResistance + SINK_RESISTANCE);
  return {
    ...die,
    convectionResistance,
    ambient: given.ambient ?? Math.min(die.ambient, Math.round(highestAmbient * 100) / 100),
  };
}
