// What other panels may take from this one and give to it. It loads none of the engine.
import { create } from 'zustand';
import type { Circuit } from '../../../fpga/circuit.ts';
import type { Placement } from '../../../fpga/placement.ts';
import { openPanel } from '../../panels/registry.ts';
import type { Shown } from '../../store/unwound.ts';
import type { Origin } from '../kit/index.ts';

/** Of a circuit from the editor: which one, and the path of each block's instance. */
export interface Drawn {
  origin: Origin;
  paths: string[];
}

export interface PlacedCircuit {
  drawn?: Drawn;
  name: string;
  circuit: Circuit;
  placement: Placement;
}

/** The latest legal result for the panel's input, on a single layer. */
export const useFpgaResult = create<{ result?: PlacedCircuit & { width: number } }>(() => ({}));

/** Once the panel has read its kept work, which would otherwise replace what it is given. */
async function inputs(): Promise<typeof import('./inputs.ts')> {
  await (
    await import('./index.ts')
  ).module;
  return import('./inputs.ts');
}

/** Opens the panel on the design, which it then places. */
export async function placeDesign(shown: Shown): Promise<void> {
  const { openDesign } = await inputs();
  openPanel('fpga');
  await openDesign(shown);
}

/** Opens the panel, and finds the least width of a placement and of `baseline`, the one that it was made from. */
export async function routePlacement(given: PlacedCircuit & { baseline: Placement }): Promise<void> {
  (await inputs()).setInput({ ...given, notes: [] });
  openPanel('fpga');
}
