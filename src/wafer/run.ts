import { InputError } from '../common/errors.ts';
import { inlinePool, type Pool } from '../common/job.ts';
import { MAX_SECONDS } from './limits.ts';
import { checkNetwork, type Network } from './network.ts';
import { violationsOf } from './score.ts';
import type { Phase, Solution } from './search.ts';
import { tasks, type SearchEnd, type WaferTasks } from './tasks.ts';

export const METHODS = ['best', 'poker', 'anneal', 'slicing'] as const;
export type Method = (typeof METHODS)[number];

export const DEFAULT_SECONDS = 20;
/** `best` runs this many searches side by side, on any machine, so that its result does not depend on the cores. */
const LANES = 2;
/** The share of the time that the searches get; the rest is for starting workers and checking the result. */
const CLOCK_SHARE = 0.95;

export interface WaferOptions {
  method?: Method;
  seconds?: number;
  seed?: number;
}

export interface WaferResult extends Solution {
  /** Each fall of the score, with the seconds since the start. */
  history: { seconds: number; total: number }[];
  phases: Phase[];
  /** Whether the time ran out before the work that it buys was done. */
  cutShort?: boolean;
}

export const CUT_SHORT =
  'the time limit cut the search short, as this machine is slow or busy; the same seed may score otherwise, and usually better, on an idle one';

export interface WaferProgress {
  /** From 0 to 1. */
  used: number;
  best?: WaferResult;
}

function verified(network: Network, solution: Solution): Solution {
  const [violation] = violationsOf(network, solution.placement);
  if (violation) throw new Error(`The placer broke a rule: ${violation.message}.`);
  return solution;
}

/** Sizes and places a network. Each result that is reported or returned has been checked against the rules. */
export async function placeNetwork(
  network: Network,
  { method = 'best', seconds = DEFAULT_SECONDS, seed = 1 }: WaferOptions = {},
  pool: Pool<WaferTasks> = inlinePool(tasks),
  report: (progress: WaferProgress) => void = () => {},
): Promise<WaferResult> {
  checkNetwork(network);
  if (!(seconds > 0 && seconds <= MAX_SECONDS))
    throw new InputError(`the time must be over 0 and at most ${MAX_SECONDS} s`);
  const start = performance.now();
  const lanes = Array.from({ length: method === 'best' ? LANES : 1 }, () => ({
    used: 0,
    best: undefined as Solution | undefined,
  }));
  let best: WaferResult | undefined;
  // Lanes that must take turns on one thread share its time.
  const clockSeconds = (CLOCK_SHARE * seconds) / (pool.size > 1 ? 1 : lanes.length);

  const runLane = (lane: (typeof lanes)[number], i: number): Promise<SearchEnd | undefined> =>
    pool.start('search', { network, method, seconds, clockSeconds, seed: seed * LANES + i }, (progress) => {
      if ('used' in progress) lane.used = progress.used;
      else lane.best = progress;
      if ('score' in progress && progress.score.total < (best?.score.total ?? Infinity)) {
        if (violationsOf(network, progress.placement).length > 0) return;
        const point = { seconds: (performance.now() - start) / 1000, total: progress.score.total };
        best = { ...progress, history: [...(best?.history ?? []), point], phases: [] };
      }
      report({ used: lanes.reduce((sum, { used }) => sum + used, 0) / lanes.length, best });
    }).result;

  const ends: (SearchEnd | undefined)[] = [];
  if (pool.size > 1) ends.push(...(await Promise.all(lanes.map(runLane))));
  else for (const [i, lane] of lanes.entries()) if (i === 0 || ends[0]) ends.push(await runLane(lane, i));

  // Of two equal results the first lane's wins, whichever came first.
  const winner = lanes.findIndex((lane) =>
    lanes.every((other) => (lane.best?.score.total ?? Infinity) <= (other.best?.score.total ?? Infinity)),
  );
  const solution = lanes[winner].best;
  if (!solution) {
    const { width, height, memlimit } = network.parameters;
    throw new InputError(
      `${method} found no way to pack these kernels into the ${width} x ${height} fabric within the memory limit of ${memlimit}`,
    );
  }
  const cutShort = ends.some((end) => end?.cutShort);
  return { ...verified(network, solution), history: best!.history, phases: ends[winner]?.phases ?? [], cutShort };
}
