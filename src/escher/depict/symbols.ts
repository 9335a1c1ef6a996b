import type { Colour } from '../../common/colour.ts';
import type { Shape } from '../../common/scene.ts';
import type { Block } from '../layout/layout.ts';
import type { CellSymbol, Direction, Point, Side, Size } from '../model/design.ts';
import { isHorizontal } from '../model/orientation.ts';

/** A basic cell as far as its symbol goes. */
export interface Shell extends Size {
  ports: readonly { side: Side; offset: number; dir: Direction }[];
}

/** `along` runs from the inputs' side to the output's, and `across` is 0 on the centre line. */
type Spot = readonly [along: number, across: number];

/** The room for a symbol's body: from `back` to `front`, and `half` to each side of the centre line. */
interface Room {
  back: number;
  front: number;
  half: number;
}

/** Paths of cubic pieces: a start, then three spots for each piece. */
interface Body {
  outline: Spot[];
  strokes?: Spot[][];
}

/** In grid units. */
const MARGIN = 0.3;
const BUBBLE = 0.2;
const XOR_GAP = 0.32;
const CLOCK = 0.35;
/** Where the control points of a quarter circle lie, as a share of its radius. */
const ARC = 0.5523;

function straight(...corners: Spot[]): Spot[] {
  return corners.flatMap((corner, i) => (i === 0 ? [corner] : [corners[i - 1], corner, corner]));
}

/** The pieces on one side of the centre line, from the back to the tip, and their mirror image back again. */
function mirrored(half: Spot[]): Spot[] {
  return [
    ...half,
    ...half
      .slice(0, -1)
      .reverse()
      .map(([along, across]): Spot => [along, -across]),
  ];
}

function and({ back, front, half }: Room): Body {
  const radius = Math.min(half, 0.7 * (front - back));
  const bend = front - radius;
  const side = straight([back, 0], [back, half], [bend, half]);
  return { outline: mirrored([...side, [bend + ARC * radius, half], [front, ARC * half], [front, 0]]) };
}

/** Half of an OR gate's hollow back. */
function hollow({ back, front, half }: Room): Spot[] {
  const deepest = back + 0.22 * (front - back);
  return [
    [deepest, 0],
    [deepest, 0.4 * half],
    [(back + deepest) / 2, 0.75 * half],
    [back, half],
  ];
}

function or(room: Room): Body {
  const { back, front, half } = room;
  const length = front - back;
  return {
    outline: mirrored([...hollow(room), [back + 0.5 * length, half], [back + 0.82 * length, 0.7 * half], [front, 0]]),
  };
}

function xor(room: Room): Body {
  const shield = hollow({ ...room, front: room.front - XOR_GAP }).reverse();
  return { ...or({ ...room, back: room.back + XOR_GAP }), strokes: [mirrored(shield)] };
}

function buffer({ back, front, half }: Room): Body {
  return { outline: mirrored(straight([back, 0], [back, half], [front, 0])) };
}

function mux({ back, front, half }: Room): Body {
  return { outline: mirrored(straight([back, 0], [back, half], [front, 0.5 * half], [front, 0])) };
}

function adder({ back, front, half }: Room): Body {
  const notch = Math.min(0.3 * half, 0.25 * (front - back));
  return {
    outline: mirrored(straight([back + notch, 0], [back, notch], [back, half], [front, 0.75 * half], [front, 0])),
  };
}

function flipFlop({ back, front, half }: Room): Body {
  const clock = half - 1.8 * CLOCK;
  return {
    outline: mirrored(straight([back, 0], [back, half], [front, half], [front, 0])),
    strokes: [straight([back, clock - CLOCK], [back + 1.5 * CLOCK, clock], [back, clock + CLOCK])],
  };
}

interface Look {
  label: string;
  body(room: Room): Body;
  /** A gate comes to a point, and its shape says all that its name would. */
  gate?: boolean;
  inverts?: boolean;
  /** It has no room for a text. */
  slim?: boolean;
}

export const SYMBOL_LOOKS: Record<CellSymbol, Look> = {
  and: { label: 'AND', body: and, gate: true },
  or: { label: 'OR', body: or, gate: true },
  xor: { label: 'XOR', body: xor, gate: true },
  nand: { label: 'NAND', body: and, gate: true, inverts: true },
  nor: { label: 'NOR', body: or, gate: true, inverts: true },
  xnor: { label: 'XNOR', body: xor, gate: true, inverts: true },
  not: { label: 'NOT', body: buffer, gate: true, slim: true, inverts: true },
  buffer: { label: 'Buffer', body: buffer, gate: true, slim: true },
  mux: { label: 'Multiplexer', body: mux },
  adder: { label: 'Adder', body: adder },
  'flip-flop': { label: 'Flip-flop', body: flipFlop },
};

/** Whether a cell's name would only repeat what its symbol says, as AND and AND3 do. */
export function symbolSays(symbol: CellSymbol | undefined, name: string): boolean {
  const look = symbol && SYMBOL_LOOKS[symbol];
  const stem = name.toUpperCase().replace(/\d+$/, '');
  return Boolean(look?.gate) && stem.length > 1 && Boolean(look?.label.toUpperCase().startsWith(stem));
}

export interface SymbolInks {
  fill: Colour;
  stroke: Colour;
  /** Of the lines from the pins to the body. */
  lead: Colour;
  /** Of all lines, in pixels. */
  width: number;
}

/** The line from a pin to well inside the body, which covers its end. */
function leadOf({ side, offset }: Shell['ports'][number], { width, height }: Size): Point[] {
  const middle = { x: width / 2, y: height / 2 };
  if (isHorizontal(side)) return [{ x: offset, y: side === 'north' ? 0 : height }, { x: offset, y: middle.y }, middle];
  return [{ x: side === 'west' ? 0 : width, y: offset }, { x: middle.x, y: offset }, middle];
}

/**
 * A symbol inside a basic cell's box. It points at the cell's first output, and a line joins each pin to it.
 * `place` takes a point of the cell to where it is shown.
 */
export function symbolShapes(symbol: CellSymbol, shell: Shell, place: (at: Point) => Point, inks: SymbolInks): Shape[] {
  const { body, gate, inverts } = SYMBOL_LOOKS[symbol];
  const { fill, stroke, lead, width } = inks;
  const output = shell.ports.find(({ dir }) => dir === 'out');
  const side = output?.side ?? 'south';
  const [length, breadth] = isHorizontal(side) ? [shell.height, shell.width] : [shell.width, shell.height];
  const pointAt = ([along, across]: Spot): Point => {
    const [a, b] = [side === 'south' || side === 'east' ? along : length - along, breadth / 2 + across];
    return isHorizontal(side) ? { x: b, y: a } : { x: a, y: b };
  };
  const flat = (points: Point[]): number[] => points.map(place).flatMap(({ x, y }) => [x, y]);

  const margin = Math.min(MARGIN, length / 8, breadth / 8);
  const tip = length - margin;
  const front = tip - (inverts ? 2 * BUBBLE : 0);
  const inputs = shell.ports.filter((port) => port.side !== side && isHorizontal(port.side) === isHorizontal(side));
  const reach = Math.max(0, ...inputs.map(({ offset }) => Math.abs(offset - breadth / 2)));
  const half = Math.min(breadth / 2 - margin, gate ? Math.max(reach + 0.4, 0.6 * (front - margin)) : Infinity);
  const { outline, strokes = [] } = body({ back: margin, front, half });

  const leads = shell.ports.map((port) => {
    if (port !== output || !gate) return leadOf(port, shell);
    const [across, turn] = [port.offset - breadth / 2, length - margin / 2];
    const spots: Spot[] = [
      [length, across],
      [turn, across],
      [turn, 0],
      [length / 2, 0],
    ];
    return spots.map(pointAt);
  });
  const curve = (spots: Spot[]): Shape & { kind: 'path' } => ({
    kind: 'path',
    points: flat(spots.map(pointAt)),
    curved: true,
    stroke,
    width,
  });
  const bubble: Shape = { kind: 'circle', ...place(pointAt([tip - BUBBLE, 0])), r: BUBBLE, fill, stroke, width };
  return [
    ...leads.map((points): Shape => ({ kind: 'path', points: flat(points), stroke: lead, width })),
    { ...curve(outline), closed: true, fill },
    ...strokes.map(curve),
    ...(inverts ? [bubble] : []),
  ];
}

/** The symbol of a basic cell in a layout, if it has one. */
export function blockSymbol(block: Block, place: (at: Point) => Point, inks: SymbolInks): Shape[] {
  const { node, width, height, laneOffsets } = block;
  const ports = node.ports.map(({ side, dir, firstLane }) => ({ side, dir, offset: laneOffsets[firstLane] }));
  return node.symbol ? symbolShapes(node.symbol, { width, height, ports }, place, inks) : [];
}
