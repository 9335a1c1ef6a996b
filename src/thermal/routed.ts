import { InputError } from '../common/errors.ts';
import { inlinePool, type Pool } from '../common/job.ts';
import type { Placement } from '../fpga/placement.ts';
import type { FpgaResult } from '../fpga/result.ts';
import { placeAndRoute } from '../fpga/run.ts';
import { finished, Stopped } from '../fpga/stopping.ts';
import type { Analysis } from './analysis.ts';
import type { Cooling, CoolOptions, CoolProgress, RoutedCosts } from './cool.ts';
import { faultOf, firstAims, loosened, tightened, triesFor } from './place/aims.ts';
import { DEFAULT_BUDGETS, limitsOf, type Costs } from './place/budgets.ts';
import { tasks, type ThermalTasks } from './tasks.ts';

export interface RoutedOptions extends CoolOptions {
  /** Tracks in a channel. By default, the fewest that the start routes with. */
  width?: number;
  /** How many placements it may try before it gives up. */
  mostTries?: number;
  /** The start as routed, if an earlier run has found it. */
  baseline?: Pick<RoutedCosts, 'width' | 'before'>;
}

export interface RoutedProgress {
  text: string;
  fraction?: number;
  live?: CoolProgress['live'];
  /** Within the budgets as routed. */
  best?: Cooling;
  /** Within the budgets as estimated, and not routed yet. */
  estimated?: Cooling;
}

/** Of the first try's effort, for each that goes on from the last. */
const RETRY_EFFORT = 0.3;
/** After so many tries it goes back to the start, whose shape is known to route, in case cooling has lost that. Every other such series is gentle. */
const RESTART_PERIOD = 4;

type Report = (progress: RoutedProgress) => void;

/** Exactly as `escher fpga --place` does with its defaults, so that anyone can repeat the figures. */
function route(
  pool: Pool<ThermalTasks>,
  { start }: Analysis,
  placement: Placement,
  width?: number,
): Promise<FpgaResult> {
  return finished({ result: placeAndRoute(start.circuit, { placement, width }, pool) });
}

const costsOf = ({ wirelength, delay }: FpgaResult): Costs => ({ wirelength, delay });

async function routeStart(
  pool: Pool<ThermalTasks>,
  analysis: Analysis,
  asked: number | undefined,
): Promise<Pick<RoutedCosts, 'width' | 'before'>> {
  const { placement } = analysis.start;
  const width = asked ?? (await route(pool, analysis, placement)).width;
  const routed = await route(pool, analysis, placement, width);
  if (!routed.failure) return { width, before: costsOf(routed) };
  if (asked) throw new InputError(`before any block has moved, ${routed.failure}`);
  // The search for the least width can be luckier than a run at that width alone.
  return routeStart(pool, analysis, width + 1);
}

async function search(
  pool: Pool<ThermalTasks>,
  analysis: Analysis,
  options: RoutedOptions,
  report: Report,
): Promise<Cooling> {
  const { effort = 1, seed = 1, mostTries = triesFor(analysis.start.circuit) } = options;
  const { wirelength = DEFAULT_BUDGETS.wirelength, delay = DEFAULT_BUDGETS.delay } = options.budgets ?? {};
  const budgets = { wirelength, delay };
  const anneal = (text: string, how: CoolOptions): Promise<Cooling> =>
    finished(
      pool.start('cool', { analysis, options: { budgets, ...how } }, ({ fraction, live, best: estimated }) =>
        report({ text, fraction, live, estimated }),
      ),
    );

  let aims = firstAims(budgets);
  const [{ width, before }, first] = await Promise.all([
    options.baseline ?? routeStart(pool, analysis, options.width),
    anneal('Cooling', { ...aims, from: options.from, effort, seed }).then((cooling) => {
      report({ text: 'Routing the placement as it was', live: cooling, estimated: cooling });
      return cooling;
    }),
  ]);
  const judged = (cooling: Cooling, after: Costs, tries: number): Cooling => ({
    ...cooling,
    routed: { width, before, after, tries },
  });
  // With no effort, nothing moves.
  const start = await finished(pool.start('cool', { analysis, options: { budgets, effort: 0 } }));

  const limits = limitsOf(before, budgets);
  const best = judged(start, before, 0);

  for (let tries = 1, cooling = first; ; tries++) {
    report({ text: `Routing the cooled placement with ${width} tracks`, live: cooling, estimated: cooling, best });
    const routed = cooling.moved > 0 ? await route(pool, analysis, cooling.placement, width) : undefined;
    const fault = routed ? faultOf(routed, limits) : 'moved nothing';
    if (routed && !fault) return judged(cooling, costsOf(routed), tries);
    // Where not even the whole budget moves a block, there is no heat to spread.
    if (!routed && aims.treeBudget >= wirelength) return judged(start, before, 0);
    if (tries >= mostTries) return judged(start, before, tries);
    aims = routed ? tightened(aims, routed, before, limits) : loosened(aims);
    const restarts = tries / RESTART_PERIOD;
    const from = Number.isInteger(restarts) ? start.placement : cooling.placement;
    // A start that was tuned for the router has no wire to give up.
    if (from === start.placement) aims = { ...aims, treeBudget: Math.max(0, aims.treeBudget) };
    const again = {
      ...aims,
      from,
      gentle: Math.floor(restarts) % 2 === 1,
      effort: effort * RETRY_EFFORT,
      seed: seed + tries,
    };
    cooling = await anneal(`Try ${tries} ${fault}; cooling again`, again);
  }
}

/**
 * `best`, with budgets that hold for wire and delay as the FPGA engine routes them, at the start's channel width. If no
 * try keeps within them, nothing moves. Closing the pool stops it, and the promise then gives undefined.
 */
export async function coolRouted(
  analysis: Analysis,
  options: RoutedOptions = {},
  pool: Pool<ThermalTasks> = inlinePool(tasks),
  report: Report = () => {},
): Promise<Cooling | undefined> {
  try {
    return await search(pool, analysis, options, report);
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}
