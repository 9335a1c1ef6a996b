import { clamp } from '../../common/maths/clamp.ts';
import { halfPerimeterLength } from '../../fpga/placement.ts';
import { placedTiming } from '../../fpga/timing.ts';
import type { PlacedCircuit } from '../grid.ts';

/** How much each may grow, in percent. */
export interface Budgets {
  wirelength: number;
  delay: number;
}

export const DEFAULT_BUDGETS: Budgets = { wirelength: 5, delay: 5 };

/** The sum of the nets' half-perimeters in tiles, and the critical path in ns. */
export interface Costs {
  wirelength: number;
  delay: number;
}

export function costsOf({ circuit, placement }: PlacedCircuit): Costs {
  return { wirelength: halfPerimeterLength(circuit, placement), delay: placedTiming(circuit, placement).delay };
}

export function grown(value: number, percent: number): number {
  return percent === Infinity ? Infinity : value + (value * percent) / 100;
}

/** The most that the budgets allow. Where there is no budget, there is no limit. */
export function limitsOf(start: Costs, { wirelength = Infinity, delay = Infinity }: Partial<Budgets>): Costs {
  return { wirelength: grown(start.wirelength, wirelength), delay: grown(start.delay, delay) };
}

/** From -1 to 1: how far a length is under its limit, where 2% is far. `leeway` is added to the limit. */
export function spareOf(length: number, limit: number, leeway: number): number {
  return clamp((limit + leeway - length) / (0.02 * limit + 1), -1, 1);
}
