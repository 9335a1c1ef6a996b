import { MinHeap } from '../../common/heap.ts';
import type { Market } from '../../common/maths/market.ts';
import { METALS, SITE, TRACK } from '../model/process.ts';
import { ANYONE, NO_NEXT, NO_PAD, NO_WIRE, type Grid } from './grid.ts';
import type { Door, Job } from './jobs.ts';
import type { Tree } from './tree.ts';

// Costs are in µm of free wire.
const [X_PITCH, Y_PITCH] = [SITE / 1000, TRACK / 1000];
/** By layer. The lower ones cost a little more, as pins can be reached only through them. */
const STEP_COST = METALS.map(
  ({ axis, stride }, layer) => (axis ? Y_PITCH : X_PITCH) * stride[axis] * (layer < 2 ? 1.05 : 1),
);
const VIA_COST = 0.5;
const CONTACT_COST = 0.3;
/** What a gap costs for each unit of its price above the base. */
const GAP_COST = 0.3;
/** Above 1, the search is quicker and its paths not quite the shortest. */
const GREED = 1.2;
/** For running under a fence, and the factor on met4 for a net that must spare it. */
const [FENCE_COST, SPARING] = [60, 3];
/** How far a path may stray from the box round its ends, in columns and tracks. */
const STRAY = 36;
/** A via straight through met3 would leave less than its least area there, so a path must run a step. */
const MET3 = 2;
const NOWHERE = 2 ** 31 - 1;

/** What a net must observe, to cure its antennas. */
export interface Cures {
  /** Pairs: a node of the lowest layer, and the lowest layer on which the net may pass over it. */
  fences: number[];
  sparesTop: boolean;
}

/** Finds each net's cheapest tree at the market's prices, by A*, one terminal at a time. */
export class Maze {
  private readonly grid: Grid;
  private readonly price: Float32Array;
  private readonly heap = new MinHeap();
  private readonly cost: Float32Array;
  private readonly previous: Int32Array;
  /** A node is reached in this search if its mark is `search`, and done if it is one more. */
  private readonly mark: Int32Array;
  private readonly floor: Uint8Array;
  private search = 0;
  private net = 0;
  private topFactor = 1;
  /** Least and greatest column and track of the goal, which is the die's edge if `toEdge`, and of the window searched. */
  private readonly goal = new Int32Array(4);
  private readonly window = new Int32Array(4);
  private toEdge = false;

  constructor(grid: Grid, market: Market) {
    this.grid = grid;
    this.price = market.price;
    this.cost = new Float32Array(grid.size);
    this.previous = new Int32Array(grid.size);
    this.mark = new Int32Array(grid.size);
    this.floor = new Uint8Array(grid.plane);
  }

  private padCost(node: number, layer: number): number {
    const { size, crowding } = this.grid;
    return crowding[layer] ? GAP_COST * (this.price[size + node] + this.price[size + node - crowding[layer]] - 2) : 0;
  }

  private doorCost({ node, spill }: Door): number {
    return CONTACT_COST + this.padCost(node, 0) + (spill === undefined ? 0 : this.padCost(spill, 0));
  }

  private isOpen(node: number, limits: number): boolean {
    const owner = this.grid.owner[node];
    return !(this.grid.limits[node] & limits) && (owner === ANYONE || owner === this.net);
  }

  private distance(column: number, track: number): number {
    const { goal, grid } = this;
    if (this.toEdge)
      return Math.min(
        X_PITCH * Math.min(column, grid.columns - 1 - column),
        Y_PITCH * Math.min(track, grid.tracks - 1 - track),
      );
    return (
      X_PITCH * Math.max(0, goal[0] - column, column - goal[2]) +
      Y_PITCH * Math.max(0, goal[1] - track, track - goal[3])
    );
  }

  private reach(node: number, layer: number, cost: number, from: number): void {
    const { mark, search, grid, window } = this;
    const spot = node - layer * grid.plane;
    if (this.floor[spot] > layer && cost > 0) cost += FENCE_COST;
    if (mark[node] > search || (mark[node] === search && this.cost[node] <= cost)) return;
    const track = (spot / grid.columns) | 0;
    const column = spot - track * grid.columns;
    if (column < window[0] || track < window[1] || column > window[2] || track > window[3]) return;
    mark[node] = search;
    this.cost[node] = cost;
    this.previous[node] = from;
    this.heap.push(node, cost + GREED * this.distance(column, track) + (this.toEdge ? 0 : VIA_COST * layer));
  }

  /** Steps both ways along the layer. `from` is what the new nodes will say they came from. */
  private run(node: number, layer: number, cost: number, from: number): void {
    const { limits, step, plane } = this.grid;
    const unit = STEP_COST[layer] * (layer === MET3 + 1 ? this.topFactor : 1);
    for (let way = -1; way <= 1; way += 2) {
      const next = node + way * step[layer];
      if (next < layer * plane || limits[way > 0 ? node : next] & NO_NEXT || !this.isOpen(next, NO_WIRE)) continue;
      // Turning back to where the path came onto met3 leaves a dead end.
      const turns = layer === MET3 && from === node && Math.abs(this.previous[node] - next) === plane;
      if (turns && limits[node] & NO_PAD) continue;
      this.reach(next, layer, cost + unit * this.price[next] + (turns ? this.padCost(node, layer) : 0), from);
    }
  }

  private expand(node: number): void {
    const { plane, limits } = this.grid;
    const layer = (node / plane) | 0;
    const cost = this.cost[node];
    this.run(node, layer, cost, node);
    if (limits[node] & NO_PAD) return;
    const leaving = cost + this.padCost(node, layer);
    for (let way = -1; way <= 1; way += 2) {
      const [next, to] = [node + way * plane, layer + way];
      if (to < 0 || to >= METALS.length || !this.isOpen(next, NO_WIRE | NO_PAD)) continue;
      const landed = leaving + VIA_COST * this.price[next] + this.padCost(next, to);
      if (to === MET3) this.run(next, to, landed + (this.floor[next - to * plane] > to ? FENCE_COST : 0), node);
      else this.reach(next, to, landed, node);
    }
  }

  /** Aims at some nodes, or at the edge if there are none, from a source near them. */
  private aim(targets: number[], near: number): void {
    const { grid, goal, window } = this;
    this.search += 2;
    this.heap.clear();
    this.toEdge = targets.length === 0;
    const axes = [(node: number) => grid.columnOf(node), (node: number) => grid.trackOf(node)];
    axes.forEach((along, axis) => {
      [goal[axis], goal[axis + 2]] = [Math.min(...targets.map(along)), Math.max(...targets.map(along))];
      window[axis] = this.toEdge ? 0 : Math.min(goal[axis], along(near)) - STRAY;
      window[axis + 2] = this.toEdge ? NOWHERE : Math.max(goal[axis + 2], along(near)) + STRAY;
    });
  }

  /** The target that is cheapest to reach, with the toll at each; -1 if there is no way. */
  private find(targets: number[], tolls: number[]): number {
    const { heap, mark, grid } = this;
    let [best, least] = [-1, Infinity];
    while (heap.size > 0 && heap.leastPriority < least) {
      const node = heap.pop();
      if (mark[node] > this.search) continue;
      mark[node]++;
      if (this.toEdge && node < (MET3 + 1) * grid.plane && grid.limits[node] & NO_PAD && grid.isOnEdge(node))
        return node;
      const target = node < grid.plane || targets.length === 1 ? targets.indexOf(node) : -1;
      if (target >= 0 && this.cost[node] + tolls[target] < least)
        [best, least] = [node, this.cost[node] + tolls[target]];
      if (target < 0 || targets.length > 1) this.expand(node);
      else break;
    }
    return best;
  }

  /** Adds the path to a node. Returns the vertex that it leaves the tree from, and the node after that. */
  private graft(tree: Tree, held: Set<number>, end: number): [number, number] {
    const { grid, previous } = this;
    const path = [end];
    for (let node = end; node >= 0 && previous[node] !== NOWHERE; node = previous[node]) {
      const from = previous[node];
      const hopped = from >= 0 && grid.layerOf(node) === MET3 && grid.layerOf(from) !== MET3;
      if (hopped) path.push((from % grid.plane) + MET3 * grid.plane);
      path.push(from);
    }
    path.reverse().forEach((vertex, i) => {
      if (i > 0 && !held.has(vertex)) tree.edges.push(path[i - 1], vertex);
      if (vertex >= 0) held.add(vertex);
    });
    return [path[0], path[1]];
  }

  /** A port that nothing reads still needs a piece of metal. */
  private stub(): Tree {
    const { grid, price } = this;
    const ends = Array.from({ length: grid.columns }, (_, column) => [
      [grid.node(1, column, 0), grid.node(1, column, 1)],
      [grid.node(1, column, grid.tracks - 1), grid.node(1, column, grid.tracks - 2)],
    ]).flat();
    const costOf = ([port, inner]: number[]): number =>
      this.isOpen(port, NO_WIRE) && this.isOpen(inner, NO_WIRE | NO_PAD)
        ? price[port] + price[inner] + this.padCost(inner, 1)
        : Infinity;
    const edges = ends.reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
    return { edges, doors: [], port: edges[0] };
  }

  private grow({ terminals, port }: Job): Tree | undefined {
    const { grid } = this;
    const tree: Tree = { edges: [], doors: [], port: undefined };
    const held = new Set<number>();
    const joined = [0];
    const apart = (a: number, b: number): number =>
      X_PITCH * Math.abs(grid.columnOf(a) - grid.columnOf(b)) + Y_PITCH * Math.abs(grid.trackOf(a) - grid.trackOf(b));
    const homes = terminals.map(({ doors }) => doors[0].node);

    const join = (targets: number[], tolls: number[], near: number): number => {
      this.aim(targets, near);
      for (const node of held) this.reach(node, grid.layerOf(node), 0, NOWHERE);
      // A pin conducts, so the tree may go on from any of its doors whose contact keeps its distance from the others.
      for (const terminal of joined) {
        for (const door of terminals[terminal].doors) {
          const isCrowded = tree.doors.some(({ node }) => Math.abs(node - door.node) === grid.columns);
          if (!isCrowded && this.isOpen(door.node, NO_PAD))
            this.reach(door.node, 0, this.doorCost(door) + X_PITCH * this.price[door.node], ~terminal);
        }
      }
      const end = this.find(targets, tolls);
      if (end < 0) return end;
      const [start, next] = this.graft(tree, held, end);
      if (start < 0) tree.doors.push(terminals[~start].doors.find(({ node }) => node === next)!);
      return end;
    };

    while (joined.length < terminals.length) {
      let [terminal, near, least] = [0, 0, Infinity];
      homes.forEach((home, other) => {
        if (joined.includes(other)) return;
        for (const done of joined)
          if (apart(home, homes[done]) < least)
            [terminal, near, least] = [other, homes[done], apart(home, homes[done])];
      });
      const doors = terminals[terminal].doors.filter(({ node }) => this.isOpen(node, NO_PAD));
      const end =
        doors.length > 0
          ? join(
              doors.map(({ node }) => node),
              doors.map((door) => this.doorCost(door)),
              near,
            )
          : -1;
      if (end < 0) return undefined;
      tree.edges.push(end, ~terminal);
      tree.doors.push(doors.find(({ node }) => node === end)!);
      joined.push(terminal);
    }
    if (port !== undefined) tree.port = join(port === 'edge' ? [] : [port], [0], homes[0]);
    return tree.port === -1 ? undefined : tree;
  }

  /** Undefined if fixed shapes wall a terminal in. */
  route(job: Job, { fences, sparesTop }: Cures): Tree | undefined {
    [this.net, this.topFactor] = [job.net, sparesTop ? SPARING : 1];
    if (job.terminals.length === 0) return job.port === 'edge' ? this.stub() : { edges: [], doors: [], port: job.port };
    for (let i = 0; i < fences.length; i += 2) this.floor[fences[i]] = Math.max(this.floor[fences[i]], fences[i + 1]);
    const tree = this.grow(job);
    for (let i = 0; i < fences.length; i += 2) this.floor[fences[i]] = 0;
    return tree;
  }
}
