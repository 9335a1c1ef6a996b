import type { Grid } from './grid.ts';
import type { Door } from './jobs.ts';

/** The wire of one net. A vertex is a node of the grid, or ~t for its terminal t. */
export interface Tree {
  /** Pairs of vertices: one that is in the tree already, and the one that it brings in. */
  edges: number[];
  doors: Door[];
  /** The node where it leaves the die. */
  port?: number;
}

export function eachEdge({ edges }: Tree, visit: (from: number, to: number) => void): void {
  for (let i = 0; i < edges.length; i += 2) visit(edges[i], edges[i + 1]);
}

/** The nodes with a pad: those of vias and contacts, and each dead end, which needs as much room. */
export function padsOf(tree: Tree, grid: Grid): Set<number> {
  const pads = new Set<number>();
  const ends = new Set<number>();
  eachEdge(tree, (from, to) => {
    ends.delete(from);
    ends.add(to);
    if (from < 0 || to < 0) pads.add(Math.max(from, to));
    else if (grid.layerOf(from) !== grid.layerOf(to)) pads.add(from).add(to);
  });
  for (const node of ends) if (node >= 0 && node !== tree.port) pads.add(node);
  for (const { spill } of tree.doors) if (spill !== undefined) pads.add(spill);
  return pads;
}

export function resourcesOf(tree: Tree, grid: Grid): number[] {
  const resources = new Set(tree.edges.filter((vertex) => vertex >= 0));
  for (const node of padsOf(tree, grid)) {
    resources.add(node);
    for (const gap of grid.gapsOf(node)) resources.add(gap);
  }
  return [...resources];
}

/** In nm, along the middle of the wire; 0 for a via or a contact. */
export function edgeLength(grid: Grid, from: number, to: number): number {
  if (from < 0 || to < 0) return 0;
  const [[x0, y0], [x1, y1]] = [grid.pointOf(from), grid.pointOf(to)];
  return Math.abs(x1 - x0) + Math.abs(y1 - y0);
}

export function lengthOf(tree: Tree, grid: Grid): number {
  let length = 0;
  eachEdge(tree, (from, to) => (length += edgeLength(grid, from, to)));
  return length;
}
