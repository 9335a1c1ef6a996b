import { NONE, type Circuit } from '../../fpga/circuit.ts';
import type { Placement } from '../../fpga/placement.ts';
import type { TimingGraph } from '../../fpga/timing.ts';
import { packLists, type Lists } from '../../fpga/place/lists.ts';

const ROUNDING = 1e-10;
/** Stands in for the deadline of logic that leads nowhere. */
const NEVER = 1e9;

/**
 * Keeps the critical path within a limit, at the cost of looking at a moved block's own connections. Each block has a
 * time by which its inputs are due. While every connection meets its due time, no path is too long; so a block may
 * move if some due time suits both its drivers and its sinks.
 */
export class Timetable {
  private readonly x: Int32Array;
  private readonly y: Int32Array;
  private readonly drivers: Lists;
  private readonly sinks: Lists;
  /** The blocks that paths pass through, drivers first. */
  private readonly order: Int32Array;
  private readonly transparent: Uint8Array;
  private readonly due: Float64Array;
  /** When each block's output has settled. */
  private readonly ready: Float64Array;
  /** The most blocks on a path from each block onwards, itself included. */
  private readonly stagesLeft: Int32Array;
  private readonly lut: number;
  private readonly connection: number;
  private readonly perTile: number;

  /** `placement` is watched as it changes, and must start within the limit. */
  constructor(circuit: Circuit, graph: TimingGraph, placement: Placement, limit: number) {
    const { blocks } = circuit;
    const { lut, setup, clockToQ } = graph.delays;
    ({ x: this.x, y: this.y } = placement);
    ({ lut: this.lut, connection: this.connection, perTile: this.perTile } = graph.delays);
    this.transparent = Uint8Array.from(graph.transparent, Number);
    this.due = Float64Array.from(blocks, ({ kind }) => (kind === 'logic' ? limit - lut - setup : limit));
    this.ready = Float64Array.from(blocks, ({ kind }) => (kind === 'logic' ? clockToQ : 0));
    this.stagesLeft = Int32Array.from(this.transparent);

    const [drivers, sinks] = [blocks.map((): number[] => []), blocks.map((): number[] => [])];
    const lastInput = new Int32Array(blocks.length).fill(NONE);
    for (let i = graph.order.length - 1; i >= 0; i--) {
      const [from, to] = [graph.from[graph.order[i]], graph.to[graph.order[i]]];
      drivers[to].push(from);
      sinks[from].push(to);
      lastInput[to] = Math.max(lastInput[to], i);
      if (this.transparent[from]) this.stagesLeft[from] = Math.max(this.stagesLeft[from], this.stagesLeft[to] + 1);
    }
    [this.drivers, this.sinks] = [packLists(drivers), packLists(sinks)];
    const inner = Int32Array.from(blocks.keys()).filter((block) => graph.transparent[block]);
    this.order = inner.sort((a, b) => lastInput[a] - lastInput[b]);
    this.shareSlack();
  }

  private delay(a: number, b: number): number {
    return this.connection + this.perTile * (Math.abs(this.x[a] - this.x[b]) + Math.abs(this.y[a] - this.y[b]));
  }

  /** When the last input arrives. */
  private earliest(block: number): number {
    const { first, items } = this.drivers;
    let time = 0;
    for (let k = first[block]; k < first[block + 1]; k++) {
      time = Math.max(time, this.ready[items[k]] + this.delay(items[k], block));
    }
    return time;
  }

  /** When the output must have settled. */
  private latest(block: number): number {
    const { first, items } = this.sinks;
    let time = NEVER;
    for (let k = first[block]; k < first[block + 1]; k++) {
      time = Math.min(time, this.due[items[k]] - this.delay(block, items[k]));
    }
    return time;
  }

  private schedule(block: number, due: number): void {
    this.due[block] = due;
    this.ready[block] = due + this.lut;
  }

  /** Deals each path's slack out along it, so that all its blocks have room to move. */
  shareSlack(): void {
    const { order, due } = this;
    for (let i = order.length - 1; i >= 0; i--) due[order[i]] = this.latest(order[i]) - this.lut;
    for (const block of order) {
      const earliest = this.earliest(block);
      this.schedule(block, earliest + (due[block] - earliest) / (this.stagesLeft[block] + 1));
    }
  }

  private fit(block: number): boolean {
    const earliest = this.earliest(block) - ROUNDING;
    const latest = this.latest(block) + ROUNDING;
    if (!this.transparent[block]) return earliest <= this.due[block] && this.ready[block] <= latest;
    if (earliest + this.lut > latest) return false;
    this.schedule(block, (earliest + latest - this.lut) / 2);
    return true;
  }

  /** Whether two blocks that have just moved keep every path within the limit. If not, they must move back. */
  admits(a: number, b: number): boolean {
    const due = this.due[a];
    if (!this.fit(a)) return false;
    if (b === NONE || this.fit(b)) return true;
    if (this.transparent[a]) this.schedule(a, due);
    return false;
  }
}
