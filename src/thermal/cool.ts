import { distanceMoved, statistics, type Field, type Statistics } from './grid.ts';
import { copyPlacement, isOnLegalSite, siteKey, type Placement } from '../fpga/placement.ts';
import { Forecaster, type Drop } from './forecast.ts';
import { zoneMap } from './model/sensors.ts';
import { annealForPeak } from './place/best.ts';
import { costsOf, DEFAULT_BUDGETS, limitsOf, type Budgets, type Costs } from './place/budgets.ts';
import { annealTeshop, PAPER_SETTINGS, type TeshopSettings, type TeshopTrace } from './place/teshop.ts';
import type { Watcher } from './place/watcher.ts';
import type { Analysis } from './analysis.ts';

export const METHODS = ['best', 'teshop'] as const;
export type Method = (typeof METHODS)[number];

export interface CoolOptions {
  method?: Method;
  /** 5% each for `best` by default, and none for `teshop`, as in its paper. */
  budgets?: Partial<Budgets>;
  teshop?: Partial<TeshopSettings>;
  /** Scales the number of swaps, and so the time. */
  effort?: number;
  seed?: number;
  /** For `best`: an earlier result under the same delay budget, to go on from. */
  from?: Placement;
  /** For `best`: judge wire by the nets' trees, as a router does, and let them grow by so many percent. */
  treeBudget?: number;
  /** With `treeBudget`: what a tile of a critical connection costs, in tiles of wire. */
  haste?: number;
  /** For `best`: anneal only cold, so that the placement keeps its shape. */
  gentle?: boolean;
}

/** The temperatures are the model's. */
export type Figures = Statistics & Costs;

/** Wire and delay as the router finds them with `width` tracks, and how many placements were routed to get there. */
export interface RoutedCosts {
  width: number;
  before: Costs;
  after: Costs;
  tries: number;
}

/** A new placement, and what is predicted of it. Plain data. */
export interface Cooling {
  method: Method;
  budgets: Partial<Budgets>;
  placement: Placement;
  /** In °C. */
  map: Field;
  before: Figures;
  after: Figures;
  drop: Drop;
  /** How many blocks are on another tile. */
  moved: number;
  /** Of a finished `teshop` run. */
  trace?: TeshopTrace;
  routed?: RoutedCosts;
}

export interface CoolProgress {
  fraction: number;
  /** The annealer's present state, which may be over budget. */
  live: Pick<Cooling, 'method' | 'placement' | 'map'>;
  best: Cooling;
}

const REPORTS = 50;
/** In °C. */
const LEAST_USEFUL_DROP = 0.05;
const ROUNDING = 1e-9;

/** Checks a result from scratch, by the FPGA engine's own measures rather than the annealer's running totals. */
function verify({ start }: Analysis, { placement, before, after, budgets }: Cooling): void {
  const { blocks } = start.circuit;
  const sites = new Set(blocks.map((_, block) => siteKey(placement, block)));
  const legal =
    sites.size === blocks.length && blocks.every(({ kind }, block) => isOnLegalSite(placement, block, kind));
  if (!legal) throw new Error('the annealer made an illegal placement');
  const limits = limitsOf(before, budgets);
  if (after.wirelength > limits.wirelength || after.delay > limits.delay + ROUNDING)
    throw new Error('the annealer broke a budget');
}

/** Moves the blocks of a studied chip to lower its peak temperature. The same options give the same result. */
export function cool(
  analysis: Analysis,
  options: CoolOptions = {},
  report?: (progress: CoolProgress) => void,
): Cooling {
  const { method = 'best', effort = 1, seed = 1, from, treeBudget, haste = 0, gentle } = options;
  const { start, power, profile, network } = analysis;
  const { wirelength = DEFAULT_BUDGETS.wirelength, delay = DEFAULT_BUDGETS.delay } = options.budgets ?? {};
  const budgets = method === 'best' ? { wirelength, delay } : (options.budgets ?? {});
  const forecaster = new Forecaster(analysis);
  const before = { ...statistics(analysis.before), ...costsOf(start) };

  function assess(placement: Placement): Cooling {
    const drop = forecaster.drop(placement);
    // Evening out a map that is flat already only stirs up the errors.
    if (method === 'best' && drop.expected < LEAST_USEFUL_DROP && placement !== start.placement)
      return assess(start.placement);
    const map = forecaster.map(placement);
    const after = { ...statistics(map), ...costsOf({ ...start, placement }) };
    const moved = start.circuit.blocks.filter(
      (_, block) => distanceMoved(start.placement, placement, block) > 0,
    ).length;
    const cooling = { method, budgets, placement, map, before, after, drop, moved };
    verify(analysis, cooling);
    return cooling;
  }

  let reports = 0;
  let best: Cooling | undefined;
  const watch: Watcher = (fraction, placement, bestPlacement) => {
    if (!report || fraction * REPORTS < reports) return;
    reports = Math.floor(fraction * REPORTS) + 1;
    const found = bestPlacement();
    if (best?.placement !== found) best = assess(found);
    report({ fraction, live: { method, placement: copyPlacement(placement), map: forecaster.map(placement) }, best });
  };

  if (method === 'best') {
    const aims = treeBudget === undefined ? undefined : { treeBudget, haste };
    const { model } = forecaster;
    return assess(
      annealForPeak({ start, from, model, power, budgets: { wirelength, delay }, aims, gentle, effort, seed }, watch),
    );
  }
  const settings = { ...PAPER_SETTINGS, ...options.teshop };
  const { placement, trace } = annealTeshop(
    { start, temperatures: zoneMap(profile, network), settings, budgets, effort, seed },
    watch,
  );
  return { ...assess(placement), trace };
}
