import { memoised } from '../../common/memoised.ts';
import { MEMBERS, type CaseId, type Cell, type CellId, type CompositeCell, type Design } from '../model/design.ts';
import type { Drawing, ElementId, End, Member, PinEnd, Point, Rect, Subcell, Wire } from '../model/design.ts';
import {
  emptyDrawing,
  itemsOf,
  keepElements,
  withItems,
  type ElementKind,
  type Items,
} from '../model/elements/elements.ts';
import { anchorOf, cellsOf, memberRect, shapeOf, subcellPinAnchor, wirePath } from '../model/geometry.ts';
import type { Anchor, Cells } from '../model/geometry.ts';
import { endKey, isTap, type DrawnNet } from '../model/nets.ts';
import { netsOf } from '../model/known-nets.ts';
import { pointOnSide } from '../model/orientation.ts';
import { samePoint, straightened } from '../../common/geometry/plane.ts';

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

export interface PinPost extends Required<Anchor> {
  end: PinEnd;
}

export function membersOf(subcell: Subcell): readonly (Member | undefined)[] {
  return subcell.group ? MEMBERS : [undefined];
}

/** Leaves out what is absent, so that an end looks the same after it is saved and read. */
export function pinEnd(pin: ElementId, subcell?: ElementId, member?: Member): PinEnd {
  return { ...(subcell === undefined ? {} : { subcell }), ...(member ? { member } : {}), pin };
}

type EndFields = Partial<PinEnd> & { connector?: ElementId };

export function sameEnd(a: EndFields, b: EndFields): boolean {
  return a.subcell === b.subcell && a.pin === b.pin && a.member === b.member && a.connector === b.connector;
}

/** A wire's own end at a pin or connector, which may be a tap. */
export function endAt(wire: Wire, end: End): End {
  return sameEnd(wire.from, end) ? wire.from : wire.to;
}

export function otherEnd(wire: Wire, end: End): End {
  return sameEnd(wire.from, end) ? wire.to : wire.from;
}

/** The subcell, connector or boundary pin that an end lies on. */
export function holderOf(end: End): ElementId {
  return 'connector' in end ? end.connector : (end.subcell ?? end.pin);
}

// An edit makes new objects only of what it changes, so facts kept by object last from one frame of a drag to the next.

interface Figure {
  source: Cell | undefined;
  boxes: MemberBox[];
  posts: PinPost[];
}

const figures = new WeakMap<Subcell, Figure>();
const paths = new WeakMap<Wire, Point[]>();
const piecesOf = memoised((wires: readonly Wire[]): Wire[][] => {
  const keysOf = ({ from, to }: Wire): string[] => [endKey(from), endKey(to)];
  const wiresAt = new Map<string, Wire[]>();
  for (const wire of wires) for (const key of keysOf(wire)) wiresAt.set(key, [...(wiresAt.get(key) ?? []), wire]);
  const left = new Set(wires);
  return wires.flatMap((seed) => {
    const piece = left.delete(seed) ? [seed] : [];
    for (const wire of piece) {
      for (const next of keysOf(wire).flatMap((key) => wiresAt.get(key) ?? [])) if (left.delete(next)) piece.push(next);
    }
    return piece.length > 0 ? [piece] : [];
  });
});
const subcellsById = memoised((subcells: readonly Subcell[]) => new Map(subcells.map((one) => [one.id, one])));

function figureOf(subcell: Subcell, cells: Cells): Figure {
  const cell = cells.get(subcell.source);
  const source = cell?.kind === 'basic' ? cell : undefined;
  const known = figures.get(subcell);
  if (known && known.source === source) return known;
  const boxes = membersOf(subcell).map((member) => {
    const { x, y, width, height } = memberRect(subcell, cells, member);
    return { x, y, width, height, subcell, member };
  });
  const posts = boxes.flatMap(({ member }) =>
    shapeOf(subcell, cells).pins.map((pin) => {
      const { x, y, side } = subcellPinAnchor(subcell, pin, cells, member);
      return { x, y, side, end: pinEnd(pin.id, subcell.id, member) };
    }),
  );
  const figure = { source, boxes, posts };
  figures.set(subcell, figure);
  return figure;
}

/** A drawing with the cells that it draws on. It never changes, so it works out each fact about its geometry once. */
export class Sheet {
  readonly drawing: Drawing;
  readonly cells: Cells;
  private knownPaths = new Map<Wire, Point[]>();
  private knownBoxes?: MemberBox[];
  private knownPosts?: Post[];

  constructor(drawing: Drawing, cells: Cells) {
    this.drawing = drawing;
    this.cells = cells;
  }

  with(changes: Partial<Drawing>): Sheet {
    const next = new Sheet({ ...this.drawing, ...changes }, this.cells);
    if (Object.keys(changes).every((key) => key === 'wires'))
      [next.knownPaths, next.knownBoxes, next.knownPosts] = [this.knownPaths, this.boxes, this.posts];
    return next;
  }

  items<K extends ElementKind>(kind: K): readonly Items[K][] {
    return itemsOf(this.drawing, kind);
  }

  /** Changes each element of one kind. */
  mapped<K extends ElementKind>(kind: K, change: (item: Items[K]) => Items[K]): Sheet {
    const drawing = withItems(this.drawing, kind, this.items(kind).map(change));
    return drawing === this.drawing ? this : this.with(drawing);
  }

  adding<K extends ElementKind>(kind: K, item: Items[K]): Sheet {
    return this.with(withItems(this.drawing, kind, [...this.items(kind), item]));
  }

  /** Leaves out some elements, and mends nothing. */
  without(ids: ReadonlySet<ElementId>): Sheet {
    return this.with(keepElements(this.drawing, (id) => !ids.has(id)));
  }

  withWire(wire: Wire): Sheet {
    return this.with({ wires: this.drawing.wires.map((old) => (old.id === wire.id ? wire : old)) });
  }

  withSubcell(subcell: Subcell): Sheet {
    return this.mapped('subcell', (old) => (old.id === subcell.id ? subcell : old));
  }

  get boxes(): MemberBox[] {
    if (this.knownBoxes) return this.knownBoxes;
    const boxes: MemberBox[] = [];
    for (const subcell of this.drawing.subcells) boxes.push(...figureOf(subcell, this.cells).boxes);
    return (this.knownBoxes = boxes);
  }

  get posts(): Post[] {
    if (this.knownPosts) return this.knownPosts;
    const { drawing, cells } = this;
    const posts: Post[] = drawing.pins.map(({ id, side, offset }) => {
      const { x, y } = pointOnSide(drawing, side, offset);
      return { x, y, side, end: { pin: id } };
    });
    for (const { id, x, y } of this.items('connector')) posts.push({ x, y, side: undefined, end: { connector: id } });
    for (const subcell of drawing.subcells) posts.push(...figureOf(subcell, cells).posts);
    return (this.knownPosts = posts);
  }

  /** The pins of a subcell, or of one member of a group. */
  postsOf({ subcell, member }: MemberBox): PinPost[] {
    return figureOf(subcell, this.cells).posts.filter(({ end }) => end.member === member);
  }

  get nets(): DrawnNet[] {
    return netsOf(this.drawing);
  }

  /** Wires that hang together on the page. Unlike a net, a piece takes in taps and stops at labels. */
  get pieces(): Wire[][] {
    return piecesOf(this.drawing.wires);
  }

  subcell(id: ElementId | undefined): Subcell | undefined {
    return id === undefined ? undefined : subcellsById(this.drawing.subcells).get(id);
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
    const subcell = 'pin' in end ? this.subcell(end.subcell) : undefined;
    if (!subcell) return anchorOf(end, this.drawing, this.cells) as Anchor;
    return figureOf(subcell, this.cells).posts.find((post) => sameEnd(post.end, end)) as Anchor;
  }

  path(wire: Wire): Point[] {
    let path = this.knownPaths.get(wire);
    if (path) return path;
    path = paths.get(wire);
    const holds =
      path && samePoint(path[0], this.anchor(wire.from)) && samePoint(path[path.length - 1], this.anchor(wire.to));
    if (!path || !holds) paths.set(wire, (path = straightened(wirePath(wire, this.drawing, this.cells))));
    this.knownPaths.set(wire, path);
    return path;
  }

  /** The wire's path, starting at one of its ends. */
  pathFrom(wire: Wire, end: End): Point[] {
    return sameEnd(wire.from, end) ? this.path(wire) : this.path(wire).toReversed();
  }

  wiresAt(end: End): Wire[] {
    return this.drawing.wires.filter(({ from, to }) => sameEnd(from, end) || sameEnd(to, end));
  }

  /** Those that are joined there, and do not only tap what is. */
  plainWiresAt(end: End): Wire[] {
    return this.wiresAt(end).filter((wire) => !isTap(endAt(wire, end)));
  }

  netAt(end: End): DrawnNet | undefined {
    const [wire] = this.plainWiresAt(end);
    return wire && this.netOf(wire);
  }

  netOf(wire: Wire): DrawnNet {
    return this.nets.find(({ wires }) => wires.includes(wire)) as DrawnNet;
  }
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
  const several = net.taps.some(({ lanes }) => /\.\.|[…,]/.test(lanes.replace(/\([^()]*\)/g, '')));
  return several || net.copiedBy.length > 0 || net.marks.some(({ width }) => width?.trim() !== '1');
}

/** Sets or removes an optional field, so that files hold no `false` or empty text that means nothing. */
export function withOptional<T extends object, K extends keyof T>(item: T, key: K, value: T[K] | undefined): T {
  const copy = { ...item, [key]: value };
  if (!value) delete copy[key];
  return copy;
}
