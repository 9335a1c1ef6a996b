import { quote } from '../../common/errors.ts';
import type { Design, Drawing, End } from './design.ts';
import { elementsOf, KINDS, type Element, type ElementKind } from './elements/elements.ts';
import type { Reference } from './elements/kind.ts';
import { cellsOf, shapeOf, type Cells } from './geometry.ts';

function repeatedId(items: readonly { id: string }[]): string | undefined {
  const seen = new Set<string>();
  const twice = items.find(({ id }) => seen.size === seen.add(id).size);
  return twice && `the id ${quote(twice.id)} is used twice`;
}

function drawingFault(drawing: Drawing, cells: Cells): string | undefined {
  const elements = elementsOf(drawing);
  const lists = [elements.map(({ item }) => item), ...drawing.subcells.map(({ pins }) => pins)];
  const repeated = lists.map(repeatedId).find(Boolean);
  if (repeated) return repeated;

  const byId = new Map(elements.map((element) => [element.item.id, element]));
  const exists = (end: End): boolean => {
    if ('connector' in end) return byId.get(end.connector)?.kind === 'connector';
    if (end.subcell === undefined) return !end.member && byId.get(end.pin)?.kind === 'pin';
    const holder = byId.get(end.subcell);
    if (holder?.kind !== 'subcell' || Boolean(holder.item.group) !== Boolean(end.member)) return false;
    return shapeOf(holder.item, cells).pins.some(({ id }) => id === end.pin);
  };
  const faultOf = (reference: Reference): string | undefined => {
    if ('end' in reference) return exists(reference.end) ? undefined : 'ends on a pin or connector that does not exist';
    return cells.has(reference.cell)
      ? undefined
      : `has the source ${quote(reference.cell)}, which is not in the design`;
  };
  const faultsOf = <K extends ElementKind>({ kind, item }: Element<K>): string[] =>
    KINDS[kind]
      .references(item)
      .flatMap((reference) => faultOf(reference) ?? [])
      .map((fault) => `${kind} ${quote(item.id)} ${fault}`);
  return elements.flatMap(faultsOf).at(0);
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
  const inExercise = design.exercise && integrityFault({ name: design.name, cells: design.exercise.handedOut });
  return inExercise && `exercise: ${inExercise}`;
}
