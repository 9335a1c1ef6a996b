import type { Orientation, Rect, Subcell } from '../../model/design.ts';
import { subcellRect } from '../../model/geometry.ts';
import { compose, orientPoint, orientSize } from '../../model/orientation.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import { other, spanOf, type Axis, type Pair } from '../axis.ts';
import type { Opened, Part } from '../plan/dissolve.ts';
import { sliceDrawing, type Slices } from '../plan/slice-drawing.ts';

/** A node as a table in which each basic cell takes one square. */
interface Grid {
  size: Pair<number>;
  /** The first square of each child. */
  corners: Pair<number>[];
}

/** Some of a node's children, arranged. */
interface Patch {
  size: Pair<number>;
  children: number[];
  /** Where they are drawn, by axis. */
  drawn: Pair<Pair<number>>;
}

/** Opens every instance, down to the basic cells. A cell of wires stays whole, as only its connections count. */
export function openAll(node: CircuitNode): Opened {
  const opened: Opened = { node, parts: [], dissolved: [] };
  const stack: Part[] = [];
  const open = ({ children, info, drawing }: CircuitNode, turn: Orientation, region: number): void => {
    const drawn = new Map(drawing?.subcells.map(({ id, orientation }) => [id, orientation]));
    for (let index = children.length - 1; index >= 0; index--) {
      const instance = info.instances[index];
      const orientation = compose(turn, drawn.get(instance.subcell) as Orientation);
      stack.push({ instance, node: children[index], orientation, region, index });
    }
  };
  open(node, 'R0', -1);
  for (let part = stack.pop(); part; part = stack.pop()) {
    (part.node.drawing ? opened.dissolved : opened.parts).push(part);
    if (part.node.drawing && !part.node.wiresOnly) open(part.node, part.orientation, opened.dissolved.length - 1);
  }
  return opened;
}

/** The one child in which a node calls its own cell, if there is just one; else -1. */
export function soleRecursion({ children, cell }: CircuitNode): number {
  const recurs = (child: CircuitNode): boolean => child.cell.id === cell.id && !child.wiresOnly;
  const first = children.findIndex(recurs);
  return first === children.findLastIndex(recurs) ? first : -1;
}

/** Sets patches one after another. Across the axis, each keeps to the edge that it was drawn nearer to. */
function stacked(patches: Patch[], axis: Axis, corners: Pair<number>[]): Patch {
  const across = other(axis);
  const whole: Patch = {
    size: [0, 0],
    children: [],
    drawn: [
      [Infinity, -Infinity],
      [Infinity, -Infinity],
    ],
  };
  const solid = patches.filter(({ size }) => size[0] > 0);
  for (const { size, drawn } of solid) {
    whole.size[across] = Math.max(whole.size[across], size[across]);
    whole.drawn = whole.drawn.map(([from, to], i) => [
      Math.min(from, drawn[i][0]),
      Math.max(to, drawn[i][1]),
    ]) as Patch['drawn'];
  }
  for (const { size, drawn, children } of solid) {
    const late = drawn[across][0] - whole.drawn[across][0] > 2 * (whole.drawn[across][1] - drawn[across][1]);
    for (const child of children) {
      corners[child][axis] += whole.size[axis];
      if (late) corners[child][across] += whole.size[across] - size[across];
      whole.children.push(child);
    }
    whole.size[axis] += size[axis];
  }
  return whole;
}

function gridOf(node: CircuitNode, grids: Map<CircuitNode, Grid>, beside: Axis | undefined): Grid {
  const { drawing, cells, children, info } = node;
  if (!drawing) return { size: [1, 1], corners: [] };
  const corners = children.map((): Pair<number> => [0, 0]);
  const recursion = beside === undefined ? -1 : soleRecursion(node);
  let aside: Patch | undefined;

  function visit(tree: Slices<Subcell>): Patch {
    if ('axis' in tree) return stacked(tree.parts.map(visit), tree.axis, corners);
    const { id, orientation, group } = tree.item;
    const rect = subcellRect(tree.item, cells);
    const members: Patch[] = [];
    info.instances.forEach(({ subcell }, child) => {
      if (subcell !== id || children[child].wiresOnly) return;
      const [width, height] = (grids.get(children[child]) as Grid).size;
      const placed = orientSize({ width, height }, orientation);
      const patch: Patch = {
        size: [placed.width, placed.height],
        children: [child],
        drawn: [spanOf(rect, 0), spanOf(rect, 1)],
      };
      if (child === recursion) aside = patch;
      else members.push(patch);
    });
    return stacked(members, group?.axis === 'row' ? 0 : 1, corners);
  }

  const rest = visit(sliceDrawing(drawing.subcells, cells).slices);
  if (!aside || beside === undefined) return { size: rest.size, corners };
  const middle = ({ drawn }: Patch): number => drawn[beside][0] + drawn[beside][1];
  // With one span across, neither counts as drawn nearer the far edge.
  aside.drawn[other(beside)] = rest.drawn[other(beside)];
  return { size: stacked(middle(aside) < middle(rest) ? [aside, rest] : [rest, aside], beside, corners).size, corners };
}

/**
 * The column and row of each basic cell, when every drawing is read as a table. `nodes` has children before parents.
 * With `beside`, a cell that calls itself once stands next to that call on this axis, wherever the call was drawn.
 */
export function drawnSquares(nodes: CircuitNode[], opened: Opened, beside?: Axis): Pair<number>[] {
  const grids = new Map<CircuitNode, Grid>();
  for (const node of nodes) if (!node.wiresOnly) grids.set(node, gridOf(node, grids, beside));
  const areas: Pick<Rect, 'x' | 'y'>[] = [];

  function cornerOf({ region, index, node, orientation }: Part): Pick<Rect, 'x' | 'y'> {
    const grid = grids.get(region < 0 ? opened.node : opened.dissolved[region].node) as Grid;
    const [x, y] = grid.corners[index];
    if (region < 0 || node.wiresOnly) return { x, y };
    const turn = opened.dissolved[region].orientation;
    const [width, height] = (grids.get(node) as Grid).size;
    const placed = orientSize({ width, height }, orientation);
    const own = orientSize(placed, turn);
    const [near, far] = [
      { x, y },
      { x: x + own.width, y: y + own.height },
    ].map((point) => orientPoint(point, { width: grid.size[0], height: grid.size[1] }, turn));
    return { x: areas[region].x + Math.min(near.x, far.x), y: areas[region].y + Math.min(near.y, far.y) };
  }

  for (const part of opened.dissolved) areas.push(cornerOf(part));
  return opened.parts.map(cornerOf).map(({ x, y }) => [x, y]);
}
