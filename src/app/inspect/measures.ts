import { create } from 'zustand';
import type { Running } from '../../common/job.ts';
import type { UnwindRequest } from '../../escher/layout/tasks.ts';
import { SILICON_GAUGE } from '../tools/silicon/gauge.ts';
import { pool } from './pool.ts';

export interface Measure {
  key: string;
  label: string;
  unit?: string;
}

/** By the keys of their measures. One that is absent does not apply to the circuit. */
export type Measurements = Partial<Record<string, number>>;

/** Measures that one task finds together. */
export interface Gauge {
  measures: readonly Measure[];
  start(request: UnwindRequest): Running<Measurements>;
  /** A slow gauge runs only when asked for, by a switch with this label. */
  offer?: string;
}

/** What the growth plot draws and the side-by-side view lists. A row here is all that another measure takes. */
export const GAUGES: readonly Gauge[] = [
  {
    measures: [
      { key: 'cells', label: 'Cells' },
      { key: 'depth', label: 'Logic depth' },
    ],
    start: (request) => pool.start('measureLogic', request),
  },
  {
    measures: [
      { key: 'area', label: 'Area' },
      { key: 'wireLength', label: 'Wire length' },
    ],
    start: (request) => pool.start('measureLayout', request),
  },
  SILICON_GAUGE,
];

/** The gauges in use. */
export const useGauges = create<readonly Gauge[]>(() => GAUGES.filter(({ offer }) => !offer));

export const MEASURES = GAUGES.flatMap(({ measures }) => measures);

export function titleOf({ label, unit }: Measure): string {
  return unit ? `${label} (${unit})` : label;
}

/** Waits for a task, and cancels it if the signal comes first; the answer is then undefined. */
export async function unlessAborted<T>({ result, cancel }: Running<T>, signal: AbortSignal): Promise<T | undefined> {
  if (signal.aborted) cancel();
  signal.addEventListener('abort', cancel);
  return result.finally(() => signal.removeEventListener('abort', cancel));
}
