import { useEffect, useEffectEvent } from 'react';
import { clamp } from '../../common/maths/clamp.ts';

/** A place in a list of steps or slides. The id finds it again when the list is made anew, as for another argument. */
export interface Place {
  id?: string;
  index: number;
}

export const START: Place = { index: 0 };

/** Undefined if the list is still growing and has yet to come to the place. */
export function indexOf({ id, index }: Place, ids: readonly string[], complete: boolean): number | undefined {
  const found = id === undefined ? index : ids.indexOf(id);
  if (found >= 0 && found < ids.length) return found;
  return complete && ids.length > 0 ? Math.min(index, ids.length - 1) : undefined;
}

export function placeAt(wanted: number, ids: readonly string[]): Place {
  const index = clamp(wanted, 0, ids.length - 1);
  return { id: ids[index], index };
}

/** Where a key leads from `index`, if it is one that turns pages. A presenter's clicker sends Page Up and Page Down. */
export function turnedTo(key: string, index: number): number | undefined {
  if (key === 'ArrowRight' || key === 'PageDown') return index + 1;
  if (key === 'ArrowLeft' || key === 'PageUp') return index - 1;
  return key === 'Home' ? 0 : key === 'End' ? Infinity : undefined;
}

/** Time to glide, and then to read so many characters. */
const READING_MS = { least: 2200, perCharacter: 28 };

/** While `caption` is given, calls `advance` once there has been time to read it. */
export function useAutoplay(caption: string | undefined, advance: () => void): void {
  const next = useEffectEvent(advance);
  useEffect(() => {
    if (caption === undefined) return;
    const timer = setTimeout(() => next(), READING_MS.least + READING_MS.perCharacter * caption.length);
    return () => clearTimeout(timer);
  }, [caption]);
}
