import type { TextFile } from '../common/text.ts';
import { defaultArchitecture } from '../fpga/architecture.ts';
import { countLogicBlocks, type Circuit } from '../fpga/circuit.ts';
import { readPlace, type PlaceDialect } from '../fpga/formats/place.ts';
import { annealPlacement } from '../fpga/place/anneal.ts';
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
  toggles?: Toggles;
}

/** Heat needs room to spread into. */
const USE = 0.6;

/** A timing-driven placement, on an array with room to spare. */
export function placeLoosely(circuit: Circuit): Placement {
  const side = Math.max(defaultArchitecture(circuit).nx, Math.ceil(Math.sqrt(countLogicBlocks(circuit) / USE)));
  return annealPlacement(circuit, { nx: side, ny: side, layers: 1 }, { seed: 1, effort: 1, delays: DEFAULT_DELAYS });
}

/** Reads a circuit, or takes that of a chip, with its placement. A circuit that comes with none is placed. */
export function loadChip({ circuit: source, place }: { circuit: TextFile | Chip; place?: TextFile }): Chip {
  const [circuit, toggles] =
    'text' in source ? [readCircuit(source).circuit, togglesOf(source)] : [source.start.circuit, source.toggles];
  const { placement, dialect } = place
    ? readPlace(place, circuit)
    : { placement: placeLoosely(circuit), dialect: undefined };
  return { start: { circuit, placement }, dialect, toggles };
}
