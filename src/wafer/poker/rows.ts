import type { Budget } from '../budget.ts';
import { areasFrom, type Sizing } from '../shape-curves.ts';
import type { Network } from '../network.ts';
import { neighboursOf, positionsIn } from '../order.ts';
import { distanceBetween } from '../score.ts';
import type { Placement, Shape } from '../shape.ts';

/** A row of kernels, in data-flow order. */
export interface Floor {
  y: number;
  height: number;
  kernels: number[];
}

export interface Rows {
  floors: Floor[];
  placement: Placement;
}

/** The recursion is exponential in the number of rows, so one target gets at most this many steps. */
const STEPS_PER_TARGET = 6e6;

/** The slides' data-path-aware placement: for each row in turn, every height is tried, and the row filled greedily. */
class RowPlacer {
  best?: Rows;
  private shortest = Infinity;
  private readonly heights: number[];
  private readonly areas: Float64Array;
  /** For each kernel, its neighbours that are placed before it. */
  private readonly earlier: number[][];
  private readonly floors: Floor[] = [];
  private readonly sites: Placement = [];
  steps = 0;

  constructor(
    private readonly network: Network,
    private readonly order: number[],
    private readonly sizing: Sizing,
  ) {
    const heights = new Set([...new Set(sizing.curves)].flatMap(({ shapes }) => shapes.map((shape) => shape.dy)));
    // Tall rows first: they have the shortest wires, which then bound the rest of the search.
    this.heights = [...heights].sort((a, b) => b - a);
    this.areas = areasFrom(sizing, order);
    const positions = positionsIn(order);
    this.earlier = neighboursOf(network).map((all, kernel) => all.filter((n) => positions[n] < positions[kernel]));
  }

  place(next: number, y: number, wirelength: number): void {
    const { width, height } = this.network.parameters;
    let below = height - y + 1;
    for (const limit of this.heights) {
      if (this.steps++ > STEPS_PER_TARGET) return;
      // Second pruning: a height that is no lower than the last row's tallest kernel would give that row again.
      if (limit >= below) continue;
      const shapes = this.fill(next, limit);
      if (shapes.length === 0) return;
      below = Math.max(...shapes.map((shape) => shape.dy));
      const end = next + shapes.length;
      // First pruning: the fabric above the row must hold the smallest shapes of the kernels still to come.
      if (width * (height - y - below) < this.areas[end]) continue;
      const floor = { y, height: below, kernels: this.order.slice(next, end) };
      const total = wirelength + this.lay(floor, shapes);
      if (total >= this.shortest) continue;
      this.floors.push(floor);
      if (end < this.order.length) this.place(end, y + below, total);
      else [this.best, this.shortest] = [{ floors: this.floors.slice(), placement: this.sites.slice() }, total];
      this.floors.pop();
    }
  }

  /** The narrowest shapes within a height, for as many kernels as the fabric's width holds. */
  private fill(next: number, height: number): Shape[] {
    const shapes: Shape[] = [];
    for (let i = next, idle = this.network.parameters.width; i < this.order.length; i++) {
      const shape = this.sizing.curves[this.order[i]].within[height];
      if (!shape || shape.dx > idle) break;
      idle -= shape.dx;
      shapes.push(shape);
    }
    this.steps += 10 + 3 * shapes.length;
    return shapes;
  }

  /** Rows run back and forth, each from above the end of the last. Returns the length of the wires that this adds. */
  private lay({ y, height, kernels }: Floor, shapes: Shape[]): number {
    const { width } = this.network.parameters;
    const length = shapes.reduce((sum, shape) => sum + shape.dx, 0);
    const backward = this.floors.length % 2 === 1;
    const last = this.floors.length > 0 ? this.sites[this.floors.at(-1)!.kernels.at(-1)!] : undefined;
    let at = 0;
    if (last) at = backward ? Math.max(length, last.x + last.shape.dx) : Math.min(width - length, last.x);
    let added = 0;
    shapes.forEach((shape, i) => {
      const site = { x: backward ? at - shape.dx : at, y: y + ((height - shape.dy) >> 1), shape };
      at += backward ? -shape.dx : shape.dx;
      this.sites[kernels[i]] = site;
      for (const other of this.earlier[kernels[i]]) added += distanceBetween(site, this.sites[other]);
    });
    this.steps += 10 * shapes.length;
    return added;
  }
}

/** The placement in rows with the shortest wires under a target, if there is one. */
export function placeInRows(network: Network, order: number[], sizing: Sizing, budget: Budget): Rows | undefined {
  const placer = new RowPlacer(network, order, sizing);
  placer.place(0, 0, 0);
  budget.spend(placer.steps);
  return placer.best;
}
