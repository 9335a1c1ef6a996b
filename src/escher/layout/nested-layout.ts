import type { CircuitNode } from '../unwind/circuit-node.ts';
import { compositeBlock } from './composite-block.ts';
import type { Block } from './layout.ts';
import { leafBlock } from './leaf-block.ts';
import { contentsOf } from './plan/dissolve.ts';

/** Roomy blocks keep what was drawn. Tight ones are compacted, and so are a draft's, in haste. */
export type Finish = 'roomy' | 'draft' | 'tight';

/** Lays nodes out bottom up, each once. A block lives as long as its node, so an edit redoes only the nodes it renews. */
export class NestedLayouts {
  private readonly framed = new WeakMap<CircuitNode, Block>();
  /** A compacted child keeps neither its margin nor the order of its ports, as a top does. */
  private readonly bare = new WeakMap<CircuitNode, Block>();

  constructor(private readonly finish: Finish) {}

  /** `nodes` has children before parents, and the top last; so has the result. */
  blocks(nodes: CircuitNode[]): Block[] {
    const top = nodes[nodes.length - 1];
    const [compact, hasty] = [this.finish !== 'roomy', this.finish === 'draft'];
    const blocks = new Map<CircuitNode, Block>();
    for (const node of nodes) {
      if (compact && node.wiresOnly && node !== top) continue;
      const framed = !compact || node === top;
      const cache = framed ? this.framed : this.bare;
      let block = cache.get(node);
      if (!block && node.drawing) {
        const contents = contentsOf(node, compact);
        const parts = contents.parts.map((part) => blocks.get(part.node) as Block);
        block = compositeBlock(contents, parts, { compact, framed, hasty });
      }
      cache.set(node, (block ??= leafBlock(node)));
      blocks.set(node, block);
    }
    return [...blocks.values()];
  }
}
