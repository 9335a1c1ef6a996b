import type { Orientation, Subcell } from '../../model/design.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import type { Axis, End } from '../axis.ts';
import type { Instance } from '../../unwind/nesting-node.ts';
import { sliceDrawing, type Slices } from './slice-drawing.ts';

/** An instance within the block being laid out. */
export interface Part {
  instance: Instance;
  node: CircuitNode;
  orientation: Orientation;
  /** The dissolved part that holds it, as an index of `Contents.dissolved`; or -1. */
  region: number;
  /** Its index among its holder's children. */
  index: number;
}

export interface DissolvedPart extends Part {
  /** For one that holds only wires: the rigid part that it was drawn next to, and at which end of it. */
  beside?: { part: number; axis: Axis; end: End };
}

/** What a block lays out: rigid parts, and the instances that were dissolved to leave those. */
export interface Opened {
  node: CircuitNode;
  parts: Part[];
  dissolved: DissolvedPart[];
}

/** The same, with the parts in a slicing tree. */
export interface Contents extends Opened {
  /** Of indices into `parts`. Absent if there are none. */
  slices?: Slices<number>;
  flow: Axis;
  forced: boolean;
}

function edgePart(slices: Slices<number>, end: End): number {
  return 'item' in slices ? slices.item : edgePart(slices.parts[end * (slices.parts.length - 1)], end);
}

/** What is left of a subtree: its rigid parts, and the wire cells in it that have found no neighbour yet. */
interface Remains {
  slices?: Slices<number>;
  strays: DissolvedPart[];
}

/** Joins what is left of a row or column, and gives its wire cells their neighbours. */
function stack(axis: Axis, remains: Remains[]): Remains {
  const parts: Slices<number>[] = [];
  let strays: DissolvedPart[] = [];
  const settle = (next: Slices<number>, end: End): void => {
    for (const stray of strays) stray.beside = { part: edgePart(next, end), axis, end };
    strays = [];
  };
  for (const { slices, strays: more } of remains) {
    for (const stray of more) strays.push(stray);
    if (!slices) continue;
    settle(slices, 0);
    for (const part of 'axis' in slices && slices.axis === axis ? slices.parts : [slices]) parts.push(part);
  }
  if (parts.length === 0) return { strays };
  settle(parts[parts.length - 1], 1);
  return { slices: parts.length === 1 ? parts[0] : { axis, parts }, strays };
}

/** Lists what a node's block holds. Compaction dissolves children that hold only wires, so that one channel routes them all. */
export function contentsOf(node: CircuitNode, compact: boolean): Contents {
  const { slices, flow, forced } = sliceDrawing(node.drawing?.subcells ?? [], node.cells);
  const contents: Contents = { node, parts: [], dissolved: [], flow, forced };
  const membersOf = new Map<string, number[]>();
  node.info.instances.forEach(({ subcell, member }, index) => {
    if (member === 0) membersOf.set(subcell, []);
    membersOf.get(subcell)?.push(index);
  });

  function place(index: number, { orientation }: Subcell): Remains {
    const part = { instance: node.info.instances[index], node: node.children[index], orientation, region: -1, index };
    if (!(compact && part.node.wiresOnly)) return { slices: { item: contents.parts.push(part) - 1 }, strays: [] };
    contents.dissolved.push(part);
    return { strays: [part] };
  }

  function visit(tree: Slices<Subcell>): Remains {
    if ('axis' in tree) return stack(tree.axis, tree.parts.map(visit));
    const members = (membersOf.get(tree.item.id) ?? []).map((index) => place(index, tree.item));
    return tree.item.group ? stack(tree.item.group.axis === 'row' ? 0 : 1, members) : members[0];
  }

  contents.slices = visit(slices).slices;
  return contents;
}
