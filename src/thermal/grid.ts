import type { Circuit } from '../fpga/circuit.ts';
import type { Placement } from '../fpga/placement.ts';

/** The logic tiles of an array, without its pads. */
export interface ArraySize {
  nx: number;
  ny: number;
}

/** One number for each logic tile, row by row from the bottom left: see `tileAt`. */
export type Field = Float64Array;

export interface PlacedCircuit {
  circuit: Circuit;
  placement: Placement;
}

export interface Statistics {
  peak: number;
  least: number;
  mean: number;
  /** The standard deviation. */
  deviation: number;
}

export function tileAt(nx: number, x: number, y: number): number {
  return (y - 1) * nx + x - 1;
}

/** Calls `visit` with each logic block and its tile. */
export function forEachLogicBlock(
  { circuit, placement: { architecture, x, y } }: PlacedCircuit,
  visit: (block: number, tile: number) => void,
): void {
  circuit.blocks.forEach(({ kind }, block) => {
    if (kind === 'logic') visit(block, tileAt(architecture.nx, x[block], y[block]));
  });
}

/** 1 where a block sits, else 0. */
export function occupancy(placed: PlacedCircuit): Field {
  const { nx, ny } = placed.placement.architecture;
  const field = new Float64Array(nx * ny);
  forEachLogicBlock(placed, (_, tile) => (field[tile] = 1));
  return field;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function statistics(values: Float64Array): Statistics {
  const mean = sum(values) / values.length;
  let [peak, least, squares] = [-Infinity, Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] > peak) peak = values[i];
    if (values[i] < least) least = values[i];
    squares += (values[i] - mean) ** 2;
  }
  return { peak, least, mean, deviation: Math.sqrt(squares / values.length) };
}

/** How many tiles a block is from where it was. */
export function distanceMoved(from: Placement, to: Placement, block: number): number {
  return Math.abs(to.x[block] - from.x[block]) + Math.abs(to.y[block] - from.y[block]);
}
