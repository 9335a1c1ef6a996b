import type { Random } from '../../common/random.ts';
import { isRouted, NONE, type Circuit } from '../circuit.ts';
import { fanoutCorrection } from '../placement.ts';
import type { Ruler } from '../ruler.ts';

/** A net with more terminals is cut into strips, since finding its tree takes the square of their number. */
const MOST_IN_TREE = 160;

/** A block has two terminals: its inputs, taken to be at its middle, and its output. */
export const inputOf = (block: number): number => 2 * block;
export const outputOf = (block: number): number => 2 * block + 1;
export const blockOf = (terminal: number): number => terminal >> 1;

/**
 * The nets as weighted links between two terminals, whose lengths add up to about the wire that the nets will need.
 * Unlike a bounding box, they feel every sink of a large net, and a move costs only a look-up for each link.
 */
export class Links {
  count = 0;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly weight: Float32Array;
  private readonly nets: Int32Array[];
  private readonly ruler: Ruler;
  /** Of each terminal. */
  private readonly spot: Int32Array;
  /** For the tree being made: each terminal's parent, how far that is, a child whose link is single, and whether its own is. */
  private readonly parent = new Int32Array(MOST_IN_TREE);
  private readonly gap = new Int32Array(MOST_IN_TREE);
  private readonly child = new Int32Array(MOST_IN_TREE);
  private readonly single = new Uint8Array(MOST_IN_TREE);
  private readonly members = new Int32Array(MOST_IN_TREE);
  private readonly spots = new Int32Array(MOST_IN_TREE);

  constructor(circuit: Circuit, ruler: Ruler, spot: Int32Array) {
    this.nets = circuit.nets
      .filter(isRouted)
      .map(({ driver, sinks }) => Int32Array.from(new Set([outputOf(driver), ...sinks.map(inputOf)])));
    this.ruler = ruler;
    this.spot = spot;
    // For each pin: one in a ring, one and a half in a tree, and one for its delay.
    const capacity = 4 * circuit.nets.reduce((pins, { sinks }) => pins + sinks.length + 1, 0);
    this.from = new Int32Array(capacity);
    this.to = new Int32Array(capacity);
    this.weight = new Float32Array(capacity);
  }

  add(from: number, to: number, weight: number): void {
    if (blockOf(from) === blockOf(to)) return;
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.weight[this.count++] = weight;
  }

  /** In tiles. */
  private lengthOf(link: number): number {
    const { ruler, spot } = this;
    return ruler.halves[ruler.centre + spot[this.from[link]] - spot[this.to[link]]] / 2;
  }

  /** What the link takes of the channels: reaching its pins takes about one wire more than its length. */
  wireOf(link: number): number {
    return this.weight[link] * (this.lengthOf(link) + 1);
  }

  cost(): number {
    let sum = 0;
    for (let link = 0; link < this.count; link++) sum += this.weight[link] * this.lengthOf(link);
    return sum;
  }

  /**
   * Makes the links anew. A tree is true to the wire, but ties each block to the neighbours that it happens to have; a
   * ring in random order only draws the net together. `treeShare` is the weight of the one, and the rest is the other's.
   */
  renew(treeShare: number, random: Random): void {
    this.count = 0;
    for (const net of this.nets) {
      if (net.length === 2) this.add(net[0], net[1], 1);
      else if (net.length === 3) this.addTriple(net[0], net[1], net[2], 1);
      else {
        if (treeShare < 1) this.addRing(random.shuffle(net), 1 - treeShare);
        if (treeShare > 0) this.addTrees(net, treeShare);
      }
    }
  }

  /** The shortest tree on three points is half as long as the way round them. */
  private addTriple(a: number, b: number, c: number, weight: number): void {
    this.add(a, b, weight / 2);
    this.add(b, c, weight / 2);
    this.add(c, a, weight / 2);
  }

  private addRing(net: Int32Array, share: number): void {
    const { length } = net;
    // Among random points in a unit square, a link is 2/3 long and the half-perimeter is 2 (n - 1) / (n + 1).
    const weight = (share * fanoutCorrection(length) * 3 * (length - 1)) / (length + 1) / length;
    for (let i = 0, last = length - 1; i < length; last = i++) this.add(net[last], net[i], weight);
  }

  private addTrees(net: Int32Array, weight: number): void {
    const { spot } = this;
    if (net.length > MOST_IN_TREE) net.sort((a, b) => spot[a] - spot[b]);
    const last = net.length - 1;
    const step = Math.ceil(last / Math.ceil(last / (MOST_IN_TREE - 1)));
    for (let first = 0; first < last; first += step) {
      const size = Math.min(step, last - first) + 1;
      for (let i = 0; i < size; i++) this.spots[i] = spot[(this.members[i] = net[first + i])];
      this.span(size);
      this.addSpan(size, weight);
    }
  }

  /** Prim's shortest spanning tree. It leaves the members in the order that they joined it. */
  private span(size: number): void {
    const { members, spots, gap, parent } = this;
    const { halves, centre } = this.ruler;
    for (let i = 0; i < size; i++) gap[i] = 0xffff;
    for (let next = 1; next < size; next++) {
      const latest = centre - spots[next - 1];
      let least = 1 << 30;
      for (let i = next; i < size; i++) {
        // Minima without branches, which the processor could not predict. The low byte of `least` says whose it is.
        const nearer = halves[latest + spots[i]] - gap[i];
        parent[i] += (next - 1 - parent[i]) & (nearer >> 31);
        const less = (((gap[i] += nearer & (nearer >> 31)) << 8) | i) - least;
        least += less & (less >> 31);
      }
      const nearest = least & 0xff;
      exchange(members, next, nearest);
      exchange(spots, next, nearest);
      exchange(parent, next, nearest);
      gap[nearest] = gap[next];
    }
  }

  /** What the links a-hub and b-hub save by sharing their wire. */
  private saving(a: number, hub: number, b: number): number {
    const { spots } = this;
    const { halves, centre } = this.ruler;
    const fromA = centre - spots[a];
    return halves[fromA + spots[hub]] + halves[centre + spots[hub] - spots[b]] - halves[fromA + spots[b]];
  }

  /** Adds the tree's links, joined in twos wherever they can share wire: that comes near a Steiner tree. */
  private addSpan(size: number, weight: number): void {
    const { members, parent, child, single } = this;
    single[0] = 0;
    child[0] = NONE;
    for (let i = 1; i < size; i++) {
      const hub = parent[i];
      const sibling = child[hub];
      const upwards = single[hub] ? this.saving(i, hub, parent[hub]) : 0;
      const sideways = sibling !== NONE && single[sibling] ? this.saving(i, hub, sibling) : 0;
      child[i] = NONE;
      single[i] = upwards + sideways > 0 ? 0 : 1;
      if (single[i]) child[hub] = i;
      else {
        single[upwards > sideways ? hub : sibling] = 0;
        this.addTriple(members[i], members[hub], members[upwards > sideways ? parent[hub] : sibling], weight);
      }
    }
    for (let i = 1; i < size; i++) if (single[i]) this.add(members[i], members[parent[i]], weight);
  }
}

function exchange(items: Int32Array, a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}
