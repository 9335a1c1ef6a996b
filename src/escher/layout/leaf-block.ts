import { SIDES, type Size } from '../model/design.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Block } from './layout.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';

const NONE = new Int32Array(0);
/** The least side of a box that shows nothing inside. */
const EMPTY_BOX = 4;

function emptyBlock(node: NestingNode, { width, height }: Size, laneOffsets: Int32Array): Block {
  const nets = {
    laneNets: laneOffsets.map((_, lane) => lane),
    portNets: node.lanes,
    netCount: node.lanes,
    innerNets: 0,
  };
  return {
    node,
    width,
    height,
    laneOffsets,
    ...nets,
    segments: NONE,
    children: [],
    childNets: NONE,
    regions: [],
    netOrigins: NONE,
  };
}

/** A box with nothing inside and its lanes spread evenly: `least` in size, or as much more as they need. */
export function closedBlock(node: NestingNode, least: Size = { width: EMPTY_BOX, height: EMPTY_BOX }): Block {
  const counts = SIDES.map((side) => node.ports.reduce((sum, port) => sum + (port.side === side ? port.lanes : 0), 0));
  const [north, west, south, east] = counts;
  const size = {
    width: Math.max(least.width, north + 1, south + 1),
    height: Math.max(least.height, west + 1, east + 1),
  };
  const offsets = counts.flatMap((count, side) =>
    Array.from({ length: count }, (_, i) =>
      Math.floor(((i + 1) * (side % 2 ? size.height : size.width)) / (count + 1)),
    ),
  );
  return emptyBlock(node, size, Int32Array.from(offsets));
}

/** The block of a basic cell, or of a call that could not be unwound. */
export function leafBlock({ info, cell }: CircuitNode): Block {
  if (info.kind === 'broken' || cell.kind !== 'basic') return closedBlock(info);
  const ports = cell.ports.toSorted((a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || a.offset - b.offset);
  return emptyBlock(
    info,
    cell,
    Int32Array.from(ports, ({ offset }) => offset),
  );
}
