import type { CaseId, CellId, CellSymbol, Direction, ElementId, Side, SideOrder, ValueType } from '../model/design.ts';

/** An interface port at given arguments. Lanes are numbered side by side (north, west, south, east), in reading order. */
export interface LanePort {
  name: string;
  side: Side;
  dir: Direction;
  type: ValueType;
  firstLane: number;
  lanes: number;
  /** Whether its lanes are named `x[0]`, `x[1]`, ... rather than `x`: its width is anything but the constant 1. */
  indexed: boolean;
}

export function laneName({ name, indexed }: LanePort, lane: number): string {
  return indexed ? `${name}[${lane}]` : name;
}

/** A subcell, or one member of a group. */
export interface Instance {
  subcell: ElementId;
  /** `merge`, or `cmp[3]` in a group. */
  name: string;
  /** Its place in its group, from 0, and the group's size; 0 and 1 outside a group. */
  member: number;
  members: number;
  node: NestingNode;
}

/** A node of the subcell nesting graph: one cell with one argument list. */
export interface NestingNode {
  /** `SORT(16)`. */
  label: string;
  cell: CellId;
  cellName: string;
  args: number[];
  /** `broken` stands for a call that could not be unwound; it is laid out as an empty box. */
  kind: 'basic' | 'composite' | 'broken';
  case?: CaseId;
  ports: LanePort[];
  /** How the ports lie along each side, where that is not one after another. It changes no lane's number. */
  sides?: Partial<Record<Side, SideOrder>>;
  symbol?: CellSymbol;
  lanes: number;
  instances: Instance[];
  /** The wires of each net of the drawing. */
  drawnNets: ElementId[][];
  /** Basic cells in one flat copy of this node. */
  cellCount: number;
  /** Levels of instances below it: 0 for a basic cell. */
  height: number;
}
