// Negotiated congestion, after PathFinder (McMurchie and Ebeling): nets may share at first, at a price that rises.

import { Market } from '../../common/maths/market.ts';
import type { Random } from '../../common/random.ts';
import { METALS } from '../model/process.ts';
import { cure, findAntenna } from './antenna.ts';
import type { Grid } from './grid.ts';
import type { Job } from './jobs.ts';
import { Maze, type Cures } from './maze.ts';
import { lengthOf, resourcesOf, type Tree } from './tree.ts';

export interface Routing {
  /** By net. */
  trees: Tree[];
  rounds: number;
  /** How many nets had an antenna cured. */
  cured: number;
}

/** Why routing was given up. */
export interface Jam {
  /** The share of the first round's clashes that were left, and the share of those on the metals that run across. */
  left: number;
  across: number;
}

const MAX_ROUNDS = 150;
/** What sharing adds to a price in the first round, how that grows, and where it stops. */
const PRESSURE = { first: 0.6, growth: 1.35, most: 40 };
/** What a round of sharing adds to a resource's price for good. */
const HISTORY = 0.5;
/** Routing is given up when this many rounds have not cut the sharing to this share, unless it is nearly gone. */
const PATIENCE = { rounds: 6, share: 0.7, few: 25 };
/** It is given up sooner if this round still has this share of the first one's clashes. */
const HOPELESS = { round: 4, share: 0.11, few: 100 };
const FORBIDDEN = 1e4;

class Router {
  readonly trees: Tree[] = [];
  readonly cures: Cures[];
  readonly market: Market;
  private readonly resources: number[][];
  private readonly maze: Maze;
  private readonly grid: Grid;

  constructor(grid: Grid, jobs: Job[]) {
    this.grid = grid;
    this.market = new Market(2 * grid.size);
    this.maze = new Maze(grid, this.market);
    this.resources = jobs.map(() => []);
    this.cures = jobs.map(() => ({ fences: [], sparesTop: false }));
  }

  private release(net: number): void {
    for (const resource of this.resources[net]) this.market.release(resource);
  }

  private take(net: number, tree: Tree, resources = resourcesOf(tree, this.grid)): void {
    [this.trees[net], this.resources[net]] = [tree, resources];
    for (const resource of resources) this.market.take(resource);
  }

  shareAcross(): number {
    const clashes = [1, 1];
    for (let node = 0; node < this.grid.size; node++) {
      if (this.market.users[node] > 1) clashes[METALS[this.grid.layerOf(node)].axis]++;
    }
    return clashes[0] / (clashes[0] + clashes[1]);
  }

  shares(net: number): boolean {
    return this.resources[net].some((resource) => this.market.users[resource] > 1);
  }

  /** Says whether the net is clean, still has an antenna, or has no way at all. */
  reroute(job: Job): 'clean' | 'antenna' | 'stuck' {
    this.release(job.net);
    const tree = this.maze.route(job, this.cures[job.net]);
    if (!tree) return 'stuck';
    this.take(job.net, tree);
    const antenna = findAntenna(job, tree, this.grid);
    if (antenna) cure(antenna, job, this.grid, this.cures[job.net]);
    return antenna ? 'antenna' : 'clean';
  }

  /** Takes a shorter way, if one is free now that the others have settled. */
  shorten(job: Job): void {
    const { grid, market } = this;
    const old = this.trees[job.net];
    this.release(job.net);
    const tree = this.maze.route(job, this.cures[job.net]) ?? old;
    const resources = lengthOf(tree, grid) < lengthOf(old, grid) ? resourcesOf(tree, grid) : undefined;
    if (resources?.every((resource) => market.users[resource] === 0) && !findAntenna(job, tree, grid))
      this.take(job.net, tree, resources);
    else this.take(job.net, old, this.resources[job.net]);
  }
}

/** Routes every net, with no sharing and no antenna. A placement that is too crowded for that gives a jam. */
export function route(
  grid: Grid,
  jobs: Job[],
  random: Random,
  report: (round: number, shared: number) => void,
): Routing | Jam {
  const router = new Router(grid, jobs);
  const { market } = router;
  const order = random.shuffle([...jobs]);
  const unsettled = new Set(jobs);
  const excesses: number[] = [];
  for (let round = 0; unsettled.size > 0 || market.excess > 0; round++) {
    const pressure = Math.min(PRESSURE.most, PRESSURE.first * PRESSURE.growth ** round);
    market.setSurcharge((users) => 1 + pressure * users);
    for (const job of order) {
      if (!unsettled.delete(job) && !router.shares(job.net)) continue;
      const outcome = router.reroute(job);
      if (outcome === 'stuck') return { left: 0, across: 0.5 };
      if (outcome === 'antenna') unsettled.add(job);
    }
    market.remember(HISTORY * Math.max(1, pressure / 10), 1);
    report(round + 1, market.excess);
    const stalls = market.excess > Math.max(PATIENCE.few, PATIENCE.share * (excesses.at(-PATIENCE.rounds) ?? Infinity));
    const left = market.excess / Math.max(1, excesses[0] ?? market.excess);
    const isHopeless = round === HOPELESS.round && left > HOPELESS.share && market.excess > HOPELESS.few;
    if (excesses.push(market.excess) === MAX_ROUNDS || stalls || isHopeless)
      return { left, across: router.shareAcross() };
  }
  market.remember(0, 0);
  market.setSurcharge((users) => 1 + FORBIDDEN * users);
  for (const job of order) router.shorten(job);
  const cured = router.cures.filter(({ fences, sparesTop }) => fences.length > 0 || sparesTop).length;
  return { trees: router.trees, rounds: excesses.length, cured };
}
