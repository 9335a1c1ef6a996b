import type { Running } from '../common/job.ts';

/** Thrown through a run when its pool is closed. */
export class Stopped extends Error {}

export async function finished<T>(running: Pick<Running<T>, 'result'>): Promise<T> {
  const result = await running.result;
  if (result === undefined) throw new Stopped();
  return result;
}
