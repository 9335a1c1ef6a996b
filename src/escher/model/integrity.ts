import { quote } from '../../common/errors.ts';
import type { Design, Drawing, End } from './design.ts';
import { cellsOf, shapeOf, type Cells } from './geometry.ts';

function repeatedId(items: readonly { id: string }[]): string | undefined {
  const seen = new Set<string>();
  const twice = items.find(({ id }) => seen.size === seen.add(id).size);
  return twice && `the id ${quote(twice.id)} is used twice`;
}

function drawingFault(drawing: Drawing, cells: Cells): string | undefined {
  const { pins, subcells, connectors, wires } = drawing;
  const repeated = [[...pins, ...subcells, ...connectors, ...wires], ...subcells.map((s) => s.pins)].map(repeatedId);
  if (repeated.some(Boolean)) return repeated.find(Boolean);
  const orphan = subcells.find(({ source }) => !cells.has(source));
  if (orphan) return `subcell ${quote(orphan.id)} has the source ${quote(orphan.source)}, which is not in the design`;

  const idsOf = (items: readonly { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
  const [pinIds, connectorIds] = [idsOf(pins), idsOf(connectors)];
  const subcellById = new Map(subcells.map((subcell) => [subcell.id, subcell]));
  const exists = (end: End): boolean => {
    if ('connector' in end) return connectorIds.has(end.connector);
    if (end.subcell === undefined) return !end.member && pinIds.has(end.pin);
    const subcell = subcellById.get(end.subcell);
    if (!subcell || Boolean(subcell.group) !== Boolean(end.member)) return false;
    return shapeOf(subcell, cells).pins.some(({ id }) => id === end.pin);
  };
  const loose = wires.find(({ from, to }) => !exists(from) || !exists(to));
  return loose && `wire ${quote(loose.id)} ends on a pin or connector that does not exist`;
}

/** The first repeated id or broken reference, with its place. No edit may leave one. */
export function integrityFault(design: Design): string | undefined {
  const cells = cellsOf(design);
  const repeated = repeatedId(design.cells);
  if (repeated) return `cells: ${repeated}`;
  if (design.top && !cells.has(design.top.cell)) return `the top cell ${quote(design.top.cell)} is not in the design`;
  for (const cell of design.cells) {
    const cases = cell.kind === 'composite' ? cell.cases : [];
    const fault = repeatedId(cell.ports) ?? repeatedId(cases);
    if (fault) return `cell ${quote(cell.name)}: ${fault}`;
    for (const [i, { drawing }] of cases.entries()) {
      const inDrawing = drawingFault(drawing, cells);
      if (inDrawing) return `cell ${quote(cell.name)}, case ${i + 1}: ${inDrawing}`;
    }
  }
  return undefined;
}
