import { MEMBERS, type CaseId, type CellId, type CompositeCell, type Design } from '../model/design.ts';
import type { Drawing, ElementId, End, Member, PinEnd, Point, Rect, Size, Subcell, Wire } from '../model/design.ts';
import { anchorOf, cellsOf, memberRect, shapeOf, subcellPinAnchor, wirePath } from '../model/geometry.ts';
import type { Anchor, Cells } from '../model/geometry.ts';
import { drawnNets, type DrawnNet } from '../model/nets.ts';
import { pointOnSide } from '../model/orientation.ts';
import { straightened } from './plane.ts';

/** Names one drawing of a design. A basic cell has no cases: its drawing is a boundary whose pins are its ports. */
export interface Address {
  cell: CellId;
  case?: CaseId;
}

export interface MemberBox extends Rect {
  subcell: Subcell;
  member?: Member;
}

/** A pin or connector, where it is drawn. */
export interface Post extends Anchor {
  end: End;
}

export function membersOf(subcell: Subcell): readonly (Member | undefined)[] {
  return subcell.group ? MEMBERS : [undefined];
}

/** Leaves out what is absent, so that an end looks the same after it is saved and read. */
export function pinEnd(pin: ElementId, subcell?: ElementId, member?: Member): PinEnd {
  return { ...(subcell === undefined ? {} : { subcell }), ...(member ? { member } : {}), pin };
}

export function sameEnd(a: End, b: End): boolean {
  if ('connector' in a) return 'connector' in b && a.connector === b.connector;
  return 'pin' in b && a.pin === b.pin && a.subcell === b.subcell && a.member === b.member;
}

export function otherEnd(wire: Wire, end: End): End {
  return sameEnd(wire.from, end) ? wire.to : wire.from;
}

/** The subcell, connector or boundary pin that an end lies on. */
export function holderOf(end: End): ElementId {
  return 'connector' in end ? end.connector : (end.subcell ?? end.pin);
}

/** A drawing with the cells that it draws on. It never changes, so it works out each fact about its geometry once. */
export class Sheet {
  readonly drawing: Drawing;
  readonly cells: Cells;
  private readonly paths: WeakMap<Wire, Point[]>;
  private knownBoxes?: MemberBox[];
  private knownPosts?: Post[];
  private knownNets?: DrawnNet[];

  constructor(drawing: Drawing, cells: Cells, paths = new WeakMap<Wire, Point[]>()) {
    this.drawing = drawing;
    this.cells = cells;
    this.paths = paths;
  }

  with(changes: Partial<Drawing>): Sheet {
    const onlyWires = Object.keys(changes).every((key) => key === 'wires');
    const next = new Sheet({ ...this.drawing, ...changes }, this.cells, onlyWires ? this.paths : undefined);
    if (onlyWires) [next.knownBoxes, next.knownPosts] = [this.knownBoxes, this.knownPosts];
    return next;
  }

  withWire(wire: Wire): Sheet {
    return this.with({ wires: this.drawing.wires.map((old) => (old.id === wire.id ? wire : old)) });
  }

  withSubcell(subcell: Subcell): Sheet {
    return this.with({ subcells: this.drawing.subcells.map((old) => (old.id === subcell.id ? subcell : old)) });
  }

  get boxes(): MemberBox[] {
    return (this.knownBoxes ??= this.drawing.subcells.flatMap((subcell) =>
      membersOf(subcell).map((member) => ({ ...memberRect(subcell, this.cells, member), subcell, member })),
    ));
  }

  get posts(): Post[] {
    const { drawing, cells } = this;
    return (this.knownPosts ??= [
      ...drawing.pins.map(({ id, side, offset }) => ({
        ...pointOnSide(drawing, side, offset),
        side,
        end: { pin: id },
      })),
      ...drawing.connectors.map(({ id, x, y }) => ({ x, y, end: { connector: id } })),
      ...this.boxes.flatMap(({ subcell, member }) =>
        shapeOf(subcell, cells).pins.map((pin) => ({
          ...subcellPinAnchor(subcell, pin, cells, member),
          end: pinEnd(pin.id, subcell.id, member),
        })),
      ),
    ]);
  }

  get nets(): DrawnNet[] {
    return (this.knownNets ??= drawnNets(this.drawing));
  }

  subcell(id: ElementId | undefined): Subcell | undefined {
    return this.drawing.subcells.find((subcell) => subcell.id === id);
  }

  wire(id: ElementId): Wire | undefined {
    return this.drawing.wires.find((wire) => wire.id === id);
  }

  /** Undefined if the subcell's source is basic, and so has a fixed size and fixed pins. */
  compositeSource(subcell: Subcell): CompositeCell | undefined {
    const source = this.cells.get(subcell.source);
    return source?.kind === 'composite' ? source : undefined;
  }

  /** The end must exist. */
  anchor(end: End): Anchor {
    return anchorOf(end, this.drawing, this.cells) as Anchor;
  }

  path(wire: Wire): Point[] {
    let path = this.paths.get(wire);
    if (!path) this.paths.set(wire, (path = straightened(wirePath(wire, this.drawing, this.cells))));
    return path;
  }

  /** The wire's path, starting at one of its ends. */
  pathFrom(wire: Wire, end: End): Point[] {
    return sameEnd(wire.from, end) ? this.path(wire) : this.path(wire).toReversed();
  }

  wiresAt(end: End): Wire[] {
    return this.drawing.wires.filter(({ from, to }) => sameEnd(from, end) || sameEnd(to, end));
  }

  netAt(end: End): DrawnNet | undefined {
    return this.nets.find(({ wires }) => wires.some(({ from, to }) => sameEnd(from, end) || sameEnd(to, end)));
  }

  netOf(wire: Wire): DrawnNet {
    return this.nets.find(({ wires }) => wires.includes(wire)) as DrawnNet;
  }
}

export function emptyDrawing({ width, height }: Size): Drawing {
  return { width, height, pins: [], subcells: [], connectors: [], wires: [] };
}

export function sheetAt(design: Design, address: Address): Sheet | undefined {
  const cell = design.cells.find(({ id }) => id === address.cell);
  const drawing =
    cell?.kind === 'basic'
      ? { ...emptyDrawing(cell), pins: cell.ports }
      : cell?.cases.find(({ id }) => id === address.case)?.drawing;
  return drawing && new Sheet(drawing, cellsOf(design));
}

/** Whether a net stands for more than one lane, or may at some arguments. */
export function isBus(net: DrawnNet): boolean {
  return net.copiedBy.length > 0 || net.marks.some(({ width }) => width?.trim() !== '1');
}

/** Sets or removes an optional field, so that files hold no `false` or empty text that means nothing. */
export function withOptional<T extends object, K extends keyof T>(item: T, key: K, value: T[K] | undefined): T {
  const copy = { ...item, [key]: value };
  if (!value) delete copy[key];
  return copy;
}
