import type { CircuitNode } from '../unwind/circuit-node.ts';
import { compositeBlock } from './composite-block.ts';
import type { Block } from './layout.ts';
import { leafBlock } from './leaf-block.ts';
import { contentsOf } from './plan/dissolve.ts';

/** Lays nodes out bottom up, each once. A block lives as long as its node, so an edit redoes only the nodes it renews. */
export class NestedLayouts {
  private readonly roomy = new WeakMap<CircuitNode, Block>();
  private readonly compacted = new WeakMap<CircuitNode, Block>();
  /** A compacted top keeps its margin and the order of its ports, which a compacted child does not. */
  private readonly compactedTops = new WeakMap<CircuitNode, Block>();

  /** `nodes` has children before parents, and the top last; so has the result. */
  blocks(nodes: CircuitNode[], compact: boolean): Block[] {
    const top = nodes[nodes.length - 1];
    const blocks = new Map<CircuitNode, Block>();
    for (const node of nodes) {
      if (compact && node.wiresOnly && node !== top) continue;
      const cache = !compact ? this.roomy : node === top ? this.compactedTops : this.compacted;
      let block = cache.get(node);
      if (!block && node.drawing) {
        const contents = contentsOf(node, compact);
        const parts = contents.parts.map((part) => blocks.get(part.node) as Block);
        block = compositeBlock(contents, parts, { compact, framed: !compact || node === top });
      }
      cache.set(node, (block ??= leafBlock(node)));
      blocks.set(node, block);
    }
    return [...blocks.values()];
  }
}
