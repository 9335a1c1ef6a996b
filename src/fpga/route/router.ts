import type { Architecture } from '../architecture.ts';
import { NONE, type Circuit } from '../circuit.ts';
import { SIDES, Fabric } from '../fabric.ts';
import { distance, type Placement } from '../placement.ts';
import type { Routing } from '../routing.ts';
import { TimingGraph, type Delays } from '../timing.ts';
import { Market } from '../../common/maths/market.ts';
import { Maze, trackShift } from './maze.ts';
import { Tree } from './tree.ts';

/** What stays the same while a circuit is placed and routed. */
export interface Problem {
  circuit: Circuit;
  fabric: Fabric;
  graph: TimingGraph;
}

export function problemOf(circuit: Circuit, architecture: Architecture, delays?: Delays): Problem {
  return { circuit, fabric: new Fabric(architecture), graph: new TimingGraph(circuit, delays) };
}

const CONNECTED = -1;

/**
 * The nets' trees on a chip, changed one connection at a time, with trial changes that can be undone. Nets may share
 * wires and pins at a price. With one track, a wire stands for a whole channel, which is global routing.
 */
export class Router {
  readonly problem: Problem;
  readonly placement: Placement;
  readonly tracks: number;
  readonly wires: Market;
  /** Pin number = block * SIDES + side. */
  readonly pins: Market;
  readonly maze: Maze;
  readonly trees: Tree[];
  /** What each connection pays for every wire of its delay. */
  readonly urgency: Float64Array;
  wirelength = 0;
  /** Each connection's last tree entry, or NONE, and its pin. */
  private readonly tip: Int32Array;
  private readonly pin: Int32Array;
  /** For a connection made: it, CONNECTED. For one ripped up: its wires, entry, pin, it, and the count of wires. */
  private readonly journal: number[] = [];
  private logged = 0;
  private inTrial = false;
  private readonly waiting: number[] = [];
  private readonly gap: number[] = [];

  constructor(problem: Problem, placement: Placement, tracks: number) {
    const { circuit, fabric, graph } = problem;
    this.problem = problem;
    this.placement = placement;
    this.tracks = tracks;
    this.wires = new Market(tracks << trackShift(fabric));
    this.pins = new Market(circuit.blocks.length * SIDES);
    this.maze = new Maze(fabric, placement, tracks, this.wires, this.pins);
    this.trees = circuit.nets.map(() => new Tree());
    this.urgency = new Float64Array(graph.to.length);
    this.tip = new Int32Array(graph.to.length).fill(NONE);
    this.pin = new Int32Array(graph.to.length);
  }

  /** How many users too many the wires and pins have. */
  get excess(): number {
    return this.wires.excess + this.pins.excess;
  }

  isConnected(connection: number): boolean {
    return this.tip[connection] !== NONE;
  }

  private treeOf(connection: number): Tree {
    return this.trees[this.problem.graph.net[connection]];
  }

  /** Wires between a routed connection's driver and its sink. */
  lengthOf(connection: number): number {
    return this.treeOf(connection).depth[this.tip[connection]];
  }

  private log(value: number): void {
    if (this.inTrial) this.journal[this.logged++] = value;
  }

  /** Hangs `wires[from]` up to `wires[to]`, listed from the sink backwards, on the entry `branch`. */
  private attach(connection: number, branch: number, pin: number, wires: number[], from: number, to: number): void {
    const tree = this.treeOf(connection);
    const { spot } = this.problem.fabric;
    const mask = (1 << this.maze.shift) - 1;
    let entry = branch;
    for (let i = to - 1; i >= from; i--) {
      entry = tree.add(wires[i], spot[wires[i] & mask], entry);
      this.wires.take(wires[i]);
    }
    this.wirelength += to - from;
    tree.children[entry]++;
    this.tip[connection] = entry;
    this.pins.take((this.pin[connection] = pin));
  }

  /** Routes a connection and returns its price, unless that would reach `bound`: then it returns Infinity. */
  connect(connection: number, bound = Infinity): number {
    const { maze } = this;
    const { from, to } = this.problem.graph;
    const price = maze.search(
      this.treeOf(connection),
      from[connection],
      to[connection],
      this.urgency[connection],
      bound,
    );
    if (price === Infinity) return price;
    this.attach(connection, maze.branch, to[connection] * SIDES + maze.side, maze.path, 0, maze.pathLength);
    this.log(connection);
    this.log(CONNECTED);
    return price;
  }

  /** Frees the pin and the wires that only this connection uses, and returns what they cost. */
  ripUp(connection: number): number {
    let entry = this.tip[connection];
    if (entry === NONE) return 0;
    const tree = this.treeOf(connection);
    let saved = this.pins.release(this.pin[connection]) + this.urgency[connection] * tree.depth[entry];
    let count = 0;
    this.tip[connection] = NONE;
    for (tree.children[entry]--; entry !== NONE && tree.children[entry] === 0; entry = tree.remove(entry), count++) {
      saved += this.wires.release(tree.wire[entry]);
      this.log(tree.wire[entry]);
    }
    this.wirelength -= count;
    this.log(entry);
    this.log(this.pin[connection]);
    this.log(connection);
    this.log(count);
    return saved;
  }

  ripUpNet(net: number): number {
    const { firstOfNet } = this.problem.graph;
    let saved = 0;
    for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) saved += this.ripUp(c);
    return saved;
  }

  /** Routes a net's open connections, always the sink nearest to those just reached, as Prim would. */
  connectNet(net: number, bound = Infinity): number {
    const { waiting, gap, placement, urgency } = this;
    const { firstOfNet, from, to } = this.problem.graph;
    let count = 0;
    for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) {
      if (this.isConnected(c)) continue;
      waiting[count] = c;
      gap[count++] = distance(placement, from[c], to[c]);
    }
    let price = 0;
    while (count > 0 && price < bound) {
      let nearest = 0;
      for (let i = 1; i < count; i++) {
        if (gap[i] * (1 + urgency[waiting[nearest]]) < gap[nearest] * (1 + urgency[waiting[i]])) nearest = i;
      }
      const connection = waiting[nearest];
      waiting[nearest] = waiting[--count];
      gap[nearest] = gap[count];
      price += this.connect(connection, bound - price);
      for (let i = 0; i < count; i++) gap[i] = Math.min(gap[i], distance(placement, to[connection], to[waiting[i]]));
    }
    return count > 0 ? Infinity : price;
  }

  beginTrial(): void {
    this.inTrial = true;
  }

  keepTrial(): void {
    this.inTrial = false;
    this.logged = 0;
  }

  undoTrial(): void {
    const { journal } = this;
    this.inTrial = false;
    while (this.logged > 0) {
      const count = journal[--this.logged];
      const connection = journal[--this.logged];
      if (count === CONNECTED) {
        this.ripUp(connection);
        continue;
      }
      const end = this.logged - 2;
      this.attach(connection, journal[end], journal[end + 1], journal, end - count, end);
      this.logged = end - count;
    }
  }

  /** The connections of a net that run over a wire or a pin which another also uses. */
  contested(net: number, found: number[]): void {
    const { wire, parent, size } = this.trees[net];
    const { users } = this.wires;
    const { firstOfNet } = this.problem.graph;
    let shares = false;
    for (let entry = 0; entry < size && !shares; entry++) shares = wire[entry] !== NONE && users[wire[entry]] > 1;
    for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) {
      let entry = shares ? this.tip[c] : NONE;
      while (entry !== NONE && users[wire[entry]] < 2) entry = parent[entry];
      if (entry !== NONE || this.pins.users[this.pin[c]] > 1) found.push(c);
    }
    this.maze.work += 1 + (size >> 4);
  }

  /** The fewest wires that could join an open connection to its net. */
  leastWires(connection: number): number {
    const { placement } = this;
    const { fabric, graph } = this.problem;
    const { wire, spot, size } = this.treeOf(connection);
    const { halves, centre } = fabric.ruler;
    const sink = graph.to[connection];
    const goal = centre - fabric.ruler.tile(placement.x[sink], placement.y[sink], placement.layer[sink]);
    let least = 2 + halves[goal + fabric.spot[fabric.drivenBy(placement, graph.from[connection])]];
    for (let entry = 0; entry < size; entry++) {
      // A minimum without a branch, which the processor could not predict. A free entry's NONE masks itself out.
      const nearer = halves[goal + spot[entry]] - least;
      least += nearer & ((nearer & ~wire[entry]) >> 31);
    }
    this.maze.work += 2 + (size >> 4);
    return least >> 1;
  }

  snapshot(): Routing {
    const { firstOfNet } = this.problem.graph;
    const { shift } = this.maze;
    const [segment, track, parent] = [0, 1, 2].map(() => new Int32Array(this.wirelength));
    const firstWire = new Int32Array(this.trees.length + 1);
    const tip = new Int32Array(this.tip.length);
    let next = 0;
    this.trees.forEach((tree, net) => {
      const numbers = new Map([[NONE, NONE]]);
      const entries = [...tree.wire.subarray(0, tree.size).keys()].filter((entry) => tree.wire[entry] !== NONE);
      for (const entry of entries.sort((a, b) => tree.depth[a] - tree.depth[b])) {
        segment[next] = tree.wire[entry] & ((1 << shift) - 1);
        track[next] = tree.wire[entry] >> shift;
        parent[next] = numbers.get(tree.parent[entry])!;
        numbers.set(entry, next++);
      }
      for (let c = firstOfNet[net]; c < firstOfNet[net + 1]; c++) tip[c] = numbers.get(this.tip[c])!;
      firstWire[net + 1] = next;
    });
    return { width: this.tracks, firstWire, segment, track, parent, tip };
  }

  /** Takes over a routing of the same placement, less the connections on tracks that this chip has not. */
  adopt({ segment, track, parent, tip }: Routing, trackFor: (track: number) => number): void {
    const { fabric, graph } = this.problem;
    const entries = new Int32Array(segment.length).fill(NONE);
    tip.forEach((last, connection) => {
      if (last === NONE || trackFor(track[last]) >= this.tracks) return;
      const path: number[] = [];
      let at = last;
      for (; at !== NONE && entries[at] === NONE; at = parent[at])
        path.push((trackFor(track[at]) << this.maze.shift) | segment[at]);
      const sink = graph.to[connection];
      const pin = sink * SIDES + fabric.sideOf(this.placement, sink, segment[last]);
      this.attach(connection, at === NONE ? NONE : entries[at], pin, path, 0, path.length);
      for (let wire = last, entry = this.tip[connection]; wire !== at; wire = parent[wire]) {
        entries[wire] = entry;
        entry = this.treeOf(connection).parent[entry];
      }
    });
  }
}
