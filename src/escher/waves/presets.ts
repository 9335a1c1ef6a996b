import { Random } from '../../common/random.ts';
import type { ValueType } from '../model/design.ts';
import { randomValues } from '../simulate/stimulus.ts';
import { rangeOf, real, type Value } from '../simulate/value.ts';
import type { LanePort } from '../unwind/nesting-node.ts';

export const PRESETS = ['random', 'zeros', 'ascending', 'descending', 'one-hot', 'impulse', 'sine'] as const;
export type Preset = (typeof PRESETS)[number];

/** What the inputs are wherever none has been typed. */
export interface Pattern {
  preset: Preset;
  /** Picks the random values, and the hot lane. */
  seed: number;
}

/** Two digits are easy to compare at a glance, and one is enough for each part of a complex number. */
const RANDOM_BOUNDS = { word: 100, complex: 10 };
/** A port of one lane has no room for a pattern, so it runs through it in this many ticks. */
const PERIOD = 16;
/** Keeps the random values of one tick apart from those of the next seed. */
const SEEDS_A_TICK = 100_003;

interface Place {
  type: ValueType;
  /** The lane in its bus or, for a port of one lane, the tick in its period; and how many there are. */
  at: number;
  length: number;
  /** The largest value of the type. */
  most: number;
}

/** 1, 2, 3 and so on; squeezed into the type's range if there are more steps than it has values. */
function ramp({ length, most }: Place, step: number): number {
  return length <= most ? step + 1 : Math.floor((step * (most + 1)) / length);
}

function sine({ type, at, length, most }: Place): number {
  const wave = Math.sin((2 * Math.PI * at) / length);
  if (type === 'complex') return Number(wave.toFixed(12));
  return type === 'bit' ? Number(2 * at < length) : Math.round(((1 + wave) / 2) * Math.min(most, RANDOM_BOUNDS.word));
}

function portValues({ type, lanes }: LanePort, { preset, seed }: Pattern, tick: number, wordWidth: number): Value[] {
  const most = type === 'complex' ? Infinity : rangeOf(type, wordWidth) - 1;
  const length = lanes > 1 ? lanes : PERIOD;
  return Array.from({ length: lanes }, (_, lane) => {
    const at = lanes > 1 ? lane : tick % PERIOD;
    const place = { type, at, length, most };
    if (preset === 'ascending') return real(ramp(place, at));
    if (preset === 'descending') return real(ramp(place, length - 1 - at));
    if (preset === 'one-hot') return real(Number(at === (seed + (lanes > 1 ? tick : 0)) % length));
    if (preset === 'impulse') return real(Number(lane === 0 && tick === 0));
    return real(preset === 'sine' ? sine(place) : 0);
  });
}

/** A value for each input lane, so many ticks after the pattern began. */
export function patternValues(ports: readonly LanePort[], pattern: Pattern, tick: number, wordWidth: number): Value[] {
  const inputs = ports.filter(({ dir }) => dir === 'in');
  if (pattern.preset !== 'random') return inputs.flatMap((port) => portValues(port, pattern, tick, wordWidth));
  const types = inputs.flatMap(({ type, lanes }) => new Array<ValueType>(lanes).fill(type));
  // A lone bit is a serial input or an enable, and at 0 the first tick would do nothing.
  if (types.join() === 'bit' && pattern.seed === 1 && tick === 0) return [real(1)];
  const bound = RANDOM_BOUNDS[types.includes('complex') ? 'complex' : 'word'];
  return randomValues(types, bound, wordWidth, new Random(pattern.seed + tick * SEEDS_A_TICK));
}
