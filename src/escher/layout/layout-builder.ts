import type { CircuitNode } from '../unwind/circuit-node.ts';
import { compositeBlock } from './composite-block.ts';
import { contentsOf, type Contents } from './plan/dissolve.ts';
import type { Block, Layout } from './layout.ts';
import { leafBlock } from './leaf-block.ts';

interface Laid {
  contents?: Contents;
  block?: Block;
}

/** Lays nodes out bottom up, each once. A block lives as long as its node, so an edit redoes only the nodes it renews. */
export class LayoutBuilder {
  private readonly roomy = new WeakMap<CircuitNode, Laid>();
  private readonly compacted = new WeakMap<CircuitNode, Laid>();
  /** A compacted top keeps its margin and the order of its ports, which a compacted child does not. */
  private readonly compactedTops = new WeakMap<CircuitNode, Laid>();

  /** `nodes` has children before parents, and the top last. */
  build(nodes: CircuitNode[], compact: boolean): Layout {
    const top = nodes[nodes.length - 1];
    const needed = new Map<CircuitNode, Laid>();
    const need = (node: CircuitNode): void => {
      const cache = !compact ? this.roomy : node === top ? this.compactedTops : this.compacted;
      const laid = cache.get(node) ?? { contents: node.drawing && contentsOf(node, compact) };
      cache.set(node, laid);
      needed.set(node, laid);
    };
    need(top);
    for (const { contents } of needed.values())
      for (const { node } of contents?.parts ?? []) if (!needed.has(node)) need(node);

    const blocks: Block[] = [];
    for (const node of nodes) {
      const laid = needed.get(node);
      if (!laid) continue;
      const { contents } = laid;
      const blockOf = (part: { node: CircuitNode }): Block => needed.get(part.node)?.block as Block;
      laid.block ??= contents
        ? compositeBlock(contents, contents.parts.map(blockOf), { compact, framed: !compact || node === top })
        : leafBlock(node);
      blocks.push(laid.block);
    }
    return { nodes: nodes.map(({ info }) => info), blocks, top: blocks[blocks.length - 1], compact };
  }
}
