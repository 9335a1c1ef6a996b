import { CHARACTER_WIDTH } from '../../../common/scene.ts';
import type { Block } from '../../layout/layout.ts';
import type { Side } from '../../model/design.ts';
import { isHorizontal } from '../../model/orientation.ts';

export interface PortLabel {
  text: string;
  /** The offset of its middle along the side. */
  at: number;
}

/** How much of a side a label takes, with a little room round it. */
function lengthOf(text: string, side: Side, size: number): number {
  return size * (isHorizontal(side) ? (text.length + 0.5) * CHARACTER_WIDTH : 1.1);
}

/** The names of a side's ports, in text of some size. Ports that share a stretch, or whose names would touch, share a label. */
export function portNames({ node, laneOffsets }: Block, side: Side, size: number): PortLabel[] {
  const stretches = node.ports
    .filter((port) => port.side === side && port.lanes > 0)
    .map(({ name, firstLane, lanes }) => {
      const offsets = laneOffsets.slice(firstLane, firstLane + lanes).sort();
      return { text: name, from: offsets[0], to: offsets[lanes - 1] };
    });
  const labels: typeof stretches = [];
  for (let next of stretches.sort((a, b) => a.from - b.from)) {
    for (let last = labels.at(-1); last; last = labels.at(-1)) {
      const apart = next.from + next.to - last.from - last.to;
      if (last.to < next.from && apart >= lengthOf(last.text, side, size) + lengthOf(next.text, side, size)) break;
      next = { text: `${last.text}, ${next.text}`, from: last.from, to: Math.max(last.to, next.to) };
      labels.pop();
    }
    labels.push(next);
  }
  return labels.map(({ text, from, to }) => ({ text, at: (from + to) / 2 }));
}

/** The numbers of a side's lanes, as many as fit: round numbers have first claim. Interleaved buses keep their names. */
export function laneNumbers({ node, laneOffsets }: Block, side: Side, size: number): PortLabel[] {
  const buses = node.ports.filter((port) => port.side === side && port.indexed);
  const mixed = node.sides?.[side] !== undefined && buses.length > 1;
  const lanes = buses.flatMap(({ name, firstLane, lanes }) =>
    Array.from({ length: lanes }, (_, i) => ({
      text: `${mixed ? name : ''}${i}`,
      at: laneOffsets[firstLane + i],
      roundness: i === 0 ? lanes : i & -i,
    })),
  );
  // In quarters of a grid unit.
  const taken = new Set<number>();
  return lanes
    .sort((a, b) => b.roundness - a.roundness)
    .filter(({ text, at }) => {
      const half = Math.ceil(2 * lengthOf(text, side, size));
      const quarters = Array.from({ length: 2 * half }, (_, i) => 4 * at - half + i);
      if (quarters.some((quarter) => taken.has(quarter))) return false;
      for (const quarter of quarters) taken.add(quarter);
      return true;
    });
}
