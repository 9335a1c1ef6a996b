import type { Pool } from '../common/job.ts';
import type { Cooling, CoolOptions } from './cool.ts';
import type { Analysis } from './analysis.ts';
import { triesFor } from './place/aims.ts';
import { coolRouted } from './routed.ts';
import type { ThermalTasks } from './tasks.ts';

/** The best that was found within a wirelength budget, in percent. */
export interface TradeOffPoint {
  budget: number;
  cooling: Cooling;
}

export const TRADE_OFF_BUDGETS = [0, 2, 5, 10, 20];
/** Of the main run's effort, for each further point. */
const POINT_EFFORT = 0.35;
/** Of the main run's tries, when it was routed. */
const POINT_TRIES = 0.35;

/** Any placement may stand for a budget that it keeps within, so the curve never rises. */
function tradeOffOf(runs: TradeOffPoint[]): TradeOffPoint[] {
  return runs
    .map(({ budget, cooling: own }) => {
      const fits = (cooling: Cooling): boolean => {
        const { before, after } = cooling.routed ?? cooling;
        return 100 * (after.wirelength - before.wirelength) <= budget * before.wirelength;
      };
      const candidates = runs.map(({ cooling }) => cooling).filter(fits);
      const coolest = candidates.reduce((a, b) => (b.after.peak < a.after.peak ? b : a), own);
      return { budget, cooling: { ...coolest, budgets: own.budgets } };
    })
    .sort((a, b) => a.budget - b.budget);
}

/** Runs `best` under other wirelength budgets than `main`'s, going on from it. Gives the points so far if the pool is closed. */
export async function traceTradeOff(
  pool: Pool<ThermalTasks>,
  analysis: Analysis,
  main: Cooling,
  options: CoolOptions,
  report?: (tradeOff: TradeOffPoint[], fraction: number) => void,
): Promise<TradeOffPoint[]> {
  const runs = [{ budget: main.budgets.wirelength ?? 0, cooling: main }];
  const waiting = TRADE_OFF_BUDGETS.filter((budget) => budget !== runs[0].budget);
  const total = waiting.length;
  const mostTries = Math.ceil(POINT_TRIES * triesFor(analysis.start.circuit));
  async function work(): Promise<void> {
    for (let budget = waiting.shift(); budget !== undefined; budget = waiting.shift()) {
      const point: CoolOptions = {
        ...options,
        from: main.placement,
        budgets: { ...main.budgets, wirelength: budget },
        effort: (options.effort ?? 1) * POINT_EFFORT,
      };
      const cooling = await (main.routed
        ? coolRouted(analysis, { ...point, baseline: main.routed, mostTries }, pool)
        : pool.start('cool', { analysis, options: point }).result);
      if (!cooling) return;
      runs.push({ budget, cooling });
      report?.(tradeOffOf(runs), (runs.length - 1) / total);
    }
  }
  await Promise.all(Array.from({ length: Math.min(pool.size, total) }, work));
  return tradeOffOf(runs);
}
