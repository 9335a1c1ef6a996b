import { counted } from '../../common/format.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { widestChannel, type Architecture } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import type { FpgaOptions, FpgaProgress, Milestone } from '../result.ts';
import { overflow } from '../route/negotiate.ts';
import { routedTiming, usedWidth, type RoutedChip, type Routing } from '../routing.ts';
import { finished } from '../stopping.ts';
import type { FpgaPool } from '../tasks.ts';
import { DEFAULT_DELAYS, TimingGraph, type Delays } from '../timing.ts';
import { bearableLoad, DRAFT_SWEEPS, likelyWidth, scheduleFor, sweepsFor, type Attempt } from './schedules.ts';

export interface Listener {
  progress(progress: FpgaProgress): void;
  improved(layout: RoutedChip, milestones: Milestone[]): void;
}

interface Start {
  placement: Placement;
  routing?: Routing;
}

interface Annealed {
  placement: Placement;
  milestones: Milestone[];
}

interface Measured extends Annealed {
  /** Its `meanLoad`. */
  load: number;
}

/** A miss earns a long attempt if its clashes are at most this share of its wires, and a second if it comes nearer still. */
const HOPES = [0.01, 0.0015];
/** Hopes are so many times higher at a high effort, and for a given placement, whose attempts are quick. */
const BOLDNESS = 2.5;
/** In a whole search, and more at a higher effort. They take most of its time, so this bounds it. */
const LONG_ATTEMPTS = 2;
/** The likely width is about so many tracks off. */
const DOUBT = 0.25;
/** Nets on a single track cannot pass one another in a channel, and few circuits can do without that. */
const LEAST_LIKELY_WIDTH = 2;
/** Blocks times effort. Below this, a second worker takes longer to warm up than it saves. */
const WORTH_SHARING = 250;
const KEPT_ANNEALING_FRACTIONS = [0.01, 0.3, 0.6, 1];

function isWithin(hope: number, { excess, routing }: RoutedChip): boolean {
  return overflow(excess, routing.segment.length) <= hope;
}

/**
 * The search for the least width. Its steps are planned for one worker or two by the size of the job, and not by the
 * machine, so that the result depends on the seed alone.
 */
export class WidthSearch {
  /** The best legal layout so far. */
  champion?: RoutedChip;
  readonly milestones: Milestone[] = [];
  private readonly pool: FpgaPool;
  private readonly circuit: Circuit;
  private readonly architecture: Architecture;
  private readonly options: FpgaOptions;
  private readonly listener: Listener;
  private readonly delays?: Delays;
  private readonly graph?: TimingGraph;
  private readonly alone: boolean;
  /** The latest failure at each width. */
  private readonly misses = new Map<number, RoutedChip>();
  private polished?: RoutedChip;
  private seedsUsed = 0;
  private longAttempts = 0;

  constructor(pool: FpgaPool, circuit: Circuit, architecture: Architecture, options: FpgaOptions, listener: Listener) {
    this.pool = pool;
    this.circuit = circuit;
    this.architecture = architecture;
    this.options = options;
    this.listener = listener;
    this.delays = options.timingDriven ? (options.delays ?? DEFAULT_DELAYS) : undefined;
    if (this.delays || options.placement) this.graph = new TimingGraph(circuit, options.delays);
    this.alone = !options.placement && circuit.blocks.length * (options.effort ?? 1) < WORTH_SHARING;
  }

  private nextSeed(): number {
    return Math.imul(this.options.seed ?? 1, 7919) + this.seedsUsed++;
  }

  /** Legal first, then narrow (down to the width asked for), then fast if delay counts, then short. */
  private better(a: RoutedChip, b: RoutedChip): RoutedChip {
    const width = ({ routing }: RoutedChip): number => Math.max(this.options.width ?? 0, usedWidth(routing));
    const delay = ({ routing }: RoutedChip): number => (this.graph ? routedTiming(this.graph, routing).delay : 0);
    const order =
      a.excess - b.excess ||
      width(a) - width(b) ||
      delay(a) - delay(b) ||
      a.routing.segment.length - b.routing.segment.length;
    return order <= 0 ? a : b;
  }

  private offer(layout: RoutedChip): void {
    if (layout.excess > 0 || (this.champion && this.better(this.champion, layout) !== layout)) return;
    this.champion = layout;
    this.listener.improved(layout, [...this.milestones]);
  }

  private negotiate(start: Start, width: number, attempt: Attempt, shown: boolean): Promise<RoutedChip> {
    const { circuit, options } = this;
    const { placement, routing } = start;
    // A given placement is routed to be measured, and the delay of a routing that never looked at it is mostly chance.
    // A long attempt is the last hope for its width, though, and heeds nothing else.
    const delays = options.placement && attempt !== 'long' ? (options.delays ?? DEFAULT_DELAYS) : this.delays;
    const schedule = scheduleFor(attempt, circuit.blocks.length, options.effort ?? 1);
    const moves = !options.placement;
    const input = { circuit, placement, routing, width, schedule, moves, delays, seed: this.nextSeed() };
    return finished(
      this.pool.start('negotiate', input, ({ placement, excess, fraction }) => {
        const doing = schedule.polish ? 'shortening wires' : `${counted(excess, 'clash', 'clashes')} left`;
        if (shown) this.listener.progress({ text: `Width ${width}: ${doing}`, fraction, placement });
      }),
    );
  }

  /** Takes note of the results of attempts that ran side by side, and returns the best. */
  private settle(chips: RoutedChip[], kind: 'routed' | 'polished'): RoutedChip {
    const chip = chips.reduce((a, b) => this.better(a, b));
    for (const each of [...chips, chip]) if (each.excess > 0) this.misses.set(each.routing.width, each);
    if (chip.excess === 0) this.milestones.push({ kind, layout: chip });
    this.offer(chip);
    return chip;
  }

  private polish(chip: RoutedChip, shown: boolean): Promise<RoutedChip> {
    return this.negotiate(chip, this.options.width ?? usedWidth(chip.routing), 'polish', shown);
  }

  /**
   * One worker tries a width. Any try may be the last, so the other polishes the best chip meanwhile. With nothing to
   * polish, it tries another seed if a width or a higher effort was asked for.
   */
  private async attempt(start: Start, width: number, attempt: Attempt): Promise<RoutedChip> {
    const { champion, options } = this;
    const tries = [this.negotiate(start, width, attempt, true)];
    if (this.alone) return this.settle([await tries[0]], 'routed');
    const unpolished = champion && champion !== this.polished && usedWidth(champion.routing) === width + 1;
    const polishing = unpolished && !options.width ? this.polish(champion, false) : undefined;
    if (!polishing && (options.width || (options.effort ?? 1) > 1))
      tries.push(this.negotiate(start, width, attempt, false));
    const [chips, polished] = await Promise.all([Promise.all(tries), polishing]);
    const chip = this.settle(chips, 'routed');
    if (polished && chip.excess > 0) {
      this.settle([polished], 'polished');
      this.polished = this.champion;
    }
    return chip;
  }

  private async anneal(sweeps: number, shown: boolean): Promise<Annealed> {
    const { circuit, architecture, options, delays } = this;
    const milestones: Milestone[] = [];
    const bearable = bearableLoad(options.width ?? LEAST_LIKELY_WIDTH);
    const input = { circuit, architecture, sweeps, bearableLoad: bearable, delays, seed: this.nextSeed() };
    const running = this.pool.start('anneal', input, (stage) => {
      if (stage.fraction >= KEPT_ANNEALING_FRACTIONS[milestones.length])
        milestones.push({ kind: 'annealing', ...stage });
      if (shown) this.listener.progress({ text: 'Annealing the placement', ...stage });
    });
    return { placement: await finished(running), milestones };
  }

  /** The given placement, or a thorough one. */
  private async place(shown: boolean): Promise<Measured> {
    const { circuit, options } = this;
    const { placement, milestones } = options.placement
      ? { placement: options.placement, milestones: [] }
      : await this.anneal(sweepsFor(circuit.blocks.length, options.effort ?? 1), shown);
    return { placement, milestones, load: await finished(this.pool.start('meanLoad', { circuit, placement })) };
  }

  /** A legal layout as soon as can be, on channels as wide as that takes. */
  private async draft(): Promise<RoutedChip> {
    const placement = this.options.placement ?? (await this.anneal(DRAFT_SWEEPS, false)).placement;
    const layout = await finished(this.pool.start('draft', { circuit: this.circuit, placement }));
    this.offer(layout);
    return layout;
  }

  /** Works harder at a width that a short attempt missed, for as long as there is hope. */
  private async insist(miss: RoutedChip): Promise<RoutedChip> {
    const { effort = 1, placement } = this.options;
    const most = LONG_ATTEMPTS * Math.max(1, effort);
    const boldness = placement ? BOLDNESS : clamp(effort, 1, BOLDNESS);
    let chip = miss;
    for (const hope of HOPES) {
      if (chip.excess === 0 || !isWithin(boldness * hope, chip) || this.longAttempts++ >= most) break;
      chip = await this.attempt(chip, miss.routing.width, 'long');
    }
    return chip;
  }

  /** Tries the likely width, or the two around it at once, and returns the result to go on from. */
  private async firstTry({ placement, load }: Measured): Promise<RoutedChip> {
    const likely = likelyWidth(load, !this.options.placement);
    const width = clamp(
      Math.ceil(likely + (this.alone ? -DOUBT : DOUBT)),
      LEAST_LIKELY_WIDTH,
      widestChannel(this.architecture),
    );
    if (this.alone) return this.attempt({ placement }, width, 'short');
    const [wide, narrow] = await Promise.all(
      [width, width - 1].map((each, lane) => this.negotiate({ placement }, each, 'short', lane === 0)),
    );
    return this.settle([wide, narrow], 'routed').excess === 0 ? narrow : wide;
  }

  /** Closes in on the least width from both sides, or tries the one asked for. Returns the miss that ended it. */
  private async narrow(start: Measured): Promise<RoutedChip | undefined> {
    const asked = this.options.width;
    let chip = await (asked ? this.attempt(start, asked, 'short') : this.firstTry(start));
    for (;;) {
      chip = await this.insist(chip);
      const enough = this.champion ? usedWidth(this.champion.routing) : widestChannel(this.architecture) + 1;
      if (asked) return chip.excess > 0 ? chip : undefined;
      const tooNarrow = Math.max(0, ...[...this.misses.keys()].filter((width) => width < enough));
      if (enough === tooNarrow + 1) return this.misses.get(tooNarrow);
      // The further a miss is from legal, the more tracks it lacks.
      const wider = Math.ceil(tooNarrow * (1 + overflow(chip.excess, chip.routing.segment.length)));
      chip = await this.attempt(chip, chip.excess > 0 ? clamp(wider, tooNarrow + 1, enough - 1) : enough - 1, 'short');
    }
  }

  /** Makes the draft, and the placement to go on from. The worker that drafts then offers a second one. */
  private async begin(): Promise<[draft: RoutedChip, start: Measured]> {
    const drafting = this.draft();
    if (this.alone) return [await drafting, await this.place(true)];
    const [draft, first, second] = await Promise.all([
      drafting,
      this.place(true),
      drafting.then(() => this.place(false)),
    ]);
    return [draft, second.load < first.load ? second : first];
  }

  /** Returns the best layout, which is not legal if the width asked for was too small. */
  async run(): Promise<RoutedChip> {
    const { options } = this;
    const [draft, start] = await this.begin();
    this.milestones.push(...start.milestones);
    const miss = await this.narrow(start);
    const { champion } = this;
    if (!champion || usedWidth(champion.routing) > (options.width ?? Infinity)) return miss ?? draft;
    if (miss) this.milestones.push({ kind: 'failed', layout: miss });
    if (champion !== this.polished) this.settle([await this.polish(champion, true)], 'polished');
    return this.champion ?? champion;
  }
}
