/** A flow network on nodes 0 to size - 1, with a source and a sink beside them. */
export class CutGraph {
  readonly source: number;
  readonly sink: number;
  /** Arcs come in pairs: arc ^ 1 is the reverse of arc. */
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  private readonly arcsFrom: number[][];
  /** Arcs looked at so far. */
  steps = 0;

  constructor(size: number) {
    this.source = size;
    this.sink = size + 1;
    this.arcsFrom = Array.from({ length: size + 2 }, () => []);
  }

  /** A cut pays `cost` if it has `from` on the source's side and `to` on the sink's. */
  add(from: number, to: number, cost: number): void {
    if (cost <= 0) return;
    this.arcsFrom[from].push(this.heads.length);
    this.arcsFrom[to].push(this.heads.length + 1);
    this.heads.push(to, from);
    this.room.push(cost, 0);
  }

  /** The smallest source side of a minimum cut, by shortest augmenting paths. */
  sourceSide(): number[] {
    const entry = new Int32Array(this.arcsFrom.length);
    for (;;) {
      const reached = this.search(entry);
      if (entry[this.sink] < 0) return reached.slice(1);
      const path: number[] = [];
      for (let node = this.sink; node !== this.source; node = this.heads[entry[node] ^ 1]) path.push(entry[node]);
      const flow = Math.min(...path.map((arc) => this.room[arc]));
      for (const arc of path) {
        this.room[arc] -= flow;
        this.room[arc ^ 1] += flow;
      }
    }
  }

  /** Breadth first from the source until the sink is met, noting the arc by which each node is entered. */
  private search(entry: Int32Array): number[] {
    entry.fill(-1);
    entry[this.source] = 0;
    const queue = [this.source];
    for (let i = 0; i < queue.length && entry[this.sink] < 0; i++) {
      for (const arc of this.arcsFrom[queue[i]]) {
        this.steps++;
        if (this.room[arc] === 0 || entry[this.heads[arc]] >= 0) continue;
        entry[this.heads[arc]] = arc;
        queue.push(this.heads[arc]);
      }
    }
    return queue;
  }
}
