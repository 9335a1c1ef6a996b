import type { Random } from '../../common/random.ts';
import { PADS_PER_TILE } from '../../fpga/architecture.ts';
import { NONE } from '../../fpga/circuit.ts';
import { Board } from '../../fpga/place/board.ts';
import type { Boxes } from './boxes.ts';
import { copyPlacement, type Placement } from '../../fpga/placement.ts';
import { tileAt } from '../grid.ts';

/** The farthest that a block goes in one swap, along each axis. */
const MAX_RANGE = 7;

/**
 * A placement under annealing, one trial swap at a time: `propose`, then `apply`, then perhaps `undo`. Block `a` goes
 * to a site of its own kind, and `b`, if that site has a block, comes the other way.
 */
export class Swaps {
  readonly placement: Placement;
  a = NONE;
  b = NONE;
  fromX = 0;
  fromY = 0;
  private site = 0;
  /** Blocks take their turns row by row, so that the nets around one are still in the processor's cache for the next. */
  private readonly turns: Int32Array;
  private turn = 0;
  private readonly board: Board;
  private readonly random: Random;

  constructor(start: Placement, random: Random) {
    this.placement = copyPlacement(start);
    this.board = new Board(this.placement);
    this.random = random;
    const { x, y } = start;
    this.turns = Int32Array.from(x.keys()).sort((a, b) => y[a] - y[b] || x[a] - x[b]);
  }

  /** Mostly short moves, since the placement is a good one already. False if the block drew its own site. */
  propose(maxRange = MAX_RANGE): boolean {
    const { random, board, placement } = this;
    const chance = random.next();
    this.a = this.turns[this.turn];
    if (++this.turn === this.turns.length) this.turn = 0;
    this.site = board.siteNear(this.a, 1 + Math.floor(chance * chance * chance * maxRange), random);
    this.b = board.occupant[this.site];
    this.fromX = placement.x[this.a];
    this.fromY = placement.y[this.a];
    return this.a !== this.b;
  }

  apply(): void {
    this.site = this.board.swap(this.a, this.site);
  }

  undo(): void {
    this.apply();
  }

  /** The tile that `a` left, in the FPGA engine's numbering, which counts the pads' tiles too. */
  get leftTile(): number {
    return Math.floor(this.site / PADS_PER_TILE);
  }

  /** The tile that logic block `a` left. */
  get from(): number {
    return tileAt(this.placement.architecture.nx, this.fromX, this.fromY);
  }

  /** The tile that logic block `a` is on. */
  get to(): number {
    const { architecture, x, y } = this.placement;
    return tileAt(architecture.nx, x[this.a], y[this.a]);
  }

  /** Tells `boxes` of the applied swap, and returns the change in their cost. */
  stretch(boxes: Boxes): number {
    const { a, b } = this;
    const { x, y } = this.placement;
    const change = boxes.moved(a, 0, this.fromX) + boxes.moved(a, 1, this.fromY);
    return b === NONE ? change : change + boxes.moved(b, 0, x[a]) + boxes.moved(b, 1, y[a]);
  }
}
