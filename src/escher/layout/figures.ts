import { memoised } from '../../common/memoised.ts';
import { SEGMENT, type Block, type Layout } from './layout.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';

export interface Figures {
  width: number;
  height: number;
  area: number;
  wireLength: number;
  bends: number;
  cells: number;
  /** By the name of the basic cell. */
  cellsByType: Map<string, number>;
  /** How many copies of each node the flat circuit has. */
  uses: Map<NestingNode, number>;
}

/** Counts flat copies in a graph whose list has children before parents, and the top last. */
function copiesOf<T>(items: T[], childrenOf: (item: T) => T[]): Map<T, number> {
  const copies = new Map([[items[items.length - 1], 1]]);
  for (const item of items.toReversed()) {
    for (const child of childrenOf(item)) copies.set(child, (copies.get(child) ?? 0) + (copies.get(item) ?? 0));
  }
  return copies;
}

function sumOverBlocks({ blocks }: Layout, measure: (block: Block) => number): number {
  const copies = copiesOf(blocks, ({ children }) => children.map(({ block }) => block));
  return blocks.reduce((sum, block) => sum + measure(block) * (copies.get(block) ?? 0), 0);
}

function wireLengthOf({ segments }: Block): number {
  let length = 0;
  for (let i = 0; i < segments.length; i += SEGMENT)
    length += segments[i + 2] - segments[i] + segments[i + 3] - segments[i + 1];
  return length;
}

/** A block's segments are as long as they can be, so a bend is where a horizontal and a vertical one both end. */
const bendsOf = memoised(({ segments, width }: Block): number => {
  const ends = new Float64Array((2 * segments.length) / SEGMENT);
  for (let i = 0, next = 0; i < segments.length; i += SEGMENT) {
    const vertical = Number(segments[i] === segments[i + 2]);
    for (let at = i; at <= i + 2; at += 2)
      ends[next++] = 2 * (segments[at + 1] * (width + 1) + segments[at]) + vertical;
  }
  ends.sort();
  let bends = 0;
  for (let i = 1; i < ends.length; i++) if (ends[i] === ends[i - 1] + 1 && ends[i] % 2 === 1) bends++;
  return bends;
});

export function flatShapeCount(layout: Layout): number {
  return sumOverBlocks(layout, ({ segments }) => 1 + segments.length / SEGMENT);
}

/** The flat circuit's figures, found on the nesting graph. */
export function figuresOf(layout: Layout): Figures {
  const { width, height, node } = layout.top;
  const uses = copiesOf(layout.nodes, ({ instances }) => instances.map((instance) => instance.node));
  const cellsByType = new Map<string, number>();
  for (const [{ kind, cellName }, count] of uses) {
    if (kind === 'basic') cellsByType.set(cellName, (cellsByType.get(cellName) ?? 0) + count);
  }
  const [wireLength, bends] = [wireLengthOf, bendsOf].map((measure) => sumOverBlocks(layout, measure));
  return { width, height, area: width * height, wireLength, bends, cells: node.cellCount, cellsByType, uses };
}
