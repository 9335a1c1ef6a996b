import type { Axis } from '../axis.ts';
import type { Artwork } from './artwork.ts';
import type { RowBounds } from './assign-rows.ts';
import type { FlatCircuit } from './flat-circuit.ts';
import type { Habits } from './rows.ts';
import {
  finishes,
  likelyArea,
  refined,
  trialOf,
  flawsOf,
  type Arrangement,
  type Recipe,
  type Refinement,
  type Trial,
} from './trial.ts';

export interface Found {
  artwork: Artwork;
  area: number;
  recipe: Recipe;
}

/** What a layout pays, as a factor on its area, for each way in which it shows the drawing less well. */
const HANDICAPS = {
  crosswise: 1.12,
  folded: 1.2,
  packed: 1.06,
  tilted: 1.06,
  mingled: 1.08,
  unlike: 1.15,
  jumbled: 1.6,
  askew: 1.25,
  lopsided: 1.2,
};

/** The search stops once its trials have cost this much. */
const WORK = 50_000;
/** A trial costs one for each variable; with more variables than this, each costs more, as the solver needs more rounds. */
const CHEAP_VARIABLES = 2000;
/** No trial has more cells and passing wires than this, summed over its rows. */
const MOST_ITEMS = 1_000_000;
/** So many readings are worked on, if their first trials come within this factor of the best. */
const [FINALISTS, NEAR_BEST] = [2, 1.3];

const PACKINGS = [
  { packed: false, tilted: false },
  { packed: true, tilted: false },
  { packed: true, tilted: true },
];

const PLAIN: Habits = {
  lean: 0,
  turnsEarly: false,
  weaves: false,
  splitsSides: false,
  loose: false,
  centred: true,
  mingles: false,
};
/** Each is tried on the best so far. Those that help most often come first. */
const CHANGES: Partial<Habits>[] = [
  { lean: 1 },
  { lean: -1 },
  { turnsEarly: true },
  { splitsSides: true },
  { weaves: true },
  { loose: true },
  { centred: false },
  { mingles: true },
];
/** Each is repeated while it helps, up to three times. */
const REFINEMENTS: Refinement[] = ['rewire', 'liken', 'balance', 'centre', 'shaveQuarter', 'shaveTrack', 'match'];

function couldMatter(
  { turnsEarly, weaves, splitsSides, mingles }: Partial<Habits>,
  { arrangement, routed }: Trial,
): boolean {
  if (turnsEarly) return routed.wiring.feeds.length > 0;
  if (weaves) return routed.wiring.feeds.some(({ from, to }) => to - from > 1);
  if (splitsSides) return arrangement.netlist.cells.some(({ sidePins }) => sidePins.some((pins) => pins.length > 1));
  return !mingles || arrangement.groups.length > arrangement.bands.length;
}

/** Some refinements mend one flaw, and have nothing to do without it. Matching places many times over, so it must be cheap. */
function couldHelp(refinement: Refinement, trial: Trial): boolean {
  if (refinement === 'match' && trial.routed.wiring.variables > CHEAP_VARIABLES) return false;
  if (refinement === 'liken' || refinement === 'match') return flawsOf(trial).unlike > 0;
  return refinement !== 'centre' || (trial.arrangement.symmetries[0].lines.length > 0 && flawsOf(trial).askew > 0);
}

const areaOf = ({ size }: Artwork): number => size[0] * size[1];

type Start = Arrangement & RowBounds;

/** Tries readings, then habits, then refinements. The work is counted and not timed, so the result never varies. */
class RowSearch {
  private work = 0;
  private readonly flows: Axis[];

  constructor(private readonly circuit: FlatCircuit) {
    this.flows = circuit.flows;
  }

  private handicap({ flow, folded, packed, tilted }: Recipe['reading']): number {
    return (
      (flow === this.flows[0] ? 1 : HANDICAPS.crosswise) *
      (folded ? HANDICAPS.folded : 1) *
      (packed ? HANDICAPS.packed : 1) *
      (tilted ? HANDICAPS.tilted : 1)
    );
  }

  score(trial: Trial, artwork?: Artwork): number {
    const { reading, habits } = trial.recipe;
    const { unlike, askew, lopsided } = flawsOf(trial, artwork);
    return (
      (artwork ? areaOf(artwork) : likelyArea(trial)) *
      this.handicap(reading) *
      (habits.mingles ? HANDICAPS.mingled : 1) *
      HANDICAPS.unlike ** unlike *
      // Past a few strays the recursion is lost. An unfinished trial may yet be mended.
      (artwork ? HANDICAPS.jumbled ** (unlike ** 4) : 1) *
      HANDICAPS.askew ** askew *
      HANDICAPS.lopsided ** lopsided
    );
  }

  private startsAlong(flow: Axis): Start[] {
    const starts = (this.circuit.folds ? [false, true] : [false]).flatMap((folded) =>
      PACKINGS.flatMap((packing) => this.circuit.arranged({ flow, folded, ...packing }) ?? []),
    );
    return starts.filter(({ items }) => items <= MOST_ITEMS).sort((a, b) => this.floor(a) - this.floor(b));
  }

  private floor({ leastArea, reading }: Start): number {
    return leastArea * this.handicap(reading);
  }

  first(start: Start, habits: Habits): Trial {
    return this.paid(trialOf(start, habits));
  }

  private paid(trial: Trial): Trial {
    const { variables } = trial.routed.wiring;
    this.work += variables * Math.max(1, variables / CHEAP_VARIABLES);
    return trial;
  }

  /** The better of a trial and another, if there is work left to make that. */
  better(trial: Trial, make: () => Trial): Trial {
    if (this.work > WORK) return trial;
    const rival = this.paid(make());
    return this.score(rival) < this.score(trial) ? rival : trial;
  }

  /** A first trial of each reading that could come under `limit`, the best first. */
  opening(limit: number): Trial[] {
    const trials: Trial[] = [];
    for (const flow of this.flows) {
      for (const start of this.work < WORK / 4 ? this.startsAlong(flow) : []) {
        if (this.floor(start) >= limit || (trials.length > 0 && this.work > WORK / 2)) break;
        const trial = this.first(start, PLAIN);
        trials.push(trial);
        limit = Math.min(limit, this.score(trial));
      }
    }
    trials.sort((a, b) => this.score(a) - this.score(b));
    const [best] = trials;
    // Along one flow, readings gain much the same from here on.
    const isOutdone = (trial: Trial): boolean =>
      trial !== best && trial.recipe.reading.flow === best.recipe.reading.flow && likelyArea(trial) >= likelyArea(best);
    return trials.filter(
      (trial, i) => i < FINALISTS && !isOutdone(trial) && this.score(trial) <= NEAR_BEST * this.score(best),
    );
  }

  improved(trial: Trial): Trial {
    for (const change of CHANGES.filter((change) => couldMatter(change, trial)))
      trial = this.better(trial, () => trialOf(trial.arrangement, { ...trial.recipe.habits, ...change }));
    for (const refinement of REFINEMENTS) {
      for (let round = 0, before; round < 3 && trial !== before && couldHelp(refinement, trial); round++) {
        before = trial;
        trial = this.better(trial, () => refined(trial, refinement));
      }
    }
    return trial;
  }

  finished(trial: Trial): Found & { score: number } {
    return finishes(trial)
      .map((artwork) => ({ artwork, area: areaOf(artwork), recipe: trial.recipe, score: this.score(trial, artwork) }))
      .reduce((a, b) => (b.score < a.score ? b : a));
  }
}

/** The best layout in rows, if it scores under `limit`. */
export function bestRows(circuit: FlatCircuit, limit: number): Found | undefined {
  const search = new RowSearch(circuit);
  let best: Found | undefined;
  for (const first of search.opening(limit)) {
    const found = search.finished(search.improved(first));
    if (found.score < limit) [best, limit] = [found, found.score];
  }
  return best;
}

/** Follows a recipe that the search found for a circuit like this one, as far as the work allows and while it helps. */
export function rowsByRecipe(circuit: FlatCircuit, recipe: Recipe, limit = Infinity): Found | undefined {
  const start = circuit.arranged(recipe.reading) ?? circuit.arranged({ ...recipe.reading, ...PACKINGS[0] });
  if (!start || start.items > MOST_ITEMS || start.leastArea >= limit) return undefined;
  const search = new RowSearch(circuit);
  const trial = recipe.refinements.reduce(
    (best, refinement) => (couldHelp(refinement, best) ? search.better(best, () => refined(best, refinement)) : best),
    search.first(start, recipe.habits),
  );
  const found = search.finished(trial);
  return found.area < limit ? { ...found, recipe } : undefined;
}
