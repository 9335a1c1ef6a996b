import type { Branded } from '../../common/brand.ts';
import type { Bounds } from '../../common/geometry/bounds.ts';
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

/** How the ports of one side lie along it. With no setting they lie in order, one port after another. */
export const SIDE_ORDERS = ['interleaved', 'free'] as const;
export type SideOrder = (typeof SIDE_ORDERS)[number];

export const SYMBOLS = [
  'and',
  'or',
  'xor',
  'nand',
  'nor',
  'xnor',
  'not',
  'buffer',
  'mux',
  'adder',
  'flip-flop',
] as const;
export type CellSymbol = (typeof SYMBOLS)[number];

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
  lesson?: LessonSlide[];
  /** In a teacher's design: how an exercise is made from it. */
  exercisePlan?: ExercisePlan;
  /** In a student's design: what is asked. */
  exercise?: Exercise;
}

export type Cell = BasicCell | CompositeCell;

interface CellBase {
  id: CellId;
  name: string;
  about?: string;
  params: string[];
  /** For the last parameters, one each. A default may use the parameters before its own. */
  defaults?: Expression[];
  /** Each may use the parameters and the definitions before it. */
  definitions?: Definition[];
  tests?: CellTest[];
}

export interface Definition {
  name: string;
  value: Expression;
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
  /** Painted inside the box. It moves no pin. */
  symbol?: CellSymbol;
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
  /** Where lanes lie along the sides. This never changes the circuit or a lane's number. */
  sides?: Partial<Record<Side, SideOrder>>;
  cases: Case[];
}

export interface Case {
  id: CaseId;
  /** Empty for "otherwise". */
  guard: Expression;
  /** Boundary pins that carry a port's name belong to that port, wherever they stand. Otherwise only their order counts. */
  pinsByName?: boolean;
  drawing: Drawing;
}

/** The boundary runs from (0, 0) to (width, height). */
export interface Drawing extends Size {
  pins: Pin[];
  subcells: Subcell[];
  connectors: Connector[];
  wires: Wire[];
  notes?: Note[];
}

/** Text on a drawing. `x` and `y` are the top left corner of its first line. */
export interface Note extends Point {
  id: ElementId;
  text: string;
}

/** A pin of the boundary or of a composite subcell. Its width is that of its net. */
export interface Pin {
  id: ElementId;
  /** On a subcell, side and offset are those of the source: before the subcell's orientation is applied. */
  side: Side;
  /** From the side's left or top end. */
  offset: number;
  /** On the boundary: the port that this pin belongs to. See `Case.pinsByName`. */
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
export type End = (PinEnd | { connector: ElementId }) & {
  /** Makes the end a tap: the wire takes only these lanes of the bus that is there. A selection, such as `0 .. n-1 by 2`. */
  lanes?: string;
};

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
  /** The editor worked the mark out, and may change it. */
  inferred?: boolean;
  /** Names the net. Nets of one name in a drawing are one net, and so is the port of that name. */
  label?: string;
  /** Lanes change order between the two ends. On a copied net, so do the copies. */
  reversed?: boolean;
}

/** What someone was looking at. It may name things that the design no longer has. */
export interface SavedView {
  call?: Call;
  /** The open drawing. */
  cell?: CellId;
  case?: CaseId;
  selection?: ElementId[];
  /** The layout is not compacted. */
  loose?: boolean;
  depth?: number;
  colouring?: 'cell' | 'plain';
  /** The part of each picture that was in view, unless that was all of it. */
  layoutCamera?: Bounds;
  drawingCamera?: Bounds;
  /** The open side panel, and what it keeps of itself: any JSON, which the panel checks. */
  panel?: string;
  state?: unknown;
}

/** The `result` is the layout, or the picture of the view's panel. */
export const SLIDE_PICTURES = ['drawing', 'result', 'both'] as const;

export interface LessonSlide {
  title: string;
  caption: string;
  shows: (typeof SLIDE_PICTURES)[number];
  view: SavedView;
}

export const LIMITED = ['cells', 'depth', 'area'] as const;

/** The most that an answer may have of each, in one call. */
export type Limits = { call: Call } & Partial<Record<(typeof LIMITED)[number], number>>;

interface ExerciseText {
  task: string;
  /** Given one by one. */
  hints: string[];
  limits?: Limits;
}

export interface ExercisePlan extends ExerciseText {
  /** What the student draws: some cases of a cell or, with none named, all of it. */
  blanks: { cell: CellId; cases?: CaseId[] }[];
  /** Cells that the student does not get at all. */
  withheld: CellId[];
}

export interface Exercise extends ExerciseText {
  /** The cells that the student draws. */
  toDraw: CellId[];
  /** The cells as they were handed out. Their tests and basic cells do the marking. */
  handedOut: Cell[];
}
