// What other panels may take from this one and give to it. It loads none of the engine.
import { create } from 'zustand';
import type { Circuit } from '../../../fpga/circuit.ts';
import type { Placement } from '../../../fpga/placement.ts';
import { openPanel } from '../../panels/registry.ts';

export interface PlacedCircuit {
  name: string;
  circuit: Circuit;
  placement: Placement;
}

/** The latest legal result for the panel's input, on a single layer. */
export const useFpgaResult = create<{ result?: PlacedCircuit & { width: number } }>(() => ({}));

/** Opens the panel, and finds the least width of a placement and of `baseline`, the one that it was made from. */
export async function routePlacement(given: PlacedCircuit & { baseline: Placement }): Promise<void> {
  const { setInput } = await import('./index.ts');
  setInput({ ...given, notes: [] });
  openPanel('fpga');
}
