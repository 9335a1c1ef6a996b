import { Random } from '../common/random.ts';
import { switchingActivity, type Toggles } from './activity.ts';
import { occupancy, sum, type Field, type PlacedCircuit } from './grid.ts';
import type { Conduction } from './model/conduction.ts';
import { IDLE_SHARE, powerIn } from './model/power.ts';
import { Sensors } from './model/sensors.ts';
import { gridZone, type Readings } from './profile/reading.ts';

/** A dab of heat, in fractions of the die's width and height, y up. Only the blocks under it get hotter. */
export interface Hotspot {
  x: number;
  y: number;
  /** As a fraction of the side of a square of the die's area. */
  radius: number;
  /** What a block at the centre gains, in mean blocks' worth of power. */
  strength: number;
}

export interface Simulation {
  /** Where the blocks' power comes from, before any hotspots. */
  base: 'activity' | 'uniform';
  /** Of the whole chip, before any hotspots. */
  watts: number;
  hotspots: Hotspot[];
  sensorColumns: number;
  sensorRows: number;
  /** Each reading is off by up to this many °C. */
  noise: number;
}

export const DEFAULT_SIMULATION: Simulation = {
  base: 'activity',
  watts: 25,
  hotspots: [],
  sensorColumns: 10,
  sensorRows: 10,
  noise: 0.5,
};

/** The true watts by tile of a simulated chip, which the placers never see. */
export function simulatedPower(placed: PlacedCircuit, { base, watts, hotspots }: Simulation, toggles?: Toggles): Field {
  const { nx, ny } = placed.placement.architecture;
  const used = occupancy(placed);
  const activity = powerIn(placed, switchingActivity(placed.circuit, toggles), new Float64Array(used.length));
  const shares = base === 'activity' && sum(activity) > 0 ? activity : used;
  const active = (1 - IDLE_SHARE) * watts;
  const [perShare, perBlock] = [active / sum(shares), active / sum(used)];
  const painted = (tile: number): number =>
    hotspots.reduce((total, { x, y, radius, strength }) => {
      const squaredDistance = ((tile % nx) + 0.5 - x * nx) ** 2 + (Math.floor(tile / nx) + 0.5 - y * ny) ** 2;
      return total + strength * Math.exp(-squaredDistance / (radius ** 2 * nx * ny));
    }, 0);
  return shares.map(
    (share, tile) => (IDLE_SHARE * watts) / used.length + share * perShare + (used[tile] && perBlock * painted(tile)),
  );
}

/** What a grid of sensors reads from a chip that draws `power`. */
export function readSensorGrid(model: Conduction, power: Field, simulation: Simulation): Readings {
  const { sensorColumns: columns, sensorRows: rows, noise } = simulation;
  const zones = Array.from({ length: columns * rows }, (_, i) =>
    gridZone(i % columns, Math.floor(i / columns), columns, rows),
  );
  const exact = new Sensors(zones, false, model.network).read(model.temperatures(power));
  // A sensor's error is its own, so it stays the same from one run to the next.
  const random = new Random(0);
  return {
    readings: zones.map((zone, i) => ({ ...zone, celsius: exact[i] + noise * (2 * random.next() - 1) })),
    averaged: false,
  };
}
