import { SIDES, type BusPort, type Cell, type CellId, type CompositeCell, type Design } from '../../model/design.ts';
import type { Drawing, Pin, Port, Subcell } from '../../model/design.ts';
import { cellsOf, type Cells } from '../../model/geometry.ts';
import { settleForGood } from '../boundary.ts';
import { evenOffsets, pinsOn, seated, sideLength, type Frame } from '../frame.ts';
import { freshId } from '../names.ts';
import { Sheet } from '../sheet.ts';
import { inferInterface } from './infer.ts';
import { followMarks } from './marks.ts';
import { inferTypes } from './types.ts';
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
    return changed ? settleForGood(sheet, sheet.with({ subcells })).drawing : drawing;
  });
}

/** The interface that a cell's drawings show, as a text to compare. */
function inferredPorts(cell: Cell | undefined, cells: Cells): string {
  return JSON.stringify(cell?.kind === 'composite' ? inferInterface(cell, cells).ports : []);
}

function withFollowedMarks(design: Design, cell: CompositeCell): Design {
  const cells = cellsOf(design);
  const cases = cell.cases.map((item) => {
    const { drawing } = followMarks(new Sheet(item.drawing, cells), { cell, case: item.id });
    return drawing === item.drawing ? item : { ...item, drawing };
  });
  return cases.every((item, i) => item === cell.cases[i]) ? design : withCell(design, { ...cell, cases });
}

/** Changes travel up through callers, and round a cycle of them at most this often. */
const MOST_VISITS = 3;

function keepShapes(before: Design, after: Design, edited: CellId): Design {
  const old = cellsOf(before);
  const callersOf = (id: CellId): CellId[] => after.cells.filter((cell) => callsCell(cell, id)).map((cell) => cell.id);
  const [was, is] = [old.get(edited), cellsOf(after).get(edited)];
  const same = (['ports', 'defaults', 'definitions'] as const).every((key) => was?.[key] === is?.[key]);
  const queue = [edited, ...(same ? [] : callersOf(edited))];
  const visits = new Map<CellId, number>();
  let design = after;
  for (const id of queue) {
    visits.set(id, (visits.get(id) ?? 0) + 1);
    const drawn = cellsOf(design).get(id);
    if (drawn?.kind !== 'composite' || (visits.get(id) ?? 0) > MOST_VISITS) continue;
    design = withFollowedMarks(design, drawn);
    if (drawn.fixedPorts) continue;
    const cells = cellsOf(design);
    const cell = cells.get(id) as CompositeCell;
    const { ports } = inferInterface(cell, cells);
    const text = JSON.stringify(ports);
    if (text === JSON.stringify(cell.ports)) continue;
    if (cell.ports === old.get(id)?.ports && text === inferredPorts(old.get(id), old)) continue;
    design = withPorts(design, cell, ports);
    queue.push(id, ...callersOf(id).filter((caller) => caller !== id));
  }
  return design;
}

/** Gives ports the types that flow to them. One that went against the flow before the edit was so stored, and stays. */
export function keepTypes(before: Design, after: Design): Design {
  const key = (cell: Cell, port: Port): string => JSON.stringify([cell.id, port.id, port.type]);
  const flowed = inferTypes(cellsOf(before));
  const stored = new Set(
    before.cells.flatMap((cell) =>
      cell.ports.flatMap((port) => ((flowed.typeOf(port) ?? port.type) === port.type ? [] : key(cell, port))),
    ),
  );
  const stands = (cell: Cell, port: Port): boolean => stored.has(key(cell, port));
  const types = inferTypes(cellsOf(after), { stands });
  const cells = after.cells.map((cell) => {
    if (cell.kind === 'basic' || cell.ports.every((port) => (types.typeOf(port) ?? port.type) === port.type))
      return cell;
    return { ...cell, ports: cell.ports.map((port) => ({ ...port, type: types.typeOf(port) ?? port.type })) };
  });
  return cells.every((cell, i) => cell === after.cells[i]) ? after : { ...after, cells };
}

/**
 * Brings inferred marks, interfaces and types up to date after an edit of one cell. An interface changes only if the edit
 * changed what the drawings say about it, so moving things never rewrites one that was written by hand or read from a file.
 */
export function keepInterfaces(before: Design, after: Design, edited: CellId): Design {
  return keepTypes(before, keepShapes(before, after, edited));
}
