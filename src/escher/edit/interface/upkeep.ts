import { SIDES, type BusPort, type Cell, type CellId, type CompositeCell, type Design } from '../../model/design.ts';
import type { Drawing, Pin, Subcell } from '../../model/design.ts';
import { cellsOf, type Cells } from '../../model/geometry.ts';
import { settle } from '../boundary.ts';
import { evenOffsets, pinsOn, seated, sideLength, type Frame } from '../frame.ts';
import { freshId } from '../names.ts';
import { Sheet } from '../sheet.ts';
import { inferInterface } from './infer.ts';
import { netOn } from './widths.ts';

export function withCell(design: Design, cell: Cell): Design {
  return { ...design, cells: design.cells.map((old) => (old.id === cell.id ? cell : old)) };
}

export function callsCell(cell: Cell, id: CellId): cell is CompositeCell {
  return (
    cell.kind === 'composite' && cell.cases.some(({ drawing }) => drawing.subcells.some(({ source }) => source === id))
  );
}

/** Changes each drawing that has a subcell of some source. */
export function mapCallers(
  design: Design,
  source: CellId,
  change: (drawing: Drawing, host: CompositeCell) => Drawing,
): Design {
  const cells = design.cells.map((cell) => {
    if (!callsCell(cell, source)) return cell;
    const cases = cell.cases.map((item) =>
      item.drawing.subcells.some((subcell) => subcell.source === source)
        ? { ...item, drawing: change(item.drawing, cell) }
        : item,
    );
    return { ...cell, cases };
  });
  return { ...design, cells };
}

/**
 * Gives a subcell a pin for each new port, and takes away the unwired pins of ports that are gone. A side on which the
 * user has split or joined pins is theirs, and is left alone.
 */
function followPorts(sheet: Sheet, subcell: Subcell, before: readonly BusPort[], after: readonly BusPort[]): Subcell {
  const pinOfPort = new Map<string, Pin>();
  const sides = SIDES.filter((side) => {
    const [pins, ports] = [pinsOn(subcell.pins, side), before.filter((port) => port.side === side)];
    if (pins.length === ports.length) ports.forEach((port, i) => pinOfPort.set(port.id, pins[i]));
    return pins.length === ports.length || pins.length === 0;
  });
  const follows = (port: BusPort): boolean => after.some(({ id, side }) => id === port.id && sides.includes(side));
  let frame: Frame = { width: subcell.width, height: subcell.height, pins: subcell.pins };
  const ids = [...subcell.pins];
  for (const side of sides) {
    const [was, ports] = [before, after].map((list) => list.filter((port) => port.side === side));
    if (was.length === ports.length && was.every(({ id }, i) => id === ports[i].id)) continue;
    const wired = was.flatMap((port) => (follows(port) ? [] : (pinOfPort.get(port.id) ?? [])));
    const offsets = evenOffsets(ports.length, sideLength(frame, side));
    const pins = ports.map((port, i): Pin => {
      const pin = pinOfPort.get(port.id) ?? { id: freshId('q', ids), side, offset: 0 };
      ids.push(pin);
      return pin.side === side && netOn(sheet, { subcell: subcell.id, pin: pin.id })
        ? pin
        : { ...pin, side, offset: offsets[i] };
    });
    for (const pin of wired.filter(({ id }) => netOn(sheet, { subcell: subcell.id, pin: id }))) {
      pins.splice(pins.filter(({ offset }) => offset < pin.offset).length, 0, pin);
    }
    frame = seated({ ...frame, pins: frame.pins.filter(({ id }) => !pins.some((pin) => pin.id === id)) }, side, pins);
  }
  return frame.pins === subcell.pins ? subcell : { ...subcell, ...frame };
}

/** Sets a cell's interface. Its subcells, wherever they are, follow. */
export function withPorts(design: Design, cell: CompositeCell, ports: BusPort[]): Design {
  const next = withCell(design, { ...cell, ports });
  const cells = cellsOf(next);
  return mapCallers(next, cell.id, (drawing) => {
    const sheet = new Sheet(drawing, cells);
    const subcells = drawing.subcells.map((s) => (s.source === cell.id ? followPorts(sheet, s, cell.ports, ports) : s));
    const changed = subcells.some((subcell, i) => subcell !== drawing.subcells[i]);
    return changed ? settle(sheet, sheet.with({ subcells })).sheet.drawing : drawing;
  });
}

function inferredPorts(cell: Cell | undefined, cells: Cells): string {
  return JSON.stringify(cell?.kind === 'composite' ? inferInterface(cell, cells).ports : []);
}

/** Directions and types travel up through callers, and round a cycle of them at most this often. */
const MOST_VISITS = 2;

/**
 * Brings interfaces up to date after an edit of one cell. An interface changes only if the edit changed what the drawings
 * say about it, so moving things never rewrites one that was written by hand or read from a file.
 */
export function keepInterfaces(before: Design, after: Design, edited: CellId): Design {
  const old = cellsOf(before);
  const callersOf = (id: CellId): CellId[] =>
    after.cells.filter((cell) => cell.id !== id && callsCell(cell, id)).map((cell) => cell.id);
  const queue =
    cellsOf(after).get(edited)?.ports === old.get(edited)?.ports ? [edited] : [edited, ...callersOf(edited)];
  const visits = new Map<CellId, number>();
  let design = after;
  for (const id of queue) {
    const cells = cellsOf(design);
    const cell = cells.get(id);
    visits.set(id, (visits.get(id) ?? 0) + 1);
    if (cell?.kind !== 'composite' || cell.fixedPorts || (visits.get(id) ?? 0) > MOST_VISITS) continue;
    const { ports } = inferInterface(cell, cells);
    const text = JSON.stringify(ports);
    if (text === JSON.stringify(cell.ports) || text === inferredPorts(old.get(id), old)) continue;
    design = withPorts(design, cell, ports);
    queue.push(...callersOf(id));
  }
  return design;
}
