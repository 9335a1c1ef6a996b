import type { Side } from '../../model/design.ts';
import type { NestingNode } from '../../unwind/nesting-node.ts';

export interface SideLanes {
  /** The lanes of one side, in the order in which they are to stand. */
  lanes: number[];
  /** Whether the layout may choose another. */
  free: boolean;
}

export function sideLanes({ ports, sides }: NestingNode, side: Side): SideLanes {
  const own = ports.filter((port) => port.side === side);
  const lanes = own.flatMap(({ firstLane, lanes }) =>
    Array.from({ length: lanes }, (_, i) => ({ lane: firstLane + i, i })),
  );
  if (sides?.[side] === 'interleaved') lanes.sort((a, b) => a.i - b.i);
  return { lanes: lanes.map(({ lane }) => lane), free: sides?.[side] === 'free' };
}
