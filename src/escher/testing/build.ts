import { SIDES } from '../model/design.ts';
import type { BasicCell, BusPort, Case, Cell, CompositeCell, Direction, Drawing, End, Group } from '../model/design.ts';
import type { Member, Orientation, Pin, PinEnd, Point, Side, Subcell, ValueType } from '../model/design.ts';
import { emptyDrawing } from '../model/elements/elements.ts';
import { anchorOf, shapeOf, type Anchor, type Cells } from '../model/geometry.ts';
import { isHorizontal } from '../model/orientation.ts';

// A terse way to write designs in code. A cell's id is its name.

/** Name, side, offset and, for an output, its behaviour. */
type BasicPin = [string, Side, number, string?];

export function basicCell(
  name: string,
  [width, height]: [number, number],
  type: ValueType,
  pins: BasicPin[],
  params: string[] = [],
): BasicCell {
  const ports = pins.map(([id, side, offset, behaviour]) => {
    const dir: Direction = behaviour === undefined ? 'in' : 'out';
    return { id, name: id, side, dir, type, offset, ...(behaviour && { behaviour }) };
  });
  return { kind: 'basic', id: name, name, params, width, height, ports };
}

/** Name, side, direction, width and, if it is not the cell's, type. */
type InterfacePort = [string, Side, Direction, string, ValueType?];

export function compositeCell(
  name: string,
  params: string[],
  type: ValueType,
  ports: InterfacePort[],
  cases: [string, Sketch][],
): CompositeCell {
  return {
    kind: 'composite',
    id: name,
    name,
    params,
    ports: ports.map(([id, side, dir, width, own]): BusPort => ({ id, name: id, side, dir, type: own ?? type, width })),
    cases: cases.map(([guard, { drawing }], i): Case => ({ id: `case${i + 1}`, guard, drawing })),
  };
}

export interface SubcellOptions {
  /** x and y, then width and height for a composite source. */
  at: number[];
  args?: string[];
  /** Offsets by side. The pins are then named `north0`, `north1` and so on. */
  pins?: Partial<Record<Side, number[]>>;
  orientation?: Orientation;
  group?: Partial<Group> & Pick<Group, 'axis' | 'to'>;
}

/** Gives a wire's end, by the pin's name and, in a group, the member. */
export type PinPicker = ((pin: string, member?: Member) => PinEnd) & { subcell: Subcell };

export interface WireOptions {
  width?: string;
  label?: string;
  reversed?: boolean;
  /** The line on which it makes its sideways step; or all its bends. With none, it is straight or has one bend. */
  x?: number;
  y?: number;
  bends?: [number, number][];
}

export class Sketch {
  readonly drawing: Drawing;
  private readonly cells: Cells;

  /** `basics` are the basic cells that the drawing uses. Composite sources are named, and need not exist yet. */
  constructor(width: number, height: number, basics: Cell[] = []) {
    this.drawing = emptyDrawing({ width, height });
    this.cells = new Map(basics.map((cell) => [cell.id, cell]));
  }

  pin(side: Side, offset: number, name?: string, marks: Pick<Pin, 'interleave' | 'reversed'> = {}): PinEnd {
    const id = `p${this.drawing.pins.length + 1}`;
    this.drawing.pins.push({ id, side, offset, ...(name && { name }), ...marks });
    return { pin: id };
  }

  /** A boundary pin in line with `end`, wired straight to it. */
  port(end: End, side: Side, name?: string, width?: string): PinEnd {
    const { x, y } = this.anchor(end);
    const pin = this.pin(side, isHorizontal(side) ? x : y, name);
    if (side === 'north' || side === 'west') this.wire(pin, end, { width });
    else this.wire(end, pin, { width });
    return pin;
  }

  subcell(
    name: string,
    source: string,
    { at, args = [], pins = {}, orientation = 'R0', group }: SubcellOptions,
  ): PinPicker {
    const [x, y, width = 1, height = 1] = at;
    const drawn = SIDES.flatMap((side) => (pins[side] ?? []).map((offset, i) => ({ id: `${side}${i}`, side, offset })));
    const subcell: Subcell = { id: name, name, source, args, x, y, width, height, orientation, pins: drawn };
    const shape = shapeOf(subcell, this.cells);
    Object.assign(subcell, { width: shape.width, height: shape.height });
    if (group) subcell.group = { index: 'k', from: '0', step: 1, gap: 2, ...group };
    this.drawing.subcells.push(subcell);
    return Object.assign((pin: string, member?: Member) => ({ subcell: name, ...(member && { member }), pin }), {
      subcell,
    });
  }

  connector(x: number, y: number): End {
    const id = `j${this.drawing.connectors.length + 1}`;
    this.drawing.connectors.push({ id, x, y });
    return { connector: id };
  }

  note(x: number, y: number, text: string): void {
    const notes = (this.drawing.notes ??= []);
    notes.push({ id: `n${notes.length + 1}`, x, y, text });
  }

  anchor(end: End): Anchor {
    const anchor = anchorOf(end, this.drawing, this.cells);
    if (!anchor) throw new Error(`no such end: ${JSON.stringify(end)}`);
    return anchor;
  }

  wire(from: End, to: End, options: WireOptions = {}): void {
    const { width, label, reversed } = options;
    const bends = bendsOf(this.anchor(from), this.anchor(to), options);
    this.drawing.wires.push({
      id: `w${this.drawing.wires.length + 1}`,
      from,
      to,
      bends,
      ...(width && { width }),
      ...(label && { label }),
      ...(reversed && { reversed }),
    });
  }
}

/** An end that takes some lanes of the bus that is there. */
export function tap(end: End, lanes: string): End {
  return { ...end, lanes };
}

function bendsOf(a: Anchor, b: Anchor, { x, y, bends }: WireOptions): Point[] {
  if (bends) return bends.map(([x, y]) => ({ x, y }));
  if (x !== undefined)
    return [
      { x, y: a.y },
      { x, y: b.y },
    ];
  if (y !== undefined)
    return [
      { x: a.x, y },
      { x: b.x, y },
    ];
  if (a.x === b.x || a.y === b.y) return [];
  const downFirst = a.side ? isHorizontal(a.side) : !(b.side && isHorizontal(b.side));
  return [downFirst ? { x: a.x, y: b.y } : { x: b.x, y: a.y }];
}
