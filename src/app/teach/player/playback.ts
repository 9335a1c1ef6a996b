import { create } from 'zustand';
import { useDocument } from '../../store/document.ts';
import type { Shown } from '../../store/unwound.ts';
import { indexOf, placeAt, START, type Place } from '../place.ts';
import { stepId, useFilm, type Film } from './film.ts';

/** `of` names the design and cell that the place is in. With another, the player starts afresh. */
const usePlace = create<{ of?: string; place: Place; playing: boolean }>(() => ({ place: START, playing: false }));

export interface Playback extends Film {
  /** Undefined until the step has been worked out. */
  index?: number;
  playing: boolean;
  go(index: number, playing?: boolean): void;
}

export function usePlayback(shown: Shown): Playback {
  const film = useFilm(shown);
  const of = `${useDocument((document) => document.opened)} ${shown.call.cell}`;
  const kept = usePlace();
  const ids = film.steps.map(stepId);
  const index = indexOf(kept.of === of ? kept.place : START, ids, film.complete);
  const ended = film.complete && index === ids.length - 1;
  return {
    ...film,
    index,
    playing: kept.of === of && kept.playing && !ended,
    go: (to, playing = false) => usePlace.setState({ of, place: placeAt(to, ids), playing }),
  };
}
