import { MinHeap } from '../../../common/heap.ts';

/** In parallel lists. An arc asks that its head lie `gap` beyond its tail. */
export interface Arcs {
  tail: number[];
  head: number[];
  gap: number[];
  /** The bounds of each arc's flow: the slopes of its cost when it is slack, and when it is short. */
  lower: number[];
  upper: number[];
}

/**
 * A minimum-cost flow by successive shortest paths, with positions as potentials. Each arc has two *ways*, one from
 * each of its ends. A vertex's ways stand together in every list, as the searches spend their time scanning them.
 */
export class Network {
  private readonly size: number;
  private readonly position: Float64Array;
  private readonly excess: Float64Array;
  private readonly firstWay: Int32Array;
  // By way: where it leads, how far on that should lie, and the way back.
  private readonly to: Int32Array;
  private readonly gap: Float64Array;
  private readonly opposite: Int32Array;
  /** How much more flow each way can take, and how much its opposite can. */
  private readonly outward: Float64Array;
  private readonly inward: Float64Array;
  // The last shortest-path forest.
  private readonly distance: Float64Array;
  private readonly via: Int32Array;
  private readonly settled: Int32Array;
  /** Each vertex's place in `settled`. */
  private readonly rank: Int32Array;
  private readonly heap = new MinHeap();

  constructor({ tail, head, gap, lower, upper }: Arcs, excess: number[]) {
    const [size, ways] = [excess.length, 2 * tail.length];
    this.size = size;
    this.excess = new Float64Array(excess);
    this.position = new Float64Array(size);
    this.distance = new Float64Array(size);
    this.via = new Int32Array(size);
    this.settled = new Int32Array(size);
    this.rank = new Int32Array(size);
    this.to = new Int32Array(ways);
    this.gap = new Float64Array(ways);
    this.opposite = new Int32Array(ways);
    this.outward = new Float64Array(ways);
    this.inward = new Float64Array(ways);
    const first = (this.firstWay = new Int32Array(size + 1));
    for (let arc = 0; arc < tail.length; arc++) {
      first[tail[arc]]++;
      first[head[arc]]++;
    }
    for (let vertex = 1; vertex <= size; vertex++) first[vertex] += first[vertex - 1];
    for (let arc = 0; arc < tail.length; arc++) {
      const forth = --first[tail[arc]];
      const back = --first[head[arc]];
      this.to[forth] = head[arc];
      this.to[back] = tail[arc];
      this.gap[forth] = gap[arc];
      this.gap[back] = -gap[arc];
      this.opposite[forth] = back;
      this.opposite[back] = forth;
      this.outward[forth] = this.inward[back] = upper[arc];
      this.outward[back] = this.inward[forth] = -lower[arc];
    }
  }

  /** Longest paths over the hard separations give a first placement. */
  packedLeft(): Float64Array {
    const { to, gap, outward, firstWay, settled: ready } = this;
    const position = new Float64Array(this.size);
    const waiting = new Int32Array(this.size);
    for (let way = 0; way < to.length; way++) if (outward[way] === Infinity) waiting[to[way]]++;
    let count = 0;
    for (let vertex = 0; vertex < this.size; vertex++) if (waiting[vertex] === 0) ready[count++] = vertex;
    for (let i = 0; i < count; i++) {
      const vertex = ready[i];
      for (let way = firstWay[vertex]; way < firstWay[vertex + 1]; way++) {
        if (outward[way] !== Infinity) continue;
        position[to[way]] = Math.max(position[to[way]], position[vertex] + gap[way]);
        if (--waiting[to[way]] === 0) ready[count++] = to[way];
      }
    }
    if (count < this.size) throw new Error('separations form a cycle');
    return position;
  }

  /** Each soft arc that is not tight pulls with its full weight. */
  startAt(start: ArrayLike<number>): void {
    const { to, gap, outward, firstWay, position } = this;
    position.set(start);
    for (let vertex = 0; vertex < this.size; vertex++) {
      for (let way = firstWay[vertex]; way < firstWay[vertex + 1]; way++)
        if (position[to[way]] - position[vertex] < gap[way]) this.push(vertex, way, outward[way]);
    }
  }

  private push(vertex: number, way: number, amount: number): void {
    const back = this.opposite[way];
    this.inward[back] = this.outward[way] -= amount;
    this.outward[back] = this.inward[way] += amount;
    this.excess[vertex] -= amount;
    this.excess[this.to[way]] += amount;
  }

  /**
   * Each round grows a forest from every vertex in surplus (or, in turn, in deficit), and moves all of the opposite
   * imbalance as far rootward as it fits. Gathering it so takes far fewer rounds than one path at a time.
   */
  balance(rounds: number): void {
    const { excess, settled, size } = this;
    for (let sign = 1; rounds-- > 0; sign = -sign) {
      let roots = 0;
      for (let vertex = 0; vertex < size; vertex++) if (excess[vertex] * sign > 0) settled[roots++] = vertex;
      if (roots === 0) return;
      this.gather(roots, this.tighten(roots, sign), sign);
    }
  }

  private gather(roots: number, count: number, sign: number): void {
    const { excess, via, settled, opposite, firstWay } = this;
    for (let i = count - 1; i >= roots; i--) {
      const vertex = settled[i];
      if (excess[vertex] * sign >= 0) continue;
      this.draw(vertex, opposite[via[vertex]], sign);
      for (let way = firstWay[vertex]; excess[vertex] * sign < 0 && way < firstWay[vertex + 1]; way++)
        this.draw(vertex, way, sign);
    }
  }

  /** Hands a vertex's imbalance to a neighbour, if the way there is tight and leads rootward. */
  private draw(vertex: number, way: number, sign: number): void {
    const { position, rank } = this;
    const neighbour = this.to[way];
    if (rank[neighbour] >= rank[vertex] || position[neighbour] - position[vertex] !== this.gap[way]) return;
    const room = sign > 0 ? this.inward[way] : this.outward[way];
    this.push(vertex, way, -sign * Math.min(-sign * this.excess[vertex], room));
  }

  /**
   * Moves every vertex by its distance from the roots, which are the first few of `settled`. That leaves the forest's
   * arcs tight. Returns the forest's size.
   */
  private tighten(roots: number, sign: number): number {
    const { to, gap, position, distance, via, settled, rank, firstWay, heap, size } = this;
    const room = sign > 0 ? this.outward : this.inward;
    distance.fill(Infinity);
    rank.fill(size);
    for (let i = 0; i < roots; i++) distance[settled[i]] = 0;
    let count = roots;
    let reach = 0;
    // Most arcs are tight, so vertices at the current distance queue up in `settled` and skip the heap.
    for (let next = 0; next < count || (count < size && heap.size > 0);) {
      if (next === count) {
        const key = heap.leastPriority;
        const vertex = heap.pop();
        if (key > distance[vertex]) continue;
        reach = key;
        settled[count++] = vertex;
      }
      const vertex = settled[next];
      rank[vertex] = next++;
      const here = position[vertex];
      for (let way = firstWay[vertex], end = firstWay[vertex + 1]; way < end; way++) {
        const neighbour = to[way];
        if (distance[neighbour] <= reach || room[way] <= 0) continue;
        const length = reach + sign * (position[neighbour] - here - gap[way]);
        if (length >= distance[neighbour]) continue;
        distance[neighbour] = length;
        via[neighbour] = way;
        if (length === reach) settled[count++] = neighbour;
        else heap.push(neighbour, length);
      }
    }
    heap.clear();
    for (let vertex = 0; vertex < size; vertex++) position[vertex] -= sign * Math.min(distance[vertex], reach);
    return count;
  }

  /** Of the placements that suit the flow, that with every vertex least (1) or most (-1), and vertex 0 at 0. */
  extremePositions(sign: 1 | -1): Float64Array {
    this.settled[0] = 0;
    this.tighten(1, sign);
    const origin = this.position[0];
    return this.position.map((position) => position - origin);
  }
}
