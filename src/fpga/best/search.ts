import { counted } from '../../common/format.ts';
import { widestChannel, type Architecture } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import type { FpgaOptions, FpgaProgress, Milestone } from '../result.ts';
import { overflow } from '../route/negotiate.ts';
import { routedTiming, usedWidth, type RoutedChip, type Routing } from '../routing.ts';
import { finished } from '../stopping.ts';
import type { FpgaPool } from '../tasks.ts';
import { DEFAULT_DELAYS, TimingGraph, type Delays } from '../timing.ts';
import { annealingEffort, scheduleFor, type Attempt } from './schedules.ts';

export interface Listener {
  progress(progress: FpgaProgress): void;
  improved(layout: RoutedChip, milestones: Milestone[]): void;
}

interface Start {
  placement: Placement;
  routing?: Routing;
}

/** A miss earns a long attempt if its clashes are at most this share of its wires, and a second if it comes nearer still. */
const HOPES = [0.02, 0.0015];
/** In a whole search, and more at a higher effort. They take most of its time, so this bounds it. */
const LONG_ATTEMPTS = 2;
const KEPT_ANNEALING_FRACTIONS = [0.01, 0.3, 0.6, 1];
const DRAFT_EFFORT = 0.3;

function isWithin(hope: number, { excess, routing }: RoutedChip): boolean {
  return overflow(excess, routing.segment.length) <= hope;
}

/**
 * The search for the least width. Each step runs on two workers and goes on from the better result. There are two on
 * any machine, so that the result depends on the seed alone.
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
  private seedsUsed = 0;
  private longAttempts = 0;

  constructor(pool: FpgaPool, circuit: Circuit, architecture: Architecture, options: FpgaOptions, listener: Listener) {
    this.pool = pool;
    this.circuit = circuit;
    this.architecture = architecture;
    this.options = options;
    this.listener = listener;
    this.delays = options.timingDriven ? (options.delays ?? DEFAULT_DELAYS) : undefined;
    this.graph = this.delays && new TimingGraph(circuit, this.delays);
  }

  private nextSeed(): number {
    return Math.imul(this.options.seed ?? 1, 7919) + this.seedsUsed++;
  }

  /** Legal first, then narrow (down to the width asked for), then fast if timing-driven, then short. */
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
    const { circuit, delays, options } = this;
    const { placement, routing } = start;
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

  /** Tries two widths at once. Returns the narrower legal layout, or else the one nearer to legal. */
  private async tryBoth(start: Start, widths: [number, number], attempt: Attempt): Promise<RoutedChip> {
    const [a, b] = await Promise.all(widths.map((width, lane) => this.negotiate(start, width, attempt, lane === 0)));
    const layout = this.better(a, b);
    if (layout.excess === 0) this.milestones.push({ kind: attempt === 'polish' ? 'polished' : 'routed', layout });
    this.offer(layout);
    return layout;
  }

  private anneal(effort: number, shown: boolean): Promise<Placement> {
    const { circuit, architecture, delays } = this;
    const kept = [...KEPT_ANNEALING_FRACTIONS];
    return finished(
      this.pool.start(
        'anneal',
        { circuit, architecture, effort, delays, seed: this.nextSeed() },
        ({ placement, fraction }) => {
          if (!shown) return;
          if (fraction >= kept[0] && kept.shift()) this.milestones.push({ kind: 'annealing', placement, fraction });
          this.listener.progress({ text: 'Annealing the placement', fraction, placement });
        },
      ),
    );
  }

  private async estimate(placement: Placement): Promise<number> {
    const width = await finished(this.pool.start('estimateWidth', { circuit: this.circuit, placement }));
    return Math.min(width, widestChannel(this.architecture));
  }

  /** A legal layout as soon as can be, on channels as wide as that takes. */
  async draft(): Promise<RoutedChip> {
    const placement = this.options.placement ?? (await this.anneal(DRAFT_EFFORT, false));
    const layout = await finished(this.pool.start('draft', { circuit: this.circuit, placement }));
    this.offer(layout);
    return layout;
  }

  /** Works harder at a width that a short attempt missed, for as long as there is hope. */
  private async insist(miss: RoutedChip): Promise<RoutedChip> {
    const widths: [number, number] = [miss.routing.width, miss.routing.width];
    const most = LONG_ATTEMPTS * Math.max(1, this.options.effort ?? 1);
    let layout = miss;
    for (const hope of HOPES) {
      if (layout.excess === 0 || !isWithin(hope, layout) || this.longAttempts++ >= most) break;
      layout = await this.tryBoth(layout, widths, 'long');
    }
    return layout;
  }

  /** Narrows the channels down to `least` tracks. Returns the miss that ended it, if one did. */
  private async narrow(placement: Placement, least: number): Promise<RoutedChip | undefined> {
    let start: Start = { placement };
    let width = this.options.width ?? (await this.estimate(placement));
    for (;;) {
      let layout = await this.tryBoth(start, [width, Math.max(least, width - 1)], 'short');
      const champion = this.champion && usedWidth(this.champion.routing);
      if (layout.excess > 0 && !this.options.width && champion && width + 1 < champion) {
        // The estimate was too bold: find a foothold first.
        width = Math.min(champion - 1, width + 2);
        start = layout;
        continue;
      }
      layout = await this.insist(layout);
      if (layout.excess > 0) return layout;
      width = usedWidth(layout.routing) - 1;
      if (width < least) return undefined;
      start = layout;
    }
  }

  /** Returns the best layout, which is not legal if the width asked for was too small. */
  async run(): Promise<RoutedChip> {
    const { options } = this;
    const [draft, placement] = await Promise.all([
      this.draft(),
      options.placement ?? this.anneal(annealingEffort(this.circuit.blocks.length, options.effort ?? 1), true),
    ]);
    const miss = await this.narrow(placement, options.width ?? 1);
    const { champion } = this;
    if (!champion || usedWidth(champion.routing) > (options.width ?? Infinity)) return miss ?? draft;
    if (miss) this.milestones.push({ kind: 'failed', layout: miss });
    const width = options.width ?? usedWidth(champion.routing);
    await this.tryBoth(champion, [width, width], 'polish');
    return this.champion ?? champion;
  }
}
