// How the router's verdict on one try steers the annealer in the next.
import { clamp } from '../../common/maths/clamp.ts';
import type { Circuit } from '../../fpga/circuit.ts';
import type { FpgaResult } from '../../fpga/result.ts';
import type { Budgets, Costs } from './budgets.ts';

/** What a placement must do to suit a router. */
export interface RouterAims {
  /** How much the nets' trees may grow, in percent. */
  treeBudget: number;
  /** What a tile of a critical connection costs, in tiles of wire. */
  haste: number;
}

/** In percent of the trees' length: how far the first try stays under the budget, and the steps of a retry. */
const MARGIN = { first: 2, least: 0.5, unrouted: 3 };
const HASTE = { first: 0.2, growth: 1.4, most: 0.8 };
/** With so many blocks, the router's luck is about half of any excess. It counts for less in a larger circuit. */
const LUCKY_BLOCKS = 300;

/** A small circuit's routed figures are more a matter of luck, and its tries are cheap. */
export function triesFor({ blocks }: Circuit): number {
  return Math.round(clamp(400 / Math.sqrt(blocks.length), 6, 40));
}

export function firstAims({ wirelength }: Budgets): RouterAims {
  return { treeBudget: wirelength - MARGIN.first, haste: HASTE.first };
}

export function faultOf({ failure, wirelength, delay }: FpgaResult, limits: Costs): string | undefined {
  if (failure) return 'did not route';
  if (delay > limits.delay) return 'was too slow';
  return wirelength > limits.wirelength ? 'took too much wire' : undefined;
}

/** After a try that was routed and had a fault. Less wire also leaves the router more room for the critical paths. */
export function tightened(
  { treeBudget, haste }: RouterAims,
  routed: FpgaResult,
  before: Costs,
  limits: Costs,
): RouterAims {
  const percentOver = ({ wirelength }: Costs): number => Math.max(0, 100 * (routed.wirelength / wirelength - 1));
  // To cut a large budget that was never spent would change nothing.
  const spent = Math.min(treeBudget, percentOver(before) + MARGIN.unrouted);
  const excess = routed.failure ? Math.max(MARGIN.unrouted, spent / 2) : percentOver(limits);
  const blocks = routed.circuit.blocks.length;
  const slow = !routed.failure && routed.delay > limits.delay;
  return {
    treeBudget: spent - ((excess + MARGIN.least) * blocks) / (blocks + LUCKY_BLOCKS),
    haste: slow ? Math.min(HASTE.most, haste * HASTE.growth) : haste,
  };
}

/** After a try whose aims were out of reach, so that nothing moved. */
export function loosened({ treeBudget, haste }: RouterAims): RouterAims {
  return { treeBudget: treeBudget + MARGIN.first, haste };
}
