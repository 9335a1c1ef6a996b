import type { Rect, Side } from '../model/design.ts';

/** 0 is x and 1 is y. Layout code is written once, for either. */
export type Axis = 0 | 1;
/** 0 is the end with the lesser coordinate. */
export type End = 0 | 1;
export type Pair<T> = [T, T];

export const AXES: readonly Axis[] = [0, 1];

export function other(which: Axis | End): Axis {
  return (1 - which) as Axis;
}

/** The axis on which a side lies at one end of its box. */
export function normalAxis(side: Side): Axis {
  return side === 'west' || side === 'east' ? 0 : 1;
}

export function endOf(side: Side): End {
  return side === 'west' || side === 'north' ? 0 : 1;
}

export function spanOf({ x, y, width, height }: Rect, axis: Axis): Pair<number> {
  return axis === 0 ? [x, x + width] : [y, y + height];
}
