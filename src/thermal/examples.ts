import { placeLoosely, type Chip } from './chip.ts';
import type { ArraySize } from './grid.ts';
import { DEFAULT_SIMULATION, type Simulation } from './simulate.ts';
import { syntheticCircuit } from './synthetic.ts';

/** A synthetic circuit, and how to heat it. */
export interface Example {
  label: string;
  size: ArraySize;
  simulation: Simulation;
}

const USE = 0.6;
/** A larger circuit keeps the places that it was generated in, since annealing it would take long. */
const MOST_PLACED_BLOCKS = 2000;

const TWO_HOTSPOTS: Simulation = {
  ...DEFAULT_SIMULATION,
  hotspots: [
    { x: 0.4, y: 0.3, radius: 0.12, strength: 2 },
    { x: 0.7, y: 0.55, radius: 0.1, strength: 2 },
  ],
};

export const PAPER_ARRAY: Example = {
  label: "The paper's array, 100 x 240",
  size: { nx: 100, ny: 240 },
  simulation: TWO_HOTSPOTS,
};

export const EXAMPLES: Example[] = [
  { label: 'Two hotspots', size: { nx: 26, ny: 26 }, simulation: TWO_HOTSPOTS },
  { label: 'Switching activity alone', size: { nx: 40, ny: 40 }, simulation: DEFAULT_SIMULATION },
  {
    label: 'Equal blocks, to paint on',
    size: { nx: 20, ny: 20 },
    simulation: { ...DEFAULT_SIMULATION, base: 'uniform' },
  },
  PAPER_ARRAY,
];

export function exampleChip({ size }: Example): Chip {
  const { circuit, placement } = syntheticCircuit(size, USE, 1);
  return {
    start: { circuit, placement: circuit.blocks.length > MOST_PLACED_BLOCKS ? placement : placeLoosely(circuit) },
  };
}
