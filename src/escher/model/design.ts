import type { Branded } from '../../common/brand.ts';
import type { Point, Rect, Size } from '../../common/geometry/plane.ts';
import type { CellTest } from './cell-test.ts';

/** Ids are unique within their design (cells), their cell (cases, ports) or their drawing (all its elements). */
export type CellId = Branded<string, 'cell'>;
export type CaseId = Branded<string, 'case'>;
export type ElementId = Branded<string, 'element'>;

/** The text of an expression, as typed. It may be wrong; that is a diagnostic, not a damaged design. */
export type Expression = string;

/** In the order in which a cell's lanes are numbered. */
export const SIDES = ['north', 'west', 'south', 'east'] as const;
export type Side = (typeof SIDES)[number];

/** A clockwise turn in degrees; `M` mirrors left and right before the turn. */
export const ORIENTATIONS = ['R0', 'R90', 'R180', 'R270', 'M0', 'M90', 'M180', 'M270'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export const VALUE_TYPES = ['bit', 'word', 'complex'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];
export type Direction = 'in' | 'out';

/** The three drawn members of a group. */
export const MEMBERS = ['first', 'star', 'last'] as const;
export type Member = (typeof MEMBERS)[number];

/** In a design these are whole grid units, and y grows downward. */
export type { Point, Rect, Size };

/** A cell with its arguments, such as SORT(16). */
export interface Call {
  cell: CellId;
  args: number[];
}

export interface Design {
  name: string;
  /** What the design shows and teaches. */
  about?: string;
  /** What is unwound when the design is opened. */
  top?: Call;
  cells: Cell[];
}

export type Cell = BasicCell | CompositeCell;

interface CellBase {
  id: CellId;
  name: string;
  about?: string;
  params: string[];
  tests?: CellTest[];
}

export interface Port {
  id: ElementId;
  name: string;
  side: Side;
  dir: Direction;
  type: ValueType;
}

/** One lane, at a fixed place strictly between the corners of its side. */
export interface BasicPort extends Port {
  offset: number;
  /** An output's value, over the cell's inputs and parameters. */
  behaviour?: Expression;
}

export interface BasicCell extends CellBase, Size {
  kind: 'basic';
  ports: BasicPort[];
}

export interface BusPort extends Port {
  width: Expression;
}

export interface CompositeCell extends CellBase {
  kind: 'composite';
  /** The interface. The ports of one side stand in their reading order. */
  ports: BusPort[];
  /** Set once the user edits the interface by hand: the editor then stops keeping it up from the drawing. */
  fixedPorts?: boolean;
  cases: Case[];
}

export interface Case {
  id: CaseId;
  /** Empty for "otherwise". */
  guard: Expression;
  drawing: Drawing;
}

/** The boundary runs from (0, 0) to (width, height). */
export interface Drawing extends Size {
  pins: Pin[];
  subcells: Subcell[];
  connectors: Connector[];
  wires: Wire[];
}

/** A pin of the boundary or of a composite subcell. Its width is that of its net. */
export interface Pin {
  id: ElementId;
  /** On a subcell, side and offset are those of the source: before the subcell's orientation is applied. */
  side: Side;
  /** From the side's left or top end. */
  offset: number;
  /** On the boundary: the port that this pin belongs to. Only the editor's upkeep of the interface reads it. */
  name?: string;
  /** The pin's lanes meet its wire against the reading order. Flips and turns set this to keep the circuit. */
  reversed?: boolean;
  /** False keeps this pin's copies together, where they would interleave with its neighbours' by member. */
  interleave?: boolean;
}

/** `x` and `y` are the top left corner as drawn, of the first member if this is a group. */
export interface Subcell extends Point {
  id: ElementId;
  /** The instance's name in paths and exports. */
  name: string;
  source: CellId;
  args: Expression[];
  orientation: Orientation;
  /** The size before the orientation is applied, and the pins. A basic source has its own, and these are ignored. */
  width: number;
  height: number;
  pins: Pin[];
  group?: Group;
}

/** Repeats a subcell. The index grows to the right in a row, downward in a column. */
export interface Group {
  axis: 'row' | 'column';
  index: string;
  from: Expression;
  to: Expression;
  step: number;
  /** The drawn space between members. */
  gap: number;
}

export interface Connector extends Point {
  id: ElementId;
}

/** What a wire ends on. A basic subcell's pins have the ids of its source's ports. */
export type End = PinEnd | { connector: ElementId };

export interface PinEnd {
  /** Absent for a pin of the boundary. */
  subcell?: ElementId;
  /** Present if the subcell is a group. */
  member?: Member;
  pin: ElementId;
}

export interface Wire {
  id: ElementId;
  from: End;
  to: End;
  bends: Point[];
  /** The diagonal mark, which makes the whole net a bus. */
  width?: Expression;
  /** Lanes change order between the two ends. On a copied net, so do the copies. */
  reversed?: boolean;
}
