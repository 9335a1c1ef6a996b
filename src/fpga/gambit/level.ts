import type { Conflicts } from './conflicts.ts';
import type { Triple } from './lattice.ts';
import type { Box, Terminal } from './region.ts';

/** The segments that nets hold, one entry for each, and the colour of the holder. */
export interface Holdings {
  net: Int32Array;
  segment: Int32Array;
  track: Int32Array;
}

/** What Gambit decided at one depth of its recursion, in all the regions of that depth. */
export interface Level {
  /** Counts from 1. */
  depth: number;
  /** Every partition so far, with its blocks. */
  partitions: (Box & { blocks: number[] })[];
  /** The thumbnails' edges, between the middles of partitions. */
  thumbnails: { net: number; from: Triple; to: Triple }[];
  terminals: Terminal[];
  holdings: Holdings;
  colours: Int32Array;
}

export function holdingsOf({ held, colours }: Conflicts): Holdings {
  const net = Int32Array.from(held.flatMap((segments, holder) => Array<number>(segments.size).fill(holder)));
  return {
    net,
    segment: Int32Array.from(held.flatMap((segments) => [...segments.keys()])),
    track: net.map((holder) => colours[holder]),
  };
}
