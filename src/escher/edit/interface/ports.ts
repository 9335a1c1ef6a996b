import type { BusPort, Cell, CompositeCell, Design, ElementId, Pin, Port } from '../../model/design.ts';
import { cellsOf } from '../../model/geometry.ts';
import { withBasicCell } from '../basic-cell.ts';
import { pinsOn } from '../frame.ts';
import { freshId, freshName } from '../names.ts';
import { isOnPin } from '../pins.ts';
import { withOptional, type Sheet } from '../sheet.ts';
import { inferInterface } from './infer.ts';
import { keepInterfaces, withPorts } from './upkeep.ts';
import { netOn } from './widths.ts';

/** For each boundary pin, the port that it is part of, where that can be told without arguments. */
export function portsOfPins(sheet: Sheet, cell: Cell): Map<ElementId, Port> {
  let inferred: Map<ElementId, ElementId> | undefined;
  const portOf = (pin: Pin): Port | undefined => {
    const ports: Port[] = cell.ports.filter(({ side }) => side === pin.side);
    if (cell.kind === 'basic') return ports.find(({ id }) => id === pin.id);
    const named = ports.find(({ name }) => name === pin.name);
    if (named || ports.length < 2) return named ?? ports[0];
    const row = pinsOn(sheet.drawing.pins, pin.side);
    if (row.length === ports.length) return ports[row.indexOf(pin)];
    inferred ??= inferInterface(
      { ...cell, cases: [{ id: '', guard: '', drawing: sheet.drawing }] },
      sheet.cells,
    ).portOfPin;
    return ports.find(({ id }) => id === inferred?.get(pin.id));
  };
  return new Map(
    sheet.drawing.pins.flatMap((pin) => [portOf(pin)].flatMap((port) => (port ? [[pin.id, port] as const] : []))),
  );
}

/** A boundary pin and, if it is the middle one of a bus that is spread over a group, the bus's other pins in its port. */
export function pinsOfSpread(sheet: Sheet, cell: Cell, id: ElementId): ElementId[] {
  const net = netOn(sheet, { pin: id });
  const star = net?.terminals.filter(({ subcell = '', member }) => member === 'star' && net.copiedBy.includes(subcell));
  const ports = portsOfPins(sheet, cell);
  const beside = sheet.nets
    .filter(({ terminals }) => terminals.some((end) => star?.some((one) => isOnPin(end, one))))
    .flatMap(({ terminals }) => terminals.flatMap(({ subcell, pin }) => (subcell === undefined ? pin : [])));
  return [id, ...beside.filter((pin) => pin !== id && ports.get(pin) === ports.get(id))];
}

/** Names one boundary pin, or one spread bus. The rest of its port keeps the old name, so a new name makes it a port of its own. */
export function namePin(sheet: Sheet, cell: Cell, id: ElementId, name: string): Sheet {
  const ports = portsOfPins(sheet, cell);
  const named = pinsOfSpread(sheet, cell, id);
  const pins = sheet.drawing.pins.map((pin) => {
    if (named.includes(pin.id)) return withOptional(pin, 'name', name.trim());
    return pin.side === ports.get(id)?.side && !pin.name ? withOptional(pin, 'name', ports.get(pin.id)?.name) : pin;
  });
  return sheet.with({ pins });
}

/** An interface that the user has written is no longer kept up from the drawing. */
export function fixPorts(design: Design, cell: CompositeCell, ports: BusPort[]): Design {
  return keepInterfaces(design, withPorts(design, { ...cell, fixedPorts: true }, ports), cell.id);
}

export function releasePorts(design: Design, cell: CompositeCell): Design {
  const free = withOptional(cell, 'fixedPorts', false);
  return keepInterfaces(design, withPorts(design, free, inferInterface(free, cellsOf(design)).ports), cell.id);
}

export type PortChanges = Partial<Pick<BusPort, 'dir' | 'type' | 'side' | 'width'> & { behaviour: string }>;

export function changePort(design: Design, cell: Cell, id: ElementId, changes: PortChanges): Design {
  const changed = <T extends Port>(ports: T[]): T[] =>
    ports.map((port) => (port.id === id ? { ...port, ...changes } : port));
  if (cell.kind === 'composite') return fixPorts(design, cell, changed(cell.ports));
  const ports = changed(cell.ports).map((port) =>
    withOptional(port, 'behaviour', port.dir === 'out' ? port.behaviour : ''),
  );
  return withBasicCell(design, { ...cell, ports });
}

export function addPort(design: Design, cell: CompositeCell): Design {
  const { side = 'north', dir = 'in', type = 'bit' } = cell.ports.at(-1) ?? {};
  const name = freshName(
    'x',
    cell.ports.map((port) => port.name),
  );
  return fixPorts(design, cell, [...cell.ports, { id: freshId('t', cell.ports), name, side, dir, type, width: '1' }]);
}
