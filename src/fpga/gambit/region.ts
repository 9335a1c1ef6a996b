import { PADS_PER_TILE, type Architecture } from '../architecture.ts';
import { CHANZ, type Fabric } from '../fabric.ts';
import { latticeOf, type Lattice, type Triple } from './lattice.ts';

/** A switch block on a region's border through which a net must pass, and the segment held for it inside the region. */
export interface Terminal {
  net: number;
  at: Triple;
  segment: number;
}

/** The logic tiles above `low` and up to `high` along each axis. Its borders run through switch blocks. */
export interface Box {
  low: Triple;
  high: Triple;
}

export interface Region extends Box {
  blocks: number[];
  terminals: Terminal[];
}

export interface Site {
  at: Triple;
  slot: number;
}

/** A place where a net can pass between two partitions, as each of them sees it. */
export type Crossing = [Omit<Terminal, 'net'>, Omit<Terminal, 'net'>];

/** A base case has at most so many tiles a side. */
const BASE_SIDE = 2;
const AXES = [0, 1, 2];

export function triple(along: (axis: number) => number): Triple {
  return [along(0), along(1), along(2)];
}

export function isBaseCase({ low, high }: Box): boolean {
  return high[0] - low[0] <= BASE_SIDE && high[1] - low[1] <= BASE_SIDE && high[2] - low[2] === 1;
}

/** In tiles. */
export function middleOf({ low, high }: Box): Triple {
  return triple((axis) => (low[axis] + 1 + high[axis]) / 2);
}

function pointsIn({ low, high }: Box): Triple[] {
  const points: Triple[] = [];
  for (let z = low[2] + 1; z <= high[2]; z++) {
    for (let y = low[1] + 1; y <= high[1]; y++) for (let x = low[0] + 1; x <= high[0]; x++) points.push([x, y, z]);
  }
  return points;
}

export function logicSites(box: Box): Site[] {
  return pointsIn(box).map((at) => ({ at, slot: 0 }));
}

/** A pad belongs to the region of the logic tile that it faces. */
export function padSites(box: Box, { nx, ny }: Architecture): Site[] {
  const tiles = pointsIn(box).flatMap(([x, y, z]): Triple[] => [
    ...(x === 1 ? [[0, y, z] as Triple] : []),
    ...(x === nx ? [[nx + 1, y, z] as Triple] : []),
    ...(y === 1 ? [[x, 0, z] as Triple] : []),
    ...(y === ny ? [[x, ny + 1, z] as Triple] : []),
  ]);
  return tiles.flatMap((at) => Array.from({ length: PADS_PER_TILE }, (_, slot) => ({ at, slot })));
}

/** Cuts a span into at most `parts` pieces, each a whole number of units but for the last. */
function cutsOf(low: number, high: number, parts: number, unit: number): number[] {
  const units = Math.ceil((high - low) / unit);
  const count = Math.min(parts, units);
  return Array.from({ length: count + 1 }, (_, i) => Math.min(high, low + unit * Math.round((i * units) / count)));
}

/** A region cut into p x q partitions. One that spans layers is halved along all three axes instead. */
export class Grid {
  readonly lattice: Lattice;
  readonly cells: Region[];
  private readonly cuts: number[][];
  private readonly fabric: Fabric;

  constructor({ low, high, terminals }: Region, p: number, q: number, fabric: Fabric) {
    const parts = high[2] - low[2] > 1 ? [2, 2, 2] : [p, q, 1];
    this.fabric = fabric;
    this.cuts = AXES.map((axis) => cutsOf(low[axis], high[axis], parts[axis], axis < 2 ? BASE_SIDE : 1));
    this.lattice = latticeOf(triple((axis) => this.cuts[axis].length - 1));
    this.cells = Array.from({ length: this.lattice.size }, (_, cell): Region => {
      const at = this.lattice.coordinates(cell);
      const corner = (step: number): Triple => triple((axis) => this.cuts[axis][at[axis] + step]);
      return { low: corner(0), high: corner(1), blocks: [], terminals: [] };
    });
    for (const terminal of terminals) this.cells[this.cellOf(terminal)].terminals.push(terminal);
  }

  private cellOf({ at, segment }: Terminal): number {
    const halves = [this.fabric.x2[segment], this.fabric.y2[segment], 2 * at[2]];
    return this.lattice.node(
      triple((axis) => this.cuts[axis].findIndex((cut, i) => i > 0 && halves[axis] <= 2 * cut + 1) - 1),
    );
  }

  /** The switch blocks on the line between two partitions. Where lines meet, the block goes to the lower one. */
  crossings(edge: number): Crossing[] {
    const { from, axis } = this.lattice.edges[edge];
    const { low, high } = this.cells[from];
    const first = (other: number): number => low[other] - (other < 2 && low[other] === this.cuts[other][0] ? 1 : 0);
    const line = { low: triple((other) => (other === axis ? high[axis] - 1 : first(other))), high };
    return pointsIn(line).map((at) => {
      const beyond = triple((other) => at[other] + (other === axis ? 1 : 0));
      // Segment kinds are numbered as the axes are.
      const near = { at, segment: this.fabric.segment(axis, ...at) };
      return [near, axis === CHANZ ? { ...near, at: beyond } : { at, segment: this.fabric.segment(axis, ...beyond) }];
    });
  }
}
