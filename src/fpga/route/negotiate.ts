import { Random } from '../../common/random.ts';
import { isRouted, type Circuit } from '../circuit.ts';
import { copyPlacement, type Placement } from '../placement.ts';
import type { RoutedChip, Routing } from '../routing.ts';
import { criticality, type Delays } from '../timing.ts';
import { Mover } from './mover.ts';
import { problemOf, Router } from './router.ts';

/** A value at the start and at the end of a run; it moves between them geometrically. */
type Ramp = [first: number, last: number];

export interface Schedule {
  rounds: number;
  /** What moves may bring the run's work up to. It is counted by the maze, so that a run is the same on any machine. */
  work: number;
  /** In wires: how much worse a change may make things. */
  temperature: Ramp;
  /** What sharing adds to the price of a wire, for each other net on it. */
  pressure: Ramp;
  /** Give up if the overflow is above its ramp, once the fraction `from` of the run is over. */
  patience?: { from: number; overflow: Ramp };
  /** Go on to the end even when legal, to shorten the wires. */
  polish?: boolean;
}

export interface Negotiation {
  circuit: Circuit;
  placement: Placement;
  /** A routing of that placement to start from, at any width. */
  routing?: Routing;
  width: number;
  schedule: Schedule;
  /** Whether blocks may move. */
  moves: boolean;
  /** Makes the run timing-driven. */
  delays?: Delays;
  seed: number;
}

export interface Round {
  placement: Placement;
  excess: number;
  fraction: number;
}

/** A shared pin costs so many times a shared wire. */
const PIN_PRESSURE = 1.5;
const HISTORY = { step: 0.2, memory: 0.98 };
/** Every so many rounds, whole nets are rerouted: moving one sink at a time never mends a poor trunk. */
const WHOLE_NET_PERIOD = 3;
/** Most moves swap neighbours; this share reaches further. */
const FAR_MOVES = { share: 0.1, range: 3 };
/** The end game runs if clashes are at most `share` of the wires, for up to `work` times the schedule's. */
const CHASE = { share: 0.01, work: 0.5, pressure: 8, temperature: 0.5, memory: 0.997, moves: 8 };
/** Urgency is `most` times a power of criticality. It goes only part of the way there each round, or it would oscillate. */
const URGENCY = { most: 3, exponent: 12, smoothing: 0.2, hurried: 0.2 };

/** Clashes as a share of the wires. A small chip counts as larger, since one clash there is no worse. */
export function overflow(excess: number, wirelength: number): number {
  return excess / Math.max(500, wirelength);
}

function along([first, last]: Ramp, fraction: number): number {
  return first * (last / first) ** fraction;
}

/** Renumbers the tracks from the fullest to the emptiest, so that a narrower chip loses the least. */
function tracksByUse({ width, track }: Routing): (track: number) => number {
  const use = new Int32Array(width);
  for (const used of track) use[used]++;
  const order = [...use.keys()].sort((a, b) => use[b] - use[a]);
  return (old) => order.indexOf(old);
}

class Negotiator {
  readonly router: Router;
  private readonly random: Random;
  private readonly mover?: Mover;
  private readonly nets: number[];
  private readonly timed: boolean;

  constructor({ circuit, placement, routing, width, moves, delays, seed, schedule }: Negotiation) {
    this.random = new Random(seed);
    this.timed = delays !== undefined;
    this.router = new Router(problemOf(circuit, placement.architecture, delays), copyPlacement(placement), width);
    this.mover = moves ? new Mover(this.router, this.random, this.timed) : undefined;
    this.nets = [...circuit.nets.keys()].filter((net) => isRouted(circuit.nets[net]));
    this.setPressure(schedule.pressure[0]);
    if (routing) this.router.adopt(routing, tracksByUse(routing));
    for (const net of this.random.shuffle(this.nets)) this.router.connectNet(net);
    this.weighDelays(1);
  }

  setPressure(pressure: number): void {
    this.router.wires.setSurcharge((users) => 1 + pressure * users);
    this.router.pins.setSurcharge((users) => 1 + PIN_PRESSURE * pressure * users);
  }

  /** Moves each connection's urgency `share` of the way to its criticality, and returns the critical delay. */
  weighDelays(share: number): number {
    if (!this.timed) return 0;
    const { router } = this;
    const { graph } = router.problem;
    const timing = graph.analyse(router.urgency.map((_, c) => graph.connectionDelay(router.lengthOf(c))));
    router.urgency.forEach(
      (old, c) => (router.urgency[c] += share * (URGENCY.most * criticality(timing, c) ** URGENCY.exponent - old)),
    );
    router.maze.work += router.urgency.length;
    return timing.delay;
  }

  remember(memory: number): void {
    const { wires, pins, maze } = this.router;
    wires.remember(HISTORY.step, memory);
    pins.remember(HISTORY.step, memory);
    maze.work += wires.users.length >> 5;
  }

  /** Reroutes each net's contested connections, or whole nets, unless that is much dearer. Returns one contested connection of each net. */
  reroute(whole: boolean, temperature: number): number[] {
    const { router } = this;
    const sample: number[] = [];
    for (const net of this.random.shuffle(this.nets)) {
      const contested: number[] = [];
      if (!whole) router.contested(net, contested);
      if (!whole && contested.length === 0) continue;
      if (!whole) sample.push(this.random.pick(contested));
      router.beginTrial();
      let budget = temperature + (whole ? router.ripUpNet(net) : 0);
      for (const connection of contested) budget += router.ripUp(connection);
      if (router.connectNet(net, budget) < budget) router.keepTrial();
      else router.undoTrial();
    }
    return sample;
  }

  /** Reroutes the connections of at least the urgency `hurried`, one at a time: a whole net seldom comes out cheaper than it was. */
  hurry(): void {
    const { router } = this;
    router.urgency.forEach((urgency, connection) => {
      if (urgency < URGENCY.hurried) return;
      router.beginTrial();
      if (router.connect(connection, router.ripUp(connection)) < Infinity) router.keepTrial();
      else router.undoTrial();
    });
  }

  /** Tries placement moves until the work done reaches `until`, and at least one for each block. */
  move(until: number, temperature: number): void {
    const { mover, random, router } = this;
    const blocks = router.placement.x.length;
    for (let moves = 0; mover && (moves < blocks || router.maze.work < until); moves++) {
      mover.tryMove(random.int(blocks), random.next() < FAR_MOVES.share ? FAR_MOVES.range : 1, temperature);
    }
  }

  /** The end game: chases the last few clashes around the chip, with moves of their own blocks alone. */
  chase(work: number): void {
    const { router, random, mover } = this;
    const { from, to } = router.problem.graph;
    const until = router.maze.work + work;
    this.setPressure(CHASE.pressure);
    while (router.excess > 0 && router.maze.work < until) {
      for (const connection of this.reroute(false, CHASE.temperature)) {
        for (let move = 0; move < CHASE.moves && router.excess > 0; move++) {
          mover?.tryMove(random.pick([from, to])[connection], 1 + random.int(2), CHASE.temperature);
        }
      }
      this.remember(CHASE.memory);
    }
  }

  get overflow(): number {
    return overflow(this.router.excess, this.router.wirelength);
  }

  layout(): RoutedChip {
    const { router } = this;
    return { placement: copyPlacement(router.placement), routing: router.snapshot(), excess: router.excess };
  }
}

/**
 * Negotiated congestion (McMurchie and Ebeling's PathFinder) joined with annealing: nets bid for wires whose prices
 * rise where they are shared, and blocks move wherever those same prices make their wires cheaper.
 */
export function negotiate(negotiation: Negotiation, report?: (round: Round) => void): RoutedChip {
  const { rounds, work, temperature, pressure, patience, polish } = negotiation.schedule;
  const negotiator = new Negotiator(negotiation);
  const { router } = negotiator;
  const start = router.maze.work;
  let fastest: { delay: number; layout: RoutedChip } | undefined;
  for (let round = 1; round <= rounds && (polish || router.excess > 0); round++) {
    const fraction = round / rounds;
    const delay = negotiator.weighDelays(URGENCY.smoothing);
    if (polish && delay > 0 && delay <= (fastest?.delay ?? Infinity)) fastest = { delay, layout: negotiator.layout() };
    const heat = along(temperature, fraction);
    negotiator.setPressure(along(pressure, fraction));
    negotiator.reroute(round % WHOLE_NET_PERIOD === 0, heat);
    if (delay > 0) negotiator.hurry();
    if (polish || router.excess > 0) negotiator.move(start + work * fraction, heat);
    negotiator.remember(HISTORY.memory);
    report?.({ placement: router.placement, excess: router.excess, fraction });
    if (patience && fraction >= patience.from && negotiator.overflow > along(patience.overflow, fraction)) break;
  }
  if (negotiator.overflow <= CHASE.share) negotiator.chase(CHASE.work * work);
  return fastest?.layout ?? negotiator.layout();
}

/** From a global routing: how many nets run through the channel that the average wire is in. */
export function meanLoad(circuit: Circuit, placement: Placement): number {
  const router = new Router(problemOf(circuit, placement.architecture), placement, 1);
  router.pins.setSurcharge((users) => 1 + PIN_PRESSURE * users);
  circuit.nets.forEach((_, net) => router.connectNet(net));
  return router.wires.users.reduce((sum, load) => sum + load * load, 0) / Math.max(1, router.wirelength);
}
