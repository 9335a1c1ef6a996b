import Flatbush from 'flatbush';
import { clamp } from '../../common/maths/clamp.ts';
import type { ArraySize, Field } from '../grid.ts';
import { centreOf, type Reading, type Readings, type Zone } from '../profile/reading.ts';

/** Cells along one axis, each with its share of a reading. */
type Shares = [cell: number, share: number][];

function interpolating(position: number, cells: number): Shares {
  const at = clamp(position * cells - 0.5, 0, cells - 1);
  const below = Math.floor(at);
  return at === below
    ? [[below, 1]]
    : [
        [below, below + 1 - at],
        [below + 1, at - below],
      ];
}

function averaging(from: number, to: number, cells: number): Shares {
  const [low, high] = [from * cells, to * cells];
  if (high - low < 1) return interpolating((from + to) / 2, cells);
  const shares: Shares = [];
  for (let cell = Math.max(0, Math.floor(low)); cell < Math.min(cells, high); cell++) {
    shares.push([cell, (Math.min(high, cell + 1) - Math.max(low, cell)) / (high - low)]);
  }
  return shares;
}

/** What sensors read from a field: a sparse linear map, with its transpose. */
export class Sensors {
  private readonly first: number[] = [0];
  private readonly tiles: number[] = [];
  private readonly shares: number[] = [];
  private readonly tileCount: number;

  constructor(zones: readonly Zone[], averaged: boolean, { nx, ny }: ArraySize) {
    this.tileCount = nx * ny;
    for (const zone of zones) {
      const [x, y] = centreOf(zone);
      const columns = averaged ? averaging(zone.left, zone.right, nx) : interpolating(x, nx);
      for (const [row, rowShare] of averaged ? averaging(zone.bottom, zone.top, ny) : interpolating(y, ny)) {
        for (const [column, share] of columns) {
          this.tiles.push(row * nx + column);
          this.shares.push(rowShare * share);
        }
      }
      this.first.push(this.tiles.length);
    }
  }

  read(field: Field): Float64Array {
    const { first, tiles, shares } = this;
    const values = new Float64Array(first.length - 1);
    for (let s = 0; s < values.length; s++) {
      for (let k = first[s]; k < first[s + 1]; k++) values[s] += shares[k] * field[tiles[k]];
    }
    return values;
  }

  spread(values: Float64Array): Field {
    const { first, tiles, shares } = this;
    const field = new Float64Array(this.tileCount);
    for (let s = 0; s < values.length; s++) {
      for (let k = first[s]; k < first[s + 1]; k++) field[tiles[k]] += shares[k] * values[s];
    }
    return field;
  }
}

/** A profile finer than the array says no more than one mean for each tile. */
export function coarsened(profile: Readings, { nx, ny }: ArraySize): Readings {
  if (profile.readings.length <= nx * ny) return profile;
  const byTile = new Map<number, Reading[]>();
  for (const reading of profile.readings) {
    const [x, y] = centreOf(reading);
    const tile = Math.min(ny - 1, Math.floor(y * ny)) * nx + Math.min(nx - 1, Math.floor(x * nx));
    if (!byTile.get(tile)?.push(reading)) byTile.set(tile, [reading]);
  }
  const readings = [...byTile.values()].map((group) =>
    group.reduce((all, one, count) => ({
      left: Math.min(all.left, one.left),
      bottom: Math.min(all.bottom, one.bottom),
      right: Math.max(all.right, one.right),
      top: Math.max(all.top, one.top),
      celsius: all.celsius + (one.celsius - all.celsius) / (count + 1),
    })),
  );
  return { readings, averaged: profile.averaged };
}

/** The paper's map: every tile has the temperature of the zone that it lies in, or else of the nearest. */
export function zoneMap({ readings }: Readings, { nx, ny }: ArraySize): Field {
  const index = new Flatbush(readings.length);
  for (const { left, bottom, right, top } of readings) index.add(left * nx, bottom * ny, right * nx, top * ny);
  index.finish();
  return Float64Array.from({ length: nx * ny }, (_, tile) => {
    const [nearest] = index.neighbors((tile % nx) + 0.5, Math.floor(tile / nx) + 0.5, 1);
    return readings[nearest].celsius;
  });
}
