import type { Random } from '../../common/random.ts';
import { isLogicTile, isPadTile, PADS_PER_TILE, type Architecture } from '../architecture.ts';
import { NONE, type Circuit } from '../circuit.ts';
import { emptyPlacement, siteKey, type Placement } from '../placement.ts';

function seat(placement: Placement, block: number, site: number): void {
  const { nx, ny } = placement.architecture;
  const tile = (site / PADS_PER_TILE) | 0;
  const row = (tile / (nx + 2)) | 0;
  const layer = (row / (ny + 2)) | 0;
  placement.slot[block] = site - tile * PADS_PER_TILE;
  placement.x[block] = tile - row * (nx + 2);
  placement.y[block] = row - layer * (ny + 2);
  placement.layer[block] = layer;
}

function siteCount({ nx, ny, layers }: Architecture): number {
  return (nx + 2) * (ny + 2) * layers * PADS_PER_TILE;
}

export function randomPlacement(circuit: Circuit, architecture: Architecture, random: Random): Placement {
  const logicSites: number[] = [];
  const padSites: number[] = [];
  const probe = emptyPlacement(architecture, 1);
  for (let site = 0; site < siteCount(architecture); site++) {
    seat(probe, 0, site);
    if (isPadTile(architecture, probe.x[0], probe.y[0])) padSites.push(site);
    else if (isLogicTile(architecture, probe.x[0], probe.y[0]) && probe.slot[0] === 0) logicSites.push(site);
  }
  random.shuffle(logicSites);
  random.shuffle(padSites);
  const placement = emptyPlacement(architecture, circuit.blocks.length);
  circuit.blocks.forEach(({ kind }, block) =>
    seat(placement, block, (kind === 'logic' ? logicSites : padSites).pop()!),
  );
  return placement;
}

/** A placement that is being changed by swaps, and who sits where. Sites are numbered by `siteKey`. */
export class Board {
  readonly placement: Placement;
  readonly occupant: Int32Array;

  constructor(placement: Placement) {
    this.placement = placement;
    this.occupant = new Int32Array(siteCount(placement.architecture)).fill(NONE);
    placement.x.forEach((_, block) => (this.occupant[siteKey(placement, block)] = block));
  }

  /** A site of the block's own kind, at most `range` tiles away along each axis. It may be the block's own. */
  siteNear(block: number, range: number, random: Random): number {
    const { architecture, x, y, layer } = this.placement;
    const { nx, ny, layers } = architecture;
    const toLayer = layers > 1 ? near(layer[block], range, 0, layers - 1, random) : 0;
    const firstTile = toLayer * (nx + 2) * (ny + 2);
    if (isLogicTile(architecture, x[block], y[block])) {
      const tile = near(y[block], range, 1, ny, random) * (nx + 2) + near(x[block], range, 1, nx, random);
      return (firstTile + tile) * PADS_PER_TILE;
    }
    const step = random.int(4 * range + 1) - 2 * range;
    return (firstTile + alongRing(architecture, x[block], y[block], step)) * PADS_PER_TILE + random.int(PADS_PER_TILE);
  }

  /** Moves the block to the site and whoever sits there to the block's old site, which is returned. */
  swap(block: number, site: number): number {
    const old = siteKey(this.placement, block);
    const other = this.occupant[site];
    this.occupant[old] = other;
    this.occupant[site] = block;
    if (other !== NONE) seat(this.placement, other, old);
    seat(this.placement, block, site);
    return old;
  }
}

function near(at: number, range: number, least: number, most: number, random: Random): number {
  const low = Math.max(least, at - range);
  return low + random.int(Math.min(most, at + range) - low + 1);
}

/** The pad tile that lies `step` tiles anticlockwise of (x, y). */
function alongRing({ nx, ny }: Architecture, x: number, y: number, step: number): number {
  const length = 2 * (nx + ny);
  const from = y === 0 ? x - 1 : x > nx ? nx + y - 1 : y > ny ? 2 * nx + ny - x : length - y;
  const to = (((from + step) % length) + length) % length;
  if (to < nx) return to + 1;
  if (to < nx + ny) return (to - nx + 1) * (nx + 2) + nx + 1;
  if (to < 2 * nx + ny) return (ny + 1) * (nx + 2) + 2 * nx + ny - to;
  return (length - to) * (nx + 2);
}
