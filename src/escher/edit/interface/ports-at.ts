import { Poly } from '../../expr/polynomial.ts';
import { equal } from '../../expr/simplify.ts';
import type { BusPort, CompositeCell, Pin, PinEnd, Port } from '../../model/design.ts';
import { pinsOn } from '../frame.ts';
import type { Sheet } from '../sheet.ts';
import { pinWidth, portWidths, total, type Width } from './widths.ts';

/** How many ports are used up by the pins before one, as far as the widths show where both end together. */
function portsBefore(pins: Width[], ports: Width[]): number {
  const sums = (widths: Width[]): Width[] => [Poly.of(0), ...widths.map((_, i) => total(widths.slice(0, i + 1)))];
  const ends = sums(ports);
  const cuts = sums(pins).map((sum) => ends.findIndex((end) => sum && end && equal(sum, end)));
  return Math.max(...cuts);
}

function portsAmong(sheet: Sheet, end: PinEnd, row: Pin[], ports: BusPort[], widths: () => Width[]): BusPort[] {
  const at = row.findIndex(({ id }) => id === end.pin);
  if (ports.length < 2 || row.length === ports.length) return ports.length < 2 ? ports : [ports[at]];
  const [pins, wanted] = [row.map(({ id }) => pinWidth(sheet, { ...end, pin: id })), widths()];
  const before = portsBefore(pins.slice(0, at), wanted);
  const after = portsBefore(pins.slice(at + 1).reverse(), wanted.toReversed());
  const between = ports.slice(before, ports.length - after);
  return between.length > 0 ? between : ports;
}

/** The ports whose lanes a pin may meet: of a subcell's source, or of `host` for a pin of the boundary. */
export function portsAt(sheet: Sheet, host: CompositeCell | undefined, end: PinEnd): Port[] {
  const subcell = sheet.subcell(end.subcell);
  const cell = subcell ? sheet.cells.get(subcell.source) : host;
  if (cell?.kind !== 'composite') return cell?.ports.filter(({ id }) => id === end.pin) ?? [];
  const { pins } = subcell ?? sheet.drawing;
  const pin = pins.find(({ id }) => id === end.pin);
  if (!pin) return [];
  const ports = cell.ports.filter(({ side }) => side === pin.side);
  const named = ports.filter(({ name }) => !subcell && name === pin.name);
  if (named.length > 0) return named;
  return portsAmong(sheet, end, pinsOn(pins, pin.side), ports, () => portWidths(sheet, end, ports));
}
