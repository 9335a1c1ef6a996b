import { Poly } from '../../expr/polynomial.ts';
import { parseSelection, type LaneRun } from '../../expr/selection.ts';
import { difference, equal, polynomialOf, print, product, rounded, sum, variable } from '../../expr/simplify.ts';
import type { Bindings } from '../../expr/simplify.ts';
import type { BusPort, CompositeCell, Group, PinEnd, Subcell } from '../../model/design.ts';
import { reachesEveryMember, type DrawnNet } from '../../model/nets.ts';
import { argumentTexts } from '../../model/scope.ts';
import { isOnPin, type PinRef } from '../pins.ts';
import type { Sheet } from '../sheet.ts';
import { attempt } from './sizes.ts';

/** Widths here are symbolic, and undefined wherever the drawing does not yet say enough. */
export type Width = Poly | undefined;

export function total(widths: readonly Width[]): Width {
  return widths.every((width) => width !== undefined) ? sum(...widths) : undefined;
}

export function isMany(width: Width): width is Poly {
  return width !== undefined && (width.constant ?? 2) > 1;
}

function runLength({ from, to, step = '1' }: LaneRun, bindings?: Bindings): Width {
  if (to === undefined) return Poly.of(1);
  const [first, last, stride] = [from, to, step].map((text) => polynomialOf(text, bindings));
  if (!first || !last || !stride) return undefined;
  const steps = polynomialOf('span / stride', new Map(Object.entries({ span: difference(last, first), stride })));
  return steps && (Math.abs(stride.constant ?? 0) === 1 ? steps : rounded('floor', steps)).plus(1);
}

export function memberCount({ from, to, step }: Group): Width {
  return runLength({ from, to, step: String(step) });
}

/** How many lanes a selection takes. */
export function laneCount(selection: string, bindings?: Bindings): Width {
  const runs = attempt(() => parseSelection(selection));
  return runs && total(runs.map((run) => runLength(run, bindings)));
}

/** The lanes of one copy of a net, with a value for a group's index if the net's mark or selection uses that. */
type CopyWidth = (bindings?: Bindings) => Width;

/** The lanes of all the copies that a group makes. A width may grow with the index, if it does so evenly. */
function copiedWidth(each: CopyWidth, group: Group, leftOut: number): Width {
  const [count, first] = [memberCount(group), polynomialOf(group.from)];
  if (!count || !first) return undefined;
  const at = (index: Poly): Width => each(new Map([[group.index, index]]));
  const [before, here, after] = [-1, 0, 1].map((by) => at(variable(group.index).plus(by)));
  const mean = at(sum(first, count.minus(1).times(group.step).over(2)));
  if (!before || !here || !after || !mean || !equal(sum(before, after), here.times(2))) return undefined;
  return product(mean, count.minus(leftOut));
}

/** The port that one of a net's labels names. */
export function labelledPort(net: DrawnNet, host: CompositeCell | undefined): BusPort | undefined {
  return host?.ports.find((port) => net.labels.some(({ name }) => name === port.name));
}

/**
 * The lanes that a net brings to one of its ends. An end outside the group that copies the net holds every copy.
 * `host` is the cell being drawn, whose ports give their widths to labels. `given` stands in for the net's mark.
 */
export function widthAt(sheet: Sheet, net: DrawnNet, end: PinRef, host?: CompositeCell, given?: Poly): Width {
  const inside = end.subcell !== undefined && net.copiedBy.includes(end.subcell);
  const group = sheet.subcell(net.copiedBy[0])?.group;
  const [mark, tap] = [
    given ? print(given) : net.marks[0]?.width,
    net.taps.find(({ perMember }) => perMember || !group),
  ];
  if (!mark && !tap && net.taps.length > 0) return inside ? undefined : laneCount(net.taps[0].lanes);
  const each: CopyWidth = (bindings) =>
    !mark && tap
      ? laneCount(tap.lanes, bindings)
      : polynomialOf(mark ?? labelledPort(net, host)?.width ?? '1', bindings);
  return group && !inside ? copiedWidth(each, group, reachesEveryMember(net) ? 0 : 2) : each();
}

/** The net on a pin: on the member that is named, if that one is wired. */
export function netOn(sheet: Sheet, ref: PinRef & Pick<PinEnd, 'member'>): DrawnNet | undefined {
  const nets = sheet.nets.filter(({ terminals }) => terminals.some((end) => isOnPin(end, ref)));
  return (
    nets.find(({ terminals }) => terminals.some((end) => isOnPin(end, ref) && end.member === ref.member)) ?? nets[0]
  );
}

export function pinWidth(sheet: Sheet, ref: PinEnd, host?: CompositeCell): Width {
  const net = netOn(sheet, ref);
  return net && widthAt(sheet, net, ref, host);
}

/** A source's parameters and definitions in terms of the drawing's own, for one member if the subcell is a group. */
function bindingsOf(subcell: Subcell, source: CompositeCell, { member }: PinEnd): Bindings | undefined {
  const { group } = subcell;
  const index = group && member !== 'star' ? polynomialOf(member === 'last' ? group.to : group.from) : undefined;
  const own = new Map(group && index ? [[group.index, index]] : []);
  const args = argumentTexts(source, subcell.args);
  const bindings = new Map<string, Poly>();
  for (const [i, param] of source.params.entries()) {
    const value = polynomialOf(args[i] ?? '', own);
    if (!value) return undefined;
    bindings.set(param, value);
  }
  for (const { name, value } of source.definitions ?? [])
    bindings.set(name, polynomialOf(value, bindings) ?? variable('?'));
  return bindings;
}

/** The widths of some ports of the cell that a pin meets: a subcell's source, or else the cell being drawn. */
export function portWidths(sheet: Sheet, end: PinEnd, ports: readonly BusPort[]): Width[] {
  const subcell = sheet.subcell(end.subcell);
  const source = subcell && sheet.compositeSource(subcell);
  const bindings = source ? bindingsOf(subcell, source, end) : new Map();
  return ports.map(({ width }) => bindings && polynomialOf(width, bindings));
}
