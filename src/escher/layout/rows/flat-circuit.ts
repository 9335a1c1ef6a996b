import { memoised } from '../../../common/memoised.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import { AXES, other, type Axis, type Pair } from '../axis.ts';
import type { Block } from '../layout.ts';
import { leafBlock } from '../leaf-block.ts';
import { blockNets, type BlockNets } from '../plan/block-nets.ts';
import type { Opened } from '../plan/dissolve.ts';
import { boundsOfRows, packedRows, tiltedRows, type RowBounds } from './assign-rows.ts';
import { drawnSquares, openAll, soleRecursion } from './drawn-grid.ts';
import { netlistOf, type Netlist } from './netlist.ts';
import { likenessesOf, type Likeness } from './likeness.ts';
import { symmetryOf, type Symmetry } from './symmetry.ts';
import type { Arrangement, Reading } from './trial.ts';

/** Splits a list into those with equal keys, by rising key. */
function grouped(cells: number[], keys: number[]): number[][] {
  const groups = new Map<number, number[]>();
  for (const cell of cells) if (!groups.get(keys[cell])?.push(cell)) groups.set(keys[cell], [cell]);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** A call with every instance opened, and the ways in which it can be read as rows. */
export class FlatCircuit {
  readonly opened: Opened;
  /** In step with the parts. */
  readonly blocks: Block[];
  readonly nets: BlockNets;
  private readonly netlists: Netlist[] = [];
  /** Both by axis. */
  private readonly symmetries: Symmetry[];
  private readonly likenesses: Likeness[][] = [];
  /** By the axis of folding; 2 for none. */
  private readonly squares: Pair<number>[][] = [];

  /** `nodes` has children before parents, and the top last. */
  constructor(private readonly nodes: CircuitNode[]) {
    this.opened = openAll(nodes[nodes.length - 1]);
    const blockOf = memoised(leafBlock);
    this.blocks = this.opened.parts.map(({ node }) => blockOf(node));
    this.nets = blockNets(this.opened);
    this.symmetries = AXES.map((axis) => symmetryOf(this.opened, axis));
  }

  get folds(): boolean {
    return this.nodes.some((node) => soleRecursion(node) >= 0);
  }

  /** The axes along which any pins point, the commoner first. */
  get flows(): Axis[] {
    const counts = [0, 0];
    for (const { pins } of this.netlist(1).cells) for (const { normal } of pins) counts[normal]++;
    const flow = counts[1] >= counts[0] ? 1 : 0;
    return counts[other(flow)] > 0 ? [flow, other(flow)] : [flow];
  }

  private netlist(flow: Axis): Netlist {
    return (this.netlists[flow] ??= netlistOf(this.opened, this.blocks, this.nets, flow));
  }

  /** Undefined if the reading's packing or tilting changes no cell's row, so that it is a simpler reading over again. */
  arranged(reading: Reading): (Arrangement & RowBounds) | undefined {
    const { flow, folded, packed, tilted } = reading;
    const [netlist, across] = [this.netlist(flow), other(flow)];
    const squares = (this.squares[folded ? across : 2] ??= drawnSquares(
      this.nodes,
      this.opened,
      folded ? across : undefined,
    ));
    const level = squares.map((square) => square[flow]);
    const drawn = tilted ? tiltedRows(netlist, level) : level;
    const isLevel = (rows: number[]): boolean => rows.every((row, cell) => row === level[cell]);
    if (tilted && isLevel(drawn)) return undefined;
    const rowOf = packed ? packedRows(netlist, drawn) : drawn;
    if (packed && isLevel(rowOf)) return undefined;
    const rows = grouped(
      squares.map((_, cell) => cell).sort((a, b) => squares[a][across] - squares[b][across]),
      rowOf,
    );
    const bands = rows.flatMap((row) => grouped(row, drawn));
    const leaders: number[] = [];
    netlist.cells.forEach(({ follows }, cell) => leaders.push(follows ? leaders[cell - 1] : cell));
    const groups = bands.flatMap((band) => grouped(band, leaders));
    return {
      reading,
      netlist,
      rows,
      bands,
      groups,
      rowOf,
      likenesses: (this.likenesses[across] ??= likenessesOf(this.opened, across)),
      symmetries: [this.symmetries[across], this.symmetries[flow]],
      sketches: new Map(),
      ...boundsOfRows(netlist, rowOf),
    };
  }
}
