import { boundsOf, type Bounds } from '../../common/geometry/bounds.ts';
import { around, grown, square, wireBox } from '../model/boxes.ts';
import type { Branch, Wire } from '../model/chip.ts';
import type { Floorplan } from '../model/floorplan.ts';
import { holesOf } from '../model/pieces.ts';
import { LEAST_HOLE, METALS, WIRE_CAPACITANCE } from '../model/process.ts';
import type { Grid } from './grid.ts';
import type { Job } from './jobs.ts';
import { eachEdge, edgeLength, lengthOf, padsOf, type Tree } from './tree.ts';

function runsOf(tree: Tree, grid: Grid): Wire['runs'] {
  const starts = new Set<number>();
  eachEdge(tree, (from, to) => edgeLength(grid, from, to) > 0 && starts.add(Math.min(from, to)));
  return [...starts].flatMap((first) => {
    const metal = grid.layerOf(first);
    if (starts.has(first - grid.step[metal])) return [];
    let last = first;
    while (starts.has(last)) last += grid.step[metal];
    return { metal, from: grid.pointOf(first), to: grid.pointOf(last) };
  });
}

function patchesOf(tree: Tree, grid: Grid): Wire['patches'] {
  const pads = padsOf(tree, grid);
  const patch = (node: number, other: number): Wire['patches'][number] => {
    const metal = grid.layerOf(node);
    return { metal, box: boundsOf([node, other].flatMap((each) => around(grid.pointOf(each), METALS[metal].pad))) };
  };
  const mateOf = (node: number): number => {
    const next = node + grid.crowding[grid.layerOf(node)];
    return pads.has(next) ? next : node;
  };
  return [
    ...[...pads].map((node) => patch(node, mateOf(node))),
    ...tree.doors.flatMap(({ node, spill }) => (spill === undefined ? [] : patch(node, spill))),
  ];
}

/** Two patches that join the same two tracks of met1 may shut in a hole, which must be filled if it is small. */
export function plugsOf({ runs, patches }: Pick<Wire, 'runs' | 'patches'>): Wire['patches'] {
  const [{ width, pad }] = METALS;
  const pads = patches.flatMap(({ metal, box }) => (metal === 0 ? [box] : []));
  if (pads.filter((box) => box[3] - box[1] > pad[1]).length < 2) return [];
  const wires = runs.flatMap(({ metal, from, to }) => (metal === 0 ? [wireBox(from, to, width)] : []));
  const holes = holesOf([...pads, ...wires]).filter(({ area }) => area < LEAST_HOLE);
  // Grown by half a wire, a plug is wide enough by itself, and still lies within the metal round it.
  return holes.map(({ box }) => ({ metal: 0, box: grown(box, width / 2) }));
}

/** From the port's node out to the edge of the die. */
function pinOf(node: number, grid: Grid, { die }: Floorplan): Wire['pin'] {
  const metal = grid.layerOf(node);
  const { axis, width } = METALS[metal];
  const box = square(grid.pointOf(node), width);
  const side = box[axis] - die[axis] < die[axis + 2] - box[axis + 2] ? axis : axis + 2;
  return { metal, box: box.with(side, die[side]) as unknown as Bounds };
}

function ohmsOf(grid: Grid, from: number, to: number): number {
  const { cut, ohmsPerSquare, width } = METALS[Math.min(from, to) < 0 ? 0 : grid.layerOf(Math.max(from, to))];
  return (edgeLength(grid, from, to) / width) * ohmsPerSquare || cut.ohms;
}

/** The tree seen from its driver, with each unbranched stretch as one resistor. */
function branchesOf({ terminals }: Job, tree: Tree, grid: Grid): Branch[] {
  const neighbours = new Map<number, number[]>();
  const link = (a: number, b: number): unknown => neighbours.get(a)?.push(b) ?? neighbours.set(a, [b]);
  eachEdge(tree, (from, to) => [link(from, to), link(to, from)]);
  if (terminals.length === 0) return [];
  const branches: Branch[] = [];
  const forks = [{ vertex: terminals[0].sink ? tree.port! : ~0, before: NaN, point: 0 }];
  for (const fork of forks) {
    for (let vertex of (neighbours.get(fork.vertex) ?? []).filter((next) => next !== fork.before)) {
      const branch: Branch = { from: fork.point, ohms: 0, capacitance: 0, end: undefined };
      let before = fork.vertex;
      for (;;) {
        branch.ohms += ohmsOf(grid, before, vertex);
        branch.capacitance += WIRE_CAPACITANCE * edgeLength(grid, before, vertex);
        branch.end = vertex < 0 ? terminals[~vertex].sink : vertex === tree.port ? 'port' : undefined;
        const next = neighbours.get(vertex)!;
        if (branch.end || next.length !== 2) break;
        [before, vertex] = [vertex, next[0] === before ? next[1] : next[0]];
      }
      forks.push({ vertex, before, point: branches.push(branch) });
    }
  }
  return branches;
}

/** The shapes and the parasitics of a routed net. `fixedPin` is its port's, on a tile. */
export function wireOf(job: Job, tree: Tree, grid: Grid, plan: Floorplan, fixedPin?: Bounds): Wire {
  const cuts = tree.doors.flatMap(({ contact }) => (contact ? { metal: 0, at: contact } : []));
  eachEdge(tree, (from, to) => {
    const isVia = from >= 0 && to >= 0 && grid.layerOf(from) !== grid.layerOf(to);
    if (isVia) cuts.push({ metal: grid.layerOf(Math.max(from, to)), at: grid.pointOf(from) });
  });
  const [runs, patches] = [runsOf(tree, grid), patchesOf(tree, grid)];
  return {
    runs,
    cuts,
    patches: [...patches, ...plugsOf({ runs, patches })],
    pin: fixedPin
      ? { metal: METALS.length - 1, box: fixedPin }
      : tree.port === undefined
        ? undefined
        : pinOf(tree.port, grid, plan),
    length: lengthOf(tree, grid),
    branches: branchesOf(job, tree, grid),
  };
}
