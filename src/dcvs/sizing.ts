import { depthOf, type Diagram } from './diagram.ts';

/** In µm. */
export const CHANNEL_LENGTH = 1;
export const PFET_WIDTH = 2;

export interface Sizes {
  /** In µm. */
  nfetWidth: number;
  /** Time enough for the outputs to settle, in ns. */
  settling: number;
}

/** The longest stack of nFETs must overpower a pFET that is still on, so they widen with its length. */
export function sizesOf(tree: Diagram): Sizes {
  const depth = Math.max(2, depthOf(tree));
  // One pFET may have to charge every transistor of the tree, and their capacitance grows with their width.
  return { nfetWidth: (depth * PFET_WIDTH) / 2, settling: 10 * Math.ceil((depth * (tree.blocks.length + 4)) / 100) };
}
