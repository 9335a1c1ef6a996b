import { tolerance } from '../../common/maths/metropolis.ts';
import type { Sizing } from '../shape-curves.ts';
import { topologicalOrder } from '../order.ts';
import { scoreOf } from '../score.ts';
import type { Search } from '../search.ts';
import type { Placement, Shape } from '../shape.ts';
import { TargetSearch } from '../targets.ts';
import { TwinTrees } from './twin-trees.ts';

/** The share of the budget for one target; the binary search tries about ten. */
const SHARE_PER_TARGET = 0.1;
const LEAST_MOVES = 200;
const MOVES_PER_KERNEL = 20_000;
/** Temperatures, as shares of the cost's scale. */
const [HOT, COLD] = [0.03, 0.0002];
/** Leaving the fabric by its whole width or height costs this many times the cost's scale. */
const PENALTY = 3;

/** Simulated annealing of a floorplan under one target. */
class Annealer {
  private readonly trees: TwinTrees;
  /** The kernel in each room. */
  private readonly rooms: number[];
  /** For each kernel, which of its optimal shapes it has. */
  private readonly choices: number[];
  private readonly sites: Placement;
  private readonly widths: Int32Array;
  private readonly heights: Int32Array;
  /** How far the packing leaves the fabric, as a share of its sides. */
  private excess = 0;

  constructor(
    private readonly search: Search,
    private readonly sizing: Sizing,
  ) {
    const { width, height } = search.network.parameters;
    const order = topologicalOrder(search.network);
    const columns = Math.ceil(Math.sqrt((order.length * width) / height));
    this.trees = new TwinTrees(order.length, columns);
    this.rooms = [];
    for (let row = 0; row * columns < order.length; row++) {
      const kernels = order.slice(row * columns, (row + 1) * columns);
      this.rooms.push(...(row % 2 ? kernels.reverse() : kernels));
    }
    this.choices = sizing.curves.map(({ shapes }) => shapes.findIndex(({ dx, dy }) => dy >= dx));
    this.sites = order.map((_, kernel) => ({ x: 0, y: 0, shape: this.shapeOf(kernel) }));
    [this.widths, this.heights] = [new Int32Array(order.length), new Int32Array(order.length)];
  }

  run(): Placement | undefined {
    const { network, budget, random } = this.search;
    const stepsPerMove = 30 + 6 * this.rooms.length + network.edges.length;
    const affordable = Math.max(LEAST_MOVES, budget.portion(SHARE_PER_TARGET) / stepsPerMove);
    const moves = Math.min(affordable, MOVES_PER_KERNEL * this.rooms.length);
    const scale = this.realise() + 1;
    let cost = Infinity;
    let best: { placement: Placement; total: number } | undefined;
    for (let move = 0; move < moves && (move % 64 > 0 || !this.search.done); move++) {
      const undo = move === 0 ? () => {} : this.change();
      if (!undo) continue;
      const total = this.realise();
      budget.spend(stepsPerMove);
      if (this.excess === 0 && total < (best?.total ?? Infinity)) {
        best = { placement: this.sites.map((site) => ({ ...site })), total };
      }
      const changed = total / scale + PENALTY * this.excess;
      if (changed - cost <= tolerance(HOT * (COLD / HOT) ** (move / moves), random)) cost = changed;
      else undo();
    }
    return best?.placement;
  }

  private shapeOf(kernel: number): Shape {
    return this.sizing.curves[kernel].shapes[this.choices[kernel]];
  }

  /** Packs the floorplan and returns its score. */
  private realise(): number {
    const { network } = this.search;
    const { rooms, sites, widths, heights } = this;
    rooms.forEach((kernel, room) => {
      const shape = (sites[kernel].shape = this.shapeOf(kernel));
      widths[room] = shape.dx;
      heights[room] = shape.dy;
    });
    const { xs, ys, width, height } = this.trees.pack(widths, heights);
    rooms.forEach((kernel, room) => {
      sites[kernel].x = xs[room];
      sites[kernel].y = ys[room];
    });
    this.excess =
      Math.max(0, width / network.parameters.width - 1) + Math.max(0, height / network.parameters.height - 1);
    return scoreOf(network, sites).total;
  }

  /** One of the slides' three actions: a new shape, a swap, or a rotation of the sequences. Returns its undoing. */
  private change(): (() => void) | undefined {
    const { random } = this.search;
    const { rooms, choices, trees } = this;
    const room = random.int(rooms.length);
    const dice = random.next();
    if (dice < 0.5) {
      const kernel = rooms[room];
      const [old, count] = [choices[kernel], this.sizing.curves[kernel].shapes.length];
      const choice = old + random.pick([-1, 1]) * (1 + Math.floor(count * random.next() ** 4));
      if (choice < 0 || choice >= count) return undefined;
      choices[kernel] = choice;
      return () => (choices[kernel] = old);
    }
    if (dice < 0.7) {
      const other = random.int(rooms.length);
      const swap = (): void => void ([rooms[room], rooms[other]] = [rooms[other], rooms[room]]);
      swap();
      return swap;
    }
    const which = random.int(2);
    const back = trees.rotate(which, room);
    return back === undefined ? undefined : () => trees.rotate(which, back);
  }
}

/** The slides' first baseline: simulated annealing on twin binary sequences. */
export function placeByAnnealing(search: Search): void {
  new TargetSearch(search, (sizing) => {
    const placement = new Annealer(search, sizing).run();
    if (placement && !search.best) {
      const caption =
        'Under a loose target, new shapes, swaps and rotations of the twin trees bring the packing inside the fabric.';
      search.phase('Anneal', caption, placement);
    }
    return placement;
  }).bisect();
}
