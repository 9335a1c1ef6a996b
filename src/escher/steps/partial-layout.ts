import { compositeBlock } from '../layout/composite-block.ts';
import { contentsOf } from '../layout/plan/dissolve.ts';
import type { Block, Layout } from '../layout/layout.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';
import { closedBlock, leafBlock } from '../layout/leaf-block.ts';
import type { Side, Size } from '../model/design.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';

/** Room for the call's name, and for lanes two apart, as an uncompacted layout has them. */
function closedSize({ label, ports }: NestingNode): Size {
  const lanes = (side: Side): number => ports.reduce((sum, port) => sum + (port.side === side ? port.lanes : 0), 0);
  const across = (a: Side, b: Side): number => 2 * Math.max(lanes(a), lanes(b)) + 2;
  const width = Math.max(across('north', 'south'), Math.min(12, Math.ceil(0.7 * label.length)));
  return { width, height: Math.max(across('west', 'east'), 4, Math.ceil(width / 4)) };
}

/** Runs the layout on a circuit that is unwound only so far, and leaves its jogs in. */
export class PartialLayouts {
  private readonly known = new Map<CircuitNode, Block[]>();

  /** `nodes` has children before parents, and the top last. */
  constructor(private readonly nodes: CircuitNode[]) {}

  /** With 1 level, the top's own subcells are closed boxes. */
  layout(levels: number): Layout {
    const top = this.block(this.nodes[this.nodes.length - 1], levels);
    const blocks = new Set<Block>();
    const gather = (block: Block): void => {
      for (const child of block.children) if (!blocks.has(child.block)) gather(child.block);
      blocks.add(block);
    };
    gather(top);
    return { nodes: this.nodes.map(({ info }) => info), blocks: [...blocks], top, compact: false };
  }

  private block(node: CircuitNode, wanted: number): Block {
    const levels = Math.min(wanted, node.info.height + 1);
    const blocks = this.known.get(node) ?? [];
    this.known.set(node, blocks);
    return (blocks[node.drawing ? levels : 0] ??= this.build(node, levels));
  }

  private build(node: CircuitNode, levels: number): Block {
    if (!node.drawing) return leafBlock(node);
    if (levels === 0) return closedBlock(node.info, closedSize(node.info));
    const contents = contentsOf(node, false);
    const children = contents.parts.map((part) => this.block(part.node, levels - 1));
    return compositeBlock(contents, children, { compact: false, framed: true, straighten: false });
  }
}
