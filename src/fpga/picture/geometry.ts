import { categoryColour, mixColours, type Hex } from '../../common/colour.ts';
import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import type { Legend } from '../../common/scene.ts';
import { isLogicTile, type Architecture } from '../architecture.ts';
import { Fabric } from '../fabric.ts';
import type { Placement } from '../placement.ts';

/** Half the side of a logic block and of a switch block, in tiles. */
export const BLOCK = 0.25;
export const SWITCH = 0.2;
const PAD = 0.17;
const LAYER_GAP = 2.5;
const PALETTE = 8;
const SHADES = 3;

/** Where things are drawn: tile (x, y) has its middle at (x, y), and the layers of a stack lie side by side. */
export class Geometry {
  readonly architecture: Architecture;
  readonly fabric: Fabric;
  readonly tracks: number;
  readonly bounds: Bounds;

  constructor(architecture: Architecture, tracks = 0) {
    const { nx, ny, layers } = architecture;
    this.architecture = architecture;
    this.fabric = new Fabric(architecture);
    this.tracks = tracks;
    this.bounds = [-0.5, -0.5, this.point(nx + 1.5, 0, layers - 1)[0], ny + (layers > 1 ? 2.2 : 1.5)];
  }

  point(x: number, y: number, layer: number): XY {
    return [x + layer * (this.architecture.nx + LAYER_GAP), y];
  }

  /** The two pads of a tile lie along the edge of the chip. */
  site(x: number, y: number, slot: number, layer: number): Bounds {
    const logic = isLogicTile(this.architecture, x, y);
    const shift = logic ? 0 : (2 * slot - 1) * (PAD + 0.02);
    const upright = x === 0 || x > this.architecture.nx;
    return square(this.point(upright ? x : x + shift, upright ? y + shift : y, layer), logic ? BLOCK : PAD);
  }

  block({ x, y, slot, layer }: Placement, block: number): Bounds {
    return this.site(x[block], y[block], slot[block], layer[block]);
  }

  middle(placement: Placement, block: number): XY {
    const [x0, y0, x1, y1] = this.block(placement, block);
    return [(x0 + x1) / 2, (y0 + y1) / 2];
  }

  /** Where a track passes through a switch block. Tracks meet on its diagonal, as only equal numbers can be joined. */
  junction(x: number, y: number, layer: number, track: number): XY {
    const offset = this.tracks > 0 && track >= 0 ? 2 * SWITCH * ((track + 0.5) / this.tracks - 0.5) : 0;
    return this.point(x + 0.5 + offset, y + 0.5 + offset, layer);
  }
}

export function square([x, y]: XY, half: number): Bounds {
  return [x - half, y - half, x + half, y + half];
}

/** Past the palette's end come lighter and then darker shades of it. */
export function trackColour(track: number): Hex {
  const round = Math.floor(track / PALETTE) % SHADES;
  return round === 0
    ? categoryColour(track)
    : mixColours(categoryColour(track), round === 1 ? '#ffffff' : '#000000', 0.4);
}

export function trackLegend(tracks: number): Legend {
  const keys = Array.from({ length: Math.min(tracks, PALETTE * SHADES) }, (_, track) => ({
    label: String(track),
    colour: trackColour(track),
    line: true,
  }));
  return { title: 'Track', keys };
}

export type Kind = 'net' | 'block' | 'channel';

export function idOf(kind: Kind, index: number): string {
  return `${kind}:${index}`;
}

export function parseId(id: string): { kind: Kind; index: number } {
  const [kind, index] = id.split(':');
  return { kind: kind as Kind, index: Number(index) };
}
