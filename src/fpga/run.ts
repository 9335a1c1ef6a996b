import { InputError } from '../common/errors.ts';
import { counted } from '../common/format.ts';
import { inlinePool } from '../common/job.ts';
import {
  checkArchitecture,
  defaultArchitecture,
  describeArray,
  misfit,
  widestChannel,
  type Architecture,
} from './architecture.ts';
import { DRAFT_SWEEPS } from './best/schedules.ts';
import { WidthSearch } from './best/search.ts';
import type { Circuit } from './circuit.ts';
import { DEFAULT_GAMBIT } from './gambit/gambit.ts';
import type { Level } from './gambit/level.ts';
import type { FpgaOptions, FpgaProgress, FpgaResult } from './result.ts';
import { routedTiming, usedWidth, type RoutedChip } from './routing.ts';
import { finished, Stopped } from './stopping.ts';
import { tasks, type FpgaPool } from './tasks.ts';
import { DEFAULT_DELAYS, TimingGraph } from './timing.ts';
import { findFault } from './verify.ts';

type Story = Partial<Pick<FpgaResult, 'milestones' | 'levels'>>;

interface Run {
  circuit: Circuit;
  architecture: Architecture;
  options: FpgaOptions;
  pool: FpgaPool;
  report(progress: FpgaProgress): void;
}

/** Verifies and measures a layout. */
function resultOf({ circuit, options }: Run, layout: RoutedChip, story: Story): FpgaResult {
  const { placement, routing, excess } = layout;
  const fault = excess === 0 && findFault(circuit, placement, routing);
  if (fault) throw new Error(`the result failed its own check: ${fault}`);
  const { method = 'best', delays = DEFAULT_DELAYS } = options;
  const { delay } = routedTiming(new TimingGraph(circuit, delays), routing);
  const width = usedWidth(routing);
  return {
    ...layout,
    circuit,
    method,
    delays,
    width,
    wirelength: routing.segment.length,
    delay,
    milestones: [],
    levels: [],
    ...story,
  };
}

/** Marks a result that does not route in the width asked for. `enough` is a width known to do. */
function judged(
  result: FpgaResult,
  asked?: number,
  enough = result.excess === 0 ? result.width : undefined,
): FpgaResult {
  if (result.excess === 0 && result.width <= (asked ?? Infinity)) return result;
  const width = asked ?? result.width;
  const causes = [
    ...(result.excess > 0
      ? [`${counted(result.excess, 'wire or pin is', 'wires or pins are')} still wanted by two nets`]
      : []),
    ...(enough ? [`it is known to route with ${enough}`] : []),
  ];
  return {
    ...result,
    width,
    failure: `the circuit did not route with ${counted(width, 'track')} a channel: ${causes.join('; ')}`,
  };
}

async function runBest(run: Run): Promise<FpgaResult> {
  const { circuit, architecture, options, pool, report } = run;
  const search = new WidthSearch(pool, circuit, architecture, options, {
    progress: report,
    improved: (layout, milestones) => report({ best: judged(resultOf(run, layout, { milestones }), options.width) }),
  });
  const layout = await search.run();
  const enough = search.champion && usedWidth(search.champion.routing);
  return judged(resultOf(run, layout, { milestones: search.milestones }), options.width, enough);
}

async function runGambit(run: Run): Promise<FpgaResult> {
  const { circuit, architecture, options, pool, report } = run;
  const { seed = 1, width } = options;
  const levels: Level[] = [];
  const input = { circuit, architecture, seed, width, options: { ...DEFAULT_GAMBIT, ...options.gambit } };
  report({ text: 'Partitioning level 1' });
  const layout = await finished(
    pool.start('gambit', input, (progress) => {
      if ('level' in progress)
        report({ text: `Working below level ${levels.push(progress.level)}`, level: progress.level });
      else {
        const best = judged(resultOf(run, progress.layout, { levels }), width);
        report({ text: `Trying to do with fewer than ${progress.layout.routing.width} colours`, best });
      }
    }),
  );
  return judged(resultOf(run, layout, { levels }), width);
}

/** Shows a circuit that does not fit on the smallest array that it does, quickly routed. */
async function runMisfit(run: Run, fault: string): Promise<FpgaResult> {
  const { circuit, pool, options } = run;
  const architecture = defaultArchitecture(circuit, run.architecture.layers);
  run.report({ text: 'Placing it on a larger array' });
  const placement = await finished(
    pool.start('anneal', { circuit, architecture, sweeps: DRAFT_SWEEPS, seed: options.seed ?? 1 }),
  );
  const layout = await finished(pool.start('draft', { circuit, placement }));
  return { ...resultOf(run, layout, {}), failure: `${fault}, and a quick routing on that array is given instead` };
}

function checkOptions({ width, placement, method }: FpgaOptions, architecture: Architecture): void {
  checkArchitecture(architecture);
  const widest = widestChannel(architecture);
  if (width !== undefined && !(Number.isInteger(width) && width >= 1 && width <= widest)) {
    throw new InputError(
      `a channel of a ${describeArray(architecture)} array can have 1 to ${widest} tracks, not ${width}`,
    );
  }
  if (placement && method === 'gambit')
    throw new InputError('gambit makes its own placement; use best to route a given one');
}

/**
 * Places and routes a circuit. A result with no `failure` has been verified. Without a pool, the work is done on the
 * calling thread; closing the pool stops it, and the promise then gives undefined.
 */
export async function placeAndRoute(
  circuit: Circuit,
  options: FpgaOptions = {},
  pool: FpgaPool = inlinePool(tasks),
  report: (progress: FpgaProgress) => void = () => {},
): Promise<FpgaResult | undefined> {
  const architecture = options.placement?.architecture ?? options.architecture ?? defaultArchitecture(circuit);
  checkOptions(options, architecture);
  const run = { circuit, architecture, options, pool, report };
  const fault = misfit(circuit, architecture);
  try {
    return await (fault ? runMisfit(run, fault) : options.method === 'gambit' ? runGambit(run) : runBest(run));
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}
