import type { Random } from '../common/random.ts';

/** What a block's input is wired to: the leaf 0 or 1, or block k as k + FIRST_BLOCK. */
export type Link = number;
export const FIRST_BLOCK = 2;

/** Two nFETs with one source: a multiplexer that passes `low` when its input is 0 and `high` when it is 1. */
export interface DifferentialPair {
  input: number;
  low: Link;
  high: Link;
}

/** A reduced ordered decision diagram with no complement edges. With one root it is a DCVS pull-down tree. */
export interface Diagram {
  /** The input that controls each level, from the root to the leaves. */
  order: number[];
  /** Each after those it links to. */
  blocks: DifferentialPair[];
  roots: Link[];
}

export function blockAt({ blocks }: Diagram, link: Link): DifferentialPair {
  return blocks[link - FIRST_BLOCK];
}

/** The same diagram less its levels that have no block. */
export function withoutEmptyLevels(diagram: Diagram): Diagram {
  const used = new Set(diagram.blocks.map((block) => block.input));
  return { ...diagram, order: diagram.order.filter((input) => used.has(input)) };
}

/** The links that conduct, from the first root to the leaf that is the function's value. */
export function conductingPath(diagram: Diagram, isHigh: (input: number) => boolean): Link[] {
  const path = [diagram.roots[0]];
  for (let link = path[0]; link >= FIRST_BLOCK; path.push(link)) {
    const { input, low, high } = blockAt(diagram, link);
    link = isHigh(input) ? high : low;
  }
  return path;
}

export function valueAt(diagram: Diagram, isHigh: (input: number) => boolean): number {
  return conductingPath(diagram, isHigh).at(-1)!;
}

/** The most nFETs in series. */
export function depthOf({ blocks, roots }: Diagram): number {
  const depths = [0, 0];
  for (const { low, high } of blocks) depths.push(1 + Math.max(depths[low], depths[high]));
  return depths[roots[0]];
}

/** The first root's value for 32 input vectors at once. */
export function evaluateWords({ blocks, roots }: Diagram, words: Int32Array): number {
  const values = [0, -1];
  for (const { input, low, high } of blocks) values.push((words[input] & values[high]) | (~words[input] & values[low]));
  return values[roots[0]];
}

/** Values for the inputs along a random path that ends at `leaf`. Random vectors would seldom reach a rare leaf. */
export function randomPathTo(diagram: Diagram, leaf: Link, random: Random): Map<number, boolean> {
  const values = new Map<number, boolean>();
  for (let link = diagram.roots[0]; link >= FIRST_BLOCK;) {
    const { input, low, high } = blockAt(diagram, link);
    // Every block of a reduced diagram reaches both leaves.
    const goHigh = low === 1 - leaf || (high !== 1 - leaf && random.next() < 0.5);
    values.set(input, goHigh);
    link = goHigh ? high : low;
  }
  return values;
}

/** The first root's value at each minterm, where `inputs[k]` is bit k of the minterm. */
export function truthTableOf(diagram: Diagram, inputs: readonly number[]): Uint8Array {
  const bitOf = new Map(inputs.map((input, bit) => [input, bit]));
  return Uint8Array.from({ length: 2 ** inputs.length }, (_, minterm) =>
    valueAt(diagram, (input) => ((minterm >> bitOf.get(input)!) & 1) === 1),
  );
}
