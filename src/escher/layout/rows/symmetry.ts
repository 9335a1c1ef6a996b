import type { ElementId, Subcell } from '../../model/design.ts';
import { subcellRect } from '../../model/geometry.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import { other, spanOf, type Axis, type Pair } from '../axis.ts';
import type { Opened, Part } from '../plan/dissolve.ts';
import { turnOnto, type Standing } from './likeness.ts';
import type { Netlist } from './netlist.ts';
import { fullestOf } from './pattern.ts';

/** Subcells that were drawn on the middle line of a group, or of two calls of one cell that stand side by side. */
interface MiddleLine {
  sides: ElementId[];
  centred: ElementId[];
}

/** A drawn subcell is on a line if it is within one grid unit of it, or this share of the sides' width. */
const ON_LINE = 0.05;
/** A net with more pins than this is a rail, and says nothing of where a cell belongs. */
const BRANCH = 3;

const middleOf = ([from, to]: Pair<number>): number => (from + to) / 2;
const joint = (a: Pair<number>, b: Pair<number> = a): Pair<number> => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

function middleLines({ drawing, cells }: CircuitNode, axis: Axis): MiddleLine[] {
  const subcells = drawing?.subcells ?? [];
  const span = (subcell: Subcell, on = axis): Pair<number> => spanOf(subcellRect(subcell, cells), on);
  const level = (a: Subcell, b: Subcell): boolean =>
    span(a, other(axis))[0] < span(b, other(axis))[1] && span(b, other(axis))[0] < span(a, other(axis))[1];
  const lines: MiddleLine[] = [];
  const taken = new Set<Subcell>();
  for (const subcell of subcells) {
    const sides = subcells.filter((one) => one.source === subcell.source && level(one, subcell));
    if (taken.has(subcell) || (sides.length < 2 && subcell.group?.axis !== (axis === 0 ? 'row' : 'column'))) continue;
    const whole = sides.map((side) => span(side)).reduce((a, b) => joint(a, b));
    const near = Math.max(1, ON_LINE * (whole[1] - whole[0]));
    for (const side of sides) taken.add(side);
    const centred = subcells.filter(
      (one) => !taken.has(one) && Math.abs(middleOf(span(one)) - middleOf(whole)) <= near,
    );
    for (const one of centred) taken.add(one);
    lines.push({ sides: sides.map(({ id }) => id), centred: centred.map(({ id }) => id) });
  }
  return lines.filter(({ centred }) => centred.length > 0);
}

/** The middle lines that cross one axis: those of each instance, by its region counting from -1. Empty if none has any. */
export interface Symmetry {
  opened: Opened;
  lines: MiddleLine[][];
}

export function symmetryOf(opened: Opened, onto: Axis): Symmetry {
  const known: Pair<Map<unknown, MiddleLine[]>> = [new Map(), new Map()];
  const lines = [undefined, ...opened.dissolved].map((holder) => {
    const { node } = holder ?? opened;
    const { axis } = turnOnto(onto, holder);
    if (!known[axis].has(node.drawing)) known[axis].set(node.drawing, middleLines(node, axis));
    return known[axis].get(node.drawing) as MiddleLine[];
  });
  return { opened, lines: lines.some((some) => some.length > 0) ? lines : [] };
}

/** Moves each subcell onto its middle line, from the inside out. `askew`, from 0 to 1, is how far they had to go. */
export function centred({ opened, lines }: Symmetry, { starts, sizes }: Standing): { moved: number[]; askew: number } {
  const { parts, dissolved } = opened;
  if (lines.length === 0) return { moved: Array.from(starts), askew: 0 };
  const spans = lines.map(() => new Map<ElementId, Pair<number>>());
  const shifts = lines.map((): Map<ElementId, number> | undefined => undefined);
  const cover = ({ region, instance: { subcell } }: Part, span: Pair<number>): void =>
    void spans[region + 1].set(subcell, joint(span, spans[region + 1].get(subcell)));
  parts.forEach((part, cell) => cover(part, [starts[cell], starts[cell] + sizes[cell]]));
  let [off, room] = [0, 0];
  for (let holder = dissolved.length; holder >= 0; holder--) {
    const own = spans[holder];
    for (const line of lines[holder]) {
      const sides = line.sides.map((id) => own.get(id));
      if (sides.includes(undefined)) continue;
      const whole = (sides as Pair<number>[]).reduce((a, b) => joint(a, b));
      for (const id of line.centred) {
        const span = own.get(id);
        if (!span) continue;
        const shift = Math.trunc(middleOf(whole) - middleOf(span));
        (shifts[holder] ??= new Map()).set(id, shift);
        own.set(id, [span[0] + shift, span[1] + shift]);
        // A pin is seldom in the very middle of its side.
        off += Math.max(0, Math.abs(shift) - 1);
        room += (whole[1] - whole[0]) / 4;
      }
    }
    if (holder > 0) for (const span of own.values()) cover(dissolved[holder - 1], span);
  }
  const total = [0];
  const shiftOf = ({ region, instance }: Part): number =>
    total[region + 1] + (shifts[region + 1]?.get(instance.subcell) ?? 0);
  for (const part of dissolved) total.push(shiftOf(part));
  return { moved: parts.map((part, cell) => starts[cell] + shiftOf(part)), askew: Math.min(1, off / (room || 1)) };
}

/** Columns for a tree: the fullest row stays, and outward from it each cell stands midway among those that it is wired to. */
export function balanced({ cells, nets }: Netlist, rows: number[][], columns: ArrayLike<number>): number[] {
  const fullest = fullestOf(rows);
  const middles: number[] = [];
  const middleFor = (cell: number): number => {
    const wired = cells[cell].pins.flatMap(({ net }) => (nets[net].length > BRANCH ? [] : nets[net]));
    const known = wired.flatMap((pin) => middles[pin.cell] ?? []);
    return known.length > 0 ? (Math.min(...known) + Math.max(...known)) / 2 : columns[cell] + cells[cell].width / 2;
  };
  for (const row of [...rows.slice(fullest), ...rows.slice(0, fullest).reverse()]) {
    row.map(middleFor).forEach((middle, i) => (middles[row[i]] = middle));
  }
  return cells.map(({ width }, cell) => Math.floor(middles[cell] - width / 2));
}

/** From 0 to 1: how far the rows lie off the middle of the layout, on average. */
export function lopsidedness(rows: number[][], { starts, sizes }: Standing, width: number): number {
  const offCentre = (row: number[]): number =>
    Math.abs(row.reduce((sum, cell) => sum + 2 * starts[cell] + sizes[cell], 0) / row.length / width - 1);
  return rows.reduce((sum, row) => sum + offCentre(row), 0) / rows.length;
}
