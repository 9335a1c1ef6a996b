import type { Bounds } from '../../common/geometry/bounds.ts';
import { clamp } from '../../common/maths/clamp.ts';
import type { Floorplan, Strap, Tile } from '../model/floorplan.ts';
import { ROW, SITE, TAP_PITCH, TRACK, WIDEST_CELL } from '../model/process.ts';

/** Round the core, in columns and in tracks. A tile needs room to fan its wires out to the pins. */
const MARGIN = { columns: 3, tracks: 2 };
const TILE_MARGIN = { columns: 6, tracks: 20, foot: 2500 };
const STRAP_WIDTH = 1600;
/** The greatest distance between two straps of one supply. */
const STRAP_PITCH = 170_000;

export function tapSites({ rows, sites }: Pick<Floorplan, 'rows' | 'sites'>, row: number): number[] {
  const taps = Array.from({ length: Math.floor(sites / TAP_PITCH) }, (_, i) => (i + 1) * TAP_PITCH - 1);
  return row === 0 || row === rows - 1 ? taps : taps.filter((_, i) => (i + row) % 2 === 0);
}

function freeSites(size: Pick<Floorplan, 'rows' | 'sites'>): number {
  let free = size.rows * size.sites;
  for (let row = 0; row < size.rows; row++) free -= tapSites(size, row).length;
  return free;
}

function strapsOf([x0, , x1, y1]: Bounds, bottom: number): Strap[] {
  const count = 2 * Math.ceil((x1 - x0) / STRAP_PITCH);
  return Array.from({ length: count }, (_, i): Strap => {
    const x = x0 - 1.5 * SITE + SITE * Math.round((((x1 - x0) / SITE + 2) * i) / (count - 1));
    const left = x + (SITE - STRAP_WIDTH) / 2;
    return { supply: i % 2 ? 'VGND' : 'VPWR', x, box: [left, bottom, left + STRAP_WIDTH, y1 + TRACK] };
  });
}

/** The least core with `needed` free sites that is about `aspect` times as wide as it is high, in a die of its own. */
export function planDie(needed: number, aspect: number): Floorplan {
  // A row is at least long enough to have a tap, so a small circuit needs fewer rows than its shape asks for.
  const rows = clamp(Math.round(Math.sqrt((needed * SITE) / (aspect * ROW))), 1, Math.ceil(needed / WIDEST_CELL) || 1);
  let sites = Math.max(TAP_PITCH, Math.ceil(needed / rows));
  while (freeSites({ rows, sites }) < needed) sites++;
  const [x, y] = [MARGIN.columns * SITE, MARGIN.tracks * TRACK];
  const core: Bounds = [x, y, x + sites * SITE, y + rows * ROW];
  const die: Bounds = [0, 0, core[2] + x, core[3] + y];
  const grid = { x: 0, y: 0, columns: die[2] / SITE, tracks: die[3] / TRACK };
  return { die, core, rows, sites, grid, straps: strapsOf(core, y - TRACK) };
}

function tileRoom({ width, height }: Tile): Pick<Floorplan, 'rows' | 'sites'> {
  const rows = Math.floor((height - TILE_MARGIN.tracks * TRACK - TILE_MARGIN.foot - TRACK) / ROW);
  return { rows, sites: Math.floor(width / SITE) - 1 - 2 * TILE_MARGIN.columns };
}

/** The sites that a tile has for cells. */
export function tileSites(tile: Tile): number {
  return freeSites(tileRoom(tile));
}

/** As many rows as it takes, up to all that fit, across the top of a tile. The grid is half a site over, to meet the pins. */
export function planTile(needed: number, tile: Tile): Floorplan {
  const { sites, rows: most } = tileRoom(tile);
  let rows = 2;
  while (rows < most && freeSites({ rows, sites }) < needed) rows++;
  const [x, top] = [(TILE_MARGIN.columns + 0.5) * SITE, tile.height - TILE_MARGIN.tracks * TRACK];
  const core: Bounds = [x, top - rows * ROW, x + sites * SITE, top];
  const y = core[1] - ROW;
  const grid = { x: SITE / 2, y, columns: sites + 2 * TILE_MARGIN.columns, tracks: (tile.height - y) / TRACK - 1 };
  return {
    die: [0, 0, tile.width, tile.height],
    core,
    rows,
    sites,
    grid,
    straps: strapsOf(core, TILE_MARGIN.foot),
    tile,
  };
}
