import { forEachLogicBlock, type Field, type PlacedCircuit } from '../grid.ts';

/** Watts by tile, in the placement that was measured. */
export interface Power {
  /** What the block on each tile adds, and takes along when it moves. */
  moving: Field;
  /** What stays: leakage, and heat that no block explains. */
  fixed: Field;
}

/** The share of all power that the tiles leak, used or not. */
export const IDLE_SHARE = 0.15;

export function totalPower({ moving, fixed }: Power): Field {
  return moving.map((watts, tile) => watts + fixed[tile]);
}

export function wattsByBlock(measured: PlacedCircuit, moving: Field): Float64Array {
  const watts = new Float64Array(measured.circuit.blocks.length);
  forEachLogicBlock(measured, (block, tile) => (watts[block] = moving[tile]));
  return watts;
}

/** Watts by tile, once each block has taken its own to its place. */
export function powerIn(placed: PlacedCircuit, blockWatts: Float64Array, fixed: Field): Field {
  const field = fixed.slice();
  forEachLogicBlock(placed, (block, tile) => (field[tile] += blockWatts[block]));
  return field;
}
