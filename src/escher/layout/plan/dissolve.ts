import type { Orientation, Subcell } from '../../model/design.ts';
import { anchorOf, subcellRect } from '../../model/geometry.ts';
import { compose, MATRICES, orientSide, swapsAxes } from '../../model/orientation.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import { AXES, normalAxis, other, spanOf, type Axis, type End } from '../axis.ts';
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

/** What a block lays out: rigid parts in a slicing tree, and the instances that were opened to leave those. */
export interface Contents {
  node: CircuitNode;
  parts: Part[];
  dissolved: DissolvedPart[];
  /** Of indices into `parts`. Absent if there are none. */
  slices?: Slices<number>;
  flow: Axis;
  forced: boolean;
}

/** Feeding lanes through children flattens them into one block, so it stops at this depth and this many parts. */
const OPEN_DEPTH = 48;
const OPEN_PARTS = 20_000;

/** Whether the lanes that go round a subcell are at least half as many as those that go into it. */
function isBypassed(node: CircuitNode, subcell: Subcell, child: CircuitNode): boolean {
  const { drawing, cells } = node;
  if (!drawing) return false;
  return AXES.some((axis) => {
    const facing = child.info.ports.filter(({ side }) => normalAxis(orientSide(side, subcell.orientation)) === axis);
    const inAndOut = facing.reduce((sum, port) => sum + port.lanes, 0);
    const [from, to] = spanOf(subcellRect(subcell, cells), axis);
    let round = 0;
    for (const { net, starts } of node.buses) {
      const stops = net.terminals.map(
        (terminal) => anchorOf(terminal, drawing, cells)?.[axis === 0 ? 'x' : 'y'] ?? from,
      );
      if (stops.some((at) => at < from) && stops.some((at) => at > to)) round += starts[starts.length - 1] - starts[0];
    }
    return inAndOut > 0 && round >= 2 && 4 * round >= inAndOut;
  });
}

/** The composite children that a node uses once. Opening any other would lay one node out many times. */
function soleChildren(node: CircuitNode): Set<CircuitNode> {
  const uses = new Map<CircuitNode, number>();
  node.children.forEach((child, i) => {
    if (child.info.kind !== 'composite' || child.wiresOnly) return;
    uses.set(child, (uses.get(child) ?? 0) + node.info.instances[i].members);
  });
  return new Set([...uses].filter(([, count]) => count === 1).map(([child]) => child));
}

function hasBypassedChild(node: CircuitNode): boolean {
  return [...soleChildren(node)].some((child) => {
    const { subcell: id } = node.info.instances[node.children.indexOf(child)];
    return isBypassed(node, node.drawing?.subcells.find((subcell) => subcell.id === id) as Subcell, child);
  });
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

/**
 * Lists what a node's block holds. Compaction dissolves children that hold only wires, so that one channel routes them
 * all. Where many lanes go round a child, it also opens the children used once, so that those lanes can run through.
 */
export function contentsOf(top: CircuitNode, compact: boolean): Contents {
  const contents: Contents = { node: top, parts: [], dissolved: [], flow: 1, forced: false };
  const opening = compact && hasBypassedChild(top);
  const opened = new Set<CircuitNode>();

  function open(node: CircuitNode, turn: Orientation, region: number, depth: number): Remains {
    const { slices, flow, forced } = sliceDrawing(node.drawing?.subcells ?? [], node.cells);
    if (node === top) Object.assign(contents, { flow, forced });
    const sole = opening && depth < OPEN_DEPTH ? soleChildren(node) : undefined;
    const membersOf = new Map<string, number[]>();
    node.info.instances.forEach(({ subcell, member }, index) => {
      if (member === 0) membersOf.set(subcell, []);
      membersOf.get(subcell)?.push(index);
    });

    function place(index: number, subcell: Subcell): Remains {
      const child = node.children[index];
      const part = {
        instance: node.info.instances[index],
        node: child,
        orientation: compose(turn, subcell.orientation),
        region,
        index,
      };
      const opens =
        sole?.has(child) && !opened.has(child) && contents.parts.length + child.children.length <= OPEN_PARTS;
      if (!opens && !(compact && child.wiresOnly))
        return { slices: { item: contents.parts.push(part) - 1 }, strays: [] };
      const inner = contents.dissolved.push(part) - 1;
      if (!opens) return { strays: [part] };
      opened.add(child);
      return open(child, part.orientation, inner, depth + 1);
    }

    function turned(axis: Axis, remains: Remains[]): Remains {
      const matrix = MATRICES[turn];
      const backward = matrix[axis] + matrix[axis + 2] < 0;
      return stack(swapsAxes(turn) ? other(axis) : axis, backward ? remains.reverse() : remains);
    }

    function visit(tree: Slices<Subcell>): Remains {
      if ('axis' in tree) return turned(tree.axis, tree.parts.map(visit));
      const members = (membersOf.get(tree.item.id) ?? []).map((index) => place(index, tree.item));
      return tree.item.group ? turned(tree.item.group.axis === 'row' ? 0 : 1, members) : members[0];
    }

    return visit(slices);
  }

  contents.slices = open(top, 'R0', -1, 0).slices;
  return contents;
}
