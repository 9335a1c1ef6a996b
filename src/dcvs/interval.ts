import { truthTableOf, type Diagram } from './diagram.ts';

/** A function with don't-cares, as a diagram with two roots: where it must be 1, and where it may be. */
export type Interval = Diagram;

export function hasDontCares({ roots }: Interval): boolean {
  return roots[0] !== roots[1];
}

/** The truth tables of the two bounds, where `inputs[k]` is bit k of a minterm. */
export function boundTables(interval: Interval, inputs = interval.order): Uint8Array[] {
  return interval.roots.map((root) => truthTableOf({ ...interval, roots: [root] }, inputs));
}
