import { Poly } from '../../expr/polynomial.ts';
import {
  difference,
  equal,
  polynomialOf,
  product,
  rounded,
  sum,
  variable,
  type Bindings,
} from '../../expr/simplify.ts';
import type { BusPort, CompositeCell, Group, Pin, PinEnd, Subcell } from '../../model/design.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { pinsOn } from '../frame.ts';
import { isOnPin, type PinRef } from '../pins.ts';
import type { Sheet } from '../sheet.ts';

/** Widths here are symbolic, and undefined wherever the drawing does not yet say enough. */
export type Width = Poly | undefined;

export function total(widths: readonly Width[]): Width {
  return widths.every((width) => width !== undefined) ? sum(...widths) : undefined;
}

export function memberCount({ from, to, step }: Group): Width {
  const [first, last] = [polynomialOf(from), polynomialOf(to)];
  if (!first || !last) return undefined;
  const steps = difference(last, first);
  return (step === 1 ? steps : rounded('floor', steps.over(step))).plus(1);
}

/** The lanes of all the copies that a `*` makes of a net. A mark may grow with the index, if it does so evenly. */
function copiedWidth(mark: string, group: Group): Width {
  const [count, first] = [memberCount(group), polynomialOf(group.from)];
  if (!count || !first) return undefined;
  const markAt = (index: Poly): Width => polynomialOf(mark, new Map([[group.index, index]]));
  const [before, here, after] = [-1, 0, 1].map((by) => markAt(variable(group.index).plus(by)));
  const mean = markAt(sum(first, count.minus(1).times(group.step).over(2)));
  if (!before || !here || !after || !mean || !equal(sum(before, after), here.times(2))) return undefined;
  return product(mean, count.minus(2));
}

/** The lanes that a net brings to one of its ends. An end outside the group that copies the net holds every copy. */
export function widthAt(sheet: Sheet, net: DrawnNet, end: PinRef): Width {
  const mark = net.marks[0]?.width ?? '1';
  const inside = end.subcell !== undefined && net.copiedBy.includes(end.subcell);
  const group = inside ? undefined : sheet.subcell(net.copiedBy[0])?.group;
  return group ? copiedWidth(mark, group) : polynomialOf(mark);
}

export function netOn(sheet: Sheet, ref: PinRef): DrawnNet | undefined {
  return sheet.nets.find(({ terminals }) => terminals.some((end) => isOnPin(end, ref)));
}

export function pinWidth(sheet: Sheet, ref: PinRef): Width {
  const net = netOn(sheet, ref);
  return net && widthAt(sheet, net, ref);
}

/** A source's parameters in terms of the drawing's own, for one member if the subcell is a group. */
function argumentsOf(subcell: Subcell, source: CompositeCell, { member }: PinEnd): Bindings | undefined {
  const { group } = subcell;
  const index = group && member !== 'star' ? polynomialOf(member === 'last' ? group.to : group.from) : undefined;
  const args = source.params.map((_, i) =>
    polynomialOf(subcell.args[i] ?? '', new Map(group && index ? [[group.index, index]] : [])),
  );
  return args.every((arg) => arg !== undefined)
    ? new Map(source.params.map((param, i) => [param, args[i]]))
    : undefined;
}

function widthAmong(
  sheet: Sheet,
  end: PinEnd,
  pins: readonly Pin[],
  ports: readonly BusPort[],
  bindings: Bindings,
): Width {
  const side = pins.find(({ id }) => id === end.pin)?.side ?? 'north';
  const row = pinsOn(pins, side);
  const widths = ports.filter((port) => port.side === side).map(({ width }) => polynomialOf(width, bindings));
  if (widths.length === 0) return undefined;
  const others = row.filter(({ id }) => id !== end.pin).map(({ id }) => pinWidth(sheet, { ...end, pin: id }));
  const [whole, taken] = [total(widths), total(others)];
  if (whole && taken) return difference(whole, taken);
  return row.length === widths.length ? widths[row.findIndex(({ id }) => id === end.pin)] : undefined;
}

/** The lanes that the interface leaves for a pin of a composite subcell, or of the boundary of `host`. */
export function expectedWidth(sheet: Sheet, host: CompositeCell, end: PinEnd): Width {
  const subcell = sheet.subcell(end.subcell);
  if (!subcell) return widthAmong(sheet, end, sheet.drawing.pins, host.ports, new Map());
  const source = sheet.compositeSource(subcell);
  if (!source) return Poly.of(1);
  const bindings = argumentsOf(subcell, source, end);
  return bindings && widthAmong(sheet, end, subcell.pins, source.ports, bindings);
}

export function isMany(width: Width): width is Poly {
  return width !== undefined && (width.constant ?? 2) > 1;
}
