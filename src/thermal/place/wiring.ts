import { NONE, type Circuit } from '../../fpga/circuit.ts';
import { Boxes, incidence, packLists, type Lists } from '../../fpga/place/boxes.ts';
import type { Swaps } from './swaps.ts';

/** Up to so many pins, a net's half-perimeter is the length of its shortest tree. */
const SMALL_NET = 3;
/** A router's tree is longer than the half-perimeter and shorter than the spanning tree. */
const TREE_SHARE = 0.5;
/** Trees are drawn anew after this many batches of swaps. */
const REDRAW_PERIOD = 2;

/** Prim's algorithm: the pairs of blocks that a net's shortest spanning tree joins. */
function spanningTree(blocks: number[], x: Int32Array, y: Int32Array): [number, number][] {
  const [open, pairs] = [blocks.slice(1), new Array<[number, number]>()];
  const [gaps, nearest] = [open.map(() => Infinity), open.map(() => NONE)];
  for (let joined = blocks[0]; open.length > 0;) {
    let next = 0;
    for (let i = 0; i < open.length; i++) {
      const gap = Math.abs(x[open[i]] - x[joined]) + Math.abs(y[open[i]] - y[joined]);
      if (gap < gaps[i]) [gaps[i], nearest[i]] = [gap, joined];
      if (gaps[i] < gaps[next]) next = i;
    }
    pairs.push([nearest[next], (joined = open[next])]);
    for (const list of [open, gaps, nearest]) {
      list[next] = list[list.length - 1];
      list.pop();
    }
  }
  return pairs;
}

/**
 * The wire that a placement under annealing needs, in tiles. Half-perimeters alone let a large net's inner pins wander
 * for nothing, which a router then pays for. With `trees`, such a net is mostly judged by its spanning tree.
 */
export class Wiring {
  private readonly boxes: Boxes;
  private readonly largeNets: number[][];
  /** Each block's neighbours in the trees. */
  private neighbours: Lists;
  private batches = 0;

  constructor(
    circuit: Circuit,
    private readonly swaps: Swaps,
    trees: boolean,
  ) {
    this.boxes = new Boxes(circuit, swaps.placement, (pins) => (trees && pins > SMALL_NET ? 1 - TREE_SHARE : 1));
    this.largeNets = trees ? incidence(circuit).blocksOf.filter((blocks) => blocks.length > SMALL_NET) : [];
    this.neighbours = this.drawTrees();
  }

  private drawTrees(): Lists {
    const { x, y } = this.swaps.placement;
    const lists = Array.from(x, (): number[] => []);
    for (const [a, b] of this.largeNets.flatMap((blocks) => spanningTree(blocks, x, y))) {
      lists[a].push(b);
      lists[b].push(a);
    }
    return packLists(lists);
  }

  /** From a place to a block's neighbours, but for one. */
  private reach(block: number, atX: number, atY: number, except: number): number {
    const { first, items } = this.neighbours;
    const { x, y } = this.swaps.placement;
    let sum = 0;
    for (let i = first[block]; i < first[block + 1]; i++) {
      if (items[i] !== except) sum += Math.abs(x[items[i]] - atX) + Math.abs(y[items[i]] - atY);
    }
    return sum;
  }

  /** The whole length. Call it between batches of swaps: it lets the trees follow the blocks. */
  measure(): number {
    if (this.largeNets.length === 0) return this.boxes.cost();
    if (this.batches++ % REDRAW_PERIOD === 0) this.neighbours = this.drawTrees();
    const { x, y } = this.swaps.placement;
    const bothWays = x.reduce((sum, atX, block) => sum + this.reach(block, atX, y[block], NONE), 0);
    return this.boxes.cost() + (TREE_SHARE * bothWays) / 2;
  }

  /** What the applied swap adds. Then `keep` or `undo` it. */
  stretch(): number {
    const { swaps } = this;
    const boxes = swaps.stretch(this.boxes);
    if (this.largeNets.length === 0) return boxes;
    const { a, b, fromX, fromY, placement } = swaps;
    const [toX, toY] = [placement.x[a], placement.y[a]];
    let trees = this.reach(a, toX, toY, b) - this.reach(a, fromX, fromY, b);
    if (b !== NONE) trees += this.reach(b, fromX, fromY, a) - this.reach(b, toX, toY, a);
    return boxes + TREE_SHARE * trees;
  }

  keep(): void {
    this.boxes.keep();
  }

  undo(): void {
    this.boxes.undo();
  }
}
