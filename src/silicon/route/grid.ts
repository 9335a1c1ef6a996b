import { centreOf, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { around, gapBetween, square, wireBox } from '../model/boxes.ts';
import type { Floorplan } from '../model/floorplan.ts';
import { METALS, SITE, TRACK } from '../model/process.ts';

/** What fixed shapes forbid at a node: any wire, a via's pad, or the wire to the next node. */
export const [NO_WIRE, NO_PAD, NO_NEXT] = [1, 2, 4];
export const ANYONE = -1;

/**
 * The nodes that wires may use, numbered layer by layer and track by track. Wires of two nets are far enough apart if
 * they share no resource. A resource is a node, or the gap between two nodes whose pads would be too close.
 */
export class Grid {
  readonly columns: number;
  readonly tracks: number;
  readonly plane: number;
  readonly size: number;
  readonly limits: Uint8Array;
  /** The net that a node is kept for. */
  readonly owner: Int32Array;
  /** By layer, from a node to the next along the wire, and to the next whose pad would crowd its own (0 if none). */
  readonly step: number[];
  readonly crowding: number[];
  private readonly origin: XY;

  constructor({ grid: { x, y, columns, tracks } }: Floorplan) {
    [this.columns, this.tracks, this.plane, this.origin] = [columns, tracks, columns * tracks, [x, y]];
    this.size = METALS.length * this.plane;
    this.limits = new Uint8Array(this.size);
    this.owner = new Int32Array(this.size).fill(ANYONE);
    this.step = METALS.map(({ axis, stride }) => (axis === 0 ? stride[0] : stride[1] * columns));
    this.crowding = METALS.map(({ crowds }) => (crowds === undefined ? 0 : crowds === 0 ? 1 : columns));
    METALS.forEach(({ axis, stride }, layer) => {
      for (let track = 0, node = layer * this.plane; track < tracks; track++) {
        for (let column = 0; column < columns; column++, node++) {
          const isLast = axis === 0 ? column + stride[0] >= columns : track + stride[1] >= tracks;
          if (column % stride[0] || track % stride[1]) this.limits[node] = NO_WIRE | NO_PAD;
          else this.limits[node] = (this.isOnEdge(node) ? NO_PAD : 0) | (isLast ? NO_NEXT : 0);
        }
      }
    });
  }

  node(layer: number, column: number, track: number): number {
    return layer * this.plane + track * this.columns + column;
  }

  layerOf(node: number): number {
    return (node / this.plane) | 0;
  }

  columnOf(node: number): number {
    return node % this.columns;
  }

  trackOf(node: number): number {
    return ((node % this.plane) / this.columns) | 0;
  }

  pointOf(node: number): XY {
    return [this.origin[0] + (this.columnOf(node) + 0.5) * SITE, this.origin[1] + (this.trackOf(node) + 0.5) * TRACK];
  }

  isOnEdge(node: number): boolean {
    const [column, track] = [this.columnOf(node), this.trackOf(node)];
    return column === 0 || track === 0 || column === this.columns - 1 || track === this.tracks - 1;
  }

  /** The node nearest the middle of a box. */
  nodeIn(layer: number, box: Bounds): number {
    const [x, y] = centreOf(box);
    return this.node(layer, Math.floor((x - this.origin[0]) / SITE), Math.floor((y - this.origin[1]) / TRACK));
  }

  /** The gaps that a pad on this node takes. */
  gapsOf(node: number): number[] {
    const crowding = this.crowding[this.layerOf(node)];
    return crowding ? [this.size + node, this.size + node - crowding] : [];
  }

  /** Keeps wires and pads their distance from a fixed shape. */
  avoid(layer: number, box: Bounds): void {
    const { width, pad } = METALS[layer];
    const range = (axis: number, pitch: number, count: number): number[] => [
      Math.max(0, Math.floor((box[axis] - this.origin[axis]) / pitch) - 3),
      Math.min(count - 1, Math.floor((box[axis + 2] - this.origin[axis]) / pitch) + 2),
    ];
    const [[left, right], [bottom, top]] = [range(0, SITE, this.columns), range(1, TRACK, this.tracks)];
    for (let track = bottom; track <= top; track++) {
      for (let node = this.node(layer, left, track); node <= this.node(layer, right, track); node++) {
        if (this.limits[node] & NO_WIRE) continue;
        const at = this.pointOf(node);
        if (gapBetween(box, square(at, width)) < width) this.limits[node] |= NO_WIRE;
        if (gapBetween(box, around(at, pad)) < width) this.limits[node] |= NO_PAD;
        if (this.limits[node] & NO_NEXT) continue;
        if (gapBetween(box, wireBox(at, this.pointOf(node + this.step[layer]), width)) < width)
          this.limits[node] |= NO_NEXT;
      }
    }
  }

  /** Opens a node of a fixed shape to the net that the shape belongs to. */
  open(node: number, net: number, limits: number): void {
    this.limits[node] &= ~limits;
    this.owner[node] = net;
  }
}
