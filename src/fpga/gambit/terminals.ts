import type { Conflicts } from './conflicts.ts';
import type { Triple } from './lattice.ts';
import { minimumCostMatching } from './matching.ts';
import type { Design } from './partition.ts';
import { middleOf, type Crossing, type Grid, type Region, type Terminal } from './region.ts';
import type { Thumbnail } from './thumbnails.ts';

/** Stands for the paper's infinite weight. If it must be paid after all, the net is recoloured. */
const CLASH = 1e6;
/** In tiles of detour, for each net that already holds a crossing: every one is a new edge of the conflict graph. */
const CROWDING = 0.5;
/** Blocks are only known to be somewhere in the partition, so its middle pulls less than a terminal does. */
const BLOCK_PULL = 0.25;

interface Anchor {
  at: Triple;
  pull: number;
}

/** What each net has to reach inside a partition. */
function anchorsIn(cell: Region, { netsOf }: Design): Map<number, Anchor[]> {
  const [x, y, z] = middleOf(cell);
  const middle: Anchor = { at: [x - 0.5, y - 0.5, z], pull: BLOCK_PULL };
  const anchors = new Map(cell.blocks.flatMap((block) => netsOf[block]).map((net) => [net, [middle]]));
  for (const { net, at } of cell.terminals) anchors.set(net, [...(anchors.get(net) ?? []), { at, pull: 1 }]);
  return anchors;
}

function distanceTo(anchors: Anchor[], to: Triple): number {
  return anchors.reduce(
    (sum, { at, pull }) => sum + pull * (Math.abs(at[0] - to[0]) + Math.abs(at[1] - to[1]) + Math.abs(at[2] - to[2])),
    0,
  );
}

/**
 * Section 3.3: matches the nets on each edge to its switch blocks. The paper's one matching falls apart into one for
 * each colour, since no net may take another colour's node. Nets with no colour share the blocks evenly, as in Spiffy.
 */
export function assignTerminals(
  thumbnails: Thumbnail[],
  grid: Grid,
  crossings: Crossing[][],
  conflicts: Conflicts,
  design: Design,
): Terminal[] {
  const assigned: Terminal[] = [];
  const anchors = grid.cells.map((cell) => anchorsIn(cell, design));
  grid.lattice.edges.forEach(({ from, to }, edge) => {
    const line = crossings[edge];
    const cells = [from, to];
    const costOf = (net: number, crossing: Crossing): number =>
      crossing.reduce((sum, { at, segment }, side) => {
        const others = conflicts.held[net].has(segment) ? 0 : conflicts.netsOn[segment].length;
        return (
          sum +
          distanceTo(anchors[cells[side]].get(net) ?? [], at) +
          CROWDING * others +
          CLASH * conflicts.clashesOn(net, segment)
        );
      }, 0);

    const crossers = thumbnails.filter(({ edges }) => edges.includes(edge)).map(({ net }) => net);
    for (const colour of new Set(crossers.map((net) => conflicts.colours[net]))) {
      const nets = crossers.filter((net) => conflicts.colours[net] === colour);
      const costs = nets.map((net) => line.map((crossing) => costOf(net, crossing)));
      const columns = line.length * Math.ceil(nets.length / line.length);
      minimumCostMatching(nets.length, columns, (row, column) => costs[row][column % line.length]).forEach(
        (column, row) => {
          const net = nets[row];
          const terminals = line[column % line.length].map((side) => ({ ...side, net }));
          terminals.forEach((terminal, side) => {
            conflicts.hold(net, terminal.segment);
            grid.cells[cells[side]].terminals.push(terminal);
            anchors[cells[side]].set(net, [...(anchors[cells[side]].get(net) ?? []), { at: terminal.at, pull: 1 }]);
          });
          assigned.push(terminals[0]);
        },
      );
    }
  });
  return assigned;
}
