import { accepts } from '../../common/maths/metropolis.ts';
import type { Random } from '../../common/random.ts';
import type { Architecture } from '../architecture.ts';
import { NONE, type Circuit } from '../circuit.ts';
import { logicSites, padSites, type Grid } from './region.ts';

const TEMPERATURES = 60;
const LAST_TEMPERATURE = 0.12;
const FIRST_TEMPERATURE = 2;
const MOVES_PER_BLOCK = 60;

export interface Design {
  circuit: Circuit;
  architecture: Architecture;
  /** Each block's routed nets. */
  netsOf: number[][];
}

/** The sites of one kind in a region: the partition of each, and who sits there. */
interface Seats {
  cell: number[];
  occupant: number[];
}

/** The partitions that each net of a region touches. Nets are numbered locally. */
class Spread {
  readonly nets = new Map<number, number>();
  readonly cellsOf: number[] = [];
  private readonly pins: number[] = [];
  private readonly grid: Grid;

  constructor(grid: Grid) {
    this.grid = grid;
  }

  local(net: number): number {
    if (!this.nets.has(net)) {
      this.nets.set(net, this.cellsOf.push(0) - 1);
      this.pins.push(...this.grid.cells.map(() => 0));
    }
    return this.nets.get(net)!;
  }

  add(net: number, cell: number): void {
    this.pins[net * this.grid.cells.length + cell]++;
    this.cellsOf[net] |= 1 << cell;
  }

  /** Moves one pin of each net, and returns the change in the length of their thumbnails. */
  move(nets: number[], from: number, to: number): number {
    const { treeLength, size } = this.grid.lattice;
    let change = 0;
    for (const net of nets) {
      change -= treeLength[this.cellsOf[net]];
      if (--this.pins[net * size + from] === 0) this.cellsOf[net] ^= 1 << from;
      this.add(net, to);
      change += treeLength[this.cellsOf[net]];
    }
    return change;
  }
}

/**
 * Shares the blocks among the grid's partitions by annealing, for the least total length of thumbnails. Returns the
 * set of partitions that each net touches.
 */
export function partition(blocks: number[], grid: Grid, design: Design, random: Random): Map<number, number> {
  const spread = new Spread(grid);
  grid.cells.forEach(({ terminals }, cell) => terminals.forEach(({ net }) => spread.add(spread.local(net), cell)));
  const [logic, pads] = [logicSites, padSites].map((sitesOf): Seats => {
    const cell = random.shuffle(grid.cells.flatMap((box, index) => sitesOf(box, design.architecture).map(() => index)));
    return { cell, occupant: [] };
  });
  const members = blocks.map((block, index) => {
    const seats = design.circuit.blocks[block].kind === 'logic' ? logic : pads;
    const member = {
      seats,
      seat: seats.occupant.push(index) - 1,
      nets: design.netsOf[block].map((net) => spread.local(net)),
    };
    for (const net of member.nets) spread.add(net, seats.cell[member.seat]);
    return member;
  });
  for (const { cell, occupant } of [logic, pads]) while (occupant.length < cell.length) occupant.push(NONE);

  function tryMove(temperature: number): void {
    const index = random.int(members.length);
    const { seats, seat, nets } = members[index];
    const target = random.int(seats.cell.length);
    const from = seats.cell[seat];
    const to = seats.cell[target];
    if (from === to) return;
    const other = seats.occupant[target];
    const change = spread.move(nets, from, to) + (other === NONE ? 0 : spread.move(members[other].nets, to, from));
    if (!accepts(change, temperature, random)) {
      spread.move(nets, to, from);
      if (other !== NONE) spread.move(members[other].nets, from, to);
      return;
    }
    seats.occupant[seat] = other;
    seats.occupant[target] = index;
    members[index].seat = target;
    if (other !== NONE) members[other].seat = seat;
  }

  for (let step = 1; step <= TEMPERATURES; step++) {
    const temperature = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (step / TEMPERATURES);
    for (let move = 0; move < MOVES_PER_BLOCK * members.length; move++) tryMove(temperature);
  }
  members.forEach(({ seats, seat }, index) => grid.cells[seats.cell[seat]].blocks.push(blocks[index]));
  return new Map([...spread.nets].map(([net, local]) => [net, spread.cellsOf[local]]));
}
