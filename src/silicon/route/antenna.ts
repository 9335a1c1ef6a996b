// While a metal is etched it gathers charge, which can break the thin oxide of a gate that it is joined to so far.

import { DisjointSets } from '../../common/disjoint-sets.ts';
import { ANTENNA_RATIO, METALS } from '../model/process.ts';
import type { Grid } from './grid.ts';
import type { Job } from './jobs.ts';
import type { Cures } from './maze.ts';
import { eachEdge, edgeLength, lengthOf, padsOf, type Tree } from './tree.ts';

/** Gates that too much of one metal is joined to. */
export interface Antenna {
  layer: number;
  terminals: number[];
}

/** The share of the limit that is used, which leaves room for a cell's own metal and a port's pin. */
const MARGIN = 0.92;
/** Half the side of a fence, in columns and tracks: the least and the most. */
const FENCE = { least: 4, most: 12 };

export function findAntenna({ terminals }: Job, tree: Tree, grid: Grid): Antenna | undefined {
  const smallest = Math.min(...terminals.map(({ gateArea }) => gateArea || Infinity));
  const mostSide = 2 * METALS[3].thickness * (lengthOf(tree, grid) + METALS[2].pad[0] * tree.edges.length);
  if (mostSide < MARGIN * ANTENNA_RATIO.bare * smallest) return undefined;

  const index = new Map([...new Set(tree.edges)].map((vertex, i) => [vertex, i]));
  const sets = new DisjointSets(index.size);
  const pieceOf = (vertex: number): number => sets.find(index.get(vertex)!);
  const layerOf = (vertex: number): number => (vertex < 0 ? 0 : grid.layerOf(vertex));
  const pads = [...padsOf(tree, grid)].filter((node) => index.has(node));
  for (const [layer, { thickness, pad }] of METALS.entries()) {
    eachEdge(
      tree,
      (from, to) => Math.max(layerOf(from), layerOf(to)) === layer && sets.union(index.get(from)!, index.get(to)!),
    );
    const perimeter = new Float64Array(index.size);
    eachEdge(
      tree,
      (from, to) => layerOf(from) === layer && (perimeter[pieceOf(from)] += 2 * edgeLength(grid, from, to)),
    );
    for (const node of pads) if (layerOf(node) === layer) perimeter[pieceOf(node)] += pad[0] + pad[1];
    for (const piece of new Set(terminals.map((_, terminal) => pieceOf(~terminal)))) {
      const joined = [...terminals.keys()].filter((terminal) => pieceOf(~terminal) === piece);
      const gates = joined.filter((terminal) => terminals[terminal].sink);
      const area = gates.reduce((sum, terminal) => sum + terminals[terminal].gateArea, 0);
      const limit = gates.length < joined.length ? ANTENNA_RATIO.drained : ANTENNA_RATIO.bare;
      if (area > 0 && perimeter[piece] * thickness > MARGIN * limit * area) return { layer, terminals: gates };
    }
  }
  return undefined;
}

/**
 * Fences each gate in, so that its wire must hop to a higher metal close by, and is joined to the long piece only after
 * that is etched. Nothing is higher than met4, so there the net is made to use less of it.
 */
export function cure({ layer, terminals }: Antenna, job: Job, grid: Grid, cures: Cures): void {
  cures.sparesTop ||= layer >= METALS.length - 2;
  if (layer === METALS.length - 1) return;
  const doors = job.terminals.flatMap((terminal) => terminal.doors.map(({ node }) => node));
  for (const terminal of terminals) {
    const [{ node: home }] = job.terminals[terminal].doors;
    const [column, track] = [grid.columnOf(home), grid.trackOf(home)];
    const ringOf = (x: number, y: number): number => Math.max(Math.abs(x - column), Math.abs(y - track));
    let radius = FENCE.least;
    while (radius < FENCE.most && doors.some((node) => ringOf(grid.columnOf(node), grid.trackOf(node)) === radius))
      radius++;
    for (let y = Math.max(0, track - radius); y <= Math.min(grid.tracks - 1, track + radius); y++) {
      for (let x = Math.max(0, column - radius); x <= Math.min(grid.columns - 1, column + radius); x++) {
        if (ringOf(x, y) === radius) cures.fences.push(grid.node(0, x, y), layer + 1);
      }
    }
  }
}
