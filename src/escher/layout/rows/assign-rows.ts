import { DisjointSets } from '../../../common/disjoint-sets.ts';
import { SeparationProblem } from '../place/separation.ts';
import type { Netlist } from './netlist.ts';

/**
 * Tilts each drawn row in which wires run from one cell's bottom to another's top, so that each of its cells counts as
 * drawn below the one before it in that chain. The other rows keep their whole numbers.
 */
export function tiltedRows({ cells, nets }: Netlist, drawn: number[]): number[] {
  const slopes: number[] = [];
  for (const pins of nets) {
    const driver = pins.find(({ drives, normal, end }) => drives && normal === 1 && end === 1);
    if (!driver) continue;
    for (const { cell, normal, end } of pins) {
      if (normal === 1 && end === 0 && drawn[cell] === drawn[driver.cell])
        slopes[drawn[cell]] = (slopes[drawn[cell]] ?? 0) + Math.sign(cell - driver.cell);
    }
  }
  return drawn.map((row, cell) => row + (Math.sign(slopes[row] ?? 0) * (cell + 1)) / (2 * cells.length + 1));
}

/** Cells of one drawn row that share a group or a net, and so stay in one row. */
function units({ cells, nets }: Netlist, drawn: number[]): DisjointSets {
  const sets = new DisjointSets(cells.length);
  cells.forEach(({ follows }, cell) => follows && drawn[cell] === drawn[cell - 1] && sets.union(cell, cell - 1));
  for (const pins of nets) {
    const firstIn = new Map<number, number>();
    for (const { cell } of pins) {
      sets.union(cell, firstIn.get(drawn[cell]) ?? cell);
      firstIn.set(drawn[cell], cell);
    }
  }
  return sets;
}

/**
 * The fewest rows in which each cell is still below those that it is wired to and drawn below, and among such
 * assignments the one whose wires pass the fewest rows. So a cell moves up into its neighbour's empty corner.
 */
export function packedRows(netlist: Netlist, drawn: number[]): number[] {
  const { cells, nets, laneNets, sides } = netlist;
  const sets = units(netlist, drawn);
  const problem = new SeparationProblem(2);
  const variables: number[] = [];
  cells.forEach((_, cell) => {
    const first = sets.find(cell);
    variables.push(first < cell ? variables[first] : problem.addVariable());
    if (first < cell) return;
    problem.separate(0, variables[cell], 0);
    problem.separate(variables[cell], 1, 0);
  });
  const keepOrder = (a: number, b: number, weight: number): void => {
    if (drawn[a] === drawn[b]) return;
    const [upper, lower] = drawn[a] < drawn[b] ? [a, b] : [b, a];
    problem.separate(variables[upper], variables[lower], 1);
    problem.shorten(variables[upper], variables[lower], weight);
  };
  cells.forEach(({ follows }, cell) => follows && keepOrder(cell - 1, cell, 0));
  let pins = 1;
  for (const net of nets) {
    const driver = net.find(({ drives }) => drives);
    if (driver) for (const { cell } of net) keepOrder(driver.cell, cell, 1);
    pins += net.length;
  }
  sides[1].forEach(({ lanes }, end) => {
    for (const net of new Set(lanes.map((lane) => laneNets[lane]))) {
      for (const { cell, drives } of nets[net]) {
        if (!drives && nets[net].length > 1) continue;
        if (end === 0) problem.shorten(0, variables[cell], 1);
        else problem.shorten(variables[cell], 1, 1);
      }
    }
  });
  problem.shorten(0, 1, 2 * pins);
  const rows = problem.solve();
  return variables.map((variable) => rows[variable]);
}

export interface RowBounds {
  /** The area if each row holds just its cells and the wires that pass it, and no channel has a track. */
  leastArea: number;
  /** Those cells and wires, summed over the rows: a measure of the work that a trial takes. */
  items: number;
}

export function boundsOfRows({ cells, nets, laneNets, sides }: Netlist, rowOf: number[]): RowBounds {
  const count = rowOf.reduce((most, row) => Math.max(most, row + 1), 0);
  const [widths, heights, passing] = [0, 0, 0].map(() => new Int32Array(count + 1));
  cells.forEach(({ width, height }, cell) => {
    widths[rowOf[cell]] += width + 1;
    heights[rowOf[cell]] = Math.max(heights[rowOf[cell]], height + 1);
  });
  const [north, south] = sides[1].map(({ lanes }) => new Set(lanes.map((lane) => laneNets[lane])));
  nets.forEach((pins, net) => {
    let [first, last] = [north.has(net) ? 0 : count, south.has(net) ? count : 0];
    for (const { cell, normal, end } of pins) {
      first = Math.min(first, rowOf[cell] + (normal === 1 ? end : 1));
      last = Math.max(last, rowOf[cell] + (normal === 1 ? end : 0));
    }
    if (first >= last) return;
    passing[first]++;
    passing[last]--;
  });
  let [width, height, wires, items] = [0, 0, 0, cells.length];
  for (let row = 0; row < count; row++) {
    width = Math.max(width, widths[row] + (wires += passing[row]));
    height += heights[row];
    items += wires;
  }
  const most = (axis: number): number => Math.max(...sides[axis].map(({ lanes }) => lanes.length));
  return { leastArea: (Math.max(width, most(1)) + 1) * (Math.max(height, most(0)) + 1), items };
}
