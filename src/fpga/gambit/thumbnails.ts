import { NONE } from '../circuit.ts';
import { countColours } from './colouring.ts';
import type { Conflicts } from './conflicts.ts';
import { bitsOf, type Lattice } from './lattice.ts';
import type { Crossing } from './region.ts';

/** The partition edges that a net will cross. */
export interface Thumbnail {
  net: number;
  edges: number[];
}

/** The paper's α(e, κ): how many more nets of a colour can cross each edge. */
class Availability {
  /** By colour, then by edge. */
  private readonly room: number[][] = [];
  private readonly crossings: Crossing[][];

  constructor(crossings: Crossing[][], { colours, netsOn }: Conflicts, count: number) {
    this.crossings = crossings;
    while (this.room.length < count) this.addColour();
    crossings.forEach((line, edge) => {
      for (const sides of line) {
        const present = new Set(sides.flatMap(({ segment }) => netsOn[segment].map((net) => colours[net])));
        for (const colour of present) if (colour !== NONE) this.room[colour][edge]--;
      }
    });
  }

  addColour(): number {
    return this.room.push(this.crossings.map((line) => line.length)) - 1;
  }

  /** The legal colour with the most room on the thumbnail's tightest edge, or NONE if none has any. */
  roomiest(edges: number[], illegal: ReadonlySet<number>): number {
    let best = NONE;
    let most = 0;
    this.room.forEach((room, colour) => {
      const least = illegal.has(colour) ? 0 : Math.min(...edges.map((edge) => room[edge]));
      if (least > most) [best, most] = [colour, least];
    });
    return best;
  }

  take(edges: number[], colour: number): void {
    for (const edge of edges) this.room[colour][edge]--;
  }
}

/**
 * Section 3.2: nets with the fewest choices go first, and each takes the shortest tree that evens out the edges' loads.
 * When `coloured`, only trees on which some legal colour has room count, and the net takes that colour.
 */
export function chooseThumbnails(
  cellsOf: Map<number, number>,
  lattice: Lattice,
  crossings: Crossing[][],
  conflicts: Conflicts,
  coloured: boolean,
): Thumbnail[] {
  const nets = [...cellsOf]
    .filter(([, cells]) => lattice.treeLength[cells] > 0)
    .map(([net, cells]) => ({
      net,
      choices: lattice.shortestTrees(cells).map(bitsOf),
      length: coloured ? conflicts.held[net].size + 2 * lattice.treeLength[cells] : 0,
    }))
    .sort((a, b) => a.choices.length - b.choices.length || b.length - a.length);
  const colourCount = countColours(conflicts.colours);
  for (const { net } of nets) conflicts.colours[net] = NONE;
  const availability = new Availability(crossings, conflicts, colourCount);
  const load = crossings.map(() => 0);
  // All of a net's trees are equally long, so the least growth in the squared loads is the least variance.
  const growth = (edges: number[]): number =>
    edges.reduce((sum, edge) => sum + (2 * load[edge] + 1) / crossings[edge].length, 0);

  return nets.map(({ net, choices }) => {
    const illegal = coloured ? conflicts.coloursAround(net) : new Set<number>();
    const ranked = choices.toSorted((a, b) => growth(a) - growth(b));
    const edges = ranked.find((tree) => availability.roomiest(tree, illegal) !== NONE) ?? ranked[0];
    for (const edge of edges) load[edge]++;
    if (coloured) {
      const colour = availability.roomiest(edges, illegal);
      conflicts.colours[net] = colour === NONE ? availability.addColour() : colour;
      availability.take(edges, conflicts.colours[net]);
    }
    return { net, edges };
  });
}
