import { create } from 'zustand';
import { useDocument } from '../../store/document.ts';
import type { Shown } from '../../store/unwound.ts';
import { useView } from '../../store/view.ts';
import { indexOf, placeAt, START, type Place } from '../place.ts';
import { stepId, useFilm, type Film } from './film.ts';

/** `of` names the design and cell that the place is in. With another, the player starts afresh. */
const usePlace = create<{ of?: string; place: Place; playing: boolean }>(() => ({ place: START, playing: false }));

const subjectOf = (opened: number, cell?: string): string => `${opened} ${cell}`;
const currentSubject = (): string => subjectOf(useDocument.getState().opened, useView.getState().call?.cell);

/** The step on show, for a link or a lesson. */
export function saveState(): Place {
  const { of, place } = usePlace.getState();
  return of === currentSubject() ? place : START;
}

export function restoreState(state: unknown): void {
  const { id, index } = (state ?? {}) as Record<string, unknown>;
  const place = { id: typeof id === 'string' ? id : undefined, index: Math.max(0, Math.trunc(Number(index)) || 0) };
  usePlace.setState({ of: currentSubject(), place, playing: false });
}

export interface Playback extends Film {
  /** Undefined until the step has been worked out. */
  index?: number;
  playing: boolean;
  go(index: number, playing?: boolean): void;
}

export function usePlayback(shown: Shown): Playback {
  const film = useFilm(shown);
  const of = useDocument(({ opened }) => subjectOf(opened, shown.call.cell));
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
