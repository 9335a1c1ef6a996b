import { isLogicTile, type Architecture } from './architecture.ts';
import { NONE } from './circuit.ts';
import type { Placement } from './placement.ts';
import { Ruler } from './ruler.ts';

export const SEGMENT_KINDS = ['CHANX', 'CHANY', 'CHANZ'] as const;
export const [CHANX, CHANY, CHANZ] = [0, 1, 2];
/** A logic block's sides, numbered as its input pins are. The output is on the bottom. */
export const [BOTTOM, LEFT, TOP, RIGHT] = [0, 1, 2, 3];
export const SIDES = 4;

/**
 * The channels of an array, as a graph of one-tile segments; a wire is one track of a segment. Each switch block owns
 * the segment to its left, the one below it and, in a stack, the one up to the next layer.
 */
export class Fabric {
  readonly architecture: Architecture;
  /** One more than the greatest segment number. A few numbers along the edges stand for no segment. */
  readonly size: number;
  /** Each segment's middle, in half tiles and as a spot of the ruler. */
  readonly x2: Int16Array;
  readonly y2: Int16Array;
  readonly spot: Int32Array;
  readonly ruler: Ruler;
  /** Segment s joins the switch blocks `ends[2s]`, its owner, and `ends[2s + 1]`. */
  readonly ends: Int32Array;
  readonly switchSpot: Int32Array;
  /** From `firstExit[b]` up to `firstExit[b + 1]`: the segments at switch block b, and the blocks that they lead to. */
  readonly firstExit: Int32Array;
  readonly exitSegment: Int32Array;
  readonly exitSwitch: Int32Array;
  private readonly kinds: number;

  constructor(architecture: Architecture) {
    const { nx, ny, layers } = architecture;
    const switches = (nx + 1) * (ny + 1) * layers;
    this.architecture = architecture;
    this.kinds = layers > 1 ? 3 : 2;
    this.size = switches * this.kinds;
    this.ruler = new Ruler(architecture);
    this.x2 = new Int16Array(this.size);
    this.y2 = new Int16Array(this.size);
    this.spot = new Int32Array(this.size);
    this.ends = new Int32Array(2 * this.size);
    this.switchSpot = new Int32Array(switches);
    this.firstExit = new Int32Array(switches + 1);
    this.exitSegment = new Int32Array(2 * this.size);
    this.exitSwitch = new Int32Array(2 * this.size);
    for (let segment = 0; segment < this.size; segment++) this.locate(segment);
    for (let block = 0; block < switches; block++) this.listExits(block);
  }

  private locate(segment: number): void {
    const { nx, ny } = this.architecture;
    const kind = this.kindOf(segment);
    const [x, y, layer] = this.positionOf(segment);
    const owner = (segment - kind) / this.kinds;
    this.x2[segment] = 2 * x + (kind === CHANX ? 0 : 1);
    this.y2[segment] = 2 * y + (kind === CHANY ? 0 : 1);
    this.spot[segment] = this.ruler.spot(this.x2[segment], this.y2[segment], 2 * layer + (kind === CHANZ ? 1 : 0));
    this.ends[2 * segment] = owner;
    this.ends[2 * segment + 1] = owner + (kind === CHANX ? -1 : kind === CHANY ? -(nx + 1) : (nx + 1) * (ny + 1));
  }

  private listExits(block: number): void {
    const [x, y, layer] = this.positionOf(block * this.kinds);
    this.switchSpot[block] = this.ruler.spot(2 * x + 1, 2 * y + 1, 2 * layer);
    let exit = this.firstExit[block];
    for (const segment of this.atSwitch(x, y, layer)) {
      this.exitSegment[exit] = segment;
      this.exitSwitch[exit++] = this.otherEnd(segment, block);
    }
    this.firstExit[block + 1] = exit;
  }

  otherEnd(segment: number, end: number): number {
    return this.ends[2 * segment] + this.ends[2 * segment + 1] - end;
  }

  /** The segments that meet this one. */
  neighbours(segment: number): number[] {
    const { ends, firstExit, exitSegment } = this;
    return [ends[2 * segment], ends[2 * segment + 1]]
      .flatMap((end) => [...exitSegment.subarray(firstExit[end], firstExit[end + 1])])
      .filter((other) => other !== segment);
  }

  /** NONE if the array has no such segment. */
  segment(kind: number, x: number, y: number, layer: number): number {
    const { nx, ny, layers } = this.architecture;
    if (x < (kind === CHANX ? 1 : 0) || x > nx || y < (kind === CHANY ? 1 : 0) || y > ny) return NONE;
    if (layer < 0 || layer >= (kind === CHANZ ? layers - 1 : layers)) return NONE;
    return ((layer * (ny + 1) + y) * (nx + 1) + x) * this.kinds + kind;
  }

  kindOf(segment: number): number {
    return segment % this.kinds;
  }

  /** The coordinates that files give the segment. */
  positionOf(segment: number): [x: number, y: number, layer: number] {
    const { nx, ny } = this.architecture;
    const owner = Math.floor(segment / this.kinds);
    const row = Math.floor(owner / (nx + 1));
    return [owner % (nx + 1), row % (ny + 1), Math.floor(row / (ny + 1))];
  }

  exists(segment: number): boolean {
    return this.segment(this.kindOf(segment), ...this.positionOf(segment)) === segment;
  }

  /** The segments that meet at the switch block on the top right corner of a tile. */
  atSwitch(x: number, y: number, layer: number): number[] {
    return [
      this.segment(CHANX, x, y, layer),
      this.segment(CHANX, x + 1, y, layer),
      this.segment(CHANY, x, y, layer),
      this.segment(CHANY, x, y + 1, layer),
      this.segment(CHANZ, x, y, layer),
      this.segment(CHANZ, x, y, layer - 1),
    ].filter((segment) => segment !== NONE);
  }

  /** The segment along one side of a block. A pad has only the one that faces the core. */
  beside({ x, y, layer }: Placement, block: number, side: number): number {
    return side === BOTTOM || side === TOP
      ? this.segment(CHANX, x[block], y[block] - (side === BOTTOM ? 1 : 0), layer[block])
      : this.segment(CHANY, x[block] - (side === LEFT ? 1 : 0), y[block], layer[block]);
  }

  /** The segment whose tracks a block can drive. */
  drivenBy(placement: Placement, block: number): number {
    const x = placement.x[block];
    const y = placement.y[block];
    if (isLogicTile(this.architecture, x, y) || y > this.architecture.ny) return this.beside(placement, block, BOTTOM);
    return this.beside(placement, block, y === 0 ? TOP : x === 0 ? RIGHT : LEFT);
  }

  /** The side of a block that a segment runs along, or NONE. */
  sideOf(placement: Placement, block: number, segment: number): number {
    for (let side = 0; side < SIDES; side++) if (this.beside(placement, block, side) === segment) return side;
    return NONE;
  }
}
