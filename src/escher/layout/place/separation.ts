import { MinHeap } from '../../../common/heap.ts';

export interface SolveOptions {
  /** Positions that keep every hard separation. With them, those may form cycles. */
  start?: ArrayLike<number>;
  centred?: boolean;
  /** Stops after so many rounds, with positions that keep the separations but may not be the best. */
  rounds?: number;
}

/**
 * Places variables on one axis: it keeps every separation, and under those minimises a weighted sum of distances.
 * That linear programme is the dual of a minimum-cost flow, solved here by successive shortest paths, with the
 * positions as potentials. So the result is whole and exact: what can line up does, which is what removes jogs.
 *
 * Variable 0 is the origin, and every other must be separated from it, directly or not.
 */
export class SeparationProblem {
  private readonly tail: number[] = [];
  private readonly head: number[] = [];
  private readonly gap: number[] = [];
  /** The bounds of each arc's flow: the slopes of its cost when it is slack, and when it is short. */
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly excess: number[];

  constructor(variables: number) {
    this.excess = new Array<number>(variables).fill(0);
  }

  addVariable(): number {
    return this.excess.push(0) - 1;
  }

  private arc(tail: number, head: number, gap: number, lower: number, upper: number): void {
    if (tail === head) return;
    // The lanes of a bus come one after another, and mostly ask for the same thing.
    const last = this.tail.length - 1;
    const repeats = this.tail[last] === tail && this.head[last] === head && this.gap[last] === gap;
    if (repeats && (this.upper[last] === Infinity) === (upper === Infinity)) {
      this.lower[last] += lower;
      this.upper[last] += upper;
      return;
    }
    this.tail.push(tail);
    this.head.push(head);
    this.gap.push(gap);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  /** `after >= before + gap`; with a weight, it may be broken at that cost a unit. Hard separations must form no cycle. */
  separate(before: number, after: number, gap: number, weight = Infinity): void {
    this.arc(before, after, gap, 0, weight);
  }

  /** Costs `weight` for each unit by which `b` differs from `a + offset`. */
  align(a: number, b: number, offset: number, weight: number): void {
    this.arc(a, b, offset, -weight, weight);
  }

  /** Costs `weight` for each unit from `before` to `after`, which separations must keep in that order. */
  shorten(before: number, after: number, weight: number): void {
    this.excess[before] += weight;
    this.excess[after] -= weight;
  }

  /** Of the best placements, the one with every variable least, or the one midway between that and its opposite. */
  solve({ start, centred = false, rounds = Infinity }: SolveOptions = {}): Float64Array {
    const excess = Float64Array.from(this.excess);
    const network = new Network(excess.length, this.tail, this.head, this.gap, this.lower, this.upper, excess);
    network.startAt(start ?? network.packedLeft());
    network.balance(rounds);
    const least = network.extremePositions(1);
    return centred ? network.extremePositions(-1).map((most, i) => Math.floor((least[i] + most) / 2)) : least;
  }
}

class Network {
  private readonly position: Float64Array;
  private readonly flow: Float64Array;
  /** Arcs by vertex. An entry is twice the arc's number, plus 1 at its head. */
  private readonly incident: Int32Array;
  private readonly firstIncident: Int32Array;
  // The last shortest-path forest.
  private readonly distance: Float64Array;
  private readonly via: Int32Array;
  private readonly settled: Int32Array;
  /** Each vertex's place in `settled`. */
  private readonly rank: Int32Array;
  private readonly heap = new MinHeap();

  constructor(
    private readonly size: number,
    private readonly tail: number[],
    private readonly head: number[],
    private readonly gap: number[],
    private readonly lower: number[],
    private readonly upper: number[],
    private readonly excess: Float64Array,
  ) {
    this.position = new Float64Array(size);
    this.distance = new Float64Array(size);
    this.via = new Int32Array(size);
    this.settled = new Int32Array(size);
    this.rank = new Int32Array(size);
    this.flow = new Float64Array(tail.length);
    this.incident = new Int32Array(2 * tail.length);
    const first = (this.firstIncident = new Int32Array(size + 1));
    for (let arc = 0; arc < tail.length; arc++) {
      first[tail[arc]]++;
      first[head[arc]]++;
    }
    for (let vertex = 1; vertex <= size; vertex++) first[vertex] += first[vertex - 1];
    for (let arc = 0; arc < tail.length; arc++) {
      this.incident[--first[tail[arc]]] = 2 * arc;
      this.incident[--first[head[arc]]] = 2 * arc + 1;
    }
  }

  /** Longest paths over the hard separations give a first placement. */
  packedLeft(): Float64Array {
    const { tail, head, gap, upper, incident, firstIncident } = this;
    const position = new Float64Array(this.size);
    const waiting = new Int32Array(this.size);
    for (let arc = 0; arc < tail.length; arc++) if (upper[arc] === Infinity) waiting[head[arc]]++;
    const ready: number[] = [];
    for (let vertex = 0; vertex < this.size; vertex++) if (waiting[vertex] === 0) ready.push(vertex);
    for (const vertex of ready) {
      for (let i = firstIncident[vertex]; i < firstIncident[vertex + 1]; i++) {
        const arc = incident[i] >> 1;
        if (incident[i] & 1 || upper[arc] !== Infinity) continue;
        position[head[arc]] = Math.max(position[head[arc]], position[vertex] + gap[arc]);
        if (--waiting[head[arc]] === 0) ready.push(head[arc]);
      }
    }
    if (ready.length < this.size) throw new Error('separations form a cycle');
    return position;
  }

  /** Each soft arc that is not tight pulls with its full weight. */
  startAt(start: ArrayLike<number>): void {
    const { tail, head, gap, upper, position } = this;
    position.set(start);
    for (let arc = 0; arc < tail.length; arc++) {
      const slack = position[head[arc]] - position[tail[arc]] - gap[arc];
      if (slack !== 0) this.push(arc, slack > 0 ? this.lower[arc] : upper[arc]);
    }
  }

  private push(arc: number, amount: number): void {
    this.flow[arc] += amount;
    this.excess[this.tail[arc]] -= amount;
    this.excess[this.head[arc]] += amount;
  }

  /**
   * Each round grows a forest from every vertex in surplus (or, in turn, in deficit), and moves all of the opposite
   * imbalance as far rootward as it fits. Gathering it so takes far fewer rounds than one path at a time.
   */
  balance(rounds: number): void {
    const { excess, via, settled, rank, incident, firstIncident } = this;
    for (let sign = 1; rounds-- > 0; sign = -sign) {
      const roots: number[] = [];
      for (let vertex = 0; vertex < this.size; vertex++) if (excess[vertex] * sign > 0) roots.push(vertex);
      if (roots.length === 0) return;
      const count = this.tighten(roots, sign);
      rank.fill(count);
      for (let i = 0; i < count; i++) rank[settled[i]] = i;
      for (let i = count - 1; i >= roots.length; i--) {
        const vertex = settled[i];
        if (excess[vertex] * sign < 0) this.draw(vertex, via[vertex], sign);
        for (let j = firstIncident[vertex]; excess[vertex] * sign < 0 && j < firstIncident[vertex + 1]; j++)
          this.draw(vertex, incident[j] ^ 1, sign);
      }
    }
  }

  /** Hands a vertex's imbalance to the neighbour whose entry this is, if the arc is tight and leads rootward. */
  private draw(vertex: number, entry: number, sign: number): void {
    const { tail, head, position, rank, flow } = this;
    const arc = entry >> 1;
    if (
      rank[entry & 1 ? head[arc] : tail[arc]] >= rank[vertex] ||
      position[head[arc]] - position[tail[arc]] !== this.gap[arc]
    )
      return;
    const direction = entry & 1 ? -sign : sign;
    const room = direction > 0 ? this.upper[arc] - flow[arc] : flow[arc] - this.lower[arc];
    this.push(arc, direction * Math.min(-sign * this.excess[vertex], room));
  }

  /** Moves every vertex by its distance from the roots, which leaves the forest's arcs tight. Returns the forest's size. */
  private tighten(roots: number[], sign: number): number {
    const { tail, head, gap, lower, upper, flow, position, distance, via, settled, incident, firstIncident, heap } =
      this;
    distance.fill(Infinity);
    let count = 0;
    for (const root of roots) {
      distance[root] = 0;
      via[root] = -1;
      settled[count++] = root;
    }
    let reach = 0;
    // Most arcs are tight, so vertices at the current distance queue up in `settled` and skip the heap.
    for (let next = 0; next < count || heap.size > 0;) {
      if (next === count) {
        const key = heap.leastPriority;
        const vertex = heap.pop();
        if (key > distance[vertex]) continue;
        reach = key;
        settled[count++] = vertex;
      }
      const vertex = settled[next++];
      for (let i = firstIncident[vertex]; i < firstIncident[vertex + 1]; i++) {
        const entry = incident[i];
        const arc = entry >> 1;
        const direction = entry & 1 ? -sign : sign;
        if (direction > 0 ? flow[arc] >= upper[arc] : flow[arc] <= lower[arc]) continue;
        const neighbour = entry & 1 ? tail[arc] : head[arc];
        const length = reach + direction * (position[head[arc]] - position[tail[arc]] - gap[arc]);
        if (length >= distance[neighbour]) continue;
        distance[neighbour] = length;
        via[neighbour] = entry;
        if (length === reach) settled[count++] = neighbour;
        else heap.push(neighbour, length);
      }
    }
    for (let vertex = 0; vertex < this.size; vertex++) position[vertex] -= sign * Math.min(distance[vertex], reach);
    return count;
  }

  extremePositions(sign: 1 | -1): Float64Array {
    this.tighten([0], sign);
    const origin = this.position[0];
    return this.position.map((position) => position - origin);
  }
}
