// What other panels may take from this one and give to it. It loads none of the engine.
import { create } from 'zustand';
import type { Circuit } from '../../../fpga/circuit.ts';
import type { Placement } from '../../../fpga/placement.ts';
import { openPanel } from '../../panels/registry.ts';
import { KeptWork, type Origin } from '../kit/index.ts';

/** Of a circuit from the editor: which one, and the path of each block's instance. */
export interface Drawn {
  origin: Origin;
  paths: string[];
  /** Set if its words were cut into bits. */
  wordWidth?: number;
}

export interface PlacedCircuit {
  drawn?: Drawn;
  name: string;
  circuit: Circuit;
  placement: Placement;
  /** As the FPGA panel routed it. */
  routed?: { wirelength: number; delay: number };
}

/** The latest legal result for the panel's input, on a single layer. */
export const useFpgaResult = create<{ result?: PlacedCircuit & { width: number } }>(() => ({}));

/** Loads the panel, which reads its kept work. */
async function loadPanel(): Promise<void> {
  await (
    await import('./index.ts')
  ).module;
}

/** Puts the result that the panel has kept on offer, without opening the panel. */
export async function recallFpgaResult(): Promise<void> {
  // With no work to read, it would run its example.
  if ((await new KeptWork('fpga').read()).work) await loadPanel();
}

/**
 * Opens the panel, and routes a placement and `baseline`, the one that it was made from. With a `width` it takes the
 * default settings, and so finds the figures that Thermal did; otherwise it finds the least width of each.
 */
export async function routePlacement(given: PlacedCircuit & { baseline: Placement }, width?: number): Promise<void> {
  // Its kept work would otherwise replace what it is given.
  await loadPanel();
  (await import('./inputs.ts')).openPlacement({ ...given, notes: [] }, width);
  openPanel('fpga');
}
