import { tolerance } from '../../common/maths/metropolis.ts';
import type { Random } from '../../common/random.ts';
import { NONE } from '../circuit.ts';
import { Board } from '../place/board.ts';
import { packLists, type Lists } from '../place/lists.ts';
import { distance } from '../placement.ts';
import type { TimingGraph } from '../timing.ts';
import type { Router } from './router.ts';

/** A move is routed only if its estimate is within so many wires of being accepted. */
const ESTIMATE_SLACK = 1;
/** A driver takes its whole net with it, so one with more sinks than this gets fewer turns. */
const FULL_TURN_FANOUT = 3;
/** Lets a move that changes nothing through, whatever the rounding. */
const TIE = 1e-3;

/** Placement moves that are judged by routing them: a swap stands if its new wires cost less than its old ones. */
export class Mover {
  private readonly router: Router;
  private readonly random: Random;
  private readonly timed: boolean;
  private readonly board: Board;
  private readonly inputsOf: Lists;
  /** Each block's routed output net, or NONE. */
  private readonly outputOf: Int32Array;
  private readonly open: number[] = [];
  private readonly least: number[] = [];
  private opened = 0;

  constructor(router: Router, random: Random, timed: boolean) {
    const { circuit, graph } = router.problem;
    this.router = router;
    this.random = random;
    this.timed = timed;
    this.board = new Board(router.placement);
    const inputs = circuit.blocks.map((): number[] => []);
    graph.to.forEach((sink, connection) => inputs[sink].push(connection));
    this.inputsOf = packLists(inputs);
    this.outputOf = new Int32Array(circuit.blocks.length).fill(NONE);
    graph.from.forEach((driver, connection) => (this.outputOf[driver] = graph.net[connection]));
  }

  private fanout(net: number): number {
    const { firstOfNet } = this.router.problem.graph;
    return net === NONE ? 0 : firstOfNet[net + 1] - firstOfNet[net];
  }

  /** The half-perimeter of a net's blocks. */
  private span(net: number): number {
    if (net === NONE) return 0;
    const { x, y, layer } = this.router.placement;
    const { graph } = this.router.problem;
    return extent(x, graph, net) + extent(y, graph, net) + extent(layer, graph, net);
  }

  /** What the two nets, and the delay of the open connections, would cost if every wire ran straight. */
  private straightCost(netA: number, netB: number): number {
    const { urgency, placement, problem } = this.router;
    const { firstOfNet, from, to } = problem.graph;
    let cost = this.span(netA) + this.span(netB);
    if (!this.timed) return cost;
    const delayOf = (c: number): number => urgency[c] * distance(placement, from[c], to[c]);
    for (let i = 0; i < this.opened; i++) cost += delayOf(this.open[i]);
    for (const net of [netA, netB])
      if (net !== NONE) for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) cost += delayOf(c);
    return cost;
  }

  /** Rips up a block's inputs, but for those on the two nets that will be ripped up whole. */
  private openInputs(block: number, netA: number, netB: number): number {
    if (block === NONE) return 0;
    const { router, inputsOf } = this;
    let saved = 0;
    for (let i = inputsOf.first[block]; i < inputsOf.first[block + 1]; i++) {
      const connection = inputsOf.items[i];
      const net = router.problem.graph.net[connection];
      if (net === netA || net === netB) continue;
      saved += router.ripUp(connection);
      this.open[this.opened++] = connection;
    }
    return saved;
  }

  /** Whether the open connections and the two nets can be routed for less than `budget`. */
  private reroute(netA: number, netB: number, budget: number): boolean {
    const { router, open, least, opened } = this;
    let reserve = opened;
    for (let i = 0; i < opened; i++) reserve += least[i];
    const reserveB = this.span(netB) + this.fanout(netB);
    let left = budget;
    if (netA !== NONE) left -= router.connectNet(netA, left - reserve - reserveB);
    if (netB !== NONE && left > 0) left -= router.connectNet(netB, left - reserve);
    for (let count = opened; count > 0 && left > 0; count--) {
      const pick = this.random.int(count);
      reserve -= 1 + least[pick];
      left -= router.connect(open[pick], left - reserve);
      open[pick] = open[count - 1];
      least[pick] = least[count - 1];
    }
    return left > 0;
  }

  /** Tries to swap a block with a neighbour, by the Metropolis rule. */
  tryMove(block: number, range: number, temperature: number): boolean {
    const { router, board, random } = this;
    const site = board.siteNear(block, range, random);
    const occupant = board.occupant[site];
    const other = occupant === block ? NONE : occupant;
    const netA = this.outputOf[block];
    const netB = other === NONE ? NONE : this.outputOf[other];
    router.maze.work += 4;
    if (random.next() * (this.fanout(netA) + this.fanout(netB)) > FULL_TURN_FANOUT) return false;
    const allowance = tolerance(temperature, random);

    router.beginTrial();
    this.opened = 0;
    const before = router.wirelength;
    let saved = this.openInputs(block, netA, netB) + this.openInputs(other, netA, netB);
    let estimate = router.wirelength - before - this.straightCost(netA, netB);
    const oldSite = board.swap(block, site);
    estimate += this.straightCost(netA, netB);
    for (let i = 0; i < this.opened; i++) estimate += this.least[i] = router.leastWires(this.open[i]);
    if (estimate <= allowance + ESTIMATE_SLACK) {
      if (netA !== NONE) saved += router.ripUpNet(netA);
      if (netB !== NONE) saved += router.ripUpNet(netB);
      if (this.reroute(netA, netB, saved + allowance + TIE)) {
        router.keepTrial();
        return true;
      }
    }
    router.undoTrial();
    board.swap(block, oldSite);
    return false;
  }
}

function extent(along: Int32Array, { firstOfNet, from, to }: TimingGraph, net: number): number {
  let low = along[from[firstOfNet[net]]];
  let high = low;
  for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) {
    low = Math.min(low, along[to[c]]);
    high = Math.max(high, along[to[c]]);
  }
  return high - low;
}
