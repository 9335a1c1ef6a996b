import type { BasicCell, BasicPort, Design, Direction, End, Pin } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import { settle } from './boundary.ts';
import type { Frame } from './frame.ts';
import { keepInterfaces, mapCallers, withCell } from './interface/upkeep.ts';
import { freshName } from './names.ts';
import { removeWires } from './remove.ts';
import { Sheet } from './sheet.ts';

/** Changes a basic cell's size or ports. Wherever it is used, wires follow their pins, and go with pins that go. */
export function withBasicCell(design: Design, cell: BasicCell): Design {
  const next = withCell(design, cell);
  const [oldCells, cells] = [cellsOf(design), cellsOf(next)];
  const mended = mapCallers(next, cell.id, (drawing) => {
    const sheet = new Sheet(drawing, oldCells);
    const gone = (end: End): boolean =>
      'pin' in end && sheet.subcell(end.subcell)?.source === cell.id && !cell.ports.some(({ id }) => id === end.pin);
    const before = removeWires(sheet, ({ from, to }) => gone(from) || gone(to));
    return settle(before, new Sheet(before.drawing, cells)).sheet.drawing;
  });
  return keepInterfaces(design, mended, cell.id);
}

const USUAL_NAMES: Record<Direction, string> = { in: 'abcdefgh', out: 'yzwv' };

function newPort({ id, side, offset }: Pin, others: readonly BasicPort[]): BasicPort {
  const dir = side === 'north' || side === 'west' ? 'in' : 'out';
  const taken = others.map(({ name }) => name);
  const name = [...USUAL_NAMES[dir]].find((letter) => !taken.includes(letter)) ?? freshName(USUAL_NAMES[dir][0], taken);
  return { id, name, side, offset, dir, type: others.at(-1)?.type ?? 'bit' };
}

/** Takes a basic cell's size and pins from its drawing. */
export function withOutline(design: Design, cell: BasicCell, { width, height, pins }: Frame): Design {
  const ports = cell.ports.flatMap((port) => {
    const pin = pins.find(({ id }) => id === port.id);
    return pin ? { ...port, side: pin.side, offset: pin.offset } : [];
  });
  for (const pin of pins) if (!ports.some(({ id }) => id === pin.id)) ports.push(newPort(pin, ports));
  return withBasicCell(design, { ...cell, width, height, ports });
}
