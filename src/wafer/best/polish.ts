import { clamp } from '../../common/maths/clamp.ts';
import { tolerance } from '../../common/maths/metropolis.ts';
import type { Sizing } from '../shape-curves.ts';
import { neighboursOf } from '../order.ts';
import type { Search } from '../search.ts';
import { exceedsFormals, adaptersBetween, greatestC, shapeOf, sized, upright, type Shape } from '../shape.ts';
import { relocate } from './arrange.ts';
import { PlanDecoder, type Plan, type Run } from './plan.ts';
import { MOVES, POLISH, STEPS } from './tuning.ts';

const SIDES: Run['side'][] = ['low', 'high', 'full'];

function copyOf({ order, runs, shapes }: Plan): Plan {
  return { order: order.slice(), runs: runs.map((run) => ({ ...run })), shapes: shapes.slice() };
}

/** Anneals a plan on the true score. Overflow is allowed at a price, which rises while the plan stays illegal. */
class Polisher {
  private readonly plan: Plan;
  private readonly decoder: PlanDecoder;
  private readonly neighbours: number[][];
  /** The thickness of each run in the current plan. */
  private thicknesses: number[] = [];
  private score = 0;
  private overflow = 0;
  /** What the move under test changed, to take it back. */
  private readonly replaced: [kernel: number, shape: Shape][] = [];
  private undo?: () => void;

  constructor(
    private readonly search: Search,
    private readonly sizing: Sizing,
    plan: Plan,
  ) {
    this.plan = copyOf(plan);
    this.decoder = new PlanDecoder(search.network.parameters, plan.order.length);
    this.neighbours = neighboursOf(search.network);
    this.accept(this.evaluate());
  }

  /** Brings every kernel under the target, keeping its protocol if that costs little length. */
  retarget(): boolean {
    const { order, shapes } = this.plan;
    for (const [position, kernel] of order.entries()) {
      const { h, w, c } = shapes[kernel];
      const thickness = this.thicknesses[this.runAt(position)];
      const narrowest = this.narrowest(kernel, thickness);
      if (!narrowest) return false;
      const kept = upright(sized(this.search.network.kernels[kernel], h, w, c, this.sizing.target), thickness);
      const longest = Math.max(shapes[kernel].dx, POLISH.keep.factor * narrowest.dx + POLISH.keep.tiles);
      shapes[kernel] = kept && kept.dx <= longest ? kept : narrowest;
    }
    this.accept(this.evaluate());
    return true;
  }

  anneal(steps: number, heat: number): Plan | undefined {
    const { budget, random, network } = this.search;
    const { width, height, wlength, wadapter } = network.parameters;
    const fairPrice = (this.score + 1) / (width * height);
    const start = budget.spent;
    let price = fairPrice;
    let [best, bestScore] = this.overflow === 0 ? [copyOf(this.plan), this.score] : [undefined, Infinity];
    while (budget.spent - start < steps && !budget.over) {
      const temperature =
        heat * (wadapter + POLISH.heatTiles * wlength) * POLISH.lastHeat ** ((budget.spent - start) / steps);
      for (let move = 0; move < POLISH.batch; move++) {
        this.attempt(price, tolerance(temperature, random));
        if (this.overflow === 0 && this.score < bestScore) [best, bestScore] = [copyOf(this.plan), this.score];
      }
      price *= this.overflow > 0 ? POLISH.dearer : POLISH.cheaper;
      price = clamp(price, fairPrice / POLISH.mostFall, fairPrice * POLISH.mostRise);
    }
    return best;
  }

  private attempt(price: number, allowed: number): void {
    this.search.budget.spend(STEPS.polish.move);
    if (this.propose()) {
      const score = this.evaluate();
      if (score - this.score + price * (this.decoder.overflow - this.overflow) <= allowed) return this.accept(score);
    }
    this.undo?.();
    this.undo = undefined;
    for (let change; (change = this.replaced.pop());) this.plan.shapes[change[0]] = change[1];
  }

  private accept(score: number): void {
    this.score = score;
    this.overflow = this.decoder.overflow;
    this.thicknesses = this.decoder.thicknesses.slice();
    this.replaced.length = 0;
    this.undo = undefined;
  }

  private evaluate(): number {
    const { edges, parameters } = this.search.network;
    const { shapes } = this.plan;
    this.decoder.arrange(this.plan);
    const xs = this.decoder.centres[0];
    const ys = this.decoder.centres[1];
    let time = 0;
    let wirelength = 0;
    let adapters = 0;
    for (let i = 0; i < shapes.length; i++) if (shapes[i].time > time) time = shapes[i].time;
    for (let i = 0; i < edges.length; i++) {
      const from = edges[i][0];
      const to = edges[i][1];
      wirelength += Math.abs(xs[from] - xs[to]) + Math.abs(ys[from] - ys[to]);
      if (parameters.wadapter > 0) adapters += adaptersBetween(shapes[from], shapes[to]);
    }
    this.search.budget.spend(2 * shapes.length + edges.length);
    return parameters.wdeltat * time + parameters.wlength * wirelength + parameters.wadapter * adapters;
  }

  /** Changes the plan at random; false if the change is void or plainly useless. */
  private propose(): boolean {
    const { random, network } = this.search;
    const position = random.int(this.plan.order.length);
    const dice = random.next();
    if (random.next() < (network.parameters.wadapter > 0 ? MOVES.protocolWithAdapters : MOVES.protocol)) {
      return dice < MOVES.protocolOdds.share ? this.shareProtocol(position) : this.matchChannels();
    }
    const odds = MOVES.planOdds;
    if (dice < odds.reshape) return this.reshape(position);
    if (dice < odds.thicken) return this.thicken(position);
    if (dice < odds.reorder) return this.reorder(position);
    if (dice < odds.moveBreak) return this.moveBreak();
    return dice < odds.resizeRun ? this.resizeRun() : this.turnRun();
  }

  private runAt(position: number): number {
    let r = 0;
    while (position >= this.plan.runs[r].end) r++;
    return r;
  }

  private narrowest(kernel: number, thickness: number): Shape | undefined {
    const { within } = this.sizing.curves[kernel];
    return within[clamp(thickness, 0, within.length - 1)];
  }

  private replace(kernel: number, shape: Shape | undefined): boolean {
    if (!shape) return false;
    this.replaced.push([kernel, this.plan.shapes[kernel]]);
    this.plan.shapes[kernel] = shape;
    return true;
  }

  private size(kernel: number, h: number, w: number, c: number | number[], thickness: number): Shape | undefined {
    const model = this.search.network.kernels[kernel];
    this.search.budget.spend(STEPS.polish.sizing + STEPS.polish.conv * model.convs.length);
    return upright(sized(model, h, w, c, this.sizing.target), thickness);
  }

  /** Fits a kernel to another thickness: with its own h and w where adapters count, or else as narrow as can be. */
  private refit(kernel: number, thickness: number): boolean {
    const { h, w, rotated } = this.plan.shapes[kernel];
    const c = greatestC(h, w, thickness);
    const keeps = this.search.network.parameters.wadapter > 0 && !rotated && c >= 1;
    return this.replace(kernel, (keeps && this.size(kernel, h, w, c, thickness)) || this.narrowest(kernel, thickness));
  }

  /** An optimal shape near the thickness of the kernel's run. */
  private reshape(position: number): boolean {
    const { random } = this.search;
    const kernel = this.plan.order[position];
    const thickness = this.thicknesses[this.runAt(position)];
    const shape = this.narrowest(kernel, Math.round(thickness * (MOVES.thicker - random.next() ** 3)));
    return shape !== this.plan.shapes[kernel] && this.replace(kernel, shape);
  }

  /** A step in the arguments that set a kernel's thickness. Centres line up only where thicknesses share their parity. */
  private thicken(position: number): boolean {
    const kernel = this.plan.order[position];
    const { h, w, c, k, rotated } = this.plan.shapes[kernel];
    const stepped = rotated ? { h, w, c, k: k.with(0, k[0] + 1) } : { h, w, c: c.map((value) => value + 1), k };
    const { kernels, capped } = this.search.network;
    if (capped && exceedsFormals(kernels[kernel], stepped)) return false;
    const shape = shapeOf(kernels[kernel], stepped, rotated);
    return shape.dy <= this.thicknesses[this.runAt(position)] && this.replace(kernel, shape);
  }

  /** The stretch around a position: a few kernels, or all that need no adapter between them. */
  private stretchAt(position: number): [first: number, last: number] {
    const { order, shapes } = this.plan;
    const { random } = this.search;
    const dice = random.next();
    const { stretchOdds: odds, longestStretch } = MOVES;
    if (dice < odds.few)
      return [position, Math.min(order.length - 1, position + Math.floor(longestStretch * random.next() ** 3))];
    const { h, w } = shapes[order[position]];
    const alike = (i: number): boolean =>
      i >= 0 && i < order.length && shapes[order[i]].h === h && shapes[order[i]].w === w;
    let [first, last] = [position, position];
    while (dice < odds.around && alike(first - 1)) first--;
    while (dice > odds.before && alike(last + 1)) last++;
    return [first, last];
  }

  /** Gives a stretch of kernels one protocol, mixed from its own, a neighbour's, an optimal shape's and chance. */
  private shareProtocol(position: number): boolean {
    const { order, shapes } = this.plan;
    const { random } = this.search;
    const [first, last] = this.stretchAt(position);
    const thickness = this.thicknesses[this.runAt(position)];
    const own = shapes[order[position]];
    const other = shapes[random.pick(this.neighbours[order[random.next() < 0.5 ? first : last]]) ?? order[position]];
    const optimal =
      this.narrowest(order[position], Math.round(thickness * (1 - MOVES.thinner * random.next() ** 2))) ?? own;
    const dice = random.next();
    let { h, w } = dice < MOVES.sourceOdds.neighbour ? other : dice < MOVES.sourceOdds.optimal ? optimal : own;
    if (random.next() < MOVES.swap) [h, w] = [w, h];
    if (random.next() < MOVES.mutate) h = random.next() < 0.5 ? other.h : 1 + random.int(2 * h + 1);
    if (random.next() < MOVES.mutate) w = random.next() < 0.5 ? other.w : 1 + random.int(2 * w + 1);
    const filling = greatestC(h, w, thickness);
    const c = random.pick([filling, filling, random.pick(other.c), random.pick(other.c), own.c[0], optimal.c[0]]);
    if (c < 1) return false;
    let [before, after] = [0, 0];
    for (let i = first; i <= last; i++) {
      const kernel = order[i];
      const room = this.thicknesses[this.runAt(i)];
      // The convs inside a block meet no neighbour, so they may as well fill the run.
      const inner = own.rotated ? c : Math.max(c, greatestC(h, w, room));
      const cs = shapes[kernel].c.map((_, j, all) => (j === 0 || j === all.length - 1 ? c : inner));
      before += shapes[kernel].dx;
      if (!this.replace(kernel, this.size(kernel, h, w, cs, room))) return false;
      after += shapes[kernel].dx;
      if (after > POLISH.share.factor * before + POLISH.share.tiles) return false;
    }
    return first < last || after !== before || adaptersBetween(own, shapes[order[first]]) > 0;
  }

  /** Gives the two convs that an edge joins the same c, leaving the other convs of their blocks alone. */
  private matchChannels(): boolean {
    const { random, network } = this.search;
    const { order, shapes } = this.plan;
    const edge = random.pick(network.edges);
    if (!edge) return false;
    const [out, into] = [shapes[edge[0]].c.at(-1)!, shapes[edge[1]].c[0]];
    const c = random.pick([out, into, Math.min(out, into) + 1 + random.int(Math.abs(out - into) + 1)]);
    if (c === out && c === into) return false;
    return edge.every((kernel, end) => {
      const { h, w, c: cs } = shapes[kernel];
      const thickness = this.thicknesses[this.runAt(order.indexOf(kernel))];
      return this.replace(kernel, this.size(kernel, h, w, cs.with(end === 0 ? -1 : 0, c), thickness));
    });
  }

  /** Moves a kernel a few places along the path. Those that change runs are fitted to their new ones. */
  private reorder(from: number): boolean {
    const { order } = this.plan;
    const to = from + this.search.random.int(2 * MOVES.reorderReach + 1) - MOVES.reorderReach;
    if (to < 0 || to >= order.length || to === from) return false;
    const [first, last] = [Math.min(from, to), Math.max(from, to)];
    const runsBefore = order.slice(first, last + 1).map((_, i) => this.runAt(first + i));
    relocate(order, from, to);
    relocate(runsBefore, from - first, to - first);
    this.undo = () => relocate(order, to, from);
    return runsBefore.every((before, i) => {
      const r = this.runAt(first + i);
      return r === before || this.refit(order[first + i], this.thicknesses[r]);
    });
  }

  private moveBreak(): boolean {
    const { order, runs } = this.plan;
    const { random } = this.search;
    if (runs.length < 2) return false;
    const r = random.int(runs.length - 1);
    const old = runs[r].end;
    const end = old + random.pick(MOVES.breakShifts);
    if (end <= (r > 0 ? runs[r - 1].end : 0) || end >= runs[r + 1].end) return false;
    runs[r].end = end;
    this.undo = () => (runs[r].end = old);
    const thickness = this.thicknesses[end > old ? r : r + 1];
    return order.slice(Math.min(old, end), Math.max(old, end)).every((kernel) => this.refit(kernel, thickness));
  }

  private resizeRun(): boolean {
    const { order, runs } = this.plan;
    const { random } = this.search;
    const r = random.int(runs.length);
    const thickness = this.thicknesses[r] + random.int(2 * MOVES.resizeReach + 1) - MOVES.resizeReach;
    return order.slice(r > 0 ? runs[r - 1].end : 0, runs[r].end).every((kernel) => this.refit(kernel, thickness));
  }

  private turnRun(): boolean {
    const { runs } = this.plan;
    const { random } = this.search;
    const r = random.int(runs.length);
    const old = runs[r];
    runs[r] = { ...old, backward: random.next() < 0.5, side: random.pick(SIDES) };
    this.undo = () => (runs[r] = old);
    return true;
  }
}

/**
 * The best legal plan met in `steps` of annealing under the sizing's target, which the given plan need not meet.
 * `heat` is the first temperature, in units of one adapter and a few tiles of wire.
 */
export function polish(search: Search, sizing: Sizing, plan: Plan, steps: number, heat: number): Plan | undefined {
  const polisher = new Polisher(search, sizing, plan);
  return polisher.retarget() ? polisher.anneal(steps, heat) : undefined;
}
