import { InputError } from '../common/errors.ts';
import { inlinePool, type Pool } from '../common/job.ts';
import type { Placement } from '../fpga/placement.ts';
import type { FpgaResult } from '../fpga/result.ts';
import { placeAndRoute } from '../fpga/run.ts';
import { finished, Stopped } from '../fpga/stopping.ts';
import type { Analysis } from './analysis.ts';
import { type Cooling, type CoolOptions, type CoolProgress, type RoutedCosts } from './cool.ts';
import { DEFAULT_BUDGETS, limitsOf, type Costs } from './place/budgets.ts';
import { tasks, type ThermalTasks } from './tasks.ts';

export interface RoutedOptions extends CoolOptions {
  /** Tracks in a channel. By default, the fewest that the start routes with. */
  width?: number;
  /** How many placements may be routed before it gives up. */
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
}

const MOST_TRIES = 8;
/** Of the first try's effort, for each that goes on from the last. */
const RETRY_EFFORT = 0.3;
/** In percent of the wire: what a retry gives up beyond what the last was over, and what it gives up if that did not route. */
const RETREAT = { margin: 0.5, unrouted: 3 };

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
  const { effort = 1, seed = 1, mostTries = MOST_TRIES } = options;
  const { wirelength = DEFAULT_BUDGETS.wirelength, delay = DEFAULT_BUDGETS.delay } = options.budgets ?? {};
  const budgets = { wirelength, delay };
  report({ text: 'Routing the placement as it is' });
  const { width, before } = options.baseline ?? (await routeStart(pool, analysis, options.width));
  const limits = limitsOf(before, budgets);
  const judged = (cooling: Cooling, after: Costs, tries: number): Cooling => ({
    ...cooling,
    budgets,
    routed: { width, before, after, tries },
  });
  // With no effort, nothing moves.
  const start = await finished(pool.start('cool', { analysis, options: { effort: 0 } }));
  report({ text: 'Cooling', best: judged(start, before, 0) });

  let { from } = options;
  let treeBudget = wirelength;
  for (let tries = 1; tries <= mostTries; tries++) {
    const share = tries > 1 ? RETRY_EFFORT : 1;
    const next: CoolOptions = { budgets, treeBudget, from, effort: effort * share, seed: seed + tries - 1 };
    const text = tries > 1 ? `Cooling again, with less wire (try ${tries})` : 'Cooling';
    const cooling = await finished(
      pool.start('cool', { analysis, options: next }, ({ fraction, live }) => report({ text, fraction, live })),
    );
    if (cooling.moved === 0) return judged(cooling, before, tries);
    report({ text: `Routing the cooled placement with ${width} tracks`, live: cooling });
    const routed = await route(pool, analysis, cooling.placement, width);
    const over = (100 * (routed.wirelength - limits.wirelength)) / before.wirelength;
    if (!routed.failure && over <= 0 && routed.delay <= limits.delay) return judged(cooling, costsOf(routed), tries);
    treeBudget -= Math.max(over + RETREAT.margin, routed.failure ? RETREAT.unrouted : RETREAT.margin);
    from = cooling.placement;
  }
  return judged(start, before, mostTries);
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
