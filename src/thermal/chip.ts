import { textFile, type TextFile } from '../common/text.ts';
import { defaultArchitecture } from '../fpga/architecture.ts';
import { countLogicBlocks, type Circuit } from '../fpga/circuit.ts';
import { writeNet } from '../fpga/formats/net.ts';
import { headerOf, readPlace, writePlace, type PlaceDialect } from '../fpga/formats/place.ts';
import { annealPlacement } from './place/anneal.ts';
import type { Placement } from '../fpga/placement.ts';
import { readCircuit } from '../fpga/read.ts';
import { DEFAULT_DELAYS } from '../fpga/timing.ts';
import { togglesOf, type Toggles } from './activity.ts';
import type { PlacedCircuit } from './grid.ts';

/** A placed circuit as it was brought in. */
export interface Chip {
  start: PlacedCircuit;
  /** The form of its .place file; absent if it came without one. */
  dialect?: PlaceDialect;
  /** That file's first line, to be written back. */
  header?: string;
  toggles?: Toggles;
  /** What was guessed in reading the circuit. */
  warnings?: string[];
}

/** Heat needs room to spread into. */
const USE = 0.6;

/** Above this use, a block can hardly move but by pushing another into its hot place. */
const CROWDED = 0.75;

export function occupancy({ circuit, placement: { architecture } }: PlacedCircuit): number {
  return countLogicBlocks(circuit) / (architecture.nx * architecture.ny * architecture.layers);
}

export function isCrowded(placed: PlacedCircuit): boolean {
  return occupancy(placed) > CROWDED;
}

/** A timing-driven placement, on an array with room to spare. */
export function placeLoosely(circuit: Circuit): Placement {
  const side = Math.max(defaultArchitecture(circuit).nx, Math.ceil(Math.sqrt(countLogicBlocks(circuit) / USE)));
  return annealPlacement(circuit, { nx: side, ny: side, layers: 1 }, { seed: 1, effort: 1, delays: DEFAULT_DELAYS });
}

export interface ChipFiles {
  circuit: TextFile | Chip;
  place?: TextFile;
  /** The top model of a BLIF file. */
  top?: string;
}

/** Reads a circuit, or takes that of a chip, with its placement. A circuit that comes with none is placed. */
export function loadChip({ circuit: source, place, top }: ChipFiles): Chip {
  const { circuit, toggles, warnings } =
    'text' in source
      ? { ...readCircuit(source, { top }), toggles: togglesOf(source, top) }
      : { ...source, ...source.start };
  const { placement, ...form } = place ? readPlace(place, circuit) : { placement: placeLoosely(circuit) };
  return { start: { circuit, placement }, ...form, header: place && headerOf(place), toggles, warnings };
}

/** Files number the blocks in their own order, which steers the annealer. This chip cools just as its files would. */
export function asFromFiles({ start: { circuit, placement } }: Chip): Chip {
  const net = textFile(`${circuit.name}.net`, writeNet(circuit));
  return loadChip({ circuit: net, place: textFile(`${circuit.name}.place`, writePlace(circuit, placement)) });
}
