import type { Running } from '../../../common/job.ts';
import type { UnwindRequest } from '../../../escher/layout/tasks.ts';
import { workerPool } from '../../workers/pool.ts';
import { useSettings } from './settings.ts';
import type { tasks } from './tasks.ts';

const pool = workerPool<typeof tasks>('app/tools/silicon');

/** A chip's figures, for the growth plot and the side-by-side view. */
export const SILICON_GAUGE = {
  offer: 'As chips, with the Silicon settings',
  measures: [
    { key: 'coreArea', label: 'Core', unit: 'µm²' },
    { key: 'delay', label: 'Delay', unit: 'ns' },
    { key: 'highestClock', label: 'Clock', unit: 'MHz' },
  ],
  start: ({ design, call }: UnwindRequest): Running<ReturnType<typeof tasks.measure>> =>
    pool.start('measure', { design, call, ...useSettings.getState() }),
};
