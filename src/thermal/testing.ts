import { writeCsv } from '../common/table.ts';
import { writeNet } from '../fpga/formats/net.ts';
import { writePlace } from '../fpga/formats/place.ts';
import type { Placement } from '../fpga/placement.ts';
import { statistics, type ArraySize, type Field, type PlacedCircuit } from './grid.ts';
import { Conduction, networkOf } from './model/conduction.ts';
import { defaultDie, type Die } from './model/die.ts';
import { IDLE_SHARE, powerIn, wattsByBlock } from './model/power.ts';
import { DEFAULT_SIMULATION, readSensorGrid, simulatedPower, type Simulation } from './simulate.ts';
import { syntheticCircuit } from './synthetic.ts';

/** A chip's temperatures under any placement, by the power that was simulated, which the placers never see. */
export function trueMaps(start: PlacedCircuit, simulation: Simulation): (placement: Placement) => Field {
  const size = start.placement.architecture;
  const model = new Conduction(networkOf(defaultDie(size), size));
  const power = simulatedPower(start, simulation);
  const idle = power.map(() => (IDLE_SHARE * simulation.watts) / power.length);
  const watts = wattsByBlock(
    start,
    power.map((all, tile) => all - idle[tile]),
  );
  return (placement) => model.temperatures(powerIn({ ...start, placement }, watts, idle));
}

export interface HotChip {
  start: PlacedCircuit;
  simulation: Simulation;
  die: Die;
  /** The texts of the files that a user would bring. */
  files: { net: string; place: string; sensors: string };
  trueDrop(placement: Placement): number;
}

/** A synthetic circuit with one hotspot. */
export function hotChip(size: ArraySize): HotChip {
  const start = syntheticCircuit(size, 0.55, 1);
  const simulation = { ...DEFAULT_SIMULATION, hotspots: [{ x: 0.4, y: 0.3, radius: 0.2, strength: 2 }] };
  const die = defaultDie(size);
  const model = new Conduction(networkOf(die, size));
  const { readings } = readSensorGrid(model, simulatedPower(start, simulation), simulation);
  const { sensorColumns: columns, sensorRows: rows } = simulation;
  const grid = Array.from({ length: rows }, (_, row) =>
    readings.slice(row * columns, (row + 1) * columns).map(({ celsius }) => celsius.toFixed(2)),
  );
  const mapOf = trueMaps(start, simulation);
  return {
    start,
    simulation,
    die,
    files: {
      net: writeNet(start.circuit),
      place: writePlace(start.circuit, start.placement),
      sensors: writeCsv(grid.reverse()),
    },
    trueDrop: (placement) => statistics(mapOf(start.placement)).peak - statistics(mapOf(placement)).peak,
  };
}
