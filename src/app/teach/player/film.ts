import { useEffect } from 'react';
import { create } from 'zustand';
import type { FilmRequest, Step } from '../../../escher/steps/film.ts';
import { PHASES } from '../../../escher/steps/phases.ts';
import type { tasks } from '../../../escher/steps/tasks.ts';
import type { Shown } from '../../store/unwound.ts';
import { useTokens } from '../../theme/theme.ts';
import { workerPool } from '../../workers/pool.ts';
import { messageOf } from '../../ui/toast.ts';

export interface Film {
  /** Those that the worker has sent so far. */
  steps: readonly Step[];
  complete: boolean;
  /** Why there are no steps, or no more. */
  error?: string;
}

const AWAITED: Film = { steps: [], complete: false, error: undefined };

const pool = workerPool<typeof tasks>('escher/steps');
const useLatest = create<Film & Partial<FilmRequest>>(() => AWAITED);
let cancel: (() => void) | undefined;

function isFor(film: Partial<FilmRequest>, { design, call, palette }: FilmRequest): boolean {
  return film.design === design && film.call === call && film.palette === palette;
}

function shoot(request: FilmRequest): void {
  if (isFor(useLatest.getState(), request)) return;
  cancel?.();
  useLatest.setState({ ...AWAITED, ...request });
  const running = pool.start('film', request, (step) =>
    useLatest.setState(({ steps }) => ({ steps: [...steps, step] })),
  );
  cancel = running.cancel;
  running.result.then(
    (count) => count !== undefined && useLatest.setState({ complete: true }),
    (error: unknown) => useLatest.setState({ complete: true, error: messageOf(error) }),
  );
}

/** The steps of the layout on show. The player and the presentation share them. */
export function useFilm({ design, call }: Shown): Film {
  const palette = useTokens();
  const film = useLatest();
  useEffect(() => shoot({ design, call, palette }), [design, call, palette]);
  return isFor(film, { design, call, palette }) ? film : AWAITED;
}

export function stepId({ phase, level }: Step): string {
  return `${phase} ${level}`;
}

/** No two steps of a film have the same. */
export function stepTitle({ phase, level, subject }: Step): string {
  if (phase === 'grow') return `${PHASES.grow} at level ${level}`;
  return phase === 'groups' || phase === 'buses' ? `${PHASES[phase]} in ${subject}` : PHASES[phase];
}
