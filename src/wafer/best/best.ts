import { clamp } from '../../common/maths/clamp.ts';
import { sizeKernels, timeRange, type Sizing } from '../shape-curves.ts';
import type { Network } from '../network.ts';
import { topologicalOrder } from '../order.ts';
import { centreOf, scoreOf, type Score } from '../score.ts';
import type { Search } from '../search.ts';
import type { Placement } from '../shape.ts';
import { slide } from '../slide.ts';
import { shorterOrder } from './arrange.ts';
import { lineOf, narrowestBands, type Band } from './bands.ts';
import { chooseBreaks } from './breaks.ts';
import { Elites, type Elite } from './elites.ts';
import { Matcher } from './matching.ts';
import { peel, type Peeling } from './peel.ts';
import { PlanDecoder, type Plan } from './plan.ts';
import { polish } from './polish.ts';
import { BEAM, EXPLORE, FIRST, MATCH, POLISH, SHARE, STEPS } from './tuning.ts';

const GOLDEN = (Math.sqrt(5) - 1) / 2;

type Trial = Pick<Peeling, 'line' | 'sizing' | 'grades' | 'after'>;

/** The mirror image in which the data path ends above and right of its start, so that pictures read alike. */
function flowingForward({ parameters }: Network, placement: Placement, flow: number[]): Placement {
  const [first, last] = [flow[0], flow.at(-1)!].map((kernel) => centreOf(placement[kernel]));
  return placement.map(({ x, y, shape }) => ({
    x: first[0] > last[0] ? parameters.width - x - shape.dx : x,
    y: first[1] > last[1] ? parameters.height - y - shape.dy : y,
    shape,
  }));
}

/** An anytime search over target times, orders and plans. */
class Explorer {
  private readonly elites = new Elites();
  /** The best plans if adapters were free. They show where sizing for adapters is worth its cost. */
  private readonly outlines = new Elites();
  private readonly adapterless: Network;
  private readonly orders: number[][];
  private readonly decoder: PlanDecoder;
  private readonly matcher?: Matcher;
  private readonly sizings = new Map<number, Sizing>();
  private readonly range: { least: number; most: number };
  /** Where the sweep stands; golden steps cover the range evenly however many are taken. */
  private sweep: number;

  constructor(private readonly search: Search) {
    const { network, budget, random } = search;
    this.adapterless = { ...network, parameters: { ...network.parameters, wadapter: 0 } };
    this.orders = [topologicalOrder(network)];
    this.decoder = new PlanDecoder(network.parameters, network.kernels.length);
    this.matcher = network.parameters.wadapter > 0 ? new Matcher(network, budget) : undefined;
    this.range = timeRange(network);
    this.sweep = random.next();
  }

  run(): void {
    const { search } = this;
    const { budget, random } = search;
    if (!this.findFirst()) return;
    search.phase('First placement', 'Each kernel is allowed plenty of time, which makes it small, so all fit at once.');
    const shorter = shorterOrder(search, budget.portion(SHARE.order));
    if (shorter) this.orders.push(shorter);
    while (!budget.past(SHARE.sweep) && !search.done) this.exploreAfresh();
    search.phase(
      'Sweep',
      'For many limits on time, kernels that follow one another are laid in strips along an edge of the free space.',
    );
    const polishShare = this.matcher ? SHARE.polishWithAdapters : SHARE.polish;
    for (let polishing = 0, start = budget.spent; !search.done;) {
      const before = budget.spent;
      if (polishing < polishShare * (before - start)) {
        this.polishElite();
        polishing += budget.spent - before;
      } else if (random.next() < EXPLORE.afresh) this.exploreAfresh();
      else this.exploreNear(this.pick(random.next() < 0.5 ? this.elites : this.outlines));
    }
    search.phase(
      'Polish',
      'The best placements are varied a little, kept if they score better, and slid to shorten the wires.',
    );
  }

  private findFirst(): boolean {
    const { network, random } = this.search;
    const { least, most } = this.range;
    const line = lineOf(network, this.orders[0]);
    const found = (time: number, grades: number, breaks = BEAM.manyBreaks): boolean =>
      this.outline({ line, sizing: this.sizing(time), grades, after: chooseBreaks(line, breaks, random) }).length > 0;
    for (
      let time = FIRST.slack * least, growth = FIRST.growth;
      time < most;
      time *= growth, growth *= FIRST.acceleration
    )
      if (found(time, FIRST.grades)) return true;
    const [{ moreGrades, mostGrades }, all] = [FIRST, line.order.length];
    return found(most, moreGrades) || found(most, moreGrades, all) || found(most, mostGrades, all);
  }

  private sizing(time: number): Sizing {
    const { network, budget } = this.search;
    if (!this.sizings.has(time)) {
      if (this.sizings.size * network.kernels.length > EXPLORE.cachedCurves) this.sizings.clear();
      this.sizings.set(time, sizeKernels(network, time, budget));
    }
    return this.sizings.get(time)!;
  }

  private pick(elites: Elites): Elite {
    return elites.pick(this.search.random, EXPLORE.greed + EXPLORE.greedGain * this.search.budget.share);
  }

  private exploreAfresh(): void {
    const { random, network, bestTotal } = this.search;
    const { least, most } = this.range;
    const highest = clamp(bestTotal / network.parameters.wdeltat || most, least, most);
    this.sweep = (this.sweep + GOLDEN) % 1;
    this.explore(random.pick(this.orders), least * (highest / least) ** this.sweep, BEAM.sweepGrades);
  }

  /** A target that is the same as a plan's time, the next below it, or some way off. */
  private timeNear({ maxTime }: Score): number {
    const { random } = this.search;
    const dice = random.next();
    if (dice < EXPLORE.sameTime) return maxTime;
    return (
      maxTime *
      (dice < EXPLORE.nextTime ? 1 - 1e-9 : Math.exp(EXPLORE.timeJump * (random.next() - 0.5) * random.next()))
    );
  }

  private exploreNear({ plan, score }: Elite): void {
    const { random } = this.search;
    const order = random.next() < 0.5 ? plan.order : random.pick(this.orders);
    this.explore(order, this.timeNear(score), BEAM.nearGrades + random.int(BEAM.nearGradesRange), plan);
  }

  /** Plans for one order and target: first with the narrowest shapes, then, if those show promise, for few adapters. */
  private explore(order: number[], time: number, grades: number, model?: Plan): void {
    const { network, random } = this.search;
    const line = lineOf(network, random.next() < 0.5 ? order : order.toReversed());
    const breaks = (): number => BEAM.fewBreaks * (BEAM.manyBreaks / BEAM.fewBreaks) ** random.next();
    const trial = { line, sizing: this.sizing(time), grades, after: chooseBreaks(line, breaks(), random, model) };
    const promising = this.outline(trial).filter(({ score }) => score.total < this.search.bestTotal);
    if (!this.matcher || promising.length === 0) return;
    const outlines = promising.slice(0, MATCH.outlines).map(({ plan }) => plan);
    const menu = this.thicknessesNear(model ? [model, ...outlines] : outlines);
    const families = this.matcher.families(line, trial.sizing, menu, MATCH.leastThrift + random.next());
    const after = chooseBreaks(line, breaks(), random, outlines[0]);
    for (const plan of this.peel(network, { ...trial, after }, families)) this.admit(plan, 0);
  }

  /** Plans with the narrowest shapes, scored without their adapters. */
  private outline(trial: Trial): Elite[] {
    return this.peel(this.adapterless, trial, []).map((plan) => {
      const outline = { plan, score: scoreOf(this.adapterless, this.decoder.placement(plan)), polished: 0 };
      this.outlines.admit(outline);
      this.admit(plan, 0);
      return outline;
    });
  }

  /** The thicknesses of some runs of these plans, and others around them. Runs of many kernels are drawn most. */
  private thicknessesNear(plans: Plan[]): number[] {
    const { random } = this.search;
    const own = plans.flatMap((plan) => {
      this.decoder.arrange(plan);
      return plan.order.map((_, i) => this.decoder.thicknesses[plan.runs.findIndex(({ end }) => i < end)]);
    });
    return MATCH.spreads.map((spread) => Math.round(random.pick(own) * (1 + spread * (random.next() - 0.5))));
  }

  private peel(network: Network, trial: Trial, matched: Band[][]): Plan[] {
    const { line, sizing } = trial;
    const { budget, random, bestTotal } = this.search;
    const { width, height, wdeltat, wlength, wadapter } = network.parameters;
    budget.spend(STEPS.beam.fixed + STEPS.beam.kernel * network.kernels.length);
    if (sizing.leastArea > width * height) {
      // No tighter target can fit either.
      this.range.least = Math.max(this.range.least, sizing.target.time);
      return [];
    }
    const narrowest = line.order.map((kernel) => sizing.curves[kernel].shapes.at(-1)!);
    const leastWire = narrowest.reduce((sum, { dx }, i) => sum + (dx * (line.cuts[i] + line.cuts[i + 1])) / 2, 0);
    const ceiling =
      BEAM.overestimate * (EXPLORE.margin * bestTotal - wdeltat * Math.max(...narrowest.map((shape) => shape.time)));
    if (wlength * leastWire > ceiling) return [];
    const families = [narrowestBands(network, line, sizing), ...matched];
    budget.spend(STEPS.beam.band * families[0].length * line.order.length);
    const noise = BEAM.noise * random.next() ** 3;
    return peel(this.search, { ...trial, families, ceiling, noise, wadapter }).slice(0, BEAM.finalists);
  }

  private polishElite(): void {
    const { random, budget, network } = this.search;
    const elite = (random.next() < 0.5 && this.elites.unpolished) || this.pick(this.elites);
    const time = elite.polished === 0 ? elite.score.maxTime : this.timeNear(elite.score);
    const size = network.kernels.length;
    const wanted =
      POLISH.steps * size * (size + POLISH.extraKernels) * 2 ** Math.min(elite.polished++, POLISH.doublings);
    const steps = Math.min(budget.portion(SHARE.onePolish), wanted);
    budget.spend(STEPS.polish.kernel * size);
    const plan = polish(
      this.search,
      this.sizing(time),
      elite.plan,
      steps,
      POLISH.leastHeat + POLISH.heatRange * random.next(),
    );
    if (plan) this.admit(plan, elite.polished);
  }

  private admit(plan: Plan, polished: number): void {
    const { search } = this;
    const { network, budget } = search;
    const laid = this.decoder.placement(plan);
    const score = scoreOf(network, laid);
    budget.spend(STEPS.admitKernel * laid.length);
    if (!this.elites.admit({ plan, score, polished })) return;
    const placement = flowingForward(network, laid, this.orders[0]);
    search.offer(placement);
    const hope = score.total - EXPLORE.slidingGain * network.parameters.wlength * score.wirelength;
    if (hope < search.bestTotal) search.offer(slide(network, placement, budget));
  }
}

export function placeBest(search: Search): void {
  new Explorer(search).run();
}
