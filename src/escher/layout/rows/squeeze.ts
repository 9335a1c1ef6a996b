import { DisjointSets } from '../../../common/disjoint-sets.ts';
import { AXES, other, type Axis, type Pair } from '../axis.ts';
import { SeparationProblem } from '../place/separation.ts';
import type { Stroke } from '../route/trace-wires.ts';
import { joined, type Artwork } from './artwork.ts';
import type { Netlist } from './netlist.ts';

/** A cell, a wall, a port, or a wire that lies across the axis. It covers `from` to `to` on the other axis. */
interface Solid {
  at: number;
  depth: number;
  from: number;
  to: number;
  /** -1 unless it is a wire or port. */
  net: number;
}

const [NEAR_WALL, FAR_WALL] = [0, 1];

function solidsOf(
  { size, corners, laneOffsets }: Artwork,
  { cells, sides, laneNets }: Netlist,
  axis: Axis,
  wires: Stroke[],
): Solid[] {
  const breadth = size[other(axis)];
  const solids = [0, size[axis]].map((at): Solid => ({ at, depth: 0, from: 0, to: breadth, net: -1 }));
  cells.forEach(({ width, height }, cell) => {
    const [depth, length] = axis === 0 ? [width, height] : [height, width];
    const from = corners[cell][other(axis)];
    solids.push({ at: corners[cell][axis], depth, from, to: from + length, net: -1 });
  });
  for (const { at, from, to, piece } of wires) solids.push({ at, depth: 0, from, to, net: piece });
  for (const end of AXES) {
    for (const lane of sides[other(axis)][end].lanes)
      solids.push({ at: laneOffsets[lane], depth: 0, from: end * breadth, to: end * breadth, net: laneNets[lane] });
  }
  return solids;
}

interface Contacts {
  /** Solids that move as one. */
  rigid: DisjointSets;
  /** Triples: two solids that face each other, and the least room between them. */
  facing: number[];
  /** For each wire along the axis, the solids that it ends on. */
  ends: Pair<number>[];
}

/** Two wires of one net that meet end to end may, which removes the jog between them; but two ports never share a place. */
function mayLineUp(a: Solid, b: Solid, breadth: number): boolean {
  const meeting = Math.max(a.from, b.from);
  return a.net >= 0 && a.net === b.net && meeting === Math.min(a.to, b.to) && meeting > 0 && meeting < breadth;
}

/** Sweeps along the axis, keeping for each grid line the last solid that lay on it. */
function contactsOf(solids: Solid[], links: Stroke[], breadth: number): Contacts {
  const contacts: Contacts = { rigid: new DisjointSets(solids.length), facing: [], ends: links.map(() => [0, 0]) };
  const skyline = new Int32Array(breadth + 1);
  const tips = links
    .flatMap(({ from, to }, link) => [from, to].map((at, end) => ({ at, link, end })))
    .sort((a, b) => a.at - b.at);
  let next = 0;
  const passTips = (before: number): void => {
    for (; tips[next]?.at < before; next++)
      contacts.ends[tips[next].link][tips[next].end] = skyline[links[tips[next].link].at];
  };
  const order = solids.map((_, i) => i).sort((a, b) => solids[a].at - solids[b].at || a - b);
  for (const solid of order.slice(1)) {
    const { at, from, to } = solids[solid];
    passTips(at);
    for (let line = from, last = -1; line <= to; line++) {
      const before = skyline[line];
      if (solids[before].at + solids[before].depth >= at) {
        contacts.rigid.union(before, solid);
        continue;
      }
      if (before !== last)
        contacts.facing.push(before, solid, mayLineUp(solids[before], solids[solid], breadth) ? 0 : 1);
      skyline[line] = solid;
      last = before;
    }
  }
  passTips(Infinity);
  return contacts;
}

/**
 * One-dimensional compaction: makes the artwork as short on one axis as it can be, and then its wires, while everything
 * keeps its order. So tracks slide into the empty parts of rows. The cells of each of `lines` move as one.
 */
export function squeezed(artwork: Artwork, netlist: Netlist, axis: Axis, lines: number[][]): Artwork {
  const wires = artwork.strokes.filter((stroke) => stroke.axis === axis);
  const links = artwork.strokes.filter((stroke) => stroke.axis !== axis);
  const solids = solidsOf(artwork, netlist, axis, wires);
  const { rigid, facing, ends } = contactsOf(solids, links, artwork.size[other(axis)]);
  for (const line of lines) for (const cell of line) rigid.union(2 + line[0], 2 + cell);

  const start: number[] = [];
  const variables: number[] = [];
  solids.forEach(({ at }, solid) =>
    variables.push(rigid.find(solid) < solid ? variables[rigid.find(solid)] : start.push(at) - 1),
  );
  const offset = (solid: number): number => solids[solid].at - start[variables[solid]];
  const problem = new SeparationProblem(start.length);
  for (let i = 0; i < facing.length; i += 3) {
    const [a, b] = [facing[i], facing[i + 1]];
    problem.separate(variables[a], variables[b], offset(a) + solids[a].depth + facing[i + 2] - offset(b));
  }
  for (const [a, b] of ends) problem.shorten(variables[a], variables[b], 1);
  problem.shorten(NEAR_WALL, FAR_WALL, links.length + 1);
  const positions = problem.solve({ start });
  const shift = (solid: number): number => positions[variables[solid]] - start[variables[solid]];

  const firstWire = 2 + netlist.cells.length;
  const laneOffsets = [...artwork.laneOffsets];
  netlist.sides[other(axis)]
    .flatMap(({ lanes }) => lanes)
    .forEach((lane, i) => (laneOffsets[lane] += shift(firstWire + wires.length + i)));
  return {
    size: artwork.size.with(axis, positions[FAR_WALL]) as Pair<number>,
    corners: artwork.corners.map((corner, cell) => corner.with(axis, corner[axis] + shift(2 + cell)) as Pair<number>),
    laneOffsets,
    strokes: joined([
      ...wires.map((wire, i) => ({ ...wire, at: wire.at + shift(firstWire + i) })),
      ...links.map((link, i) => ({ ...link, from: link.from + shift(ends[i][0]), to: link.to + shift(ends[i][1]) })),
    ]),
  };
}
